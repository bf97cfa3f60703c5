#include "gl/draws.h"

#include "gl/pbr/glsl.h"

#include <math.h>
#include <stdlib.h>

/* True if the whole box lies beyond one plane of the clip volume. */
static bool is_outside(const hi_mat4 *to_clip, hi_box box)
{
    for (int plane = 0; plane < 6; plane++) {
        const double w = plane == 4 ? 0 : 1; /* z starts at 0, not at -w. */
        double p[4];
        for (int i = 0; i < 4; i++)
            p[i] = w * to_clip->m[3][i] + (plane % 2 == 0 ? 1 : -1) * to_clip->m[plane / 2][i];
        const hi_vec3 innermost = {p[0] > 0 ? box.max.x : box.min.x,
                                   p[1] > 0 ? box.max.y : box.min.y,
                                   p[2] > 0 ? box.max.z : box.min.z};
        if (p[0] * innermost.x + p[1] * innermost.y + p[2] * innermost.z + p[3] < 0)
            return true;
    }
    return false;
}

static hi_vec3 row_of(const hi_mat4 *matrix, size_t row)
{
    return (hi_vec3){matrix->m[row][0], matrix->m[row][1], matrix->m[row][2]};
}

/* Of the farthest corner, so that a room comes after what stands in it. */
static double distance_of(const hi_mat4 *to_clip, hi_box box)
{
    const hi_vec3 ahead = row_of(to_clip, 3);
    const hi_vec3 corner = {ahead.x > 0 ? box.max.x : box.min.x,
                            ahead.y > 0 ? box.max.y : box.min.y,
                            ahead.z > 0 ? box.max.z : box.min.z};
    return hi_vec3_dot(ahead, corner) + to_clip->m[3][3];
}

/* A pixel's ray lies in two planes, one for its column and one for its row. The cross product of
 * their normals is linear in both. */
static void aim_at_viewer(const hi_mat4 *view, float to_viewer[9])
{
    GLint viewport[4];
    glGetIntegerv(GL_VIEWPORT, viewport);
    const hi_vec3 x = row_of(view, 0), y = row_of(view, 1), w = row_of(view, 3);
    const hi_vec3 columns[3] = {hi_vec3_scale(hi_vec3_cross(y, w), 2.0 / viewport[2]),
                                hi_vec3_scale(hi_vec3_cross(x, w), 2.0 / viewport[3]),
                                hi_vec3_cross(hi_vec3_add(x, w), hi_vec3_sub(y, w))};
    for (size_t i = 0; i < 3; i++) {
        to_viewer[3 * i] = (float)columns[i].x;
        to_viewer[3 * i + 1] = (float)columns[i].y;
        to_viewer[3 * i + 2] = (float)columns[i].z;
    }
}

bool draws_place(const hi_mat4 *view, const hi_mat4 *to_world, hi_box box, chosen_draw *placed)
{
    /* Depth is reversed. Turning the picture over makes Mesa's bottom-left fill rule the
     * top-left one, and puts the top row first. */
    static const hi_mat4 to_gl = {{{1, 0, 0, 0}, {0, -1, 0, 0}, {0, 0, -1, 1}, {0, 0, 0, 1}}};
    const hi_mat4 to_clip = hi_mat4_mul(hi_mat4_mul(to_gl, *view), *to_world);
    placed->distance = distance_of(&to_clip, box);
    for (int i = 0; i < 16; i++)
        placed->to_clip[i] = (float)to_clip.m[i % 4][i / 4];
    return !is_outside(&to_clip, box);
}

void draws_choose(draw_list *list, const hi_mat4 *view, bool cull)
{
    aim_at_viewer(view, list->to_viewer);
    list->chosen_count = 0;
    for (const draw *call = list->draws; call < list->draws + list->count; call++) {
        chosen_draw *next = &list->chosen[list->chosen_count];
        next->call = call;
        list->chosen_count += draws_place(view, &call->to_world, call->part->bounds, next) || !cull;
    }
}

static int nearer_first(const void *one, const void *other)
{
    const chosen_draw *a = one, *b = other;
    if (a->distance != b->distance)
        return a->distance < b->distance ? -1 : 1;
    return (a->call > b->call) - (a->call < b->call);
}

void draws_sort(draw_list *list)
{
    qsort(list->chosen, list->chosen_count, sizeof *list->chosen, nearer_first);
}

static bool same_state(const draw *a, const draw *b, gl_pass pass)
{
    return a->programs[pass] == b->programs[pass] && a->material == b->material &&
           a->mirrored == b->mirrored;
}

static void set_state(const draw_list *list, const draw *call, gl_pass pass)
{
    const gl_material *material = call->material;
    const gl_program *program = call->programs[pass];
    glUseProgram(program->name);
    if (material->maps.relief != 0) {
        glActiveTexture(GL_TEXTURE0 + UNIT_RELIEF);
        glBindTexture(GL_TEXTURE_2D, material->maps.relief);
        glActiveTexture(GL_TEXTURE0);
    }
    glBindTexture(GL_TEXTURE_2D, material->texture);
    glUniform4fv(program->tint, 1, material->tint);
    glUniform1f(program->cutoff, material->cutoff);
    glUniformMatrix3fv(program->to_viewer, 1, GL_FALSE, list->to_viewer);
    glFrontFace(call->mirrored ? GL_CCW : GL_CW); /* The picture is upside down. */
    if (material->culled)
        glEnable(GL_CULL_FACE);
    else
        glDisable(GL_CULL_FACE);
}

static void submit(const chosen_draw *chosen, gl_pass pass)
{
    const draw *call = chosen->call;
    const gl_program *program = call->programs[pass];
    glUniformMatrix4fv(program->to_clip, 1, GL_FALSE, chosen->to_clip);
    glUniformMatrix3fv(program->normal_matrix, 1, GL_FALSE, call->normal_matrix);
    glUniform3fv(program->light, 1, call->light);
    glBindVertexArray(call->part->vertex_array);
    glDrawElements(GL_TRIANGLES, call->part->index_count, GL_UNSIGNED_INT, NULL);
}

void draws_submit(const draw_list *list, gl_pass pass, bool flush)
{
    int64_t waiting = 0;
    for (size_t i = 0; i < list->chosen_count; i++) {
        const draw *call = list->chosen[i].call;
        if (i == 0 || !same_state(list->chosen[i - 1].call, call, pass))
            set_state(list, call, pass);
        submit(&list->chosen[i], pass);
        waiting += call->part->index_count;
        if (flush && waiting >= INDICES_PER_FLUSH) {
            glFlush();
            waiting = 0;
        }
    }
}

#include "gl/crowd.h"

#include "fatal.h"
#include "gl/context.h"
#include "gl/draws.h"
#include "gl/mesh.h"
#include "gl/shaders.h"
#include "gl/texture.h"
#include "io/model/choice.h"
#include "workloads/crowd.h"

#include <stdlib.h>

enum { MOST_JOINTS = 64, WEIGHTS = 4, ATTRIBUTE_JOINTS = 5, ATTRIBUTE_WEIGHTS = 6 };

/* Blending the three rows first takes the fewest operations. */
static const char vertex_source[] =
    "layout(location = 0) in vec3 position;\n"
    "layout(location = 1) in vec3 normal;\n"
    "layout(location = 2) in vec2 uv;\n"
    "layout(location = 5) in ivec4 joints;\n"
    "layout(location = 6) in vec4 weights;\n"
    "uniform mat4 to_clip;\n"
    "uniform vec3 light;\n"
    "uniform vec4 rows[3 * 64];\n"
    "out float v_light;\n"
    "out vec2 v_uv;\n"
    "vec4 row(int i) {\n"
    "  return weights.x * rows[joints.x + i] + weights.y * rows[joints.y + i]\n"
    "         + weights.z * rows[joints.z + i] + weights.w * rows[joints.w + i];\n"
    "}\n"
    "void main() {\n"
    "  mat3x4 skin = mat3x4(row(0), row(1), row(2));\n"
    "  gl_Position = to_clip * vec4(vec4(position, 1.0) * skin, 1.0);\n"
    "  vec3 n = normalize(vec4(normal, 0.0) * skin);\n"
    "  v_light = 0.25 + 0.75 * max(0.0, dot(n, light));\n"
    "  v_uv = uv;\n"
    "}\n";

static const char fragment_source[] =
    "uniform highp sampler2D image;\n"
    "in float v_light;\n"
    "in vec2 v_uv;\n"
    "out vec4 pixel;\n"
    "void main() { pixel = vec4(texture(image, v_uv).rgb * (LIT ? v_light : 1.0), 1.0); }\n";

struct gl_crowd {
    gl_mesh mesh;
    gl_program program;
    GLuint texture, influences;
    GLint rows;
    size_t node;  /* The one with the skin. */
    hi_box reach; /* Around a figure in any pose. */
    hi_mat4 *transforms;
};

typedef struct vertex_skin {
    int32_t first_rows[WEIGHTS];
    float weights[WEIGHTS];
} vertex_skin;

static void upload_influences(gl_crowd *crowd, const model_mesh *mesh)
{
    vertex_skin *skins = must_allocate(mesh->vertex_count, sizeof *skins);
    for (size_t i = 0; i < mesh->vertex_count; i++) {
        const model_influence own = model_influence_of(mesh, i);
        for (size_t k = 0, used = 0; k < MODEL_INFLUENCES; k++) {
            if (own.weights[k] > 0 && used == WEIGHTS)
                fatal(STATUS_FAILED, "the crowd's model has more than four weights a vertex");
            if (own.weights[k] > 0) {
                skins[i].first_rows[used] = 3 * own.joints[k];
                skins[i].weights[used++] = own.weights[k];
            }
        }
    }
    glGenBuffers(1, &crowd->influences);
    glBindBuffer(GL_ARRAY_BUFFER, crowd->influences);
    glBufferData(GL_ARRAY_BUFFER, (GLsizeiptr)(mesh->vertex_count * sizeof *skins), skins,
                 GL_STATIC_DRAW);
    free(skins);
    glBindVertexArray(crowd->mesh.parts->vertex_array);
    glBindVertexBuffer(1, crowd->influences, 0, sizeof *skins);
    glVertexAttribIFormat(ATTRIBUTE_JOINTS, WEIGHTS, GL_INT, 0);
    glVertexAttribFormat(ATTRIBUTE_WEIGHTS, WEIGHTS, GL_FLOAT, GL_FALSE,
                         offsetof(vertex_skin, weights));
    for (GLuint attribute = ATTRIBUTE_JOINTS; attribute <= ATTRIBUTE_WEIGHTS; attribute++) {
        glEnableVertexAttribArray(attribute);
        glVertexAttribBinding(attribute, 1);
    }
}

static size_t find_skinned_node(const model *source)
{
    for (size_t i = 0;
         source->mesh_count == 1 && source->meshes->part_count == 1 && i < source->node_count;
         i++) {
        const model_node *node = &source->nodes[i];
        if (node->mesh != MODEL_NONE && model_node_is_skinned(source, node) &&
            node->skin->joint_count <= MOST_JOINTS && source->texture_count == 1)
            return i;
    }
    fatal(STATUS_FAILED, "the crowd's model is not one textured part on one small skin");
}

gl_crowd *gl_crowd_create(const model *source, const hi_frame_desc *look)
{
    gl_crowd *crowd = must_allocate(1, sizeof *crowd);
    crowd->node = find_skinned_node(source);
    crowd->mesh = gl_mesh_create(source->meshes, false);
    crowd->texture = gl_texture_create(source->textures, look->filter);
    crowd->transforms = must_allocate(source->node_count, sizeof *crowd->transforms);
    const double margin = (source->bounds.max.y - source->bounds.min.y) / 2;
    crowd->reach = (hi_box){hi_vec3_sub(source->bounds.min, (hi_vec3){margin, margin / 4, margin}),
                            hi_vec3_add(source->bounds.max, (hi_vec3){margin, margin / 4, margin})};
    upload_influences(crowd, source->meshes);
    crowd->program =
        gl_program_link(look->shade == HI_SHADE_GOURAUD
                            ? "#version 300 es\nprecision highp float;\n#define LIT true\n"
                            : "#version 300 es\nprecision highp float;\n#define LIT false\n",
                        vertex_source, fragment_source);
    crowd->rows = glGetUniformLocation(crowd->program.name, "rows");
    const hi_vec3 sun = hi_vec3_unit(look->sun_direction);
    glUseProgram(crowd->program.name);
    glUniform3f(crowd->program.light, (float)sun.x, (float)sun.y, (float)sun.z);
    glBindTexture(GL_TEXTURE_2D, crowd->texture);
    glFrontFace(GL_CW); /* The picture is upside down. */
    if (look->cull == HI_CULL_NONE)
        glDisable(GL_CULL_FACE);
    else
        glEnable(GL_CULL_FACE);
    glClearColor((float)look->background.r, (float)look->background.g, (float)look->background.b,
                 0);
    gl_check();
    return crowd;
}

void gl_crowd_destroy(gl_crowd *crowd)
{
    if (crowd == NULL)
        return;
    gl_mesh_destroy(&crowd->mesh);
    glDeleteBuffers(1, &crowd->influences);
    glDeleteTextures(1, &crowd->texture);
    glDeleteProgram(crowd->program.name);
    free(crowd->transforms);
    free(crowd);
}

static void upload_pose(const gl_crowd *crowd, const model *source, const model_playlist *playing,
                        double seconds)
{
    const model_skin *skin = source->nodes[crowd->node].skin;
    hi_mat4 joints[MOST_JOINTS];
    float rows[MOST_JOINTS][3][4];
    model_pose_transforms(source, playing, seconds, crowd->transforms);
    model_skin_joints(skin, crowd->transforms, skin->joint_count, joints);
    for (size_t i = 0; i < skin->joint_count; i++) {
        const hi_mat4 joint = hi_mat4_mul(joints[i], hi_mat4_translation(crowd->mesh.centre));
        for (size_t k = 0; k < 12; k++)
            rows[i][k / 4][k % 4] = (float)joint.m[k / 4][k % 4];
    }
    glUniform4fv(crowd->rows, (GLsizei)(3 * skin->joint_count), &rows[0][0][0]);
}

typedef struct seen_figure {
    chosen_draw place;
    crowd_figure figure;
} seen_figure;

static int nearer_first(const void *one, const void *other)
{
    const seen_figure *a = one, *b = other;
    return (a->place.distance > b->place.distance) - (a->place.distance < b->place.distance);
}

static size_t find_figures(const gl_crowd *crowd, const model *source, const hi_mat4 *view,
                           seen_figure seen[CROWD_SIZE])
{
    size_t count = 0;
    for (size_t i = 0; i < CROWD_SIZE; i++) {
        seen[count].figure = crowd_figure_at(i, source->bounds);
        const hi_mat4 to_world = hi_mat4_translation(seen[count].figure.at);
        count += draws_place(view, &to_world, crowd->reach, &seen[count].place);
    }
    return count;
}

void gl_crowd_draw(gl_crowd *crowd, const model *source, size_t way, double seconds,
                   const hi_mat4 *view)
{
    model_playlist playing;
    hi_error error;
    must(model_choose_animation(source, NULL, &playing, &error), &error);
    seen_figure seen[CROWD_SIZE];
    const size_t count = find_figures(crowd, source, view, seen);
    if (way > 0)
        qsort(seen, count, sizeof *seen, nearer_first);
    const GLsizei indices = crowd->mesh.parts->index_count;
    const size_t per_flush = 1 + (size_t)(INDICES_PER_FLUSH / indices);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    for (size_t i = 0; i < count; i++) {
        const crowd_figure *figure = &seen[i].figure;
        upload_pose(crowd, source, &playing,
                    seconds * figure->speed + figure->phase * playing.duration);
        glUniformMatrix4fv(crowd->program.to_clip, 1, GL_FALSE, seen[i].place.to_clip);
        glDrawElements(GL_TRIANGLES, indices, GL_UNSIGNED_INT, NULL);
        if (way > 1 && (i + 1) % per_flush == 0)
            glFlush();
    }
    glFinish();
    model_playlist_free(&playing);
}

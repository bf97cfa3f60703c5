#include "gl/scene.h"

#include "fatal.h"
#include "gl/context.h"
#include "gl/mesh.h"
#include "gl/shaders.h"
#include "gl/texture.h"

#include <math.h>

/* What a draw call needs set. Equal neighbours skip the setting. */
typedef struct draw_state {
    const gl_program *program;
    int32_t material;
    bool mirrored;
} draw_state;

/* One part of one node. */
typedef struct draw {
    draw_state state;
    const gl_part *part;
    hi_mat4 to_world;
    float normal_matrix[9];
    float light[3]; /* In the space of the normals that the shader sees. */
} draw;

typedef struct gl_material {
    GLuint texture;
    float tint[4], cutoff;
    bool culled;
    uint32_t features;
} gl_material;

struct gl_scene {
    GLuint *textures;
    gl_material *materials;
    gl_mesh *meshes;
    draw *draws;
    size_t texture_count, mesh_count, draw_count;
};

static gl_material convert_material(const gl_scene *scene, const model_material *source,
                                    const hi_frame_desc *look)
{
    const hi_material_desc *desc = &source->desc;
    gl_material made = {
        .tint = {(float)desc->color.r, (float)desc->color.g, (float)desc->color.b,
                 (float)(1 - desc->transparency)},
        .cutoff = desc->alpha_cutoff > 0 ? (float)desc->alpha_cutoff : 0.5F,
        .culled =
            look->cull == HI_CULL_BY_MATERIAL ? !desc->double_sided : look->cull == HI_CULL_BACK,
    };
    if (source->maps[HI_MAP_COLOR].texture != MODEL_NONE) {
        made.texture = scene->textures[source->maps[HI_MAP_COLOR].texture];
        made.features |= FEATURE_TEXTURED;
    }
    for (int i = 0; i < 4; i++)
        made.features |= made.tint[i] != 1 ? FEATURE_TINTED : 0;
    made.features |= look->shade == HI_SHADE_GOURAUD && !desc->unlit ? FEATURE_LIT : 0;
    made.features |= desc->alpha_mode == HI_ALPHA_CUTOUT ? FEATURE_CUTOUT : 0;
    return made;
}

/* Fills in how the node turns normals, and returns the features that this takes. */
static uint32_t orient(draw *call, hi_vec3 sun)
{
    hi_vec3 axes[3], normal_axes[3];
    for (int i = 0; i < 3; i++)
        axes[i] = (hi_vec3){call->to_world.m[0][i], call->to_world.m[1][i], call->to_world.m[2][i]};
    const double volume = hi_vec3_dot(axes[0], hi_vec3_cross(axes[1], axes[2]));
    call->state.mirrored = volume < 0;

    /* The inverse transpose, scaled to keep lengths if the node scales evenly. */
    const double scale =
        (volume < 0 ? -3 : 3) / (hi_vec3_dot(axes[0], axes[0]) + hi_vec3_dot(axes[1], axes[1]) +
                                 hi_vec3_dot(axes[2], axes[2]));
    bool even = true;
    for (int i = 0; i < 3; i++) {
        normal_axes[i] = hi_vec3_scale(hi_vec3_cross(axes[(i + 1) % 3], axes[(i + 2) % 3]), scale);
        even = even && fabs(hi_vec3_dot(normal_axes[i], hi_vec3_unit(axes[i])) - 1) < 1e-5;
    }
    const double world_light[3] = {sun.x, sun.y, sun.z};
    for (int i = 0; i < 3; i++) {
        call->light[i] = (float)(even ? hi_vec3_dot(normal_axes[i], sun) : world_light[i]);
        call->normal_matrix[3 * i] = (float)normal_axes[i].x;
        call->normal_matrix[3 * i + 1] = (float)normal_axes[i].y;
        call->normal_matrix[3 * i + 2] = (float)normal_axes[i].z;
    }
    return even ? 0 : FEATURE_STRETCHED;
}

static void add_draws(gl_scene *scene, const gl_mesh *mesh, hi_mat4 to_world, hi_vec3 sun)
{
    draw call = {.to_world = hi_mat4_mul(to_world, hi_mat4_translation(mesh->centre))};
    const uint32_t features = orient(&call, sun) | (mesh->has_colors ? FEATURE_COLORED : 0);
    for (size_t i = 0; i < mesh->part_count; i++) {
        call.part = &mesh->parts[i];
        call.state.material = call.part->material;
        call.state.program =
            gl_program_for(features | scene->materials[call.part->material].features);
        scene->draws[scene->draw_count++] = call;
    }
}

static void place_nodes(gl_scene *scene, const model *source, hi_vec3 sun)
{
    size_t count = 0;
    for (size_t i = 0; i < source->node_count; i++)
        if (source->nodes[i].mesh != MODEL_NONE)
            count += scene->meshes[source->nodes[i].mesh].part_count;
    scene->draws = must_allocate(count, sizeof *scene->draws);

    hi_mat4 *to_world = must_allocate(source->node_count, sizeof *to_world);
    model_world_transforms(source, 0, to_world);
    for (size_t i = 0; i < source->node_count; i++)
        if (source->nodes[i].mesh != MODEL_NONE)
            add_draws(scene, &scene->meshes[source->nodes[i].mesh], to_world[i], sun);
    free(to_world);
}

gl_scene *gl_scene_create(const model *source, const hi_frame_desc *look)
{
    gl_scene *scene = must_allocate(1, sizeof *scene);
    scene->texture_count = source->texture_count;
    scene->textures = must_allocate(source->texture_count, sizeof *scene->textures);
    for (size_t i = 0; i < source->texture_count; i++)
        if (source->textures[i].image.rgba != NULL)
            scene->textures[i] = gl_texture_create(&source->textures[i], look->filter);
    scene->materials = must_allocate(source->material_count, sizeof *scene->materials);
    for (size_t i = 0; i < source->material_count; i++)
        scene->materials[i] = convert_material(scene, &source->materials[i], look);
    scene->mesh_count = source->mesh_count;
    scene->meshes = must_allocate(source->mesh_count, sizeof *scene->meshes);
    for (size_t i = 0; i < source->mesh_count; i++)
        scene->meshes[i] = gl_mesh_create(&source->meshes[i]);
    place_nodes(scene, source, hi_vec3_unit(look->sun_direction));
    glClearColor((float)look->background.r, (float)look->background.g, (float)look->background.b,
                 0);
    gl_check();
    return scene;
}

void gl_scene_destroy(gl_scene *scene)
{
    if (scene == NULL)
        return;
    for (size_t i = 0; i < scene->mesh_count; i++)
        gl_mesh_destroy(&scene->meshes[i]);
    glDeleteTextures((GLsizei)scene->texture_count, scene->textures);
    free(scene->textures);
    free(scene->materials);
    free(scene->meshes);
    free(scene->draws);
    free(scene);
}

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

static bool same_state(const draw_state *a, const draw_state *b)
{
    return a->program == b->program && a->material == b->material && a->mirrored == b->mirrored;
}

static void set_state(const gl_scene *scene, draw_state wanted)
{
    const gl_material *material = &scene->materials[wanted.material];
    glUseProgram(wanted.program->name);
    glBindTexture(GL_TEXTURE_2D, material->texture);
    glUniform4fv(wanted.program->tint, 1, material->tint);
    glUniform1f(wanted.program->cutoff, material->cutoff);
    glFrontFace(wanted.mirrored ? GL_CCW : GL_CW); /* The picture is upside down. */
    if (material->culled)
        glEnable(GL_CULL_FACE);
    else
        glDisable(GL_CULL_FACE);
}

static void submit(const draw *call, const hi_mat4 *to_clip)
{
    float columns[16];
    for (int i = 0; i < 16; i++)
        columns[i] = (float)to_clip->m[i % 4][i / 4];
    const gl_program *program = call->state.program;
    glUniformMatrix4fv(program->to_clip, 1, GL_FALSE, columns);
    glUniformMatrix3fv(program->normal_matrix, 1, GL_FALSE, call->normal_matrix);
    glUniform3fv(program->light, 1, call->light);
    glBindVertexArray(call->part->vertex_array);
    glDrawElements(GL_TRIANGLES, call->part->index_count, GL_UNSIGNED_INT, NULL);
}

static void draw_frame(const gl_scene *scene, const hi_mat4 *view, bool cull)
{
    /* Depth is reversed. Turning the picture over makes Mesa's bottom-left fill rule the
     * top-left one, and puts the top row first. */
    static const hi_mat4 to_gl = {{{1, 0, 0, 0}, {0, -1, 0, 0}, {0, 0, -1, 1}, {0, 0, 0, 1}}};
    const hi_mat4 gl_view = hi_mat4_mul(to_gl, *view);
    const draw_state *current = NULL;
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    for (size_t i = 0; i < scene->draw_count; i++) {
        const draw *call = &scene->draws[i];
        const hi_mat4 to_clip = hi_mat4_mul(gl_view, call->to_world);
        if (cull && is_outside(&to_clip, call->part->bounds))
            continue;
        if (current == NULL || !same_state(current, &call->state))
            set_state(scene, call->state);
        current = &call->state;
        submit(call, &to_clip);
    }
    glFinish();
}

void gl_scene_warm_up(const gl_scene *scene, const hi_mat4 *view)
{
    draw_frame(scene, view, false);
    gl_check();
}

void gl_scene_draw(const gl_scene *scene, const hi_mat4 *view)
{
    draw_frame(scene, view, true);
}

#include "gl/scene.h"

#include "fatal.h"
#include "gl/context.h"
#include "gl/pbr/deferred.h"
#include "gl/pbr/programs.h"
#include "gl/texture.h"

#include <math.h>

typedef enum method { METHOD_FORWARD, METHOD_DEPTH_FIRST, METHOD_DEFERRED, METHOD_SPLIT } method;

typedef struct way_of_drawing {
    const char *name;
    method passes;
    bool sorted, flushed;
} way_of_drawing;

static const way_of_drawing ways[] = {
    {"plain", METHOD_FORWARD, false, false},
    {"sorted", METHOD_FORWARD, true, false},
    {"sorted+flush", METHOD_FORWARD, true, true},
    {"pre-pass", METHOD_DEPTH_FIRST, true, false},
    {"pre-pass+flush", METHOD_DEPTH_FIRST, true, true},
    {"deferred", METHOD_DEFERRED, true, false},
    {"deferred+flush", METHOD_DEFERRED, true, true},
    {"split", METHOD_SPLIT, true, false},
    {"split+flush", METHOD_SPLIT, true, true},
};
_Static_assert(sizeof ways / sizeof *ways == MAX_WAYS, "MAX_WAYS counts the ways");

struct gl_scene {
    GLuint *textures;
    gl_material *materials;
    gl_mesh *meshes;
    size_t texture_count, material_count, mesh_count;
    draw_list list;
    pbr_programs *physical; /* NULL under the other shadings, which have no `deferred` either. */
    gl_deferred deferred;
};

static gl_material convert_material(const gl_scene *scene, const model *whole,
                                    const model_material *source, const hi_frame_desc *look)
{
    const hi_material_desc *desc = &source->desc;
    gl_material made = {
        .tint = {(float)desc->color.r, (float)desc->color.g, (float)desc->color.b,
                 (float)(1 - desc->transparency)},
        .cutoff = desc->alpha_cutoff > 0 ? (float)desc->alpha_cutoff : 0.5F,
        .culled =
            look->cull == HI_CULL_BY_MATERIAL ? !desc->double_sided : look->cull == HI_CULL_BACK,
    };
    if (look->shade == HI_SHADE_PBR) {
        made.maps = gl_maps_create(whole, source, look->filter);
        made.texture = made.maps.color;
        return made;
    }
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
    call->mirrored = volume < 0;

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

static void add_draws(gl_scene *scene, const model *source, const gl_mesh *mesh, hi_mat4 to_world,
                      hi_vec3 sun)
{
    draw call = {.to_world = hi_mat4_mul(to_world, hi_mat4_translation(mesh->centre))};
    const uint32_t features = orient(&call, sun) | (mesh->has_colors ? FEATURE_COLORED : 0);
    for (size_t i = 0; i < mesh->part_count; i++) {
        call.part = &mesh->parts[i];
        call.material = &scene->materials[call.part->material];
        if (scene->physical == NULL)
            call.programs[PASS_FORWARD] = gl_program_for(features | call.material->features);
        else if (mesh->has_colors || (call.material->maps.has_normals && !mesh->has_tangents))
            fatal(STATUS_FAILED,
                  "OpenGL's physical shaders need tangents, and take no vertex colours");
        else
            pbr_programs_assign(scene->physical, &source->materials[call.part->material], &call);
        scene->list.draws[scene->list.count++] = call;
    }
}

static void place_nodes(gl_scene *scene, const model *source, hi_vec3 sun)
{
    size_t count = 0;
    for (size_t i = 0; i < source->node_count; i++)
        if (source->nodes[i].mesh != MODEL_NONE)
            count += scene->meshes[source->nodes[i].mesh].part_count;
    scene->list.draws = must_allocate(count, sizeof *scene->list.draws);
    scene->list.chosen = must_allocate(count, sizeof *scene->list.chosen);

    hi_mat4 *to_world = must_allocate(source->node_count, sizeof *to_world);
    if (!model_world_transforms(source, 0, to_world))
        fatal(STATUS_FAILED, "out of memory");
    for (size_t i = 0; i < source->node_count; i++)
        if (source->nodes[i].mesh != MODEL_NONE)
            add_draws(scene, source, &scene->meshes[source->nodes[i].mesh], to_world[i], sun);
    free(to_world);
}

static void upload_textures(gl_scene *scene, const model *source, hi_filter filter)
{
    scene->texture_count = source->texture_count;
    scene->textures = must_allocate(source->texture_count, sizeof *scene->textures);
    for (size_t i = 0; i < source->texture_count; i++)
        if (source->textures[i].image.rgba != NULL)
            scene->textures[i] = gl_texture_create(&source->textures[i], filter);
}

gl_scene *gl_scene_create(const model *source, const hi_frame_desc *look)
{
    gl_scene *scene = must_allocate(1, sizeof *scene);
    if (look->shade == HI_SHADE_PBR) {
        scene->physical = pbr_programs_create(look);
        scene->deferred = gl_deferred_create(scene->physical);
    } else {
        upload_textures(scene, source, look->filter);
    }
    scene->material_count = source->material_count;
    scene->materials = must_allocate(source->material_count, sizeof *scene->materials);
    for (size_t i = 0; i < source->material_count; i++)
        scene->materials[i] = convert_material(scene, source, &source->materials[i], look);
    scene->mesh_count = source->mesh_count;
    scene->meshes = must_allocate(source->mesh_count, sizeof *scene->meshes);
    for (size_t i = 0; i < source->mesh_count; i++)
        scene->meshes[i] = gl_mesh_create(&source->meshes[i], scene->physical != NULL);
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
    for (size_t i = 0; i < scene->material_count; i++)
        gl_maps_destroy(&scene->materials[i].maps);
    glDeleteTextures((GLsizei)scene->texture_count, scene->textures);
    gl_deferred_destroy(&scene->deferred);
    pbr_programs_destroy(scene->physical);
    free(scene->textures);
    free(scene->materials);
    free(scene->meshes);
    free(scene->list.draws);
    free(scene->list.chosen);
    free(scene);
}

size_t gl_scene_way_count(const gl_scene *scene)
{
    return scene->physical != NULL ? MAX_WAYS : 1;
}

const char *gl_way_name(size_t way)
{
    return ways[way].name;
}

static void draw_depth_first(const draw_list *list, bool flush)
{
    glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
    draws_submit(list, PASS_DEPTH, flush);
    glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
    glDepthMask(GL_FALSE);
    glDepthFunc(GL_EQUAL);
    draws_submit(list, PASS_AFTER_DEPTH, flush);
    glDepthFunc(GL_GREATER);
    glDepthMask(GL_TRUE);
}

static void draw_frame(gl_scene *scene, const way_of_drawing *way, const hi_mat4 *view, bool cull)
{
    draws_choose(&scene->list, view, cull);
    if (way->sorted)
        draws_sort(&scene->list);
    if (way->passes == METHOD_DEFERRED || way->passes == METHOD_SPLIT) {
        gl_deferred_draw(&scene->deferred, &scene->list, way->flushed, way->passes == METHOD_SPLIT);
    } else {
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        if (way->passes == METHOD_DEPTH_FIRST)
            draw_depth_first(&scene->list, way->flushed);
        else
            draws_submit(&scene->list, PASS_FORWARD, way->flushed);
    }
    glFinish();
}

void gl_scene_warm_up(gl_scene *scene, const hi_mat4 *view)
{
    for (size_t way = 0; way < gl_scene_way_count(scene); way++)
        draw_frame(scene, &ways[way], view, false);
    gl_check();
}

void gl_scene_draw(gl_scene *scene, size_t way, const hi_mat4 *view)
{
    draw_frame(scene, &ways[way], view, true);
}

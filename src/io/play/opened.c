/* Opening a model into a scene, and closing it. */
#include "io/play/opened.h"

#include "base/error.h"
#include "io/model/choice.h"
#include "io/model/mesh/twins.h"
#include "io/model/reader.h"

#include <hither/edit.h>
#include <stdlib.h>

static bool no_memory(const model *source, hi_error *error)
{
    return reader_no_memory(&(model_reader){.file = model_name(source), .error = error});
}

static bool choose_variant(hi_model *opened, const hi_model_desc *desc, hi_error *error)
{
    return model_choose_variant(&opened->source, desc->variant, &opened->variant,
                                desc->variant_is_optional ? NULL : error) ||
           desc->variant_is_optional;
}

static bool allocate_lists(hi_model *opened)
{
    const model *source = &opened->source;
    opened->materials = calloc(source->material_count + 1, sizeof(hi_material *));
    opened->meshes = calloc(source->mesh_count + 1, sizeof *opened->meshes);
    opened->rest = calloc(source->node_count + 1, sizeof *opened->rest);
    if (opened->rest != NULL) {
        model_pose_transforms(source, NULL, 0, opened->rest);
    }
    return opened->materials != NULL && opened->meshes != NULL && opened->rest != NULL;
}

/* The survey needs the textures' samples, and the meshes while they are still there. */
static bool fill_scene(hi_model *opened, const hi_model_desc *desc, load_monitor *monitor,
                       hi_error *error)
{
    model *source = &opened->source;
    if (!desc->culls_unstated_backs && !model_part_twins(source)) {
        return no_memory(source, error);
    }
    if (!(allocate_lists(opened) || no_memory(source, error)) ||
        !choose_variant(opened, desc, error) ||
        !model_add_materials(opened, !desc->culls_unstated_backs, monitor, error)) {
        return false;
    }
    survey_brightness(source, &opened->survey);
    for (size_t i = 0; i < source->texture_count; i++) {
        model_texture_free(&source->textures[i]);
    }
    if (!(survey_lighting(source, &opened->survey) || no_memory(source, error)) ||
        !model_add_meshes(opened, desc->smooths_facets, monitor, error)) {
        return false;
    }
    monitor_reach(monitor, PERCENT_ADDED);
    return monitor_goes_on(monitor) ||
           reader_fail(&(model_reader){.file = model_name(source), .error = error},
                       "loading was cancelled");
}

static hi_model *take_over(hi_scene *scene, model *source, const hi_model_desc *desc,
                           load_monitor *monitor, hi_error *error)
{
    hi_model *opened = calloc(1, sizeof *opened);
    if (opened == NULL) {
        no_memory(source, error);
        model_free(source);
        return NULL;
    }
    *opened = (hi_model){.source = *source, .scene = scene};
    *source = (model){0};
    if (!fill_scene(opened, desc, monitor, error)) {
        hi_model_remove(opened);
        return NULL;
    }
    return opened;
}

hi_model *model_open_from(hi_scene *scene, model *source, const hi_model_desc *desc,
                          hi_error *error)
{
    load_monitor monitor = {
        .warn = desc->warn, .context = desc->context, .progress = desc->progress};
    return take_over(scene, source, desc, &monitor, error);
}

hi_model *hi_model_open(hi_scene *scene, const hi_model_desc *desc, hi_error *error)
{
    if (scene == NULL || desc == NULL || (desc->path == NULL && desc->bytes == NULL)) {
        error_set(error, HI_ERROR_ARGUMENT, "%s",
                  scene == NULL ? "scene is NULL" : "model: it needs a path or bytes");
        return NULL;
    }
    load_monitor monitor = {
        .warn = desc->warn, .context = desc->context, .progress = desc->progress};
    const char *name = desc->path != NULL ? desc->path : "the model";
    model source;
    const bool is_read = desc->bytes != NULL
                             ? model_parse(name, desc->bytes, desc->size, &monitor, &source, error)
                             : model_read(name, &monitor, &source, error);
    return is_read ? take_over(scene, &source, desc, &monitor, error) : NULL;
}

void hi_model_close(hi_model *opened)
{
    if (opened == NULL) {
        return;
    }
    while (opened->actors != NULL) {
        actor_close(opened->actors);
    }
    model_free(&opened->source);
    free(opened->maps);
    free(opened->materials);
    free(opened->meshes);
    free(opened->rest);
    free(opened);
}

/* Nobody else has these handles, so none is still in use. Removing NULL does nothing. */
void hi_model_remove(hi_model *opened)
{
    if (opened == NULL) {
        return;
    }
    while (opened->actors != NULL) {
        hi_actor_remove(opened->actors);
    }
    for (size_t i = 0; opened->meshes != NULL && i < opened->source.mesh_count; i++) {
        hi_scene_remove_mesh(opened->scene, opened->meshes[i].mesh, NULL);
    }
    for (size_t i = 0; opened->materials != NULL && i < opened->source.material_count; i++) {
        hi_scene_remove_material(opened->scene, opened->materials[i], NULL);
    }
    for (size_t i = 0; i < opened->maps_count; i++) {
        hi_scene_remove_maps(opened->scene, opened->maps[i], NULL);
    }
    hi_model_close(opened);
}

hi_model_info hi_model_describe(const hi_model *opened)
{
    const model *source = &opened->source;
    return (hi_model_info){.bounds = source->bounds,
                           .up = source->up,
                           .animation_count = source->animation_count,
                           .variant_count = source->variant_count,
                           .shows_variant = opened->variant != MODEL_NONE};
}

static const char *or_empty(const char *name)
{
    return name != NULL ? name : "";
}

hi_animation_info hi_model_animation(const hi_model *opened, size_t number)
{
    if (number >= opened->source.animation_count) {
        return (hi_animation_info){.name = ""};
    }
    const model_animation *animation = &opened->source.animations[number];
    return (hi_animation_info){.name = or_empty(animation->name),
                               .duration = animation->duration,
                               .first = number,
                               .count = 1};
}

const char *hi_model_variant(const hi_model *opened, size_t number)
{
    return number < opened->source.variant_count ? or_empty(opened->source.variants[number]) : NULL;
}

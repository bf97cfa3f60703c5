/* Hands a model's materials over to a scene, with never more than a few pictures decoded. */
#include "base/error.h"
#include "io/file/contained.h"
#include "io/model/array.h"
#include "io/model/choice.h"
#include "io/model/decode.h"
#include "io/model/mesh/key_set.h"
#include "io/model/opacity.h"
#include "io/model/parallel.h"
#include "io/model/surface.h"
#include "io/play/opened.h"

/* The maps that some materials have in common. */
typedef struct map_set {
    const model_map *maps;
    bool seeks_holes;
    hi_alpha_mode alpha_mode; /* What the colour map asks for, if it was asked. */
    bool lost[MODEL_MAP_COUNT];
    hi_maps *added;
    texture_bulk largest;
} map_set;

typedef struct texture_notes {
    atomic_bool
        claimed; /* Of the sets that share a texture, one samples it and notes its trouble. */
    hi_error trouble;
} texture_notes;

typedef struct material_job {
    hi_model *opened;
    model *source;
    uint32_t *set_numbers; /* For each material, plus one; 0 if it is not to be added. */
    key_set known_maps;
    map_set *sets;
    size_t set_count;
    texture_notes *notes;
} material_job;

static bool no_memory(hi_error *error)
{
    error_no_memory(error);
    return false;
}

static bool take_sample(const image *picture, image *sample)
{
    const size_t texels = image_byte_count(picture) / 4;
    if (picture->rgba == NULL || sample->rgba != NULL) {
        return true;
    }
    if (!image_allocate("", MODEL_SAMPLE_COUNT, 1, sample, NULL)) {
        return false;
    }
    for (size_t i = 0; i < MODEL_SAMPLE_COUNT; i++) {
        memcpy(sample->rgba + 4 * i, picture->rgba + 4 * (i * texels / MODEL_SAMPLE_COUNT), 4);
    }
    return true;
}

/* Sets *picture, and also *owned if that had to be decoded. */
static bool get_picture(const material_job *job, int32_t index, image *picture, image *owned,
                        hi_error *error)
{
    model_texture *texture = &job->source->textures[index];
    hi_error trouble = {0};
    if (texture->image.rgba == NULL && !texture_decode(texture, owned, &trouble)) {
        error_set(error, HI_ERROR_MEMORY, "texture %s", trouble.message);
        return false;
    }
    *picture = texture->image.rgba != NULL ? texture->image : *owned;
    if (atomic_exchange(&job->notes[index].claimed, true)) {
        return true;
    }
    job->notes[index].trouble = trouble;
    return take_sample(picture, &texture->sample) || no_memory(error);
}

static bool get_pictures(const material_job *job, const model_map *maps, image *pictures,
                         image *owned, hi_error *error)
{
    for (size_t kind = 0; kind < MODEL_MAP_COUNT; kind++) {
        size_t first = 0;
        while (maps[first].texture != maps[kind].texture) {
            first++;
        }
        pictures[kind] = pictures[first];
        if (first == kind && maps[kind].texture != MODEL_NONE &&
            !get_picture(job, maps[kind].texture, &pictures[kind], &owned[kind], error)) {
            return false;
        }
    }
    return true;
}

static hi_map_desc describe_map(const model *source, const model_map *map, size_t kind,
                                const image *picture)
{
    const model_texture *texture = &source->textures[map->texture];
    hi_map_desc desc = {.kind = (hi_map_kind)kind,
                        .uv_set = map->uv_set,
                        .image = {.rgba = picture->rgba,
                                  .width = picture->width,
                                  .height = picture->height,
                                  .wrap_u = texture->wrap_u,
                                  .wrap_v = texture->wrap_v,
                                  .nearest = texture->nearest},
                        .strength = map->strength};
    memcpy(desc.transform, map->transform, sizeof desc.transform);
    return desc;
}

/* Of a long name, the end says most. */
static void note_bulk(const model_texture *texture, const image *picture, texture_bulk *largest)
{
    const char *name = texture->color.name != NULL ? texture->color.name : texture->mask.name;
    texture_bulk bulk = {.width = picture->width, .height = picture->height};
    if (name != NULL) {
        const size_t length = strlen(name);
        (void)snprintf(bulk.name, sizeof bulk.name, "%s",
                       name + (length < sizeof bulk.name ? 0 : length + 1 - sizeof bulk.name));
        texture_bulk_include(largest, &bulk);
    }
}

static bool add_pictures(const material_job *job, map_set *set, const image *pictures,
                         hi_error *error)
{
    hi_map_desc descs[MODEL_MAP_COUNT];
    size_t count = 0;
    for (size_t kind = 0; kind < MODEL_MAP_COUNT; kind++) {
        set->lost[kind] = pictures[kind].rgba == NULL;
        if (!set->lost[kind]) {
            descs[count++] = describe_map(job->source, &set->maps[kind], kind, &pictures[kind]);
            note_bulk(&job->source->textures[set->maps[kind].texture], &pictures[kind],
                      &set->largest);
        }
    }
    set->alpha_mode = set->seeks_holes ? opacity_mode_of(&pictures[HI_MAP_COLOR]) : HI_ALPHA_OPAQUE;
    set->added = count > 0 ? hi_scene_add_maps(job->opened->scene, descs, count, error) : NULL;
    if (count > 0 && set->added == NULL) {
        texture_bulk_blame(&set->largest, error);
        return false;
    }
    return true;
}

static bool add_set(void *context, size_t index, hi_error *error)
{
    const material_job *job = context;
    image pictures[MODEL_MAP_COUNT] = {0};
    image owned[MODEL_MAP_COUNT] = {0};
    const bool ok = get_pictures(job, job->sets[index].maps, pictures, owned, error) &&
                    add_pictures(job, &job->sets[index], pictures, error);
    for (size_t kind = 0; kind < MODEL_MAP_COUNT; kind++) {
        image_free(&owned[kind]);
    }
    return ok;
}

static bool want_material(material_job *job, int32_t index)
{
    if (index == MODEL_NONE || job->set_numbers[index] != 0) {
        return true;
    }
    const model_material *material = &job->source->materials[index];
    uint32_t number = 0;
    if (!key_set_add(&job->known_maps, material->maps, &number) ||
        (number == job->set_count &&
         !ARRAY_APPEND(job->sets, job->set_count, (map_set){.maps = material->maps}))) {
        return false;
    }
    job->sets[number].seeks_holes |= material_may_be_cut_out(material);
    job->set_numbers[index] = number + 1;
    return true;
}

static bool find_sets(material_job *job, int32_t variant)
{
    bool ok = true;
    for (size_t i = 0; ok && i < job->source->mesh_count; i++) {
        const model_mesh *mesh = &job->source->meshes[i];
        for (size_t part = 0; ok && part < mesh->part_count; part++) {
            ok = want_material(job, model_part_material(&mesh->parts[part], variant));
        }
    }
    return ok;
}

static hi_surface_desc surface_of(const model_material *material)
{
    hi_surface_desc surface =
        material->is_physical ? material->surface : surface_of_highlight(&material->desc);
    if (material->finish_is_whole &&
        material->maps[HI_MAP_METALLIC_ROUGHNESS].texture != MODEL_NONE) {
        surface.roughness = surface.metallic = 1;
    }
    return surface;
}

static bool add_material(const material_job *job, size_t index, bool show_unstated_backs,
                         hi_error *error)
{
    const map_set *set = &job->sets[job->set_numbers[index] - 1];
    model_material material = job->source->materials[index];
    for (int32_t kind = 0; kind < MODEL_MAP_COUNT; kind++) {
        if (set->lost[kind]) {
            material_drop_map(&material, (hi_map_kind)kind);
        }
    }
    if (material_may_be_cut_out(&material)) {
        material.desc.alpha_mode = set->alpha_mode;
    }
    hi_surface_desc surface = surface_of(&material);
    surface.maps = set->added;
    material.desc.surface = &surface;
    material.desc.double_sided |= show_unstated_backs && !material.sides_stated;
    job->opened->materials[index] =
        hi_scene_add_material(job->opened->scene, &material.desc, error);
    if (job->opened->materials[index] == NULL) {
        texture_bulk_blame(&set->largest, error);
        return false;
    }
    return true;
}

/* Whatever was added is noted even after a failure, so that it can be removed. */
static bool add_sets(material_job *job, load_monitor *monitor, hi_error *error)
{
    hi_model *opened = job->opened;
    opened->maps = calloc(job->set_count + 1, sizeof(hi_maps *));
    if (opened->maps == NULL) {
        return no_memory(error);
    }
    const parallel_jobs sets = {add_set, job, job->set_count, monitor, PERCENT_DECODED};
    contained_begin_batch();
    const bool ok = parallel_run(&sets, error);
    contained_end_batch();
    for (; opened->maps_count < job->set_count; opened->maps_count++) {
        opened->maps[opened->maps_count] = job->sets[opened->maps_count].added;
        texture_bulk_include(&opened->largest_texture, &job->sets[opened->maps_count].largest);
    }
    return ok;
}

static bool add_all(material_job *job, bool shows_unstated_backs, load_monitor *monitor,
                    hi_error *error)
{
    const model *source = job->source;
    bool ok = add_sets(job, monitor, error);
    for (size_t i = 0; ok && i < source->texture_count; i++) {
        texture_warn(source, monitor, &job->notes[i].trouble);
    }
    for (size_t i = 0; ok && i < source->material_count; i++) {
        ok = job->set_numbers[i] == 0 || add_material(job, i, shows_unstated_backs, error);
    }
    return ok;
}

bool model_add_materials(hi_model *opened, bool shows_unstated_backs, load_monitor *monitor,
                         hi_error *error)
{
    model *source = &opened->source;
    material_job job = {.opened = opened,
                        .source = source,
                        .set_numbers = calloc(source->material_count + 1, sizeof(uint32_t)),
                        .known_maps.key_size = MODEL_MAP_COUNT * sizeof(model_map),
                        .notes = calloc(source->texture_count + 1, sizeof(texture_notes))};
    hi_error cause;
    const bool ok = job.set_numbers != NULL && job.notes != NULL && find_sets(&job, opened->variant)
                        ? add_all(&job, shows_unstated_backs, monitor, &cause)
                        : no_memory(&cause);
    key_set_free(&job.known_maps);
    free(job.set_numbers);
    free(job.sets);
    free(job.notes);
    return ok ||
           reader_pass_on(&(model_reader){.file = model_name(source), .error = error}, &cause);
}

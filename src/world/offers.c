#include "world/offers.h"

#include "io/play/opened.h"
#include "world/content.h"

static size_t count_in(const hi_model *opened, offer_kind kind)
{
    const model *source = &opened->source;
    const size_t counts[OFFER_KINDS] = {source->camera_count, source->animation_count,
                                        source->variant_count};
    return counts[kind];
}

/* NULL if none has any. */
static const hi_model *richest_in(const world *loaded, offer_kind kind)
{
    const hi_model *richest = NULL;
    for (size_t i = 0, most = 0; i < loaded->cast.model_count; i++) {
        if (count_in(loaded->cast.models[i], kind) > most) {
            richest = loaded->cast.models[i];
            most = count_in(richest, kind);
        }
    }
    return kind != OFFER_CAMERA || loaded->info.is_model_file ? richest : NULL;
}

const char *world_offer(const world *loaded, offer_kind kind, size_t index)
{
    const hi_model *opened = richest_in(loaded, kind);
    if (opened == NULL || index >= count_in(opened, kind)) {
        return NULL;
    }
    const char *name = kind == OFFER_CAMERA      ? opened->source.cameras[index].name
                       : kind == OFFER_ANIMATION ? hi_model_animation(opened, index).name
                                                 : hi_model_variant(opened, index);
    return name != NULL ? name : "";
}

size_t world_variant(const world *loaded)
{
    const hi_model *opened = richest_in(loaded, OFFER_VARIANT);
    return opened != NULL && opened->variant != MODEL_NONE ? (size_t)opened->variant : SIZE_MAX;
}

void world_use_camera(world *loaded, size_t index)
{
    const hi_model *opened = richest_in(loaded, OFFER_CAMERA);
    if (opened == NULL || index >= opened->source.camera_count) {
        return;
    }
    const model_camera *camera = &opened->source.cameras[index];
    loaded->info.camera =
        (world_camera){true,        camera->eye,          camera->at,   camera->up,
                       camera->fov, camera->ortho_height, camera->near, camera->far};
}

model_counts world_count_models(const world *loaded)
{
    model_counts sum = {.models = loaded->cast.model_count};
    for (size_t i = 0; i < loaded->cast.model_count; i++) {
        const model *source = &loaded->cast.models[i]->source;
        sum.meshes += source->mesh_count;
        sum.nodes += source->node_count;
        for (size_t j = 0; j < source->material_count; j++) {
            sum.materials += loaded->cast.models[i]->materials[j] != NULL;
        }
        sum.textures += source->texture_count;
        sum.skins += source->skin_count;
        sum.lights += source->light_count;
    }
    return sum;
}

#include "scene/texel_supply.h"

#include "scene/sheet.h"
#include "scene/texture.h"

#include <stdlib.h>

typedef struct supply {
    texel_form form;
    buffer textures;
    size_t count;
} supply;

static bool has_form(const hi_texture *texture, texel_form form)
{
    return form == FORM_SHEET ? texture->sheet != NULL : texture->texels != NULL;
}

/* The scene owns the texture, and so may add to it. */
static bool list_if_lacking(supply *order, const hi_texture *texture)
{
    if (texture == NULL || has_form(texture, order->form) || texture->is_listed) {
        return true;
    }
    if (!buffer_reserve(&order->textures, (order->count + 1) * sizeof(hi_texture *))) {
        return false;
    }
    hi_texture *lacking = (hi_texture *)texture;
    lacking->is_listed = true;
    ((hi_texture **)order->textures.data)[order->count++] = lacking;
    return true;
}

/* A material's own textures need no sheet where its maps take their place. */
static bool list_textures(supply *order, const hi_material *material)
{
    const hi_maps *maps = material->surface.maps;
    const bool needs_all = order->form != FORM_SHEET;
    return list_if_lacking(order, needs_all || maps->color.texture == NULL
                                      ? material->texture.texture
                                      : NULL) &&
           list_if_lacking(order, needs_all || maps->emissive.texture == NULL
                                      ? material->emissive_texture.texture
                                      : NULL);
}

static void make_form(void *context, int32_t thread, size_t job)
{
    (void)thread;
    const supply *order = context;
    hi_texture *texture = ((hi_texture **)order->textures.data)[job];
    (void)(order->form == FORM_SHEET ? sheet_from_colors : texture_colors_from_sheet)(texture);
}

static bool supply_all(const hi_scene *scene, texel_form form, thread_pool *threads)
{
    supply order = {.form = form};
    bool complete = true;
    for (const asset *next = scene->assets[ASSET_MATERIAL]; complete && next != NULL;
         next = next->next) {
        complete = list_textures(&order, (const hi_material *)next);
    }
    thread_pool_run(threads, make_form, &order, order.count);
    for (size_t i = 0; i < order.count; i++) {
        hi_texture *texture = ((hi_texture **)order.textures.data)[i];
        texture->is_listed = false;
        complete &= has_form(texture, form);
    }
    free(order.textures.data);
    return complete;
}

bool scene_supply_texels(const hi_scene *scene, texel_form form, thread_pool *threads)
{
    hi_scene *own = (hi_scene *)scene;
    mutex_lock(&own->lock);
    own->is_supplied[form] = own->is_supplied[form] || supply_all(scene, form, threads);
    const bool complete = own->is_supplied[form];
    mutex_unlock(&own->lock);
    return complete;
}

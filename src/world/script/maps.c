/* Weaves the textures of a material into the maps that the library takes. */
#include "world/script/builder.h"
#include "world/textures/derived.h"

#include <string.h>

typedef struct map_list {
    hi_map_desc maps[ROLE_COUNT];
    size_t count;
    image normals, finish; /* Made for this material alone. */
} map_list;

static bool is_same(const map_choice *a, const map_choice *b)
{
    return memcmp(a->textures, b->textures, sizeof a->textures) == 0 &&
           a->normal_strength == b->normal_strength && a->bump_depth == b->bump_depth &&
           a->occlusion_strength == b->occlusion_strength;
}

static int64_t texels_of(const map_choice *choice)
{
    int64_t texels = 0;
    for (map_role role = 0; role < ROLE_COUNT; role++) {
        const definition *texture = choice->textures[role];
        texels += texture != NULL ? (int64_t)texture->picture.width * texture->picture.height : 0;
    }
    return texels;
}

/* `made`, unless NULL, takes the place of the texture's own picture. */
static void add_map(map_list *list, hi_map_kind kind, const definition *texture, const image *made,
                    double strength)
{
    if (texture == NULL) {
        return;
    }
    hi_map_desc *map = &list->maps[list->count++];
    *map = (hi_map_desc){.kind = kind, .image = definition_texels(texture), .strength = strength};
    if (made != NULL) {
        map->image.rgba = made->rgba;
        map->image.width = made->width;
        map->image.height = made->height;
    }
}

/* False if memory is short. */
static bool list_maps(const map_choice *choice, map_list *list)
{
    const definition *const *textures = choice->textures;
    const definition *bump = textures[ROLE_BUMP];
    const definition *rough = textures[ROLE_ROUGHNESS], *metal = textures[ROLE_METALLIC];
    const definition *finish = rough != NULL ? rough : metal;
    if (bump != NULL) {
        list->normals = derive_normals(&bump->picture, bump->wrap, choice->bump_depth);
    }
    if (finish != NULL) {
        list->finish = derive_metallic_roughness(metal != NULL ? &metal->picture : NULL,
                                                 rough != NULL ? &rough->picture : NULL);
    }
    add_map(list, HI_MAP_COLOR, textures[ROLE_COLOR], NULL, 1);
    add_map(list, HI_MAP_EMISSIVE, textures[ROLE_GLOW], NULL, 1);
    add_map(list, HI_MAP_NORMAL, textures[ROLE_NORMAL], NULL, choice->normal_strength);
    add_map(list, HI_MAP_NORMAL, bump, &list->normals, choice->normal_strength);
    add_map(list, HI_MAP_METALLIC_ROUGHNESS, finish, &list->finish, 1);
    add_map(list, HI_MAP_OCCLUSION, textures[ROLE_OCCLUSION], NULL, choice->occlusion_strength);
    return (bump == NULL || list->normals.rgba != NULL) &&
           (finish == NULL || list->finish.rgba != NULL);
}

static const hi_maps *add_maps(hi_scene *scene, const map_choice *choice, settings *from)
{
    map_list list = {0};
    hi_error cause = {.message = "out of memory"};
    const hi_maps *maps =
        list_maps(choice, &list) ? hi_scene_add_maps(scene, list.maps, list.count, &cause) : NULL;
    if (maps == NULL) {
        settings_fail_with(from, &cause);
    }
    image_free(&list.normals);
    image_free(&list.finish);
    return maps;
}

/* The first material with the same maps, which may be this one. */
static const definition *first_alike(const builder *b, const definition *d)
{
    const definition *first = b->definitions;
    while (first < d && !is_same(&first->choice, &d->choice)) {
        first++;
    }
    return first;
}

int64_t maps_new_texels(const builder *b, const definition *d)
{
    const int64_t texels = texels_of(&d->choice);
    return texels > 0 && first_alike(b, d) == d ? texels : 0;
}

const hi_maps *maps_build(builder *b, const definition *d, settings *from)
{
    const int64_t texels = maps_new_texels(b, d);
    if (texels == 0) {
        return texels_of(&d->choice) > 0 ? first_alike(b, d)->maps : NULL;
    }
    b->map_texels_left -= texels;
    if (b->map_texels_left < 0) {
        settings_fail(from, NULL, TOO_MANY_MAP_TEXELS);
        return NULL;
    }
    return add_maps(b->target->scene, &d->choice, from);
}

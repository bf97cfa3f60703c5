/* The state that the passes over one scene file share. */
#ifndef HITHER_WORLD_SCRIPT_BUILDER_H
#define HITHER_WORLD_SCRIPT_BUILDER_H

#include "io/play/opened.h"
#include "world/content.h"
#include "world/script/source.h"
#include "world/shapes/shape.h"

enum { SCRIPT_MAX_DEFINITIONS = 4096, SCRIPT_MAX_VARIANTS = 64 };

#define TOO_MANY_MAP_TEXELS "the textures of the scene's materials have too many texels"
#define TOO_MANY_COPIES "the scene places too many copies"

/* Shapes, models and groups can be placed, and so share their names. */
typedef enum definition_kind {
    DEFINES_TEXTURE,
    DEFINES_MATERIAL,
    DEFINES_SHAPE,
    DEFINES_MODEL,
    DEFINES_GROUP,
} definition_kind;

typedef enum map_role {
    ROLE_COLOR,
    ROLE_GLOW,
    ROLE_NORMAL,
    ROLE_BUMP,
    ROLE_ROUGHNESS,
    ROLE_METALLIC,
    ROLE_OCCLUSION,
    ROLE_COUNT,
} map_role;

/* The textures of a material. */
typedef struct map_choice {
    const struct definition *textures[ROLE_COUNT]; /* Each may be NULL. */
    double normal_strength, bump_depth, occlusion_strength;
} map_choice;

typedef struct definition {
    definition_kind kind;
    const char *name;
    const statement *source;
    hi_error error;            /* Its own, because definitions are built side by side. */
    const hi_texture *texture; /* In version 1. */
    image picture;             /* In later versions. */
    hi_wrap wrap;
    map_choice choice;
    const hi_maps *maps;
    const hi_material *material;
    const hi_mesh *meshes[SCRIPT_MAX_VARIANTS];
    double wave_periods[SCRIPT_MAX_VARIANTS]; /* 0 for a mesh that keeps still. */
    size_t mesh_count;
    height_field ground;
    hi_model *model; /* The world's. */
} definition;

typedef struct builder {
    world *target;
    const script_source *source;
    hi_error *error;
    int32_t version;
    definition *definitions; /* In the order of the file. */
    size_t *by_name;         /* Their indices, sorted. */
    size_t definition_count;
    atomic_llong vertices_left;
    int64_t copies_left, map_texels_left;
} builder;

static inline hi_texture_desc definition_texels(const definition *d)
{
    return (hi_texture_desc){.rgba = d->picture.rgba,
                             .width = d->picture.width,
                             .height = d->picture.height,
                             .wrap_u = d->wrap,
                             .wrap_v = d->wrap};
}

/* Fails `from` if there is none. DEFINES_SHAPE finds all that can be placed. */
definition *builder_find(const builder *b, settings *from, const char *key, definition_kind kind,
                         const char *name);
/* The material that `key` names, or one drawn from several; NULL if absent. */
const hi_material *builder_material(const builder *b, settings *from, const char *key);
/* Fails `from` once the load has been called off. */
bool builder_may_go_on(const builder *b, settings *from);
/* Fails `from` unless the keyword is followed by `count` words. `form` shows how it is written. */
bool builder_check_form(settings *from, size_t count, bool takes_block, const char *form);
/* The file that `file=` names, once all other settings are read; NULL after a mistake. Free it. */
char *builder_find_file(const builder *b, settings *from);
void builder_warn(const builder *b, const char *line);

/* version.c: reads the first statement; fails `from` if it has a word of a later version. */
bool version_read(builder *b, const statement *first);
bool version_allows(const builder *b, settings *from);
/* definitions.c: notes every named thing. */
bool definitions_collect(builder *b, const statement *first);
bool definitions_include(const char *keyword);
void definitions_free(builder *b);
/* Each variant of each definition draws its own numbers. */
settings definition_open(const builder *b, const definition *d, size_t variant, hi_error *error);
/* The word after a texture's or a shape's name, in lower case. */
typedef struct kind_name {
    char letters[64];
} kind_name;
kind_name definition_kind_name(const definition *d);
/* survey.c: fails if the file is plainly past a limit. It makes nothing. */
bool survey_limits(builder *b, const statement *first);
/* assets.c: makes what the definitions describe. */
bool assets_build(builder *b);
/* materials.c */
map_choice material_read_maps(const builder *b, settings *from);
void material_build(builder *b, definition *d, settings *from);
/* maps.c: makes what d->choice describes, unless an earlier material has the same. May be NULL. */
const hi_maps *maps_build(builder *b, const definition *d, settings *from);
/* What that costs, by the pictures' sizes as far as they are known. */
int64_t maps_new_texels(const builder *b, const definition *d);
/* staging.c: applies a statement about light, sky or camera. NULL if it is not one. */
typedef void staging_reader(builder *b, settings *from);
staging_reader *staging_reader_for(const char *keyword);
/* lamps.c: what a `light` statement says of the light itself. */
typedef struct lamp {
    bool is_physical, is_baked;
    hi_light physical;
    hi_point_light simple;
} lamp;
lamp lamp_read(settings *from);
void lamp_place(world *target, settings *from, const lamp *light, const hi_node *node);
/* models.c: opens a model; reads how it is to be placed; fails if none offers what was
 * chosen from outside. */
typedef struct model_role {
    hi_actor_desc desc;
    cast_member timing;
    bool shines;
} model_role;
void models_open(builder *b, definition *d, settings *from);
model_role models_read_role(const builder *b, settings *from, const definition *d);
bool models_check_choices(const builder *b);
/* linear_light.c: gives HI_SHADE_PBR the light that the file describes only in sRGB values. */
void linear_light_derive(world *target);
/* placement.c: adds the nodes of a `place` or `light` statement at the top of the file. */
bool placement_run(builder *b, const statement *source, uint64_t seed);
void placement_read_counts(settings *from, int32_t counts[3]);

#endif

/* The state that the passes over one scene file share. */
#ifndef HITHER_WORLD_SCRIPT_BUILDER_H
#define HITHER_WORLD_SCRIPT_BUILDER_H

#include "world/content.h"
#include "world/script/source.h"
#include "world/shapes/shape.h"

enum { SCRIPT_MAX_DEFINITIONS = 4096, SCRIPT_MAX_VARIANTS = 64 };

/* Shapes, models and groups can be placed, and so share their names. */
typedef enum definition_kind {
    DEFINES_TEXTURE,
    DEFINES_MATERIAL,
    DEFINES_SHAPE,
    DEFINES_MODEL,
    DEFINES_GROUP,
} definition_kind;

typedef struct definition {
    definition_kind kind;
    const char *name;
    const statement *source;
    hi_error error; /* Its own, because definitions are built side by side. */
    const hi_texture *texture;
    const hi_material *material;
    const hi_mesh *meshes[SCRIPT_MAX_VARIANTS];
    size_t mesh_count;
    height_field ground;
    model model;
} definition;

typedef struct builder {
    world *target;
    const script_source *source;
    hi_error *error;
    definition *definitions; /* In the order of the file. */
    size_t *by_name;         /* Their indices, sorted. */
    size_t definition_count;
    atomic_llong vertices_left, texels_left;
    int64_t copies_left;
} builder;

/* Fails `from` if there is none. DEFINES_SHAPE finds all that can be placed. */
definition *builder_find(const builder *b, settings *from, const char *key, definition_kind kind,
                         const char *name);
/* The material that `key` names, or one drawn from several; NULL if absent. */
const hi_material *builder_material(const builder *b, settings *from, const char *key);
/* Fails `from` once the load has been called off. */
bool builder_may_go_on(const builder *b, settings *from);
/* Fails `from` unless the keyword is followed by `count` words. `form` shows how it is written. */
bool builder_check_form(settings *from, size_t count, bool takes_block, const char *form);

/* definitions.c: notes every named thing. */
bool definitions_collect(builder *b, const statement *first);
bool definitions_include(const char *keyword);
void definitions_free(builder *b);
/* assets.c: makes what the definitions describe. */
bool assets_build(builder *b);
/* staging.c: applies a statement about light, sky or camera. NULL if it is not one. */
typedef void staging_reader(world *target, settings *from);
staging_reader *staging_reader_for(const char *keyword);
/* linear_light.c: gives HI_SHADE_PBR the light that the file describes only in sRGB values. */
void linear_light_derive(world *target);
/* placement.c: adds the nodes of a `place` or `light` statement at the top of the file. */
bool placement_run(builder *b, const statement *source, uint64_t seed);

#endif

/* A 3MF file as its XML has it. A "part" is an entry of its archive. */
#ifndef HITHER_IO_MODEL_THREEMF_PACKAGE_H
#define HITHER_IO_MODEL_THREEMF_PACKAGE_H

#include "io/model/mesh/key_set.h"
#include "io/model/threemf/xml.h"

#define THREEMF_NONE XML_NO_INDEX
#define THREEMF_GREY 0x999999FFU /* Of a face without a colour. */
#define THREEMF_WHITE 0xFFFFFFFFU

enum { THREEMF_MAX_FILAMENTS = 32 };

/* What a slicer's project says of an object, of one of its components or of some triangles. */
typedef struct threemf_setting {
    uint8_t filament; /* From 1; 0 to inherit. */
    bool is_hidden;
} threemf_setting;

typedef struct threemf_triangle {
    uint32_t vertices[3];
    uint32_t group, properties[3]; /* The group's id, or THREEMF_NONE; a place in it by corner. */
    threemf_setting setting;
} threemf_triangle;

/* A component of an object, or an item of the build. */
typedef struct threemf_use {
    uint32_t part, id;
    hi_mat4 transform;
} threemf_use;

typedef struct threemf_object {
    hi_vec3 *positions;
    threemf_triangle *triangles;
    threemf_use *components;
    size_t position_count, triangle_count, component_count;
    size_t settled_count; /* So many triangles have had their setting. */
    uint32_t group, property;
    threemf_setting setting;
    bool is_auxiliary; /* Of the type "other", which is never printed. */
} threemf_object;

typedef union threemf_property {
    uint32_t color; /* 0xRRGGBBAA. */
    float uv[2];
    uint32_t index; /* In the group that `target` names. */
} threemf_property;

typedef enum threemf_kind {
    THREEMF_OBJECT,
    THREEMF_BASES,
    THREEMF_COLORS,
    THREEMF_COORDINATES,
    THREEMF_LAYERS,
    THREEMF_TEXTURE,
} threemf_kind;

typedef struct threemf_resource {
    threemf_kind kind;
    uint32_t part;
    threemf_object object;
    threemf_property *properties;
    size_t property_count;
    uint32_t target;    /* The id of the coordinates' texture, or of the top layer's group. */
    size_t layer_count; /* Of layers. The rest is of a texture. */
    char *path;
    hi_wrap wrap_u, wrap_v;
    bool nearest;
    int32_t material; /* MODEL_NONE until it is first used. */
} threemf_resource;

typedef enum threemf_omission {
    THREEMF_PAINT,
    THREEMF_BEAMS,
    THREEMF_DISPLACEMENT,
    THREEMF_BOOLEANS,
    THREEMF_LOWER_LAYERS,
    THREEMF_FINISH,
    THREEMF_BAD_COLOR,
    THREEMF_BAD_PROPERTY,
    THREEMF_BAD_UNIT,
    THREEMF_EXTENSION,
    THREEMF_NEGATIVE,
    THREEMF_FILAMENT,
    THREEMF_OMISSION_COUNT
} threemf_omission;

typedef struct threemf_package {
    const model_reader *reader;
    archive *archive;
    uint32_t root;
    double *units; /* By part, in millimetres; 0 until it is read. */
    threemf_use *items;
    threemf_resource *resources; /* In the order of `ids`. They move when a part is read. */
    size_t item_count, resource_count, use_count, texture_count;
    key_set ids;                               /* Pairs of part and id. */
    key_set set_components;                    /* Pairs of an object's id and its component's. */
    threemf_setting *component_settings;       /* In that order. */
    uint32_t filaments[THREEMF_MAX_FILAMENTS]; /* Colours; 0 if unknown. */
    key_set material_keys;                     /* In the order of the model's materials. */
    key_set mesh_keys;                         /* Likewise of its meshes. */
    bool omitted[THREEMF_OMISSION_COUNT];
} threemf_package;

/* Where the reading of a part stands: the context of its elements. */
typedef struct threemf_cursor {
    threemf_package *package;
    uint32_t part;
    threemf_resource *resource; /* The one that is open. */
} threemf_cursor;

/* package.c */
/* Warns once of each kind. Returns true. */
bool threemf_omit(threemf_package *package, threemf_omission kind);
/* Begins the cursor's next resource. */
bool threemf_add_resource(const xml_element *element, threemf_kind kind);
/* These two give NULL if there is none. A group is any resource but an object. */
threemf_resource *threemf_find_object(const threemf_package *package, uint32_t part, uint32_t id);
threemf_resource *threemf_find_group(const threemf_package *package, uint32_t part, uint32_t id);
/* "#RRGGBB" or "#RRGGBBAA"; 0 if it is neither. */
uint32_t threemf_parse_color(text_span text);

/* part.c. Does nothing if the part has been read. */
bool threemf_read_part(threemf_package *package, uint32_t part);

/* properties.c: the elements of colours and textures. */
bool threemf_begin_bases(const xml_element *element);
bool threemf_begin_base(const xml_element *element);
bool threemf_begin_colors(const xml_element *element);
bool threemf_begin_color(const xml_element *element);
bool threemf_begin_texture(const xml_element *element);
bool threemf_begin_coordinates(const xml_element *element);
bool threemf_begin_coordinate(const xml_element *element);
bool threemf_begin_layers(const xml_element *element);
bool threemf_begin_layer_indices(const xml_element *element);

/* slicer.c. Call it once the root part is read. */
bool threemf_read_project(threemf_package *package);

/* look.c */
typedef struct threemf_corner {
    uint32_t vertex, color;
    float uv[2];
} threemf_corner;

typedef struct threemf_look {
    int32_t material;
    threemf_corner corners[3];
    bool has_colors, has_uvs;
} threemf_look;

/* `filament` is for a triangle that names none, and has no colour of its own. */
bool threemf_look_of(threemf_package *package, uint32_t part, const threemf_triangle *triangle,
                     uint8_t filament, threemf_look *look);

/* meshes.c. Finds or adds the model's mesh for an object in that filament. */
bool threemf_mesh_of(threemf_package *package, const threemf_resource *resource, uint8_t filament,
                     int32_t *mesh);

#endif

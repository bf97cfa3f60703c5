/* Material libraries of OBJ files. */
#ifndef HITHER_IO_MODEL_FORMATS_MTL_H
#define HITHER_IO_MODEL_FORMATS_MTL_H

#include "io/model/reader.h"

/* The brightness of a face with no material. */
#define MTL_DEFAULT_GREY 0.6

typedef struct mtl_map {
    char *file; /* NULL if there is no such map. */
    bool clamp;
    double offset[3], scale[3], bump;
} mtl_map;

/* Such as "Tf, map_Ks". Zero is an empty list. */
typedef struct mtl_omissions {
    char text[120];
} mtl_omissions;

typedef struct mtl_material {
    char *name;
    size_t order;
    hi_color diffuse, specular, emissive, filter;
    double exponent, dissolve, transparency, illumination;
    double roughness, metallic, clearcoat, clearcoat_roughness, refraction, ambient;
    bool has_diffuse, has_emissive, has_dissolve, has_roughness, has_metallic;
    bool has_filter, has_ambient_map;
    bool is_from_blender; /* From version 3 on. */
    mtl_map diffuse_map, alpha_map, emissive_map, normal_map, bump_map, displacement_map;
    mtl_map roughness_map, metallic_map, exponent_map, reflection_map;
    mtl_omissions omissions;
} mtl_material;

/* Zero is an empty library. */
typedef struct mtl_library {
    mtl_material *materials;
    size_t count;
    bool sorted;
} mtl_library;

/* Adds the materials in `content`, the text of `file`. */
bool mtl_parse(const model_reader *reader, const char *file, text_span content,
               mtl_library *library);
/* Prefers the same letter case, then the last definition. NULL if there is none. */
const mtl_material *mtl_find(mtl_library *library, const char *name);
/* Adds the textures that it needs to the reader's model. */
bool mtl_convert(const model_reader *reader, const mtl_material *source, model_material *result);
void mtl_free(mtl_library *library);

double mtl_transparency(const mtl_material *source);
/* The last step of mtl_convert. */
bool mtl_convert_surface(const model_reader *reader, const mtl_material *source,
                         model_material *result);
/* The map whose offset and scale go into the mesh's coordinates, or NULL. */
const mtl_map *mtl_leading_map(const mtl_material *source);
model_texture mtl_texture_of(const mtl_map *color, const mtl_map *mask);

/* The rest of a line as one name, which may hold spaces, quotes and "#25", but not a comment. */
text_span mtl_name(text_span rest);

#endif

/* A small glTF file that tests change member by member. JSON is written with ' for ". */
#ifndef HITHER_TESTS_IO_GLTF_SUPPORT_H
#define HITHER_TESTS_IO_GLTF_SUPPORT_H

#include "io/cases.h"
#include "io/support.h"

#define ACCESSOR(offset, count, type)                                                              \
    "{'bufferView':0,'componentType':5126,'byteOffset':" #offset ",'count':" #count                \
    ",'type':'" type "'}"
#define ONE_NODE "'nodes':[{'mesh':0}]"

void write_json(const char *file, const char *json);
/* Writes a.gltf: one triangle with legs of 1, whose accessors are positions, texture coordinates,
 * the times 0 and 2, two rotations and indices out of range. It has no nodes. A later key of an
 * object replaces an earlier one, so `members` can change anything. */
void write_gltf(const char *members);
loaded load_gltf(const char *members);
/* The same, with `bytes` as the only buffer and view. */
loaded load_gltf_over(const void *bytes, size_t size, const char *members);

void add_gltf_compression_tests(TCase *tests);
void add_gltf_material_tests(TCase *tests);
void add_gltf_mesh_tests(TCase *tests);
void add_gltf_scene_tests(TCase *tests);

#endif

/* From the corners of an OBJ file's faces to the vertices of its mesh. */
#include "io/model/array.h"
#include "io/model/formats/obj_parser.h"

static void store_uv(const obj_parser *parser, const obj_corner *corner, float *uv)
{
    const mtl_map *map = parser->materials.entries[corner->material].map;
    for (int i = 0; i < 2; i++) {
        double value = corner->index[UV] != 0 ? parser->uvs[corner->index[UV] - 1].value[i] : 0;
        value = map != NULL ? value * map->scale[i] + map->offset[i] : value;
        uv[i] = (float)(i == 0 ? value : 1 - value); /* In OBJ, v = 0 is the bottom row. */
    }
}

static void store_vertex(const obj_parser *parser, size_t vertex, float *colors)
{
    const model_mesh *mesh = parser->builder.mesh;
    const obj_corner *corner = (const obj_corner *)parser->corners.keys + vertex;
    const size_t position = corner->index[POSITION] - 1;
    const uint32_t normal = corner->index[NORMAL];
    for (size_t i = 0; i < 3; i++) {
        mesh->positions[3 * vertex + i] = parser->positions[position].xyz[i];
        if (parser->normals != NULL) {
            mesh->normals[3 * vertex + i] = normal != 0 ? parser->normals[normal - 1].value[i] : 0;
        }
        if (colors != NULL) {
            colors[4 * vertex + i] = position < parser->color_count
                                         ? parser->colors[position].value[i]
                                         : MESH_FULL_COLOR;
            colors[4 * vertex + 3] = MESH_FULL_COLOR;
        }
    }
    if (parser->uvs != NULL) {
        store_uv(parser, corner, mesh->uvs + 2 * vertex);
    }
    if (mesh->smoothing != NULL) {
        mesh->smoothing[vertex] = corner->smoothing;
    }
}

bool obj_store_vertices(const obj_parser *parser)
{
    model_mesh *mesh = parser->builder.mesh;
    const size_t count = parser->corners.count;
    /* A texture beside ZBrush's paint is made from it, and both together would be too dark. */
    const bool has_colors =
        parser->colors != NULL &&
        !(parser->is_painted && obj_materials_have_color_map(&parser->materials));
    float *colors = NULL;
    bool ok = mesh_allocate(mesh, count, parser->normals != NULL, parser->uvs != NULL, false) &&
              (!has_colors || array_resize(&colors, count, 4 * sizeof(float))) &&
              (!parser->has_smoothing || array_resize(&mesh->smoothing, count, sizeof(uint32_t)));
    for (size_t vertex = 0; ok && vertex < count; vertex++) {
        store_vertex(parser, vertex, colors);
    }
    ok = ok && (colors == NULL || mesh_set_colors(mesh, colors));
    free(colors);
    return ok || reader_no_memory(parser->reader);
}

#include "workloads/pieces.h"

#include "fatal.h"
#include "io/model/reader.h"

model new_model(size_t mesh_count, size_t node_count, bool textured)
{
    model made = {.mesh_count = mesh_count,
                  .material_count = mesh_count,
                  .texture_count = textured ? mesh_count : 0,
                  .up = {0, 1, 0}};
    made.meshes = must_allocate(made.mesh_count, sizeof *made.meshes);
    made.materials = must_allocate(made.material_count, sizeof *made.materials);
    made.textures = must_allocate(made.texture_count, sizeof *made.textures);
    made.nodes = must_allocate(node_count, sizeof *made.nodes);
    for (size_t i = 0; i < mesh_count; i++) {
        made.materials[i] = model_plain_material(1);
        made.materials[i].maps[HI_MAP_COLOR].texture = textured ? (int32_t)i : MODEL_NONE;
        made.materials[i].sides_stated = true;
    }
    return made;
}

model_mesh new_mesh(size_t vertex_count, size_t quad_count, int32_t material)
{
    model_mesh mesh = {.part_count = 1};
    mesh.positions = must_allocate(3 * vertex_count, sizeof *mesh.positions);
    mesh.normals = must_allocate(3 * vertex_count, sizeof *mesh.normals);
    mesh.parts = must_allocate(1, sizeof *mesh.parts);
    *mesh.parts = (model_part){.indices = must_allocate(6 * quad_count, sizeof(uint32_t)),
                               .material = material};
    return mesh;
}

void add_vertex(model_mesh *mesh, hi_vec3 position, hi_vec3 normal)
{
    const double positions[3] = {position.x, position.y, position.z};
    const double normals[3] = {normal.x, normal.y, normal.z};
    for (size_t i = 0; i < 3; i++) {
        mesh->positions[3 * mesh->vertex_count + i] = positions[i];
        mesh->normals[3 * mesh->vertex_count + i] = (float)normals[i];
    }
    mesh->vertex_count++;
}

void add_quad(model_mesh *mesh, uint32_t a, uint32_t b, uint32_t c, uint32_t d)
{
    const uint32_t corners[6] = {a, b, c, a, c, d};
    for (size_t i = 0; i < 6; i++)
        mesh->parts->indices[mesh->parts->index_count++] = corners[i];
}

void add_node(model *made, int32_t mesh, hi_vec3 centre, hi_vec3 scale)
{
    made->nodes[made->node_count++] =
        (model_node){.parent = MODEL_NONE,
                     .mesh = mesh,
                     .transform = hi_mat4_mul(hi_mat4_translation(centre), hi_mat4_scaling(scale))};
}

model_mesh make_cube(double facing, float repeats, int32_t material)
{
    static const hi_vec3 normals[6] = {{1, 0, 0},  {-1, 0, 0}, {0, 0, 1},
                                       {0, 0, -1}, {0, 1, 0},  {0, -1, 0}};
    static const float corners[4][2] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}};
    model_mesh cube = new_mesh(24, 6, material);
    cube.uvs = must_allocate(24, 2 * sizeof *cube.uvs);
    for (uint32_t face = 0; face < 6; face++) {
        const hi_vec3 normal = hi_vec3_scale(normals[face], facing);
        const hi_vec3 up = face < 4 ? (hi_vec3){0, 1, 0} : (hi_vec3){0, 0, 1};
        const hi_vec3 right = hi_vec3_cross(up, normal);
        for (size_t i = 0; i < 4; i++) {
            const hi_vec3 offset = hi_vec3_add(hi_vec3_scale(right, 2 * corners[i][0] - 1),
                                               hi_vec3_scale(up, 2 * corners[i][1] - 1));
            cube.uvs[2 * cube.vertex_count] = repeats * corners[i][0];
            cube.uvs[2 * cube.vertex_count + 1] = repeats * corners[i][1];
            add_vertex(&cube, hi_vec3_add(normals[face], offset), normal);
        }
        add_quad(&cube, 4 * face, 4 * face + 1, 4 * face + 2, 4 * face + 3);
    }
    return cube;
}

image make_tiles(int32_t side, random_state *random)
{
    int32_t base[3], shades[TILES * TILES];
    for (size_t i = 0; i < 3; i++)
        base[i] = random_int(random, 130, 210);
    for (size_t i = 0; i < sizeof shades / sizeof *shades; i++)
        shades[i] = random_int(random, -30, 30);

    const int32_t tile = side / TILES;
    const image tiles = {must_allocate((size_t)side * side, 4), side, side};
    for (int32_t i = 0; i < side * side; i++) {
        const int32_t x = i % side, y = i / side;
        const bool joint = x % tile < tile / 8 || y % tile < tile / 8;
        const int32_t shade = joint ? -90 : shades[y / tile * TILES + x / tile];
        const int32_t grain = random_int(random, -12, 12);
        for (int32_t channel = 0; channel < 3; channel++)
            tiles.rgba[4 * i + channel] = (uint8_t)(base[channel] + shade + grain);
        tiles.rgba[4 * i + 3] = 255;
    }
    return tiles;
}

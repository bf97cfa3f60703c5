#include "workloads/generated.h"

#include "base/random.h"
#include "fatal.h"

#include "io/model/reader.h"

#include <math.h>

enum { CITY_SIDE = 64, CITY_FACADES = 4 };

/* Mesh i has material i, which has texture i if there are textures. */
static model new_model(size_t mesh_count, size_t node_count, bool textured)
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

static model_mesh new_mesh(size_t vertex_count, size_t quad_count, int32_t material)
{
    model_mesh mesh = {.part_count = 1};
    mesh.positions = must_allocate(3 * vertex_count, sizeof *mesh.positions);
    mesh.normals = must_allocate(3 * vertex_count, sizeof *mesh.normals);
    mesh.parts = must_allocate(1, sizeof *mesh.parts);
    *mesh.parts = (model_part){.indices = must_allocate(6 * quad_count, sizeof(uint32_t)),
                               .material = material};
    return mesh;
}

static void add_vertex(model_mesh *mesh, hi_vec3 position, hi_vec3 normal)
{
    const double positions[3] = {position.x, position.y, position.z};
    const double normals[3] = {normal.x, normal.y, normal.z};
    for (size_t i = 0; i < 3; i++) {
        mesh->positions[3 * mesh->vertex_count + i] = positions[i];
        mesh->normals[3 * mesh->vertex_count + i] = (float)normals[i];
    }
    mesh->vertex_count++;
}

static void add_quad(model_mesh *mesh, uint32_t a, uint32_t b, uint32_t c, uint32_t d)
{
    const uint32_t corners[6] = {a, b, c, a, c, d};
    for (size_t i = 0; i < 6; i++)
        mesh->parts->indices[mesh->parts->index_count++] = corners[i];
}

static void add_node(model *made, int32_t mesh, hi_vec3 centre, hi_vec3 scale)
{
    made->nodes[made->node_count++] =
        (model_node){.parent = MODEL_NONE,
                     .mesh = mesh,
                     .transform = hi_mat4_mul(hi_mat4_translation(centre), hi_mat4_scaling(scale))};
}

model generate_torus(int32_t millions)
{
    const uint32_t across = (uint32_t)(500 * sqrt(millions) + 0.5), around = 2 * across;
    model torus = new_model(1, 1, false);
    torus.materials->desc.color = (hi_color){0.9, 0.6, 0.3};
    model_mesh *mesh = torus.meshes;
    *mesh = new_mesh((size_t)around * across, (size_t)around * across, 0);
    for (uint32_t i = 0; i < around; i++) {
        const hi_vec3 ring = {hi_cos(360.0 * i / around), 0, hi_sin(360.0 * i / around)};
        const uint32_t here = i * across, next = (i + 1) % around * across;
        for (uint32_t j = 0; j < across; j++) {
            hi_vec3 normal = hi_vec3_scale(ring, hi_cos(360.0 * j / across));
            normal.y = hi_sin(360.0 * j / across);
            add_vertex(mesh, hi_vec3_add(ring, hi_vec3_scale(normal, 0.4)), normal);
            add_quad(mesh, here + j, here + (j + 1) % across, next + (j + 1) % across, next + j);
        }
    }
    add_node(&torus, 0, (hi_vec3){0, 0, 0}, (hi_vec3){1, 1, 1});
    torus.bounds = (hi_box){{-1.4, -0.4, -1.4}, {1.4, 0.4, 1.4}};
    return torus;
}

/* The cube from -1 to 1. `facing` is 1 to be seen from outside, and -1 from inside. */
static model_mesh make_cube(double facing, float repeats, int32_t material)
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

/* Grainy tiles with dark joints: detail at every mip level. */
static image make_tiles(int32_t side, random_state *random)
{
    enum { TILES = 8 };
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

model generate_city(void)
{
    const double reach = CITY_SIDE * CITY_BLOCK / 2, tallest = 40;
    random_state random = {1};
    model city = new_model(CITY_FACADES + 1, CITY_SIDE * CITY_SIDE + 1, true);
    for (int32_t i = 0; i <= CITY_FACADES; i++) {
        city.textures[i].image = make_tiles(256, &random);
        city.meshes[i] = make_cube(1, i < CITY_FACADES ? 2 : 128, i);
    }
    /* Grouped by facade, which spares OpenGL its changes of state. */
    for (int32_t facade = 0; facade < CITY_FACADES; facade++) {
        for (int32_t lot = 0; lot < CITY_SIDE * CITY_SIDE; lot++) {
            const int32_t column = lot % CITY_SIDE, row = lot / CITY_SIDE;
            if ((column + row) % CITY_FACADES != facade)
                continue;
            const double width = random_real(&random, 6, 9), depth = random_real(&random, 6, 9);
            const double height = random_real(&random, 6, tallest);
            const hi_vec3 centre = {(column + 0.5) * CITY_BLOCK - reach, height / 2,
                                    (row + 0.5) * CITY_BLOCK - reach};
            add_node(&city, facade, centre, (hi_vec3){width / 2, height / 2, depth / 2});
        }
    }
    add_node(&city, CITY_FACADES, (hi_vec3){0, -1, 0}, (hi_vec3){reach, 1, reach});
    city.bounds = (hi_box){{-reach, -2, -reach}, {reach, tallest, reach}};
    return city;
}

model generate_room(void)
{
    random_state random = {2};
    model room = new_model(1, 1, true);
    room.textures->image = make_tiles(512, &random);
    *room.meshes = make_cube(-1, 2, 0);
    room.bounds = (hi_box){{-5, -3, -4}, {5, 3, 4}};
    add_node(&room, 0, (hi_vec3){0, 0, 0}, room.bounds.max);
    return room;
}

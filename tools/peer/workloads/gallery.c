#include "fatal.h"
#include "workloads/generated.h"
#include "workloads/pieces.h"

#include <math.h>

enum { MAP_SIDE = 512, TILE_SIDE = MAP_SIDE / TILES, RING_ROWS = 5, AROUND = 64, ACROSS = 32 };

/* Each material's pictures. As is usual in glTF, occlusion shares one with roughness and metal. */
enum { PICTURE_COLOR, PICTURE_NORMAL, PICTURE_FINISH, PICTURES };

/* Of the tiles' faces. Their joints are rough, and never metal. */
typedef struct finish {
    double roughness, metal;
} finish;

/* The room's, then the rings': stone, glaze, polished metal and dull metal. */
static const finish finishes[] = {{0.6, 0}, {0.85, 0}, {0.25, 0}, {0.2, 1}, {0.55, 1}};
#define FINISHES (sizeof finishes / sizeof *finishes)

/* 0 in a joint, rising along a bevel to 1 on the face. */
static double rise_at(int32_t texel)
{
    const int32_t place = (texel + TILE_SIDE) % TILE_SIDE;
    return fmax(0, fmin(1, fmin(place + 1 - TILE_SIDE / 8.0, TILE_SIDE - place) / 6));
}

static double height_at(int32_t x, int32_t y)
{
    const double ripple = hi_sin(360.0 * x * 24 / MAP_SIDE) * hi_sin(360.0 * y * 16 / MAP_SIDE);
    return rise_at(x) * rise_at(y) * (3 + 0.3 * ripple);
}

static void put_texel(image *picture, int32_t index, hi_vec3 value)
{
    const double channels[4] = {value.x, value.y, value.z, 1};
    for (int32_t i = 0; i < 4; i++)
        picture->rgba[4 * index + i] = (uint8_t)lround(255 * channels[i]);
}

static image make_normals(void)
{
    image map = {must_allocate((size_t)MAP_SIDE * MAP_SIDE, 4), MAP_SIDE, MAP_SIDE};
    for (int32_t i = 0; i < MAP_SIDE * MAP_SIDE; i++) {
        const int32_t x = i % MAP_SIDE, y = i / MAP_SIDE;
        const hi_vec3 normal =
            hi_vec3_unit((hi_vec3){height_at(x - 1, y) - height_at(x + 1, y),
                                   height_at(x, y + 1) - height_at(x, y - 1), 2});
        put_texel(&map, i, hi_vec3_lerp(normal, (hi_vec3){1, 1, 1}, 0.5));
    }
    return map;
}

static image make_finish(finish face, random_state *random)
{
    image map = {must_allocate((size_t)MAP_SIDE * MAP_SIDE, 4), MAP_SIDE, MAP_SIDE};
    for (int32_t i = 0; i < MAP_SIDE * MAP_SIDE; i++) {
        const hi_vec3 in_joint = {0.4, 0.9, 0};
        const hi_vec3 on_face = {1, face.roughness + random_real(random, -0.05, 0.05), face.metal};
        put_texel(&map, i,
                  hi_vec3_lerp(in_joint, on_face, rise_at(i % MAP_SIDE) * rise_at(i / MAP_SIDE)));
    }
    return map;
}

static void dress(model *gallery, int32_t index, random_state *random)
{
    const int32_t first = PICTURES * index;
    gallery->textures[first + PICTURE_COLOR].image = make_tiles(MAP_SIDE, random);
    gallery->textures[first + PICTURE_NORMAL].image = make_normals();
    gallery->textures[first + PICTURE_FINISH].image = make_finish(finishes[index], random);
    model_material *material = &gallery->materials[index];
    material->is_physical = true;
    material->surface = (hi_surface_desc){.metallic = 1, .roughness = 1};
    material->maps[HI_MAP_COLOR].texture = first + PICTURE_COLOR;
    material->maps[HI_MAP_NORMAL].texture = first + PICTURE_NORMAL;
    material->maps[HI_MAP_METALLIC_ROUGHNESS].texture = first + PICTURE_FINISH;
    material->maps[HI_MAP_OCCLUSION].texture = first + PICTURE_FINISH;
}

/* On both shapes v rises along normal x tangent, which glTF counts as mirrored. */
static void set_tangent(model_mesh *mesh, size_t vertex, hi_vec3 toward_rising_u)
{
    const hi_vec3 unit = hi_vec3_unit(toward_rising_u);
    const double tangent[4] = {unit.x, unit.y, unit.z, -1};
    for (size_t i = 0; i < 4; i++)
        mesh->tangents[4 * vertex + i] = (float)tangent[i];
}

static model_mesh make_walls(void)
{
    model_mesh walls = make_cube(-1, 3, 0);
    walls.tangents = must_allocate(walls.vertex_count, 4 * sizeof *walls.tangents);
    for (size_t i = 0; i < walls.vertex_count; i++) {
        const double *edge = &walls.positions[3 * (i - i % 4)];
        set_tangent(&walls, i, (hi_vec3){edge[3] - edge[0], edge[4] - edge[1], edge[5] - edge[2]});
    }
    return walls;
}

/* It stands upright. The vertices along its two seams are doubled, for their coordinates. */
static model_mesh make_ring(int32_t material)
{
    const uint32_t row = ACROSS + 1, count = (AROUND + 1) * row;
    model_mesh ring = new_mesh(count, (size_t)AROUND * ACROSS, material);
    ring.uvs = must_allocate(count, 2 * sizeof *ring.uvs);
    ring.tangents = must_allocate(count, 4 * sizeof *ring.tangents);
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t around = i / row, across = i % row;
        const hi_vec3 spoke = {hi_cos(360.0 * around / AROUND), hi_sin(360.0 * around / AROUND), 0};
        hi_vec3 normal = hi_vec3_scale(spoke, hi_cos(360.0 * across / ACROSS));
        normal.z = hi_sin(360.0 * across / ACROSS);
        add_vertex(&ring, hi_vec3_add(spoke, hi_vec3_scale(normal, 0.4)), normal);
        set_tangent(&ring, i, (hi_vec3){-spoke.y, spoke.x, 0});
        ring.uvs[2 * (size_t)i] = 2.0F * (float)around / AROUND;
        ring.uvs[2 * (size_t)i + 1] = (float)across / ACROSS;
        if (around < AROUND && across < ACROSS)
            add_quad(&ring, i, i + row, i + row + 1, i + 1);
    }
    return ring;
}

model generate_gallery(void)
{
    random_state random = {3};
    model gallery = new_model(FINISHES, RING_ROWS * RING_ROWS + 1, false);
    free(gallery.textures);
    gallery.texture_count = PICTURES * FINISHES;
    gallery.textures = must_allocate(gallery.texture_count, sizeof *gallery.textures);
    for (int32_t i = 0; i < (int32_t)FINISHES; i++) {
        dress(&gallery, i, &random);
        gallery.meshes[i] = i == 0 ? make_walls() : make_ring(i);
    }
    for (int32_t i = 0; i < RING_ROWS * RING_ROWS; i++) {
        const int32_t column = i % RING_ROWS - RING_ROWS / 2, row = i / RING_ROWS - RING_ROWS / 2;
        add_node(&gallery, 1 + i % (int32_t)(FINISHES - 1),
                 (hi_vec3){3.2 * column, -2.1, 3.2 * row}, (hi_vec3){1, 1, 1});
    }
    gallery.bounds = (hi_box){{-9, -3.5, -9}, {9, 3.5, 9}};
    add_node(&gallery, 0, (hi_vec3){0, 0, 0}, gallery.bounds.max);
    return gallery;
}

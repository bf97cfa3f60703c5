#include "workloads/generated.h"

#include "workloads/pieces.h"

#include <math.h>

enum { CITY_SIDE = 64, CITY_FACADES = 4 };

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

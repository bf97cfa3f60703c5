/* Shapes made of rectangles. */
#include "base/random.h"
#include "world/shapes/kinds.h"

#include <math.h>

/* `base` is the middle of the underside. `sides` is the part for the four walls. */
static void add_box(shape *s, hi_vec3 base, hi_vec3 size, const int32_t cuts[3], shape_part sides)
{
    const double left = base.x - size.x / 2;
    const double right = left + size.x;
    const double back = base.z - size.z / 2;
    const double front = back + size.z;
    const hi_vec3 up = {0, size.y, 0};
    const shape_face faces[] = {
        {{left, base.y, front}, {size.x, 0, 0}, up, cuts[0], cuts[1], sides},
        {{right, base.y, back}, {-size.x, 0, 0}, up, cuts[0], cuts[1], sides},
        {{right, base.y, front}, {0, 0, -size.z}, up, cuts[2], cuts[1], sides},
        {{left, base.y, back}, {0, 0, size.z}, up, cuts[2], cuts[1], sides},
        {{left, base.y + size.y, front},
         {size.x, 0, 0},
         {0, 0, -size.z},
         cuts[0],
         cuts[2],
         SHAPE_ACCENT},
        {{left, base.y, back}, {size.x, 0, 0}, {0, 0, size.z}, cuts[0], cuts[2], sides},
    };
    for (size_t i = 0; i < sizeof faces / sizeof *faces; i++) {
        shape_add_face(s, faces[i]);
    }
}

static hi_vec3 read_size(settings *from)
{
    double size[3] = {1, 1, 1};
    settings_lengths(from, "size", size, 3);
    return (hi_vec3){size[0], size[1], size[2]};
}

void shape_box(shape *s, settings *from)
{
    int32_t cuts[3] = {1, 1, 1};
    settings_counts(from, "divisions", cuts, 3, SHAPE_MAX_DIVISIONS);
    add_box(s, (hi_vec3){0}, read_size(from), cuts, SHAPE_MAIN);
}

static shape_face read_sheet(settings *from)
{
    double size[2] = {1, 1};
    int32_t cuts[2] = {1, 1};
    settings_lengths(from, "size", size, 2);
    settings_counts(from, "divisions", cuts, 2, SHAPE_MAX_DIVISIONS);
    return (shape_face){{-size[0] / 2, -size[1] / 2, 0},
                        {size[0], 0, 0},
                        {0, size[1], 0},
                        cuts[0],
                        cuts[1],
                        SHAPE_MAIN};
}

void shape_plane(shape *s, settings *from)
{
    shape_face face = read_sheet(from);
    face.corner = (hi_vec3){face.corner.x, 0, -face.corner.y};
    face.up = (hi_vec3){0, 0, -face.up.y};
    shape_add_face(s, face);
}

void shape_card(shape *s, settings *from)
{
    const shape_face face = read_sheet(from);
    shape_add_face(s, face);
    for (size_t i = 0; i < s->vertex_count; i++) {
        s->vertices[i].u = s->vertices[i].u / face.right.x + 0.5;
        s->vertices[i].v = s->vertices[i].v / face.up.y + 0.5;
    }
}

static const int32_t UNCUT[3] = {1, 1, 1};

static void add_rooftop(shape *s, hi_vec3 roof, hi_vec3 size, random_state *random)
{
    const double across = fmin(size.x, size.z);
    hi_vec3 hut = roof;
    hut.x += size.x * random_real(random, -0.2, 0.2);
    hut.z += size.z * random_real(random, -0.2, 0.2);
    const double hut_height = across * random_real(random, 0.1, 0.25);
    add_box(s, hut, (hi_vec3){size.x * 0.4, hut_height, size.z * 0.3}, UNCUT, SHAPE_ACCENT);
}

/* Sizes are whole numbers of `bay`, so that the edges of walls never cut through a window. */
static double in_bays(double length, double bay)
{
    return fmax(1, floor(length / bay + 0.5)) * bay;
}

void shape_tower(shape *s, settings *from)
{
    hi_vec3 size = read_size(from);
    const int32_t tiers = settings_int(from, "tiers", 1, 1, 16);
    const double bay = settings_length(from, "bay", size.x / 8);
    const double spire = settings_number(from, "spire", 0, 0, SETTINGS_HUGE);
    random_state random = {from->seed};
    hi_vec3 base = {0};
    double height_left = size.y;
    for (int32_t i = 0; i < tiers; i++) {
        const double share = i + 1 < tiers ? random_real(&random, 0.4, 0.65) : 1;
        const double shrink = i > 0 ? random_real(&random, 0.68, 0.85) : 1;
        size = (hi_vec3){in_bays(size.x * shrink, 2 * bay), in_bays(height_left * share, bay),
                         in_bays(size.z * shrink, 2 * bay)};
        add_box(s, base, size, (const int32_t[]){1, i == 0 ? 3 : 1, 1}, SHAPE_MAIN);
        base.y += size.y;
        height_left -= size.y;
    }
    add_rooftop(s, base, size, &random);
    if (spire > 0) {
        add_box(s, base, (hi_vec3){bay / 3, spire, bay / 3}, UNCUT, SHAPE_ACCENT);
    }
    /* Each tower starts at another window of the texture. */
    const double shift = bay * random_int(&random, 0, 63);
    const double lift = bay * random_int(&random, 0, 63);
    for (size_t i = 0; i < s->vertex_count; i++) {
        s->vertices[i].u += shift + (s->vertices[i].normal.x != 0 ? 11 * bay : 0);
        s->vertices[i].v += lift;
    }
}

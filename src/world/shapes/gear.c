/* A toothed wheel with spokes, lying flat round the y axis. */
#include "world/shapes/kinds.h"

enum { TOOTH_CORNERS = 4, SPOKE_SIDES = 6 };

typedef struct gear {
    double radius, hole, thickness, tooth_height;
    int32_t teeth, spokes;
    int32_t index; /* Of the flank or spoke being added. */
    double side;   /* Of the face being added: 1 above, -1 below. */
} gear;

static hi_vec3 outward(double angle)
{
    return (hi_vec3){hi_sin(angle), 0, hi_cos(angle)};
}

/* A tooth is centred on +z, and is half as wide as the pitch where it crosses the radius. */
static hi_vec3 corner_direction(const gear *g, int32_t corner)
{
    static const double shares[TOOTH_CORNERS] = {-0.34, -0.14, 0.14, 0.34};
    const int32_t tooth = corner / TOOTH_CORNERS % g->teeth;
    return outward(360 * (tooth + shares[corner % TOOTH_CORNERS]) / g->teeth);
}

static hi_vec3 corner_at(const gear *g, int32_t corner)
{
    const bool is_tip = corner % TOOTH_CORNERS == 1 || corner % TOOTH_CORNERS == 2;
    return hi_vec3_scale(corner_direction(g, corner),
                         g->radius + (is_tip ? 0.5 : -0.5) * g->tooth_height);
}

static shape_vertex vertex_at(hi_vec3 point, double y, hi_vec3 normal)
{
    return (shape_vertex){{point.x, y, point.z}, normal, point.x, point.z, PAINT_WHITE};
}

static shape_vertex flank_vertex(const void *context, int32_t column, int32_t row)
{
    const gear *g = context;
    return vertex_at(corner_at(g, g->index + column), (row - 0.5) * g->thickness, (hi_vec3){0});
}

/* The normals are those of a slight dome: a flat face of metal would reflect one flat colour. */
static shape_vertex face_vertex(const void *context, int32_t column, int32_t row)
{
    const gear *g = context;
    const bool is_outer = (row == 0) == (g->side > 0);
    const hi_vec3 out = corner_direction(g, column);
    const hi_vec3 lean = hi_vec3_scale(out, is_outer ? 0.25 : -0.25);
    return vertex_at(is_outer ? corner_at(g, column) : hi_vec3_scale(out, g->hole),
                     g->side * g->thickness / 2, hi_vec3_unit((hi_vec3){lean.x, g->side, lean.z}));
}

static shape_vertex bore_vertex(const void *context, int32_t column, int32_t row)
{
    const gear *g = context;
    return vertex_at(hi_vec3_scale(corner_direction(g, column), g->hole),
                     (0.5 - row) * g->thickness, (hi_vec3){0});
}

/* Tapers from the axis into the rim. */
static shape_vertex spoke_vertex(const void *context, int32_t column, int32_t row)
{
    const gear *g = context;
    const double bearing = 360.0 * g->index / g->spokes;
    const hi_vec3 section = outward(360.0 * (column % SPOKE_SIDES) / SPOKE_SIDES + 30);
    const double width = g->radius * (row == 0 ? 0.1 : 0.05);
    const hi_vec3 point = hi_vec3_add(hi_vec3_scale(outward(bearing), row * g->hole * 1.02),
                                      hi_vec3_scale(outward(bearing + 90), section.x * width));
    return vertex_at(point, -section.z * g->thickness / 2, (hi_vec3){0});
}

void shape_gear(shape *s, settings *from)
{
    gear g = {.radius = settings_length(from, "radius", 1),
              .teeth = settings_int(from, "teeth", 32, 8, 1024),
              .spokes = settings_int(from, "spokes", 6, 0, 64)};
    g.thickness = settings_length(from, "depth", g.radius / 10);
    g.tooth_height = 4 * g.radius / g.teeth;
    const double root = g.radius - g.tooth_height / 2;
    g.hole = settings_number(from, "hole", 0.82 * root, 0, root);
    const int32_t corners = TOOTH_CORNERS * g.teeth;
    for (g.index = 0; g.index < corners; g.index++) {
        shape_add_grid(s, (shape_grid){1, 1, false, false, SHAPE_MAIN, flank_vertex, &g});
    }
    for (int32_t side = -1; side <= 1; side += 2) {
        g.side = side;
        shape_add_grid(s, (shape_grid){corners, 1, true, false, SHAPE_MAIN, face_vertex, &g});
    }
    shape_add_grid(s, (shape_grid){corners, 1, true, false, SHAPE_MAIN, bore_vertex, &g});
    for (g.index = 0; g.index < g.spokes && g.hole > 0; g.index++) {
        shape_add_grid(s,
                       (shape_grid){SPOKE_SIDES, 1, true, false, SHAPE_ACCENT, spoke_vertex, &g});
    }
}

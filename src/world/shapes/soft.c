/* Cloth and trees. */
#include "base/random.h"
#include "world/shapes/kinds.h"

#include <math.h>
#include <stdlib.h>

enum { CLOTH_COLUMNS = 24, CLOTH_ROWS = 12, TRUNK_SIDES = 5 };

typedef struct cloth {
    double size[2], folds, depth, phase, reach;
} cloth;

static shape_vertex cloth_vertex(const void *context, int32_t column, int32_t row)
{
    const cloth *c = context;
    const double u = (double)column / CLOTH_COLUMNS;
    const double drop = 1 - (double)row / CLOTH_ROWS;
    const double fold = hi_sin(360 * c->folds * u + 70 * drop + c->phase) * sqrt(drop);
    return (shape_vertex){.position = {(u - 0.5) * c->size[0], -drop * c->size[1], fold * c->depth},
                          .u = u,
                          .v = drop,
                          .color = paint_shade(PAINT_WHITE, 0.88 + 0.12 * fold)};
}

/* How far a morph target moves a point out of the cloth's plane. The top edge is held. */
static double billow(const cloth *c, size_t target, double u, double drop)
{
    static const struct {
        double share, turns_down, turns_across;
    } waves[WAVE_TARGETS / 2] = {{0.75, 0.8, 0.3}, {0.25, 1.7, -0.8}};
    const size_t kind = target / 2;
    const double angle = 360 * (waves[kind].turns_down * drop + waves[kind].turns_across * u);
    return c->reach * waves[kind].share * drop * (target % 2 == 0 ? hi_cos(angle) : hi_sin(angle));
}

/* The slopes of a sheet add up, and its normal is (-slope x, -slope y, 1) times the normal's z. */
static void fill_target(shape *s, const cloth *c, size_t target)
{
    const double step = 1e-3;
    float *position = shape_wave_shifts(s, target, false);
    float *normal = shape_wave_shifts(s, target, true);
    for (size_t i = 0; i < s->vertex_count; i++) {
        const shape_vertex *v = &s->vertices[i];
        const double here = billow(c, target, v->u, v->v);
        const double across = (billow(c, target, v->u + step, v->v) - here) / (step * c->size[0]);
        const double down = (billow(c, target, v->u, v->v + step) - here) / (step * c->size[1]);
        /* A little to the side as well, or it would barely show from the front. */
        position[3 * i] = (float)(0.4 * billow(c, target, 0.5, v->v));
        position[3 * i + 2] = (float)here;
        normal[3 * i] = (float)(-across * v->normal.z);
        normal[3 * i + 1] = (float)(down * v->normal.z);
    }
}

static void add_wave(shape *s, settings *from, const cloth *c)
{
    s->wave.period = settings_length(from, "period", 4);
    if (from->failed || c->reach == 0) {
        return;
    }
    s->wave.shifts = calloc(s->vertex_count * WAVE_TARGETS, 6 * sizeof(float));
    if (s->wave.shifts == NULL) {
        settings_fail(from, NULL, "out of memory");
        return;
    }
    for (size_t target = 0; target < WAVE_TARGETS; target++) {
        fill_target(s, c, target);
    }
}

void shape_cloth(shape *s, settings *from)
{
    cloth c = {.size = {1, 2},
               .folds = settings_number(from, "folds", 2.5, 0, 6),
               .reach = settings_number(from, "wave", 0, 0, SETTINGS_HUGE),
               .phase = 360 * noise_cell(from->seed, 0, 0)};
    settings_lengths(from, "size", c.size, 2);
    c.depth = settings_real(from, "depth", c.size[0] / 16);
    shape_add_grid(
        s, (shape_grid){CLOTH_COLUMNS, CLOTH_ROWS, false, false, SHAPE_MAIN, cloth_vertex, &c});
    add_wave(s, from, &c);
}

typedef struct tree {
    double height, radius, trunk, taper;
    hi_vec3 centre, right, up; /* Of the card being added. */
} tree;

static shape_vertex trunk_vertex(const void *context, int32_t column, int32_t row)
{
    const tree *t = context;
    const double angle = 360.0 * (column % TRUNK_SIDES) / TRUNK_SIDES;
    const double radius = t->radius * (row == 0 ? 0.09 : 0.03);
    const double y = row == 0 ? -0.05 * t->height : mix(t->trunk, t->height, 0.5);
    return (shape_vertex){.position = {radius * hi_sin(angle), y, radius * hi_cos(angle)},
                          .u = (double)column / TRUNK_SIDES,
                          .v = -row,
                          .color = PAINT_WHITE};
}

/* Cards take the normal of the crown as a whole, which hides that they are flat. */
static shape_vertex leaf_vertex(const void *context, int32_t column, int32_t row)
{
    const tree *t = context;
    const hi_vec3 position =
        hi_vec3_add(t->centre, hi_vec3_add(hi_vec3_scale(t->right, 2 * column - 1),
                                           hi_vec3_scale(t->up, 2 * row - 1)));
    const double level = saturate((position.y - t->trunk) / (t->height - t->trunk));
    return (shape_vertex){
        position, hi_vec3_unit((hi_vec3){position.x, t->radius * (0.2 + level), position.z}),
        column, 1 - row, paint_shade(PAINT_WHITE, mix(0.55, 1, level))};
}

static void place_card(tree *t, double level, double angle, random_state *random)
{
    const double outline = mix(sqrt(level * (1 - level)) * 2, 1.05 - level, t->taper);
    const double reach = t->radius * outline * random_real(random, 0.35, 0.65);
    const double half = t->radius * (0.3 + 0.35 * outline);
    const double facing = angle + random_real(random, -60, 60);
    const double lean = random_real(random, -10, 60);
    t->centre =
        (hi_vec3){reach * hi_sin(angle), mix(t->trunk, t->height, level), reach * hi_cos(angle)};
    t->right = (hi_vec3){half * hi_cos(facing), 0, -half * hi_sin(facing)};
    t->up = hi_vec3_scale(
        (hi_vec3){-hi_sin(lean) * hi_sin(facing), hi_cos(lean), -hi_sin(lean) * hi_cos(facing)},
        half);
}

void shape_tree(shape *s, settings *from)
{
    tree t = {.height = settings_length(from, "height", 6),
              .radius = settings_length(from, "radius", 2),
              .taper = settings_number(from, "taper", 0, 0, 1)};
    t.trunk = t.height * settings_number(from, "trunk", 0.3, 0, 0.9);
    const int32_t cards = settings_int(from, "cards", 16, 1, 4096);
    random_state random = {from->seed};
    shape_add_grid(s, (shape_grid){TRUNK_SIDES, 1, true, false, SHAPE_ACCENT, trunk_vertex, &t});
    for (int32_t i = 0; i < cards; i++) {
        place_card(&t, (i + 0.5) / cards, 137.5 * i, &random);
        shape_add_grid(s, (shape_grid){1, 1, false, false, SHAPE_MAIN, leaf_vertex, &t});
    }
}

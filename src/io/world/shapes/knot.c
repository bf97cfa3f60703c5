/* A tube along a torus knot. It may coil round the knot's line, as one strand of a rope. */
#include "io/world/shapes/kinds.h"

#include <stdlib.h>

typedef struct tube_frame {
    hi_vec3 centre, out, side;
} tube_frame;

typedef struct knot {
    int32_t windings[2]; /* Round the axis, and through the hole. */
    double radius, swing, tube;
    double coil, coil_phase, rib_depth;
    int32_t coil_turns, ribs, segments, sides;
    tube_frame *frames; /* For each segment. */
    hi_vec3 *section;   /* For each side: along `out`, along `side`, and the brightness. */
} knot;

static const double TANGENT_STEP = 1e-5;

/* `t` runs from 0 to 1. `out` points away from the circle inside the torus. */
static tube_frame on_torus(const knot *k, double t)
{
    const double round = 360 * t * k->windings[0];
    const double through = 360 * t * k->windings[1];
    const hi_vec3 radial = {hi_sin(round), 0, hi_cos(round)};
    hi_vec3 out = hi_vec3_scale(radial, hi_cos(through));
    out.y = hi_sin(through);
    return (tube_frame){
        .centre = hi_vec3_add(hi_vec3_scale(radial, k->radius), hi_vec3_scale(out, k->swing)),
        .out = out};
}

static tube_frame squared_up(tube_frame frame, hi_vec3 ahead)
{
    const hi_vec3 tangent = hi_vec3_unit(hi_vec3_sub(ahead, frame.centre));
    frame.side = hi_vec3_unit(hi_vec3_cross(tangent, frame.out));
    frame.out = hi_vec3_cross(frame.side, tangent);
    return frame;
}

static hi_vec3 in_frame(tube_frame frame, double out, double side)
{
    return hi_vec3_add(hi_vec3_scale(frame.out, out), hi_vec3_scale(frame.side, side));
}

static tube_frame on_strand(const knot *k, double t)
{
    const tube_frame core = squared_up(on_torus(k, t), on_torus(k, t + TANGENT_STEP).centre);
    const double angle = 360 * t * k->coil_turns + k->coil_phase;
    const hi_vec3 out = in_frame(core, hi_cos(angle), hi_sin(angle));
    return (tube_frame){.centre = hi_vec3_add(core.centre, hi_vec3_scale(out, k->coil)),
                        .out = out};
}

static shape_vertex knot_vertex(const void *context, int32_t column, int32_t row)
{
    const knot *k = context;
    const tube_frame frame = k->frames[row % k->segments];
    const hi_vec3 point = k->section[column % k->sides];
    return (shape_vertex){.position = hi_vec3_add(frame.centre, in_frame(frame, point.x, point.y)),
                          .u = (double)column / k->sides,
                          .v = (double)row / k->segments,
                          .color = paint_shade(PAINT_WHITE, point.z)};
}

static void trace(knot *k)
{
    for (int32_t i = 0; i < k->segments; i++) {
        const double t = (double)i / k->segments;
        k->frames[i] = squared_up(on_strand(k, t), on_strand(k, t + TANGENT_STEP).centre);
    }
    for (int32_t i = 0; i < k->sides; i++) {
        const double angle = 360.0 * i / k->sides;
        const double groove = (1 - hi_cos(angle * k->ribs)) / 2;
        const double radius = k->tube * (1 - k->rib_depth * groove);
        /* Little light reaches the side of a strand that faces the others. */
        const double open = k->coil > 0 ? mix(0.3, 1, ease(-0.7, 0.7, hi_cos(angle))) : 1;
        k->section[i] =
            (hi_vec3){radius * hi_cos(angle), radius * hi_sin(angle), open * (1 - 0.2 * groove)};
    }
}

void shape_knot(shape *s, settings *from)
{
    knot k = {.windings = {2, 3},
              .radius = settings_length(from, "radius", 1),
              .swing = settings_length(from, "swing", 0.45),
              .tube = settings_length(from, "tube", 0.15),
              .coil = settings_number(from, "coil", 0, 0, SETTINGS_HUGE),
              .coil_phase = settings_real(from, "coil-phase", 0),
              .coil_turns = settings_int(from, "coil-turns", 0, -1024, 1024),
              .ribs = settings_int(from, "ribs", 0, 0, 1024),
              .rib_depth = settings_number(from, "rib-depth", 0.1, 0, 1),
              .segments = settings_int(from, "segments", 256, 3, SHAPE_MAX_DIVISIONS),
              .sides = settings_int(from, "sides", 16, 3, SHAPE_MAX_DIVISIONS)};
    settings_counts(from, "windings", k.windings, 2, 64);
    k.frames = calloc((size_t)k.segments, sizeof *k.frames);
    k.section = calloc((size_t)k.sides, sizeof *k.section);
    if (k.frames != NULL && k.section != NULL) {
        trace(&k);
        shape_add_grid(s,
                       (shape_grid){k.sides, k.segments, true, true, SHAPE_MAIN, knot_vertex, &k});
    } else {
        settings_fail(from, NULL, "out of memory");
    }
    free(k.frames);
    free(k.section);
}

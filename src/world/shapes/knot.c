/* A tube along a torus knot. It may coil round the knot's line, as one strand of a rope. */
#include "world/shapes/kinds.h"

#include <stdlib.h>

typedef struct tube_frame {
    hi_vec3 centre, out, side;
    double distance; /* Along the line. */
} tube_frame;

typedef struct knot {
    int32_t windings[2]; /* Round the axis, and through the hole. */
    double radius, swing, rise, loop, tube;
    double coil, coil_phase, rib_depth;
    int32_t coil_turns, ribs, segments, sides;
    tube_frame *frames; /* For each segment. */
    hi_vec3 *section;   /* For each side: along `out`, along `side`, and the brightness. */
} knot;

static hi_vec3 on_torus(const knot *k, int32_t segment)
{
    const double round = 360.0 * segment * k->windings[0] / k->segments;
    const double through = 360.0 * segment * k->windings[1] / k->segments;
    const double reach = k->radius + k->swing * hi_cos(through);
    const hi_vec3 point = {reach * hi_sin(round), k->rise * hi_sin(through), reach * hi_cos(round)};
    if (k->loop == 0) {
        return point;
    }
    /* Lagging on the way in and leading on the way out rounds off the bend nearest the axis. */
    const double lag = k->loop * k->swing * hi_sin(through);
    return hi_vec3_sub(point, (hi_vec3){lag * hi_cos(round), 0, -lag * hi_sin(round)});
}

/* Gives frame `index` the axes across the line that are nearest to having `out` for the first. */
static void square_up(const knot *k, int32_t index, hi_vec3 out)
{
    tube_frame *frame = &k->frames[index];
    const hi_vec3 ahead = k->frames[(index + 1) % k->segments].centre;
    const hi_vec3 behind = k->frames[(index + k->segments - 1) % k->segments].centre;
    const hi_vec3 tangent = hi_vec3_unit(hi_vec3_sub(ahead, behind));
    frame->side = hi_vec3_unit(hi_vec3_cross(tangent, out));
    frame->out = hi_vec3_cross(frame->side, tangent);
}

static hi_vec3 in_frame(tube_frame frame, double out, double side)
{
    return hi_vec3_add(hi_vec3_scale(frame.out, out), hi_vec3_scale(frame.side, side));
}

/* Carries one frame along the knot's line without twisting it. Returns the line's length. */
static double trace_core(const knot *k)
{
    for (int32_t i = 0; i < k->segments; i++) {
        k->frames[i].centre = on_torus(k, i);
    }
    double length = 0;
    for (int32_t i = 0; i < k->segments; i++) {
        square_up(k, i, i > 0 ? k->frames[i - 1].out : (hi_vec3){0, 0, 1});
        k->frames[i].distance = length;
        length += hi_vec3_length(
            hi_vec3_sub(k->frames[(i + 1) % k->segments].centre, k->frames[i].centre));
    }
    return length;
}

/* The carried frame comes back turned. Spreading that angle and the coil's turns evenly by length
 * closes the strand without a kink. */
static void trace_strand(const knot *k)
{
    const double length = trace_core(k);
    const tube_frame last = k->frames[k->segments - 1];
    const hi_vec3 start = k->frames[0].out;
    const double twist = 360.0 * k->coil_turns +
                         hi_atan2(hi_vec3_dot(start, last.side), hi_vec3_dot(start, last.out));
    for (int32_t i = 0; i < k->segments; i++) {
        tube_frame *frame = &k->frames[i];
        const double angle = k->coil_phase + (length > 0 ? twist * frame->distance / length : 0);
        frame->out = in_frame(*frame, hi_cos(angle), hi_sin(angle));
        frame->centre = hi_vec3_add(frame->centre, hi_vec3_scale(frame->out, k->coil));
    }
    for (int32_t i = 0; i < k->segments; i++) {
        square_up(k, i, k->frames[i].out);
    }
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

static void trace_section(const knot *k)
{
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
              .loop = settings_number(from, "loop", 0, 0, 1),
              .ribs = settings_int(from, "ribs", 0, 0, 1024),
              .rib_depth = settings_number(from, "rib-depth", 0.1, 0, 1),
              .segments = settings_int(from, "segments", 256, 3, SHAPE_MAX_DIVISIONS),
              .sides = settings_int(from, "sides", 16, 3, SHAPE_MAX_DIVISIONS)};
    k.rise = settings_length(from, "rise", k.swing);
    settings_counts(from, "windings", k.windings, 2, 64);
    k.frames = calloc((size_t)k.segments, sizeof *k.frames);
    k.section = calloc((size_t)k.sides, sizeof *k.section);
    if (k.frames != NULL && k.section != NULL) {
        trace_strand(&k);
        trace_section(&k);
        shape_add_grid(s,
                       (shape_grid){k.sides, k.segments, true, true, SHAPE_MAIN, knot_vertex, &k});
    } else {
        settings_fail(from, NULL, "out of memory");
    }
    free(k.frames);
    free(k.section);
}

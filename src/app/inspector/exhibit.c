#include "app/inspector/exhibit.h"

#include "app/inspector/stages.h"

#include <math.h>

/* Degrees by which the film turns toward an observer who stands to its side. */
static const double film_turn = 48;
/* Of the distance from the origin to the centred volume's farthest corner. */
static const double canonical_size = 0.5, farthest_origin = 1.25;
/* Of a frustum's depth. Drawn any deeper, the canonical one would be hard to tell from a wide one.
 */
static const double canonical_depth = 0.7;

static hi_vec3 map_point(hi_mat4 matrix, hi_vec3 point)
{
    const hi_vec4 p = hi_mat4_apply(matrix, (hi_vec4){point.x, point.y, point.z, 1});
    return (hi_vec3){p.x / p.w, p.y / p.w, p.z / p.w};
}

/* Only for matrices that are known to have an inverse. */
static hi_mat4 inverted(hi_mat4 matrix)
{
    hi_mat4 inverse = hi_mat4_identity();
    hi_mat4_invert(matrix, &inverse);
    return inverse;
}

static hi_vec3 column_of(const hi_mat4 *matrix, size_t column)
{
    return (hi_vec3){matrix->m[0][column], matrix->m[1][column], matrix->m[2][column]};
}

/* Carries the volume's corners from camera space through a mapping. */
static void map_corners(const hi_view *view, hi_mat4 mapping, hi_vec3 corners[CORNER_COUNT])
{
    const hi_mat4 clip_to_camera = inverted(stage_mapping(view, INSPECTOR_UNHINGE));
    for (uint32_t i = 0; i < CORNER_COUNT; i++) {
        const hi_vec3 ndc = {(i & CORNER_RIGHT) != 0 ? 1 : -1, (i & CORNER_TOP) != 0 ? 1 : -1,
                             (i & CORNER_FAR) != 0 ? 1 : 0};
        corners[i] = map_point(mapping, map_point(clip_to_camera, ndc));
    }
}

static double farthest_corner(const hi_vec3 corners[CORNER_COUNT], hi_vec3 from)
{
    double farthest = 0;
    for (size_t i = 0; i < CORNER_COUNT; i++) {
        farthest = fmax(farthest, hi_vec3_length(hi_vec3_sub(corners[i], from)));
    }
    return farthest;
}

/* The nearest number that is good to read on an axis. */
static double round_number(double value)
{
    static const double steps[] = {1.5, 2, 2.5, 3, 4, 5, 6, 8, 10};
    double decade = 1, best = 1;
    for (int32_t i = 0; i < 300 && (value < decade || value >= 10 * decade); i++) {
        decade = value < decade ? decade / 10 : decade * 10;
    }
    for (size_t i = 0; i < sizeof steps / sizeof *steps; i++) {
        best = fabs(steps[i] - value / decade) < fabs(best - value / decade) ? steps[i] : best;
    }
    return best * decade;
}

hi_vec3 exhibit_upright(hi_vec3 up)
{
    return hi_vec3_length(up) == 0 ? (hi_vec3){0, 1, 0} : hi_vec3_unit(up);
}

static hi_mat4 level_for(hi_vec3 upright)
{
    const hi_vec3 axis = hi_vec3_cross((hi_vec3){0, 1, 0}, upright);
    const double sine = hi_vec3_length(axis);
    return hi_mat4_rotation(sine > 0 ? axis : (hi_vec3){0, 0, 1}, hi_atan2(sine, upright.y));
}

gallery gallery_for(const hi_view *studied, hi_vec3 up)
{
    hi_vec3 corners[CORNER_COUNT];
    map_corners(studied, stage_mapping(studied, INSPECTOR_SHEAR), corners);
    const double extent = farthest_corner(corners, (hi_vec3){0});
    const double depth = -corners[CORNER_FAR].z;
    const double deepest = studied->parallel ? extent : canonical_depth * depth;
    const hi_vec3 move = column_of(&studied->factors[HI_FACTOR_TRANSLATE], 3);
    const double excess = fmax(0, hi_vec3_length(move) - farthest_origin * extent);
    return (gallery){.studied = studied,
                     .level = level_for(exhibit_upright(up)),
                     .origin = hi_vec3_scale(hi_vec3_unit(move), -excess),
                     .depth = depth,
                     .unit =
                         round_number(fmin(canonical_size * extent, fmax(deepest, extent / 4)))};
}

void gallery_face(gallery *room, hi_vec3 observer, double position)
{
    const hi_vec3 toward = hi_vec3_unit(hi_vec3_sub(observer, room->origin));
    room->turn = film_turn * hi_vec3_dot(toward, column_of(&room->level, 0)) *
                 stage_progress(position, INSPECTOR_PROJECT);
}

static tripod tripod_of(hi_mat4 frame)
{
    tripod result = {.origin = column_of(&frame, 3)};
    for (size_t i = 0; i < 3; i++) {
        result.axes[i] = hi_vec3_unit(column_of(&frame, i));
    }
    return result;
}

/* From a stage's space into the world. The camera's up ends as y, so in a world that has another
 * vertical the axes turn with the rotation, lest the picture end on its side. */
static hi_mat4 stand_at(const gallery *room, double position, double zoom)
{
    const hi_mat4 place = hi_mat4_translation(
        hi_vec3_scale(room->origin, stage_progress(position, INSPECTOR_TRANSLATE)));
    const hi_mat4 attitude =
        hi_mat4_mul(stage_partial_rotation(room->level, stage_progress(position, INSPECTOR_ROTATE)),
                    hi_mat4_rotation((hi_vec3){0, 1, 0}, room->turn));
    return hi_mat4_mul(place, hi_mat4_mul(attitude, hi_mat4_scaling((hi_vec3){zoom, zoom, zoom})));
}

exhibit exhibit_at(const gallery *room, double position)
{
    const hi_view *view = room->studied;
    exhibit shown = {
        .position = position,
        .zoom = stage_partial_factor(room->unit, stage_progress(position, INSPECTOR_SCALE)),
        .has_apex = !view->parallel && stage_progress(position, INSPECTOR_UNHINGE) == 0,
        .is_film = stage_progress(position, INSPECTOR_PROJECT) > 0.9,
    };
    const hi_mat4 stand = stand_at(room, position, shown.zoom);
    const hi_mat4 oriented = hi_mat4_mul(stand, stage_orientation(view, position));
    const hi_mat4 to_world = inverted(stage_orientation(view, INSPECTOR_ROTATE));
    const hi_mat4 camera = position < INSPECTOR_ROTATE ? hi_mat4_mul(oriented, to_world) : stand;
    const hi_mat4 mapping = hi_mat4_mul(camera, stage_drawn_mapping(view, position));
    shown.deform = hi_mat4_mul(mapping, stage_orientation(view, INSPECTOR_ROTATE));
    map_corners(view, mapping, shown.corners);
    shown.camera = tripod_of(camera);
    shown.space = tripod_of(stand);
    shown.space.origin = room->origin;
    const hi_mat4 uncenter = inverted(view->factors[HI_FACTOR_CENTER]);
    shown.apex = shown.has_apex ? map_point(mapping, column_of(&uncenter, 3)) : shown.camera.origin;
    shown.radius = fmax(1.1 * farthest_corner(shown.corners, room->origin), 2 * room->unit);
    return shown;
}

hi_vec3 exhibit_face_center(const exhibit *shown, bool far)
{
    const hi_vec3 *face = shown->corners + (far ? CORNER_FAR : 0);
    return hi_vec3_lerp(face[0], face[CORNER_RIGHT | CORNER_TOP], 0.5);
}

hi_vec3 tripod_point(const tripod *frame, hi_vec3 coordinates)
{
    const hi_vec3 across = hi_vec3_add(hi_vec3_scale(frame->axes[0], coordinates.x),
                                       hi_vec3_scale(frame->axes[1], coordinates.y));
    return hi_vec3_add(hi_vec3_add(frame->origin, across),
                       hi_vec3_scale(frame->axes[2], coordinates.z));
}

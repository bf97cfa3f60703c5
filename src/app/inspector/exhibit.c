#include "app/inspector/exhibit.h"

#include "app/inspector/stages.h"

#include <math.h>

/* Degrees by which the film turns toward the default observer as it flattens. */
static const double film_turn = 35;

/* In camera space, under some stage's mapping. */
typedef struct outline {
    hi_vec3 corners[CORNER_COUNT];
    hi_vec3 eye, center;
    double radius;
} outline;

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

static hi_vec3 row_of(const hi_mat4 *matrix, size_t row)
{
    return (hi_vec3){matrix->m[row][0], matrix->m[row][1], matrix->m[row][2]};
}

static hi_vec3 column_of(const hi_mat4 *matrix, size_t column)
{
    return (hi_vec3){matrix->m[0][column], matrix->m[1][column], matrix->m[2][column]};
}

/* The eye counts toward the sphere with that weight, unless it stands so far off that the volume
 * would shrink to a speck. */
static void enclose(outline *shape, double eye_weight)
{
    hi_box box = hi_box_empty();
    for (size_t i = 0; i < CORNER_COUNT; i++) {
        box = hi_box_include(box, shape->corners[i]);
    }
    const hi_vec3 middle = hi_vec3_lerp(box.min, box.max, 0.5);
    const double reach = 2 * hi_vec3_length(hi_vec3_sub(box.max, box.min));
    const double distance = hi_vec3_length(hi_vec3_sub(shape->eye, middle));
    const hi_vec3 eye = hi_vec3_lerp(middle, shape->eye, eye_weight * fmin(1, reach / distance));
    box = hi_box_include(box, eye);
    shape->center = hi_vec3_lerp(box.min, box.max, 0.5);
    shape->radius = hi_vec3_length(hi_vec3_sub(box.max, box.min)) / 2;
}

static outline outline_at(const hi_view *view, double position)
{
    const hi_mat4 clip_to_camera = inverted(stage_mapping(view, INSPECTOR_UNHINGE));
    const hi_mat4 mapping = stage_drawn_mapping(view, position);
    outline shape;
    for (uint32_t i = 0; i < CORNER_COUNT; i++) {
        const hi_vec3 ndc = {(i & CORNER_RIGHT) != 0 ? 1 : -1, (i & CORNER_TOP) != 0 ? 1 : -1,
                             (i & CORNER_FAR) != 0 ? 1 : 0};
        shape.corners[i] = map_point(mapping, map_point(clip_to_camera, ndc));
    }
    /* Unhinging sends the apex to infinity, so it is followed no further than the scale. */
    const hi_mat4 uncenter = inverted(view->factors[HI_FACTOR_CENTER]);
    const hi_vec3 eye = view->parallel ? (hi_vec3){0} : column_of(&uncenter, 3);
    shape.eye = map_point(stage_mapping(view, fmin(position, INSPECTOR_SCALE)), eye);
    enclose(&shape,
            1 - stage_progress(position, view->parallel ? INSPECTOR_SHEAR : INSPECTOR_UNHINGE));
    return shape;
}

hi_vec3 exhibit_upright(hi_vec3 up)
{
    return hi_vec3_length(up) == 0 ? (hi_vec3){0, 1, 0} : hi_vec3_unit(up);
}

hi_mat4 exhibit_level_frame(const hi_view *studied, hi_vec3 upright)
{
    const hi_mat4 *rotation = &studied->factors[HI_FACTOR_ROTATE];
    hi_vec3 right = hi_vec3_cross(upright, row_of(rotation, 2));
    if (hi_vec3_length(right) < 1e-6) {
        right = row_of(rotation, 0);
    }
    const hi_vec3 w = hi_vec3_unit(hi_vec3_cross(right, upright));
    const hi_vec3 u = hi_vec3_cross(upright, w);
    return (hi_mat4){{{u.x, upright.x, w.x, 0},
                      {u.y, upright.y, w.y, 0},
                      {u.z, upright.z, w.z, 0},
                      {0, 0, 0, 1}}};
}

/* The observer follows the translation, but lags a little, so that the scene is seen to move. */
static hi_vec3 translation_lag(const hi_view *view, double position, double radius)
{
    const hi_vec3 offset = column_of(&view->factors[HI_FACTOR_TRANSLATE], 3);
    const double t = stage_progress(position, INSPECTOR_TRANSLATE);
    return hi_vec3_scale(hi_vec3_unit(offset),
                         t * (1 - t) * fmin(hi_vec3_length(offset), radius / 2));
}

/* Camera space onto the world's axes. Of the rotation the observer follows only the change of
 * heading, so that the volume is seen to level out but never turns end-on. */
static hi_mat4 attitude(const hi_view *view, hi_vec3 upright, double position)
{
    const hi_mat4 rotation = view->factors[HI_FACTOR_ROTATE];
    const hi_mat4 levelling = hi_mat4_mul(exhibit_level_frame(view, upright), rotation);
    const hi_mat4 levelled =
        stage_partial_rotation(levelling, stage_progress(position, INSPECTOR_ROTATE));
    const hi_mat4 presented = hi_mat4_rotation(
        (hi_vec3){0, 1, 0}, film_turn * stage_progress(position, INSPECTOR_PROJECT));
    return hi_mat4_mul(levelled, hi_mat4_mul(inverted(rotation), presented));
}

static tripod tripod_of(hi_mat4 frame)
{
    tripod result = {.origin = column_of(&frame, 3)};
    for (size_t i = 0; i < 3; i++) {
        result.axes[i] = hi_vec3_unit(column_of(&frame, i));
    }
    return result;
}

exhibit exhibit_at(const hi_view *studied, hi_vec3 upright, double position)
{
    const hi_mat4 to_camera = stage_orientation(studied, INSPECTOR_ROTATE);
    const outline original = outline_at(studied, INSPECTOR_WORLD);
    const outline shape = outline_at(studied, position);
    exhibit shown = {
        .position = position,
        .center = hi_mat4_point(inverted(to_camera), original.center),
        .radius = original.radius,
        .has_apex = !studied->parallel && stage_progress(position, INSPECTOR_UNHINGE) == 0,
        .is_film = stage_progress(position, INSPECTOR_PROJECT) > 0.9,
    };
    const double zoom = original.radius / shape.radius;
    const hi_mat4 resize = hi_mat4_mul(hi_mat4_scaling((hi_vec3){zoom, zoom, zoom}),
                                       hi_mat4_translation(hi_vec3_scale(shape.center, -1)));
    const hi_vec3 place =
        hi_vec3_add(shown.center, translation_lag(studied, position, shown.radius));
    const hi_mat4 stand = hi_mat4_mul(hi_mat4_translation(place),
                                      hi_mat4_mul(attitude(studied, upright, position), resize));

    shown.deform =
        hi_mat4_mul(hi_mat4_mul(stand, stage_drawn_mapping(studied, position)), to_camera);
    for (size_t i = 0; i < CORNER_COUNT; i++) {
        shown.corners[i] = hi_mat4_point(stand, shape.corners[i]);
    }
    shown.apex = hi_mat4_point(stand, shape.eye);
    shown.camera = tripod_of(stand);
    shown.space = tripod_of(
        hi_mat4_mul(stand, hi_mat4_mul(to_camera, inverted(stage_orientation(studied, position)))));
    return shown;
}

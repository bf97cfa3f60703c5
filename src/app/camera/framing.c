#include "app/camera/framing.h"

#include "renderer/proximity.h"

#include <math.h>

/* The share of the picture that a framed box may fill. */
#define FILL 0.92
/* Points reach the edge where a box's corners seldom do, and their shadow needs room. */
#define POINTS_FILL 0.86
#define CENTRING_ROUNDS 4
/* With 30 bits of depth, this still separates surfaces far / 100,000 apart at the far plane. */
#define LEAST_NEAR_OVER_FAR 1e-4
/* For a surface that is closer still. Depths at the far plane are then 1% apart. */
#define LAST_NEAR_OVER_FAR 1e-7

hi_vec3 box_centre(hi_box box)
{
    return hi_vec3_add(hi_vec3_scale(box.min, 0.5), hi_vec3_scale(box.max, 0.5));
}

double box_radius(hi_box box)
{
    return hi_vec3_length(hi_vec3_sub(box.max, box.min)) / 2;
}

hi_box box_or_default(hi_box box)
{
    const bool empty = box.min.x > box.max.x;
    if (!empty && box_radius(box) > 0)
        return box;
    const hi_vec3 centre = empty ? (hi_vec3){0, 0, 0} : box.min, one = {1, 1, 1};
    return (hi_box){hi_vec3_sub(centre, one), hi_vec3_add(centre, one)};
}

bool box_holds(hi_box box, hi_vec3 point)
{
    return point.x > box.min.x && point.x < box.max.x && point.y > box.min.y &&
           point.y < box.max.y && point.z > box.min.z && point.z < box.max.z;
}

/* A corner's place to the right of, above and beyond `origin`. */
static hi_vec3 corner_from(hi_box box, uint32_t index, hi_vec3 origin, const camera_axes *axes)
{
    const hi_vec3 corner = {index & 1 ? box.max.x : box.min.x, index & 2 ? box.max.y : box.min.y,
                            index & 4 ? box.max.z : box.min.z};
    const hi_vec3 offset = hi_vec3_sub(corner, origin);
    return (hi_vec3){hi_vec3_dot(offset, axes->right), hi_vec3_dot(offset, axes->up),
                     hi_vec3_dot(offset, axes->forward)};
}

static hi_vec3 direction_from(hi_vec3 upright, double right, double above)
{
    hi_view_desc front = {.eye = {0, 0, 1}, .near = 1, .far = 2};
    hi_preset_apply(HI_PRESET_FRONT, upright, &front, NULL);
    const camera_axes axes = camera_axes_of(&(camera){.eye = front.eye, .up = front.up});
    const hi_vec3 aside =
        hi_vec3_add(hi_vec3_scale(axes.right, right), hi_vec3_scale(axes.up, above));
    return hi_vec3_unit(hi_vec3_sub(axes.forward, aside));
}

hi_vec3 framing_direction(hi_vec3 upright)
{
    return direction_from(upright, 0.5, 0.35);
}

hi_vec3 portrait_direction(hi_vec3 upright)
{
    return direction_from(upright, -0.5, 0.4);
}

/* The half height of the smallest centred window of this shape that holds a point. */
static double half_height_for(double x, double y, double aspect)
{
    return fmax(fabs(x) / aspect, fabs(y)) / FILL;
}

void camera_back_off(camera *cam, hi_box box, double aspect)
{
    const camera_axes axes = camera_axes_of(cam);
    const double slope = hi_tan(cam->fov / 2), clearance = box_radius(box) / 4;
    double distance = clearance;
    for (uint32_t i = 0; i < 8; i++) {
        const hi_vec3 p = corner_from(box, i, cam->at, &axes);
        distance = fmax(distance, fmax(clearance, half_height_for(p.x, p.y, aspect) / slope) - p.z);
    }
    cam->eye = hi_vec3_sub(cam->at, hi_vec3_scale(axes.forward, distance));
}

void camera_frame(camera *cam, hi_box box, double aspect)
{
    const camera_axes axes = camera_axes_of(cam);
    cam->at = box_centre(box);
    cam->eye = hi_vec3_sub(cam->at, hi_vec3_scale(axes.forward, box_radius(box)));
    cam->has_window = false;
    camera_back_off(cam, box, aspect);
    const double shift_x = cam->oblique_ratio * hi_cos(cam->oblique_degrees);
    const double shift_y = cam->oblique_ratio * hi_sin(cam->oblique_degrees);
    cam->height = box_radius(box) / 8;
    for (uint32_t i = 0; i < 8; i++) {
        const hi_vec3 p = corner_from(box, i, cam->at, &axes);
        cam->height = fmax(cam->height,
                           2 * half_height_for(p.x + p.z * shift_x, p.y + p.z * shift_y, aspect));
    }
}

/* Points as a camera's axes measure them from `origin`, along one side of the picture. */
typedef struct spread {
    const hi_vec3 *points;
    size_t count;
    hi_vec3 origin, side, forward;
} spread;

static void place_in(const spread *seen, size_t index, double *aside, double *depth)
{
    const hi_vec3 offset = hi_vec3_sub(seen->points[index], seen->origin);
    *aside = hi_vec3_dot(offset, seen->side);
    *depth = hi_vec3_dot(offset, seen->forward);
}

/* How far back two planes of this slope meet, when they touch the points from both sides. */
static double distance_to_hold(const spread *seen, double slope, double clearance)
{
    double high = -INFINITY, low = -INFINITY, least = 0;
    for (size_t i = 0; i < seen->count; i++) {
        double aside, depth;
        place_in(seen, i, &aside, &depth);
        high = fmax(high, aside - slope * depth);
        low = fmax(low, -aside - slope * depth);
        least = fmax(least, clearance - depth);
    }
    return fmax((high + low) / (2 * slope), least);
}

/* The step aside that leaves equal margins, by Newton's method. */
static double shift_to_centre(const spread *seen, double distance)
{
    double shift = 0;
    for (int32_t round = 0; round < CENTRING_ROUNDS; round++) {
        double high = -INFINITY, low = INFINITY, high_depth = 1, low_depth = 1;
        for (size_t i = 0; i < seen->count; i++) {
            double aside, depth;
            place_in(seen, i, &aside, &depth);
            const double slope = (aside - shift) / (depth + distance);
            high_depth = slope > high ? depth + distance : high_depth;
            low_depth = slope < low ? depth + distance : low_depth;
            high = slope > high ? slope : high;
            low = slope < low ? slope : low;
        }
        shift += (high + low) / (1 / high_depth + 1 / low_depth);
    }
    return shift;
}

void camera_frame_points(camera *cam, const hi_vec3 *points, size_t count, hi_box box,
                         double aspect)
{
    const camera_axes axes = camera_axes_of(cam);
    const spread wide = {points, count, box_centre(box), axes.right, axes.forward};
    const spread tall = {points, count, box_centre(box), axes.up, axes.forward};
    const double slope = hi_tan(cam->fov / 2) * POINTS_FILL, clearance = box_radius(box) / 4;
    const double distance = fmax(fmax(distance_to_hold(&wide, slope * aspect, clearance),
                                      distance_to_hold(&tall, slope, clearance)),
                                 clearance);
    cam->at = hi_vec3_add(box_centre(box),
                          hi_vec3_add(hi_vec3_scale(axes.right, shift_to_centre(&wide, distance)),
                                      hi_vec3_scale(axes.up, shift_to_centre(&tall, distance))));
    cam->eye = hi_vec3_sub(cam->at, hi_vec3_scale(axes.forward, distance));
}

void camera_widen_depth(camera *cam, hi_box box, bool is_inside)
{
    const camera_axes axes = camera_axes_of(cam);
    const double margin = box_radius(box) / 64;
    double nearest = cam->near, farthest = cam->far;
    for (uint32_t i = 0; i < 8; i++) {
        const double depth = corner_from(box, i, cam->eye, &axes).z;
        nearest = fmin(nearest, depth - margin);
        farthest = fmax(farthest, depth + margin);
    }
    if (cam->fit_far)
        cam->far = farthest;
    if (cam->fit_near && !cam->parallel)
        cam->near = fmax(nearest, fmin(cam->near, cam->far * LEAST_NEAR_OVER_FAR));
    else if (cam->fit_near && !is_inside)
        cam->near = nearest;
}

void camera_fit_depth(camera *cam, hi_box box)
{
    const camera_axes axes = camera_axes_of(cam);
    const double margin = box_radius(box) / 64;
    double nearest = INFINITY, farthest = -INFINITY;
    for (uint32_t i = 0; i < 8; i++) {
        const double depth = corner_from(box, i, cam->eye, &axes).z;
        nearest = fmin(nearest, depth - margin);
        farthest = fmax(farthest, depth + margin);
    }
    /* A plane that is given wins, even if that leaves the box unseen. */
    if (cam->fit_far) {
        const double least = cam->fit_near ? 0 : cam->near;
        cam->far =
            cam->parallel && cam->fit_near ? farthest : fmax(farthest, least + fmax(least, margin));
    }
    if (!cam->fit_near)
        return;
    if (!cam->parallel)
        cam->near = fmax(nearest < cam->far ? nearest : 0, cam->far * LEAST_NEAR_OVER_FAR);
    else /* From inside a scene, the wall behind one's back would hide everything. */
        cam->near = fmin(box_holds(box, cam->eye) ? 0 : nearest, cam->far - margin);
    if (!cam->parallel && cam->most_near > 0)
        cam->near = fmin(cam->near, cam->most_near);
}

void camera_clear_near(camera *cam, const hi_scene *scene, double aspect)
{
    if (cam->parallel || !cam->fit_near || cam->near > cam->far * LEAST_NEAR_OVER_FAR)
        return;
    const double corner = camera_corner_distance(cam, aspect), reach = cam->near * corner;
    const double clearance = scene_clearance(scene, cam->eye, reach);
    if (clearance < reach)
        cam->near = fmin(cam->near, fmax(clearance / corner, cam->far * LAST_NEAR_OVER_FAR));
}

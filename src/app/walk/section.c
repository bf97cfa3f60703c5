#include "app/walk/section.h"

#include "app/camera/framing.h"

#include <math.h>

enum { MOST_STATIONS = 12, WAYS = 96, MOST_HITS = MOST_STATIONS * WAYS };

#define GOLDEN_DEGREES 137.50776
/* The share of the hits, at each end of an axis, that may have left through windows. */
#define STRAYS 0.02
/* Walls are thick, and roofs rise over ceilings. */
#define WALL_SHARE 0.06
/* A level parallel view sees floors edge on, and so shows no depth. */
#define LEAST_DIP_DEGREES 12.0
/* In heights of the eye: a taller picture would lose the street in which one stands. */
#define TALLEST_PICTURE 16.0

typedef struct hit_list {
    size_t count;
    double places[3][MOST_HITS];
} hit_list;

static void look_all_around(const walk_site *site, hi_vec3 eye, hit_list *hits)
{
    for (int32_t i = 0; i < WAYS; i++) {
        const double rise = (2 * i + 1.0) / WAYS - 1;
        const hi_vec3 way =
            site_way(site, i * GOLDEN_DEGREES, hi_atan2(rise, sqrt(1 - rise * rise)));
        const hi_hit hit = site_look(site, eye, way, 2 * site_span(site));
        if (hit.node == NULL)
            continue;
        hits->places[0][hits->count] = hit.point.x;
        hits->places[1][hits->count] = hit.point.y;
        hits->places[2][hits->count++] = hit.point.z;
    }
}

hi_box section_building(const walk_site *site, const camera_path *tour)
{
    if (tour == NULL)
        return site->subject;
    const size_t stations = tour->count < MOST_STATIONS ? tour->count : MOST_STATIONS;
    hit_list hits = {0};
    for (size_t i = 0; i < stations; i++)
        look_all_around(site, tour->keys[i * tour->count / stations].eye, &hits);
    if (hits.count <= stations * WAYS * 7 / 8)
        return site->subject;
    const size_t strays = (size_t)(STRAYS * (double)hits.count);
    double low[3], high[3];
    for (int32_t axis = 0; axis < 3; axis++) {
        double *places = hits.places[axis];
        sort_lengths(places, hits.count);
        const double first = places[strays], last = places[hits.count - 1 - strays];
        low[axis] = first - WALL_SHARE * (last - first);
        high[axis] = last + WALL_SHARE * (last - first);
    }
    const hi_box walls = {{low[0], low[1], low[2]}, {high[0], high[1], high[2]}};
    return hi_box_include(hi_box_include(walls, site->subject.min), site->subject.max);
}

static void aim(camera *cam, hi_vec3 eye, hi_vec3 forward, double focus)
{
    cam->eye = eye;
    cam->at = hi_vec3_add(eye, hi_vec3_scale(forward, focus));
}

void section_ahead(const walk_site *site, camera *cam)
{
    hi_vec3 forward = camera_axes_of(cam).forward;
    const hi_vec3 level = hi_vec3_unit(site_flatten(site, forward));
    const double rise = hi_vec3_dot(forward, site->up), dip = hi_sin(LEAST_DIP_DEGREES);
    /* One who looks steeply up means the ceiling. */
    const bool is_level = fabs(rise) < 0.5;
    if (is_level && rise > -dip) {
        forward = site_raise(site, hi_vec3_scale(level, hi_cos(LEAST_DIP_DEGREES)), -dip);
        cam->up = site->up;
    }
    const double drop = site_drop(site, cam->eye), room = drop + site_headroom(site, cam->eye);
    camera_toggle_parallel(cam);
    cam->has_window = false;
    if (drop > 0)
        cam->height = fmin(cam->height, fmin(room, TALLEST_PICTURE * drop));
    const double lift = is_level ? fmax(0, cam->height / 2 - drop) : 0;
    aim(cam, site_raise(site, cam->eye, lift), forward, camera_focus(cam));
    cam->fit_near = cam->fit_far = true;
}

/* Quarter turns keep a preset's vanishing points. */
static void turn_to_open_space(const walk_site *site, camera *cam)
{
    const camera_axes axes = camera_axes_of(cam);
    const double focus = camera_focus(cam);
    double deepest = 0;
    for (int32_t quarter = 0; quarter < 4; quarter++) {
        const hi_mat4 turn = hi_mat4_rotation(site->up, 90 * quarter);
        const hi_vec3 way = hi_mat4_point(turn, axes.forward);
        const double depth = site_look(site, cam->eye, site_flatten(site, way), INFINITY).distance;
        if (depth > deepest) {
            deepest = depth;
            aim(cam, cam->eye, way, focus);
            cam->up = hi_mat4_point(turn, axes.up);
        }
    }
}

/* A plan is cut just over the eye, to show its storey; any other view through the middle. */
static void cut_open(const walk_site *site, hi_preset preset, hi_vec3 stood, camera *cam)
{
    const hi_vec3 forward = camera_axes_of(cam).forward, middle = box_centre(site->subject);
    hi_vec3 cut = middle;
    if (preset == HI_PRESET_PLAN)
        cut = site_raise(site, middle, hi_vec3_dot(hi_vec3_sub(stood, middle), site->up));
    aim(cam, cut, forward, box_radius(site->subject) / 100);
}

/* Fog counts from the eye, which may come down to the top of the scene and still cut nothing. */
static void come_out_of_fog(const walk_site *site, camera *cam)
{
    const hi_vec3 forward = camera_axes_of(cam).forward;
    const double dip = -hi_vec3_dot(forward, site->up);
    const double to_top = hi_vec3_dot(hi_vec3_sub(box_centre(site->bounds), cam->at), site->up) +
                          0.51 * box_width_along(site->bounds, site->up);
    if (to_top > 0 && to_top < dip * camera_focus(cam))
        cam->eye = hi_vec3_sub(cam->at, hi_vec3_scale(forward, to_top / dip));
}

void section_preset(const walk_site *site, hi_preset preset, bool indoors, double aspect,
                    camera *cam)
{
    const hi_vec3 stood = cam->eye;
    camera_apply_preset(cam, preset, site->up);
    cam->fit_near = cam->fit_far = true;
    if (!cam->parallel) {
        /* From a floor, verticals are seen to meet overhead. */
        const hi_vec3 forward = camera_axes_of(cam).forward;
        const double rise = fabs(hi_vec3_dot(forward, site->up));
        aim(cam, stood, site_raise(site, site_flatten(site, forward), rise), camera_focus(cam));
        cam->up = site->up;
        turn_to_open_space(site, cam);
        return;
    }
    camera_frame(cam, site->subject, aspect);
    if (indoors)
        cut_open(site, preset, stood, cam);
    else
        come_out_of_fog(site, cam);
}

#include "app/walk/places.h"

#include "app/camera/framing.h"
#include "app/walk/body.h"

#include <math.h>

enum { SIDE = 21, MOST_LAYERS = 24, MOST_SPOTS = 1024, LEAST_ROOM_SPOTS = 8, BEARINGS = 24 };

/* As shares of the subject's span: a lower hollow is no room, and nearer places are the same. */
#define LOWEST_ROOM 0.01
#define SPACING 0.25
/* In heights of the eye. More than these adds nothing to a place. */
#define AMPLE_ELBOW_ROOM 1.0
#define AMPLE_HEADROOM 6.0
/* As a share of the best place's merit. */
#define LEAST_MERIT 0.05
/* Where there are rooms, they take this share of the subject's height; gaps in a machine do not. */
#define LEAST_HOLLOWNESS 0.15
/* Normals that differ by less are the same. */
#define ALIKE 0.03
#define GLANCE_DEGREES 20.0

typedef struct spot {
    hi_vec3 point;   /* On a floor. */
    double headroom; /* Infinite under the sky. */
    int32_t column;
    bool is_level;
    place view;
    double merit;
} spot;

typedef struct spot_list {
    size_t count;
    spot spots[MOST_SPOTS];
} spot_list;

static void sound_column(const walk_site *site, hi_vec3 top, int32_t column, spot_list *list)
{
    const hi_vec3 down = hi_vec3_scale(site->up, -1);
    const double skin = site_span(site) * 1e-5;
    for (int32_t layer = 0; layer < MOST_LAYERS && list->count < MOST_SPOTS; layer++) {
        const hi_hit hit = site_look(site, top, down, INFINITY);
        if (hit.node == NULL)
            return;
        const double headroom = layer > 0 ? hit.distance : INFINITY;
        if (!hit.from_behind && site_is_floor(site, &hit) &&
            headroom > LOWEST_ROOM * site_span(site))
            list->spots[list->count++] =
                (spot){.point = hit.point,
                       .headroom = headroom,
                       .column = column,
                       .is_level = hi_vec3_length(hi_vec3_sub(hit.normal, site->up)) < ALIKE};
        top = site_raise(site, hit.point, -skin);
    }
}

/* The columns come in a scattered order, so that a list that fills up still covers the scene. */
static void find_floors(const walk_site *site, spot_list *list)
{
    const hi_vec3 middle = box_centre(site->subject);
    const double to_top = hi_vec3_dot(hi_vec3_sub(box_centre(site->bounds), middle), site->up) +
                          box_width_along(site->bounds, site->up) / 2 + site_span(site) / 100;
    list->count = 0;
    for (int32_t i = 0; i < SIDE * SIDE; i++) {
        const int32_t cell = i * 100 % (SIDE * SIDE), steps[2] = {cell % SIDE, cell / SIDE};
        hi_vec3 top = site_raise(site, middle, to_top);
        for (int32_t axis = 0; axis < 2; axis++) {
            const hi_vec3 way = site_way(site, 90 * axis, 0);
            const double share = (steps[axis] + 0.5) / SIDE - 0.5;
            top = hi_vec3_add(top, hi_vec3_scale(way, share * box_width_along(site->subject, way)));
        }
        sound_column(site, top, i, list);
    }
}

static bool is_in_a_room(const walk_site *site, const spot *here)
{
    return here->is_level && !isinf(here->headroom) &&
           site_encloses(site, site_raise(site, here->point, here->headroom / 2));
}

double places_room_height(const walk_site *site)
{
    spot_list list;
    find_floors(site, &list);
    double heights[MOST_SPOTS], sum = 0;
    size_t count = 0, columns = 0;
    int32_t last_column = -1;
    for (const spot *each = list.spots; each < list.spots + list.count; each++) {
        if (!is_in_a_room(site, each))
            continue;
        heights[count++] = each->headroom;
        sum += each->headroom;
        columns += each->column != last_column;
        last_column = each->column;
    }
    if (count < LEAST_ROOM_SPOTS ||
        sum < LEAST_HOLLOWNESS * (double)columns * box_width_along(site->subject, site->up))
        return 0;
    sort_lengths(heights, count);
    /* Above the median, since the space under a table or a stair is among them. */
    return heights[count * 2 / 3];
}

typedef struct panorama {
    double depths[BEARINGS];
    hi_vec3 normals[2 * BEARINGS]; /* Of what is seen; no two are alike. */
    size_t variety;
} panorama;

static hi_vec3 way_of(const walk_site *site, int32_t bearing, double elevation)
{
    return site_way(site, bearing * 360.0 / BEARINGS, elevation);
}

static void note_normal(panorama *seen, hi_vec3 normal)
{
    for (size_t i = 0; i < seen->variety; i++) {
        if (hi_vec3_length(hi_vec3_sub(normal, seen->normals[i])) < ALIKE)
            return;
    }
    seen->normals[seen->variety++] = normal;
}

/* Indoors, a way that leads out shows nothing of the building. */
static panorama look_around(const walk_site *site, hi_vec3 eye, double height, bool indoors)
{
    const double span = site_span(site);
    panorama seen = {0};
    for (int32_t i = 0; i < BEARINGS; i++) {
        const hi_hit hit = site_look(site, eye, way_of(site, i, 0), span);
        const double open = indoors ? height : span;
        seen.depths[i] = hit.node != NULL ? hit.distance : open;
        note_normal(&seen, hit.normal);
        note_normal(&seen, site_look(site, eye, way_of(site, i, GLANCE_DEGREES), span).normal);
    }
    return seen;
}

/* Deep ahead, and open to both sides. */
static double worth_of_view(const panorama *seen, int32_t bearing, double span)
{
    double worth = seen->depths[bearing] / span;
    for (int32_t aside = 1; aside <= 2; aside++)
        worth *= sqrt(fmin(seen->depths[(bearing + aside) % BEARINGS],
                           seen->depths[(bearing + BEARINGS - aside) % BEARINGS]) /
                      span);
    return worth;
}

/* Turns the spot toward its best view, and returns the worth of that. Variety tells a hall from
 * the bare gap between two walls, which may be just as long. */
static double face_open_space(const walk_site *site, double height, bool indoors, spot *here)
{
    const hi_vec3 eye = here->view.eye, inward = hi_vec3_sub(box_centre(site->subject), eye);
    const panorama seen = look_around(site, eye, height, indoors);
    const double span = site_span(site), variety = (double)seen.variety;
    double nearest = AMPLE_ELBOW_ROOM * height, best = 0;
    for (int32_t i = 0; i < BEARINGS; i++) {
        const hi_vec3 way = way_of(site, i, 0);
        const double worth = worth_of_view(&seen, i, span) * (1 + hi_vec3_dot(way, inward) / span);
        nearest = fmin(nearest, seen.depths[i]);
        if (worth > best) {
            best = worth;
            here->view.at = hi_vec3_add(eye, hi_vec3_scale(way, fmax(seen.depths[i] / 2, height)));
        }
    }
    return best * variety * variety * nearest / height;
}

static double merit_of(const walk_site *site, double height, bool indoors, spot *here)
{
    const hi_vec3 eye = here->view.eye = site_raise(site, here->point, height);
    const double storey = hi_vec3_dot(hi_vec3_sub(eye, box_centre(site->subject)), site->up) +
                          box_width_along(site->subject, site->up) / 2;
    if (here->headroom < (1 + BODY_RADIUS) * height ||
        (indoors && (storey < 0 || !site_encloses(site, eye))) || !body_fits(site, height, eye))
        return 0;
    /* A ground floor beats a gallery, and both beat a roof or a table. */
    return face_open_space(site, height, indoors, here) *
           sqrt(fmin(here->headroom / height, AMPLE_HEADROOM)) * height / fmax(storey, height);
}

static const spot *best_of(const spot_list *list)
{
    const spot *best = NULL;
    for (const spot *each = list->spots; each < list->spots + list->count; each++) {
        if (each->merit > (best != NULL ? best->merit : 0))
            best = each;
    }
    return best;
}

/* A place on another storey is another place, however near. */
static void strike_neighbours(const walk_site *site, double height, hi_vec3 eye, spot_list *list)
{
    for (spot *each = list->spots; each < list->spots + list->count; each++) {
        const hi_vec3 offset = hi_vec3_sub(each->view.eye, eye);
        if (fabs(hi_vec3_dot(offset, site->up)) < height &&
            hi_vec3_length(site_flatten(site, offset)) < SPACING * site_span(site))
            each->merit = 0;
    }
}

size_t places_find(const walk_site *site, double height, bool indoors, place found[MOST_PLACES])
{
    spot_list list;
    find_floors(site, &list);
    for (spot *each = list.spots; each < list.spots + list.count; each++)
        each->merit = merit_of(site, height, indoors, each);
    size_t count = 0;
    const spot *best = best_of(&list);
    const double least = best != NULL ? LEAST_MERIT * best->merit : 0;
    for (; best != NULL && best->merit >= least && count < MOST_PLACES; best = best_of(&list)) {
        found[count++] = best->view;
        strike_neighbours(site, height, best->view.eye, &list);
    }
    return count;
}

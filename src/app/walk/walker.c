#include "app/walk/walker.h"

#include "app/camera/framing.h"
#include "app/walk/body.h"

#include <math.h>

/* Lengths are in heights of the eye, and times in seconds. A jump is half a height. */
#define GRAVITY 9.0
#define JUMP_SPEED 3.0
#define FASTEST_FALL 30.0
#define LEG_SECONDS 0.07
#define SLOWEST_LEG 0.4
#define SETTLED 1e-6
#define REFUGE_SPACING 1.5
#define LOST_DEPTH 3.0
/* A move up or down that achieves less than this share has met something that holds the body. */
#define LEAST_PROGRESS 0.1

walker walker_at(const walk_site *site, double height, hi_vec3 eye)
{
    return (walker){.site = *site, .height = height, .refuge = eye, .next_refuge = eye};
}

/* The part of a distance to cover now: it eases out, and yet ends. */
static double eased(const walker *self, double distance, double seconds)
{
    const double speed = fmax(fabs(distance) / LEG_SECONDS, SLOWEST_LEG * self->height);
    return copysign(fmin(fabs(distance), speed * seconds), distance);
}

static hi_vec3 collect_owed(walker *self, double seconds)
{
    const double length = hi_vec3_length(self->owed);
    const hi_vec3 part =
        hi_vec3_scale(self->owed, length > 0 ? eased(self, length, seconds) / length : 1);
    self->owed = hi_vec3_sub(self->owed, part);
    return part;
}

/* Returns false, and stays, if something is in the way. */
static bool lift(const walker *self, double rise, hi_vec3 *eye)
{
    const hi_vec3 end = body_lift(&self->site, self->height, *eye, rise);
    const double risen = hi_vec3_dot(hi_vec3_sub(end, *eye), self->site.up);
    if (risen * rise < LEAST_PROGRESS * rise * rise)
        return false;
    *eye = end;
    return true;
}

/* The legs take up a stair, so that the eye glides over it. Returns whether a floor is there. */
static bool follow_floor(walker *self, double seconds, hi_vec3 *eye)
{
    const double gap = body_gap(&self->site, self->height, *eye, BODY_STEP * self->height);
    if (isinf(gap))
        return false;
    self->is_settled =
        fabs(gap) < SETTLED * self->height || !lift(self, eased(self, -gap, seconds), eye);
    return true;
}

static void fall(walker *self, double seconds, hi_vec3 *eye)
{
    const double before = self->rise_speed;
    self->rise_speed =
        fmax(before - GRAVITY * self->height * seconds, -FASTEST_FALL * self->height);
    const double rise = (before + self->rise_speed) / 2 * seconds;
    const double gap = rise < 0 ? body_gap(&self->site, self->height, *eye, -rise) : INFINITY;
    const bool lands = !isinf(gap);
    const bool is_held = !lift(self, lands ? -fmax(gap, 0) : rise, eye);
    if (lands || is_held)
        self->rise_speed = 0;
    self->stands = lands || (is_held && rise < 0);
    self->is_settled = self->stands && !lands;
}

static void note_refuge(walker *self, hi_vec3 eye)
{
    self->falls_in_a_row = 0;
    if (hi_vec3_length(hi_vec3_sub(eye, self->next_refuge)) > REFUGE_SPACING * self->height) {
        self->refuge = self->next_refuge;
        self->next_refuge = eye;
    }
}

static bool is_lost(const walker *self, hi_vec3 eye)
{
    const walk_site *site = &self->site;
    const double depth = hi_vec3_dot(hi_vec3_sub(box_centre(site->bounds), eye), site->up);
    return depth > box_width_along(site->bounds, site->up) / 2 + LOST_DEPTH * self->height;
}

hi_vec3 walker_step(walker *self, hi_vec3 eye, hi_vec3 move, double seconds)
{
    if (!(seconds > 0))
        return eye;
    eye =
        body_slide(&self->site, self->height, eye, hi_vec3_add(move, collect_owed(self, seconds)));
    if (self->wants_jump && self->stands) {
        self->rise_speed = JUMP_SPEED * self->height;
        self->stands = false;
    }
    self->wants_jump = false;
    if (self->stands && follow_floor(self, seconds, &eye))
        note_refuge(self, eye);
    else
        fall(self, seconds, &eye);
    if (!is_lost(self, eye))
        return eye;
    self->falls++;
    self->falls_in_a_row++;
    self->rise_speed = 0;
    self->next_refuge = self->refuge;
    return self->refuge;
}

bool walker_is_moving(const walker *self)
{
    return !self->is_settled || self->wants_jump || hi_vec3_length(self->owed) > 0;
}

double walker_near_plane(const walker *self, double corner_distance)
{
    return 0.9 * BODY_CLEARANCE * self->height / corner_distance;
}

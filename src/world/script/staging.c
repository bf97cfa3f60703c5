/* The statements that set light, sky, picture and camera. */
#include "world/script/builder.h"

#include <string.h>

static const double BRIGHTEST_LIGHT = 4;

static void read_sun(world *target, settings *from)
{
    target->info.look.sun_direction = settings_direction(from, "from", (hi_vec3){0.4, 0.8, 0.45});
    target->lighting.sun = settings_color(from, "color", target->lighting.sun, BRIGHTEST_LIGHT);
}

static void read_ambient(world *target, settings *from)
{
    hi_lighting *light = &target->lighting;
    light->sky_ambient = settings_color(from, "sky", (hi_color){0}, BRIGHTEST_LIGHT);
    light->ground_ambient = settings_color(from, "ground", light->sky_ambient, BRIGHTEST_LIGHT);
    light->headlight = settings_color(from, "headlight", (hi_color){0}, BRIGHTEST_LIGHT);
    target->stated.ambient = true;
}

static void read_sky(world *target, settings *from)
{
    hi_sky *sky = &target->sky;
    sky->horizon = settings_color(from, "horizon", sky->horizon, 1);
    sky->zenith = settings_color(from, "zenith", sky->horizon, 1);
    sky->ground = settings_color(from, "ground", sky->horizon, 1);
    sky->sun_glow = settings_color(from, "glow", (hi_color){0}, 1);
    sky->stars = settings_number(from, "stars", 0, 0, 1);
    target->info.look.sky = sky;
    target->stated.sky = true;
}

static void read_background(world *target, settings *from)
{
    target->info.look.background = settings_color(from, "color", (hi_color){0}, 1);
    target->info.look.sky = NULL;
}

static void read_fog(world *target, settings *from)
{
    hi_fog *fog = &target->info.look.fog;
    settings_require(from, "end");
    fog->color = settings_color(from, "color", target->sky.horizon, 1);
    fog->start = settings_number(from, "start", 0, 0, SETTINGS_HUGE);
    fog->end = settings_length(from, "end", 1);
    if (fog->end <= fog->start) {
        settings_fail(from, "end", "'end' must lie beyond 'start'");
    }
}

static void read_picture(world *target, settings *from)
{
    static const char *const shades[] = {"gouraud", "unlit", "flat", "phong", "wire", NULL};
    static const char *const filters[] = {"bilinear", "nearest", "trilinear", NULL};
    hi_frame_desc *look = &target->info.look;
    look->shade = (hi_shade)settings_choice(from, "shade", shades, (int32_t)look->shade);
    look->filter = (hi_filter)settings_choice(from, "filter", filters, (int32_t)look->filter);
    look->shadows = settings_switch(from, "shadows", look->shadows);
    look->antialias = settings_switch(from, "aa", look->antialias);
}

static world_camera read_pose(settings *from, double usual_fov)
{
    settings_require(from, "eye");
    const world_camera camera = {.given = true,
                                 .eye = settings_vec3(from, "eye", (hi_vec3){0}),
                                 .at = settings_vec3(from, "at", (hi_vec3){0}),
                                 .up = settings_direction(from, "up", (hi_vec3){0, 1, 0}),
                                 .fov = settings_number(from, "fov", usual_fov, 0.01, 179)};
    if (hi_vec3_length(hi_vec3_sub(camera.at, camera.eye)) == 0) {
        settings_fail(from, "at", "'at' must differ from 'eye'");
    }
    return camera;
}

static void read_camera(world *target, settings *from)
{
    world_camera *camera = &target->info.camera;
    *camera = read_pose(from, 0);
    camera->ortho_height = settings_length(from, "ortho", 0);
    camera->near = settings_length(from, "near", 0);
    camera->far = settings_length(from, "far", 0);
    if (camera->far > 0 && camera->far <= camera->near) {
        settings_fail(from, "far", "'far' must lie beyond 'near'");
    }
}

static void read_tour(world *target, settings *from)
{
    camera_path *tour = &target->tour;
    const camera_key *last = tour->count > 0 ? &tour->keys[tour->count - 1] : NULL;
    const double opening_fov = target->info.camera.fov > 0 ? target->info.camera.fov : 60;
    const world_camera pose = read_pose(from, last != NULL ? last->fov : opening_fov);
    settings_require(from, "time");
    const camera_key key = {settings_real(from, "time", 0), pose.eye, pose.at, pose.up, pose.fov};
    if (last != NULL && key.time <= last->time) {
        settings_fail(from, "time", "the times of a tour must rise");
    }
    hi_error cause;
    if (!from->failed && !camera_path_append(tour, key, &cause)) {
        settings_fail_with(from, &cause);
    }
    target->info.tour = tour;
    if (!target->info.camera.given) {
        target->info.camera = pose;
    }
}

staging_reader *staging_reader_for(const char *keyword)
{
    static const struct {
        const char *keyword;
        staging_reader *read;
    } readers[] = {
        {"sun", read_sun},       {"ambient", read_ambient},
        {"sky", read_sky},       {"background", read_background},
        {"fog", read_fog},       {"picture", read_picture},
        {"camera", read_camera}, {"tour", read_tour},
    };
    for (size_t i = 0; i < sizeof readers / sizeof *readers; i++) {
        if (strcmp(readers[i].keyword, keyword) == 0) {
            return readers[i].read;
        }
    }
    return NULL;
}

/* The statements that set light, sky, picture and camera. */
#include "base/error.h"
#include "math/constants.h"
#include "math/srgb.h"
#include "world/script/builder.h"

#include <stdlib.h>
#include <string.h>

static const double BRIGHTEST_LIGHT = 4;

static void read_sun(builder *b, settings *from)
{
    b->target->info.look.sun_direction =
        settings_direction(from, "from", (hi_vec3){0.4, 0.8, 0.45});
    b->target->lighting.sun =
        settings_color(from, "color", b->target->lighting.sun, BRIGHTEST_LIGHT);
    b->target->stated.sun_lux = settings_find(from, "lux") != NULL;
    const hi_color color = settings_color(from, "color", (hi_color){1, 1, 1}, BRIGHTEST_LIGHT);
    b->target->info.physical.lighting.sun = color_scaled(
        srgb_color_to_linear(color), settings_number(from, "lux", 0, 0, SETTINGS_HUGE) / PI);
}

static void read_environment_file(builder *b, settings *from)
{
    physical_light *physical = &b->target->info.physical;
    physical->environment = ENVIRONMENT_PICTURE;
    radiance_image_free(&physical->picture);
    hi_error cause;
    char *file = builder_find_file(b, from);
    if (file != NULL && !image_read_radiance(file, &physical->picture, &cause)) {
        settings_fail_with(from, &cause);
    }
    if (physical->picture.omission != NULL) {
        error_set(&cause, HI_OK, "%s: %s", file, physical->picture.omission);
        builder_warn(b, cause.message);
    }
    free(file);
}

/* The scene is captured under its sky. */
static void read_environment_kind(physical_light *physical, settings *from)
{
    static const char *const words[] = {"none", "studio", "sky", "scene", NULL};
    const int32_t kind = settings_choice(from, "kind", words, ENVIRONMENT_STUDIO);
    const bool is_scene = kind > ENVIRONMENT_SKY;
    physical->environment = is_scene ? ENVIRONMENT_SKY : (environment_kind)kind;
    physical->capture = settings_find(from, "at") != NULL ? CAPTURE_REFLECTIONS : CAPTURE_NONE;
    physical->capture_at = settings_vec3(from, "at", (hi_vec3){0});
    if (is_scene) {
        settings_require(from, "at");
        physical->capture = CAPTURE_LIGHT;
    }
}

static void read_environment(builder *b, settings *from)
{
    world_info *info = &b->target->info;
    b->target->stated.environment = true;
    read_environment_kind(&info->physical, from);
    info->physical.lighting.environment_strength = settings_length(from, "strength", 1);
    info->physical.lighting.environment_turn = settings_real(from, "turn", 0);
    info->look.backdrop = settings_switch(from, "backdrop", settings_find(from, "blur") != NULL);
    info->look.backdrop_blur = settings_number(from, "blur", 0, 0, 1);
    if (info->look.backdrop && info->physical.capture != CAPTURE_NONE) {
        settings_fail(from, "at", "an environment that is captured 'at' a point is no backdrop");
    }
    if (settings_find(from, "file") == NULL) {
        return;
    }
    if (settings_find(from, "kind") != NULL) {
        settings_fail(from, "file", "give either 'kind' or 'file'");
    }
    read_environment_file(b, from);
}

static void read_bounce(builder *b, settings *from)
{
    hi_bounce_desc *bounce = &b->target->info.physical.bounce;
    b->target->info.extras[EXTRA_BOUNCE] = true;
    bounce->strength = settings_length(from, "strength", 1);
    bounce->fill = settings_number(from, "fill", 0, 0, SETTINGS_HUGE);
    bounce->probes = settings_int(from, "probes", 0, 1, HI_MAX_BOUNCE_PROBES);
    if (settings_find(from, "from") == NULL && settings_find(from, "to") == NULL) {
        return;
    }
    settings_require(from, "from");
    settings_require(from, "to");
    const hi_vec3 a = settings_vec3(from, "from", (hi_vec3){0});
    const hi_vec3 c = settings_vec3(from, "to", (hi_vec3){0});
    if (a.x == c.x || a.y == c.y || a.z == c.z) {
        settings_fail(from, "to", "'from' and 'to' must be opposite corners of a box");
    }
    bounce->box = hi_box_include(hi_box_include(hi_box_empty(), a), c);
}

static void read_ambient(builder *b, settings *from)
{
    hi_lighting *light = &b->target->lighting;
    light->sky_ambient = settings_color(from, "sky", (hi_color){0}, BRIGHTEST_LIGHT);
    light->ground_ambient = settings_color(from, "ground", light->sky_ambient, BRIGHTEST_LIGHT);
    light->headlight = settings_color(from, "headlight", (hi_color){0}, BRIGHTEST_LIGHT);
    b->target->stated.ambient = true;
}

static void read_sky(builder *b, settings *from)
{
    hi_sky *sky = &b->target->sky;
    sky->horizon = settings_color(from, "horizon", sky->horizon, 1);
    sky->zenith = settings_color(from, "zenith", sky->horizon, 1);
    sky->ground = settings_color(from, "ground", sky->horizon, 1);
    sky->sun_glow = settings_color(from, "glow", (hi_color){0}, 1);
    sky->stars = settings_number(from, "stars", 0, 0, 1);
    b->target->info.look.sky = sky;
    b->target->stated.sky = true;
}

static void read_background(builder *b, settings *from)
{
    b->target->info.look.background = settings_color(from, "color", (hi_color){0}, 1);
    b->target->info.look.sky = NULL;
}

static void read_fog(builder *b, settings *from)
{
    hi_fog *fog = &b->target->info.look.fog;
    settings_require(from, "end");
    fog->color = settings_color(from, "color", b->target->sky.horizon, 1);
    fog->start = settings_number(from, "start", 0, 0, SETTINGS_HUGE);
    fog->end = settings_length(from, "end", 1);
    if (fog->end <= fog->start) {
        settings_fail(from, "end", "'end' must lie beyond 'start'");
    }
}

static hi_shade read_shade(settings *from, hi_shade fallback)
{
    static const char *const words[] = {"pbr", "phong", "gouraud", "flat", "unlit", "wire", NULL};
    static const hi_shade shades[] = {HI_SHADE_PBR,  HI_SHADE_PHONG, HI_SHADE_GOURAUD,
                                      HI_SHADE_FLAT, HI_SHADE_UNLIT, HI_SHADE_WIRE};
    const int32_t index = settings_choice(from, "shade", words, -1);
    return index >= 0 ? shades[index] : fallback;
}

static void read_effects(builder *b, settings *from)
{
    world_info *info = &b->target->info;
    hi_frame_desc *look = &info->look;
    if (b->version == 1) {
        look->antialias = settings_switch(from, "aa", look->antialias);
        return;
    }
    smoothing_apply(
        (smoothing)settings_choice(from, "aa", smoothing_words, (int32_t)smoothing_of(look)), look);
    for (extra id = 0; id < EXTRA_COUNT; id++) {
        info->extras[id] = settings_switch(from, extra_words[id], info->extras[id]);
    }
    look->sharp_shadows = settings_switch(from, "sharp-shadows", look->sharp_shadows);
    look->bloom = settings_number(from, "bloom-strength", look->bloom, 0, 1);
    look->mirror_level = settings_real(from, "mirror-level", look->mirror_level);
}

static void read_picture(builder *b, settings *from)
{
    hi_frame_desc *look = &b->target->info.look;
    look->shade = read_shade(from, look->shade);
    look->filter = (hi_filter)settings_choice(from, "filter", filter_words, (int32_t)look->filter);
    look->shadows = settings_switch(from, "shadows", look->shadows);
    read_effects(b, from);
    look->tone = (hi_tone)settings_choice(from, "tone", tone_words, (int32_t)look->tone);
    if (settings_find(from, "exposure") != NULL) {
        look->exposure = physical_stops_factor(
            settings_number(from, "exposure", 0, -MOST_EXPOSURE_STOPS, MOST_EXPOSURE_STOPS));
    }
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

static void read_camera(builder *b, settings *from)
{
    world_camera *camera = &b->target->info.camera;
    *camera = read_pose(from, 0);
    camera->ortho_height = settings_length(from, "ortho", 0);
    camera->near = settings_length(from, "near", 0);
    camera->far = settings_length(from, "far", 0);
    if (camera->far > 0 && camera->far <= camera->near) {
        settings_fail(from, "far", "'far' must lie beyond 'near'");
    }
}

static void read_tour(builder *b, settings *from)
{
    camera_path *tour = &b->target->tour;
    const camera_key *last = tour->count > 0 ? &tour->keys[tour->count - 1] : NULL;
    const double opening_fov = b->target->info.camera.fov > 0 ? b->target->info.camera.fov : 60;
    const world_camera pose = read_pose(from, last != NULL ? last->fov : opening_fov);
    settings_require(from, "time");
    const camera_key key = {.time = settings_real(from, "time", 0),
                            .eye = pose.eye,
                            .at = pose.at,
                            .up = pose.up,
                            .fov = pose.fov};
    if (last != NULL && key.time <= last->time) {
        settings_fail(from, "time", "the times of a tour must rise");
    }
    hi_error cause;
    if (!from->failed && !camera_path_append(tour, key, &cause)) {
        settings_fail_with(from, &cause);
    }
    b->target->info.tour = tour;
    if (!b->target->info.camera.given) {
        b->target->info.camera = pose;
    }
}

staging_reader *staging_reader_for(const char *keyword)
{
    static const struct {
        const char *keyword;
        staging_reader *read;
    } readers[] = {
        {"sun", read_sun},
        {"ambient", read_ambient},
        {"sky", read_sky},
        {"background", read_background},
        {"fog", read_fog},
        {"picture", read_picture},
        {"camera", read_camera},
        {"tour", read_tour},
        {"environment", read_environment},
        {"bounce", read_bounce},
    };
    for (size_t i = 0; i < sizeof readers / sizeof *readers; i++) {
        if (strcmp(readers[i].keyword, keyword) == 0) {
            return readers[i].read;
        }
    }
    return NULL;
}

#include "app/camera/gaffer.h"

#include "app/camera/look.h"
#include "app/cli/report.h"
#include "base/error.h"
#include "math/constants.h"

#include <math.h>
#include <stdlib.h>

/* Automatic exposure brings a picture's mean luminance to the one, and a sun down to the other. */
static const double PICTURE_LEVEL = 0.6, BRIGHTEST_SUN = 1.5;
/* An eye adapts to less light than this share of the open surroundings, and only in part. */
static const double DIM_LEVEL = 0.8, MOST_ADAPTATION = 16;

struct gaffer {
    radiance_image picture; /* From --environment, until the environment is built. */
    double picture_level;
    hi_environment *environment;
    hi_bounce *bounce;
    hi_environment *captured; /* If set, it takes the place of that. */
    hi_lighting lighting;
    hi_point_light points[HI_MAX_POINT_LIGHTS];
    hi_light lights[HI_MAX_POINT_LIGHTS];
};

static bool names_picture(const options *parsed)
{
    return parsed->given[FLAG_ENVIRONMENT] &&
           options_environment_kind(parsed) == ENVIRONMENT_PICTURE;
}

gaffer *gaffer_create(const options *parsed, hi_error *error)
{
    gaffer *crew = calloc(1, sizeof *crew);
    if (crew == NULL) {
        error_no_memory(error);
        return NULL;
    }
    if (!names_picture(parsed))
        return crew;
    if (!image_read_radiance(parsed->environment, &crew->picture, error)) {
        free(crew);
        return NULL;
    }
    if (crew->picture.omission != NULL) {
        hi_error line;
        error_set(&line, HI_OK, "%s: %s", parsed->environment, crew->picture.omission);
        report(line.message);
    }
    crew->picture_level = physical_picture_level(&crew->picture);
    return crew;
}

void gaffer_destroy(gaffer *crew)
{
    if (crew == NULL)
        return;
    radiance_image_free(&crew->picture);
    hi_environment_destroy(crew->environment);
    hi_bounce_destroy(crew->bounce);
    hi_environment_destroy(crew->captured);
    free(crew);
}

static environment_kind kind_for(const options *parsed, const world_info *info)
{
    return parsed->given[FLAG_ENVIRONMENT] ? options_environment_kind(parsed)
                                           : info->physical.environment;
}

bool gaffer_prepare(gaffer *crew, const options *parsed, const world_info *info, hi_error *error)
{
    const environment_kind kind = kind_for(parsed, info);
    const hi_frame_desc look = look_from_flags(parsed, info);
    if (crew->environment != NULL || look.shade != HI_SHADE_PBR || kind == ENVIRONMENT_NONE ||
        kind == ENVIRONMENT_AMBIENT)
        return true;
    hi_environment_desc desc = {.sky = kind == ENVIRONMENT_SKY ? &info->physical.sky : NULL,
                                .sun_direction = look.sun_direction,
                                .threads = parsed->threads[0]};
    if (kind == ENVIRONMENT_PICTURE) {
        const radiance_image *picture =
            names_picture(parsed) ? &crew->picture : &info->physical.picture;
        desc.rgb = picture->rgb;
        desc.width = picture->width;
        desc.height = picture->height;
    }
    crew->environment = hi_environment_create(&desc, error);
    if (crew->environment != NULL)
        radiance_image_free(&crew->picture);
    return crew->environment != NULL;
}

/* `exposure` is the world's own, which a light that stands in for the world's must undo. */
static void replace_environment(gaffer *crew, const options *parsed, double exposure)
{
    hi_lighting *lighting = &crew->lighting;
    lighting->sky_ambient = lighting->ground_ambient = lighting->headlight = (hi_color){0};
    lighting->environment_strength = 1;
    if (look_has_effects(parsed))
        lighting->environment_strength =
            (crew->picture_level > 0 ? PICTURE_LEVEL / crew->picture_level : 1) / exposure;
}

static void set_own_lights(gaffer *crew, const options *parsed, const physical_light *physical)
{
    hi_lighting *lighting = &crew->lighting;
    if (parsed->given[FLAG_LIGHTS] && !parsed->lights) {
        lighting->point_count = lighting->light_count = 0;
        return;
    }
    if (!look_has_effects(parsed))
        return;
    lighting->sun = color_scaled(lighting->sun, physical->fill);
    lighting->environment_strength *= physical->fill;
    for (size_t i = 0; i < lighting->light_count; i++) {
        crew->lights[i] = lighting->lights[i];
        crew->lights[i].intensity *= physical->metered_lights;
    }
    lighting->lights = crew->lights;
}

static double exposure_of(const options *parsed, const world_info *info, double stated)
{
    const double by_flag = physical_stops_factor(parsed->exposure_stops);
    if (!look_has_effects(parsed))
        return stated * by_flag;
    const double glare = stated * parsed->sun_lux / PI / BRIGHTEST_SUN;
    return stated * info->physical.metered_exposure / fmax(glare, 1) * by_flag;
}

static void set_lighting(gaffer *crew, const options *parsed, const world_info *info,
                         hi_frame_desc *frame)
{
    const double stated = frame->exposure > 0 ? frame->exposure : 1;
    hi_lighting *lighting = &crew->lighting;
    *lighting = info->physical.lighting;
    lighting->environment = crew->captured != NULL ? crew->captured : crew->environment;
    set_own_lights(crew, parsed, &info->physical);
    if (parsed->given[FLAG_ENVIRONMENT])
        replace_environment(crew, parsed, stated);
    if (parsed->given[FLAG_ENVIRONMENT_TURN])
        lighting->environment_turn = parsed->environment_turn;
    if (parsed->given[FLAG_SUN])
        lighting->sun = color_scaled((hi_color){1, 1, 1}, parsed->sun_lux / PI);
    if (frame->sky != NULL && kind_for(parsed, info) == ENVIRONMENT_SKY)
        frame->sky = &info->physical.sky;
    frame->backdrop = frame->backdrop && crew->environment != NULL && crew->captured == NULL;
    frame->exposure = exposure_of(parsed, info, stated);
    frame->lighting = lighting;
}

/* Keeps the lamps that are baked, or else the others. */
static void keep_lamps(gaffer *crew, const physical_light *physical, bool baked)
{
    hi_lighting *lighting = &crew->lighting;
    size_t points = 0, lights = 0;
    for (size_t i = 0; i < lighting->point_count; i++) {
        if ((physical->baked_points >> i & 1) == baked)
            crew->points[points++] = lighting->points[i];
    }
    for (size_t i = 0; i < lighting->light_count; i++) {
        if ((physical->baked_lights >> i & 1) == baked)
            crew->lights[lights++] = lighting->lights[i];
    }
    lighting->points = crew->points;
    lighting->point_count = points;
    lighting->lights = crew->lights;
    lighting->light_count = lights;
}

bool gaffer_prepare_bounce(gaffer *crew, const options *parsed, world *loaded, hi_error *error)
{
    const world_info *info = world_describe(loaded);
    hi_frame_desc look = look_from_flags(parsed, info);
    if (crew->bounce != NULL || look.shade != HI_SHADE_PBR ||
        !look_shows(parsed, info, EXTRA_BOUNCE))
        return true;
    const double now = world_stir(loaded);
    set_lighting(crew, parsed, info, &look);
    keep_lamps(crew, &info->physical, true);
    hi_bounce_desc desc = info->physical.bounce;
    desc.lighting = &crew->lighting;
    desc.sun_direction = look.sun_direction;
    desc.up = look.up;
    desc.threads = parsed->threads[0];
    crew->bounce = hi_bounce_create(world_scene(loaded), &desc, error);
    world_set_time(loaded, now);
    return crew->bounce != NULL;
}

void gaffer_light(gaffer *crew, const options *parsed, const world_info *info, hi_frame_desc *frame)
{
    if (frame->shade != HI_SHADE_PBR)
        return;
    set_lighting(crew, parsed, info, frame);
    if (crew->bounce != NULL && look_shows(parsed, info, EXTRA_BOUNCE)) {
        crew->lighting.bounce = crew->bounce;
        keep_lamps(crew, &info->physical, false);
    }
}

void gaffer_adapt(const gaffer *crew, const options *parsed, const world_info *info, hi_vec3 eye,
                  hi_frame_desc *frame)
{
    if (frame->shade != HI_SHADE_PBR || !info->is_model_file || !look_has_effects(parsed))
        return;
    /* A model's own lamps are metered already, and would burn out. */
    const double most = crew->lighting.light_count > 0 ? info->physical.fill : 1;
    const double level = fmin(hi_bounce_level(crew->lighting.bounce, eye) / DIM_LEVEL, 1);
    /* 1 - level in the dark, and flat where it reaches 0. */
    const double lack = (1 - level) * (1 - level * level);
    frame->exposure /= 1 - most * lack * (1 - 1 / MOST_ADAPTATION);
}

bool gaffer_capture(gaffer *crew, const options *parsed, const world *loaded, hi_error *error)
{
    const world_info *info = world_describe(loaded);
    hi_frame_desc frame = look_from_flags(parsed, info);
    if (crew->captured != NULL || info->physical.capture == CAPTURE_NONE ||
        frame.shade != HI_SHADE_PBR || parsed->given[FLAG_ENVIRONMENT])
        return true;
    gaffer_light(crew, parsed, info, &frame);
    const hi_capture_desc desc = {.frame = &frame,
                                  .at = info->physical.capture_at,
                                  .keep_light = info->physical.capture == CAPTURE_REFLECTIONS};
    hi_renderer *renderer =
        hi_renderer_create(&(hi_renderer_desc){.threads = parsed->threads[0]}, error);
    if (renderer != NULL)
        crew->captured = hi_environment_capture(renderer, world_scene(loaded), &desc, error);
    hi_renderer_destroy(renderer);
    return crew->captured != NULL;
}

#include "app/camera/gaffer.h"

#include "app/camera/look.h"
#include "base/error.h"
#include "math/constants.h"

#include <math.h>
#include <stdlib.h>

/* Automatic exposure brings a picture's mean luminance to the one, and a sun down to the other. */
static const double PICTURE_LEVEL = 0.6, BRIGHTEST_SUN = 1.5;

struct gaffer {
    radiance_image picture; /* From --environment, until the environment is built. */
    double picture_level;
    hi_environment *environment;
    hi_lighting lighting;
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
    crew->picture_level = physical_picture_level(&crew->picture);
    return crew;
}

void gaffer_destroy(gaffer *crew)
{
    if (crew == NULL)
        return;
    radiance_image_free(&crew->picture);
    hi_environment_destroy(crew->environment);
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

void gaffer_light(gaffer *crew, const options *parsed, const world_info *info, hi_frame_desc *frame)
{
    if (frame->shade != HI_SHADE_PBR)
        return;
    const double stated = frame->exposure > 0 ? frame->exposure : 1;
    hi_lighting *lighting = &crew->lighting;
    *lighting = info->physical.lighting;
    lighting->environment = crew->environment;
    set_own_lights(crew, parsed, &info->physical);
    if (parsed->given[FLAG_ENVIRONMENT])
        replace_environment(crew, parsed, stated);
    if (parsed->given[FLAG_ENVIRONMENT_TURN])
        lighting->environment_turn = parsed->environment_turn;
    if (parsed->given[FLAG_SUN])
        lighting->sun = color_scaled((hi_color){1, 1, 1}, parsed->sun_lux / PI);
    if (frame->sky != NULL && kind_for(parsed, info) == ENVIRONMENT_SKY)
        frame->sky = &info->physical.sky;
    frame->backdrop = frame->backdrop && crew->environment != NULL;
    frame->exposure = exposure_of(parsed, info, stated);
    frame->lighting = lighting;
}

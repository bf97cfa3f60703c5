#include "scene/surface.h"

#include "math/quantize.h"
#include "math/srgb.h"

#define STRONGEST_EMISSION 1e12

const hi_maps *maps_of(const hi_material_desc *desc)
{
    static const hi_maps none;
    return desc->surface != NULL && desc->surface->maps != NULL ? desc->surface->maps : &none;
}

/* A Blinn-Phong exponent n makes a highlight as wide as a roughness of (2 / (n + 2))^(1/4) does. */
static hi_surface_desc like_phong(const hi_material_desc *desc)
{
    const double shininess = desc->shininess == 0 ? 32 : clamp_real(desc->shininess, 1, 1e6);
    const double glossy = sqrt(sqrt(2 / (shininess + 2)));
    const double gloss = clamp_real(desc->specular * 4, 0, 1);
    return (hi_surface_desc){.roughness = 1 + gloss * (glossy - 1)};
}

static hi_color scaled(hi_color color, double factor)
{
    return (hi_color){color.r * factor, color.g * factor, color.b * factor};
}

static double brightest_of(hi_color color)
{
    return fmax(color.r, fmax(color.g, color.b));
}

static hi_color reflection_of(const hi_surface_desc *desc)
{
    const double ior = desc->ior == 0 ? 1.5 : clamp_real(desc->ior, 1, 1e6);
    const double amplitude = (ior - 1) / (ior + 1);
    const hi_color tint = desc->specular_color;
    return scaled(brightest_of(tint) > 0 ? tint : (hi_color){1, 1, 1}, amplitude * amplitude);
}

surface_material surface_of(const hi_material_desc *desc)
{
    const hi_surface_desc own = desc->surface != NULL ? *desc->surface : like_phong(desc);
    const double strength =
        own.emissive_strength == 0 ? 1 : clamp_real(own.emissive_strength, 0, STRONGEST_EMISSION);
    const hi_color light = scaled(srgb_color_to_linear(desc->emissive), strength);
    surface_material surface = {.emission_exponent = binary_exponent(brightest_of(light)),
                                .emits = brightest_of(light) > 0,
                                .maps = maps_of(desc)};
    const hi_color base = srgb_color_to_linear(desc->color);
    const hi_color emission = scaled(light, ldexp(1, -surface.emission_exponent));
    const hi_color reflection = reflection_of(&own);
    const double factors[SURFACE_BANKS][SURFACE_NORMAL] = {
        {base.r, base.g, base.b, own.roughness, own.metallic, 1},
        {emission.r, emission.g, emission.b, own.clearcoat_roughness, own.clearcoat, 0},
        {reflection.r, reflection.g, reflection.b, 0, 1 - own.matte, 0}};
    for (int32_t bank = 0; bank < SURFACE_BANKS; bank++) {
        for (int32_t channel = 0; channel < SURFACE_NORMAL; channel++) {
            surface.factors[bank][channel] =
                quantize_gain(factors[bank][channel] * (1 - surface.maps->even[bank][channel]));
        }
    }
    const gain15 *specular = surface.factors[BANK_SPECULAR];
    surface.has_own_reflection = specular[SURFACE_AMOUNT] != GAIN_ONE;
    for (int32_t channel = SURFACE_RED; channel <= SURFACE_BLUE; channel++) {
        surface.has_own_reflection |= abs64(specular[channel] - USUAL_REFLECTION) > 1;
    }
    for (int32_t i = 0; i < surface.maps->sheet_count; i++) {
        surface.has_own_reflection |= surface.maps->sheets[i].bank == BANK_SPECULAR;
    }
    return surface;
}

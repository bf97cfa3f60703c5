/* The terms of a pixel's light. The kernels keep only their sum, so the pixel is shaded again with
 * one source at a time, and with no tone curve, dither or fog. */
#include "math/srgb.h"
#include "renderer/trace/replay.h"

#include <math.h>

/* One bit for each light_term. */
typedef uint32_t term_set;
#define ALL_TERMS ((1U << LIGHT_TERMS) - 1)

/* A pixel holds nothing above white, so a bright term is dimmed by so many stops at a time. */
enum { PHYSICAL_STOPS = 2, MOST_PHYSICAL_STOPS = 12, PHONG_STOPS = 1, MOST_PHONG_STOPS = 5 };
/* Phong's sums roll off above this. */
#define PHONG_KNEE 0.7
/* The light of gouraud and flat that does not depend on the sun, without fill light. */
#define PLAIN_AMBIENT 0.25

static bool has(term_set terms, light_term term)
{
    return (terms >> term & 1) != 0;
}

static double brightest(hi_color color)
{
    return fmax(color.r, fmax(color.g, color.b));
}

static double summed(hi_color color)
{
    return color.r + color.g + color.b;
}

static hi_color scaled(hi_color color, double factor)
{
    return (hi_color){color.r * factor, color.g * factor, color.b * factor};
}

static void dim_triple(triple16 color, bool is_on, int32_t stops)
{
    for (int32_t i = 0; i < 3; i++) {
        color[i] = is_on ? pair16_twice(color[i] >> 16 >> stops) : 0;
    }
}

static void dim_phong(frame_plan *trial, term_set terms, int32_t stops)
{
    light_rig *rig = &trial->rig;
    dim_triple(rig->sun, has(terms, LIGHT_SUN), stops);
    dim_triple(rig->headlight, has(terms, LIGHT_HEADLIGHT), stops);
    dim_triple(rig->ambient, has(terms, LIGHT_AROUND), stops);
    dim_triple(rig->ambient_tilt, has(terms, LIGHT_AROUND), stops);
    for (int32_t i = 0; i < rig->point_count; i++) {
        dim_triple(rig->points[i].color, has(terms, LIGHT_LAMPS), stops);
    }
    trial->pass.paints_glow &= has(terms, LIGHT_EMISSION);
}

static void dim_magnitude(magnitude *strength, bool is_on, int32_t stops)
{
    strength->exponent = pair16_twice((strength->exponent >> 16) - stops);
    strength->gain = is_on ? strength->gain : 0;
}

static void dim_surroundings(surroundings *around, bool is_on, int32_t stops)
{
    const int32_t exponent = max32(around->exponent - stops, LEAST_SURROUNDINGS_EXPONENT);
    around->gain = is_on ? around->gain >> (exponent - around->exponent + stops) : 0;
    around->exponent = exponent;
}

static bool has_headlight(const replay *again)
{
    return again->plan.pass.pbr != NULL ? brightest(again->desc->lighting->headlight) > 0
                                        : again->plan.rig.has_headlight;
}

static void dim_physical(replay *again, term_set terms, int32_t stops)
{
    pbr_rig *pbr = &again->trial.pbr;
    pbr->curve = (display_curve){0};
    dim_magnitude(&pbr->sun.strength, has(terms, LIGHT_SUN), stops);
    dim_magnitude(&pbr->exposure, has(terms, LIGHT_EMISSION), stops);
    dim_surroundings(&pbr->around, has(terms, LIGHT_AROUND), stops);
    dim_surroundings(&pbr->bounce.around, has(terms, LIGHT_AROUND), stops);
    for (int32_t i = 0; i < pbr->distant_count; i++) {
        const light_term term = i == 0 && has_headlight(again) ? LIGHT_HEADLIGHT : LIGHT_LAMPS;
        dim_magnitude(&pbr->distant[i].strength, has(terms, term), stops);
    }
    for (int32_t i = 0; i < again->trial.rig.point_count; i++) {
        dim_magnitude(&pbr->lamps[i].strength, has(terms, LIGHT_LAMPS), stops);
    }
}

/* A mirror that is off stays in place, black, so that the surroundings still yield to it. */
static void dim_mirror(replay *again, bool is_on, int32_t stops)
{
    const mirror_rig *own = again->plan.pbr.mirror;
    const size_t count = (size_t)own->width * (size_t)own->height;
    if (!worker_reserve(&again->self, &again->dimmed_texels, 2 * count * sizeof(mirror_texel))) {
        return;
    }
    mirror_texel *texels = again->dimmed_texels.data;
    const pair16 kept = is_on ? pair16_twice(GAIN_ONE >> stops) : 0;
    for (size_t i = 0; i < 2 * count; i++) {
        const mirror_texel texel = i < count ? own->sharp[i] : own->blurred[i - count];
        texels[i] =
            (mirror_texel){texel.blue_red >> stops & kept, texel.green_alpha >> stops & kept};
    }
    again->dimmed_mirror = *own;
    again->dimmed_mirror.sharp = texels;
    again->dimmed_mirror.blurred = texels + count;
    again->trial.pbr.mirror = &again->dimmed_mirror;
}

typedef struct exposure_wish {
    term_set terms;
    bool without_shadows;
} exposure_wish;

static hi_color expose(replay *again, const layer *chosen, exposure_wish wish, int32_t stops)
{
    replay_reset(again);
    light_rig *rig = &again->trial.rig;
    rig->foggy = false;
    if (wish.without_shadows) {
        rig->shadow.map = rig->fine_shadow.map = NULL;
    }
    if (again->plan.pass.pbr == NULL) {
        dim_phong(&again->trial, wish.terms, stops);
        return color_of_pixel(replay_shade(again, chosen));
    }
    dim_physical(again, wish.terms, stops);
    if (again->plan.pbr.mirror != NULL) {
        dim_mirror(again, has(wish.terms, LIGHT_MIRROR), stops);
    }
    return srgb_color_to_linear(color_of_pixel(replay_shade(again, chosen)));
}

static hi_color measure(replay *again, const layer *chosen, exposure_wish wish)
{
    const bool is_physical = again->plan.pass.pbr != NULL;
    const int32_t most = is_physical ? MOST_PHYSICAL_STOPS : MOST_PHONG_STOPS;
    for (int32_t stops = 0;; stops += is_physical ? PHYSICAL_STOPS : PHONG_STOPS) {
        const hi_color light = expose(again, chosen, wish, stops);
        if (brightest(light) < (is_physical ? 0.999 : PHONG_KNEE) || stops == most) {
            return scaled(light, 1 << stops);
        }
    }
}

static bool shines(const triple16 color)
{
    return (color[0] | color[1] | color[2]) != 0;
}

static void list_terms(const replay *again, const hi_material *material, traced_light *light)
{
    const light_rig *rig = &again->plan.rig;
    const pbr_rig *pbr = again->plan.pass.pbr;
    bool *listed = light->has_term;
    listed[LIGHT_HEADLIGHT] = has_headlight(again);
    listed[LIGHT_LAMPS] =
        rig->point_count > 0 || (pbr != NULL && pbr->distant_count > listed[LIGHT_HEADLIGHT]);
    light->is_bounced = pbr != NULL && pbr->bounce.cells != NULL;
    listed[LIGHT_SUN] = pbr != NULL ? pbr->has_sun : shines(rig->sun);
    listed[LIGHT_AROUND] =
        pbr != NULL ? pbr->around.shine || light->is_bounced : shines(rig->ambient);
    listed[LIGHT_MIRROR] = pbr != NULL && pbr->mirror != NULL;
    listed[LIGHT_EMISSION] =
        pbr != NULL ? material->surface.emits : again->plan.pass.paints_glow && material->glows;
}

static void measure_terms(replay *again, const layer *chosen, traced_light *light)
{
    const bool is_physical = again->plan.pass.pbr != NULL;
    list_terms(again, chosen->source->style.material, light);
    for (light_term term = 0; term < LIGHT_TERMS; term++) {
        const exposure_wish alone = {.terms = 1U << term};
        /* Phong adds its glow after the roll-off, and cannot dim it. */
        if (light->has_term[term]) {
            light->terms[term] = is_physical || term != LIGHT_EMISSION
                                     ? measure(again, chosen, alone)
                                     : expose(again, chosen, alone, 0);
        }
    }
    const term_set dimmable = is_physical ? ALL_TERMS : ALL_TERMS & ~(1U << LIGHT_EMISSION);
    const hi_color sum = measure(again, chosen, (exposure_wish){.terms = dimmable});
    const hi_color glow = is_physical ? (hi_color){0} : light->terms[LIGHT_EMISSION];
    light->together = (hi_color){sum.r + glow.r, sum.g + glow.g, sum.b + glow.b};
}

static void measure_shadow(replay *again, const layer *chosen, traced_light *light)
{
    if (again->plan.rig.shadow.map == NULL || !light->has_term[LIGHT_SUN]) {
        return;
    }
    const double open = summed(measure(again, chosen, (exposure_wish){1U << LIGHT_SUN, true}));
    light->has_shadow = open > 0;
    light->sunlit = open > 0 ? fmin(summed(light->terms[LIGHT_SUN]) / open, 1) : 0;
}

static hi_color less(hi_color whole, hi_color part)
{
    return (hi_color){fmax(whole.r - part.r, 0), fmax(whole.g - part.g, 0),
                      fmax(whole.b - part.b, 0)};
}

static double along(hi_vec3 normal, const unit14 light[3])
{
    return hi_vec3_dot(normal, (hi_vec3){light[0], light[1], light[2]}) / UNIT_ONE;
}

/* Vertices and faces are lit by a fixed formula, which has no switches. The sun is what is left. */
static void split_early_light(replay *again, const layer *chosen, pixel_trace *trace)
{
    const fill_rig *fill = again->plan.pass.fill;
    const traced_material *surface = &trace->material;
    traced_light *light = &trace->light;
    hi_color *terms = light->terms;
    light->has_term[LIGHT_SUN] = light->has_term[LIGHT_AROUND] = true;
    light->has_term[LIGHT_HEADLIGHT] = fill != NULL;
    light->has_term[LIGHT_EMISSION] =
        again->plan.pass.paints_glow && chosen->source->style.material->glows;
    light->together = color_of_pixel(light->toned);
    terms[LIGHT_AROUND] =
        scaled(surface->color,
               fill != NULL ? (double)fill->ambient / UNIT_ONE + along(surface->normal, fill->tilt)
                            : PLAIN_AMBIENT);
    terms[LIGHT_HEADLIGHT] =
        scaled(surface->color, fill != NULL ? fmax(along(surface->normal, fill->eye), 0) : 0);
    replay_reset(again);
    again->trial.rig.foggy = again->trial.pass.paints_glow = false;
    const hi_color lit = color_of_pixel(replay_shade(again, chosen));
    terms[LIGHT_EMISSION] = less(light->together, lit);
    terms[LIGHT_SUN] = less(less(lit, terms[LIGHT_AROUND]), terms[LIGHT_HEADLIGHT]);
}

/* How far the pixel moves when the fog goes from black to white. */
static double measure_fog(replay *again, const layer *chosen)
{
    double sums[2];
    for (int32_t i = 0; i < 2; i++) {
        replay_reset(again);
        for (int32_t channel = 0; channel < 3; channel++) {
            again->trial.rig.fog.color[channel] = pair16_twice(i * BRIGHTNESS_WHITE);
        }
        sums[i] = summed(color_of_pixel(replay_shade(again, chosen)));
    }
    return (sums[1] - sums[0]) / 3;
}

void trace_light(replay *again, const layer *chosen, pixel_trace *trace)
{
    const pass_plan *pass = &again->plan.pass;
    traced_light *light = &trace->light;
    light->fogged = replay_shade(again, chosen);
    again->trial.rig.foggy = again->trial.pbr.curve.dithers = false;
    light->toned = replay_shade(again, chosen);
    light->has_fog = pass->rig != NULL && pass->rig->foggy;
    if (light->has_fog) {
        light->fog = measure_fog(again, chosen);
    }
    if (trace->material.is_lit && pass->light != LIGHT_NONE) {
        split_early_light(again, chosen, trace);
    } else if (trace->material.is_lit) {
        measure_terms(again, chosen, light);
        measure_shadow(again, chosen, light);
    }
    replay_reset(again);
}

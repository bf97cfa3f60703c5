#include "kernels/declare.h"
#include "kernels/light_sources.h"
#include "kernels/shadow.h"

/* Above the knee, brightness bends along a parabola, and reaches white at 1.3. */
#define KNEE_BEND 7
#define KNEE (BRIGHTNESS_WHITE - 32768 / 4 / KNEE_BEND)

typedef struct light_round {
    pixel_round pixels;
    round_depths depths;
    surface surfaces[ROUND_COUPLES];
    int32_t couples;
} light_round;

KERNEL_STAGE void find_positions(const light_rig *rig, light_round *round)
{
    round_form forms[3];
    prepare_forms(rig->to_eye.numerator, &round->pixels, forms);
    for (int32_t piece = 0; piece < round->pixels.pieces; piece++) {
        round->surfaces[piece / 2].position[piece % 2] =
            (vint3){coordinate_of(&forms[0], &round->depths, piece),
                    coordinate_of(&forms[1], &round->depths, piece),
                    coordinate_of(&forms[2], &round->depths, piece)};
    }
}

KERNEL_STAGE void find_viewer(const light_rig *rig, light_round *round)
{
    round_form forms[3];
    prepare_forms(rig->to_viewer, &round->pixels, forms);
    for (int32_t i = 0; i < round->couples; i++) {
        round->surfaces[i].to_viewer = ray_of(forms, i);
    }
}

/* Reads the normals, and starts the sums with the light that no shadow stops. */
KERNEL_STAGE void begin_surfaces(const light_rig *rig, const surface_planes *planes,
                                 light_round *round)
{
    for (int32_t i = 0; i < round->couples; i++) {
        surface *at = &round->surfaces[i];
        const split_words xy = load_couple(planes->normal_xy, &round->pixels, i);
        const split_words z = load_couple(planes->normal_z, &round->pixels, i);
        const half3 painted = {xy.low, xy.high, z.low};
        at->normal = direction_between(painted, painted);
        at->finish = z.high;
        at->takes_light = live_halves(&round->pixels, i) & ~p_sign(z.high);
    }
    for (int32_t i = 0; i < round->couples; i++) {
        surface *at = &round->surfaces[i];
        const vint upward =
            p_clamp(half3_dot(at->normal, half3_splat(rig->up)), 1 - COSINE_ONE, COSINE_ONE - 1);
        const half3 ambient =
            add_light(half3_splat(rig->ambient), rig->ambient_tilt, p_mul(upward, p_splat(4)));
        at->diffuse =
            add_light(ambient, rig->headlight, positive_cosine(at->normal, at->to_viewer));
        at->specular = (half3){v_splat(0), v_splat(0), v_splat(0)};
    }
}

VECTOR_OP void add_sources(const light_rig *rig, uint64_t points, const surface_planes *planes,
                           light_round *round)
{
    vint seen[ROUND_PIECES];
    beam_list list;
    if (rig->shadow.map != NULL) {
        find_shadows(&rig->shadow, planes, &round->pixels, &round->depths, seen);
    }
    list_sun_beams(rig, round->surfaces, round->couples, rig->shadow.map != NULL ? seen : NULL,
                   &list);
    add_beams(round->surfaces, &list, rig->sun, rig->plain);
    for (; points != 0; points &= points - 1) {
        const point_light *lamp = &rig->points[__builtin_ctzll(points)];
        list_lamp_beams(lamp, round->surfaces, round->couples, &list);
        add_beams(round->surfaces, &list, lamp->color, rig->plain);
    }
}

VECTOR_OP half3 brightness_of(split_words color)
{
    return (half3){p_even_bytes(color.high) << 4, p_odd_bytes(color.low) << 4,
                   p_even_bytes(color.low) << 4};
}

VECTOR_OP vint expose(vint albedo, vint diffuse, vint specular, bool plain)
{
    const vint reflected = p_add_saturated(p_scale(albedo << 3, diffuse), specular);
    if (plain) {
        return reflected;
    }
    const vint brightness = p_min(reflected, p_splat(2 * BRIGHTNESS_WHITE - KNEE));
    const vint over = p_max(p_add_saturated(brightness, p_splat(-KNEE)), v_splat(0));
    return p_sub(brightness, p_scale(over, p_mul(over, p_splat(KNEE_BEND))));
}

VECTOR_OP half3 lit_color(const surface *at, half3 albedo, bool plain)
{
    const vint lit = at->takes_light;
    return (half3){
        select_bits(lit, expose(albedo.x, at->diffuse.x, at->specular.x, plain), albedo.x),
        select_bits(lit, expose(albedo.y, at->diffuse.y, at->specular.y, plain), albedo.y),
        select_bits(lit, expose(albedo.z, at->diffuse.z, at->specular.z, plain), albedo.z)};
}

VECTOR_OP half3 fogged(const fog_ramp *fog, const surface *at, half3 brightness)
{
    const half3 to_eye = offset_to((const eye_coord[3]){0}, at->position, fog->down);
    const vint half_distance = half3_dot(to_eye, at->to_viewer);
    const vint beyond =
        p_add_saturated(p_add_saturated(half_distance, p_splat(-fog->start)), half_distance);
    const vint inside =
        p_mul(p_clamp(beyond, 0, fog->to_share.limit), p_splat(fog->to_share.power));
    const vint share = p_add(p_scale(inside, p_splat(fog->to_share.gain)), p_splat(fog->least));
    const half3 clear = half3_clamp(brightness, 0, BRIGHTNESS_WHITE);
    return half3_add(clear, half3_scale(half3_sub(half3_splat(fog->color), clear),
                                        p_add_saturated(share, share)));
}

KERNEL_STAGE void finish_colors(const light_rig *rig, const surface_planes *planes,
                                const light_round *round)
{
    const fog_ramp fog = rig->fog;
    for (int32_t i = 0; i < round->couples; i++) {
        const split_words color = load_couple(planes->color, &round->pixels, i);
        half3 brightness = brightness_of(color);
        if (rig->lit) {
            brightness = lit_color(&round->surfaces[i], brightness, rig->plain);
        }
        if (planes->glow != NULL) {
            brightness =
                half3_add(brightness, brightness_of(load_couple(planes->glow, &round->pixels, i)));
        }
        if (rig->foggy) {
            brightness = fogged(&fog, &round->surfaces[i], brightness);
        }
        const vint rounding = rig->plain ? p_splat(8) : dither(&round->pixels, i);
        store_couple(planes->color, &round->pixels, i,
                     to_argb(brightness, rounding, color.high & p_splat(0xFF00)));
    }
}

void KERNEL(light)(const light_rig *rig, uint64_t points, const pixel_list *pixels,
                   const surface_planes *planes)
{
    const bool needs_positions = rig->foggy || points != 0;
    light_round round;
    round.pixels = (pixel_round){.left = pixels->left, .top = pixels->top};
    for (int32_t next = 0; next < pixels->count;) {
        next = begin_round(pixels, next, &round.pixels);
        round.couples = round.pixels.pieces / 2;
        if (needs_positions || rig->shadow.map != NULL) {
            unproject_depths(&rig->to_eye, planes->depth, &round.pixels, &round.depths);
        }
        if (needs_positions) {
            find_positions(rig, &round);
        }
        find_viewer(rig, &round);
        if (rig->lit) {
            begin_surfaces(rig, planes, &round);
            add_sources(rig, points, planes, &round);
        }
        finish_colors(rig, planes, &round);
    }
}

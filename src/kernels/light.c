#include "kernels/color.h"
#include "kernels/declare.h"
#include "kernels/shadow.h"

/* Brightness is 0 to 255 in Q4. Above the knee it bends, and reaches white at 1.3. */
#define BRIGHTNESS_BITS 4
#define WHITE (255 << BRIGHTNESS_BITS)
#define KNEE (WHITE * 7 / 10)

typedef struct surface {
    vint3 position, normal, to_viewer;
    vint specular, shininess;
    bool shiny; /* In any lane. The others get exactly nothing, so lanes stay independent. */
} surface;

typedef struct light_sum {
    vint3 diffuse, specular; /* light12. */
} light_sum;

VECTOR_OP vint3 position_of(const unprojection *to_eye, vint3 pixel)
{
    const vint divisor = v_max(form_at(&to_eye->divisor, pixel), v_splat(1));
    const vint up = v_leading_zeros(divisor) - 1;
    const vint inverse = v_reciprocal(divisor << up);
    return (vint3){v_mul_shift(form_at(&to_eye->numerator[0], pixel), inverse, RATIO_BITS) << up,
                   v_mul_shift(form_at(&to_eye->numerator[1], pixel), inverse, RATIO_BITS) << up,
                   v_mul_shift(form_at(&to_eye->numerator[2], pixel), inverse, RATIO_BITS) << up};
}

VECTOR_OP vint3 add_light(vint3 sum, const light12 color[3], vint amount)
{
    return (vint3){sum.x + (amount * color[0] >> UNIT_BITS),
                   sum.y + (amount * color[1] >> UNIT_BITS),
                   sum.z + (amount * color[2] >> UNIT_BITS)};
}

/* Blinn's (normal . half)^shininess. It goes by the distance between the two vectors, which is
 * precise where their cosine is too close to 1 to be: with e = 1 - cosine, that is half the square
 * of the distance, and the logarithm of the cosine is about -(e + e^2 / 2). */
VECTOR_OP vint highlight(const surface *at, vint3 to_light)
{
    const vint3 half = v_normalize((vint3){
        to_light.x + at->to_viewer.x, to_light.y + at->to_viewer.y, to_light.z + at->to_viewer.z});
    const vint3 gap = {half.x - at->normal.x, half.y - at->normal.y, half.z - at->normal.z};
    const vint e20 = v_min(v_shift_down(v_dot3(gap, gap), 9), v_splat(1 << 20));
    const vint log20 = e20 + ((e20 >> 5) * (e20 >> 5) >> 11);
    const int32_t log2_of_e_q12 = 5909;
    const vint exponent = (log20 * at->shininess >> 12) * log2_of_e_q12 >> 10;
    return falloff(exponent) * at->specular >> UNIT_BITS;
}

/* `strength` is unit14. */
VECTOR_OP void add_source(light_sum *sum, const surface *at, vint3 to_light, vint facing,
                          const light12 color[3], vint strength)
{
    sum->diffuse = add_light(sum->diffuse, color, facing * strength >> UNIT_BITS);
    if (at->shiny) {
        /* Fading at grazing light hides the line where the surface turns away. */
        const vint visible = v_min(facing << 2, v_splat(UNIT_ONE)) * strength >> UNIT_BITS;
        sum->specular =
            add_light(sum->specular, color, highlight(at, to_light) * visible >> UNIT_BITS);
    }
}

VECTOR_OP vint facing_toward(const surface *at, vint3 direction)
{
    return v_clamp(cosine(at->normal, direction), 0, UNIT_ONE);
}

VECTOR_OP void add_sun(light_sum *sum, const light_rig *rig, const surface *at)
{
    const vint3 to_sun = v_splat3(rig->to_sun);
    const vint facing = facing_toward(at, to_sun);
    if (mask_bits(v_greater(facing, v_splat(0))) == 0) {
        return;
    }
    const vint seen = rig->shadow.map != NULL
                          ? sun_visibility(&rig->shadow, at->position, at->normal)
                          : v_splat(UNIT_ONE);
    if (mask_bits(v_greater(seen, v_splat(0))) != 0) {
        add_source(sum, at, to_sun, facing, rig->sun, seen);
    }
}

VECTOR_OP vint apply_factor(vint value, scale_factor factor)
{
    const vint shifted = factor.shift >= 0 ? value << factor.shift : value >> -factor.shift;
    return v_mul_shift(shifted, v_splat(factor.mantissa), 32);
}

VECTOR_OP void add_point(light_sum *sum, const point_light *lamp, const surface *at)
{
    const vint3 offset = {lamp->position[0] - at->position.x, lamp->position[1] - at->position.y,
                          lamp->position[2] - at->position.z};
    const vint farthest = v_max(v_abs(offset.x), v_max(v_abs(offset.y), v_abs(offset.z)));
    const vmask in_box = v_greater(v_splat(lamp->range), farthest);
    if (mask_bits(in_box) == 0) {
        return;
    }
    const vint3 within = {apply_factor(offset.x, lamp->to_unit),
                          apply_factor(offset.y, lamp->to_unit),
                          apply_factor(offset.z, lamp->to_unit)};
    const vint window =
        v_select(in_box, v_clamp(UNIT_ONE - cosine(within, within), 0, UNIT_ONE), v_splat(0));
    if (mask_bits(v_greater(window, v_splat(0))) != 0) {
        const vint3 to_light = v_normalize(offset);
        add_source(sum, at, to_light, facing_toward(at, to_light), lamp->color,
                   window * window >> UNIT_BITS);
    }
}

VECTOR_OP light_sum gather_light(const light_job *job, const surface *at)
{
    const light_rig *rig = job->rig;
    light_sum sum = {v_splat3(rig->ambient), {v_splat(0), v_splat(0), v_splat(0)}};
    sum.diffuse = add_light(sum.diffuse, rig->ambient_tilt, cosine(at->normal, v_splat3(rig->up)));
    sum.diffuse = add_light(sum.diffuse, rig->headlight, facing_toward(at, at->to_viewer));
    add_sun(&sum, rig, at);
    for (uint64_t points = job->points; points != 0; points &= points - 1) {
        add_point(&sum, &rig->points[__builtin_ctzll(points)], at);
    }
    return sum;
}

VECTOR_OP vint expose(vint albedo, vint diffuse, vint specular, vint glow, bool plain,
                      int32_t first)
{
    const vint reflected = (albedo * diffuse + specular * 255) >> (LIGHT_BITS - BRIGHTNESS_BITS);
    vint brightness = v_clamp(reflected, 0, 2 * WHITE - KNEE);
    if (!plain) {
        const vint over = v_max(brightness - KNEE, v_splat(0));
        brightness -= over * over * ((1 << 20) / (4 * (WHITE - KNEE))) >> 20;
    }
    const vint rounding = plain ? v_splat(1 << (BRIGHTNESS_BITS - 1)) : dither(first);
    return v_min(((brightness + rounding) >> BRIGHTNESS_BITS) + glow, v_splat(255));
}

VECTOR_OP vint lit_color(const light_job *job, surface *at, int32_t index, int32_t first)
{
    const surface_planes *planes = &job->planes;
    const bool plain = job->rig->plain;
    const vint finish = v_shift_down(v_load(&planes->normal_z[index].pixel[first]), 16);
    at->normal = stored_normal(planes, index, first);
    at->specular = (finish & FINISH_SPECULAR_MASK) * (UNIT_ONE / FINISH_SPECULAR_MASK);
    at->shininess = (finish >> FINISH_SHININESS_SHIFT & FINISH_SHININESS_MASK) + 1;
    at->shiny = !plain && mask_bits(v_greater(at->specular, v_splat(0))) != 0;
    const light_sum sum = gather_light(job, at);
    const vint color = v_load(&planes->color[index].pixel[first]);
    const vint3 albedo = split_rgb(color);
    const vint3 glow =
        split_rgb(planes->glow != NULL ? v_load(&planes->glow[index].pixel[first]) : v_splat(0));
    const vint3 rgb = {expose(albedo.x, sum.diffuse.x, sum.specular.x, glow.x, plain, first),
                       expose(albedo.y, sum.diffuse.y, sum.specular.y, glow.y, plain, first),
                       expose(albedo.z, sum.diffuse.z, sum.specular.z, glow.z, plain, first)};
    const vint own = v_select(v_equal(finish & FINISH_UNLIT, v_splat(0)), join_rgb(rgb),
                              join_rgb((vint3){v_min(albedo.x + glow.x, v_splat(255)),
                                               v_min(albedo.y + glow.y, v_splat(255)),
                                               v_min(albedo.z + glow.z, v_splat(255))}));
    return own | (color & (int32_t)ARGB_OPAQUE);
}

VECTOR_OP vint fogged(const light_rig *rig, const surface *at, vint color)
{
    const vint3 back = {at->to_viewer.x * -65536, at->to_viewer.y * -65536,
                        at->to_viewer.z * -65536};
    const vint distance = w_bits(
        w_add(w_dot(at->position.x, at->position.y, back.x, back.y), w_mul(at->position.z, back.z)),
        RATIO_BITS);
    const vint inside = v_clamp(distance - rig->fog_start, 0, rig->fog_depth);
    const vint amount = v_min(apply_factor(inside, rig->fog_to_unit) << 1, v_splat(GAIN_ONE));
    const vint fog = (color & (int32_t)ARGB_OPAQUE) | (int32_t)rig->fog_color;
    return narrow_color(lerp_color(widen_color(color), widen_color(fog), p_twice(amount)));
}

VECTOR_OP void light_lanes(const light_job *job, int32_t index, fragment piece, int32_t first)
{
    const light_rig *rig = job->rig;
    const vint depth = v_load(&job->planes.depth[index].pixel[first]);
    surface at;
    at.position = position_of(
        &rig->to_eye, pixel_point(job->left, job->top, fragment_block(piece), first, depth));
    at.to_viewer = rig->parallel
                       ? v_splat3(rig->to_viewer)
                       : v_normalize((vint3){-at.position.x, -at.position.y, -at.position.z});
    int32_t *stored = &job->planes.color[index].pixel[first];
    vint color = rig->lit ? lit_color(job, &at, index, first) : v_load(stored);
    if (rig->foggy) {
        color = fogged(rig, &at, color);
    }
    v_store_where(stored, mask_of(fragment_pixels(piece) >> first), color);
}

void KERNEL(light)(const light_job *job)
{
    for (int32_t i = 0; i < job->count; i++) {
        const fragment piece = job->fragments[i];
        for (int32_t first = 0; first < BLOCK_PIXELS; first += LANES) {
            if ((fragment_pixels(piece) >> first & ALL_LANES) != 0) {
                light_lanes(job, job->in_order ? i : fragment_block(piece), piece, first);
            }
        }
    }
}

#include "kernels/color.h"
#include "kernels/declare.h"
#include "kernels/shadow.h"

/* Brightness is 0 to 255 in Q4, which is as good as light12. Above the knee it bends along a
 * parabola, and reaches white at 1.3. */
#define WHITE (255 << 4)
#define KNEE_BEND 7
#define KNEE (WHITE - 32768 / 4 / KNEE_BEND)

/* Every test below that skips work for a whole vector skips only what would add exactly nothing to
 * the pixels that are kept. A pixel's value thus never depends on its neighbours in the vector. */
typedef struct surface {
    vint3 position;
    packed3 normal, to_viewer;
    vint specular, shininess;
    uint32_t live, shiny; /* Lanes. */
} surface;

typedef struct light_sum {
    packed3 diffuse, specular; /* light12. */
} light_sum;

typedef struct eye_forms {
    pixel_form numerator[3], divisor;
} eye_forms;

VECTOR_OP vint with_depth(const pixel_form *split, const linear_form *form, fragment piece,
                          int32_t first, vint depth)
{
    const vint flat = pixel_form_at(split, (uint32_t)fragment_block(piece), first);
    return form->m[2] == 0 ? flat : flat + v_mul_shift(depth, v_splat(form->m[2]), 32);
}

VECTOR_OP vint3 position_of(const unprojection *to_eye, const eye_forms *forms, fragment piece,
                            int32_t first, vint depth)
{
    const vint divisor =
        v_max(with_depth(&forms->divisor, &to_eye->divisor, piece, first, depth), v_splat(1));
    const vint up = v_leading_zeros(divisor) - 1;
    const vint inverse = v_reciprocal(divisor << up);
    vint along[3];
    UNROLLED_FOR (axis, 3) {
        const vint numerator =
            with_depth(&forms->numerator[axis], &to_eye->numerator[axis], piece, first, depth);
        along[axis] = v_mul_shift(numerator << 2, inverse, 32) << up;
    }
    return (vint3){along[0], along[1], along[2]};
}

VECTOR_OP packed3 add_light(packed3 sum, const triple16 color, vint amount)
{
    return packed_add(sum, packed_scale(packed_splat(color), amount));
}

/* Blinn's (normal . half)^shininess. It goes by the distance between the two vectors, which is
 * precise where their cosine is too close to 1 to be: with e = 1 - cosine, that is half the square
 * of the distance, and the logarithm of the cosine is about -(e + e^2 / 2). */
VECTOR_OP vint highlight(const surface *at, packed3 to_light)
{
    const packed3 halfway = packed_scale(packed_add(to_light, at->to_viewer), v_splat(32000));
    const packed3 gap = packed_sub(packed_normalize(halfway), at->normal);
    const vint e20 = v_min(v_shift_down(packed_dot(gap, gap), 9), v_splat((1 << 20) - 1));
    const vint log20 = e20 + (p_dot(e20 >> 5, e20 >> 5) >> 11);
    return p_scale(falloff(v_shift_down(log20 * at->shininess, 10)), at->specular) << 1;
}

/* `facing` and `strength` are gain15. */
VECTOR_OP void add_source(light_sum *sum, const surface *at, packed3 to_light, vint facing,
                          const triple16 color, vint strength)
{
    sum->diffuse = add_light(sum->diffuse, color, p_scale(facing, strength));
    if (at->shiny != 0) {
        /* Fading at grazing light hides the line where the surface turns away. */
        const vint visible = p_scale(v_min(facing << 2, v_splat(GAIN_ONE)), strength);
        sum->specular = add_light(sum->specular, color, p_scale(highlight(at, to_light), visible));
    }
}

VECTOR_OP bool any_positive(const surface *at, vint values)
{
    return (mask_bits(v_greater(values, v_splat(0))) & at->live) != 0;
}

VECTOR_OP void add_sun(light_sum *sum, const light_rig *rig, const surface *at)
{
    const packed3 to_sun = packed_splat(rig->to_sun);
    const vint facing = positive_cosine(at->normal, to_sun);
    if (!any_positive(at, facing)) {
        return;
    }
    const vint seen = rig->shadow.map != NULL
                          ? sun_visibility(&rig->shadow, at->position, at->normal)
                          : v_splat(GAIN_ONE);
    if (any_positive(at, seen)) {
        add_source(sum, at, to_sun, facing, rig->sun, seen);
    }
}

/* Takes +-length to +-UNIT_ONE, in the low half. */
VECTOR_OP vint share_of(vint value, scale_factor length)
{
    const vint shifted = length.shift >= 0 ? value << length.shift : value >> -length.shift;
    return p_scale(shifted, v_splat(length.mantissa));
}

VECTOR_OP void add_point(light_sum *sum, const point_light *lamp, const surface *at)
{
    const vint3 offset = {lamp->position[0] - at->position.x, lamp->position[1] - at->position.y,
                          lamp->position[2] - at->position.z};
    const vint farthest = v_max(v_abs(offset.x), v_max(v_abs(offset.y), v_abs(offset.z)));
    const vmask in_box = v_greater(v_splat(lamp->range), farthest);
    if ((mask_bits(in_box) & at->live) == 0) {
        return;
    }
    const packed3 within =
        packed_of((vint3){share_of(offset.x, lamp->to_unit), share_of(offset.y, lamp->to_unit),
                          share_of(offset.z, lamp->to_unit)});
    const vint window = v_select(
        in_box, v_clamp(GAIN_ONE - (packed_dot(within, within) >> 13), 0, GAIN_ONE), v_splat(0));
    if (any_positive(at, v_min(window, packed_dot(within, at->normal)))) {
        const packed3 to_light = packed_normalize(within);
        const vint facing = v_select(v_greater(packed_dot(within, at->normal), v_splat(0)),
                                     positive_cosine(at->normal, to_light), v_splat(0));
        add_source(sum, at, to_light, facing, lamp->color, p_scale(window, window));
    }
}

VECTOR_OP light_sum gather_light(const light_job *job, const surface *at)
{
    const light_rig *rig = job->rig;
    const vint upward =
        v_clamp(packed_dot(at->normal, packed_splat(rig->up)) >> 13, -GAIN_ONE, GAIN_ONE);
    light_sum sum = {add_light(packed_splat(rig->ambient), rig->ambient_tilt, upward),
                     {v_splat(0), v_splat(0)}};
    sum.diffuse =
        add_light(sum.diffuse, rig->headlight, positive_cosine(at->normal, at->to_viewer));
    add_sun(&sum, rig, at);
    for (uint64_t points = job->points; points != 0; points &= points - 1) {
        add_point(&sum, &rig->points[__builtin_ctzll(points)], at);
    }
    return sum;
}

/* Two channels at once. */
VECTOR_OP vint expose(vint albedo, vint diffuse, vint specular, bool plain)
{
    const vint reflected = p_add_saturated(p_scale(albedo << 7, diffuse), specular);
    if (plain) {
        return reflected;
    }
    const vint brightness = p_min(reflected, v_splat((2 * WHITE - KNEE) * 0x10001));
    const vint over = p_max(p_sub(brightness, v_splat(KNEE * 0x10001)), v_splat(0));
    return p_sub(brightness, p_scale(over, p_mul(over, v_splat(KNEE_BEND * 0x10001))));
}

VECTOR_OP vint lit_color(const light_job *job, surface *at, int32_t index, int32_t first)
{
    const surface_planes *planes = &job->planes;
    const bool plain = job->rig->plain;
    const vint finish = v_load(&planes->normal_z[index].pixel[first]) >> 16;
    const vint color = v_load(&planes->color[index].pixel[first]);
    const vmask unlit = v_negative(finish);
    const packed3 albedo = {p_even_bytes(color), color >> 8 & 255};
    packed3 brightness = {albedo.xy << 4, albedo.z << 4};
    at->live &= ~mask_bits(unlit);
    if (at->live != 0) {
        at->normal = stored_normal(planes, index, first);
        at->specular =
            p_mul(finish & FINISH_SPECULAR_MASK, v_splat(GAIN_ONE / FINISH_SPECULAR_MASK));
        /* Times log2(e), for `falloff`. */
        at->shininess =
            (p_dot(finish >> FINISH_SHININESS_SHIFT & FINISH_SHININESS_MASK, v_splat(369)) + 369 +
             128) >>
            8;
        at->shiny = plain ? 0 : mask_bits(v_greater(at->specular, v_splat(0))) & at->live;
        const light_sum sum = gather_light(job, at);
        brightness.xy = v_select(unlit, brightness.xy,
                                 expose(albedo.xy, sum.diffuse.xy, sum.specular.xy, plain));
        brightness.z =
            v_select(unlit, brightness.z, expose(albedo.z, sum.diffuse.z, sum.specular.z, plain));
    }
    if (planes->glow != NULL) {
        const vint glow = v_load(&planes->glow[index].pixel[first]);
        brightness = packed_add(brightness, (packed3){p_even_bytes(glow) << 4, glow >> 4 & 0xFF0});
    }
    const packed3 bytes = to_bytes(brightness, plain ? v_splat(8) : dither(first));
    return bytes.xy | bytes.z << 8 | (color & (int32_t)ARGB_OPAQUE);
}

VECTOR_OP vint fogged(const light_rig *rig, const surface *at, vint color)
{
    const vwide toward = w_add(
        w_dot(at->position.x, at->position.y, at->to_viewer.xy << 16, at->to_viewer.xy & -65536),
        w_mul(at->position.z, at->to_viewer.z << 16));
    const vint inside = v_clamp(-w_bits(toward, RATIO_BITS) - rig->fog_start, 0, rig->fog_depth);
    const vint amount = p_twice(share_of(inside, rig->fog_to_unit));
    const vint fog = (color & (int32_t)ARGB_OPAQUE) | (int32_t)rig->fog_color;
    return narrow_color(lerp_color(widen_color(color), widen_color(fog),
                                   p_max(p_add_saturated(amount, amount), v_splat(0))));
}

VECTOR_OP void light_lanes(const light_job *job, const eye_forms *forms, int32_t index,
                           fragment piece, int32_t first)
{
    const light_rig *rig = job->rig;
    surface at;
    at.live = fragment_pixels(piece) >> first & ALL_LANES;
    at.position = position_of(&rig->to_eye, forms, piece, first,
                              v_load(&job->planes.depth[index].pixel[first]));
    at.to_viewer = packed_splat(rig->to_viewer);
    if (!rig->parallel) {
        at.to_viewer = direction_of(
            (vint3){-pixel_form_at(&forms->numerator[0], (uint32_t)fragment_block(piece), first),
                    -pixel_form_at(&forms->numerator[1], (uint32_t)fragment_block(piece), first),
                    -pixel_form_at(&forms->numerator[2], (uint32_t)fragment_block(piece), first)});
    }
    int32_t *stored = &job->planes.color[index].pixel[first];
    vint color = rig->lit ? lit_color(job, &at, index, first) : v_load(stored);
    if (rig->foggy) {
        color = fogged(rig, &at, color);
    }
    v_store_where(stored, mask_of(fragment_pixels(piece) >> first), color);
}

void KERNEL(light)(const light_job *job)
{
    eye_forms forms;
    split_form(&job->rig->to_eye.divisor, job->left, job->top, &forms.divisor);
    UNROLLED_FOR (axis, 3) {
        split_form(&job->rig->to_eye.numerator[axis], job->left, job->top, &forms.numerator[axis]);
    }
    for (int32_t i = 0; i < job->count; i++) {
        const fragment piece = job->fragments[i];
        for (int32_t first = 0; first < BLOCK_PIXELS; first += LANES) {
            if ((fragment_pixels(piece) >> first & ALL_LANES) != 0) {
                light_lanes(job, &forms, job->in_order ? i : fragment_block(piece), piece, first);
            }
        }
    }
}

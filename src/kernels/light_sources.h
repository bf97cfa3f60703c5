/* Adding up the light that falls on a round of pixels.
 *
 * Each stage lists the couples that the next one must visit. It leaves out only those to whose
 * pixels that stage would add exactly nothing. */
#ifndef HITHER_KERNELS_LIGHT_SOURCES_H
#define HITHER_KERNELS_LIGHT_SOURCES_H

#include "kernels/pixel_round.h"
#include "scene/material.h"

/* A couple of pieces. */
typedef struct surface {
    half3 normal, to_viewer;
    half3 diffuse, specular; /* The light so far. */
    vint finish;
    vint takes_light; /* All ones, or none. */
    vint3 position[2];
} surface;

/* What one source brings to one couple. */
typedef struct beam {
    half3 to_light;
    vint strength; /* gain15. */
} beam;

typedef struct beam_list {
    beam beams[ROUND_COUPLES];
    int32_t couples[ROUND_COUPLES];
    int32_t count;
} beam_list;

VECTOR_OP void offer_beam(beam_list *list, int32_t *count, int32_t couple, beam offered)
{
    list->beams[*count] = offered;
    list->couples[*count] = couple;
    *count += any_bit(offered.strength);
}

VECTOR_OP half3 add_light(half3 sum, const triple16 color, vint amount)
{
    return half3_add(sum, half3_scale(half3_splat(color), amount));
}

/* Blinn's (normal . half)^shininess, within 2% of its peak for a shininess of 10 or more. It goes
 * by the gap between the two vectors, which is precise where their cosine is too close to 1 to be:
 * the power is about e^(-shininess * gap^2 / 2). */
VECTOR_OP vint highlight(const surface *at, half3 to_light)
{
    const half3 gap = half3_sub(direction_between(to_light, at->to_viewer), at->normal);
    const vint tightness = (at->finish & p_splat(FINISH_TIGHTNESS_MASK)) | p_splat(32);
    const half3 wide = half3_mul(
        half3_clamp(half3_scale(gap, tightness), -INT16_MAX / 4, INT16_MAX / 4), p_splat(4));
    const vint squared = half3_dot(wide, wide);
    return decay(p_add_saturated(squared, squared));
}

/* Adds each beam's diffuse light, and leaves in the list those that may make a highlight. */
KERNEL_STAGE void add_diffuse(surface *surfaces, beam_list *list, const triple16 color)
{
    int32_t shiny = 0;
    for (int32_t i = 0; i < list->count; i++) {
        surface *at = &surfaces[list->couples[i]];
        const beam light = list->beams[i];
        const vint facing = positive_cosine(at->normal, light.to_light);
        at->diffuse = add_light(at->diffuse, color, p_scale(facing, light.strength));
        /* Fading at grazing light hides the line where the surface turns away. */
        const vint fade = p_min(facing, p_splat(GAIN_ONE / 4)) << 2;
        const vint gloss = p_mul(at->finish & p_splat(FINISH_SPECULAR_MASK),
                                 p_splat(GAIN_ONE / FINISH_SPECULAR_MASK));
        offer_beam(list, &shiny, list->couples[i],
                   (beam){light.to_light, p_scale(p_scale(fade, gloss), light.strength)});
    }
    list->count = shiny;
}

KERNEL_STAGE void add_beams(surface *surfaces, beam_list *list, const triple16 color, bool plain)
{
    add_diffuse(surfaces, list, color);
    for (int32_t i = 0; !plain && i < list->count; i++) {
        surface *at = &surfaces[list->couples[i]];
        const beam *light = &list->beams[i];
        at->specular = add_light(at->specular, color,
                                 p_scale(highlight(at, light->to_light), light->strength));
    }
}

/* `seen` is each piece's share of the sun, or NULL for all of it. */
KERNEL_STAGE void list_sun_beams(const light_rig *rig, const surface *surfaces, int32_t couples,
                                 const vint *seen, beam_list *list)
{
    const half3 to_sun = half3_splat(rig->to_sun);
    int32_t count = 0;
    for (int32_t i = 0; i < couples; i++) {
        const vint share =
            seen != NULL ? p_pack(seen[(ptrdiff_t)2 * i], seen[2 * i + 1]) : p_splat(GAIN_ONE);
        offer_beam(list, &count, i, (beam){to_sun, share & surfaces[i].takes_light});
    }
    list->count = count;
}

/* (point - position) >> down, saturated to 16 bits. */
VECTOR_OP half3 offset_to(const eye_coord point[3], const vint3 position[2], int32_t down)
{
    return (half3){p_pack((point[0] - position[0].x) >> down, (point[0] - position[1].x) >> down),
                   p_pack((point[1] - position[0].y) >> down, (point[1] - position[1].y) >> down),
                   p_pack((point[2] - position[0].z) >> down, (point[2] - position[1].z) >> down)};
}

/* A lamp fades as (1 - (distance / range)^2)^2. */
KERNEL_STAGE void list_lamp_beams(const point_light *source, const surface *surfaces,
                                  int32_t couples, beam_list *list)
{
    const point_light lamp = *source;
    int32_t count = 0;
    for (int32_t i = 0; i < couples; i++) {
        half3 offset = offset_to(lamp.position, surfaces[i].position, lamp.down);
        if (lamp.to_unit.power > 1) {
            offset = half3_mul(half3_clamp(offset, -lamp.to_unit.limit, lamp.to_unit.limit),
                               p_splat(lamp.to_unit.power));
        }
        offset = half3_scale(offset, p_splat(lamp.to_unit.gain));
        const vint window =
            p_max(p_sub(p_splat(COSINE_ONE - 1), half3_dot(offset, offset)), v_splat(0)) << 2;
        const vint faces = p_sign(p_sub(v_splat(0), half3_dot(offset, surfaces[i].normal)));
        offer_beam(list, &count, i,
                   (beam){offset, p_scale(window, window) & faces & surfaces[i].takes_light});
    }
    for (int32_t i = 0; i < count; i++) {
        list->beams[i].to_light = direction_of(list->beams[i].to_light);
    }
    list->count = count;
}

#endif

/* From an amount of light to the brightness of a pixel. */
#ifndef HITHER_KERNELS_LIGHT_PBR_TONE_H
#define HITHER_KERNELS_LIGHT_PBR_TONE_H

#include "kernels/color.h"
#include "kernels/light/pbr/scaled.h"

/* The constants of Khronos PBR Neutral. */
#define NEUTRAL_TOE (LIGHT_ONE * 2 / 25)
#define NEUTRAL_KNEE (LIGHT_ONE * 19 / 25)

/* Takes off the 4% that a non-metal reflects, and less in the dark. */
VECTOR_OP half3 neutral_toe(half3 light)
{
    const vint least = p_min(p_min(p_min(light.x, light.y), light.z), p_splat(NEUTRAL_TOE));
    return half3_sub(light, half3_all(p_sub(least, p_scale(least, p_mul(least, p_splat(50))))));
}

/* `numerator` over a positive divisor, times 2^15. It must fit. */
VECTOR_OP vint quotient(vint numerator, vint divisor)
{
    const normalized own = normalize(divisor);
    return p_double(p_scale(p_mul(numerator, own.factor), half_reciprocal(own.gain)));
}

/* The peak bends toward white, and the other channels toward the peak. The light may be given at
 * any scale; `true_peak` is Q10. */
VECTOR_OP half3 neutral_shoulder(half3 light, vint peak, vint true_peak)
{
    const vint over = p_max(p_sub(true_peak, p_splat(532)), p_splat(246));
    const vint new_peak = complement(quotient(p_splat(59), over));
    const vint excess = p_scale(p_sub(true_peak, p_shift_down(new_peak, 5)), p_splat(19661));
    const vint kept =
        quotient(p_splat(LIGHT_ONE), p_add(p_max(excess, v_splat(0)), p_splat(LIGHT_ONE)));
    const normalized own = normalize(p_max(peak, p_splat(1)));
    const vint slope = p_scale(p_shift_down(p_scale(new_peak, kept), 2), half_reciprocal(own.gain));
    const half3 lack = half3_scale(half3_mul(half3_sub(half3_all(peak), light), own.factor), slope);
    return half3_clamp(half3_sub(half3_all(p_shift_down(new_peak, 3)), lack), 0, INT16_MAX);
}

VECTOR_OP bool passes_knee(half3 light)
{
    return any_bit(p_greater(half3_greatest(light), p_splat(NEUTRAL_KNEE)));
}

VECTOR_OP half3 neutral_tone(half3 light)
{
    const half3 lowered = neutral_toe(light);
    const vint peak = half3_greatest(lowered);
    const vint is_bright = p_greater(peak, p_splat(NEUTRAL_KNEE));
    return any_bit(is_bright)
               ? half3_select(is_bright, neutral_shoulder(lowered, peak, p_shift_down(peak, 2)),
                              lowered)
               : lowered;
}

/* An amount of light saturates channel by channel, which would change the hue of a very strong
 * emission. There the emission alone is taken, with its doublings. */
VECTOR_OP half3 neutral_blaze(half3 toned, half3 emission, vint doublings)
{
    const vint peak = half3_greatest(emission);
    const vint true_peak = doubled(p_shift_down(peak, 2), doublings);
    return half3_select(p_greater(true_peak, p_splat(INT16_MAX / 4)),
                        neutral_shoulder(emission, peak, true_peak), toned);
}

VECTOR_OP half3 brightness_of(half3 toned)
{
    return (half3){encode_srgb(toned.x), encode_srgb(toned.y), encode_srgb(toned.z)};
}

#endif

#include "renderer/bloom.h"

#include "math/quantize.h"
#include "math/srgb.h"
#include "renderer/lighting.h"

/* A level blurs by about one of its texels. These are their sizes, in heights of the viewport,
 * at which a level's weight begins to rise, and at which it has fallen to nothing. */
#define FINEST_TEXEL (1.0 / 270)
#define COARSEST_TEXEL (1.0 / 5)
#define COARSEST_FINE_LEVEL 3

#define SUN_RADIUS 0.0167 /* In radians, as the sky paints it. */
#define SUN_LIGHT 40

/* It fades at both ends, so that the glow keeps its shape as the frame changes size. */
static double weight_of(int32_t level, int32_t height)
{
    const double texel = ldexp(BLOCK_SIZE, level) / height;
    return clamp_real(texel / FINEST_TEXEL - 1, 0, 1) * fmax(1 - texel / COARSEST_TEXEL, 0);
}

static void weigh_levels(bloom_plan *bloom, double strength, int32_t height)
{
    double weights[BLOOM_LEVELS] = {0}, sum = 0;
    bloom->finest = 0;
    while (bloom->finest < COARSEST_FINE_LEVEL &&
           ldexp(BLOCK_SIZE, bloom->finest) <= FINEST_TEXEL * height * 1.001) {
        bloom->finest++;
    }
    bloom->coarsest = bloom->finest;
    for (int32_t i = bloom->finest; i < BLOOM_LEVELS; i++) {
        weights[i] = weight_of(i, height);
        sum += weights[i];
        bloom->coarsest = weights[i] > 0 ? i : bloom->coarsest;
    }
    for (int32_t i = bloom->finest; i <= bloom->coarsest; i++) {
        const double factor = ldexp(strength * (sum > 0 ? weights[i] / sum : 1),
                                    GLOW_BITS - bloom_level_bits(bloom, i));
        const int32_t doublings = max32(binary_exponent(factor), 0);
        bloom->weights[i] = (plane_weight){quantize_gain(ldexp(factor, -doublings)), doublings};
    }
}

static sun_glare sun_glare_of(const frame_plan *frame, const hi_frame_desc *desc,
                              const screen *where)
{
    const hi_vec3 sun = sun_direction_of(desc);
    const hi_vec4 clip = hi_mat4_apply(desc->view, (hi_vec4){sun.x, sun.y, sun.z, 0});
    if (frame->pass.sky == NULL || frame->space.parallel || !(clip.w > 0)) {
        return (sun_glare){0};
    }
    const hi_rect viewport = where->viewport;
    const double x = viewport.x - where->visible.x + (1 + clip.x / clip.w) * viewport.width / 2;
    const double y = viewport.y - where->visible.y + (1 - clip.y / clip.w) * viewport.height / 2;
    const double *to_y = desc->view.m[1];
    const double focal = hi_vec3_length((hi_vec3){to_y[0], to_y[1], to_y[2]}) / clip.w;
    const double far = 2 * HI_MAX_FRAME_SIZE;
    /* It sets over the same few degrees as the painted one. */
    const double light = SUN_LIGHT * clamp_real(1 + hi_vec3_dot(sun, up_of(desc)) * 16, 0, 1);
    const hi_color color = srgb_color_to_linear(desc->sky->sun_glow);
    const double one = light * (1 << GLARE_BITS);
    return (sun_glare){
        quantize(x - 0.5, SUBPIXEL_ONE, -far, far),
        quantize(y - 0.5, SUBPIXEL_ONE, -far, far),
        quantize(SUN_RADIUS * focal * viewport.height / 2, SUBPIXEL_ONE, 0,
                 frame->sky.has_sun ? viewport.height / 8.0 : 0),
        {quantize(color.r, one, 0, 1), quantize(color.g, one, 0, 1), quantize(color.b, one, 0, 1)}};
}

bool plan_bloom(bloom_plan *bloom, frame_plan *frame, const hi_frame_desc *desc,
                const screen *where)
{
    if (frame->pass.pbr == NULL || desc->bloom == 0) {
        return true;
    }
    weigh_levels(bloom, desc->bloom, where->viewport.height);
    bloom->sun = sun_glare_of(frame, desc, where);
    frame->pass.bloom = bloom;
    frame->pbr.glare = &bloom->glare;
    return bloom_prepare(bloom, frame->pass.width, frame->pass.height);
}

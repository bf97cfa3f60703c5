#include "renderer/dimmed.h"

#include "math/srgb.h"

#include <math.h>

/* What dimming does to a difference of sRGB values. */
#define DIMMED_SLOPE 0.42

static hi_color scaled(hi_color color, double factor)
{
    return (hi_color){color.r * factor, color.g * factor, color.b * factor};
}

static hi_color dimmed(hi_color encoded)
{
    return srgb_color_from_linear(scaled(srgb_color_to_linear(encoded), 1.0 / (1 << DIMMED_STOPS)));
}

hi_frame_desc dimmed_frame(const hi_frame_desc *frame, hi_sky *sky)
{
    if (frame->sky != NULL) {
        *sky = (hi_sky){.zenith = dimmed(frame->sky->zenith),
                        .horizon = dimmed(frame->sky->horizon),
                        .ground = dimmed(frame->sky->ground),
                        .sun_glow = scaled(frame->sky->sun_glow, DIMMED_SLOPE)};
    }
    return (hi_frame_desc){.shade = HI_SHADE_PBR,
                           .cull = frame->cull,
                           .disabled_shortcuts = frame->disabled_shortcuts,
                           .hide_lines = true,
                           .antialias = true,
                           .shadows = frame->shadows,
                           .sun_direction = frame->sun_direction,
                           .up = frame->up,
                           .background = dimmed(frame->background),
                           .lighting = frame->lighting,
                           .sky = frame->sky != NULL ? sky : NULL,
                           .fog = {.color = dimmed(frame->fog.color),
                                   .start = frame->fog.start,
                                   .end = frame->fog.end},
                           .exposure =
                               ldexp(frame->exposure == 0 ? 1 : frame->exposure, -DIMMED_STOPS),
                           .tone = HI_TONE_NONE,
                           .dither = true,
                           .backdrop = frame->backdrop,
                           .backdrop_blur = frame->backdrop_blur};
}

/* The environment, seen directly. */
#include "kernels/declare.h"
#include "kernels/light/pbr/environment.h"
#include "kernels/light/pbr/glare.h"
#include "kernels/light/rays.h"

VECTOR_OP half3 seen_along(const surroundings *around, half3 ray, gain15 roughness)
{
    map_query query;
    query_maps(around, ray, p_splat(roughness), &query);
    const half3 radiance = mapped_light(around->maps, &query);
    const vint none = v_splat(0);
    const vint gain = p_splat(around->gain);
    return (half3){exposed(around, none, none, gain, radiance.x),
                   exposed(around, none, none, gain, radiance.y),
                   exposed(around, none, none, gain, radiance.z)};
}

void KERNEL(backdrop)(const backdrop_rig *rig, const pbr_rig *pbr, const pixel_list *pixels,
                      block *colors)
{
    pixel_round round;
    round_rays rays;
    half3 light[ROUND_BLOCKS][BLOCK_PACKS];
    prepare_rays(&rig->rays, pixels, &rays);
    for (int32_t next = 0; next < pixels->count; next += ROUND_BLOCKS) {
        begin_round(pixels, next, &round);
        aim_rays(&rays, &round);
        FOR_EACH_IN(i, round.all)
        {
            FOR_PACKS(pack)
            {
                light[i][pack] = seen_along(&pbr->around, ray_of(&rays, i, pack), rig->roughness);
            }
        }
        if (pbr->glare != NULL && !pixels->are_samples) {
            note_plain_glare(pbr->glare, pixels, &round, light);
        }
        FOR_EACH_IN(i, round.all)
        {
            FOR_PACKS(pack)
            {
                const half3 toned =
                    pbr->curve.is_neutral ? neutral_tone(light[i][pack]) : light[i][pack];
                store_brightness(block_in(colors, &round, i), (uint32_t)round.live[i], pack,
                                 brightness_of(toned),
                                 pbr->curve.dithers ? dither(pack) : p_splat(8),
                                 p_splat(UINT8_MAX));
            }
        }
    }
}

/* Filtering a sheet's texels, and multiplying them into a surface. */
#include "kernels/color.h"
#include "kernels/declare.h"
#include "kernels/paint/split_taps.h"
#include "kernels/paint/surface_blocks.h"

#define SHEET_ROUND CLAIMED_AT_ONCE

/* Colours are filtered as they are stored, which is off only within one texel of a sharp change.
 * A sheet of up to this many texels is magnified so far that it would show. */
#define SMALL_SHEET (64 * 64)

/* Bytes times FILTER_SCALE; in the end, the colours are linear gain15. */
typedef struct sheet_sample {
    vint channel[SHEET_CHANNELS];
} sheet_sample;

typedef enum sheet_filter { SHEET_NEAREST, SHEET_BILINEAR, SHEET_LINEAR_LIGHT } sheet_filter;

/* Fixed for each copy of the loops, so that the compiler drops what is not needed. */
typedef struct sheet_variant {
    sheet_filter filter;
    int32_t channels; /* From the first. */
} sheet_variant;

#define FOR_CHANNELS(channel, how) UNROLLED_FOR (channel, (how).channels)

VECTOR_OP sheet_sample mix_samples(sheet_variant how, sheet_sample from, sheet_sample to,
                                   vint weight)
{
    FOR_CHANNELS(c, how)
    {
        from.channel[c] = p_lerp(from.channel[c], to.channel[c], weight);
    }
    return from;
}

VECTOR_OP sheet_sample decoded(sheet_sample sample)
{
    UNROLLED_FOR (c, 3) {
        sample.channel[c] = decode_srgb(sample.channel[c]);
    }
    return sample;
}

VECTOR_OP sheet_sample weighed(sheet_variant how, const vint zipped[SHEET_CHANNELS], vint weights)
{
    sheet_sample sample = {0};
    FOR_CHANNELS(c, how)
    {
        sample.channel[c] = b_dot(zipped[c], weights);
    }
    return sample;
}

VECTOR_OP sheet_sample sample_row(sheet_variant how, const sheet_texel *row, const int32_t *index,
                                  vint across)
{
    vint zipped[SHEET_CHANNELS];
    p_load_texels(row, index, true, zipped);
    if (how.filter == SHEET_BILINEAR) {
        return weighed(how, zipped,
                       p_add(p_mul(p_odd_bytes(across), p_splat(255)), p_splat(FILTER_SCALE)));
    }
    const sheet_sample left = decoded(weighed(how, zipped, p_splat(FILTER_SCALE)));
    return how.filter == SHEET_NEAREST
               ? left
               : mix_samples(how, left, decoded(weighed(how, zipped, p_splat(FILTER_SCALE << 8))),
                             across);
}

VECTOR_OP vint weight_of(vint fraction)
{
    return (fraction & p_splat((1 << TEXEL_FRACTION_BITS) - 1)) << (15 - TEXEL_FRACTION_BITS);
}

VECTOR_OP sheet_sample sample_level(sheet_variant how, const sheet_texel *texels, ptrdiff_t stride,
                                    const texel_block *where, int32_t pack)
{
    const int32_t *index = where->index.pixel + side_of(pack, 0);
    const split_words fraction = load_pack(&where->fraction, pack);
    const vint across = weight_of(fraction.low);
    const sheet_sample upper = sample_row(how, texels, index, across);
    return how.filter == SHEET_NEAREST
               ? upper
               : mix_samples(how, upper, sample_row(how, texels + stride, index, across),
                             weight_of(fraction.high));
}

typedef struct sheet_round {
    sheet_sample samples[SHEET_ROUND][BLOCK_PACKS];
    const hi_texture *texture;
    const texel_queue *queue;
    uint32_t first, count; /* Entries. */
    int32_t levels;
    bool may_split;
} sheet_round;

/* Reads all four halves of a block's split taps. */
VECTOR_OP void filter_split(sheet_round *round, sheet_variant how, uint32_t i)
{
    const block *blend = &round->queue->level_blend[round->first + i];
    const ptrdiff_t stride = round->texture->stride;
    texel_block halves[2 * MAX_TAP_LEVELS];
    UNROLLED_FOR (tap, MAX_TAP_LEVELS) {
        split_tap(&round->queue->texels[tap][round->first + i], blend, stride,
                  &halves[2 * (ptrdiff_t)tap]);
    }
    FOR_PACKS(pack)
    {
        sheet_sample read[2 * MAX_TAP_LEVELS];
        for (int32_t half = 0; half < 2 * MAX_TAP_LEVELS; half++) {
            read[half] = sample_level(how, round->texture->sheet, stride, &halves[half], pack);
        }
        const vint even = p_splat((GAIN_ONE + 1) / 2);
        round->samples[i][pack] =
            mix_samples(how, mix_samples(how, read[0], read[1], even),
                        mix_samples(how, read[2], read[3], even), load_pack(blend, pack).low);
    }
}

/* In place of prefetching. With nothing between them, many loads can miss the cache at once. */
VECTOR_OP void touch_texels(const sheet_round *round)
{
#ifdef LACKS_PREFETCH
    const volatile uint8_t *const bytes = (const uint8_t *)round->texture->sheet;
    for (uint32_t i = 0; i < round->count; i++) {
        const int32_t *index = round->queue->texels[0][round->first + i].index.pixel;
        (void)bytes[sizeof(sheet_texel) * (size_t)index[0]];
        (void)bytes[sizeof(sheet_texel) * (size_t)index[6]];
        (void)bytes[sizeof(sheet_texel) * (size_t)(index[9] + round->texture->stride)];
        (void)bytes[sizeof(sheet_texel) * (size_t)(index[15] + round->texture->stride)];
    }
#else
    (void)round;
#endif
}

/* The second level is mixed in where it counts, by the same loop. */
VECTOR_OP void filter_round(sheet_round *round, sheet_variant how)
{
    const sheet_texel *const texels = round->texture->sheet;
    const ptrdiff_t stride = round->texture->stride;
    const texel_queue *const queue = round->queue;
    const uint32_t first = round->first, count = round->count;
    uint64_t unsplit = UINT64_MAX >> (64 - count);
    touch_texels(round);
    for (uint32_t i = 0; round->may_split && i < count; i++) {
        if (any_in_block(&queue->level_blend[first + i], HIGH_HALF)) {
            filter_split(round, how, i);
            unsplit &= ~((uint64_t)1 << i);
        }
    }
    FOR_EACH_IN(i, unsplit)
    {
        FOR_PACKS(pack)
        {
            const sheet_sample sample =
                sample_level(how, texels, stride, &queue->texels[0][first + i], pack);
            FOR_CHANNELS(c, how)
            {
                round->samples[i][pack].channel[c] = sample.channel[c];
            }
        }
    }
    FOR_EACH_IN(i, round->levels == 2 ? unsplit : 0)
    {
        FOR_PACKS(pack)
        {
            const vint blend = load_pack(&queue->level_blend[first + i], pack).low;
            if (!any_bit(blend)) {
                continue;
            }
            const sheet_sample coarser =
                sample_level(how, texels, stride, &queue->texels[1][first + i], pack);
            FOR_CHANNELS(c, how)
            {
                vint *mixed = &round->samples[i][pack].channel[c];
                *mixed = p_lerp(*mixed, coarser.channel[c], blend);
            }
        }
    }
}

#define DEFINE_FILTER(name, ...)                                                                   \
    KERNEL_STAGE void name(sheet_round *round)                                                     \
    {                                                                                              \
        filter_round(round, (sheet_variant){__VA_ARGS__});                                         \
    }

DEFINE_FILTER(filter_sheet, SHEET_BILINEAR, SHEET_CHANNELS)
DEFINE_FILTER(filter_sheet_colors, SHEET_BILINEAR, 3)
DEFINE_FILTER(filter_sheet_nearest, SHEET_NEAREST, SHEET_CHANNELS)
DEFINE_FILTER(filter_small_sheet, SHEET_LINEAR_LIGHT, SHEET_CHANNELS)

/* The bitangent is first laid flat on the surface, which takes its part along the normal off z. */
VECTOR_OP half3 bumped(half3 normal, const block *bitangents, int32_t pack,
                       const sheet_sample *sample)
{
    const split_words bytes = load_pack(bitangents, pack);
    const vint high_byte = p_splat(-256);
    const half3 up = {p_mul(bytes.low, p_splat(256)), bytes.low & high_byte,
                      p_mul(bytes.high, p_splat(256))};
    const vint sign = p_sign(bytes.high);
    const vint x =
        p_double(p_sub(sample->channel[SURFACE_NORMAL], p_splat(SHEET_NORMAL_ZERO * FILTER_SCALE)));
    const vint y = p_double(
        p_sub(sample->channel[SURFACE_NORMAL + 1], p_splat(SHEET_NORMAL_ZERO * FILTER_SCALE)));
    const vint z = p_sub(p_sub(p_splat(GAIN_ONE), p_scale(x, x)), p_scale(y, y));
    const vint along =
        p_add_saturated(z, p_scale(p_double(half3_dot(up, normal)), p_sub(v_splat(0), y)));
    return half3_add(half3_add(half3_scale(half3_cross(up, normal), p_sub(x ^ sign, sign)),
                               half3_scale(up, p_shift_down(y, 1))),
                     half3_scale(normal, along));
}

typedef struct sheet_target {
    bank_block *blocks;
    surface_bank bank;
    channel_set channels;
    bool decodes;
    bool only_emits; /* Where the sheet is black, its bank is not needed. */
} sheet_target;

/* Changes the values of the target's channels. */
VECTOR_OP void apply_sample(sheet_target target, const block *bitangents, int32_t pack,
                            const sheet_sample *sample, vint values[SURFACE_CHANNELS])
{
    if (target.channels & COLOR_CHANNELS) {
        UNROLLED_FOR (c, 3) {
            values[c] = p_scale(values[c], target.decodes ? decode_srgb(sample->channel[c])
                                                          : sample->channel[c]);
        }
    }
    UNROLLED_FOR (other, SURFACE_NORMAL - SURFACE_ROUGHNESS) {
        const int32_t c = SURFACE_ROUGHNESS + other;
        if (target.channels >> c & 1) {
            const vint value = sample->channel[c];
            values[c] = p_scale(values[c], p_add_saturated(value, p_scale(value, p_splat(387))));
        }
    }
    if (target.channels & NORMAL_CHANNELS) {
        vint *axes = values + SURFACE_NORMAL;
        const half3 normal = bumped((half3){axes[0], axes[1], axes[2]}, bitangents, pack, sample);
        axes[0] = normal.x;
        axes[1] = normal.y;
        axes[2] = normal.z;
    }
}

VECTOR_OP uint32_t all_entries(const sheet_round *round)
{
    return (uint32_t)(((uint64_t)1 << round->count) - 1);
}

VECTOR_OP uint32_t entries_with_color(const sheet_round *round)
{
    uint32_t entries = 0;
    for (uint32_t i = 0; i < round->count; i++) {
        FOR_PACKS(pack)
        {
            const vint *channel = round->samples[i][pack].channel;
            entries |= (uint32_t)any_bit(channel[0] | channel[1] | channel[2]) << i;
        }
    }
    return entries;
}

KERNEL_STAGE void apply_samples(const sheet_round *round, const sheet_target *shared_target,
                                const surface_job *job)
{
    const sheet_target target = *shared_target;
    for (uint32_t i = 0; i < round->count; i++) {
        const size_t number = block_of_entry(round->queue, job->in_order, round->first + i);
        half_block *to = target.blocks[number].channel;
        FOR_PACKS(pack)
        {
            const pack_share share = share_of(round->queue->waiting[round->first + i], pack, false);
            vint values[SURFACE_CHANNELS];
            UNROLLED_FOR (c, SURFACE_CHANNELS) {
                values[c] = load_halves(&to[c], pack);
            }
            apply_sample(target, job->bitangents + number, pack, &round->samples[i][pack], values);
            UNROLLED_FOR (c, SURFACE_CHANNELS) {
                store_share(&to[c], share, values[c]);
            }
        }
    }
}

/* Writes the chosen entries from their factors and samples at once. */
VECTOR_OP void begin_entries(const sheet_round *round, sheet_target target, const surface_job *job,
                             uint32_t chosen, bool are_whole)
{
    const fragment *waiting = round->queue->waiting + round->first;
    vint factors[SURFACE_NORMAL];
    UNROLLED_FOR (c, SURFACE_NORMAL) {
        factors[c] = p_splat(job->factors[target.bank][c]);
    }
    FOR_EACH_IN(i, chosen)
    {
        const size_t number =
            job->in_order ? round->first + i - 1 : (size_t)fragment_block(waiting[i]);
        FOR_PACKS(pack)
        {
            const pack_share share = share_of(waiting[i], pack, are_whole);
            vint values[SURFACE_CHANNELS];
            first_values(job, target.bank, factors, number, pack, values);
            apply_sample(target, job->bitangents + number, pack, &round->samples[i][pack], values);
            UNROLLED_FOR (c, SURFACE_CHANNELS) {
                store_share(&target.blocks[number].channel[c], share, values[c]);
            }
        }
    }
}

VECTOR_OP void begin_round(const sheet_round *round, sheet_target target, surface_job job,
                           uint32_t chosen, uint32_t whole)
{
    begin_entries(round, target, &job, whole, true);
    begin_entries(round, target, &job, chosen & ~whole, false);
}

VECTOR_OP sheet_target with_channels(sheet_target target, channel_set channels)
{
    return (sheet_target){target.blocks, target.bank, channels, true, target.only_emits};
}

/* The usual sheets get loops of their own, in which nothing branches. */
KERNEL_STAGE void begin_from_samples(const sheet_round *round, sheet_target target,
                                     const surface_job *shared_job)
{
    const channel_set rough = COLOR_CHANNELS | 1 << SURFACE_ROUGHNESS | NORMAL_CHANNELS;
    const channel_set metal = rough | 1 << SURFACE_AMOUNT, occluded = metal | 1 << SURFACE_EXTRA;
    const uint32_t chosen = target.only_emits ? entries_with_color(round) : all_entries(round);
    const uint32_t whole = claim_blocks(shared_job, target.bank, round->first, chosen);
    surface_job job = *shared_job;
    const bool has_gains = job.gains != GAINS_NONE && job.gains_bank == target.bank;
    const channel_set usual = has_gains || !target.decodes ? 0 : target.channels;
    job.gains = GAINS_NONE;
    if (usual == COLOR_CHANNELS) {
        begin_round(round, with_channels(target, COLOR_CHANNELS), job, chosen, whole);
    } else if (usual == rough) {
        begin_round(round, with_channels(target, rough), job, chosen, whole);
    } else if (usual == metal) {
        begin_round(round, with_channels(target, metal), job, chosen, whole);
    } else if (usual == occluded) {
        begin_round(round, with_channels(target, occluded), job, chosen, whole);
    } else {
        begin_round(round, target, *shared_job, chosen, whole);
    }
}

void KERNEL(apply_sheet)(const surface_job *job, const sheet_use *sheet, hi_filter filter)
{
    const hi_texture *texture = sheet->source.texture;
    const bool is_small =
        (sheet->channels & COLOR_CHANNELS) != 0 && texture->width * texture->height <= SMALL_SHEET;
    void (*const filter_some)(sheet_round *) = filter == HI_FILTER_NEAREST ? filter_sheet_nearest
                                               : is_small                  ? filter_small_sheet
                                               : sheet->channels == COLOR_CHANNELS
                                                   ? filter_sheet_colors
                                                   : filter_sheet;
    const sheet_target target = {job->surfaces->banks[sheet->bank], sheet->bank, sheet->channels,
                                 filter != HI_FILTER_NEAREST && !is_small,
                                 sheet->bank == BANK_TOP && (job->terms & TERM_COAT) == 0};
    sheet_round round;
    round.texture = texture;
    round.queue = job->queue;
    round.levels = filter >= HI_FILTER_TRILINEAR ? 2 : 1;
    round.may_split = filter == HI_FILTER_ANISOTROPIC;
    for (round.first = 1; round.first <= job->queue->count; round.first += SHEET_ROUND) {
        round.count = (uint32_t)min32(SHEET_ROUND, (int32_t)(job->queue->count + 1 - round.first));
        filter_some(&round);
        if (job->left_to_sheets >> sheet->bank & 1) {
            begin_from_samples(&round, target, job);
        } else {
            apply_samples(&round, &target, job);
        }
    }
}

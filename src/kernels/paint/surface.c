/* Giving pixels their material's factors, their vertex colours and their normals. */
#include "scene/surface.h"
#include "kernels/declare.h"
#include "kernels/paint/surface_blocks.h"

/* The first material to need a bank gives the block's other pixels values that change nothing. */
VECTOR_OP void clear_bank(bank_block *to, surface_bank bank)
{
    static const int16_t idle[SURFACE_BANKS][SURFACE_CHANNELS] = {
        [BANK_SPECULAR] = {USUAL_REFLECTION, USUAL_REFLECTION,
                           USUAL_REFLECTION, [SURFACE_AMOUNT] = GAIN_ONE}};
    FOR_PACKS(pack)
    {
        UNROLLED_FOR (channel, SURFACE_CHANNELS) {
            store_halves(&to->channel[channel], pack, p_splat(idle[bank][channel]));
        }
    }
}

VECTOR_OP void begin_pack(const surface_job *job, surface_bank bank,
                          const vint factors[SURFACE_NORMAL], size_t number, pack_share share)
{
    half_block *to = job->surfaces->banks[bank][number].channel;
    vint values[SURFACE_CHANNELS];
    first_values(job, bank, factors, number, share.pack, values);
    UNROLLED_FOR (channel, SURFACE_CHANNELS) {
        store_share(&to[channel], share, values[channel]);
    }
}

VECTOR_OP void begin_bank(const surface_job *job, surface_bank bank)
{
    const texel_queue *queue = job->queue;
    const uint32_t count = queue->count;
    const surface_terms term = (surface_terms)(1 << bank | (job->terms & (TERM_COAT | TERM_LIT)));
    vint factors[SURFACE_NORMAL];
    UNROLLED_FOR (channel, SURFACE_NORMAL) {
        factors[channel] = p_splat(job->factors[bank][channel]);
    }
    for (uint32_t entry = 1; entry <= count; entry++) {
        const size_t number = block_of_entry(queue, job->in_order, entry);
        const fragment waiting = queue->waiting[entry];
        const bool is_first = (job->surfaces->terms[number] >> bank & 1) == 0;
        job->surfaces->terms[number] |= term;
        if (bank == BANK_BASE && job->sheet_begins && fragment_pixels(waiting) == WHOLE_BLOCK) {
            continue;
        }
        if (fragment_pixels(waiting) == WHOLE_BLOCK || (is_first && bank == BANK_BASE)) {
            FOR_PACKS(pack)
            {
                begin_pack(job, bank, factors, number, share_of(waiting, pack, true));
            }
            continue;
        }
        if (is_first) {
            clear_bank(&job->surfaces->banks[bank][number], bank);
        }
        FOR_PACKS(pack)
        {
            begin_pack(job, bank, factors, number, share_of(waiting, pack, false));
        }
    }
}

void KERNEL(begin_surfaces)(const surface_job *shared_job)
{
    /* A local copy cannot be changed by the stores, and so stays in registers. */
    const surface_job job = *shared_job;
    UNROLLED_FOR (bank, SURFACE_BANKS) {
        if (job.terms >> bank & 1) {
            begin_bank(&job, (surface_bank)bank);
        }
    }
}

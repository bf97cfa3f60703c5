/* Giving pixels their material's factors, their vertex colours and their normals. */
#include "kernels/declare.h"
#include "kernels/paint/surface_blocks.h"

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

VECTOR_OP void begin_entries(const surface_job *job, surface_bank bank, uint32_t first,
                             uint32_t chosen, bool are_whole)
{
    vint factors[SURFACE_NORMAL];
    UNROLLED_FOR (channel, SURFACE_NORMAL) {
        factors[channel] = p_splat(job->factors[bank][channel]);
    }
    FOR_EACH_IN(i, chosen)
    {
        const uint32_t entry = first + (uint32_t)i;
        const size_t number = block_of_entry(job->queue, job->in_order, entry);
        FOR_PACKS(pack)
        {
            begin_pack(job, bank, factors, number,
                       share_of(job->queue->waiting[entry], pack, are_whole));
        }
    }
}

VECTOR_OP void begin_bank(const surface_job *job, surface_bank bank)
{
    const uint32_t total = job->queue->count;
    for (uint32_t first = 1; first <= total; first += CLAIMED_AT_ONCE) {
        const uint32_t count = (uint32_t)min32(CLAIMED_AT_ONCE, (int32_t)(total + 1 - first));
        const uint32_t all = UINT32_MAX >> (CLAIMED_AT_ONCE - count);
        const uint32_t whole = claim_blocks(job, bank, first, all);
        begin_entries(job, bank, first, whole, true);
        begin_entries(job, bank, first, all & ~whole, false);
    }
}

void KERNEL(begin_surfaces)(const surface_job *shared_job)
{
    /* A local copy cannot be changed by the stores, and so stays in registers. */
    const surface_job job = *shared_job;
    UNROLLED_FOR (bank, SURFACE_BANKS) {
        if ((job.terms & ~job.left_to_sheets) >> bank & 1) {
            begin_bank(&job, (surface_bank)bank);
        }
    }
}

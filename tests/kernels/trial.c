#include "kernels/trial.h"

#include <stdlib.h>
#include <string.h>

#define CANARY 0xC5

typedef struct guarded {
    struct guarded *next;
    size_t size;
    VECTOR_ALIGNED uint8_t before[CACHE_LINE];
    uint8_t bytes[];
} guarded;

const char *kernel_name(int32_t kernel)
{
#define KERNEL_TEXT(name) #name,
    static const char *const names[] = {FOR_EACH_KERNEL(KERNEL_TEXT)};
    return names[kernel];
}

static void blame_last_kernel(trial *run)
{
    run->fault = run->fault != NULL ? run->fault : kernel_name(run->last_kernel);
}

void trial_called(trial *run, int32_t kernel)
{
    run->times->nanoseconds[kernel] += clock_nanoseconds() - run->call_started;
    run->times->calls[kernel]++;
    run->last_kernel = kernel;
    uint8_t canaries[CACHE_LINE];
    memset(canaries, CANARY, sizeof canaries);
    for (const guarded *memory = run->allocations; memory != NULL; memory = memory->next) {
        if (memcmp(memory->before, canaries, CACHE_LINE) != 0 ||
            memcmp(memory->bytes + memory->size, canaries, CACHE_LINE) != 0) {
            blame_last_kernel(run);
        }
    }
}

void trial_record(trial *run, const void *bytes, size_t size)
{
    const size_t end = run->record_size + size;
    if (run->reference == NULL) {
        if (!buffer_reserve(&run->record, end + 1)) {
            abort();
        }
        memcpy((uint8_t *)run->record.data + run->record_size, bytes, size);
    } else if (end > run->reference->record_size ||
               memcmp((const uint8_t *)run->reference->record.data + run->record_size, bytes,
                      size) != 0) {
        blame_last_kernel(run);
    }
    run->record_size = end;
}

void *trial_allocate(trial *run, size_t size)
{
    guarded *memory = memory_allocate(1, sizeof *memory + size + CACHE_LINE);
    if (memory == NULL) {
        abort();
    }
    memory->next = run->allocations;
    memory->size = size;
    for (size_t i = 0; i < size; i += sizeof(uint64_t)) {
        memcpy(memory->bytes + i, &(uint64_t){random_bits(&run->random)}, sizeof(uint64_t));
    }
    memset(memory->before, CANARY, CACHE_LINE);
    memset(memory->bytes + size, CANARY, CACHE_LINE);
    run->allocations = memory;
    return memory->bytes;
}

int32_t trial_int(trial *run, int32_t low, int32_t high)
{
    const int32_t kind = random_int(&run->random, 0, 15);
    return kind == 0 ? low : kind == 1 ? high : random_int(&run->random, low, high);
}

int32_t trial_length(const trial *run, int32_t most)
{
    return (int32_t)(run->seed % (uint64_t)most) + 1;
}

static void run_trials(trial *run)
{
    run->random = (random_state){run->seed};
    try_geometry(run);
    try_triangles(run);
    try_lighting(run);
    try_post(run);
    for (guarded *next = NULL; run->allocations != NULL; run->allocations = next) {
        next = run->allocations->next;
        free(run->allocations);
    }
}

const char *check_kernels(const kernel_table *kernels, uint64_t seed, kernel_times *reference_times,
                          kernel_times *times)
{
    trial reference = {
        .kernels = kernels_for(HI_ISA_SCALAR), .seed = seed, .times = reference_times};
    trial other = {.kernels = kernels, .seed = seed, .times = times, .reference = &reference};
    run_trials(&reference);
    run_trials(&other);
    free(reference.record.data);
    return reference.fault != NULL ? reference.fault : other.fault;
}

void trial_triple(trial *run, int32_t most, triple16 result)
{
    for (int32_t axis = 0; axis < 3; axis++) {
        result[axis] = pair16_twice(trial_int(run, -most, most));
    }
}

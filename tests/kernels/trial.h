/* The kernel check. A trial feeds seeded input to the kernels of one table and records all that
 * they define of their output. Two tables agree if their records do, byte for byte. */
#ifndef HITHER_TESTS_KERNELS_TRIAL_H
#define HITHER_TESTS_KERNELS_TRIAL_H

#include "base/memory.h"
#include "base/random.h"
#include "kernels/kernels.h"
#include "platform/clock.h"

#define TILE_BYTES (TILE_BLOCKS * sizeof(block))
#define TRIAL_POINTS 7

#define KERNEL_NUMBER(name) KERNEL_##name,
enum { FOR_EACH_KERNEL(KERNEL_NUMBER) KERNEL_COUNT };

typedef struct kernel_times {
    int64_t nanoseconds[KERNEL_COUNT], calls[KERNEL_COUNT];
} kernel_times;

typedef struct trial {
    const kernel_table *kernels;
    uint64_t seed;
    random_state random;
    kernel_times *times;
    int64_t call_started;
    int32_t last_kernel;
    buffer record;
    size_t record_size;
    const struct trial *reference; /* If set, each record is held against it as it is made. */
    const char *fault;             /* The name of the first kernel that differed or strayed. */
    struct guarded *allocations;
} trial;

#define CALL(run, name, ...)                                                                       \
    ((run)->call_started = clock_nanoseconds(), (run)->kernels->name(__VA_ARGS__),                 \
     trial_called(run, KERNEL_##name))
#define CALL_FOR(result, run, name, ...)                                                           \
    ((run)->call_started = clock_nanoseconds(), (result) = (run)->kernels->name(__VA_ARGS__),      \
     trial_called(run, KERNEL_##name))

/* Books the time, and checks the canaries around every allocation. */
void trial_called(trial *run, int32_t kernel);
void trial_record(trial *run, const void *bytes, size_t size);
/* Filled with seeded noise, and between canaries. It lasts as long as the trial. */
void *trial_allocate(trial *run, size_t size);
/* Either end of the range one time in eight. */
int32_t trial_int(trial *run, int32_t low, int32_t high);
/* From 1 to `most`, and every such length in turn as the seeds go by. */
int32_t trial_length(const trial *run, int32_t most);
void trial_triple(trial *run, int32_t most, triple16 result);
pair_picture trial_picture(trial *run, int32_t width, int32_t height);
void trial_record_plane(trial *run, const pair_plane *plane);

const char *kernel_name(int32_t kernel);
/* Runs all trials on the reference and then on `kernels`. Returns the first fault, or NULL. */
const char *check_kernels(const kernel_table *kernels, uint64_t seed, kernel_times *reference_times,
                          kernel_times *times);

void try_geometry(trial *run);
void try_triangles(trial *run);
void try_samples(trial *run, const triangle_list *triangles);
void try_painting(trial *run, const triangle_list *triangles);
/* `texture` may be NULL. */
void try_surfaces(trial *run, const triangle_list *triangles, const fragment_list *list,
                  const paint_planes *planes, hi_texture *texture);
void try_pbr(trial *run, const light_rig *rig, const pixel_list *pixels,
             const surface_planes *planes);
void try_lighting(trial *run);
void try_post(trial *run);
void try_glow(trial *run);

#endif

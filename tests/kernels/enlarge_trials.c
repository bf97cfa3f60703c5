/* The kernel that enlarges a frame. Its input is noise. */
#include "kernels/trial.h"

static size_t bytes_of(const pixel_rows *rows)
{
    return rows->pitch * (size_t)(rows->height - 1) + (size_t)rows->width * sizeof(argb);
}

static pixel_rows random_rows(trial *run, int32_t width, int32_t height)
{
    pixel_rows rows = {NULL, (size_t)width * sizeof(argb) + run->seed % 5, width, height};
    rows.first = trial_allocate(run, bytes_of(&rows));
    return rows;
}

void try_enlarging(trial *run)
{
    const int32_t width = run->seed % 64 == 63 ? HI_MAX_FRAME_SIZE : trial_length(run, 100);
    const pixel_rows to = random_rows(run, width, trial_int(run, 1, 12));
    const int32_t source_width = trial_int(run, 1, to.width);
    const pixel_rows from = random_rows(run, source_width, trial_int(run, 1, to.height));
    const int32_t first = trial_int(run, 0, to.height - 1);
    CALL(run, enlarge, &from, &to, first, trial_int(run, 1, to.height - first));
    trial_record(run, to.first, bytes_of(&to));
}

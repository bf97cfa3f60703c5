/* The kernels that blend, write out and filter. Their input is noise. */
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

static void try_composing(trial *run)
{
    block *colors = trial_allocate(run, TILE_BYTES);
    const block *over = trial_allocate(run, TILE_BYTES);
    const int32_t count = trial_length(run, 40);
    fragment *fragments = trial_allocate(run, (size_t)count * sizeof *fragments);
    CALL(run, alpha_test, fragments, over, count, trial_int(run, 0, 256));
    trial_record(run, fragments, (size_t)count * sizeof *fragments);
    CALL(run, blend, fragments, over, count, colors);
    trial_record(run, colors, TILE_BYTES);
    CALL(run, tally, fragments, count, colors);
    trial_record(run, colors, TILE_BYTES);
    pixel_rows rows = {.width = trial_length(run, TILE_WIDTH),
                       .height = trial_int(run, 1, TILE_HEIGHT)};
    rows.pitch = (size_t)rows.width * sizeof(argb) + run->seed % 5;
    const size_t bytes = rows.pitch * (size_t)rows.height - run->seed % 5;
    rows.first = trial_allocate(run, bytes);
    uint8_t *luma = trial_allocate(run, TILE_PIXELS);
    CALL(run, export, colors, &rows, run->seed % 3 == 0 ? NULL : luma, TILE_WIDTH);
    trial_record(run, luma, TILE_PIXELS);
    trial_record(run, rows.first, bytes);
    CALL(run, fill_rows, &rows, (int32_t)run->seed);
    trial_record(run, rows.first, bytes);
}

static void try_antialiasing(trial *run)
{
    enum { WIDEST = 128, HEIGHT = 30, STRIDE = WIDEST + 2 * LUMA_MARGIN };
    const int32_t width = trial_length(run, WIDEST);
    const size_t bytes = sizeof(argb) * (size_t)width * HEIGHT;
    uint8_t *luma = trial_allocate(run, (size_t)STRIDE * (HEIGHT + 2));
    /* Noise alone has no long edges. */
    const int32_t across = trial_int(run, 1, 30);
    const int32_t down = trial_int(run, 1, 30);
    for (int32_t i = 0; run->seed % 2 == 1 && i < STRIDE * (HEIGHT + 2); i++) {
        luma[i] =
            (uint8_t)(luma[i] % 8 + ((i / STRIDE * down + i % STRIDE * across) / 200 % 2) * 150);
    }
    const edge_frame frame = {
        {trial_allocate(run, bytes), sizeof(argb) * (size_t)width, width, HEIGHT},
        luma + STRIDE + LUMA_MARGIN,
        STRIDE};
    uint8_t *scratch = trial_allocate(run, (size_t)EDGE_SCRATCH_ROWS * STRIDE);
    const int32_t seam = trial_int(run, 1, HEIGHT - 1);
    CALL(run, smooth_band, &frame, 0, seam, scratch);
    CALL(run, smooth_band, &frame, seam, HEIGHT, scratch);
    trial_record(run, frame.colors.first, bytes);
    CALL(run, smooth_seam, &frame, seam, scratch);
    trial_record(run, frame.colors.first, bytes);
}

static void try_enlarging(trial *run)
{
    const int32_t width = run->seed % 64 == 63 ? HI_MAX_FRAME_SIZE : trial_length(run, 100);
    const pixel_rows to = random_rows(run, width, trial_int(run, 1, 12));
    const int32_t source_width = trial_int(run, 1, to.width);
    const pixel_rows from = random_rows(run, source_width, trial_int(run, 1, to.height));
    const int32_t first = trial_int(run, 0, to.height - 1);
    CALL(run, enlarge, &from, &to, first, trial_int(run, 1, to.height - first));
    trial_record(run, to.first, bytes_of(&to));
}

void try_post(trial *run)
{
    try_composing(run);
    try_antialiasing(run);
    try_enlarging(run);
    try_glow(run);
}

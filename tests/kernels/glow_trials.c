/* The kernels of bloom and of the mirror's picture. */
#include "kernels/trial.h"
#include "pipeline/post/pictures.h"

pair_picture trial_picture(trial *run, int32_t width, int32_t height)
{
    const size_t words = pair_picture_words(width, height);
    pair16 *room = trial_allocate(run, words * sizeof *room);
    const pair16 kept = pair16_twice(GAIN_ONE >> trial_int(run, 0, 14));
    for (size_t i = 0; i < words; i++) {
        room[i] &= kept;
    }
    return pair_picture_in(&room, width, height);
}

void trial_record_plane(trial *run, const pair_plane *plane)
{
    for (int32_t y = 0; y < plane->height; y++) {
        trial_record(run, pair_row(plane, y), (size_t)plane->width * sizeof(pair16));
    }
}

static void try_pyramid(trial *run, int32_t width, int32_t height)
{
    const pair_picture fine = trial_picture(run, width, height);
    const pair_picture coarse = trial_picture(run, (width + 1) / 2, (height + 1) / 2);
    const int32_t across = trial_int(run, 0, MAX_LANES);
    CALL(run, soften, &fine.planes[0], &fine.planes[1], across, trial_int(run, 0, 5));
    trial_record_plane(run, &fine.planes[1]);
    CALL(run, shrink, &fine.planes[0], &coarse.planes[0], run->seed % 2 == 0);
    trial_record_plane(run, &coarse.planes[0]);
    const gain15 gain = trial_int(run, 0, GAIN_ONE);
    CALL(run, grow, run->seed % 5 == 0 ? NULL : &coarse.planes[0], &fine.planes[0],
         (plane_weight){gain, trial_int(run, 0, 5)});
    trial_record_plane(run, &fine.planes[0]);
}

static void try_adding(trial *run, const pixel_rows *colors)
{
    const int32_t shift = trial_int(run, 2, 5);
    const glow_job job = {
        trial_picture(run, ((colors->width - 1) >> shift) + 1, ((colors->height - 1) >> shift) + 1),
        shift, run->seed % 3 != 0, *colors};
    for (int32_t i = 0; i < PAIR_PLANES; i++) {
        CALL(run, expose_glow, &job.glow.planes[i]);
        trial_record_plane(run, &job.glow.planes[i]);
    }
    for (int32_t below = 0; below <= job.glow.planes->height; below++) {
        CALL(run, add_glow, &job, below);
    }
    trial_record(run, colors->first, colors->pitch * (size_t)colors->height);
}

static void try_decoding(trial *run, const pixel_rows *colors)
{
    const pair_picture sharp = trial_picture(run, colors->width, colors->height);
    CALL(run, decode_rows, colors, &sharp, 0, colors->height);
    trial_record_plane(run, &sharp.planes[0]);
    trial_record_plane(run, &sharp.planes[1]);
}

void try_glow(trial *run)
{
    const int32_t width = trial_length(run, 70), height = trial_int(run, 1, 12);
    const size_t pitch = (size_t)width * sizeof(argb) + run->seed % 5;
    const pixel_rows colors = {trial_allocate(run, pitch * (size_t)height), pitch, width, height};
    try_pyramid(run, width, height);
    try_adding(run, &colors);
    try_decoding(run, &colors);
}

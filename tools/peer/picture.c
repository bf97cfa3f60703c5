#include "picture.h"

#include "difference.h"
#include "fatal.h"
#include "gl/context.h"

#include <limits.h>
#include <math.h>

#define COVERAGE_MARK 0xFF00FFU

typedef struct picture_pair {
    hi_target ours, theirs;
    size_t pixel_count;
} picture_pair;

/* Returns the frame's view. */
static hi_mat4 draw_ours(workload *load, hi_renderer *renderer, int32_t index,
                         const picture_pair *pair)
{
    const hi_frame_desc frame = workload_frame(load, index, pair->ours);
    workload_render(load, renderer, &frame);
    return frame.view;
}

static void draw_theirs(workload *load, size_t way, const hi_mat4 *view, const picture_pair *pair)
{
    workload_render_peer(load, way, view);
    gl_read(pair->theirs.pixels, pair->theirs.width, pair->theirs.height);
}

static bool coverage_differs(const picture_pair *pair, size_t pixel)
{
    const uint32_t *theirs = pair->theirs.pixels;
    return (pair->ours.depth[pixel] > 0) != (theirs[pixel] >> 24 != 0);
}

static likeness measure(const picture_pair *pair)
{
    uint64_t uncovered = 0;
    for (size_t i = 0; i < pair->pixel_count; i++)
        uncovered += coverage_differs(pair, i);
    return (likeness){
        .psnr = difference_psnr(pair->ours.pixels, pair->theirs.pixels, pair->pixel_count),
        .coverage_percent = 100 * (double)uncovered / (double)pair->pixel_count};
}

/* Overwrites Hither's picture. */
static void paint_difference(const picture_pair *pair)
{
    uint32_t *ours = pair->ours.pixels;
    const uint32_t *theirs = pair->theirs.pixels;
    for (size_t i = 0; i < pair->pixel_count; i++)
        ours[i] = coverage_differs(pair, i) ? COVERAGE_MARK : difference_color(ours[i], theirs[i]);
}

static void save(const char *folder, const char *name, const char *kind, const hi_target *target)
{
    char file[PATH_MAX];
    snprintf(file, sizeof file, "%s/%s-%s.png", folder, name, kind);
    const image_view view = {
        .pixels = target->pixels, .width = target->width, .height = target->height};
    hi_error error;
    must(image_write_png(file, &view, &error), &error);
}

/* Every way of drawing is held to the picture, since any may be the one that is timed. */
static likeness find_worst(workload *load, hi_renderer *renderer, const picture_pair *pair)
{
    likeness worst = {.psnr = INFINITY};
    for (int32_t i = 0; i < load->frame_count; i++) {
        const hi_mat4 view = draw_ours(load, renderer, i, pair);
        for (size_t way = 0; way < workload_way_count(load); way++) {
            draw_theirs(load, way, &view, pair);
            const likeness frame = measure(pair);
            worst.coverage_percent = fmax(worst.coverage_percent, frame.coverage_percent);
            if (frame.psnr < worst.psnr)
                worst = (likeness){frame.psnr, i, way, worst.coverage_percent};
        }
    }
    return worst;
}

likeness compare_pictures(workload *load, hi_renderer *renderer, const settings *chosen)
{
    const frame_size size = chosen->picture_size;
    picture_pair pair = {new_target(size), new_target(size), (size_t)size.width * size.height};
    pair.ours.depth = must_allocate(pair.pixel_count, sizeof *pair.ours.depth);
    gl_resize(size.width, size.height);

    const likeness worst = find_worst(load, renderer, &pair);
    if (chosen->save != NULL) {
        const hi_mat4 view = draw_ours(load, renderer, worst.psnr_frame, &pair);
        draw_theirs(load, worst.psnr_way, &view, &pair);
        save(chosen->save, load->name, "hither", &pair.ours);
        save(chosen->save, load->name, "opengl", &pair.theirs);
        paint_difference(&pair);
        save(chosen->save, load->name, "difference", &pair.ours);
    }
    free(pair.ours.pixels);
    free(pair.ours.depth);
    free(pair.theirs.pixels);
    return worst;
}

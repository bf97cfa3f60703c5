/* Each row is made in two steps: two rows of the source are mixed into a line, which is then
 * stretched. Neither needs a gather. */
#include "kernels/color.h"
#include "kernels/declare.h"

#include <hither/render.h>

/* A place along the source, Q17. The centre of pixel n is at n + 1, so that none is negative. 8193
 * pixels take 31 bits, and a rounded step strays by at most 1/32 pixel across them. */
typedef int32_t place17;
#define PLACE_BITS 17
#define PLACE_ONE (1 << PLACE_BITS)

/* The centres of the pixels to fill, along one axis. */
typedef struct sampling {
    place17 start, step;
} sampling;

static sampling sampling_of(int32_t from, int32_t to)
{
    const place17 step = (from * PLACE_ONE + to / 2) / to;
    return (sampling){(step + PLACE_ONE) / 2, step};
}

/* The fraction of each place17, as a gain15 in both halves. */
VECTOR_OP vint weight_at(vint places)
{
    return p_twice(places >> (PLACE_BITS - 15) & GAIN_ONE);
}

VECTOR_OP vint mix(vint first, vint second, vint weight)
{
    return narrow_color(lerp_color(widen_color(first), widen_color(second), weight));
}

/* Reads the first `count` lanes, fewer than all, and touches nothing after them. */
VECTOR_OP vint load_some(const uint8_t *from, int32_t count)
{
    int32_t lanes[LANES] = {0};
    memcpy(lanes, from, (uint32_t)count % LANES * sizeof *lanes);
    return v_load(lanes);
}

static const uint8_t *nearest_row(const pixel_rows *rows, int32_t y)
{
    return rows->first + (size_t)clamp32(y, 0, rows->height - 1) * rows->pitch;
}

/* Pixel n goes to line[n + 1]. The end pixels are repeated, so that stretching needs no clamp. */
static void mix_rows(const pixel_rows *from, place17 place, int32_t *line)
{
    const uint8_t *upper = nearest_row(from, (place >> PLACE_BITS) - 1);
    const uint8_t *lower = nearest_row(from, place >> PLACE_BITS);
    const vint weight = weight_at(v_splat(place));
    const int32_t width = from->width, whole = width - width % LANES;
    for (int32_t x = 0; x < whole; x += LANES) {
        const size_t at = (size_t)x * sizeof(argb);
        v_store(line + 1 + x, mix(v_load_once(upper + at), v_load_once(lower + at), weight));
    }
    const size_t tail = (size_t)whole * sizeof(argb);
    v_store(line + 1 + whole, mix(load_some(upper + tail, width - whole),
                                  load_some(lower + tail, width - whole), weight));
    line[0] = line[1];
    v_store(line + 1 + width, v_splat(line[width]));
}

/* A step is at most one pixel, so all lanes find their pixels within one vector of the line. */
VECTOR_OP vint sample_line(const int32_t *line, place17 first, vint lane_steps)
{
    const int32_t *nearby = line + (first >> PLACE_BITS);
    const vint places = lane_steps + (first & (PLACE_ONE - 1));
    const vint index = places >> PLACE_BITS;
    return mix(v_permute(nearby, index), v_permute(nearby + 1, index), weight_at(places));
}

static void stretch_line(const int32_t *line, sampling across, uint8_t *row, int32_t width)
{
    const vint lane_steps = v_lane() * across.step;
    const int32_t whole = width - width % LANES;
    place17 place = across.start;
    for (int32_t x = 0; x < whole; x += LANES, place += LANES * across.step) {
        v_store(row + (size_t)x * sizeof(argb), sample_line(line, place, lane_steps));
    }
    if (whole < width) {
        v_store_some(row + (size_t)whole * sizeof(argb), sample_line(line, place, lane_steps),
                     width - whole);
    }
}

void KERNEL(enlarge)(const pixel_rows *from, const pixel_rows *to, int32_t first, int32_t count)
{
    const sampling across = sampling_of(from->width, to->width);
    const sampling down = sampling_of(from->height, to->height);
    int32_t line[1 + HI_MAX_FRAME_SIZE + LANES];
    for (int32_t y = first; y < first + count; y++) {
        mix_rows(from, down.start + y * down.step, line);
        stretch_line(line, across, to->first + (size_t)y * to->pitch, to->width);
    }
}

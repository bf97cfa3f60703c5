/* Edge anti-aliasing from the finished picture.
 *
 * A slanted edge is drawn as stairs. The filter first marks the borders between two pixels where
 * brightness jumps all at once, as it does at an edge but not in a filtered texture. Those are few.
 * For each, it follows the marks both ways to the ends of the stair, infers the straight line that
 * the stair stands for, and mixes the two pixels as that line would cover them. */
#include "kernels/arithmetic.h"
#include "kernels/declare.h"

/* Here a vector holds one byte for each of this many pixels. */
#define BYTE_LANES (4 * LANES)
#define LEAST_JUMP 11

VECTOR_OP vint b_splat(int32_t value)
{
    return v_splat((int32_t)((uint32_t)value * 0x01010101U));
}

/* What is left of the rise from b to c, beyond `least` and the rises on either side of it. */
VECTOR_OP vint sudden_rise(vint a, vint b, vint c, vint d, vint least)
{
    return b_excess(b_excess(b_excess(b_excess(c, b), least), b_excess(b, a)), b_excess(d, c));
}

/* For the borders between each pixel and the one `step` on: 1 where brightness jumps up, 255 where
 * it jumps down, and otherwise 0. */
VECTOR_OP vint find_marks(const uint8_t *luma, ptrdiff_t step)
{
    const vint b = v_load_once(luma);
    const vint c = v_load_once(luma + step);
    const vint least = (v_shift_down(b, 3) & b_splat(31)) + b_splat(LEAST_JUMP);
    const vint a = v_load_once(luma - step);
    const vint d = v_load_once(luma + 2 * step);
    const vint flat_or_down = b_equal(sudden_rise(a, b, c, d, least), v_splat(0));
    const vint flat_or_up = b_equal(sudden_rise(d, c, b, a, least), v_splat(0));
    return b_sub(flat_or_down, flat_or_up);
}

/* The marks of one row, as the columns that have any. */
typedef struct mark_words {
    uint32_t *bits;
    uint16_t *first_column;
    ptrdiff_t count;
} mark_words;

VECTOR_OP void note_marks(mark_words *words, vint marks, ptrdiff_t x)
{
    const uint32_t bits = b_nonzero_bits(marks);
    words->bits[words->count] = bits;
    words->first_column[words->count] = (uint16_t)x;
    words->count += bits != 0;
}

/* One flat loop: a loop for each word would end in a mispredicted branch. Returns how many. */
VECTOR_OP int32_t list_columns(const mark_words *words, uint16_t *columns)
{
    int32_t count = 0;
    uint32_t done = 0;
    for (ptrdiff_t word = 0; word < words->count;) {
        const uint32_t rest = words->bits[word] & ~done;
        columns[count++] = (uint16_t)(words->first_column[word] + __builtin_ctz(rest));
        const uint32_t is_last = (rest & (rest - 1)) == 0;
        done = (rest ^ (rest - 1)) & (is_last - 1);
        word += is_last;
    }
    return count;
}

/* The frame has left the cache by now, and the marks lie where the CPU cannot guess. */
VECTOR_OP void prefetch_pixels(const edge_frame *frame, int32_t y, const mark_words *words)
{
    const uint8_t *row = frame->colors.first + (size_t)y * frame->colors.pitch;
    for (ptrdiff_t i = 0; i < words->count; i++) {
        __builtin_prefetch(row + (words->first_column[i] + (size_t)__builtin_ctz(words->bits[i])) *
                                     sizeof(argb),
                           1);
        __builtin_prefetch(
            row + (words->first_column[i] + 31 - (size_t)__builtin_clz(words->bits[i])) *
                      sizeof(argb),
            1);
    }
}

/* Which of the two pixels gives way where a stair ends. */
enum { NEITHER, FIRST, SECOND };

/* `end` is the first pixel beyond the stair. If the sum of the two brightnesses there has moved by
 * half the jump, the edge has stepped across one of them. */
VECTOR_OP int32_t giving_way(const uint8_t *end, ptrdiff_t across, int32_t sum, int32_t jump)
{
    const int32_t toward_second = 2 * (end[0] + end[across] - sum) * jump;
    return (toward_second >= jump * jump) + SECOND * (-toward_second >= jump * jump);
}

/* In 256ths, for a pixel with `a` more of its stair on one side and `b` on the other: how much the
 * line that ends on side a covers of it. The line crosses the border at the stair's middle, and is
 * half a pixel off at its ends; on a middle pixel it still cuts off a corner. A single step is seen
 * both along and across, and counts half each time. As the ends are guesses, the share is 15/16. */
#define SHARE(a, b)                                                                                \
    ((a) > (b)   ? 0                                                                               \
     : (a) < (b) ? 120 * ((b) - (a)) / ((a) + (b) + 1)                                             \
     : (a) == 0  ? 15                                                                              \
                 : 30 / (2 * (a) + 1))
#define SHARES(a)                                                                                  \
    {                                                                                              \
        SHARE(a, 0), SHARE(a, 1), SHARE(a, 2), SHARE(a, 3), SHARE(a, 4), SHARE(a, 5), SHARE(a, 6), \
            SHARE(a, 7), SHARE(a, 8)                                                               \
    }
static const uint8_t shares[EDGE_REACH + 1][16] = {SHARES(0), SHARES(1), SHARES(2),
                                                   SHARES(3), SHARES(4), SHARES(5),
                                                   SHARES(6), SHARES(7), SHARES(8)};
/* Both pixels get this much of each other besides, for what the guess leaves open. */
#define LEAST_SHARE 8

#define SPREAD_BYTES 0x00FF00FF00FF00FFU

VECTOR_OP uint64_t load_spread(const uint8_t *pixel)
{
    argb color = 0;
    memcpy(&color, pixel, sizeof color);
    return (color | (uint64_t)color << 24) & SPREAD_BYTES;
}

/* Each channel of `scaled` is 256 times its value. */
VECTOR_OP void store_spread(uint8_t *pixel, uint64_t scaled)
{
    const uint64_t spread = (scaled + 0x0080008000800080U) >> 8 & SPREAD_BYTES;
    const argb color = (argb)(spread | spread >> 24);
    memcpy(pixel, &color, sizeof color);
}

/* How to get from a pixel to the one across its border, and to the next along it. */
typedef struct border_steps {
    ptrdiff_t luma_across, luma_along, color_across;
} border_steps;

/* The stair goes on for `before` pixels one way and `after` the other. */
VECTOR_OP void mix_across(const uint8_t *luma, uint8_t *pixel, border_steps steps, ptrdiff_t before,
                          ptrdiff_t after)
{
    /* Shifts a share to the pixel that it is for: the first's in byte 1, the second's in byte 2. */
    const int32_t sum = luma[0] + luma[steps.luma_across];
    const int32_t jump = luma[steps.luma_across] - luma[0];
    const int32_t at_start =
        giving_way(luma - (before + 1) * steps.luma_along, steps.luma_across, sum, jump);
    const int32_t at_end =
        giving_way(luma + (after + 1) * steps.luma_along, steps.luma_across, sum, jump);
    const uint64_t by_pixel = ((uint64_t)shares[before][after] << 8 * at_start) +
                              ((uint64_t)shares[after][before] << 8 * at_end) +
                              LEAST_SHARE * 0x10100;
    const uint64_t first = load_spread(pixel);
    const uint64_t second = load_spread(pixel + steps.color_across);
    store_spread(pixel, (first << 8) + (second - first) * (by_pixel >> 8 * FIRST & 255));
    store_spread(pixel + steps.color_across,
                 (second << 8) - (second - first) * (by_pixel >> 8 * SECOND));
}

/* The parts of a worker's scratch memory. Each row has room for the plane's stride. */
typedef struct edge_room {
    uint8_t *marks, *earlier_marks, *breaks;
    uint16_t *columns;
    uint32_t *bits;
    uint16_t *first_column;
} edge_room;

VECTOR_OP edge_room divide_room(uint8_t *scratch, ptrdiff_t stride)
{
    return (edge_room){scratch + LUMA_MARGIN,
                       scratch + stride,
                       scratch + 6 * stride,
                       (uint16_t *)(scratch + 2 * stride),
                       (uint32_t *)(scratch + 4 * stride),
                       (uint16_t *)(scratch + 5 * stride)};
}

/* All ones in the first `count` bytes. */
VECTOR_OP vint leading_bytes(int32_t count)
{
    uint8_t bytes[2 * BYTE_LANES];
    v_store(bytes, v_splat(-1));
    v_store(bytes + BYTE_LANES, v_splat(0));
    return v_load(bytes + BYTE_LANES - clamp32(count, 0, BYTE_LANES));
}

VECTOR_OP uint64_t differences_from(const uint8_t *marks, uint8_t own)
{
    uint64_t eight = 0;
    memcpy(&eight, marks, sizeof eight);
    return eight ^ own * 0x0101010101010101U;
}

KERNEL_STAGE void mix_level_borders(const edge_frame *frame, int32_t y, const uint8_t *marks,
                                    const uint16_t *columns, int32_t count)
{
    const uint8_t *luma = frame->luma + y * frame->stride;
    uint8_t *pixels = frame->colors.first + (size_t)y * frame->colors.pitch;
    const border_steps steps = {frame->stride, 1, (ptrdiff_t)frame->colors.pitch};
    for (int32_t i = 0; i < count; i++) {
        const size_t x = columns[i];
        const uint64_t before = differences_from(marks + x - EDGE_REACH, marks[x]);
        const uint64_t after = differences_from(marks + x + 1, marks[x]);
        mix_across(luma + x, pixels + x * sizeof(argb), steps,
                   (before != 0 ? __builtin_clzll(before) : 64) / 8U,
                   (after != 0 ? __builtin_ctzll(after) : 64) / 8U);
    }
}

VECTOR_OP void mark_level(vint some, ptrdiff_t x, uint8_t *marks, mark_words *words)
{
    v_store(marks + x, some);
    note_marks(words, some, x);
}

KERNEL_STAGE void smooth_under(const edge_frame *frame, int32_t y, const edge_room *room)
{
    const ptrdiff_t stride = frame->stride;
    const int32_t last = (frame->colors.width - 1) & -BYTE_LANES;
    const vint in_last = leading_bytes(frame->colors.width - last);
    const uint8_t *luma = frame->luma + y * stride;
    uint8_t *marks = room->marks;
    mark_words words = {room->bits, room->first_column, 0};
    memset(marks - EDGE_REACH, 0, EDGE_REACH);
    memset(marks + last + BYTE_LANES, 0, EDGE_REACH);
    for (ptrdiff_t x = 0; x < last; x += BYTE_LANES) {
        mark_level(find_marks(luma + x, stride), x, marks, &words);
    }
    mark_level(find_marks(luma + last, stride) & in_last, last, marks, &words);
    prefetch_pixels(frame, y, &words);
    prefetch_pixels(frame, y + 1, &words);
    mix_level_borders(frame, y, marks, room->columns, list_columns(&words, room->columns));
}

void KERNEL(smooth_seam)(const edge_frame *frame, int32_t below, uint8_t *scratch)
{
    const edge_room room = divide_room(scratch, frame->stride);
    smooth_under(frame, below - 1, &room);
}

/* Upright stairs are followed through a byte for each pixel, whose bit k says that the mark changes
 * between k and k + 1 rows up. Rows take turns in a ring, as their lists of marks do. */
#define RING_ROWS (EDGE_REACH + 1)

typedef struct ring_row {
    uint8_t *breaks;
    mark_words words;
} ring_row;

/* What the row above left. */
typedef struct earlier_row {
    uint8_t *marks;
    const uint8_t *breaks;
} earlier_row;

VECTOR_OP void mark_upright(vint marks, ptrdiff_t x, earlier_row earlier, ring_row *row)
{
    const vint history = v_load_once(earlier.breaks + x);
    /* Twice the history, and 1 more unless the comparison gives all ones. */
    const vint is_same = b_equal(marks, v_load(earlier.marks + x));
    v_store(row->breaks + x, b_sub(history, b_sub(~history, is_same)));
    v_store(earlier.marks + x, marks);
    note_marks(&row->words, marks, x);
}

VECTOR_OP void mark_upright_row(const edge_frame *frame, int32_t y, earlier_row earlier,
                                ring_row *result)
{
    const int32_t last = (frame->colors.width - 1) & -BYTE_LANES;
    ring_row row = *result;
    row.words.count = 0;
    if (y < 0 || y >= frame->colors.height) {
        for (ptrdiff_t x = 0; x <= last; x += BYTE_LANES) {
            mark_upright(v_splat(0), x, earlier, &row);
        }
    } else {
        const uint8_t *luma = frame->luma + y * frame->stride;
        for (ptrdiff_t x = 0; x < last; x += BYTE_LANES) {
            mark_upright(find_marks(luma + x, 1), x, earlier, &row);
        }
        mark_upright(find_marks(luma + last, 1) & leading_bytes(frame->colors.width - 1 - last),
                     last, earlier, &row);
    }
    *result = row;
}

KERNEL_STAGE void mix_upright_borders(const edge_frame *frame, int32_t y, const uint8_t *above,
                                      const uint8_t *below, const uint16_t *columns, int32_t count)
{
    const uint8_t *luma = frame->luma + y * frame->stride;
    uint8_t *pixels = frame->colors.first + (size_t)y * frame->colors.pitch;
    const border_steps steps = {1, frame->stride, sizeof(argb)};
    for (int32_t i = 0; i < count; i++) {
        const size_t x = columns[i];
        mix_across(luma + x, pixels + x * sizeof(argb), steps, __builtin_ctz(above[x] | 256U),
                   __builtin_clz((uint32_t)below[x] << 24 | 1U << 23));
    }
}

void KERNEL(smooth_band)(const edge_frame *frame, int32_t top, int32_t end, uint8_t *scratch)
{
    const ptrdiff_t stride = frame->stride;
    const edge_room room = divide_room(scratch, stride);
    ring_row ring[RING_ROWS];
    for (ptrdiff_t i = 0; i < RING_ROWS; i++) {
        uint8_t *own = room.breaks + 3 * i * stride;
        ring[i] = (ring_row){own, {(uint32_t *)(own + stride), (uint16_t *)(own + 2 * stride), 0}};
    }
    /* What the first row starts from has been shifted out by the time that row `top` is mixed. */
    memset(room.earlier_marks, 0, (size_t)stride);
    memset(ring[RING_ROWS - 1].breaks, 0, (size_t)stride);
    for (int32_t y = top - EDGE_REACH, turn = 0; y < end + EDGE_REACH; y++, turn++) {
        ring_row *newest = &ring[turn % RING_ROWS];
        const ring_row *oldest = &ring[(turn + 1) % RING_ROWS];
        mark_upright_row(
            frame, y,
            (earlier_row){room.earlier_marks, ring[(turn + RING_ROWS - 1) % RING_ROWS].breaks},
            newest);
        if (y >= top && y < end) {
            prefetch_pixels(frame, y, &newest->words);
        }
        if (y - EDGE_REACH >= top) {
            mix_upright_borders(frame, y - EDGE_REACH, oldest->breaks, newest->breaks, room.columns,
                                list_columns(&oldest->words, room.columns));
        }
        if (y - EDGE_REACH > top) {
            smooth_under(frame, y - EDGE_REACH - 1, &room);
        }
    }
}

/* Each row is made in two steps: rows of the source are mixed into a line, which is then filtered
 * along its length. */
#include "kernels/declare.h"
#include "kernels/post/stretch.h"

/* Shrinking reads two vectors for the last texel. */
#define LINE_WORDS (WIDEST_PAIR_PLANE + 3 * PAIR_MARGIN)

/* No half is negative, so a sum of two carries nothing into its neighbour. */
VECTOR_OP vint mean_of(vint a, vint b, int32_t rounding)
{
    return v_shift_down(a + b + p_splat(rounding), 1) & p_splat(GAIN_ONE);
}

VECTOR_OP vint one_two_one(const pair16 *before, const pair16 *middle, const pair16 *after)
{
    return mean_of(mean_of(v_load(before), v_load(after), 0), v_load(middle), 1);
}

void KERNEL(soften)(const pair_plane *from, const pair_plane *to, int32_t across, int32_t down)
{
    pair16 room[LINE_WORDS];
    pair16 *line = room + PAIR_MARGIN;
    const int32_t width = from->width;
    for (int32_t y = 0; y < from->height; y++) {
        const pair16 *upper = pair_row(from, y - down), *lower = pair_row(from, y + down);
        const pair16 *own = pair_row(from, y);
        pair16 *row = pair_row(to, y);
        for (int32_t x = 0; x < width; x += LANES) {
            v_store(line + x, one_two_one(upper + x, own + x, lower + x));
        }
        extend_row(line, width);
        for (int32_t x = 0; x < width; x += LANES) {
            v_store(row + x, one_two_one(line + x - across, line + x, line + x + across));
        }
    }
}

VECTOR_OP vint one_three_three_one(const pair16 *a, const pair16 *b, const pair16 *c,
                                   const pair16 *d)
{
    return p_lerp(mean_of(v_load(b), v_load(c), 1), mean_of(v_load(a), v_load(d), 0),
                  p_splat(1 << 13));
}

/* Of 2 * LANES words. */
VECTOR_OP vint even_words(const pair16 *words)
{
    const vint index = v_lane() * 2;
    return v_select(v_greater(v_splat(LANES), index), v_permute(words, index & (LANES - 1)),
                    v_permute(words + LANES, index & (LANES - 1)));
}

void KERNEL(shrink)(const pair_plane *from, const pair_plane *to, bool doubles)
{
    pair16 room[LINE_WORDS] = {0}, wide[LINE_WORDS] = {0};
    pair16 *line = room + PAIR_MARGIN;
    const int32_t width = from->width, narrow = to->width;
    const vint again = v_splat(doubles ? -1 : 0);
    for (int32_t y = 0; y < to->height; y++) {
        const pair16 *a = pair_row(from, 2 * y - 1), *b = pair_row(from, 2 * y);
        const pair16 *c = pair_row(from, 2 * y + 1), *d = pair_row(from, 2 * y + 2);
        pair16 *row = pair_row(to, y);
        for (int32_t x = 0; x < width; x += LANES) {
            v_store(line + x, one_three_three_one(a + x, b + x, c + x, d + x));
        }
        extend_row(line, width);
        for (int32_t x = 0; x < width + LANES; x += LANES) {
            v_store(wide + x,
                    one_three_three_one(line + x - 1, line + x, line + x + 1, line + x + 2));
        }
        for (int32_t x = 0; x < narrow; x += LANES) {
            const vint mean = even_words(wide + x + x);
            v_store(row + x, p_add_saturated(mean, mean & again));
        }
    }
}

static void weigh_row(pair16 *row, int32_t width, plane_weight weight)
{
    const vint limit = p_splat(INT16_MAX >> weight.doublings);
    for (int32_t x = 0; x < width; x += LANES) {
        const vint scaled = p_scale(v_load(row + x), p_splat(weight.gain));
        v_store(row + x, p_mul(p_min(scaled, limit), p_splat(1 << weight.doublings)));
    }
}

/* `line` is room for a coarse row and its margins. */
static void add_coarse_row(const pair_plane *coarse, int32_t y, pair16 *line, pair16 *row,
                           int32_t width)
{
    const pair16 *near = pair_row(coarse, y / 2), *far = pair_row(coarse, y / 2 + y % 2 * 2 - 1);
    const int32_t narrow = coarse->width;
    for (int32_t x = 0; x < narrow; x += LANES) {
        v_store(line + x, p_lerp(v_load(near + x), v_load(far + x), p_splat(1 << 13)));
    }
    extend_row(line, narrow);
    for (int32_t x = 0; x < width; x += LANES) {
        v_store(row + x, p_add_saturated(v_load(row + x), stretched(line, stretch_at(x, 1))));
    }
}

void KERNEL(grow)(const pair_plane *coarse, const pair_plane *fine, plane_weight weight)
{
    pair16 room[LINE_WORDS] = {0};
    for (int32_t y = 0; y < fine->height; y++) {
        weigh_row(pair_row(fine, y), fine->width, weight);
        if (coarse != NULL) {
            add_coarse_row(coarse, y, room + PAIR_MARGIN, pair_row(fine, y), fine->width);
        }
    }
}

/* The error bounds that the fixed-point steps state. */
#define KERNEL_LAYER "kernels/vector/scalar.h"
#include "kernels/arithmetic.h"
#include "kernels/kernels.h"
#include "pipeline/geometry/clip.h"
#include "pipeline/studio.h"

#include <math.h>

START_TEST(the_reciprocal_has_27_bits)
{
    double worst = 0;
    for (int64_t a = INT32_MAX; a >= 1 << 30; a -= 1021) {
        worst = fmax(worst, fabs(v_reciprocal((vint)a) * (double)a / 0x1p60 - 1));
    }
    ck_assert_double_lt(worst, 0x1p-27);
}
END_TEST

START_TEST(the_inverse_root_has_13_bits_and_the_logarithm_6)
{
    double root = 0;
    double logarithm = 0;
    for (int32_t a = 1 << 28; a < 1 << 30; a += 2039) {
        root = fmax(root, fabs(v_inverse_root(a) * sqrt(a) / 0x1p29 - 1));
        logarithm = fmax(logarithm, fabs(v_log2(a) / 256.0 - log2(a)));
    }
    ck_assert_double_lt(root, 0x1p-13);
    ck_assert_double_lt(logarithm, 0x1p-6);
}
END_TEST

/* How many pixels off one vertex lands at 1920x1080, in a mesh that is `extent` times as large as
 * the vertex is far from the eye. */
static double transform_error(random_state *random, double extent)
{
    const double survey = 5e6;
    const mesh_grid grid = {{survey, -survey, 100}, 0x1p-20};
    const grid_box box = {{0, 0, 0}, {1 << GRID_BITS, 1 << GRID_BITS, 1 << GRID_BITS}};
    int32_t words[3];
    for (int32_t axis = 0; axis < 3; axis++) {
        words[axis] = random_int(random, -box.radius[axis], box.radius[axis]);
    }
    const hi_vec3 point =
        hi_vec3_add(grid.origin, hi_vec3_scale((hi_vec3){words[0], words[1], words[2]}, grid.step));
    const double distance = 1024 / extent;
    const double x = random_real(random, -1, 1);
    const double y = random_real(random, -1, 1);
    const hi_mat4 turn = hi_mat4_rotation((hi_vec3){x, 1, y}, random_real(random, 0, 360));
    const hi_mat4 lens = {
        {{1, 0, 0, 0}, {0, 1.75, 0, 0}, {0, 0, -1, -distance / 2}, {0, 0, -1, 0}}};
    const hi_mat4 aim =
        hi_mat4_translation((hi_vec3){x * distance, y * distance / 1.75, -distance});
    const hi_mat4 view = hi_mat4_mul(hi_mat4_mul(lens, hi_mat4_mul(aim, turn)),
                                     hi_mat4_translation(hi_vec3_scale(point, -1)));
    const camera viewer = camera_for_viewport(&view, 1920, 1080);
    const hi_mat4 identity = hi_mat4_identity();
    clip_matrix matrix;
    ck_assert(compose_clip_matrix(&viewer, &identity, &grid, &box, &matrix));
    clip_vertices clip;
    screen_vertices screen;
    const kernel_table *kernels = kernels_for(HI_ISA_SCALAR);
    kernels->transform(&matrix, &(mesh_cluster){.vertex_count = 1, .words = words}, &clip);
    kernels->divide(&clip, 1, &(viewport_map){.guard_bits = viewer.guard_bits}, &screen);
    return fmax(fabs(screen.places.word[screen_word(kernels, SCREEN_X, 0)] / 256.0 - x * 960),
                fabs(screen.places.word[screen_word(kernels, SCREEN_Y, 0)] / 256.0 + y * 540));
}

/* Half a subpixel for snapping, and 2^-19 pixel for each time that the mesh is larger than the
 * vertex is distant. */
START_TEST(a_vertex_lands_within_its_bound)
{
    const double extent = (double[]){0.01, 1, 1000, 100000}[_i];
    random_state random = {3};
    double worst = 0;
    for (int32_t i = 0; i < 2000; i++) {
        worst = fmax(worst, transform_error(&random, extent));
    }
    ck_assert_double_le(worst, 0.52 / 256 + extent * 0x1p-19);
}
END_TEST

static clip_vertex random_vertex(random_state *random, bool inside)
{
    const int32_t shift = random_int(random, 4, 40);
    const clip_coord w = (clip_coord)(random_bits(random) >> shift) + 8;
    const clip_coord depth = w / 2;
    return (clip_vertex){.at = {inside ? w / 3 : w + w / 7 + 1, -w / 5, depth, w}};
}

START_TEST(an_intersection_is_within_two_steps_from_either_end)
{
    random_state random = {5};
    for (int32_t i = 0; i < 2000; i++) {
        const clip_vertex in = random_vertex(&random, true);
        const clip_vertex out = random_vertex(&random, false);
        polygon forward = {{in, out}, 2};
        polygon backward = {{out, in}, 2};
        clip_polygon(&forward, 0);
        clip_polygon(&backward, 0);
        const clip_coord *cut = forward.vertices[1].at;
        const int128 inside = in.at[CLIP_W] - in.at[CLIP_X];
        const int128 outside = out.at[CLIP_X] - out.at[CLIP_W];
        bool right = forward.count == 2 && backward.count == 2;
        for (int32_t axis = 0; axis < CLIP_AXES; axis++) {
            const int128 exact =
                (in.at[axis] * outside + out.at[axis] * inside) / (inside + outside);
            right &= abs64((int64_t)(cut[axis] - exact)) <= 2 &&
                     cut[axis] == backward.vertices[0].at[axis];
        }
        ck_assert_msg(right, "round %d", i);
    }
}
END_TEST

TCase *precision_cases(void)
{
    TCase *cases = tcase_create("precision");
    tcase_add_test(cases, the_reciprocal_has_27_bits);
    tcase_add_test(cases, the_inverse_root_has_13_bits_and_the_logarithm_6);
    tcase_add_loop_test(cases, a_vertex_lands_within_its_bound, 0, 4);
    tcase_add_test(cases, an_intersection_is_within_two_steps_from_either_end);
    return cases;
}

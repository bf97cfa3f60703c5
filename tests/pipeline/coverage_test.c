/* Which pixels a triangle gets. */
#include "math/fixed.h"
#include "pipeline/studio.h"

#define WIDTH 200
#define HEIGHT 150
#define COVERED_ONCE 0xFF1B3A8CU /* The first colour of the overdraw view. */

typedef struct grid_point {
    int64_t x, y; /* 1/256 pixel. */
} grid_point;

static int128 side_of(grid_point from, grid_point to, grid_point point)
{
    return (int128)(to.x - from.x) * (point.y - from.y) -
           (int128)(to.y - from.y) * (point.x - from.x);
}

/* States the top-left rule another way: the pixel's centre is nudged right by a hair, and down by
 * far less, and must then lie strictly inside. */
static bool oracle_covers(const grid_point corners[3], int32_t x, int32_t y)
{
    const int64_t fine = (int64_t)1 << 40;
    const grid_point center = {(x * 256 + 128) * fine + (1 << 20), (y * 256 + 128) * fine + 1};
    int32_t positive = 0;
    int32_t negative = 0;
    for (int32_t i = 0; i < 3; i++) {
        const grid_point from = corners[i];
        const grid_point to = corners[(i + 1) % 3];
        const int128 side = side_of((grid_point){from.x * fine, from.y * fine},
                                    (grid_point){to.x * fine, to.y * fine}, center);
        positive += side > 0;
        negative += side < 0;
    }
    return positive == 3 || negative == 3;
}

/* Half of the triangles have their corners on pixel centres and borders, so that edges run through
 * centres all the time. All stay within the guard band, where no clipping moves an edge. */
static void random_corners(random_state *random, grid_point corners[3])
{
    const int32_t size = 64 << random_int(random, 0, 9);
    const int32_t step = random_int(random, 0, 1) ? 128 : 1;
    const int32_t x = random_int(random, 0, WIDTH * 256);
    const int32_t y = random_int(random, 0, HEIGHT * 256);
    for (int32_t i = 0; i < 3; i++) {
        corners[i].x = (int64_t)(x + random_int(random, -size, size)) / step * step;
        corners[i].y = (int64_t)(y + random_int(random, -size, size)) / step * step;
    }
}

static int32_t count_wrong_pixels(const studio *set, const grid_point corners[3])
{
    int32_t wrong = 0;
    for (int32_t i = 0; i < WIDTH * HEIGHT; i++) {
        wrong += (set->pixels[i] == WHITE) != oracle_covers(corners, i % WIDTH, i / WIDTH);
    }
    return wrong;
}

START_TEST(coverage_matches_the_oracle)
{
    studio set = studio_open(WIDTH, HEIGHT);
    int32_t covered = 0;
    for (uint64_t seed = 0; seed < 300; seed++) {
        grid_point corners[3];
        random_corners(&(random_state){seed}, corners);
        double positions[9];
        for (size_t i = 0; i < 3; i++) {
            positions[3 * i] = (double)corners[i].x / 256;
            positions[3 * i + 1] = (double)corners[i].y / 256;
            positions[3 * i + 2] = 0.25 * (double)(i + 1);
        }
        studio_clear(&set);
        studio_triangles(&set, positions, 1, NULL);
        studio_draw(&set);
        ck_assert_msg(count_wrong_pixels(&set, corners) == 0, "seed %d", (int)seed);
        covered += studio_count(&set, WHITE);
    }
    ck_assert_int_gt(covered, 50000);
    studio_close(&set);
}
END_TEST

START_TEST(a_square_on_pixel_centres_owns_its_top_and_left)
{
    studio set = studio_open(8, 8);
    studio_quad(&set, (hi_vec3){2.5, 2.5, 0.5}, (hi_vec3){3, 0, 0}, (hi_vec3){0, 3, 0}, 1, NULL);
    studio_draw(&set);
    ck_assert_int_eq(studio_count(&set, WHITE), 9);
    ck_assert_uint_eq(studio_pixel(&set, 2, 2), WHITE);
    ck_assert_uint_eq(studio_pixel(&set, 4, 4), WHITE);
    studio_close(&set);
}
END_TEST

#define CELLS 40

/* A sheet that reaches `extent` times as far as the view does, each vertex at a random distance. */
static void add_jittered_sheet(studio *set, random_state *random, int32_t cells, double extent)
{
    static double positions[(CELLS + 1) * (CELLS + 1)][3];
    static uint32_t indices[CELLS * CELLS * 6];
    size_t count = 0;
    for (int32_t i = 0; i < (cells + 1) * (cells + 1); i++) {
        const int32_t column = i % (cells + 1);
        const int32_t row = i / (cells + 1);
        const double w = random_real(random, 1, 50);
        positions[i][0] = ((column + random_real(random, -0.2, 0.2)) * 2 / cells - 1) * extent * w;
        positions[i][1] = ((row + random_real(random, -0.2, 0.2)) * 2 / cells - 1) * extent * w;
        positions[i][2] = -w;
        const int32_t quad[] = {i, i + 1, i + cells + 2, i, i + cells + 2, i + cells + 1};
        for (int32_t corner = 0; corner < 6 && column < cells && row < cells; corner++) {
            indices[count++] = (uint32_t)quad[corner];
        }
    }
    studio_add(set,
               (hi_mesh_desc){.vertex_count = (size_t)(cells + 1) * (size_t)(cells + 1),
                              .positions = &positions[0][0]},
               (hi_part_desc){.indices = indices, .index_count = count});
}

START_TEST(a_jittered_sheet_hits_each_pixel_once)
{
    const bool clipped = _i == 1;
    studio set = studio_open(WIDTH, HEIGHT);
    studio_perspective(&set, 1, 0.5, 100);
    set.frame.shade = HI_SHADE_OVERDRAW;
    for (uint64_t seed = 0; seed < 40; seed++) {
        random_state random = {seed};
        studio_clear(&set);
        add_jittered_sheet(&set, &random, random_int(&random, 3, clipped ? 8 : CELLS),
                           clipped ? 30 : 1.6);
        studio_draw(&set);
        ck_assert_msg(studio_count(&set, COVERED_ONCE) == WIDTH * HEIGHT, "seed %d", (int)seed);
        ck_assert_int_eq(hi_renderer_stats(set.renderer).clipped > 0, clipped);
    }
    studio_close(&set);
}
END_TEST

START_TEST(back_faces_go_and_mirrored_nodes_keep_theirs)
{
    studio set = studio_open(16, 16);
    set.frame.cull = HI_CULL_BY_MATERIAL;
    hi_node *card =
        studio_card(&set, (hi_rect){0, 0, 16, 16}, 0.5, (hi_material_desc){.color = {1, 1, 1}});
    studio_draw(&set);
    ck_assert_int_eq(studio_count(&set, WHITE), 256);
    const hi_mat4 mirror = {{{-1, 0, 0, 16}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}}};
    hi_node_set_transform(card, &mirror);
    studio_draw(&set);
    ck_assert_int_eq(studio_count(&set, WHITE), 256);
    const hi_mat4 turned = {{{-1, 0, 0, 16}, {0, 1, 0, 0}, {0, 0, -1, 1}, {0, 0, 0, 1}}};
    hi_node_set_transform(card, &turned);
    studio_draw(&set);
    ck_assert_int_eq(studio_count(&set, WHITE), 0);
    ck_assert_uint_eq(hi_renderer_stats(set.renderer).back_facing, 2);
    studio_close(&set);
}
END_TEST

START_TEST(moving_a_node_moves_all_below_it)
{
    studio set = studio_open(32, 8);
    const double corners[] = {0, 0, 0.5, 0, 1.5, 0.5, 1.5, 0, 0.5};
    const hi_mesh *dot =
        hi_scene_add_mesh(set.scene,
                          &(hi_mesh_desc){.vertex_count = 3,
                                          .positions = corners,
                                          .parts = &(hi_part_desc){.index_count = 3},
                                          .part_count = 1},
                          NULL);
    const hi_mat4 step = hi_mat4_translation((hi_vec3){4, 0, 0});
    hi_node *root = hi_scene_add_node(set.scene, &(hi_node_desc){0}, NULL);
    hi_node *last = root;
    for (int32_t i = 0; i < 3; i++) {
        last = hi_scene_add_node(
            set.scene, &(hi_node_desc){.parent = last, .transform = &step, .mesh = dot}, NULL);
    }
    const hi_mat4 down = hi_mat4_translation((hi_vec3){1, 5, 0});
    hi_node_set_transform(root, &down);
    studio_draw(&set);
    ck_assert_int_eq(studio_count(&set, WHITE), 3);
    ck_assert_uint_eq(
        studio_pixel(&set, 5, 5) & studio_pixel(&set, 9, 5) & studio_pixel(&set, 13, 5), WHITE);
    ck_assert_double_eq(hi_node_world_transform(last).m[0][3], 13);
    ck_assert_double_eq(hi_scene_bounds(set.scene).max.x, 14.5);
    ck_assert_uint_eq(hi_scene_triangle_count(set.scene), 3);
    studio_close(&set);
}
END_TEST

START_TEST(a_line_has_one_pixel_a_column_and_a_point_is_a_square)
{
    studio set = studio_open(64, 64);
    const double ends[] = {-900, -420.3, 0.5, 1000, 510, 0.5, 50, 5, 0.5};
    const hi_mesh_desc mesh = {.vertex_count = 3, .positions = ends};
    studio_add(&set, mesh, (hi_part_desc){.index_count = 2, .primitive = HI_LINES});
    studio_draw(&set);
    for (int32_t x = 0; x < 64; x++) {
        ck_assert_uint_eq(studio_pixel(&set, x, (int32_t)(-420.3 + (x + 900.5) * 930.3 / 1900)),
                          WHITE);
    }
    ck_assert_int_eq(studio_count(&set, WHITE), 64);
    studio_add(&set, mesh, (hi_part_desc){(uint32_t[]){2}, 1, HI_POINTS, .width = 4});
    studio_card(&set, (hi_rect){0, 0, 10, 64}, 0.25, (hi_material_desc){.color = {1, 0, 0}});
    studio_draw(&set);
    ck_assert_int_eq(studio_count(&set, WHITE), 54 + 16);
    set.frame.hide_lines = true;
    studio_draw(&set);
    ck_assert_int_eq(studio_count(&set, WHITE), 0);
    studio_close(&set);
}
END_TEST

TCase *coverage_cases(void)
{
    TCase *cases = tcase_create("coverage");
    tcase_add_test(cases, coverage_matches_the_oracle);
    tcase_add_test(cases, a_square_on_pixel_centres_owns_its_top_and_left);
    tcase_add_loop_test(cases, a_jittered_sheet_hits_each_pixel_once, 0, 2);
    tcase_add_test(cases, back_faces_go_and_mirrored_nodes_keep_theirs);
    tcase_add_test(cases, moving_a_node_moves_all_below_it);
    tcase_add_test(cases, a_line_has_one_pixel_a_column_and_a_point_is_a_square);
    return cases;
}

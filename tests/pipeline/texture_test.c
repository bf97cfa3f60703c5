/* Texturing, against a sampler in doubles that follows OpenGL's rules pixel by pixel. */
#include "pipeline/studio.h"

#include <math.h>

#define WIDTH 640
#define HEIGHT 360
#define MAX_SIDE 64
#define MAX_LEVELS 7

/* One channel is enough: the textures are grey. */
typedef struct reference {
    double texels[MAX_LEVELS][MAX_SIDE][MAX_SIDE];
    int32_t width, height, last_level;
    hi_wrap wrap;
} reference;

static int32_t side_at(int32_t side, int32_t level)
{
    return side >> level > 0 ? side >> level : 1;
}

static double overlap(int32_t source, int32_t target, double ratio)
{
    return fmax(0, fmin(source + 1, (target + 1) * ratio) - fmax(source, target * ratio)) / ratio;
}

static void average_level(reference *image, int32_t level)
{
    const int32_t from_width = side_at(image->width, level - 1);
    const int32_t from_height = side_at(image->height, level - 1);
    const int32_t width = side_at(image->width, level);
    const int32_t height = side_at(image->height, level);
    for (int32_t i = 0; i < width * height; i++) {
        double sum = 0;
        for (int32_t j = 0; j < from_width * from_height; j++) {
            sum += image->texels[level - 1][j / from_width][j % from_width] *
                   overlap(j % from_width, i % width, (double)from_width / width) *
                   overlap(j / from_width, i / width, (double)from_height / height);
        }
        image->texels[level][i / width][i % width] = sum;
    }
}

static const hi_texture *add_noise(studio *set, reference *image)
{
    static uint8_t rgba[MAX_SIDE][MAX_SIDE][4];
    random_state random = {11};
    for (int32_t i = 0; i < MAX_SIDE * MAX_SIDE; i++) {
        uint8_t *texel = rgba[i / MAX_SIDE][i % MAX_SIDE];
        texel[0] = texel[1] = texel[2] = texel[3] = (uint8_t)random_int(&random, 0, 255);
        image->texels[0][i / MAX_SIDE][i % MAX_SIDE] = texel[0];
    }
    for (image->last_level = 0; (image->width | image->height) >> image->last_level > 1;) {
        average_level(image, ++image->last_level);
    }
    const hi_texture_desc desc = {&rgba[0][0][0], image->width, image->height,   sizeof rgba[0],
                                  image->wrap,    image->wrap,  .nearest = false};
    return hi_scene_add_texture(set->scene, &desc, NULL);
}

static int32_t wrap_texel(double position, int32_t size, hi_wrap wrap)
{
    if (wrap == HI_WRAP_CLAMP) {
        return (int32_t)fmin(fmax(position, 0), size - 1);
    }
    const double period = floor(position / size);
    const int32_t within = (int32_t)(position - period * size);
    return wrap == HI_WRAP_MIRROR && fmod(period, 2) != 0 ? size - 1 - within : within;
}

static double sample_level(const reference *image, int32_t level, double u, double v, bool filtered)
{
    const int32_t width = side_at(image->width, level);
    const int32_t height = side_at(image->height, level);
    const double x = filtered ? u * width - 0.5 : floor(u * width);
    const double y = filtered ? v * height - 0.5 : floor(v * height);
    double sum = 0;
    for (int32_t tap = 0; tap < 4; tap++) {
        const double column = floor(x) + (tap & 1);
        const double row = floor(y) + (tap >> 1);
        sum += image->texels[level][wrap_texel(row, height, image->wrap)]
                            [wrap_texel(column, width, image->wrap)] *
               (1 - fabs(x - column)) * (1 - fabs(y - row));
    }
    return sum;
}

/* A floor 40 units square, one below the eye and partly behind it, turned about the line of sight.
 */
#define ROLL 20
#define FLOOR_START (-20.0)
#define REPEATS 9

static hi_vec3 floor_uv(double x, double y)
{
    const hi_vec3 ray = hi_mat4_point(hi_mat4_rotation((hi_vec3){0, 0, 1}, -ROLL),
                                      (hi_vec3){(2 * x - WIDTH) / HEIGHT, 1 - 2 * y / HEIGHT, -1});
    return (hi_vec3){(ray.x / -ray.y - FLOOR_START) * REPEATS / 40, (1 / -ray.y + 5) * REPEATS / 40,
                     0};
}

static double sample_pixel(const reference *image, hi_filter filter, double x, double y)
{
    const hi_vec3 at = floor_uv(x, y);
    if (filter == HI_FILTER_NEAREST) {
        return sample_level(image, 0, at.x, at.y, false);
    }
    const hi_vec3 right = hi_vec3_sub(floor_uv(x + 1e-4, y), at);
    const hi_vec3 down = hi_vec3_sub(floor_uv(x, y + 1e-4), at);
    const double longer = 1e4 * fmax(hypot(right.x * image->width, right.y * image->height),
                                     hypot(down.x * image->width, down.y * image->height));
    const double lod = fmin(fmax(log2(longer), 0), image->last_level);
    const double level = filter == HI_FILTER_BILINEAR ? round(lod) : floor(lod);
    const double blend = filter == HI_FILTER_BILINEAR ? 0 : lod - level;
    return sample_level(image, (int32_t)level, at.x, at.y, true) * (1 - blend) +
           sample_level(image, (int32_t)ceil(lod), at.x, at.y, true) * blend;
}

static double floor_psnr(const studio *set, const reference *image)
{
    double squares = 0;
    int32_t count = 0;
    for (int32_t i = 0; i < WIDTH * HEIGHT; i += 7) {
        const int32_t y = i / WIDTH;
        if (set->depths[i] > 0) {
            const double error = channel_of(set->pixels[i], i % 3) -
                                 sample_pixel(image, set->frame.filter, i % WIDTH + 0.5, y + 0.5);
            squares += error * error;
            count++;
        }
    }
    ck_assert_int_gt(count, WIDTH * HEIGHT / 7 / 3);
    return 10 * log10(255.0 * 255 * count / squares);
}

/* Noise at full contrast is the hardest picture there is: any error in place or level shows. */
START_TEST(a_floor_of_noise_matches_the_reference)
{
    static reference image;
    const int32_t sizes[][2] = {{64, 64}, {37, 21}, {1, 50}};
    image.width = sizes[_i / 3][0];
    image.height = sizes[_i / 3][1];
    image.wrap = (hi_wrap)(_i % 3);
    studio set = studio_open(WIDTH, HEIGHT);
    studio_perspective(&set, 1, 0.1, 100);
    set.frame.view = hi_mat4_mul(set.frame.view, hi_mat4_rotation((hi_vec3){0, 0, 1}, ROLL));
    const hi_material_desc material = {.color = {1, 1, 1}, .texture = add_noise(&set, &image)};
    studio_quad(&set, (hi_vec3){FLOOR_START, -1, 5}, (hi_vec3){40, 0, 0}, (hi_vec3){0, 0, -40},
                REPEATS, studio_material(&set, material));
    for (hi_filter filter = 0; filter <= HI_FILTER_TRILINEAR; filter++) {
        set.frame.filter = filter;
        studio_draw(&set);
        const double psnr = floor_psnr(&set, &image);
        ck_assert_msg(psnr >= 38, "filter %d gives %.1f dB", filter, psnr);
    }
    studio_close(&set);
}
END_TEST

/* The same floor, continued until it is 57,600 texels across and its corners are 2,000 away. */
START_TEST(a_floor_that_reaches_the_horizon_is_exact_near_the_eye)
{
    static reference image = {.width = 64, .height = 64};
    const double beyond = 49 * 40;
    studio set = studio_open(WIDTH, HEIGHT);
    studio_perspective(&set, 1, 0.1, 5000);
    set.frame.view = hi_mat4_mul(set.frame.view, hi_mat4_rotation((hi_vec3){0, 0, 1}, ROLL));
    set.frame.filter = HI_FILTER_NEAREST;
    const hi_material_desc material = {.color = {1, 1, 1}, .texture = add_noise(&set, &image)};
    studio_quad(&set, (hi_vec3){FLOOR_START - beyond, -1, 5 + beyond}, (hi_vec3){4000, 0, 0},
                (hi_vec3){0, 0, -4000}, 100 * REPEATS, studio_material(&set, material));
    studio_draw(&set);
    int32_t wrong = 0;
    for (int32_t y = HEIGHT - 50; y < HEIGHT; y++) {
        for (int32_t x = 0; x < WIDTH; x++) {
            wrong += channel_of(set.pixels[y * WIDTH + x], 0) !=
                     sample_pixel(&image, HI_FILTER_NEAREST, x + 0.5, y + 0.5);
        }
    }
    ck_assert_int_lt(wrong, 50 * WIDTH / 200);
    studio_close(&set);
}
END_TEST

START_TEST(texels_on_pixels_come_out_exactly)
{
    static reference image = {.width = 64, .height = 64};
    studio set = studio_open(64, 64);
    const hi_material_desc material = {.color = {1, 1, 1},
                                       .texture = add_noise(&set, &image),
                                       .alpha_mode = HI_ALPHA_CUTOUT,
                                       .alpha_cutoff = 0.25};
    studio_quad(&set, (hi_vec3){0, 0, 0.5}, (hi_vec3){64, 0, 0}, (hi_vec3){0, 64, 0}, 1,
                studio_material(&set, material));
    studio_card(&set, (hi_rect){0, 0, 64, 64}, 0.75, (hi_material_desc){.color = {1, 0, 0}});
    set.frame.filter = (hi_filter)_i;
    studio_draw(&set);
    int32_t wrong = 0;
    for (int32_t i = 0; i < 64 * 64; i++) {
        const uint32_t grey = (uint32_t)image.texels[0][i / 64][i % 64];
        wrong += set.pixels[i] != (grey < 64 ? RED : BLACK | grey * 0x010101);
    }
    ck_assert_int_eq(wrong, 0);
    studio_close(&set);
}
END_TEST

TCase *texture_cases(void)
{
    TCase *cases = tcase_create("texture");
    tcase_set_tags(cases, "slow");
    tcase_add_loop_test(cases, a_floor_of_noise_matches_the_reference, 0, 9);
    tcase_add_test(cases, a_floor_that_reaches_the_horizon_is_exact_near_the_eye);
    tcase_add_loop_test(cases, texels_on_pixels_come_out_exactly, 0, 3);
    return cases;
}

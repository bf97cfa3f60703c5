#include "world/floor/shadow.h"

#include "base/error.h"

#include <math.h>
#include <stdlib.h>

enum { LAYERS = 4, BLUR_PASSES = 3, MOST_POSES = 8, POSED_TRIANGLES = 400000 };

/* What lies below a height, blurred. Lengths are shares of the subject's size. */
typedef struct layer {
    double top, blur, darkness;
} layer;

/* Each holds those before it, and they multiply, so the ground is darkest where it is touched. */
static const layer CONTACT[LAYERS] = {
    {0.02, 0.012, 0.5}, {0.08, 0.035, 0.42}, {0.3, 0.08, 0.34}, {INFINITY, 0.15, 0.22}};
/* These part the heights among them, and add up. */
static const layer SUNLESS[LAYERS] = {
    {0.2, 0.012, 0.36}, {0.5, 0.025, 0.33}, {1, 0.045, 0.3}, {INFINITY, 0.07, 0.27}};
enum { FLOOR_LAYER = 2 };
/* The sine of the height below which the sun's shadow would mostly miss the ground. */
static const double LOWEST_SUN = 0.25;

typedef struct survey {
    const shadow_desc *desc;
    hi_renderer *renderer;
    hi_error *error;
    int32_t poses;
    uint32_t pixels[GROUND_TEXELS];
    int32_t depths[GROUND_TEXELS];
    float contact[LAYERS][GROUND_TEXELS], sunless[LAYERS][GROUND_TEXELS], spare[GROUND_TEXELS];
} survey;

static void set_row(double row[4], hi_vec3 axis, double scale, hi_vec3 origin)
{
    row[0] = axis.x * scale;
    row[1] = axis.y * scale;
    row[2] = axis.z * scale;
    row[3] = -hi_vec3_dot(axis, origin) * scale;
}

/* Takes a point to where it hides the light from `toward`, with its height for a depth. */
static hi_mat4 view_from_ground(const floor_site *site, hi_vec3 toward)
{
    const hi_vec3 lean = hi_vec3_scale(toward, 1 / hi_vec3_dot(toward, site->up));
    const hi_vec3 axes[2] = {site->across, site->along};
    hi_mat4 view = hi_mat4_identity();
    for (int32_t i = 0; i < 2; i++) {
        set_row(view.m[i],
                hi_vec3_sub(axes[i], hi_vec3_scale(site->up, hi_vec3_dot(lean, axes[i]))),
                (i == 0 ? 1 : -1) / site->radius, site->middle);
    }
    set_row(view.m[2], site->up, 1 / site->height, site->middle);
    return view;
}

static bool take_picture(survey *work, const hi_scene *scene, hi_vec3 toward)
{
    const hi_frame_desc frame = {.target = {.pixels = work->pixels,
                                            .width = GROUND_SIDE,
                                            .height = GROUND_SIDE,
                                            .depth = work->depths},
                                 .view = view_from_ground(&work->desc->site, toward),
                                 .shade = work->desc->physical ? HI_SHADE_PBR : HI_SHADE_UNLIT,
                                 .cull = HI_CULL_NONE,
                                 .transparent_background = true,
                                 .lighting = &(hi_lighting){.point_count = 0}};
    return hi_render(work->renderer, scene, &frame, work->error) == HI_OK;
}

/* Blended surfaces leave no depth, and count as half way up. */
static void add_picture(survey *work, const layer layers[LAYERS], float (*planes)[GROUND_TEXELS])
{
    const double tallness = work->desc->site.height / work->desc->site.size;
    for (int32_t i = 0; i < GROUND_TEXELS; i++) {
        const uint32_t alpha = work->pixels[i] >> 24;
        if (alpha == 0) {
            continue;
        }
        const double height = tallness * (work->depths[i] > 0 ? 1 - work->depths[i] / 0x1p30 : 0.5);
        int32_t index = 0;
        while (height > layers[index].top) {
            index++;
        }
        planes[index][i] += (float)alpha / UINT8_MAX;
    }
}

static bool survey_pose(void *context, const hi_scene *scene)
{
    survey *work = context;
    const shadow_desc *desc = work->desc;
    work->poses++;
    if (!take_picture(work, scene, desc->site.up)) {
        return false;
    }
    add_picture(work, CONTACT, work->contact);
    if (hi_vec3_dot(desc->sun, desc->site.up) < LOWEST_SUN) {
        return true;
    }
    if (!take_picture(work, scene, desc->sun)) {
        return false;
    }
    add_picture(work, SUNLESS, work->sunless);
    return true;
}

/* A running mean down the columns, which all move in step. */
static void blur_columns(const float *restrict from, float *restrict to, int32_t reach)
{
    static const float none[GROUND_SIDE];
    float sums[GROUND_SIDE] = {0};
    const float share = 1 / (float)(2 * reach + 1);
    for (ptrdiff_t y = -reach; y < GROUND_SIDE; y++) {
        const float *enters = y + reach < GROUND_SIDE ? from + (y + reach) * GROUND_SIDE : none;
        const float *leaves = y > reach ? from + (y - reach - 1) * GROUND_SIDE : none;
        for (int32_t x = 0; x < GROUND_SIDE; x++) {
            sums[x] += enters[x] - leaves[x];
        }
        for (int32_t x = 0; y >= 0 && x < GROUND_SIDE; x++) {
            to[y * GROUND_SIDE + x] = sums[x] * share;
        }
    }
}

static void blur(survey *work, float *plane, double share_of_size)
{
    const floor_site *site = &work->desc->site;
    /* No one pose is where the mean of several is, so none of it may look sharp. */
    const double wider = work->poses > 1 ? 0.025 : 0;
    const double texels = (share_of_size + wider) * site->size / site->radius * GROUND_SIDE / 2;
    const int32_t reach = (int32_t)fmax(texels + 0.5, 1);
    for (int32_t turn = 0; turn < 2; turn++) {
        for (int32_t pass = 0; pass < BLUR_PASSES; pass++) {
            blur_columns(pass % 2 ? work->spare : plane, pass % 2 ? plane : work->spare, reach);
        }
        for (int32_t i = 0; i < GROUND_TEXELS; i++) {
            plane[i] = work->spare[i % GROUND_SIDE * GROUND_SIDE + i / GROUND_SIDE];
        }
    }
}

static double floored_share(const survey *work)
{
    const floor_site *site = &work->desc->site;
    const double texel = 2 * site->radius / GROUND_SIDE;
    double covered = 0;
    for (int32_t i = 0; i < GROUND_TEXELS; i++) {
        covered += work->contact[FLOOR_LAYER][i];
    }
    return covered / work->poses /
           ((2 * site->half_across / texel + 1) * (2 * site->half_along / texel + 1));
}

static void develop(survey *work, ground_shadow *shadow)
{
    for (int32_t index = 1; index < LAYERS; index++) {
        for (int32_t i = 0; i < GROUND_TEXELS; i++) {
            work->contact[index][i] += work->contact[index - 1][i];
        }
    }
    shadow->floored = floored_share(work);
    for (int32_t index = 0; index < LAYERS; index++) {
        blur(work, work->contact[index], CONTACT[index].blur);
        blur(work, work->sunless[index], SUNLESS[index].blur);
    }
    const double share = 1.0 / work->poses;
    for (int32_t i = 0; i < GROUND_TEXELS; i++) {
        double open = 1, sunny = 1;
        for (int32_t index = 0; index < LAYERS; index++) {
            open *= 1 - CONTACT[index].darkness * share * work->contact[index][i];
            sunny -= SUNLESS[index].darkness * share * work->sunless[index][i];
        }
        shadow->light[i] = (float)(open * sunny);
    }
}

static bool survey_world(survey *work, world *loaded)
{
    const uint64_t poses = 2 + POSED_TRIANGLES / (1 + hi_scene_triangle_count(world_scene(loaded)));
    work->renderer = hi_renderer_create(&(hi_renderer_desc){.threads = 1}, work->error);
    const bool done =
        work->renderer != NULL &&
        world_visit_poses(loaded, poses < MOST_POSES ? poses : MOST_POSES, survey_pose, work);
    hi_renderer_destroy(work->renderer);
    return done;
}

ground_shadow *ground_shadow_find(world *loaded, const shadow_desc *desc, hi_error *error)
{
    survey *work = calloc(1, sizeof *work);
    ground_shadow *shadow = malloc(sizeof *shadow);
    bool done = work != NULL && shadow != NULL;
    if (done) {
        work->desc = desc;
        work->error = error;
        done = survey_world(work, loaded);
    } else {
        error_no_memory(error);
    }
    if (done) {
        develop(work, shadow);
    } else {
        free(shadow);
    }
    free(work);
    return done ? shadow : NULL;
}

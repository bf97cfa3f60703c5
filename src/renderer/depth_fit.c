/* The greys follow the mean and the deviation of the depths in view. Unlike the least and the
 * greatest depth, or a percentile, those do not jump when a leaf or a distant window comes in. */
#include "renderer/depth_fit.h"

#include "math/quantize.h"
#include "renderer/screen.h"

/* The same for any target, so that a picture keeps its greys at every size. */
enum { SURVEY_WIDTH = 256, SURVEY_HEIGHT = 128, SURVEY_PIXELS = SURVEY_WIDTH * SURVEY_HEIGHT };
/* In perspective a distance counts by its 16th root, which is nearly its logarithm. */
enum { SQUARE_ROOTS = 4 };

/* This many deviations from the mean, the grey is 15% or 85%. */
static const double SHOULDER = 1.6;
/* A share of the distance, or of a parallel view's height. It keeps a wall that is seen head-on
 * from having its rounding errors spread from black to white. */
static const double LEAST_DEVIATION = 0.01;

/* A remoteness rises with distance. It is what the greys are spread over. */
typedef struct depth_ruler {
    bool parallel;
    double near_over_far;
    double unit;   /* The distance of the near plane; if parallel, that between the planes. */
    double height; /* Of a parallel view, in that unit. */
    double mean, deviation;
} depth_ruler;

static double row_length(const hi_mat4 *matrix, int32_t row)
{
    return hi_vec3_length((hi_vec3){matrix->m[row][0], matrix->m[row][1], matrix->m[row][2]});
}

static depth_ruler ruler_for(const hi_mat4 *view)
{
    const eye_space space = eye_space_of(view);
    if (!space.valid) {
        return (depth_ruler){.parallel = true, .height = 1};
    }
    const double near_w = 1 / space.from_clip.m[3][3];
    return (depth_ruler){.parallel = space.parallel,
                         .near_over_far = space.near_over_far,
                         .unit = near_w / row_length(view, space.parallel ? 2 : 3),
                         .height = 2 * row_length(view, 2) / row_length(view, 1)};
}

/* A nearness is 1 - z / w. */
static double remoteness_of(const depth_ruler *ruler, double nearness)
{
    if (ruler->parallel) {
        return 1 - nearness;
    }
    double root = 1 / (ruler->near_over_far + nearness * (1 - ruler->near_over_far));
    for (int32_t i = 0; i < SQUARE_ROOTS; i++) {
        root = sqrt(root);
    }
    return root;
}

static void measure(depth_ruler *ruler, const depth30 *depths)
{
    const double nearest = remoteness_of(ruler, 1), farthest = remoteness_of(ruler, 0);
    double count = 0, sum = 0, squares = 0;
    for (int32_t i = 0; i < SURVEY_PIXELS; i++) {
        if (depths[i] > DEPTH_EMPTY) {
            const double nearness = clamp_real((double)(depths[i] - DEPTH_FAR) / RATIO_ONE, 0, 1);
            const double remoteness = remoteness_of(ruler, nearness);
            count++;
            sum += remoteness;
            squares += remoteness * remoteness;
        }
    }
    if (count == 0) {
        ruler->mean = (nearest + farthest) / 2;
        ruler->deviation = (farthest - nearest) / 4;
        return;
    }
    ruler->mean = sum / count;
    const double variance = fmax(squares / count - ruler->mean * ruler->mean, 0);
    const double least =
        LEAST_DEVIATION * (ruler->parallel ? ruler->height : ruler->mean / (1 << SQUARE_ROOTS));
    ruler->deviation = sqrt(variance + least * least);
}

/* In the ruler's unit. The curve only nears black and white, so that no depth is cut off. */
static double distance_at_grey(const depth_ruler *ruler, double grey)
{
    const double darkness = 1 - 2 * grey;
    double distance =
        ruler->mean + SHOULDER * ruler->deviation * darkness / sqrt(1 - darkness * darkness);
    for (int32_t i = 0; !ruler->parallel && i < SQUARE_ROOTS; i++) {
        distance *= fmax(distance, 0);
    }
    return distance;
}

static double nearness_at(const depth_ruler *ruler, double distance)
{
    if (ruler->parallel) {
        return 1 - distance;
    }
    return (1 / fmax(distance, 0.5) - ruler->near_over_far) /
           fmax(1 - ruler->near_over_far, 0x1p-30);
}

static void set_greys(grey_scale *greys, const depth_ruler *ruler, const screen *where)
{
    const double range = where->depth_far - where->depth_near;
    greys->least_depth[0] = DEPTH_EMPTY;
    for (int32_t grey = 1; grey < GREY_COUNT; grey++) {
        const double nearness =
            nearness_at(ruler, distance_at_grey(ruler, (grey - 0.5) / (GREY_COUNT - 1)));
        greys->least_depth[grey] =
            farthest_depth(where) + quantize(nearness * range, RATIO_ONE, -0.5, 1.5);
    }
}

bool depth_fit_begin(depth_fit *fit, const hi_frame_desc *desc, hi_frame_desc *survey)
{
    if (!buffer_reserve(&fit->survey, SURVEY_PIXELS * (sizeof(argb) + sizeof(depth30)))) {
        return false;
    }
    *survey = *desc;
    survey->target = (hi_target){.pixels = fit->survey.data,
                                 .width = SURVEY_WIDTH,
                                 .height = SURVEY_HEIGHT,
                                 .depth = (depth30 *)fit->survey.data + SURVEY_PIXELS};
    survey->viewport = (hi_rect){0};
    survey->depth_near = survey->depth_far = 0;
    survey->overlay = survey->antialias = survey->fit_depth = false;
    return true;
}

void depth_fit_finish(depth_fit *fit, const hi_frame_desc *desc, const hi_frame_desc *survey)
{
    depth_ruler ruler = ruler_for(&desc->view);
    measure(&ruler, survey->target.depth);
    const screen where = screen_of(desc);
    set_greys(&fit->greys, &ruler, &where);
    for (int32_t mark = 0; mark < HI_DEPTH_MARKS; mark++) {
        const double distance = distance_at_grey(&ruler, 1 - (mark + 0.5) / HI_DEPTH_MARKS);
        fit->marks[mark] = (float)(distance * ruler.unit);
    }
}

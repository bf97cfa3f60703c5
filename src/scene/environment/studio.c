/* A grey photographic studio. Metal shows only what is around it, so there are bright shapes with
 * dark between them. Matte shows only sums, so each axis gets a different amount. */
#include "math/quantize.h"
#include "scene/environment/source.h"

typedef struct soft_box {
    double azimuth, elevation;      /* Degrees from +z toward +x, and upward. */
    double half_width, half_height; /* At a distance of 1. */
    double radiance;
} soft_box;

static const soft_box soft_boxes[] = {
    {8, 38, 0.36, 0.24, 3.3},    /* The key, beside the default sun. */
    {-62, 14, 0.12, 0.42, 2.0},  /* The fill. */
    {172, 22, 0.42, 0.24, 3.2},  /* The back light. */
    {122, 20, 0.06, 0.42, 2.8},  /* A strip for right rims. */
    {-128, 20, 0.06, 0.40, 2.4}, /* One for left rims. */
    {-70, 78, 0.34, 0.20, 2.8},  /* Overhead. */
};

#define SOFT_BOXES (sizeof soft_boxes / sizeof soft_boxes[0])
/* The width of a box's edge: a few texels, so that no stairs show in a mirror. */
#define EDGE 0.06

typedef struct box_axes {
    hi_vec3 forward, right, up;
} box_axes;

static double smooth_step(double x)
{
    const double t = clamp_real(x, 0, 1);
    return t * t * (3 - 2 * t);
}

/* A diffuser is brightest in its middle. */
static double box_radiance(const soft_box *box, const box_axes *axes, hi_vec3 direction)
{
    const double depth = hi_vec3_dot(direction, axes->forward);
    if (depth < 0.8) {
        return 0;
    }
    const double x = fabs(hi_vec3_dot(direction, axes->right)) / depth;
    const double y = fabs(hi_vec3_dot(direction, axes->up)) / depth;
    const double inside = smooth_step((box->half_width - x) / EDGE + 0.5) *
                          smooth_step((box->half_height - y) / EDGE + 0.5);
    return box->radiance * inside * (1.15 - x * x - y * y);
}

/* The wall darkens toward its foot, which draws a horizon in a mirror. The floor is lit from the
 * key's side, which gives undersides their shape. A pool of light right below lifts them out of the
 * backdrop, and reaches few upright faces. */
static double room_radiance(hi_vec3 direction)
{
    const double x = direction.x, y = direction.y, z = direction.z;
    const double wall = (0.20 + 0.24 * smooth_step(1.6 * y + 0.2)) * (1 - 0.55 * x * x);
    const double pool = 0.18 * smooth_step(-3 * y - 2);
    const double ground =
        (0.16 + 0.20 * z * z + 0.03 * z + 0.04 * x) * (0.4 + smooth_step(-3 * y)) + pool;
    return ground + (wall - ground) * smooth_step(y / EDGE + 1);
}

static hi_color studio_radiance(const void *context, hi_vec3 direction)
{
    const box_axes *axes = context;
    double sum = room_radiance(direction);
    for (size_t i = 0; i < SOFT_BOXES; i++) {
        sum += box_radiance(&soft_boxes[i], &axes[i], direction);
    }
    return (hi_color){sum, sum, sum};
}

static box_axes axes_of(const soft_box *box)
{
    const double sine = hi_sin(box->azimuth), cosine = hi_cos(box->azimuth);
    const double level = hi_cos(box->elevation);
    const hi_vec3 forward = {sine * level, hi_sin(box->elevation), cosine * level};
    const hi_vec3 right = {cosine, 0, -sine};
    return (box_axes){forward, right, hi_vec3_cross(forward, right)};
}

void draw_studio(thread_pool *pool, const source_map *map)
{
    box_axes axes[SOFT_BOXES];
    for (size_t i = 0; i < SOFT_BOXES; i++) {
        axes[i] = axes_of(&soft_boxes[i]);
    }
    draw_function(studio_radiance, axes, pool, map);
}

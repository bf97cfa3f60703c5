#include "math/quantize.h"
#include "renderer/bounce/bounce.h"

/* A view that is millions of cells deep would overflow. Its pixels could not be placed anyway. */
#define MOST_CELLS_PER_COORD 0x1p26

static double level_of_surroundings(const surroundings *around)
{
    return ldexp((double)around->gain / GAIN_ONE, around->exponent);
}

/* The cells and the maps are summed in one unit, which must hold the brighter of them. */
static void share_unit(double peak, const surroundings *around, bounce_rig *rig)
{
    const double own = level_of_surroundings(around);
    const double one =
        clamp_real(fmax(own, peak / BRIGHTEST_BOUNCE), 0x1p-60, 1 << MOST_SURROUNDINGS_EXPONENT);
    rig->around = *around;
    rig->around.shine = true;
    rig->around.exponent =
        clamp32(binary_exponent(one), LEAST_SURROUNDINGS_EXPONENT, MOST_SURROUNDINGS_EXPONENT);
    rig->around.gain = quantize_gain(ldexp(one, -rig->around.exponent));
    rig->cells_gain = quantize_gain(peak / BRIGHTEST_BOUNCE / one);
    rig->maps_gain = quantize_gain(own / one);
}

void build_bounce_rig(const hi_bounce *bounce, const surroundings *around, double exposure,
                      const eye_space *space, bounce_rig *rig)
{
    rig->cells = NULL;
    if (bounce == NULL || bounce->cells == NULL) {
        return;
    }
    const lattice *grid = &bounce->grid;
    const double per_coord = ldexp(1 / (space->units * grid->step), CELL_BITS + PER_COORD_BITS);
    if (!(per_coord <= MOST_CELLS_PER_COORD)) {
        return;
    }
    const hi_vec3 eye = hi_vec3_scale(hi_vec3_sub(space->origin, grid->origin), 1 / grid->step);
    const double at_eye[3] = {eye.x, eye.y, eye.z};
    rig->cells = bounce->cells;
    rig->per_coord = quantize(per_coord, 1, 0, MOST_CELLS_PER_COORD);
    quantize_direction(bounce->up, rig->up);
    for (int32_t axis = 0; axis < 3; axis++) {
        rig->size[axis] = grid->size[axis];
        rig->at_eye[axis] = quantize(at_eye[axis], 1 << CELL_BITS, -0x1p21, 0x1p21);
    }
    const double ratio = space->near_over_far;
    rig->depth_at_infinity =
        space->parallel ? 1 << 27 : quantize(ratio / (1 - ratio), RATIO_ONE, 0, 0.125);
    const double gain = bounce->surroundings_level > 0
                            ? level_of_surroundings(around) / bounce->surroundings_level
                            : exposure;
    share_unit(bounce->peak * gain, around, rig);
}

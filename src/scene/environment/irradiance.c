/* The first nine spherical harmonics, after Ramamoorthi and Hanrahan, as a polynomial. */
#include "scene/environment/irradiance.h"

#include "math/fixed.h"
#include "scene/environment/octahedron.h"

#define LAYER_SIZE 64
#define PROBES_ACROSS 48
#define WINDOW_STEP (1.0 / 256)

/* Of what differs from the mean, so that even light leaves nothing for rounding to spoil. The
 * factors are 2 l + 1 times the clamped cosine's 2/3 and 1/4, times Legendre's 1 and 3/2. */
static irradiance_form project(const light_tree *tree, int32_t channel)
{
    const int32_t size = min32(tree->size, LAYER_SIZE);
    const light_patch *whole = tree_layer(tree, 1), *patches = tree_layer(tree, size);
    irradiance_form form = {.constant = (double)whole->light[channel] / whole->area};
    for (const light_patch *patch = patches; patch < patches + size * size; patch++) {
        const double light = patch->light[channel], mean = form.constant * patch->area;
        const float *lit = patch->light_center, *even = patch->area_center;
        for (int32_t i = 0; i < 3; i++) {
            form.linear[i] += 2 * (light * lit[i] - mean * even[i]);
            for (int32_t j = 0; j < 3; j++) {
                form.quadratic[i][j] += 1.875 * (light * ((double)lit[i] * lit[j]) -
                                                 mean * ((double)even[i] * even[j]));
            }
        }
    }
    return form;
}

/* A window scales the first band by w and the second by w^3, which is a Gaussian blur. */
static double narrow_window(const irradiance_form *form, hi_vec3 normal, double window)
{
    const double n[3] = {normal.x, normal.y, normal.z};
    double first = 0, second = 0;
    for (int32_t i = 0; i < 3; i++) {
        first += form->linear[i] * n[i];
        for (int32_t j = 0; j < 3; j++) {
            second += form->quadratic[i][j] * n[i] * n[j];
        }
    }
    while (window > 0 && form->constant + window * (first + window * window * second) < 0) {
        window -= WINDOW_STEP;
    }
    return window;
}

/* The fit rings, and goes negative behind a strong sun. One window for all keeps the hue. */
static double widest_window(const irradiance_form forms[3])
{
    double window = 1;
    for (int32_t i = 0; i < PROBES_ACROSS * PROBES_ACROSS; i++) {
        const hi_vec3 normal =
            octahedral_texel_at(PROBES_ACROSS, i % PROBES_ACROSS, i / PROBES_ACROSS).direction;
        for (int32_t channel = 0; channel < 3; channel++) {
            window = narrow_window(&forms[channel], normal, window);
        }
    }
    return window;
}

void fit_irradiance(const light_tree *tree, irradiance_form forms[3])
{
    for (int32_t channel = 0; channel < 3; channel++) {
        forms[channel] = project(tree, channel);
    }
    const double window = widest_window(forms);
    for (int32_t channel = 0; channel < 3; channel++) {
        for (int32_t i = 0; i < 3; i++) {
            forms[channel].linear[i] *= window;
            for (int32_t j = 0; j < 3; j++) {
                forms[channel].quadratic[i][j] *= window * window * window;
            }
        }
    }
}

#include "io/world/exposure.h"

#include <math.h>

enum { SAMPLES = 251 };

static const double WELL_EXPOSED = 0.72; /* The brightness of a model that needs no change. */
static const double LEAST_GAIN = 0.85, MOST_GAIN = 3;

/* The mean of each colour's strongest channel; 1 where there are no colours. */
static double mean_brightness(const uint8_t *rgba, size_t count)
{
    if (rgba == NULL || count == 0) {
        return 1;
    }
    double sum = 0;
    for (size_t i = 0; i < SAMPLES; i++) {
        const uint8_t *color = rgba + 4 * (i * count / SAMPLES);
        sum += fmax(color[0], fmax(color[1], color[2]));
    }
    return sum / (255.0 * SAMPLES);
}

static double material_brightness(const model *source, const model_material *material)
{
    const hi_color color = material->desc.color;
    const double plain = fmax(color.r, fmax(color.g, color.b));
    if (material->texture == MODEL_NONE) {
        return plain;
    }
    const image *picture = &source->textures[material->texture].image;
    return plain * mean_brightness(picture->rgba, (size_t)picture->width * (size_t)picture->height);
}

double exposure_for(const model *source)
{
    double sum = 0;
    double parts = 0;
    for (size_t i = 0; i < source->mesh_count; i++) {
        const model_mesh *mesh = &source->meshes[i];
        const double tint = mean_brightness(mesh->colors, mesh->vertex_count);
        for (size_t j = 0; j < mesh->part_count; j++) {
            sum += tint * material_brightness(source, &source->materials[mesh->parts[j].material]);
            parts++;
        }
    }
    return sum > 0 ? fmin(fmax(WELL_EXPOSED * parts / sum, LEAST_GAIN), MOST_GAIN) : 1;
}

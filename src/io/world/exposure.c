#include "io/world/exposure.h"

#include <math.h>

enum { SAMPLES_PER_PART = 251, LEVELS = 256 };

/* The light is set by a model's highlights, as a mean would burn out a white van with black
 * windows: this share of the samples may end up brighter than WELL_EXPOSED. */
static const double HIGHLIGHT_SHARE = 0.08;
static const double WELL_EXPOSED = 0.78;
static const double LEAST_GAIN = 0.85, MOST_GAIN = 3;

/* The strongest channel of one of the evenly spread samples; 1 where there are no colours. */
static double sample_brightness(const uint8_t *rgba, size_t count, size_t sample)
{
    if (rgba == NULL || count == 0) {
        return 1;
    }
    const uint8_t *color = rgba + 4 * (sample * count / SAMPLES_PER_PART);
    return fmax(color[0], fmax(color[1], color[2])) / 255;
}

static void sample_part(const model *source, const model_mesh *mesh, const model_material *material,
                        double histogram[LEVELS])
{
    const hi_color color = material->desc.color;
    const double plain = fmin(1, fmax(fmax(color.r, 0), fmax(color.g, color.b)));
    const image picture =
        material->texture != MODEL_NONE ? source->textures[material->texture].image : (image){0};
    const size_t texels = (size_t)picture.width * (size_t)picture.height;
    for (size_t i = 0; i < SAMPLES_PER_PART; i++) {
        const double brightness = plain * sample_brightness(picture.rgba, texels, i) *
                                  sample_brightness(mesh->colors, mesh->vertex_count, i);
        histogram[(size_t)floor(brightness * (LEVELS - 1) + 0.5)]++;
    }
}

double exposure_for(const model *source)
{
    double histogram[LEVELS] = {0};
    double samples = 0;
    for (size_t i = 0; i < source->mesh_count; i++) {
        const model_mesh *mesh = &source->meshes[i];
        for (size_t j = 0; j < mesh->part_count; j++) {
            sample_part(source, mesh, &source->materials[mesh->parts[j].material], histogram);
            samples += SAMPLES_PER_PART;
        }
    }
    size_t level = LEVELS - 1;
    double brighter = histogram[level];
    while (level > 1 && brighter < HIGHLIGHT_SHARE * samples) {
        brighter += histogram[--level];
    }
    return fmin(fmax(WELL_EXPOSED * (LEVELS - 1) / (double)level, LEAST_GAIN), MOST_GAIN);
}

#include "world/exposure.h"

#include "world/physical.h"

#include <math.h>

enum { SAMPLES_PER_PART = MODEL_SAMPLE_COUNT, LEVELS = 256 };

/* A model is seen from every side and from within, where no sun reaches, so the light at the eye
 * does most of the work. The sun adds warmth and shadows. */
static const hi_lighting MODEL_LIGHT = {.sun = {0.42, 0.38, 0.31},
                                        .sky_ambient = {0.4, 0.42, 0.46},
                                        .ground_ambient = {0.29, 0.27, 0.26},
                                        .headlight = {0.52, 0.52, 0.52}};

/* The light is set by a model's highlights, as a mean would burn out a white van with black
 * windows: this share of the surface may end up brighter than WELL_EXPOSED. Where that leaves half
 * of it under MIDDLE_TONE, the highlights may rise as far as BRIGHTEST. */
static const double HIGHLIGHT_SHARE = 0.08;
static const double MIDDLE_TONE = 0.68, WELL_EXPOSED = 0.78, BRIGHTEST = 0.95;
static const double LEAST_GAIN = 0.85, MOST_GAIN = 3;
static const double STUDIO_EXPOSURE = 0.68, MOST_EXPOSURE = 2;

/* The strongest channel of one of the evenly spread samples; 1 where there are no colours. */
static double sample_brightness(const uint8_t *rgba, size_t count, size_t sample)
{
    if (rgba == NULL || count == 0) {
        return 1;
    }
    const uint8_t *color = rgba + 4 * (sample * count / SAMPLES_PER_PART);
    return fmax(color[0], fmax(color[1], color[2])) / 255;
}

static hi_vec3 corner(const model_mesh *mesh, const model_part *part, size_t index)
{
    const double *position = mesh->positions + 3 * (size_t)part->indices[index];
    return (hi_vec3){position[0], position[1], position[2]};
}

/* Twice over, in the mesh's own units. A wall counts for more than the flowers in front of it. */
static double area_of(const model_mesh *mesh, const model_part *part)
{
    double area = 0;
    for (size_t i = 0; part->primitive == HI_TRIANGLES && i + 2 < part->index_count; i += 3) {
        const hi_vec3 a = corner(mesh, part, i);
        area += hi_vec3_length(hi_vec3_cross(hi_vec3_sub(corner(mesh, part, i + 1), a),
                                             hi_vec3_sub(corner(mesh, part, i + 2), a)));
    }
    return area;
}

static void sample_part(const model *source, const model_mesh *mesh, const model_material *material,
                        double weight, double histogram[LEVELS])
{
    const hi_color color = material->desc.color;
    const double plain = fmin(1, fmax(fmax(color.r, 0), fmax(color.g, color.b)));
    const int32_t texture = material->maps[HI_MAP_COLOR].texture;
    const image picture = texture != MODEL_NONE ? source->textures[texture].sample : (image){0};
    const size_t texels = (size_t)picture.width * (size_t)picture.height;
    for (size_t i = 0; i < SAMPLES_PER_PART; i++) {
        const double brightness = plain * sample_brightness(picture.rgba, texels, i) *
                                  sample_brightness(mesh->colors, mesh->vertex_count, i);
        histogram[(size_t)floor(brightness * (LEVELS - 1) + 0.5)] += weight / SAMPLES_PER_PART;
    }
}

/* The brightness that this much of the histogram's weight reaches. Never zero. */
static double reached_by(const double histogram[LEVELS], double weight)
{
    size_t level = LEVELS - 1;
    double brighter = histogram[level];
    while (level > 1 && brighter < weight) {
        brighter += histogram[--level];
    }
    return (double)level / (LEVELS - 1);
}

double exposure_for(const model *source)
{
    double histogram[LEVELS] = {0};
    double surface = 0;
    for (size_t i = 0; i < source->mesh_count; i++) {
        const model_mesh *mesh = &source->meshes[i];
        for (size_t j = 0; j < mesh->part_count; j++) {
            const double area = area_of(mesh, &mesh->parts[j]);
            sample_part(source, mesh, &source->materials[mesh->parts[j].material], area, histogram);
            surface += area;
        }
    }
    const double highlights = reached_by(histogram, HIGHLIGHT_SHARE * surface);
    const double lifted =
        fmin(MIDDLE_TONE / reached_by(histogram, surface / 2), BRIGHTEST / highlights);
    return fmin(fmax(fmax(WELL_EXPOSED / highlights, lifted), LEAST_GAIN), MOST_GAIN);
}

hi_lighting exposure_light(double gain)
{
    return (hi_lighting){.sun = color_scaled(MODEL_LIGHT.sun, gain),
                         .sky_ambient = color_scaled(MODEL_LIGHT.sky_ambient, gain),
                         .ground_ambient = color_scaled(MODEL_LIGHT.ground_ambient, gain),
                         .headlight = color_scaled(MODEL_LIGHT.headlight, gain)};
}

/* Less than sRGB's power, since reflections and glowing parts rise with it too. */
double exposure_in_linear_light(double gain)
{
    return fmin(STUDIO_EXPOSURE * gain * sqrt(gain), MOST_EXPOSURE);
}

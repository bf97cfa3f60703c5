/* How bright a model's colours are. */
#include "io/survey/survey.h"

#include <math.h>

enum { SAMPLES_PER_PART = MODEL_SAMPLE_COUNT, LEVELS = 256 };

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

void survey_brightness(const model *source, model_survey *survey)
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
    survey->highlights = reached_by(histogram, HIGHLIGHT_SHARE * surface);
    survey->middle_tone = reached_by(histogram, surface / 2);
}

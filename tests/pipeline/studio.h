/* A scene, a canvas and a frame descriptor, with short ways to fill them. Failures end the test. */
#ifndef HITHER_TESTS_PIPELINE_STUDIO_H
#define HITHER_TESTS_PIPELINE_STUDIO_H

#include "base/random.h"
#include "support/suite.h"

#include <hither/hither.h>

#define BLACK 0xFF000000U
#define WHITE 0xFFFFFFFFU
#define RED 0xFFFF0000U
#define GREEN 0xFF00FF00U
#define BLUE 0xFF0000FFU

typedef struct studio {
    hi_scene *scene;
    hi_renderer *renderer;
    uint32_t *pixels;
    int32_t *depths;
    hi_frame_desc frame;
} studio;

/* Unlit and unculled. x and y are pixels, with y down; z runs from 0 (near) to 1. */
studio studio_open(int32_t width, int32_t height);
void studio_close(studio *set);
void studio_draw(studio *set);
/* Starts an empty scene. */
void studio_clear(studio *set);
uint32_t studio_pixel(const studio *set, int32_t x, int32_t y);
int32_t studio_count(const studio *set, uint32_t color);

/* From the origin along -z, with y up. `focal` is the cotangent of half the vertical angle. */
void studio_perspective(studio *set, double focal, double near, double far);

const hi_material *studio_material(studio *set, hi_material_desc desc);
/* With one part. */
hi_node *studio_add(studio *set, hi_mesh_desc mesh, hi_part_desc part);
hi_node *studio_triangles(studio *set, const double *positions, size_t count,
                          const hi_material *material);
/* The parallelogram corner + s * across + t * along, whose texture runs from 0 to `repeats`. */
hi_node *studio_quad(studio *set, hi_vec3 corner, hi_vec3 across, hi_vec3 along, float repeats,
                     const hi_material *material);
/* A rectangle of one colour that faces the default view. */
hi_node *studio_card(studio *set, hi_rect place, double z, hi_material_desc material);

int32_t channel_of(uint32_t color, int32_t channel);
void assert_color_near(uint32_t color, double red, double green, double blue, double tolerance);

TCase *coverage_cases(void);
TCase *clipping_cases(void);
TCase *depth_cases(void);
TCase *target_cases(void);
TCase *precision_cases(void);
TCase *texture_cases(void);
TCase *shading_cases(void);
TCase *diagnostic_cases(void);
TCase *lighting_cases(void);
TCase *pbr_light_cases(void);
TCase *pbr_maps_cases(void);
TCase *bounce_cases(void);
TCase *cascade_cases(void);
TCase *glow_cases(void);
TCase *blocks_cases(void);
TCase *smoothing_cases(void);
TCase *sameness_cases(void);
TCase *script_cases(void);
TCase *failure_cases(void);
TCase *edit_cases(void);
TCase *pose_cases(void);
TCase *ray_cases(void);

#endif

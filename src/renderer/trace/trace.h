/* What became of one pixel of a frame. For the program: no part of the public API.
 *
 * The pixel's tile is drawn again by the pipeline's own stages, and its state is read. Integers
 * here are the kernels' own; docs/probe.md says where each of the doubles comes from. */
#ifndef HITHER_RENDERER_TRACE_TRACE_H
#define HITHER_RENDERER_TRACE_TRACE_H

#include "math/fixed.h"
#include "view/outcode.h"

#include <hither/render.h>

/* Each of the seven planes may add one to a triangle's three. */
enum { TRACE_MOST_VERTICES = 10, TRACE_NO_CORNER = -1 };

typedef enum trace_subject {
    SUBJECT_NOTHING = 0,
    SUBJECT_TRIANGLE,
    SUBJECT_WIRE, /* An edge of a triangle. */
    SUBJECT_LINE,
    SUBJECT_POINT,
} trace_subject;

typedef struct traced_corner {
    grid_coord grid[3];
    hi_vec3 model, world;
    hi_vec4 clip;    /* On the scale of the frame's view. */
    outcode outside; /* Its sides are those of the guard band. */
} traced_corner;

/* Of what clipping leaves. */
typedef struct traced_vertex {
    int32_t corner; /* Or TRACE_NO_CORNER, if clipping made it. */
    outcode planes; /* Those that it then lies on. */
    subpixel x, y;
    depth30 depth;
} traced_vertex;

typedef struct traced_journey {
    int32_t corner_count, vertex_count;
    traced_corner corners[3];
    traced_vertex vertices[TRACE_MOST_VERTICES];
    double grid_step;
    int32_t guard_pixels; /* From the middle of the frame. */
    /* The rest is for a triangle only. */
    int32_t piece[3]; /* The vertices that were drawn around the pixel, clockwise. */
    int64_t edges[3]; /* From each of those to the next, in square subpixels. */
    bool from_behind;
    hi_vec3 shares, shares_to_right, shares_below; /* Of the corners; then their changes. */
    hi_vec3 point;
    double distance; /* From the eye, or in a parallel view from the near plane. */
} traced_journey;

typedef struct traced_texture {
    int32_t width, height; /* 0 if there is none. */
    hi_filter filter;
    double u, v;
    double across, down;  /* The pixel's footprint, in texels of the full size. */
    int32_t levels[2];    /* The same twice if only one is read. */
    double coarser_share; /* Of the second level. */
    int32_t taps;         /* Each mixes four texels, unless the filter is the nearest. */
    int32_t column, row;  /* The first tap's top left texel, in its level. */
} traced_texture;

typedef struct traced_material {
    bool is_painted, is_lit, is_physical, has_normal;
    hi_color color; /* With texture and vertex colours; linear if it is physical. */
    hi_vec3 normal;
    double roughness, metal, occlusion, coat; /* If it is physical. */
    double specular, shininess;               /* Under phong; else 0. */
} traced_material;

typedef enum light_term {
    LIGHT_SUN,
    LIGHT_LAMPS,
    LIGHT_HEADLIGHT,
    LIGHT_AROUND,
    LIGHT_MIRROR,
    LIGHT_EMISSION,
    LIGHT_TERMS,
} light_term;

/* 1 is white. Physical light is linear and exposed; any other is as colours are stored. */
typedef struct traced_light {
    bool has_term[LIGHT_TERMS]; /* The frame has such a source, which may still give nothing. */
    hi_color terms[LIGHT_TERMS];
    hi_color together;
    bool is_bounced;
    bool has_shadow; /* The surface faces a sun that casts shadows. */
    double sunlit;   /* The share that the shadow leaves. */
    bool has_fog;
    double fog;
    argb toned, fogged; /* Physical light is dithered only in the second. */
} traced_light;

typedef struct pixel_trace {
    trace_subject subject;
    uint32_t node;      /* Nodes are numbered as they are added. */
    uint32_t primitive; /* As hi_hit counts triangles. */
    bool is_posed;
    depth30 depth;
    traced_journey journey;
    traced_texture texture;
    traced_material material;
    traced_light light;

    bool is_blended;
    double alpha;
    int32_t layers;   /* Blended ones that show here, the subject included. */
    int32_t overdraw; /* Under that shading. */
    argb color;       /* Before anti-aliasing and bloom. */
} pixel_trace;

/* Of several surfaces, it follows the one that has most of the colour; the sky never counts. The
 * frame must have no viewport, overlay or study, and if it is physical, a lighting. Its target's
 * pixels are left alone, and `renderer` only says what to work with. */
hi_status trace_pixel(const hi_renderer *renderer, const hi_scene *scene,
                      const hi_frame_desc *frame, int32_t x, int32_t y, pixel_trace *trace,
                      hi_error *error);

/* The number that the scene's next node will get. */
uint32_t trace_next_node(const hi_scene *scene);

#endif

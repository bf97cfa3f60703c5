/* Views: every way to say where a camera stands and what it sees.
 *
 * Each ends in one matrix from the world onto the clip volume, -w <= x, y <= w and 0 <= z <= w,
 * which is what hi_frame_desc.view takes. An error's message begins with the parameter at fault.
 */
#ifndef HITHER_VIEW_H
#define HITHER_VIEW_H

#include <hither/math.h>

typedef struct hi_window {
    double left, right, bottom, top;
} hi_window;

/* Where a projection matrix puts the near and the far plane. */
typedef enum hi_depth {
    HI_DEPTH_ZERO_TO_ONE = 0, /* Hither's own. */
    HI_DEPTH_OPENGL,          /* At -1 and 1. */
    HI_DEPTH_SIGNED,          /* At 1 and -1; in perspective, visible points have negative w. */
} hi_depth;

/* Each lens reads near, far and the fields named here. */
typedef enum hi_lens {
    HI_LENS_ANGLE = 0, /* Perspective from fov and aspect, as gluPerspective. */
    HI_LENS_FRUSTUM,   /* Perspective through a window on the near plane, as glFrustum. */
    HI_LENS_ORTHO,     /* Parallel, from height and aspect. */
    HI_LENS_BOX,       /* Parallel through a window, as glOrtho. */
    HI_LENS_SIGNED,    /* As HI_LENS_FRUSTUM, but near and far are z values: 0 > near > far. */
    HI_LENS_MATRIX,    /* The caller's projection and its depth; ignores near and far. */
} hi_lens;

typedef struct hi_view_desc {
    hi_vec3 eye;
    hi_vec3 at;   /* The centre of attention. */
    hi_vec3 look; /* Unless zero, the centre of attention is eye + look, whatever `at` says. */
    hi_vec3 up;   /* Zero means (0, 1, 0). It may be parallel to the look direction. */

    hi_lens lens;
    hi_depth depth;   /* Of `projection`. */
    double near, far; /* Distances along the look direction; in perspective, positive. */
    double fov;       /* The vertical angle, under 180; 0 means 60. */
    double aspect;    /* Width / height; 0 means 1. */
    double height;
    hi_window window;
    const hi_mat4 *projection; /* From camera space, in which the eye looks down -z. */

    /* The next two leave the plane through the centre of attention as it is.
     * Parallel lenses: a point one unit behind that plane moves by ratio x (cos, sin). */
    double oblique_ratio, oblique_degrees;
    /* Perspective lenses: from 0 to 1, the centre of projection recedes from the eye until the
     * view is parallel. The near and far planes stay where they are. */
    double dolly;
    uint64_t reserved[16];
} hi_view_desc;

/* The PHIGS form. */
typedef struct hi_phigs_desc {
    hi_vec3 vrp; /* A point on the view plane, in the world. */
    hi_vec3 vpn; /* The plane's normal, toward the viewer. */
    hi_vec3 vup; /* Zero means (0, 1, 0). */
    /* The rest is in the frame u, v, n that those three give. */
    hi_vec3 prp; /* The eye; if parallel, projectors run from here to the window's centre. */
    hi_window window;
    double front, back; /* Hither and yon, as positions along n: front > back. */
    bool parallel;
    uint64_t reserved[8];
} hi_phigs_desc;

/* The factors of a view's matrix, in the order in which they apply. One that a view does not need
 * is the identity. */
typedef enum hi_factor {
    HI_FACTOR_TRANSLATE = 0, /* The eye, or VRP, to the origin. */
    HI_FACTOR_ROTATE,        /* Its rows are the axes u, v, w. */
    HI_FACTOR_CENTER,        /* The apex to the origin; if parallel, the near face's centre. */
    HI_FACTOR_SHEAR,         /* The volume's centre line onto the z axis. */
    HI_FACTOR_SCALE_XY,      /* The sides to 45 degrees; if parallel, to -1 and 1. */
    HI_FACTOR_SCALE_FAR,     /* The far plane to z = -1: the canonical frustum, or box. */
    HI_FACTOR_UNHINGE,       /* Onto the clip volume. All of a caller's projection stands here. */
} hi_factor;

/* A short lower-case name; NULL past the last factor. */
HI_API const char *hi_factor_name(hi_factor factor);

/* A plain value: copy it freely. */
typedef struct hi_view {
    hi_mat4 matrix;      /* World to clip space: the product of the factors. */
    hi_mat4 inverse;     /* Clip space to world. */
    hi_mat4 factors[10]; /* By hi_factor. */
    bool parallel;
    uint64_t reserved[16];
} hi_view;

HI_API hi_status hi_view_build(const hi_view_desc *desc, hi_view *view, hi_error *error);
HI_API hi_status hi_view_build_phigs(const hi_phigs_desc *desc, hi_view *view, hi_error *error);

typedef enum hi_preset {
    HI_PRESET_PLAN = 0,
    HI_PRESET_FRONT,
    HI_PRESET_SIDE,
    HI_PRESET_ISOMETRIC,
    HI_PRESET_DIMETRIC,
    HI_PRESET_TRIMETRIC,
    HI_PRESET_CAVALIER,
    HI_PRESET_CABINET,
    HI_PRESET_ONE_POINT,
    HI_PRESET_TWO_POINT,
    HI_PRESET_THREE_POINT,
} hi_preset;

/* "plan", "front", ... "three-point"; NULL past the last. */
HI_API const char *hi_preset_name(hi_preset preset);
/* Swings a valid *desc around its centre of attention and gives it HI_LENS_ANGLE or HI_LENS_ORTHO.
 * What stands at the centre keeps its distance and its size in the picture. `upright` is the
 * world's vertical; zero means (0, 1, 0). */
HI_API hi_status hi_preset_apply(hi_preset preset, hi_vec3 upright, hi_view_desc *desc,
                                 hi_error *error);

/* A screen point is a pixel position and a depth from 0 (near) to 1 (far). These two return false,
 * and leave the result alone, for a point at or behind the eye or an empty viewport. */
HI_API bool hi_view_project(const hi_view *view, hi_rect viewport, hi_vec3 world, hi_vec3 *screen);
HI_API bool hi_view_unproject(const hi_view *view, hi_rect viewport, hi_vec3 screen,
                              hi_vec3 *world);

typedef struct hi_ray {
    hi_vec3 origin;    /* On the near plane. */
    hi_vec3 direction; /* Of length 1, away from the viewer. */
} hi_ray;

/* The picking ray: all that lands on a pixel position. False for an empty viewport. */
HI_API bool hi_view_ray(const hi_view *view, hi_rect viewport, double x, double y, hi_ray *ray);

/* The view without its translation and rotation, in any convention. With HI_DEPTH_OPENGL this is
 * the matrix of glFrustum, glOrtho or gluPerspective. */
HI_API hi_mat4 hi_view_projection(const hi_view *view, hi_depth depth);
HI_API hi_mat4 hi_depth_convert(hi_mat4 projection, hi_depth from, hi_depth to);

/* Flattens space onto the plane z = plane_z, from a centre that lies `distance` along `direction`
 * from (0, 0, plane_z). An infinite distance gives the parallel projection. */
HI_API hi_status hi_plane_projection(double plane_z, hi_vec3 direction, double distance,
                                     hi_mat4 *matrix, hi_error *error);

/* Maps from.min to to.min and from.max to to.max. A side whose ends are swapped is mirrored. */
HI_API hi_status hi_windowing(hi_box from, hi_box to, hi_mat4 *matrix, hi_error *error);
/* The windowing from the clip volume, after the divide, to pixels and a range of depths. */
HI_API hi_mat4 hi_viewport_matrix(hi_rect viewport, double depth_near, double depth_far);

#endif

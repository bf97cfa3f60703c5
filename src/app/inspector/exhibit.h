/* A stage's space, put on show in the world. Its axes stand still, and the studied volume moves
 * among them. All points here are in the world, as the observer sees them. */
#ifndef HITHER_APP_INSPECTOR_EXHIBIT_H
#define HITHER_APP_INSPECTOR_EXHIBIT_H

#include <hither/view.h>

/* Bit 0 of a corner's index means right, bit 1 top and bit 2 far. */
enum { CORNER_COUNT = 8, CORNER_RIGHT = 1, CORNER_TOP = 2, CORNER_FAR = 4 };

typedef struct tripod {
    hi_vec3 origin;
    hi_vec3 axes[3]; /* Of length 1. */
} tripod;

/* What all stages of one camera share. */
typedef struct gallery {
    const hi_view *studied;
    hi_mat4 level; /* The least rotation that turns y onto the world's vertical. */
    hi_vec3
        origin;   /* Where it is drawn: nearer than it is, if the camera stands very far from it. */
    double depth; /* Of yon, once the volume is centred. */
    double unit;  /* The length at which the canonical volume's 1 is drawn. A round number. */
    double turn;  /* Degrees by which the whole is turned about the vertical. */
} gallery;

typedef struct exhibit {
    double position; /* Among the stages. */
    hi_mat4 deform;  /* Takes a point of the scene to where it is shown. Projective. */
    double radius;   /* Of a sphere about the origin that holds the volume and the axes. */
    double zoom;     /* The length at which this stage's 1 is drawn. */
    hi_vec3 corners[CORNER_COUNT];
    bool has_apex; /* Not in a parallel view, nor once the frustum opens. */
    bool is_film;  /* Flat, or nearly. */
    hi_vec3 apex;
    tripod camera; /* u, v, n. The same as `space` once rotated. */
    tripod space;  /* x, y, z. */
} exhibit;

/* The world's vertical, of length 1, from an hi_frame_desc's `up`. */
hi_vec3 exhibit_upright(hi_vec3 up);
/* Borrows `studied`. */
gallery gallery_for(const hi_view *studied, hi_vec3 up);
/* Turns the film toward an observer as it flattens. */
void gallery_face(gallery *room, hi_vec3 observer, double position);

exhibit exhibit_at(const gallery *room, double position);
/* The middle of the near face, or of the far one. */
hi_vec3 exhibit_face_center(const exhibit *shown, bool far);
/* The point with these coordinates along the tripod's axes. */
hi_vec3 tripod_point(const tripod *frame, hi_vec3 coordinates);

#endif

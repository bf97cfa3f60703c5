/* How far Hither's frames are from OpenGL's. */
#ifndef HITHER_PEER_PICTURE_H
#define HITHER_PEER_PICTURE_H

#include "workloads/workload.h"

/* What counts as the same picture. */
#define LEAST_PSNR 38.0
#define MOST_COVERAGE_PERCENT 0.01

/* Each figure is that of the frame where it is worst. */
typedef struct likeness {
    double psnr;             /* Decibels over red, green and blue; infinite if they are equal. */
    int32_t psnr_frame;      /* From 0. */
    size_t psnr_way;         /* Of OpenGL's ways of drawing. */
    double coverage_percent; /* Of all pixels, those drawn in one picture and not in the other. */
} likeness;

likeness compare_pictures(workload *load, hi_renderer *renderer, const settings *chosen);

#endif

/* The default weights of FBX morph targets, read from the file itself, since assimp reports 1. */
#ifndef HITHER_IO_MODEL_ASSIMP_STATED_WEIGHTS_H
#define HITHER_IO_MODEL_ASSIMP_STATED_WEIGHTS_H

#include "io/text/text.h"

typedef struct stated_weight {
    text_span name; /* In the file's bytes. */
    double weight;
} stated_weight;

/* Starts as zero; free `items`. Weights of 0 are not listed. */
typedef struct stated_weights {
    stated_weight *items;
    size_t count;
} stated_weights;

/* False if memory is short. */
bool stated_weights_of_fbx(text_span file, stated_weights *list);
/* 0 if the target is not listed. */
double stated_weights_find(const stated_weights *list, const char *target);

#endif

/* Rays by brute force: every triangle of a draft's records, in the world and in doubles. */
#ifndef HITHER_TESTS_PIPELINE_EDITING_RAY_ORACLE_H
#define HITHER_TESTS_PIPELINE_EDITING_RAY_ORACLE_H

#include "pipeline/editing/draft.h"

typedef struct ray_oracle {
    const draft *work;
    figure *shapes[DRAFT_NODES]; /* NULL for a node with nothing to hit. */
    bool is_mirrored[DRAFT_NODES];
} ray_oracle;

ray_oracle oracle_open(const draft *work);
void oracle_close(ray_oracle *oracle);
/* Leaves out what is nearer than `nearest`. */
hi_hit oracle_cast(const ray_oracle *oracle, const hi_ray_desc *ray, double nearest);

void assert_same_hit(const hi_hit *got, const hi_hit *wanted);
/* Holds the draft's scene against the oracle. Returns how many of the rays hit. */
int32_t assert_rays_agree(const draft *work, chooser *choices, int32_t count);

#endif

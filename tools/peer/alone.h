/* The tasks that need no OpenGL. */
#ifndef HITHER_PEER_ALONE_H
#define HITHER_PEER_ALONE_H

#include "workloads/workload.h"

void print_stages_heading(void);
/* One row: the digest, and mean times and triangle counts over all rounds. */
void print_stages(workload *load, hi_renderer *renderer, const settings *chosen);

/* Prints each way of drawing whose digest is not that of plain C on one thread, then a verdict.
 * Returns true if there is none. */
bool check_digests(workload *load, const settings *chosen);

#endif

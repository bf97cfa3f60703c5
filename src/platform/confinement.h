/* The other side of spawned.h: a spawned program's channel, and the limits that it sets itself. */
#ifndef HITHER_PLATFORM_CONFINEMENT_H
#define HITHER_PLATFORM_CONFINEMENT_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

/* False if spawn_start did not start this program. */
bool confinement_enter(FILE **from_parent, FILE **to_parent);
/* Past this much more memory, allocations fail. Past this much more processor time, the program
 * sends the byte `last_word` and ends. */
void confinement_limit(uint64_t memory_bytes, uint64_t cpu_seconds, char last_word);
/* The limits stay, but the program would now end without a word. */
void confinement_hush(void);
void confinement_lift(void);

#endif

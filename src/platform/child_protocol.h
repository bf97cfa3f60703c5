/* What a child and its parent say to each other. The child begins with the greeting. Then, for each
 * job, the parent sends an order and its parts, and the child a mark and what that announces. */
#ifndef HITHER_PLATFORM_CHILD_PROTOCOL_H
#define HITHER_PLATFORM_CHILD_PROTOCOL_H

#include <stddef.h>
#include <stdint.h>

/* Structs travel as they lie in memory, so both sides must be of one version and word size. */
typedef struct child_greeting {
    char version[31];
    uint8_t word_size;
} child_greeting;

#define CHILD_GREETING ((child_greeting){"Hither " HITHER_VERSION, sizeof(size_t)})

enum { CHILD_PART_COUNT = 4 };

typedef struct child_part {
    const void *bytes;
    size_t size;
} child_part;

typedef struct child_order {
    uint64_t task, memory_bytes, cpu_seconds;
    size_t sizes[CHILD_PART_COUNT];
} child_order;

enum { CHILD_REPLY_FOLLOWS = 'r', CHILD_ERROR_FOLLOWS = 'e', CHILD_TIME_IS_UP = 't' };

#endif

/* The pipeline's fuzz target: any bytes stand for a scene, a camera and settings. */
#ifndef HITHER_TESTS_PIPELINE_SCRIPT_H
#define HITHER_TESTS_PIPELINE_SCRIPT_H

#include <stddef.h>
#include <stdint.h>

typedef enum script_outcome { SCRIPT_REFUSED, SCRIPT_DRAWN, SCRIPT_DIFFERS } script_outcome;

/* Draws with the best instruction set, and again with the reference and no shortcuts. */
script_outcome run_script(const uint8_t *bytes, size_t size);

#endif

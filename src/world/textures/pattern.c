#include "world/textures/pattern.h"

#include <string.h>

enum { PATTERN_MAX_SIZE = 4096, PATTERN_MAX_CELLS = 1024 };

static const struct pattern_kind {
    const char *name;
    pattern_painter *painter;
    int32_t cells[2];
    double gap; /* 0 where the kind draws no lines. */
} kinds[] = {
    {"bands", pattern_bands, {4, 16}, 0},        {"banner", pattern_banner, {1, 3}, 0.05},
    {"checker", pattern_checker, {2, 2}, 0.01},  {"cliff", pattern_cliff, {4, 12}, 0},
    {"clouds", pattern_clouds, {4, 4}, 0},       {"coffers", pattern_coffers, {1, 1}, 0.1},
    {"courses", pattern_courses, {4, 8}, 0.015}, {"dial", pattern_dial, {12, 4}, 0.003},
    {"facade", pattern_facade, {16, 16}, 0.2},   {"foliage", pattern_foliage, {16, 16}, 0},
    {"glow", pattern_glow, {1, 1}, 0},           {"inlay", pattern_inlay, {2, 2}, 0.008},
    {"marble", pattern_marble, {2, 2}, 0},       {"neon", pattern_neon, {4, 1}, 0},
    {"ripples", pattern_ripples, {6, 12}, 0},    {"rosette", pattern_rosette, {12, 3}, 0.012},
    {"streets", pattern_streets, {1, 1}, 0.12},  {"windows", pattern_windows, {16, 16}, 0.2},
    {"wood", pattern_wood, {1, 6}, 0},
};

static pattern read_kind(settings *from, const struct pattern_kind *kind)
{
    pattern p = {.painter = kind->painter,
                 .size = {256, 256},
                 .cells = {kind->cells[0], kind->cells[1]},
                 .colors = settings_ramp(from, "colors", (paint){0.5, 0.5, 0.5, 1}, PAINT_WHITE),
                 .rough = settings_number(from, "rough", 1, 0, 100),
                 .seed = from->seed};
    settings_counts(from, "size", p.size, 2, PATTERN_MAX_SIZE);
    settings_counts(from, "cells", p.cells, 2, PATTERN_MAX_CELLS);
    if (kind->gap > 0) {
        p.line = settings_paint(from, "line", (paint){0.25, 0.25, 0.25, 1});
        p.gap = settings_number(from, "gap", kind->gap, 0, 0.5);
    }
    return p;
}

bool pattern_read(settings *from, const char *kind, pattern *result)
{
    for (size_t i = 0; i < sizeof kinds / sizeof *kinds; i++) {
        if (strcmp(kinds[i].name, kind) == 0) {
            *result = read_kind(from, &kinds[i]);
            return !from->failed;
        }
    }
    return settings_fail(from, NULL, "'%.60s' is not a kind of texture", kind);
}

void pattern_fill(const pattern *p, uint8_t *rgba)
{
    for (int32_t y = 0; y < p->size[1]; y++) {
        for (int32_t x = 0; x < p->size[0]; x++) {
            paint_store(p->painter(p, (x + 0.5) / p->size[0], (y + 0.5) / p->size[1]), rgba);
            rgba += 4;
        }
    }
}

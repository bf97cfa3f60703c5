#include "app/probe/steps.h"
#include "math/quantize.h"

#include <hither/clip.h>
#include <string.h>

enum { NAMES_SIZE = SHEET_COLUMNS };

static void name_planes(outcode planes, char names[NAMES_SIZE])
{
    static const char *const words[] = {"left", "right", "bottom", "top", "near", "far", "eye"};
    /* What lies behind the eye is nearer than the near plane too. */
    if (outcode_has(planes, CLIP_NEAR))
        planes &= outcode_bit(CLIP_PLANE_COUNT) - 1;
    names[0] = '\0';
    for (int32_t plane = CLIP_PLANE_COUNT; plane >= 0; plane--) {
        const size_t used = strlen(names);
        if ((planes >> plane & 1) != 0)
            (void)snprintf(names + used, NAMES_SIZE - used, "%s%s", used > 0 ? " " : "",
                           words[plane]);
    }
}

static void write_corners(sheet *report, const hi_vec4 corners[3], int32_t count, int32_t axes)
{
    double largest = 0;
    for (const hi_vec4 *at = corners; at < corners + count; at++)
        largest =
            fmax(largest, fmax(fmax(fabs(at->x), fabs(at->y)), fmax(fabs(at->z), fabs(at->w))));
    for (int32_t i = 0; i < count; i++) {
        const hi_vec4 at = corners[i];
        sheet_add_numbers(report, (const char[]){(char)('A' + i), '\0'},
                          (const double[]){at.x, at.y, at.z, at.w}, axes, largest)
            ->ink = INK_CORNER;
    }
}

static void write_spaces(sheet *report, const pixel_trace *trace)
{
    const traced_journey *journey = &trace->journey;
    const int32_t count = journey->corner_count;
    hi_vec4 model[3], placed[3], clip[3];
    for (int32_t i = 0; i < 3; i++) {
        const traced_corner *corner = &journey->corners[i];
        model[i] = (hi_vec4){corner->model.x, corner->model.y, corner->model.z, 0};
        placed[i] = (hi_vec4){corner->world.x, corner->world.y, corner->world.z, 0};
        clip[i] = corner->clip;
    }
    sheet_add(report, LINE_HEADING, trace->is_posed ? "Model space, posed" : "Model space",
              "x%10s%10s", "y", "z");
    write_corners(report, model, count, 3);
    sheet_add(report, LINE_HEADING, "On the mesh's grid", "steps of 2^%d",
              binary_exponent(journey->grid_step) - 1);
    for (int32_t i = 0; i < count; i++) {
        const grid_coord *grid = journey->corners[i].grid;
        sheet_add(report, LINE_ROW, (const char[]){(char)('A' + i), '\0'}, "%d%12d%12d", grid[0],
                  grid[1], grid[2])
            ->ink = INK_CORNER;
    }
    sheet_add(report, LINE_HEADING, "World space", "x%10s%10s", "y", "z");
    write_corners(report, placed, count, 3);
    sheet_add(report, LINE_HEADING, "Clip space", "x%10s%10s%10s", "y", "z", "w");
    write_corners(report, clip, count, 4);
}

static void write_unclipped(sheet *report, const traced_journey *journey)
{
    outcode overhang = 0;
    for (int32_t i = 0; i < journey->corner_count; i++)
        overhang |= hi_clip_outcode(&(hi_clip_desc){0}, journey->corners[i].clip);
    overhang &= outcode_bit(CLIP_NEAR) - 1;
    sheet_add(report, LINE_HEADING, "Clipping", "not cut");
    if (overhang == 0) {
        sheet_say(report, "It lies inside all six planes.");
        return;
    }
    char names[NAMES_SIZE];
    name_planes(overhang, names);
    sheet_add(report, LINE_ROW, "leaves the frame at", "%s", names);
    sheet_add(report, LINE_ROW, "but not the guard band", "+-%d pixels", journey->guard_pixels);
}

static void write_clipping(sheet *report, const traced_journey *journey)
{
    const traced_corner *corners = journey->corners;
    const outcode met = corners[0].outside | corners[1].outside | corners[2].outside;
    if (met == 0) {
        write_unclipped(report, journey);
        return;
    }
    char names[NAMES_SIZE];
    sheet_add(report, LINE_HEADING, "Clipping", "cut to %d vertices", journey->vertex_count);
    for (int32_t i = 0; i < journey->corner_count; i++) {
        name_planes(corners[i].outside, names);
        sheet_add(report, LINE_ROW, (const char[]){(char)('A' + i), '\0'}, "%s%s",
                  corners[i].outside != 0 ? "outside " : "inside", names)
            ->ink = INK_CORNER;
    }
    for (int32_t i = 0; i < journey->vertex_count; i++) {
        name_planes(journey->vertices[i].planes, names);
        if (journey->vertices[i].corner == TRACE_NO_CORNER)
            sheet_add(report, LINE_ROW, (const char[]){findings_vertex_name(journey, i), '\0'},
                      "made on %s", names)
                ->ink = INK_CUT;
    }
    if ((met & (outcode_bit(CLIP_NEAR) - 1)) != 0)
        sheet_add(report, LINE_ROW, "sides: the guard band", "+-%d pixels", journey->guard_pixels);
}

static void write_screen(sheet *report, const traced_journey *journey)
{
    sheet_add(report, LINE_HEADING, "Screen, 1/256 px", "x%10s%12s", "y", "depth30");
    for (int32_t i = 0; i < journey->vertex_count; i++) {
        const traced_vertex *vertex = &journey->vertices[i];
        sheet_add(report, LINE_ROW, (const char[]){findings_vertex_name(journey, i), '\0'},
                  "%d%10d%12d", vertex->x, vertex->y, vertex->depth)
            ->ink = vertex->corner != TRACE_NO_CORNER ? INK_CORNER : INK_CUT;
    }
}

static void write_coverage(sheet *report, const traced_journey *journey)
{
    sheet_add(report, LINE_HEADING, "Coverage", "seen from %s",
              journey->from_behind ? "behind" : "the front");
    char label[] = "edge .. .. ..";
    double edges[3];
    for (size_t i = 0; i < 3; i++) {
        label[5 + 3 * i] = findings_vertex_name(journey, journey->piece[i]);
        label[6 + 3 * i] = findings_vertex_name(journey, journey->piece[(i + 1) % 3]);
        edges[i] = (double)journey->edges[i] / (SUBPIXEL_ONE * SUBPIXEL_ONE);
    }
    sheet_add_numbers(report, label, edges, 3, fmax(edges[0], fmax(edges[1], edges[2])));
    const hi_vec3 shares = journey->shares, point = journey->point;
    sheet_add_numbers(report, "share A B C", (const double[]){shares.x, shares.y, shares.z}, 3, 1);
    sheet_add_numbers(report, "world point", (const double[]){point.x, point.y, point.z}, 3,
                      fmax(fabs(point.x), fmax(fabs(point.y), fabs(point.z))));
    sheet_add_numbers(report, "distance", &journey->distance, 1, journey->distance);
}

void steps_write_geometry(sheet *report, const findings *found)
{
    const pixel_trace *trace = &found->trace;
    write_spaces(report, trace);
    write_clipping(report, &trace->journey);
    write_screen(report, &trace->journey);
    sheet_add(report, LINE_ROW, "this pixel", "%d%10d%12d", found->pixel.x * SUBPIXEL_ONE,
              found->pixel.y * SUBPIXEL_ONE, trace->depth);
    if (trace->subject == SUBJECT_TRIANGLE)
        write_coverage(report, &trace->journey);
}

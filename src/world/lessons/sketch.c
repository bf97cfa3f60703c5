#include "world/lessons/sketch.h"

#include "base/error.h"

static void add_primitive(sketch *sheet, sketch_pen pen, const hi_vec3 *points, size_t count,
                          paint color)
{
    sheet->overflowed |= sheet->vertex_count + count > SKETCH_MAX_VERTICES;
    for (size_t i = 0; i < count && !sheet->overflowed; i++) {
        const size_t vertex = sheet->vertex_count++;
        sheet->positions[3 * vertex] = points[i].x;
        sheet->positions[3 * vertex + 1] = points[i].y;
        sheet->positions[3 * vertex + 2] = points[i].z;
        paint_store(color, &sheet->colors[4 * vertex]);
        sheet->indices[pen][sheet->index_counts[pen]++] = (uint32_t)vertex;
    }
}

void sketch_dot(sketch *sheet, hi_vec3 point, paint color)
{
    add_primitive(sheet, PEN_DOT, &point, 1, color);
}

void sketch_line(sketch *sheet, sketch_pen pen, hi_vec3 from, hi_vec3 to, paint color)
{
    add_primitive(sheet, pen, (const hi_vec3[]){from, to}, 2, color);
}

void sketch_outline(sketch *sheet, sketch_pen pen, const hi_vec3 *corners, size_t count,
                    paint color)
{
    for (size_t i = 0; i < count; i++) {
        sketch_line(sheet, pen, corners[i], corners[(i + 1) % count], color);
    }
}

void sketch_fill(sketch *sheet, const hi_vec3 *corners, size_t count, paint color)
{
    for (size_t i = 2; i < count; i++) {
        add_primitive(sheet, PEN_FILL, (const hi_vec3[]){corners[0], corners[i - 1], corners[i]}, 3,
                      color);
    }
}

void sketch_label(sketch *sheet, hi_vec3 point, const char *text, paint color)
{
    sheet->overflowed |= sheet->label_count == SKETCH_MAX_LABELS;
    if (!sheet->overflowed) {
        world_label *label = &sheet->labels[sheet->label_count++];
        *label = (world_label){.point = point, .color = {color.r, color.g, color.b}};
        (void)snprintf(label->text, sizeof label->text, "%s", text);
    }
}

static bool add_sheet(const sketch *sheet, hi_scene *scene, hi_error *error)
{
    const hi_material_desc glass = {
        .color = {1, 1, 1}, .alpha_mode = HI_ALPHA_BLEND, .double_sided = true, .unlit = true};
    hi_part_desc parts[PEN_COUNT] = {
        [PEN_DOT] = {.primitive = HI_POINTS, .width = 9},
        [PEN_BOLD] = {.primitive = HI_LINES, .width = 3},
        [PEN_THIN] = {.primitive = HI_LINES, .width = 1},
        [PEN_FILL] = {.material = hi_scene_add_material(scene, &glass, error)},
    };
    if (parts[PEN_FILL].material == NULL) {
        return false;
    }
    for (size_t pen = 0; pen < PEN_COUNT; pen++) {
        parts[pen].indices = sheet->indices[pen];
        parts[pen].index_count = sheet->index_counts[pen];
    }
    const hi_mesh_desc desc = {.vertex_count = sheet->vertex_count,
                               .positions = sheet->positions,
                               .colors = sheet->colors,
                               .parts = parts,
                               .part_count = PEN_COUNT};
    const hi_node_desc node = {.mesh = hi_scene_add_mesh(scene, &desc, error)};
    return node.mesh != NULL && hi_scene_add_node(scene, &node, error) != NULL;
}

hi_scene *sketch_to_scene(const sketch *sheet, hi_error *error)
{
    if (sheet->overflowed) {
        error_set(error, HI_ERROR_ARGUMENT, "the sketch has too many lines or labels");
        return NULL;
    }
    hi_scene *scene = hi_scene_create(error);
    if (scene != NULL && !add_sheet(sheet, scene, error)) {
        hi_scene_destroy(scene);
        return NULL;
    }
    return scene;
}

/* DXF: draws the blocks in use, checks how large they come to, and copies them into one mesh. */
#include "io/model/dxf/drawing.h"
#include "io/model/formats/painted.h"

#include <stdlib.h>

enum { MOST_DEPTH = 100, FREE_POINTS = 8000000, POINTS_A_BYTE = 16, PROGRESS_STEP = 1 << 14 };
/* Placing a copy takes about as long as placing this many points. */
enum { WEIGHT_OF_A_COPY = 2 };

/* Where a copy of a block stands, and the style that its INSERT hands down. */
typedef struct placement {
    hi_mat4 transform;
    dxf_style style;
} placement;

typedef struct copier {
    const dxf_drawing *drawing;
    painted_mesh mesh;
    size_t steps;
} copier;

static bool fail_within(const dxf_drawing *drawing, const dxf_insert *insert, const char *cause,
                        double limit)
{
    const text_span name = dxf_text(drawing->blocks[insert->block].header, DXF_NAME);
    return dxf_fail(&drawing->file, insert->place, "block '%.*s' passes the limit of %.0f %s",
                    TEXT_QUOTE(name), limit, cause);
}

static bool draw_block(dxf_drawing *drawing, dxf_block *block, size_t level);

static bool include_insert(dxf_drawing *drawing, dxf_block *block, const dxf_insert *insert,
                           size_t level)
{
    dxf_block *inner = &drawing->blocks[insert->block];
    if (inner->progress == DXF_BEING_DRAWN) {
        const text_span name = dxf_text(inner->header, DXF_NAME);
        return dxf_fail(&drawing->file, insert->place, "block '%.*s' contains itself",
                        TEXT_QUOTE(name));
    }
    if (level + inner->depth >= MOST_DEPTH) {
        return fail_within(drawing, insert, "levels of nesting", MOST_DEPTH);
    }
    if (inner->progress == DXF_UNDRAWN && !draw_block(drawing, inner, level + 1)) {
        return false;
    }
    block->depth = inner->depth < block->depth ? block->depth : inner->depth + 1;
    block->weight += (inner->weight + WEIGHT_OF_A_COPY) * insert->columns * insert->rows;
    const double limit = FREE_POINTS + POINTS_A_BYTE * (double)drawing->file.reader->size;
    return block->weight <= limit || fail_within(drawing, insert, "points in all copies", limit);
}

static bool draw_block(dxf_drawing *drawing, dxf_block *block, size_t level)
{
    block->progress = DXF_BEING_DRAWN;
    if (drawing->file.record_count > 0) {
        dxf_draw_entities(drawing, block,
                          block->header != NULL ? block->header + 1 : drawing->file.records);
    }
    block->weight = (double)block->point_count;
    bool ok = !drawing->lacks_memory || reader_no_memory(drawing->file.reader);
    for (size_t i = 0; ok && i < block->insert_count; i++) {
        ok = include_insert(drawing, block, &block->inserts[i], level);
    }
    block->progress = DXF_DRAWN;
    return ok;
}

static int32_t inherit(int32_t own, int32_t of_layer, int32_t of_block)
{
    if (own == DXF_BY_LAYER) {
        return of_layer;
    }
    return own == DXF_BY_BLOCK ? of_block : own;
}

static dxf_style resolve(const dxf_drawing *drawing, dxf_style own, dxf_style outer)
{
    const uint32_t layer = own.layer == DXF_LAYER_0 ? outer.layer : own.layer;
    return (dxf_style){inherit(own.color, drawing->layers[layer].color, outer.color),
                       inherit(own.alpha, drawing->layers[layer].alpha, outer.alpha), layer};
}

static bool goes_on(copier *job)
{
    const model_reader *reader = job->drawing->file.reader;
    return ++job->steps % PROGRESS_STEP != 0 || reader_progress(reader, reader->size, reader->size);
}

static bool copy_shape(copier *job, const dxf_shape *shape, const hi_vec3 *points,
                       const placement *where)
{
    const dxf_style style = resolve(job->drawing, shape->style, where->style);
    const dxf_layer *layer = &job->drawing->layers[style.layer];
    if (layer->is_off || layer->is_frozen) {
        return true;
    }
    painted_corner corner = {.rgba = {(uint8_t)(style.color >> 16), (uint8_t)(style.color >> 8),
                                      (uint8_t)style.color, (uint8_t)style.alpha}};
    const size_t count = shape->point_count;
    const bool reverses = shape->primitive == HI_TRIANGLES && reader_mirrors(&where->transform);
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++) {
        corner.position =
            hi_mat4_point(where->transform, points[reverses ? (count - i) % count : i]);
        ok = painted_add_corner(&job->mesh, corner);
    }
    return ok && painted_end_face(&job->mesh, shape->primitive);
}

static bool copy_block(copier *job, const dxf_block *block, const placement *where);

static bool copy_insert(copier *job, const dxf_insert *insert, const placement *outer)
{
    placement inner = {.style = resolve(job->drawing, insert->style, outer->style)};
    bool ok = true;
    for (uint32_t row = 0; ok && row < insert->rows; row++) {
        for (uint32_t column = 0; ok && column < insert->columns; column++) {
            const hi_vec3 offset = hi_vec3_add(hi_vec3_scale(insert->column_step, column),
                                               hi_vec3_scale(insert->row_step, row));
            inner.transform = hi_mat4_mul(
                outer->transform, hi_mat4_mul(hi_mat4_translation(offset), insert->transform));
            ok = copy_block(job, &job->drawing->blocks[insert->block], &inner) && goes_on(job);
        }
    }
    return ok;
}

static bool copy_block(copier *job, const dxf_block *block, const placement *where)
{
    bool ok = true;
    for (size_t i = 0, first = 0; ok && i < block->shape_count; i++) {
        ok = copy_shape(job, &block->shapes[i], block->points + first, where) && goes_on(job);
        first += block->shapes[i].point_count;
    }
    for (size_t i = 0; ok && i < block->insert_count; i++) {
        ok = copy_insert(job, &block->inserts[i], where);
    }
    return ok;
}

static bool report_omissions(const dxf_drawing *drawing, bool drew_nothing)
{
    char list[200];
    if (!dxf_list_omissions(drawing, list, sizeof list)) {
        return !drew_nothing || reader_fail(drawing->file.reader,
                                            "there is nothing to draw: model space is empty, or "
                                            "its layers are off or frozen");
    }
    if (drew_nothing) {
        return reader_fail(drawing->file.reader,
                           "there is nothing to draw but %s; export meshes or lines", list);
    }
    reader_warn(drawing->file.reader, "not drawn: %s", list);
    return true;
}

static bool make_mesh(const dxf_drawing *drawing)
{
    /* The drawing's z becomes the world's y. */
    static const placement upright = {{{{1, 0, 0, 0}, {0, 0, 1, 0}, {0, -1, 0, 0}, {0, 0, 0, 1}}},
                                      {DXF_WHITE, UINT8_MAX, DXF_LAYER_0}};
    copier job = {.drawing = drawing};
    const bool ok = painted_begin(&job.mesh, drawing->file.reader) &&
                    copy_block(&job, &drawing->model_space, &upright) &&
                    report_omissions(drawing, job.mesh.corners.count == 0) &&
                    painted_finish(&job.mesh, 1);
    painted_free(&job.mesh);
    return ok;
}

static void free_block(dxf_block *block)
{
    free(block->points);
    free(block->shapes);
    free(block->inserts);
}

bool dxf_read(const model_reader *reader)
{
    dxf_drawing drawing = {0};
    bool ok = dxf_open(reader, &drawing.file);
    if (ok) {
        dxf_read_tables(&drawing);
        ok = draw_block(&drawing, &drawing.model_space, 0) && make_mesh(&drawing);
    }
    for (size_t i = 0; i < drawing.block_count; i++) {
        free_block(&drawing.blocks[i]);
    }
    free_block(&drawing.model_space);
    free(drawing.blocks);
    free(drawing.layers);
    key_set_free(&drawing.layer_names);
    key_set_free(&drawing.block_names);
    key_set_free(&drawing.line_type_names);
    dxf_close(&drawing.file);
    return ok;
}

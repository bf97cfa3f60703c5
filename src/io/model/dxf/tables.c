/* What entities refer to by name or number: layers, line types, blocks and colours. */
#include "io/model/array.h"
#include "io/model/dxf/drawing.h"

enum { INDEX_BY_BLOCK = 0, INDEX_WHITE = 7, FIRST_HUE = 10, FIRST_GREY = 250, INDEX_COUNT = 256 };
enum {
    FROZEN = 1,
    EXTERNAL = 4,
    DASH_COUNT = 73,
    ALPHA_BY_BLOCK = 1 << 24,
    ALPHA_IS_STATED = 1 << 25
};

/* 24 hues, each at five brightnesses, each of those pure and pale. */
static int32_t wheel_color(int32_t index)
{
    static const int32_t brightnesses[] = {255, 165, 127, 76, 38};
    const int32_t hue = index / 10 - 1;
    int32_t color = 0;
    for (int32_t primary = 0; primary < 24; primary += 8) {
        const int32_t away = abs((hue - primary + 36) % 24 - 12);
        const int32_t quarters = (int32_t)reader_clamp(8 - away, 0, 4);
        const int32_t eighths = index % 2 == 0 ? 2 * quarters : 4 + quarters;
        color = color << 8 | brightnesses[index % 10 / 2] * eighths / 8;
    }
    return color;
}

/* Colour 7 is whatever stands out, and the backdrop is dark. */
static int32_t indexed_color(int32_t index)
{
    static const int32_t named[FIRST_HUE] = {DXF_WHITE, 0xFF0000, 0xFFFF00,  0x00FF00, 0x00FFFF,
                                             0x0000FF,  0xFF00FF, DXF_WHITE, 0x808080, 0xC0C0C0};
    if (index < FIRST_HUE) {
        return named[index];
    }
    if (index < FIRST_GREY) {
        return wheel_color(index);
    }
    return (51 + 204 * (index - FIRST_GREY) / 5) * 0x010101;
}

/* A name stands for itself by 64 bits of FNV-1a, whatever its letter case. */
static uint32_t number_of(dxf_drawing *drawing, key_set *names, text_span name)
{
    uint64_t hash = 0xCBF29CE484222325U;
    for (const char *at = name.begin; at < name.end; at++) {
        hash =
            (hash ^ (uint8_t)(*at >= 'a' && *at <= 'z' ? *at - 'a' + 'A' : *at)) * 0x100000001B3U;
    }
    uint32_t number = 0;
    names->key_size = sizeof hash;
    drawing->lacks_memory |= !key_set_add(names, &hash, &number);
    return number;
}

/* A layer need not be in the table. */
static uint32_t layer_named(dxf_drawing *drawing, text_span name)
{
    const uint32_t layer = number_of(drawing, &drawing->layer_names, name);
    const dxf_layer plain = {.color = DXF_WHITE, .alpha = UINT8_MAX};
    if (layer == drawing->layer_count) {
        drawing->lacks_memory |= !ARRAY_APPEND(drawing->layers, drawing->layer_count, plain);
    }
    return layer < drawing->layer_count ? layer : DXF_LAYER_0;
}

static bool names_dashes(dxf_drawing *drawing, text_span line_type)
{
    return number_of(drawing, &drawing->line_type_names, line_type) < drawing->dashed_count;
}

static int32_t color_of(const dxf_record *record, int32_t fallback)
{
    if (dxf_find(record, DXF_TRUE_COLOR) != NULL) {
        return dxf_integer(record, DXF_TRUE_COLOR, 0) & DXF_WHITE;
    }
    if (dxf_find(record, DXF_COLOR_INDEX) == NULL) {
        return fallback;
    }
    const int64_t index = llabs(dxf_integer(record, DXF_COLOR_INDEX, 0));
    if (index == INDEX_BY_BLOCK) {
        return DXF_BY_BLOCK;
    }
    return index < INDEX_COUNT ? indexed_color((int32_t)index) : DXF_BY_LAYER;
}

static int32_t alpha_of(int32_t transparency, int32_t fallback)
{
    if ((transparency & ALPHA_IS_STATED) != 0) {
        return transparency & UINT8_MAX;
    }
    return (transparency & ALPHA_BY_BLOCK) != 0 ? DXF_BY_BLOCK : fallback;
}

static int32_t layer_alpha(dxf_record rest)
{
    for (dxf_record data; dxf_next_item(&rest, DXF_APPLICATION, &data);) {
        const int32_t alpha = alpha_of(dxf_integer(&data, DXF_APPLICATION_INTEGER, 0), -1);
        if (alpha >= 0 && text_is(data.tags->text, "AcCmTransparency")) {
            return alpha;
        }
    }
    return UINT8_MAX;
}

static void read_layer(dxf_drawing *drawing, const dxf_record *record)
{
    const uint32_t layer = layer_named(drawing, dxf_text(record, DXF_NAME));
    const int32_t color = color_of(record, DXF_WHITE);
    drawing->layers[layer] =
        (dxf_layer){.color = color >= 0 ? color : DXF_WHITE,
                    .alpha = layer_alpha(*record),
                    .is_off = dxf_integer(record, DXF_COLOR_INDEX, INDEX_WHITE) < 0,
                    .is_frozen = (dxf_integer(record, DXF_FLAGS, 0) & FROZEN) != 0,
                    .is_dashed = names_dashes(drawing, dxf_text(record, DXF_LINE_TYPE))};
}

/* Of two with one name, the first holds. */
static void note_block(dxf_drawing *drawing, const dxf_record *record)
{
    if (number_of(drawing, &drawing->block_names, dxf_text(record, DXF_NAME)) ==
        drawing->block_count) {
        const dxf_block block = {.header = record,
                                 .base = dxf_point(record, DXF_POINT),
                                 .is_external =
                                     (dxf_integer(record, DXF_FLAGS, 0) & EXTERNAL) != 0};
        drawing->lacks_memory |= !ARRAY_APPEND(drawing->blocks, drawing->block_count, block);
    }
}

void dxf_read_tables(dxf_drawing *drawing)
{
    const dxf_file *file = &drawing->file;
    (void)layer_named(drawing, text_of("0"));
    for (size_t i = 0; i < file->record_count; i++) {
        const dxf_record *record = &file->records[i];
        if (text_is(record->type, "LTYPE") && dxf_integer(record, DASH_COUNT, 0) > 1) {
            (void)number_of(drawing, &drawing->line_type_names, dxf_text(record, DXF_NAME));
        }
    }
    drawing->dashed_count = drawing->line_type_names.count;
    for (size_t i = 0; !drawing->lacks_memory && i < file->record_count; i++) {
        const dxf_record *record = &file->records[i];
        if (record->section == DXF_TABLES && text_is(record->type, "LAYER")) {
            read_layer(drawing, record);
        } else if (record->section == DXF_BLOCKS && text_is(record->type, "BLOCK")) {
            note_block(drawing, record);
        }
    }
}

dxf_block *dxf_block_named(dxf_drawing *drawing, text_span name)
{
    const uint32_t block = number_of(drawing, &drawing->block_names, name);
    return block < drawing->block_count ? &drawing->blocks[block] : NULL;
}

dxf_style dxf_style_of(dxf_drawing *drawing, const dxf_record *record, dxf_style fallback)
{
    const text_span layer = dxf_text(record, DXF_LAYER);
    return (dxf_style){color_of(record, fallback.color),
                       alpha_of(dxf_integer(record, DXF_TRANSPARENCY, 0), fallback.alpha),
                       text_length(layer) > 0 ? layer_named(drawing, layer) : fallback.layer};
}

bool dxf_is_dashed(dxf_drawing *drawing, const dxf_record *record, uint32_t layer)
{
    const text_span line_type = dxf_text(record, DXF_LINE_TYPE);
    return text_length(line_type) == 0 || text_is(line_type, "BYLAYER")
               ? drawing->layers[layer].is_dashed
               : names_dashes(drawing, line_type);
}

/* A DXF file, text or binary, as records: a type, and the numbered values that follow it. */
#ifndef HITHER_IO_MODEL_DXF_RECORDS_H
#define HITHER_IO_MODEL_DXF_RECORDS_H

#include "base/format.h"
#include "io/model/reader.h"

/* The group codes that mean the same in every record. A point's y and z are 10 and 20 past its x.
 */
enum {
    DXF_TYPE = 0,
    DXF_NAME = 2,
    DXF_LINE_TYPE = 6,
    DXF_LAYER = 8,
    DXF_POINT = 10,
    DXF_SECOND_POINT = 11,
    DXF_ELEVATION = 38,
    DXF_THICKNESS = 39,
    DXF_INVISIBLE = 60,
    DXF_COLOR_INDEX = 62,
    DXF_PAPER_SPACE = 67,
    DXF_FLAGS = 70,
    DXF_EXTRUSION = 210,
    DXF_TRUE_COLOR = 420,
    DXF_TRANSPARENCY = 440,
    DXF_APPLICATION = 1001,
    DXF_APPLICATION_INTEGER = 1071,
};

typedef struct dxf_tag {
    int32_t code;
    union {
        double number;
        text_span text;
    };
} dxf_tag;

typedef enum dxf_section { DXF_OTHER, DXF_TABLES, DXF_BLOCKS, DXF_ENTITIES } dxf_section;

typedef struct dxf_record {
    text_span type;
    const dxf_tag *tags;
    size_t tag_count;
    size_t place; /* A line, or in a binary file a byte. */
    dxf_section section;
} dxf_record;

/* Only the records of tables, blocks and entities, and only the tags that can bear on a picture. */
typedef struct dxf_file {
    const model_reader *reader;
    bool is_binary;
    text_document document;
    dxf_tag *tags;
    dxf_record *records;
    size_t tag_count, record_count;
} dxf_file;

/* Call dxf_close whatever the result. */
bool dxf_open(const model_reader *reader, dxf_file *file);
void dxf_close(dxf_file *file);
/* Sets the error, with file and place, and returns false. */
PRINTF_LIKE(3, 4) bool dxf_fail(const dxf_file *file, size_t place, const char *format, ...);

/* The first with that code, or NULL. */
const dxf_tag *dxf_find(const dxf_record *record, int32_t code);
/* Empty if it is absent. */
text_span dxf_text(const dxf_record *record, int32_t code);
double dxf_number(const dxf_record *record, int32_t code, double fallback);
int32_t dxf_integer(const dxf_record *record, int32_t code, int32_t fallback);
hi_vec3 dxf_point(const dxf_record *record, int32_t code);
/* For lists: takes the next tag with that code off *rest, with those up to the one after it. */
bool dxf_next_item(dxf_record *rest, int32_t code, dxf_record *item);

#endif

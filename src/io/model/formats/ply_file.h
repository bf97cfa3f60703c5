/* The syntax of PLY: a header that declares elements, then their values as text or binary. */
#ifndef HITHER_IO_MODEL_FORMATS_PLY_FILE_H
#define HITHER_IO_MODEL_FORMATS_PLY_FILE_H

#include "base/format.h"
#include "io/model/reader.h"

typedef enum ply_kind { PLY_SIGNED, PLY_UNSIGNED, PLY_REAL } ply_kind;

typedef struct ply_type {
    ply_kind kind;
    size_t size;
} ply_type;

typedef struct ply_property {
    text_span name;
    ply_type type, length_type; /* The size of the latter is 0 unless this is a list. */
    int meaning;                /* For the caller. */
} ply_property;

typedef struct ply_element {
    text_span name;
    size_t count;
    ply_property *properties;
    size_t property_count;
} ply_element;

typedef struct ply_file {
    const model_reader *reader;
    ply_element *elements;
    size_t element_count;
    text_span *textures; /* From "comment TextureFile". */
    size_t texture_count;
    bool has_format, is_text, big_endian;
    text_document document;
    text_lines lines; /* `rest` is all that is unread, in a binary file too. */
    text_span line;
    bool records_share_lines;
    const ply_element *element; /* Being read, for messages. */
    size_t record;
} ply_file;

/* Reads the header, and checks that the file could hold what it declares. Close it either way. */
bool ply_open(const model_reader *reader, ply_file *file);
void ply_close(ply_file *file);

bool ply_next_value(ply_file *file, ply_type type, double *value);
bool ply_next_length(ply_file *file, const ply_property *list, size_t *length);
void ply_end_record(ply_file *file);
/* Fails if a text file turns out to hold other values than it declares. */
bool ply_end_file(ply_file *file);

/* Names the line or the byte, and the record. Returns false. */
PRINTF_LIKE(2, 3) bool ply_fail(const ply_file *file, const char *format, ...);

#endif

/* OBJ has neither counts nor an end mark, so only circumstances show that a file was cut short. */
#ifndef HITHER_IO_MODEL_FORMATS_OBJ_ENDING_H
#define HITHER_IO_MODEL_FORMATS_OBJ_ENDING_H

#include "io/model/reader.h"

/* What the parser has seen. Starts as zero. */
typedef struct obj_ending {
    int64_t face_count, stated_face_count;
    size_t line_count;
    bool within_statement;   /* The last line holds a statement, and has no line ending. */
    const char *unused_last; /* Such as "vertex", if no face uses the last one; else NULL. */
} obj_ending;

/* Takes note of MeshLab's "# Faces: N". */
void obj_ending_read_comment(obj_ending *ending, text_span comment);
/* Whether the corners of a last, unended line are too few, or the last is written only in part. */
bool obj_face_is_cut(text_span corners, size_t least_count);
/* Gives at most one warning. */
void obj_ending_warn(const obj_ending *ending, const model_reader *reader);

#endif

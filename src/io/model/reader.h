/* What the readers of all formats share. A reader only fills in the model: weeding out bad
 * triangles, making normals and finding textures follow in read.c. */
#ifndef HITHER_IO_MODEL_READER_H
#define HITHER_IO_MODEL_READER_H

#include "base/format.h"
#include "io/archive/archive.h"
#include "io/model/model.h"
#include "io/text/text.h"

/* The share of the progress bar that each stage ends at. */
enum { PERCENT_PARSED = 45, PERCENT_MESHED = 55, PERCENT_DECODED = 85, PERCENT_ADDED = 100 };

typedef struct model_reader {
    const char *file;
    const uint8_t *bytes;
    size_t size;
    bool opens_files;      /* False if the model must stand alone. */
    load_monitor *monitor; /* Never NULL. */
    model *model;
    hi_error *error;
    archive *archive; /* If not NULL, `file` is an entry, and other files come only from here. */
} model_reader;

bool obj_read(const model_reader *reader);
bool ply_read(const model_reader *reader);
bool stl_read(const model_reader *reader);
bool off_read(const model_reader *reader);
bool dxf_read(const model_reader *reader);
/* By its name or by how it begins. */
bool off_recognize(const model_reader *reader);
bool dxf_recognize(const model_reader *reader);
bool gltf_recognize(const model_reader *reader);
/* Reads nothing, and succeeds, if it is version 1. */
bool gltf_read(const model_reader *reader, bool *is_version_1);
/* By its name or by what the archive holds. */
bool threemf_recognize(const model_reader *reader);
bool threemf_read(const model_reader *reader);
bool assimp_read(const model_reader *reader);
/* Finds the files of the textures in use, and drops the others. */
bool reader_find_textures(const model_reader *reader);

/* Each of these puts "FILE: " before the message. The first three return false. */
PRINTF_LIKE(2, 3) bool reader_fail(const model_reader *reader, const char *format, ...);
bool reader_no_memory(const model_reader *reader);
bool reader_pass_on(const model_reader *reader, const hi_error *cause);
PRINTF_LIKE(2, 3) void reader_warn(const model_reader *reader, const char *format, ...);

bool reader_starts_with(const model_reader *reader, const char *signature);
/* Reports how much of the file is parsed. Fails if the load has been called off. */
bool reader_progress(const model_reader *reader, size_t done, size_t total);
/* The same for a text, cheap enough to call on every line. */
bool reader_line_progress(const model_reader *reader, const text_lines *lines, text_span content);
/* file_name_resolve(), if the reader may open files; or the like within its archive. */
char *reader_resolve(const model_reader *reader, const char *referrer, const char *reference);
/* These two open what reader_resolve has found. */
bool reader_open(const model_reader *reader, const char *file, input_file *input, hi_error *error);
bool reader_open_text(const model_reader *reader, const char *file, text_document *document);

/* Adds an empty mesh and a root node that shows it; NULL on failure. */
model_mesh *reader_add_only_mesh(const model_reader *reader);
/* Finds or adds the texture with these names and settings, copying what it keeps. */
bool reader_add_texture(const model_reader *reader, const model_texture *wanted, int32_t *index);

static inline const char *model_name(const model *source)
{
    return source->file != NULL ? source->file : "the model";
}

/* A matte grey without a texture. */
model_material model_plain_material(double brightness);
hi_color reader_clamp_color(hi_color color);
/* From the specular colour and exponent of a Phong material. */
void reader_set_highlight(hi_material_desc *desc, hi_color specular, double exponent);

/* Whether it turns triangles over. */
bool reader_mirrors(const hi_mat4 *transform);

/* A value from a file, forced into range; NaN becomes `low`. */
static inline double reader_clamp(double value, double low, double high)
{
    if (value > high) {
        return high;
    }
    return value >= low ? value : low;
}

#endif

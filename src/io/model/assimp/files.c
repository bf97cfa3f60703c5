#include "io/model/assimp/files.h"

#include "io/file/file_name.h"
#include "io/model/assimp/collada_morphs.h"

#include <stdlib.h>
#include <string.h>

typedef struct open_file {
    struct aiFile calls;
    input_file input;
    const uint8_t *bytes;
    size_t size, position;
} open_file;

static size_t read_items(struct aiFile *calls, char *out, size_t item_size, size_t count)
{
    open_file *file = (open_file *)calls;
    const size_t available = item_size > 0 ? (file->size - file->position) / item_size : 0;
    count = count < available ? count : available;
    memcpy(out, file->bytes + file->position, count * item_size);
    file->position += count * item_size;
    return count;
}

static size_t tell(struct aiFile *calls)
{
    return ((const open_file *)calls)->position;
}

static size_t size_of(struct aiFile *calls)
{
    return ((const open_file *)calls)->size;
}

/* An offset backwards arrives wrapped round, and the sum wraps back. */
static enum aiReturn seek(struct aiFile *calls, size_t offset, enum aiOrigin origin)
{
    open_file *file = (open_file *)calls;
    offset += origin == aiOrigin_CUR ? file->position : 0;
    offset += origin == aiOrigin_END ? file->size : 0;
    if (offset > file->size) {
        return aiReturn_FAILURE;
    }
    file->position = offset;
    return aiReturn_SUCCESS;
}

static struct aiFile *open_by_name(struct aiFileIO *interface, const char *name, const char *mode)
{
    const assimp_files *files = (const void *)interface->UserData;
    open_file *file = mode[0] == 'r' ? calloc(1, sizeof *file) : NULL;
    if (file == NULL) {
        return NULL;
    }
    file->calls = (struct aiFile){
        .ReadProc = read_items, .TellProc = tell, .FileSizeProc = size_of, .SeekProc = seek};
    const memory_file *held = &files->main;
    if (held->size > 0 && strcmp(name, held->name) == 0) {
        file->bytes = held->bytes;
        file->size = held->size;
        return &file->calls;
    }
    char *found = reader_resolve(files->reader, files->reader->file, name);
    const bool opened = found != NULL && reader_open(files->reader, found, &file->input, NULL);
    free(found);
    if (!opened) {
        free(file);
        return NULL;
    }
    file->bytes = file->input.bytes;
    file->size = file->input.size;
    return &file->calls;
}

static void close_file(struct aiFileIO *interface, struct aiFile *calls)
{
    (void)interface;
    open_file *file = (open_file *)calls;
    if (file != NULL) {
        input_file_close(&file->input);
        free(file);
    }
}

struct aiFileIO assimp_files_interface(assimp_files *files)
{
    memory_file *held = &files->main;
    if (file_name_has_extension(held->name, "dae")) {
        const char *text = held->bytes;
        size_t size = 0;
        files->rewritten = collada_hide_morphs((text_span){text, text + held->size}, &size);
        *held =
            files->rewritten != NULL ? (memory_file){held->name, files->rewritten, size} : *held;
    }
    return (struct aiFileIO){open_by_name, close_file, (void *)files};
}

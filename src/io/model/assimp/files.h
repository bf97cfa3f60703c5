/* The files that assimp sees: the model itself from memory, and what it refers to found as
 * forgivingly as any texture. */
#ifndef HITHER_IO_MODEL_ASSIMP_FILES_H
#define HITHER_IO_MODEL_ASSIMP_FILES_H

#include "io/model/reader.h"

#include <assimp/cfileio.h>

typedef struct memory_file {
    const char *name;
    const void *bytes;
    size_t size;
} memory_file;

typedef struct assimp_files {
    const model_reader *reader;
    memory_file main;  /* What assimp is told to open. */
    memory_file extra; /* May be empty. */
    char *rewritten;   /* What `main` became, if assimp cannot read it as it is. */
} assimp_files;

/* `files` must outlive the result. */
struct aiFileIO assimp_files_interface(assimp_files *files);

#endif

#ifndef HITHER_TESTS_IO_ZIP_SUPPORT_H
#define HITHER_TESTS_IO_ZIP_SUPPORT_H

#include "fuzz/zip_writer.h"
#include "io/support.h"

#define ITEM(path, text)                                                                           \
    {                                                                                              \
        .name = (path), .bytes = (text)                                                            \
    }
/* A picture of one texel, whose red, green and blue are the three letters. */
#define TEXEL(letters) "P6 1 1 255 " letters

#define WRITE_ZIP(file, ...) write_zip(file, (const zip_item[]){__VA_ARGS__, {0}})
void write_zip(const char *file, const zip_item *items);
/* The whole file must be read, and each shorter start of it refused by name. */
void assert_every_cut_is_refused(const char *file);

#endif

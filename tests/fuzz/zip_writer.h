/* Writes ZIP files from the format's description, with no library, and with entries stored. */
#ifndef HITHER_TESTS_FUZZ_ZIP_WRITER_H
#define HITHER_TESTS_FUZZ_ZIP_WRITER_H

#include <hither/base.h>

enum { ZIP_ITEM_ENCRYPTED = 1, ZIP_ITEM_UTF8 = 0x800, ZIP_ITEM_DEFLATED = 8 };

typedef struct zip_item {
    const char *name;
    const void *bytes;
    size_t size;            /* 0 if `bytes` is a string. */
    uint32_t declared_size; /* 0 for the true one. */
    uint16_t flags, method;
    bool is_link;
} zip_item;

typedef struct zip_bytes {
    uint8_t *bytes; /* Free it. */
    size_t size;
} zip_bytes;

/* The list ends with an item that has no name. */
zip_bytes zip_write(const zip_item *items);

#endif

/* A whole file as bytes: mapped where possible, read where not (a pipe). */
#ifndef HITHER_PLATFORM_FILE_CONTENT_H
#define HITHER_PLATFORM_FILE_CONTENT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct file_content {
    const uint8_t *bytes;
    size_t size;
    void *storage; /* From malloc, unless mapped. */
    bool mapped;
} file_content;

/* A failure leaves `content` zeroed and sets errno, to ENODEV for a device. */
bool file_content_load(const char *name, file_content *content);
/* Accepts a zeroed struct. */
void file_content_release(file_content *content);

#endif

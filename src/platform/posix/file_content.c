#define _GNU_SOURCE
#include "platform/file_content.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

/* Smaller files are copied, which also makes them safe from being rewritten while in use. */
#define SMALLEST_MAPPED ((off_t)1 << 20)
/* So are those this fresh, whose writer may not have finished. A mapping that is cut short kills.
 */
#define LEAST_MAPPED_AGE_SECONDS 5

/* Each of these returns 0 or an errno value. */

static int read_to_end(int descriptor, file_content *content)
{
    size_t capacity = 0;
    for (;;) {
        if (content->size == capacity) {
            capacity = capacity * 2 + 65536;
            void *grown = realloc(content->storage, capacity);
            if (grown == NULL) {
                return ENOMEM;
            }
            content->storage = grown;
        }
        uint8_t *free_space = (uint8_t *)content->storage + content->size;
        const ssize_t got = read(descriptor, free_space, capacity - content->size);
        if (got > 0) {
            content->size += (size_t)got;
        } else if (got == 0) {
            return 0;
        } else if (errno != EINTR) {
            return errno;
        }
    }
}

static int load(int descriptor, file_content *content)
{
    struct stat status;
    if (fstat(descriptor, &status) != 0) {
        return errno;
    }
    if (S_ISCHR(status.st_mode) || S_ISBLK(status.st_mode)) {
        return ENODEV; /* A device may never end. */
    }
    if (S_ISREG(status.st_mode) && status.st_size >= SMALLEST_MAPPED &&
        difftime(time(NULL), status.st_mtime) >= LEAST_MAPPED_AGE_SECONDS) {
        const size_t size = (size_t)status.st_size;
        void *map = mmap(NULL, size, PROT_READ, MAP_PRIVATE, descriptor, 0);
        if (map != MAP_FAILED) {
            *content = (file_content){.storage = map, .size = size, .mapped = true};
            return 0;
        }
    }
    return read_to_end(descriptor, content);
}

bool file_content_load(const char *name, file_content *content)
{
    *content = (file_content){0};
    const int descriptor = open(name, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) {
        return false;
    }
    const int cause = load(descriptor, content);
    close(descriptor);
    if (cause != 0) {
        file_content_release(content);
        errno = cause;
        return false;
    }
    content->bytes = content->storage;
    return true;
}

void file_content_release(file_content *content)
{
    if (content->mapped) {
        munmap(content->storage, content->size);
    } else {
        free(content->storage);
    }
    *content = (file_content){0};
}

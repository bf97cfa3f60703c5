#include "io/file/input_file.h"

#include "base/error.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

/* Smaller files are copied, which also makes them safe from being rewritten while in use. */
#define SMALLEST_MAPPED ((off_t)1 << 20)

/* Each of these returns 0 or an errno value. */

static int read_to_end(int descriptor, input_file *input)
{
    size_t capacity = 0;
    for (;;) {
        if (input->size == capacity) {
            capacity = capacity * 2 + 65536;
            void *grown = realloc(input->storage, capacity);
            if (grown == NULL) {
                return ENOMEM;
            }
            input->storage = grown;
        }
        uint8_t *free_space = (uint8_t *)input->storage + input->size;
        const ssize_t got = read(descriptor, free_space, capacity - input->size);
        if (got > 0) {
            input->size += (size_t)got;
        } else if (got == 0) {
            return 0;
        } else if (errno != EINTR) {
            return errno;
        }
    }
}

static int load(int descriptor, input_file *input)
{
    struct stat status;
    if (fstat(descriptor, &status) != 0) {
        return errno;
    }
    if (S_ISCHR(status.st_mode) || S_ISBLK(status.st_mode)) {
        return ENODEV; /* A device may never end. */
    }
    if (S_ISREG(status.st_mode) && status.st_size >= SMALLEST_MAPPED) {
        const size_t size = (size_t)status.st_size;
        void *map = mmap(NULL, size, PROT_READ, MAP_PRIVATE, descriptor, 0);
        if (map != MAP_FAILED) {
            *input = (input_file){.storage = map, .size = size, .mapped = true};
            return 0;
        }
    }
    return read_to_end(descriptor, input);
}

bool input_file_open(const char *file, input_file *input, hi_error *error)
{
    *input = (input_file){0};
    const int descriptor = open(file, O_RDONLY | O_CLOEXEC);
    const int cause = descriptor < 0 ? errno : load(descriptor, input);
    if (descriptor >= 0) {
        close(descriptor);
    }
    if (descriptor < 0 || cause != 0) {
        input_file_close(input);
        error_set(error, cause == ENOMEM ? HI_ERROR_MEMORY : HI_ERROR_ARGUMENT,
                  "%s: cannot read: %s", file,
                  cause == ENODEV ? "it is a device, not a file" : strerror(cause));
        return false;
    }
    input->bytes = input->storage;
    return true;
}

void input_file_close(input_file *input)
{
    if (input->mapped) {
        munmap(input->storage, input->size);
    } else {
        free(input->storage);
    }
    *input = (input_file){0};
}

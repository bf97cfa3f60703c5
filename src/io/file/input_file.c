#include "io/file/input_file.h"

#include "base/error.h"

#include <errno.h>
#include <string.h>

bool input_file_open(const char *file, input_file *input, hi_error *error)
{
    if (file_content_load(file, input)) {
        return true;
    }
    const int cause = errno;
    error_set(error, cause == ENOMEM ? HI_ERROR_MEMORY : HI_ERROR_ARGUMENT, "%s: cannot read: %s",
              file, cause == ENODEV ? "it is a device, not a file" : strerror(cause));
    return false;
}

void input_file_close(input_file *input)
{
    file_content_release(input);
}

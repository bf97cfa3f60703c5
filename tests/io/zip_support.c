#include "io/zip_support.h"

#include "io/file/input_file.h"

#include <check.h>
#include <stdlib.h>

void write_zip(const char *file, const zip_item *items)
{
    const zip_bytes zip = zip_write(items);
    write_bytes(file, zip.bytes, zip.size);
    free(zip.bytes);
}

void assert_every_cut_is_refused(const char *file)
{
    input_file whole;
    ck_assert(input_file_open(file, &whole, NULL));
    for (size_t size = 0; size <= whole.size; size++) {
        model result;
        hi_error error = {0};
        const bool ok = model_parse(file, whole.bytes, size, NULL, &result, &error);
        ck_assert_msg(ok == (size == whole.size), "%zu bytes: %s", size, error.message);
        assert_contains(ok ? file : error.message, file);
        model_free(&result);
    }
    input_file_close(&whole);
}

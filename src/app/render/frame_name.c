#include "app/render/frame_name.h"

#include "base/cstring.h"
#include "io/file/file_name.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static char *splice(const char *pattern, const char *cut, const char *joint, int digits,
                    int32_t index, const char *rest)
{
    return string_format("%.*s%s%0*d%s", (int)(cut - pattern), pattern, joint, digits, index, rest);
}

char *frame_name(const char *pattern, int32_t index, int32_t count)
{
    const char *base = file_name_base(pattern);
    for (const char *mark = strchr(base, '%'); mark != NULL; mark = strchr(mark + 1, '%')) {
        const size_t digits = strspn(mark + 1, "0123456789");
        if (digits <= 2 && mark[1 + digits] == 'd')
            return splice(pattern, mark, "", digits > 0 ? (int)strtol(mark + 1, NULL, 10) : 1,
                          index, mark + digits + 2);
    }
    if (count == 1 || strcmp(pattern, "-") == 0)
        return string_copy(pattern);
    const char *dot = strrchr(base, '.');
    const char *cut = dot != NULL ? dot : base + strlen(base);
    return splice(pattern, cut, "-", snprintf(NULL, 0, "%04d", count - 1), index, cut);
}

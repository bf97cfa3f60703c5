#include "io/file/file_name.h"

#include "base/cstring.h"
#include "platform/file.h"
#include "platform/folder.h"

#include <ctype.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* No system has longer paths, and the search is quadratic in their length. */
enum { LONGEST_REFERENCE = 4096 };
enum { IDEOGRAPH_SIZE = 3 };

const char *file_name_base(const char *file)
{
    return file + file_folder_length(file);
}

bool file_name_has_extension(const char *file, const char *extension)
{
    const char *dot = strrchr(file_name_base(file), '.');
    return dot != NULL && string_compare_caseless(dot + 1, extension) == 0;
}

bool file_name_has_any_extension(const char *file, const char *const *extensions)
{
    while (*extensions != NULL && !file_name_has_extension(file, *extensions)) {
        extensions++;
    }
    return *extensions != NULL;
}

char *file_name_beside(const char *file, const char *name)
{
    const int folder_length = file_is_rooted(name) ? 0 : (int)file_folder_length(file);
    return string_format("%.*s%s", folder_length, file, name);
}

void file_name_unescape(char *name)
{
    char *out = name;
    for (const char *in = name; *in != '\0'; in++) {
        if (in[0] == '%' && isxdigit((unsigned char)in[1]) && isxdigit((unsigned char)in[2])) {
            const char digits[] = {in[1], in[2], '\0'};
            *out++ = (char)strtol(digits, NULL, 16);
            in += 2;
        } else {
            *out++ = *in;
        }
    }
    *out = '\0';
}

/* macOS stores an accented letter as the plain one and a combining mark, U+0300 to U+037F. */
static bool is_foreign(const char *at)
{
    return (uint8_t)at[0] >= 0x80 ||
           (at[0] != '\0' && ((uint8_t)at[1] & 0xFE) == 0xCC && ((uint8_t)at[2] & 0xC0) == 0x80);
}

/* A Chinese character in UTF-8. A wrong code page hardly ever makes one. */
static bool is_ideograph(const char *at)
{
    return (uint8_t)at[0] >= 0xE4 && (uint8_t)at[0] <= 0xE9 && ((uint8_t)at[1] & 0xC0) == 0x80 &&
           ((uint8_t)at[2] & 0xC0) == 0x80;
}

static const char *skip_foreign(const char *at)
{
    while (is_foreign(at)) {
        at++;
    }
    return at;
}

bool file_name_same_but_for_code_page(const char *a, const char *b)
{
    while (*a != '\0' && *b != '\0') {
        if (is_ideograph(a) && is_ideograph(b)) {
            if (memcmp(a, b, IDEOGRAPH_SIZE) != 0) {
                return false;
            }
            a += IDEOGRAPH_SIZE;
            b += IDEOGRAPH_SIZE;
        } else if (is_foreign(a) && is_foreign(b)) {
            a = skip_foreign(a);
            b = skip_foreign(b);
        } else if (tolower((unsigned char)*a++) != tolower((unsigned char)*b++)) {
            return false;
        }
    }
    return *a == *b;
}

/* The entry beside `file` that `name` means; NULL if there is none, or more than one. */
static char *find_similar(const char *file, const char *name)
{
    char *folder_name = file_name_beside(file, ".");
    folder_listing *folder = folder_name != NULL ? folder_open(folder_name) : NULL;
    free(folder_name);
    if (folder == NULL) {
        return NULL;
    }
    char *found = NULL;
    int best = 0;
    for (const char *entry = folder_next(folder); entry != NULL; entry = folder_next(folder)) {
        const int likeness = (int)file_name_same_but_for_code_page(entry, name) +
                             (int)(string_compare_caseless(entry, name) == 0);
        if (likeness > 0 && likeness >= best) {
            free(found);
            found = likeness > best ? file_name_beside(file, entry) : NULL;
            best = likeness;
        }
    }
    folder_close(folder);
    return found;
}

static char *find_entry(const char *file, const char *name)
{
    char *exact = file_name_beside(file, name);
    if (exact == NULL || file_exists(exact)) {
        return exact;
    }
    free(exact);
    return find_similar(file, name);
}

static char *regular_or_null(char *file)
{
    file_facts facts;
    if (file != NULL && file_examine(file, &facts) && facts.regular) {
        return file;
    }
    free(file);
    return NULL;
}

/* Cuts the first name off a path, in place. NULL if only slashes are left. */
static const char *take_step(char **path)
{
    char *step = *path + strspn(*path, "/");
    char *end = step + strcspn(step, "/");
    *path = *end != '\0' ? end + 1 : end;
    *end = '\0';
    return end > step ? step : NULL;
}

/* Walks down `prefix` + `path` from the folder of `referrer`, one forgiving step at a time. */
static char *walk(const char *referrer, const char *prefix, const char *path)
{
    char steps[LONGEST_REFERENCE + 32];
    (void)snprintf(steps, sizeof steps, "%s%s", prefix, path);
    char *rest = steps;
    char *current = string_copy(referrer);
    for (const char *step = take_step(&rest); step != NULL && current != NULL;) {
        char *next = find_entry(current, step);
        free(current);
        current = next;
        step = take_step(&rest);
        if (step != NULL && next != NULL) {
            current = string_format("%s/", next);
            free(next);
        }
    }
    return regular_or_null(current);
}

static char *search(const char *referrer, const char *path)
{
    static const char *const usual_folders[] = {"textures/", "texture/", "maps/",
                                                "images/",   "tex/",     "../textures/"};
    char *found = regular_or_null(file_name_beside(referrer, path));
    /* Of the author's folders, only the last few may have come along. */
    for (const char *tail = path; found == NULL && tail != NULL;) {
        tail += strspn(tail, "/");
        found = *tail != '\0' ? walk(referrer, "", tail) : NULL;
        tail = strchr(tail, '/');
    }
    for (size_t i = 0; found == NULL && i < sizeof usual_folders / sizeof *usual_folders; i++) {
        found = walk(referrer, usual_folders[i], file_name_base(path));
    }
    return found;
}

char *file_name_resolve(const char *referrer, const char *reference)
{
    char path[LONGEST_REFERENCE];
    if (snprintf(path, sizeof path, "%s", reference) >= (int)sizeof path) {
        return NULL;
    }
    for (char *slash = strchr(path, '\\'); slash != NULL; slash = strchr(slash, '\\')) {
        *slash = '/';
    }
    char *found = search(referrer, path);
    if (found == NULL && strchr(path, '%') != NULL) {
        file_name_unescape(path);
        found = search(referrer, path);
    }
    return found;
}

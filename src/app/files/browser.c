#include "app/files/browser.h"

#include "base/cstring.h"
#include "base/error.h"
#include "io/file/file_name.h"
#include "io/model/array.h"
#include "io/model/endings.h"
#include "platform/file.h"
#include "platform/folder.h"

#include <errno.h>

static bool is_openable(const char *name)
{
    return model_name_rank(name) != NO_MODEL_NAME ||
           file_name_has_any_extension(name, (const char *const[]){"scene", "zip", NULL});
}

static size_t digits_at(const char *text)
{
    return strspn(text, "0123456789");
}

/* So that part2 comes before part10. */
static int compare_names(const char *a, const char *b)
{
    const char *x = a, *y = b;
    while (*x != '\0') {
        const size_t digits = digits_at(x), other_digits = digits_at(y);
        if (digits > 0 && other_digits > 0 && digits != other_digits)
            return digits < other_digits ? -1 : 1;
        const size_t length = digits > 0 && other_digits > 0 ? digits : 1;
        const int difference = string_compare_start_caseless(x, y, length);
        if (difference != 0)
            return difference;
        x += length;
        y += length;
    }
    return *y != '\0' ? -1 : strcmp(a, b);
}

static int compare_entries(const void *left, const void *right)
{
    const browser_entry *a = left, *b = right;
    return a->is_folder != b->is_folder ? b->is_folder - a->is_folder
                                        : compare_names(a->name, b->name);
}

/* These return false if memory is short. */
static bool add_entry(browser *view, const char *name, file_facts facts)
{
    if (!array_make_room(&view->entries, view->count, sizeof *view->entries))
        return false;
    view->entries[view->count] = (browser_entry){string_copy(name), facts.is_folder, facts.size};
    return view->entries[view->count++].name != NULL;
}

static bool add_if_wanted(browser *view, const char *name)
{
    char *full = string_format("%s%s", view->folder, name);
    if (full == NULL)
        return false;
    file_facts facts;
    const bool is_wanted = name[0] != '.' && file_examine(full, &facts) &&
                           (facts.is_folder || (facts.regular && is_openable(name)));
    free(full);
    return !is_wanted || add_entry(view, name, facts);
}

/* Windows has no folder above its drives, so the top of each lists the others. */
static bool add_other_drives(browser *view)
{
    const uint32_t drives = strlen(view->folder) == strlen("C:/") ? folder_drives() : 0;
    for (int32_t i = 0; drives >> i != 0; i++) {
        const char name[] = {(char)('A' + i), ':', '\0'};
        if ((drives >> i & 1) != 0 && name[0] != view->folder[0] &&
            !add_entry(view, name, (file_facts){.is_folder = true}))
            return false;
    }
    return true;
}

static bool list_entries(browser *view, folder_listing *listing)
{
    for (const char *name = folder_next(listing); name != NULL; name = folder_next(listing)) {
        if (!add_if_wanted(view, name))
            return false;
    }
    if (view->count > 0)
        qsort(view->entries, view->count, sizeof *view->entries, compare_entries);
    return add_other_drives(view);
}

bool browser_open(browser *view, const char *folder, hi_error *error)
{
    char *absolute = file_absolute_name(folder);
    folder_listing *listing = absolute != NULL ? folder_open(absolute) : NULL;
    if (listing == NULL) {
        error_set(error, HI_ERROR_ARGUMENT, "%s: cannot list: %s", folder, strerror(errno));
        free(absolute);
        return false;
    }
    browser fresh = {
        .folder = string_format("%s%s", absolute, *file_name_base(absolute) != '\0' ? "/" : "")};
    const bool listed = fresh.folder != NULL && list_entries(&fresh, listing);
    folder_close(listing);
    free(absolute);
    browser_free(listed ? view : &fresh);
    if (listed)
        *view = fresh;
    else
        error_no_memory(error);
    return listed;
}

bool browser_open_around(browser *view, const char *file, hi_error *error)
{
    char *folder = file_name_beside(file, ".");
    if (folder == NULL)
        error_no_memory(error);
    const bool opened = folder != NULL && browser_open(view, folder, error);
    free(folder);
    return opened;
}

void browser_free(browser *view)
{
    for (size_t i = 0; i < view->count; i++)
        free(view->entries[i].name);
    free(view->entries);
    free(view->folder);
    *view = (browser){0};
}

size_t browser_find(const browser *view, const char *name)
{
    size_t index = 0;
    while (index < view->count && strcmp(view->entries[index].name, name) != 0)
        index++;
    return index;
}

size_t browser_neighbour(const browser *view, const char *name, int32_t direction)
{
    size_t outermost = view->count;
    for (size_t step = 0; step < view->count; step++) {
        const size_t i = direction > 0 ? step : view->count - 1 - step;
        const int order = compare_names(view->entries[i].name, name);
        if (view->entries[i].is_folder || order == 0)
            continue;
        if ((order > 0) == (direction > 0))
            return i;
        outermost = outermost == view->count ? i : outermost;
    }
    return outermost;
}

char *browser_full_name(const browser *view, size_t index)
{
    const char *name = view->entries[index].name;
    return file_is_rooted(name) ? string_format("%s/", name)
                                : string_format("%s%s", view->folder, name);
}

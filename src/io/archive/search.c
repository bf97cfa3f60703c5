/* Finds the entry that a name means. Only the directory is searched, never a disk. */
#include "base/cstring.h"
#include "io/archive/directory.h"
#include "io/file/file_name.h"
#include "io/model/array.h"

/* Past this many, only exact paths are found: the search is quadratic. */
enum { MAX_COMPARISONS = 50000000 };

typedef enum likeness { UNLIKE, CONVERTED, RECODED, ALIKE } likeness;

/* Compared in this order. */
typedef struct merit {
    likeness likeness;
    size_t shared_folders; /* Those at the end of the reference. */
    size_t nearness;       /* To the referrer. */
} merit;

void archive_tidy_path(char *path)
{
    char *out = path;
    for (const char *in = path; *in != '\0';) {
        const size_t length = strcspn(in, "/\\");
        if (length == 2 && in[0] == '.' && in[1] == '.') {
            while (out > path && *--out != '/') {
            }
        } else if (length > 1 || (length == 1 && in[0] != '.')) {
            if (out > path) {
                *out++ = '/';
            }
            memmove(out, in, length);
            out += length;
        }
        in += length + (in[length] != '\0');
    }
    *out = '\0';
}

static int compare_caseless(const void *a, const void *b)
{
    return string_compare_caseless(((const listed_path *)a)->path, ((const listed_path *)b)->path);
}

static int compare_exactly(const void *a, const void *b)
{
    const int order = compare_caseless(a, b);
    return order != 0 ? order
                      : strcmp(((const listed_path *)a)->path, ((const listed_path *)b)->path);
}

bool archive_sort(archive *source)
{
    if (!array_resize(&source->listing, source->entry_count, sizeof *source->listing)) {
        return false;
    }
    for (; source->listed_count < source->entry_count; source->listed_count++) {
        const size_t entry = source->listed_count;
        source->listing[entry] = (listed_path){archive_path(source, entry), entry};
    }
    qsort(source->listing, source->listed_count, sizeof *source->listing, compare_exactly);
    return true;
}

static size_t look_up(const archive *source, const char *path)
{
    const listed_path key = {path, 0};
    const listed_path *found =
        bsearch(&key, source->listing, source->listed_count, sizeof key, compare_exactly);
    if (found == NULL) {
        found = bsearch(&key, source->listing, source->listed_count, sizeof key, compare_caseless);
    }
    return found != NULL ? found->entry : ARCHIVE_NONE;
}

/* NULL unless the name begins with the archive's. */
static const char *path_within(const archive *source, const char *name)
{
    return strncmp(name, source->name, source->name_length) == 0 && name[source->name_length] == '/'
               ? name + source->name_length + 1
               : NULL;
}

size_t archive_named(const archive *source, const char *name)
{
    const char *path = path_within(source, name);
    return path != NULL ? look_up(source, path) : ARCHIVE_NONE;
}

size_t archive_find(const archive *source, const char *path)
{
    char tidy[ARCHIVE_LONGEST_PATH];
    if (snprintf(tidy, sizeof tidy, "%s", path) >= (int)sizeof tidy) {
        return ARCHIVE_NONE;
    }
    archive_tidy_path(tidy);
    const size_t entry = look_up(source, tidy);
    file_name_unescape(tidy);
    return entry != ARCHIVE_NONE ? entry : look_up(source, tidy);
}

/* The length of a picture's name without its extensions, as "oak.tga.png" has two; else 0. */
static size_t picture_stem(const char *base)
{
    static const char *const endings[] = {".png", ".jpg",  ".jpeg", ".tga", ".bmp", ".gif",
                                          ".tif", ".tiff", ".webp", ".dds", ".psd", ".exr"};
    for (const char *dot = strchr(base, '.'); dot != NULL; dot = strchr(dot + 1, '.')) {
        const size_t length = 1 + strcspn(dot + 1, ".");
        for (size_t i = 0; i < sizeof endings / sizeof *endings; i++) {
            if (strlen(endings[i]) == length &&
                string_compare_start_caseless(dot, endings[i], length) == 0) {
                return (size_t)(dot - base);
            }
        }
    }
    return 0;
}

static int fold(char letter)
{
    return letter == ' ' ? '_' : tolower((unsigned char)letter);
}

/* Model sites convert pictures and take the spaces out of their names, but leave the model be. */
static likeness compare_names(const char *found, const char *wanted, size_t stem)
{
    if (file_name_same_but_for_code_page(found, wanted)) {
        return string_compare_caseless(found, wanted) == 0 ? ALIKE : RECODED;
    }
    size_t at = 0;
    while (at < stem && fold(found[at]) == fold(wanted[at])) {
        at++;
    }
    return stem > 0 && at == stem && picture_stem(found) == stem ? CONVERTED : UNLIKE;
}

static size_t shared_last_folders(const char *path, const char *reference)
{
    size_t a = (size_t)(file_name_base(path) - path);
    size_t b = (size_t)(file_name_base(reference) - reference);
    size_t count = 0;
    while (a > 0 && b > 0 && fold(path[--a]) == fold(reference[--b])) {
        count += (a == 0 || path[a - 1] == '/') && (b == 0 || reference[b - 1] == '/');
    }
    return count;
}

static size_t shared_first_folders(const char *a, const char *b)
{
    size_t count = 0;
    for (; *a != '\0' && *a == *b; a++, b++) {
        count += *a == '/';
    }
    return count;
}

static bool is_better(merit a, merit b)
{
    if (a.likeness != b.likeness) {
        return a.likeness > b.likeness;
    }
    return a.shared_folders != b.shared_folders ? a.shared_folders > b.shared_folders
                                                : a.nearness > b.nearness;
}

static size_t search_everywhere(archive *source, const char *referrer, const char *reference)
{
    const char *wanted = file_name_base(reference);
    const size_t stem = picture_stem(wanted);
    size_t found = ARCHIVE_NONE;
    merit best = {UNLIKE, 0, 0};
    for (size_t i = 0; i < source->entry_count && source->compared++ < MAX_COMPARISONS; i++) {
        const likeness kind = compare_names(source->entries[i].base, wanted, stem);
        if (kind == UNLIKE) {
            continue;
        }
        const char *path = archive_path(source, i);
        const merit own = {kind, shared_last_folders(path, reference),
                           shared_first_folders(path, referrer)};
        source->compared += strlen(path);
        if (is_better(own, best)) {
            best = own;
            found = i;
        } else if (kind == RECODED && !is_better(best, own)) {
            found = ARCHIVE_NONE; /* Any two foreign names match, so it could be either. */
        }
    }
    return found;
}

size_t archive_resolve(archive *source, const char *referrer, const char *reference)
{
    char path[ARCHIVE_LONGEST_PATH];
    const char *from = path_within(source, referrer);
    size_t entry = archive_named(source, reference);
    if (entry != ARCHIVE_NONE || from == NULL ||
        snprintf(path, sizeof path, "%s/../%s", from, reference) >= (int)sizeof path) {
        return entry;
    }
    entry = archive_find(source, path);
    if (entry != ARCHIVE_NONE) {
        return entry;
    }
    (void)snprintf(path, sizeof path, "%s", reference);
    archive_tidy_path(path);
    entry = search_everywhere(source, from, path);
    if (entry == ARCHIVE_NONE && strchr(path, '%') != NULL) {
        file_name_unescape(path);
        entry = search_everywhere(source, from, path);
    }
    return entry;
}

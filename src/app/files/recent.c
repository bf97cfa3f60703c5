#include "app/files/recent.h"

#include "base/cstring.h"
#include "io/file/output_file.h"
#include "platform/file.h"
#include "platform/file_content.h"

static void forget_all(recent_files *recent)
{
    while (recent->count > 0)
        free(recent->names[--recent->count]);
}

/* Names are bytes of any encoding, and so do not go through the text reader. */
static void read_store(recent_files *recent)
{
    file_content content;
    if (recent->store == NULL || !file_content_load(recent->store, &content))
        return;
    forget_all(recent);
    const char *text = (const char *)content.bytes;
    for (size_t start = 0, end = 0; end < content.size && recent->count < MOST_RECENT_FILES;
         end++) {
        if (text[end] != '\n')
            continue;
        char *name = end > start ? string_from_bytes(text + start, end - start) : NULL;
        if (name != NULL)
            recent->names[recent->count++] = name;
        start = end + 1;
    }
    file_content_release(&content);
}

static void write_store(const recent_files *recent)
{
    output_file output;
    if (recent->store == NULL || !output_file_open(&output, recent->store, OUTPUT_REPLACE, NULL))
        return;
    for (size_t i = 0; i < recent->count; i++)
        fprintf(output.stream, "%s\n", recent->names[i]);
    output_file_commit(&output, NULL);
}

void recent_load(recent_files *recent, char *store)
{
    recent->store = store;
    read_store(recent);
}

void recent_note(recent_files *recent, const char *file)
{
    char *name = file_absolute_name(file);
    if (name == NULL || strchr(name, '\n') != NULL) {
        free(name);
        return;
    }
    /* Another window may have added to it. */
    read_store(recent);
    size_t place = 0;
    while (place < recent->count && strcmp(recent->names[place], name) != 0)
        place++;
    place -= place == MOST_RECENT_FILES;
    if (place < recent->count)
        free(recent->names[place]);
    else
        recent->count++;
    memmove(recent->names + 1, recent->names, place * sizeof *recent->names);
    recent->names[0] = name;
    write_store(recent);
}

void recent_clear(recent_files *recent)
{
    forget_all(recent);
    write_store(recent);
}

void recent_free(recent_files *recent)
{
    forget_all(recent);
    free(recent->store);
    recent->store = NULL;
}

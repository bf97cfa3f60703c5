/* The menu's pages from which a scene is chosen. */
#include "app/window/pages.h"
#include "base/cstring.h"
#include "io/file/file_name.h"

/* The folder's name and "..". */
enum { ROWS_BEFORE_ENTRIES = 2 };

void fill_demos(viewer *v)
{
    for (size_t i = 0; world_builtin(i) != NULL; i++) {
        const builtin_scene *demo = world_builtin(i);
        menu_row *row = menu_add(&v->menu, ROW_BUTTON, "%s", demo->name);
        row_does(row, ROW_OPENS_DEMO, i)->is_current = strcmp(v->scene, demo->name) == 0;
        menu_add(&v->menu, ROW_NOTE, "  %s", demo->summary);
    }
}

static bool is_open_file(const viewer *v, const char *name)
{
    const size_t length = strlen(v->browser.folder);
    const char *open = v->recent.count > 0 && scenes_shows_file(v) ? v->recent.names[0] : "";
    return strncmp(open, v->browser.folder, length) == 0 && strcmp(open + length, name) == 0;
}

void fill_folder(viewer *v)
{
    const browser *view = &v->browser;
    if (view->folder == NULL) {
        menu_add_paragraph(&v->menu, "The folder cannot be listed. Drop a file on the window.");
        return;
    }
    const size_t length = strlen(view->folder);
    menu_add(&v->menu, ROW_HEADING, "%s",
             view->folder + (length < MENU_TEXT_SIZE ? 0 : length + 1 - MENU_TEXT_SIZE));
    menu_set_value(row_does(menu_add(&v->menu, ROW_BUTTON, ".."), ROW_LEAVES_FOLDER, 0), "up");
    for (size_t i = 0; i < view->count; i++) {
        const browser_entry *entry = &view->entries[i];
        menu_row *row =
            menu_add(&v->menu, ROW_BUTTON, "%s%s", entry->name, entry->is_folder ? "/" : "");
        row_does(row, ROW_OPENS_ENTRY, i)->is_current = is_open_file(v, entry->name);
        if (!entry->is_folder)
            set_byte_count(row, entry->size);
    }
    if (view->count == 0)
        menu_add(&v->menu, ROW_NOTE, "No folders, models or scene files here");
}

void fill_recent(viewer *v)
{
    for (size_t i = 0; i < v->recent.count; i++) {
        const char *name = v->recent.names[i], *base = file_name_base(name);
        menu_row *row = row_does(menu_add(&v->menu, ROW_BUTTON, "%s", base), ROW_OPENS_RECENT, i);
        row->is_current = i == 0 && scenes_shows_file(v);
        menu_add(&v->menu, ROW_NOTE, "  %.*s", (int)(base - name), name);
    }
    if (v->recent.count == 0)
        menu_add_paragraph(&v->menu, "Files that you open will be listed here.");
    else
        row_does(menu_add(&v->menu, ROW_BUTTON, "Clear this list"), ROW_CLEARS_RECENT, 0);
}

/* Takes over `folder`. Selects the entry of that name, or else the first. */
static void go_to_folder(viewer *v, char *folder, const char *chosen)
{
    hi_error error;
    if (folder != NULL && browser_open(&v->browser, folder, &error)) {
        const size_t found = browser_find(&v->browser, chosen);
        v->menu.selected = ROWS_BEFORE_ENTRIES + (found < v->browser.count ? found : 0);
        v->menu.first_shown = 0;
    } else if (folder != NULL) {
        announce(v, error.message);
    }
    free(folder);
}

void browse_entry(viewer *v, size_t index)
{
    char *name = browser_full_name(&v->browser, index);
    if (v->browser.entries[index].is_folder) {
        go_to_folder(v, name, "");
    } else if (name != NULL) {
        v->menu.is_open = false;
        scenes_open(v, name);
        free(name);
    }
}

void browse_upward(viewer *v)
{
    const char *folder = v->browser.folder;
    char *left = folder != NULL ? string_from_bytes(folder, strlen(folder) - 1) : NULL;
    if (left != NULL)
        go_to_folder(v, string_format("%s..", folder), file_name_base(left));
    free(left);
}

void browse_afresh(viewer *v)
{
    browser *view = &v->browser;
    if (view->folder != NULL && browser_open(view, view->folder, NULL))
        return;
    if (v->last_file == NULL || !browser_open_around(view, v->last_file, NULL))
        browser_open(view, ".", NULL);
}

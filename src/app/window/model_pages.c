/* The menu's pages about the open scene. */
#include "app/window/pages.h"
#include "io/file/file_name.h"

#include <inttypes.h>

static void list_offers(viewer *v, offer_kind kind, const char *heading, const char *none)
{
    const world *loaded = v->set.world;
    const size_t taken = offers_taken(v, kind);
    const int32_t does = ROW_TAKES_OFFER + (int32_t)kind;
    menu_add(&v->menu, ROW_HEADING, "%s", heading);
    if (world_offer(loaded, kind, 0) == NULL) {
        menu_add(&v->menu, ROW_NOTE, "None in this scene");
        return;
    }
    for (size_t i = 0; world_offer(loaded, kind, i) != NULL; i++) {
        const char *name = world_offer(loaded, kind, i);
        menu_row *row =
            menu_add(&v->menu, ROW_BUTTON, "%zu %s", i, *name != '\0' ? name : "(no name)");
        row_does(row, does, i)->is_current = i == taken;
    }
    if (none != NULL)
        row_does(menu_add(&v->menu, ROW_BUTTON, "%s", none), does, SIZE_MAX)->is_current =
            taken == SIZE_MAX;
}

static void add_step(viewer *v, const char *label, size_t forward, const char *keys)
{
    menu_row *row = menu_add(&v->menu, ROW_BUTTON, "%s", label);
    menu_set_value(row_does(row, ROW_STEPS_FILE, forward), "%s", keys);
}

void fill_model(viewer *v)
{
    menu_add(&v->menu, ROW_HEADING, "%s", file_name_base(v->scene));
    if (scenes_shows_file(v)) {
        add_step(v, "Next in its folder", 1, "End");
        add_step(v, "Previous in its folder", 0, "Shift End");
    } else {
        menu_add_paragraph(&v->menu, "This is a demo. Open a model to step through its folder.");
    }
    list_offers(v, OFFER_CAMERA, "Cameras", NULL);
    list_offers(v, OFFER_ANIMATION, "Animations", "Stand still");
    list_offers(v, OFFER_VARIANT, "Material variants", "Its own materials");
}

static menu_row *add_fact(viewer *v, const char *label)
{
    return menu_add(&v->menu, ROW_TEXT, "%s", label);
}

static void add_count(viewer *v, const char *label, uint64_t count)
{
    char text[32];
    menu_set_value(add_fact(v, label), "%s", text_grouped(count, text));
}

static void add_model_counts(viewer *v)
{
    const model_counts counts = world_count_models(v->set.world);
    if (counts.models == 0)
        return;
    if (!world_describe(v->set.world)->is_model_file)
        add_count(v, "Model files, which have", counts.models);
    add_count(v, "Meshes", counts.meshes);
    add_count(v, "Nodes", counts.nodes);
    add_count(v, "Materials", counts.materials);
    add_count(v, "Textures", counts.textures);
    add_count(v, "Skins", counts.skins);
    add_count(v, "Lights", counts.lights);
}

static void add_warnings(viewer *v)
{
    const load_log *log = &v->log;
    menu_add(&v->menu, ROW_HEADING, "Warnings from loading");
    for (size_t i = 0; i < log->kept; i++)
        menu_add_paragraph(&v->menu, log->warnings[i].message);
    if (log->count == 0)
        menu_add(&v->menu, ROW_TEXT, "None");
    else if (log->count > log->kept)
        menu_add(&v->menu, ROW_TEXT, "%zu more are on standard error", log->count - log->kept);
}

void fill_facts(viewer *v)
{
    const hi_vec3 size = hi_vec3_sub(v->set.bounds.max, v->set.bounds.min);
    const hi_vec3 up = world_describe(v->set.world)->up;
    menu_add(&v->menu, ROW_HEADING, "%s", file_name_base(v->scene));
    if (scenes_shows_file(v))
        set_byte_count(add_fact(v, "File"), v->log.watch.known.size);
    menu_set_value(add_fact(v, "Loaded in"), "%.2f s", v->log.seconds);
    menu_set_value(add_fact(v, "Size in its own units"), "%.4g x %.4g x %.4g", size.x, size.y,
                   size.z);
    menu_set_value(add_fact(v, "Up"), "%g, %g, %g", up.x, up.y, up.z);
    add_count(v, "Triangles", hi_scene_triangle_count(world_scene(v->set.world)));
    add_model_counts(v);
    add_warnings(v);
}

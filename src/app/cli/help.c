#include "app/cli/help.h"

#include "app/cli/flags.h"
#include "app/window/keys.h"
#include "world/world.h"

static const char usage[] =
    "Hither, a real-time software renderer that draws the same bits on every CPU.\n"
    "\n"
    "Usage:\n"
    "  hither [SCENE] [FLAGS]                    Open the window\n"
    "  hither render SCENE -o FILE.png [FLAGS]   Draw a frame; needs no display\n"
    "  hither bench [SCENE...] [FLAGS]           Time frames; with no SCENE, the built-in suite\n"
    "  hither explain --point X,Y,Z [FLAGS]      Follow a point through each matrix of the view\n"
    "  hither list                               List the built-in scenes\n"
    "\n"
    "SCENE is a built-in name, a scene file or a model file (OBJ, PLY, STL, glTF and more).\n"
    "\n"
    "Examples:\n"
    "  hither city\n"
    "  hither render part.stl --preset isometric --shade wire -o part.png\n"
    "  hither render helmet.glb --environment sunset.hdr --backdrop 0.2 -o helmet.png\n"
    "  hither render hall --frames 600 --range 0-299 -o frame-%04d.png\n"
    "  hither render knot --inspect --stage unhinge -o figure.png\n"
    "  hither bench hall --isa scalar,avx2 --threads 1,2 --json\n"
    "  hither explain --eye 3,2,5 --at 0,0,0 --near 1 --far 20 --point 1,1,1\n";

static const char *const headings[FLAG_COUNT] = {
    [FLAG_EYE] = "View (what is not given comes from the scene, or frames all of it)",
    [FLAG_VRP] = "View in the PHIGS form",
    [FLAG_SIZE] = "Picture (bench takes comma lists for --size, --isa and --threads)",
    [FLAG_EFFECTS] = "Effects (what is not given comes from the scene)",
    [FLAG_SUN] = "Light, under --shade pbr",
    [FLAG_ANIMATION] = "Choices within a model (N counts from 0)",
    [FLAG_INSPECT] = "Inspector (window and render)",
    [FLAG_OUTPUT] = "Single commands",
    [FLAG_JSON] = "Bench",
    [FLAG_HELP] = "General",
};

static void print_flags(FILE *stream)
{
    for (flag id = 0; id < FLAG_COUNT; id++) {
        const flag_spec *spec = &flag_specs[id];
        char form[64];
        (void)snprintf(form, sizeof form, "--%s %s", spec->name,
                       spec->value != NULL ? spec->value : "");
        if (headings[id] != NULL)
            fprintf(stream, "\n%s:\n", headings[id]);
        fprintf(stream, "  %-24s%s\n", form, spec->help);
        for (hi_preset preset = 0; id == FLAG_PRESET && hi_preset_name(preset) != NULL; preset++) {
            const bool ends_line = preset % 6 == 5 || hi_preset_name(preset + 1) == NULL;
            fprintf(stream, "%*s%s%s", preset % 6 == 0 ? 26 : 1, "", hi_preset_name(preset),
                    ends_line ? "\n" : "");
        }
    }
}

static void print_keys(FILE *stream)
{
    fputs("\nKeys (named by their place on a US keyboard):\n", stream);
    for (size_t i = 0; i < key_binding_count; i++) {
        const key_binding *row = &key_bindings[i];
        if (row->keys == NULL)
            fprintf(stream, "  %s\n", row->help);
        else
            fprintf(stream, "    %-12s%s\n", row->keys, row->help);
    }
}

void print_help(FILE *stream)
{
    fputs(usage, stream);
    print_flags(stream);
    print_keys(stream);
    fputs("\nExit status: 0 success; 1 a failure at run time; 2 bad usage; 3 slower than "
          "--compare.\n",
          stream);
}

void print_scene_list(FILE *stream)
{
    for (size_t i = 0; world_builtin(i) != NULL; i++)
        fprintf(stream, "%-13s%s\n", world_builtin(i)->name, world_builtin(i)->summary);
}

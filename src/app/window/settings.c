#include "app/camera/look.h"
#include "app/window/viewer.h"

const char *const extra_titles[EXTRA_COUNT] = {"Bounced light", "Reflections", "Bloom",
                                               "Dither",        "Ground",      "Grid"};
const char *const shadow_words[] = {"off", "on", "sharp"};

int32_t cycle(int32_t value, int32_t direction, int32_t count)
{
    return count > 0 ? (value + direction + count) % count : 0;
}

static hi_frame_desc present_look(const viewer *v)
{
    return look_from_flags(&v->options, world_describe(v->set.world));
}

/* Returns the entry beside `value` in the list. */
static int32_t neighbour(const int32_t *list, int32_t count, int32_t value, int32_t direction)
{
    int32_t index = 0;
    while (index < count - 1 && list[index] != value)
        index++;
    return list[cycle(index, direction, count)];
}

void set_shade(viewer *v, int32_t direction)
{
    static const int32_t order[] = {
        HI_SHADE_PBR,  HI_SHADE_PHONG,    HI_SHADE_GOURAUD, HI_SHADE_FLAT,    HI_SHADE_UNLIT,
        HI_SHADE_WIRE, HI_SHADE_WIRE_ALL, HI_SHADE_DEPTH,   HI_SHADE_NORMALS, HI_SHADE_OVERDRAW};
    v->options.shade = (hi_shade)neighbour(order, sizeof order / sizeof *order,
                                           (int32_t)present_look(v).shade, direction);
    v->options.given[FLAG_SHADE] = true;
    v->options.hidden_lines = false;
    notify(v, "Shading: %s", options_shade_name(v->options.shade));
}

void set_filter(viewer *v, int32_t direction)
{
    static const int32_t order[] = {HI_FILTER_NEAREST, HI_FILTER_BILINEAR, HI_FILTER_TRILINEAR,
                                    HI_FILTER_ANISOTROPIC};
    v->options.filter = (hi_filter)neighbour(order, sizeof order / sizeof *order,
                                             (int32_t)present_look(v).filter, direction);
    v->options.given[FLAG_FILTER] = true;
    notify(v, "Filter: %s", options_filter_name(v->options.filter));
}

int32_t shadow_kind_of(const hi_frame_desc *look)
{
    return look->shadows ? 1 + look->sharp_shadows : 0;
}

void set_shadows(viewer *v, int32_t direction)
{
    const hi_frame_desc look = present_look(v);
    const int32_t next = cycle(shadow_kind_of(&look), direction, 3);
    v->options.shadows = next > 0;
    v->options.sharp_shadows = next > 1;
    v->options.given[FLAG_SHADOWS] = v->options.given[FLAG_SHARP_SHADOWS] = true;
    notify(v, "Shadows %s", shadow_words[next]);
}

void set_antialias(viewer *v, int32_t direction)
{
    const hi_frame_desc look = present_look(v);
    v->options.smoothing =
        (smoothing)cycle((int32_t)smoothing_of(&look), direction, SMOOTHING_FULL + 1);
    v->options.given[FLAG_AA] = true;
    notify(v, "Anti-aliasing %s", smoothing_words[v->options.smoothing]);
}

void set_extra(viewer *v, extra id)
{
    v->options.extras[id] = !look_shows(&v->options, world_describe(v->set.world), id);
    v->options.given[FLAG_FOR(id)] = true;
    if (id == EXTRA_GRID && v->options.extras[id])
        notify(v, "Grid on, in steps of %g",
               stagehand_grid_step(v->set.stagehand, director_upright(&v->set)));
    else
        notify(v, "%s %s", extra_titles[id], v->options.extras[id] ? "on" : "off");
}

void set_lines(viewer *v, int32_t direction)
{
    (void)direction;
    v->options.lines = present_look(v).hide_lines;
    v->options.given[FLAG_LINES] = true;
    notify(v, "A model's lines and points are %s", v->options.lines ? "shown" : "hidden");
}

static void replace_renderer(viewer *v, hi_isa isa, int32_t threads)
{
    hi_error error;
    hi_renderer *fresh =
        hi_renderer_create(&(hi_renderer_desc){.isa = isa, .threads = threads}, &error);
    if (fresh == NULL) {
        announce(v, error.message);
        return;
    }
    hi_renderer_destroy(v->renderer);
    v->renderer = fresh;
    notify(v, "%s on %d thread%s", hi_isa_name(isa), threads, threads == 1 ? "" : "s");
}

void set_isa(viewer *v, int32_t direction)
{
    int32_t available[OPTIONS_MAX_LIST] = {HI_ISA_SCALAR}, count = 1;
    for (hi_isa isa = HI_ISA_SCALAR + 1; hi_isa_name(isa) != NULL && count < OPTIONS_MAX_LIST;
         isa++) {
        if (hi_isa_available(isa))
            available[count++] = (int32_t)isa;
    }
    replace_renderer(
        v, (hi_isa)neighbour(available, count, (int32_t)hi_renderer_isa(v->renderer), direction),
        hi_renderer_threads(v->renderer));
}

void set_threads(viewer *v, int32_t direction)
{
    int32_t choices[OPTIONS_MAX_LIST], count = 0;
    const int32_t most = v->cores < HI_MAX_THREADS ? v->cores : HI_MAX_THREADS;
    for (int32_t threads = 1; threads < most; threads *= 2)
        choices[count++] = threads;
    choices[count++] = most;
    replace_renderer(v, hi_renderer_isa(v->renderer),
                     neighbour(choices, count, hi_renderer_threads(v->renderer), direction));
}

void set_scale(viewer *v, int32_t direction)
{
    static const scale_percent order[] = {75, 50, 25, SCALE_FULL, SCALE_AUTOMATIC};
    /* With no target, the last entry would only repeat the one before it. */
    const int32_t count = (int32_t)(sizeof order / sizeof *order) - (v->pace.target_fps == 0);
    v->chosen_scale = neighbour(order, count, v->chosen_scale, direction);
    if (v->chosen_scale == SCALE_AUTOMATIC)
        notify(v, "Render scale automatic, for %g fps", v->pace.target_fps);
    else
        notify(v, "Render scale %d%%", v->chosen_scale);
}

void set_limiter(viewer *v, int32_t direction)
{
    (void)direction;
    v->unlimited = !v->unlimited;
    notify(v, "Frame limiter %s", v->unlimited ? "off" : "on");
}

void set_hud(viewer *v, int32_t direction)
{
    v->options.hud = (hud_level)cycle((int32_t)frame_hud_level(v), direction, HUD_FULL + 1);
    v->options.given[FLAG_HUD] = true;
}

/* The menu's pages of settings and keys. */
#include "app/camera/look.h"
#include "app/window/pages.h"

static void add_heading(viewer *v, const char *title)
{
    menu_add(&v->menu, ROW_HEADING, "%s", title);
}

static menu_row *add_dial(viewer *v, const char *label, int32_t act)
{
    menu_row *row = row_does(menu_add(&v->menu, ROW_DIAL, "%s", label), ROW_ACTS, (size_t)act);
    row->keys = keys_for(act);
    return row;
}

static void add_word(viewer *v, const char *label, int32_t act, const char *word)
{
    menu_set_value(add_dial(v, label, act), "%s", word);
}

static void add_switch(viewer *v, const char *label, int32_t act, bool is_on)
{
    add_word(v, label, act, is_on ? "on" : "off");
}

static void add_picture(viewer *v, const hi_frame_desc *look)
{
    add_heading(v, "Picture");
    add_word(v, "Shading", ACTION_SHADE, options_shade_name(look->shade));
    add_word(v, "Texture filter", ACTION_FILTER, options_filter_name(look->filter));
    add_word(v, "Shadows", ACTION_SHADOWS, shadow_words[shadow_kind_of(look)]);
    add_word(v, "Anti-aliasing", ACTION_ANTIALIAS, smoothing_words[smoothing_of(look)]);
    for (extra id = 0; id < EXTRA_COUNT; id++)
        add_switch(v, extra_titles[id], ACTION_EXTRAS + (int32_t)id,
                   look_shows(&v->options, world_describe(v->set.world), id));
    add_switch(v, "A model's lines", ACTION_LINES, !look->hide_lines);
}

static void add_light(viewer *v)
{
    const sun_angles sun = light_sun_angles(v);
    add_heading(v, "Light");
    menu_set_value(add_dial(v, "Sun's bearing", ACTION_SUN_TURN), "%.0f degrees", sun.bearing);
    menu_set_value(add_dial(v, "Sun's height", ACTION_SUN_RISE), "%.0f degrees", sun.height);
    menu_set_value(add_dial(v, "Environment's turn", ACTION_ENVIRONMENT), "%.0f degrees",
                   light_environment_turn(v));
    menu_set_value(add_dial(v, "Exposure", ACTION_EXPOSURE), "%+.2f stops",
                   v->options.exposure_stops);
}

static void add_camera(viewer *v)
{
    const camera *cam = &v->take.camera;
    add_heading(v, "Camera");
    add_switch(v, "Orbit", ACTION_ORBIT, v->pilot.orbits);
    add_switch(v, "Walk", ACTION_WALK, v->pilot.walks);
    menu_set_value(add_dial(v, "Speed", ACTION_SPEED), "x %.3g", pilot_speed_factor(&v->pilot));
    add_word(v, "Projection", ACTION_PARALLEL, cam->parallel ? "parallel" : "perspective");
    add_word(v, "Preset view", ACTION_PRESET,
             v->preset < 0 ? "none" : hi_preset_name((hi_preset)v->preset));
    menu_set_value(add_dial(v, cam->parallel ? "Height of view" : "Field of view", AXIS_ZOOM),
                   "%.4g", camera_opening(cam));
    menu_set_value(add_dial(v, "Near plane", AXIS_NEAR), "%.4g", cam->near);
    menu_set_value(add_dial(v, "Far plane", AXIS_FAR), "%.4g", cam->far);
    add_word(v, "Time", ACTION_PAUSE, v->paused ? "paused" : "running");
    add_switch(v, "Inspector", ACTION_INSPECT, v->inspecting);
    add_word(v, "Its stage", ACTION_STAGE, inspector_stage_name((inspector_stage)v->options.stage));
}

static void add_window(viewer *v)
{
    static const char *const hud_words[] = {"off", "compact", "full"};
    add_heading(v, "Window and machine");
    add_word(v, "HUD", ACTION_HUD, hud_words[frame_hud_level(v)]);
    add_switch(v, "Full screen", ACTION_FULLSCREEN,
               v->screen != NULL && display_is_fullscreen(v->screen));
    if (v->chosen_scale == SCALE_AUTOMATIC)
        add_word(v, "Render scale", ACTION_SCALE, "automatic");
    else
        menu_set_value(add_dial(v, "Render scale", ACTION_SCALE), "%d%%", v->chosen_scale);
    add_switch(v, "Frame limiter", ACTION_LIMITER, !v->unlimited);
    add_word(v, "Instruction set", ACTION_ISA, hi_isa_name(hi_renderer_isa(v->renderer)));
    menu_set_value(add_dial(v, "Threads", ACTION_THREADS), "%d", hi_renderer_threads(v->renderer));
}

void fill_settings(viewer *v)
{
    const hi_frame_desc look = look_from_flags(&v->options, world_describe(v->set.world));
    add_picture(v, &look);
    add_light(v);
    add_camera(v);
    add_window(v);
}

/* A row does what its key does, so a mouse or a gamepad reaches all of them. */
void fill_keys(viewer *v)
{
    for (size_t i = 0; i < key_binding_count; i++) {
        const key_binding *binding = &key_bindings[i];
        const bool acts = binding->action > ACTION_NONE && binding->action != ACTION_HELP;
        const row_kind kind = binding->keys == NULL ? ROW_HEADING : acts ? ROW_BUTTON : ROW_TEXT;
        menu_row *row = menu_add(&v->menu, kind, "%s", binding->help);
        row->keys = binding->keys;
        if (acts && binding->action != ACTION_MENU)
            row_does(row, ROW_ACTS_AND_ENDS,
                     binding->action == ACTION_ESCAPE ? ACTION_QUIT : (size_t)binding->action);
        else if (acts)
            row->kind = ROW_TEXT;
    }
}

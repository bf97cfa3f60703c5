/* The `material` statement. */
#include "math/srgb.h"
#include "world/script/builder.h"

#include <math.h>

static const hi_color WHITE = {1, 1, 1};

map_choice material_read_maps(const builder *b, settings *from)
{
    static const char *const keys[ROLE_COUNT] = {
        "texture",           "glow-texture",     "normal-texture",   "bump-texture",
        "roughness-texture", "metallic-texture", "occlusion-texture"};
    map_choice choice = {.normal_strength = settings_number(from, "normal-strength", 1, 0.001, 100),
                         .bump_depth = settings_number(from, "bump-depth", 0.01, -10, 10),
                         .occlusion_strength =
                             settings_number(from, "occlusion-strength", 1, 0.001, 1)};
    for (map_role role = 0; role < ROLE_COUNT; role++) {
        const char *name = settings_word(from, keys[role]);
        choice.textures[role] =
            name ? builder_find(b, from, keys[role], DEFINES_TEXTURE, name) : NULL;
    }
    if (choice.textures[ROLE_NORMAL] != NULL && choice.textures[ROLE_BUMP] != NULL) {
        settings_fail(from, keys[ROLE_BUMP], "give either 'normal-texture' or 'bump-texture'");
    }
    return choice;
}

static hi_material_desc read_colors(settings *from, const map_choice *choice)
{
    static const char *const alphas[] = {"opaque", "cutout", "blend", NULL};
    const double opacity = settings_number(from, "opacity", 1, 0, 1);
    const definition *color = choice->textures[ROLE_COLOR], *glow = choice->textures[ROLE_GLOW];
    return (hi_material_desc){
        .color = settings_color(from, "color", WHITE, 1),
        .transparency = 1 - opacity,
        .texture = color != NULL ? color->texture : NULL,
        .alpha_mode = (hi_alpha_mode)settings_choice(
            from, "alpha", alphas, opacity < 1 ? HI_ALPHA_BLEND : HI_ALPHA_OPAQUE),
        .alpha_cutoff = settings_number(from, "cutoff", 0.5, 0.001, 1),
        .double_sided = settings_int(from, "sides", 1, 1, 2) == 2,
        .unlit = !settings_switch(from, "lit", true),
        .emissive = settings_color(from, "glow", glow != NULL ? WHITE : (hi_color){0}, 1),
        .emissive_texture = glow != NULL ? glow->texture : NULL,
        .casts_no_shadow = !settings_switch(from, "shadow", true)};
}

static hi_surface_desc read_surface(settings *from, const map_choice *choice)
{
    if (settings_find(from, "shininess") != NULL) {
        settings_fail(from, "shininess", "'shininess' belongs to version 1; give 'roughness'");
    }
    const hi_color tint = srgb_color_to_linear(settings_color(from, "specular-color", WHITE, 4));
    return (hi_surface_desc){
        .metallic =
            settings_number(from, "metallic", choice->textures[ROLE_METALLIC] ? 1 : 0, 0, 1),
        .roughness =
            settings_number(from, "roughness", choice->textures[ROLE_ROUGHNESS] ? 1 : 0.7, 0, 1),
        .emissive_strength = settings_length(from, "glow-strength", 1),
        .ior = settings_number(from, "ior", 1.5, 1, 10),
        .matte = 1 - settings_number(from, "specular", 1, 0, 1),
        /* The library takes black for white. */
        .specular_color = {fmax(tint.r, SETTINGS_TINY), tint.g, tint.b},
        .clearcoat = settings_number(from, "clearcoat", 0, 0, 1),
        .clearcoat_roughness = settings_number(from, "clearcoat-roughness", 0, 0, 1)};
}

/* A roughness r makes a highlight as wide as a Blinn-Phong exponent of 2 / r^4 - 2 does. */
static void imitate_for_phong(const hi_surface_desc *surface, hi_material_desc *desc)
{
    const double square = fmax(surface->roughness * surface->roughness, 0.01);
    desc->shininess = fmin(fmax(2 / (square * square) - 2, 1), 512);
    desc->specular =
        (1 - surface->roughness) * mix(0.5 * (1 - surface->matte), 1, surface->metallic);
}

void material_build(builder *b, definition *d, settings *from)
{
    d->choice = material_read_maps(b, from);
    hi_material_desc desc = read_colors(from, &d->choice);
    hi_surface_desc surface;
    if (b->version == 1) {
        desc.specular = settings_number(from, "specular", 0, 0, 1);
        desc.shininess = settings_number(from, "shininess", 32, 1, 512);
    } else {
        surface = read_surface(from, &d->choice);
        surface.maps = d->maps = settings_finish(from) ? maps_build(b, d, from) : NULL;
        desc.surface = &surface;
        imitate_for_phong(&surface, &desc);
    }
    hi_error cause;
    if (settings_finish(from)) {
        d->material = hi_scene_add_material(b->target->scene, &desc, &cause);
        if (d->material == NULL) {
            settings_fail_with(from, &cause);
        }
    }
}

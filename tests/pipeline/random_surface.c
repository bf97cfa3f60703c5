#include "pipeline/random_surface.h"

#define LARGEST_SIDE 90

static hi_map_desc choose_map(chooser *choices, hi_map_kind kind, hi_texture_desc usual)
{
    hi_map_desc map = {kind, .image = usual};
    map.image.rgba += (ptrdiff_t)4 * kind;
    map.strength = choose_real(choices, 0.1, 1.2);
    if (one_in(choices, 4)) {
        map.image.width = choose(choices, 1, LARGEST_SIDE);
        map.image.nearest = one_in(choices, 3);
    }
    if (one_in(choices, 6)) {
        map.uv_set = choose(choices, 0, 2);
        for (int32_t i = 0; i < 6; i++) {
            map.transform[i / 3][i % 3] = choose_real(choices, -2, 2);
        }
    }
    return map;
}

static const hi_maps *choose_maps(random_scene *result, chooser *choices)
{
    static uint8_t rgba[(LARGEST_SIDE + 1) * LARGEST_SIDE * 4];
    for (size_t i = 0; i < sizeof rgba; i++) {
        rgba[i] = (uint8_t)random_int(&choices->random, i % 4 == 2 ? 200 : 60, 255);
    }
    hi_texture_desc usual = {.rgba = rgba};
    usual.width = choose(choices, 1, LARGEST_SIDE);
    usual.height = choose(choices, 1, LARGEST_SIDE);
    usual.wrap_u = (hi_wrap)choose(choices, 0, 2);
    hi_map_desc maps[HI_MAP_SPECULAR_COLOR + 1];
    size_t count = 0;
    for (hi_map_kind kind = HI_MAP_COLOR; kind <= HI_MAP_SPECULAR_COLOR; kind++) {
        if (one_in(choices, kind <= HI_MAP_OCCLUSION ? 2 : 5)) {
            maps[count++] = choose_map(choices, kind, usual);
        }
    }
    return hi_scene_add_maps(result->scene, maps, count, &result->error);
}

hi_surface_desc choose_surface(random_scene *result, chooser *choices)
{
    hi_surface_desc surface = {.maps = one_in(choices, 4) ? NULL : choose_maps(result, choices)};
    surface.metallic = choose_real(choices, -1, 2);
    surface.roughness = choose_real(choices, 0, 1.2);
    surface.emissive_strength = one_in(choices, 3) ? choose_real(choices, 1, 200) : 0;
    if (one_in(choices, 4)) {
        surface.ior = choose_real(choices, 1, 3);
        surface.matte = choose_real(choices, 0, 1);
        surface.specular_color = choose_color(choices, 0, 2);
    }
    surface.clearcoat = choose_real(choices, -3, 1);
    surface.clearcoat_roughness = choose_real(choices, 0, 0.5);
    return surface;
}

/* Small and noisy, and the same for every scene. */
static const hi_environment *noisy_environment(void)
{
    static hi_environment *made;
    if (made == NULL) {
        float rgb[16 * 8 * 3];
        random_state random = {1};
        for (size_t i = 0; i < sizeof rgb / sizeof *rgb; i++) {
            rgb[i] = (float)random_real(&random, 0, i % 61 < 3 ? 20 : 0.5);
        }
        made = hi_environment_create(&(hi_environment_desc){rgb, 16, 8, .threads = 1}, NULL);
    }
    return made;
}

static void choose_effects(hi_frame_desc *frame, chooser *choices)
{
    frame->true_coverage = one_in(choices, 4);
    frame->filter = one_in(choices, 4) ? HI_FILTER_ANISOTROPIC : frame->filter;
    frame->reflections = one_in(choices, 3);
    frame->mirror_level = choose_real(choices, -1.5, 0);
    frame->bloom = choose_real(choices, -2, 1);
    frame->bloom = frame->bloom < 0 ? 0 : frame->bloom;
}

void choose_physical_light(random_scene *result, chooser *choices)
{
    for (size_t i = 0; i < 3; i++) {
        hi_light *light = &result->lights[i];
        light->kind = (hi_light_kind)choose(choices, 0, HI_LIGHT_DIRECTIONAL);
        light->color = choose_color(choices, 0, 1);
        light->intensity = choose_real(choices, 0, light->kind == HI_LIGHT_DIRECTIONAL ? 2 : 20);
        light->position = choose_vector(choices, -3, 3);
        light->direction = choose_vector(choices, -1, 1);
        light->range = choose_real(choices, -8, 8);
        light->inner_angle = choose_real(choices, 0, 40);
        light->outer_angle = choose_real(choices, 20, 90);
    }
    result->lighting.lights = result->lights;
    result->lighting.light_count = (size_t)choose(choices, 0, 3);
    result->lighting.environment = one_in(choices, 3) ? NULL : noisy_environment();
    result->lighting.environment_turn = choose_real(choices, 0, 360);
    hi_frame_desc *frame = &result->frame;
    frame->shade = one_in(choices, 8) ? frame->shade : HI_SHADE_PBR;
    frame->exposure = choose_real(choices, 0.2, 2);
    frame->tone = (hi_tone)choose(choices, 0, 1);
    frame->dither = one_in(choices, 2);
    frame->backdrop = one_in(choices, 3);
    frame->backdrop_blur = choose_real(choices, -1, 1);
    frame->shadows = one_in(choices, 12);
    choose_effects(frame, choices);
}

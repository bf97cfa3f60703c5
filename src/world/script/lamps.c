/* The lights that `light` statements add. */
#include "math/srgb.h"
#include "world/script/builder.h"

static void read_cone(settings *from, hi_light *light)
{
    double angles[2] = {0, 0};
    if (settings_numbers(from, "cone", angles, 2, 2) == 0) {
        return;
    }
    if (angles[0] < 0 || angles[0] > angles[1] || angles[1] <= 0 || angles[1] > 90) {
        settings_fail(from, "cone", "'cone' takes an inner and an outer angle, from 0 to 90");
    }
    light->kind = HI_LIGHT_SPOT;
    light->inner_angle = angles[0];
    light->outer_angle = angles[1];
}

static hi_light read_physical(settings *from, hi_color color)
{
    const bool is_distant = settings_find(from, "lux") != NULL;
    hi_light light = {
        .kind = is_distant ? HI_LIGHT_DIRECTIONAL : HI_LIGHT_POINT,
        .color = srgb_color_to_linear(color),
        .intensity = settings_number(from, is_distant ? "lux" : "candela", 0, 0, SETTINGS_HUGE)};
    if (!is_distant) {
        settings_require(from, "candela");
        light.range = settings_length(from, "range", 0);
        read_cone(from, &light);
    } else if (settings_find(from, "candela") != NULL) {
        settings_fail(from, "lux", "give either 'candela' or 'lux'");
    }
    if (light.kind != HI_LIGHT_POINT) {
        light.direction = settings_direction(from, "toward", (hi_vec3){0, -1, 0});
    }
    return light;
}

lamp lamp_read(settings *from)
{
    const hi_color color = settings_color(from, "color", (hi_color){1, 1, 1}, 4);
    const bool is_baked = settings_switch(from, "baked", false);
    if (is_baked && settings_find(from, "lux") != NULL) {
        settings_fail(from, "baked", "parallel light cannot be baked");
    }
    if (settings_find(from, "candela") != NULL || settings_find(from, "lux") != NULL ||
        settings_find(from, "cone") != NULL) {
        return (lamp){
            .is_physical = true, .is_baked = is_baked, .physical = read_physical(from, color)};
    }
    return (lamp){.is_baked = is_baked,
                  .simple = {.color = color, .range = settings_length(from, "range", 10)}};
}

void lamp_place(world *target, settings *from, const lamp *light, const hi_node *node)
{
    physical_light *physical = &target->info.physical;
    if (world_light_count(target) == HI_MAX_POINT_LIGHTS) {
        settings_fail(from, NULL, "a scene may have at most %d lights", HI_MAX_POINT_LIGHTS);
    } else if (light->is_physical) {
        physical->baked_lights |= (uint64_t)light->is_baked << physical->lighting.light_count;
        world_add_light(target, &light->physical, node);
    } else {
        physical->baked_points |= (uint64_t)light->is_baked << target->lighting.point_count;
        target->light_nodes[target->lighting.point_count] = node;
        target->lights[target->lighting.point_count++] = light->simple;
    }
}

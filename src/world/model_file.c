#include "world/model_file.h"

#include "world/exposure.h"
#include "world/light_meter.h"

static bool choose_camera(world *target, const model *source, hi_error *error)
{
    size_t index = 0;
    const char *wanted = target->choices.camera;
    if (wanted != NULL && !model_choose_camera(source, wanted, &index, error)) {
        return false;
    }
    if (index < source->camera_count) {
        const model_camera *camera = &source->cameras[index];
        target->info.camera =
            (world_camera){true,        camera->eye,          camera->at,   camera->up,
                           camera->fov, camera->ortho_height, camera->near, camera->far};
    }
    return true;
}

static bool choose_light(world *target, const model *source, hi_error *error)
{
    world_info *info = &target->info;
    info->look.shade = HI_SHADE_PBR;
    info->up = info->look.up = source->up;
    if (source->up.z > source->up.y) {
        info->look.sun_direction = (hi_vec3){0.4, -0.45, 0.8};
    }
    const double gain = exposure_for(source);
    target->lighting = exposure_light(gain);
    info->physical.metered_exposure = exposure_in_linear_light(gain);
    return light_meter_read(source, &info->physical, error);
}

bool model_file_load(world *target, const char *file, load_monitor *monitor, hi_error *error)
{
    model source;
    if (!model_read(file, monitor, &source, error)) {
        return false;
    }
    target->info.is_model_file = true;
    const model_placement placement = {.show_unstated_backs = true,
                                       .smooth_facets = target->choices.smooth_facets,
                                       .variant = target->choices.variant,
                                       .animation = target->choices.animation};
    const bool placed = model_check_placement(&source, &placement, error) &&
                        choose_camera(target, &source, error) &&
                        model_add_materials(&source, target->scene, &placement, monitor, error) &&
                        choose_light(target, &source, error) &&
                        world_add_model(target, &source, &placement, true, monitor, error);
    model_free(&source);
    return placed;
}

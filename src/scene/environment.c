#include "scene/environment.h"

#include "base/error.h"
#include "base/memory.h"
#include "scene/environment/irradiance.h"
#include "scene/environment/levels.h"

static bool has_picture(const hi_environment_desc *desc)
{
    return desc->rgb != NULL || desc->width != 0 || desc->height != 0;
}

static hi_status check_desc(const hi_environment_desc *desc, hi_error *error)
{
    if (has_picture(desc) && desc->sky != NULL) {
        return error_set(error, HI_ERROR_ARGUMENT,
                         "the environment has both a picture and a sky; give one of them");
    }
    const hi_status status = check_thread_count(desc->threads, error);
    return status == HI_OK && has_picture(desc) ? check_picture(desc, error) : status;
}

static bool draw_source(const hi_environment_desc *desc, thread_pool *pool, source_map *source)
{
    const int32_t generated_size = desc->sky != NULL ? SKY_MAP_SIZE : STUDIO_MAP_SIZE;
    source->size = has_picture(desc) ? picture_map_size(desc) : generated_size;
    source->texels =
        memory_allocate_zeroed((size_t)source->size * (size_t)source->size, sizeof(source_texel));
    if (source->texels == NULL) {
        return false;
    }
    if (has_picture(desc)) {
        return draw_picture(desc, pool, source);
    }
    if (desc->sky != NULL) {
        draw_sky(desc, pool, source);
    } else {
        draw_studio(pool, source);
    }
    return true;
}

static bool build(const hi_environment_desc *desc, hi_environment *environment)
{
    thread_pool *pool = thread_pool_create(thread_count_or_cores(desc->threads));
    source_map source = {0};
    light_tree tree = {0};
    const bool is_built = pool != NULL && draw_source(desc, pool, &source) &&
                          light_tree_build(&source, largest_blurred_size(&source), pool, &tree) &&
                          build_environment_maps(&source, &tree, pool, &environment->maps);
    thread_pool_destroy(pool);
    if (is_built) {
        fit_irradiance(&tree, environment->irradiance);
        environment->unit = tree.unit;
    }
    memory_release(tree.patches);
    memory_release(source.texels);
    return is_built;
}

hi_environment *hi_environment_create(const hi_environment_desc *desc, hi_error *error)
{
    const hi_environment_desc wanted = desc != NULL ? *desc : (hi_environment_desc){0};
    if (check_desc(&wanted, error) != HI_OK) {
        return NULL;
    }
    hi_environment *environment = memory_allocate_zeroed(1, sizeof *environment);
    if (environment == NULL || !build(&wanted, environment)) {
        hi_environment_destroy(environment);
        error_no_memory(error);
        return NULL;
    }
    return environment;
}

void hi_environment_destroy(hi_environment *environment)
{
    if (environment != NULL) {
        memory_release(environment->maps.texels);
        memory_release(environment);
    }
}

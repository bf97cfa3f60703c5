#include "scene/environment/source.h"

#include "scene/environment/octahedron.h"

typedef struct function_job {
    radiance_function *function;
    const void *context;
    const source_map *map;
} function_job;

static void draw_row(void *context, int32_t thread, size_t row)
{
    (void)thread;
    const function_job *job = context;
    const int32_t size = job->map->size;
    source_texel *texels = job->map->texels + row * (size_t)size;
    for (int32_t column = 0; column < size; column++) {
        const octahedral_texel at = octahedral_texel_at(size, column, (int32_t)row);
        const hi_color color = job->function(job->context, at.direction);
        texels[column] = (source_texel){
            {(float)(color.r * at.area), (float)(color.g * at.area), (float)(color.b * at.area)},
            (float)at.area};
    }
}

void draw_function(radiance_function *function, const void *context, thread_pool *pool,
                   const source_map *map)
{
    thread_pool_run(pool, draw_row, &(function_job){function, context, map}, (size_t)map->size);
}

#include "app/camera/director.h"
#include "app/commands.h"
#include "app/explain/explain.h"

int explain_run(const options *parsed)
{
    hi_error error;
    director set;
    if (!director_open(&set, parsed, parsed->scene_count > 0 ? parsed->scenes[0] : NULL, NULL,
                       &error))
        return report_failure(STATUS_FAILED, &error);
    /* With no scene, what flags leave open is fitted around the origin and the point. */
    if (set.world == NULL)
        set.bounds = hi_box_include(hi_box_include(set.bounds, parsed->point),
                                    hi_vec3_scale(parsed->point, -1));
    const hi_target target = {.width = parsed->sizes[0].width, .height = parsed->sizes[0].height};
    shot take;
    const bool has_volume = director_shoot(&set, director_still_time(&set), target, &take, &error);
    director_close(&set);
    if (!has_volume)
        return report_failure(STATUS_USAGE, &error);
    const hi_status status =
        explain_print(stdout, &take.view, target.width, target.height, parsed->point,
                      parsed->given[FLAG_JSON] ? EXPLAIN_JSON : EXPLAIN_TEXT, &error);
    if (status == HI_OK)
        return STATUS_OK;
    return report_failure(status == HI_ERROR_ARGUMENT ? STATUS_USAGE : STATUS_FAILED, &error);
}

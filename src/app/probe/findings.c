#include "app/probe/findings.h"

#include "math/direction.h"
#include "world/floor/ground.h"

#include <hither/light.h>

static bool looks_down(const probe_scene *scene, pixel_place pixel)
{
    const hi_frame_desc *frame = &scene->take->frame;
    const double x = (2.0 * pixel.x + 1) / frame->target.width - 1;
    const double y = 1 - (2.0 * pixel.y + 1) / frame->target.height;
    hi_vec3 points[2];
    for (int32_t i = 0; i < 2; i++) {
        const hi_vec4 at = hi_mat4_apply(scene->take->view.inverse, (hi_vec4){x, y, i / 2.0, 1});
        points[i] = hi_vec3_scale((hi_vec3){at.x, at.y, at.z}, 1 / at.w);
    }
    return hi_vec3_dot(hi_vec3_sub(points[1], points[0]),
                       direction_or(frame->up, (hi_vec3){0, 1, 0})) < 0;
}

static backdrop_kind backdrop_at(const probe_scene *scene, pixel_place pixel)
{
    const hi_frame_desc *frame = &scene->take->frame;
    const bool is_picture = frame->shade < HI_SHADE_WIRE || frame->shade == HI_SHADE_PBR;
    if (frame->backdrop && frame->shade == HI_SHADE_PBR && frame->lighting != NULL &&
        frame->lighting->environment != NULL)
        return BACKDROP_ENVIRONMENT;
    if (frame->sky == NULL || !is_picture)
        return BACKDROP_PLAIN;
    return frame->sky == &GROUND_BACKDROP && looks_down(scene, pixel) ? BACKDROP_GROUND
                                                                      : BACKDROP_SKY;
}

bool findings_gather(findings *found, const probe_scene *scene, pixel_place pixel, hi_error *error)
{
    const shot *take = scene->take;
    *found = (findings){.pixel = pixel,
                        .frame = take->frame,
                        .color = paint_row(&take->frame.target, pixel.y)[pixel.x]};
    if (scene->inspecting || take->in_panels) {
        found->obstacle = scene->inspecting ? OBSTACLE_INSPECTOR : OBSTACLE_PANELS;
        return true;
    }
    const hi_scene *drawn = world_scene(scene->set->world);
    const uint32_t first_prop = trace_next_node(drawn);
    const bool traced = director_dress(scene->set, take, &found->frame, error) &&
                        trace_pixel(scene->renderer, drawn, &found->frame, pixel.x, pixel.y,
                                    &found->trace, error) == HI_OK;
    stagehand_strike(scene->set->stagehand, &(hi_stats){0});
    found->is_prop = found->trace.subject != SUBJECT_NOTHING && found->trace.node >= first_prop;
    found->backdrop = backdrop_at(scene, pixel);
    return traced;
}

char findings_vertex_name(const traced_journey *journey, int32_t vertex)
{
    if (journey->vertices[vertex].corner != TRACE_NO_CORNER)
        return (char)('A' + journey->vertices[vertex].corner);
    int32_t earlier = 0;
    for (int32_t i = 0; i < vertex; i++)
        earlier += journey->vertices[i].corner == TRACE_NO_CORNER;
    return (char)('P' + earlier);
}

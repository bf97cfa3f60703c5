#include "renderer/prelude.h"

#include "renderer/lighting.h"

bool prelude_cast_shadows(prelude *self, pipeline *stages, frame_plan *plan,
                          const hi_frame_desc *desc, const screen *where, pass_report *report)
{
    if (!shadow_map_update(&self->shadows, stages, &plan->pass, sun_direction_of(desc), report)) {
        return false;
    }
    plan->rig.shadow = shadow_lookup_of(&self->shadows, where, &plan->space);
    if (!desc->sharp_shadows || plan->space.parallel) {
        return true;
    }
    if (!fine_shadow_map_update(&self->fine_shadows, &self->shadows, plan->space.origin, stages,
                                &plan->pass, report)) {
        return false;
    }
    const shadow_lookup fine = shadow_lookup_of(&self->fine_shadows, where, &plan->space);
    /* Where the view reaches very far, the coordinates cannot tell its texels apart. */
    plan->rig.fine_shadow = fine.coarseness < SHADOW_TEXEL_BITS ? fine : (shadow_lookup){0};
    return true;
}

bool prelude_draw_mirror(prelude *self, pipeline *stages, frame_plan *plan,
                         const hi_frame_desc *desc, const screen *where)
{
    mirror *own = &self->mirror;
    if (!mirror_plan(own, plan, desc, where)) {
        return true;
    }
    if (plan->wants_shadows) {
        own->plan.rig.shadow = shadow_lookup_of(&self->shadows, &own->where, &own->plan.space);
    }
    return mirror_draw(own, stages, plan);
}

void prelude_free(prelude *self)
{
    shadow_map_free(&self->shadows);
    shadow_map_free(&self->fine_shadows);
    mirror_free(&self->mirror);
}

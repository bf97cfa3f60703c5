#include "workloads/crowd.h"

#include "base/random.h"
#include "fatal.h"

/* In heights of the model. */
#define SPACING 0.7

crowd_figure crowd_figure_at(size_t number, hi_box bounds)
{
    const double step = SPACING * (bounds.max.y - bounds.min.y);
    const size_t column = number % CROWD_COLUMNS, row = number / CROWD_COLUMNS;
    random_state random = {number};
    crowd_figure figure = {.at = {step * (double)column, 0, step * (double)row}};
    figure.speed = random_real(&random, 0.8, 1.2);
    figure.phase = random_real(&random, 0, 1);
    return figure;
}

hi_box crowd_bounds(hi_box bounds)
{
    return (hi_box){bounds.min,
                    hi_vec3_add(bounds.max, crowd_figure_at(CROWD_SIZE - 1, bounds).at)};
}

world_cast crowd_place(hi_model *opened)
{
    const world_cast cast = {.members = must_allocate(CROWD_SIZE, sizeof(cast_member)),
                             .member_count = CROWD_SIZE};
    for (size_t i = 0; i < CROWD_SIZE; i++) {
        const crowd_figure figure = crowd_figure_at(i, hi_model_describe(opened).bounds);
        const hi_mat4 place = hi_mat4_translation(figure.at);
        hi_error error;
        hi_actor *actor = hi_model_place(opened, &(hi_actor_desc){.transform = &place}, &error);
        must(actor != NULL, &error);
        cast.members[i] = (cast_member){actor, opened, figure.speed, figure.phase};
    }
    return cast;
}

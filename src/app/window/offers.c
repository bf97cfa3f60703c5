/* Choosing among a model's cameras, animations and material variants. */
#include "app/cli/rules.h"
#include "app/window/viewer.h"

#include <stdlib.h>
#include <string.h>

/* As its flag would name it. */
static const char *choice_of(viewer *v, offer_kind kind, size_t index)
{
    (void)snprintf(v->chosen[kind], sizeof v->chosen[kind], "%zu", index);
    return index != SIZE_MAX ? v->chosen[kind] : NULL;
}

static void play(viewer *v, const char *animation)
{
    hi_error error;
    v->options.choices.animation = animation;
    if (!world_play(v->set.world, animation, &error)) {
        announce(v, error.message);
        return;
    }
    if (!steering_has_tour(v))
        v->time = 0;
    director_measure(&v->set);
    char text[HUD_ANIMATION_SIZE];
    const world_animation now = world_describe_animation(v->set.world);
    notify(v, "Animation: %s", hud_name_animation(&now.playing, text));
}

static void look_through(viewer *v, size_t index)
{
    options_forget_view(&v->options);
    v->options.choices.camera = choice_of(v, OFFER_CAMERA, index);
    world_use_camera(v->set.world, index);
    camera_path_free(&v->set.flag_path);
    v->steered = false;
    if (steering_shoot(v, v->take.frame.target, NULL))
        steering_start(v);
}

void offers_take(viewer *v, offer_kind kind, size_t index)
{
    if (kind == OFFER_CAMERA) {
        look_through(v, index);
    } else if (kind == OFFER_ANIMATION) {
        play(v, index != SIZE_MAX ? choice_of(v, kind, index) : "none");
    } else {
        v->options.choices.variant = choice_of(v, kind, index);
        scenes_reload(v);
    }
}

static size_t camera_named(const world *loaded, const char *wanted)
{
    for (size_t i = 0; wanted != NULL && world_offer(loaded, OFFER_CAMERA, i) != NULL; i++) {
        if (strcmp(world_offer(loaded, OFFER_CAMERA, i), wanted) == 0)
            return i;
    }
    return wanted != NULL ? strtoul(wanted, NULL, 10) : 0;
}

size_t offers_taken(const viewer *v, offer_kind kind)
{
    if (kind == OFFER_VARIANT)
        return world_variant(v->set.world);
    if (kind == OFFER_CAMERA)
        return v->steered ? SIZE_MAX : camera_named(v->set.world, v->options.choices.camera);
    const world_animation now = world_describe_animation(v->set.world);
    /* Where several play together, no one row stands for them. */
    return now.playing.count == 0   ? SIZE_MAX
           : now.playing.count == 1 ? now.playing.first
                                    : now.choices;
}

/* The ring is each animation, then none, then whatever plays by default. */
void offers_step_animation(viewer *v, int32_t direction)
{
    const world_animation now = world_describe_animation(v->set.world);
    const hi_animation_info *playing = &now.playing;
    size_t next = playing->count == 0 ? now.choices - 1 : playing->first + (size_t)direction;
    if (playing->count > 1 && direction > 0)
        next = 0;
    if (now.choices == 0)
        notify(v, "No model here has an animation");
    else if (playing->count == 0 && direction > 0)
        play(v, NULL);
    else
        offers_take(v, OFFER_ANIMATION, next < now.choices ? next : SIZE_MAX);
}

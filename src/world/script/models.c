/* What the `model` and `place` statements, and the choices made from outside the file, ask of a
 * model. */
#include "base/error.h"
#include "io/model/choice.h"
#include "world/script/builder.h"

#include <stdlib.h>

#define FASTEST 1000

static const char *read_pick(settings *from, const char *key, const char *fallback)
{
    const field *names = settings_find(from, key);
    if (names == NULL) {
        return fallback;
    }
    return names->count > 0 ? settings_pick(from, names) : "";
}

/* The variant chosen from outside comes first, where the model has it. */
static hi_model *open_variant(const builder *b, hi_model_desc desc, hi_error *error)
{
    hi_model_desc chosen = desc;
    chosen.variant = b->target->choices.variant;
    chosen.variant_is_optional = true;
    if (chosen.variant != NULL) {
        hi_model *opened = cast_open(b->target, chosen, b->source->monitor, error);
        if (opened == NULL || desc.variant == NULL || hi_model_describe(opened).shows_variant) {
            return opened;
        }
        cast_drop_model(b->target);
    }
    return cast_open(b->target, desc, b->source->monitor, error);
}

void models_open(builder *b, definition *d, settings *from)
{
    hi_model_desc desc = {.variant = settings_word(from, "variant"),
                          .smooths_facets = b->version == 1 || b->target->choices.smooth_facets};
    char *file = builder_find_file(b, from);
    desc.path = file;
    hi_error cause;
    d->model = file != NULL ? open_variant(b, desc, &cause) : NULL;
    if (file != NULL && d->model == NULL) {
        settings_fail_with(from, &cause);
    }
    free(file);
}

model_role models_read_role(const builder *b, settings *from, const definition *d)
{
    const bool is_first_version = b->version == 1;
    model_role role = {.desc.animation =
                           read_pick(from, "animation", is_first_version ? "all" : NULL),
                       .timing.speed = settings_number(from, "speed", 1, -FASTEST, FASTEST),
                       .timing.phase = is_first_version ? 0 : settings_real(from, "phase", 0),
                       .shines = settings_switch(from, "lights", !is_first_version)};
    const char *chosen = b->target->choices.animation;
    if (chosen != NULL && model_check_animation(&d->model->source, chosen, NULL)) {
        role.desc.animation = chosen;
    }
    return role;
}

static bool offers(const model *source, const char *variant, const char *animation)
{
    int32_t index = 0;
    return model_choose_variant(source, variant, &index, NULL) &&
           model_check_animation(source, animation, NULL);
}

static bool any_offers(const builder *b, const char *variant, const char *animation)
{
    const world_cast *cast = &b->target->cast;
    bool offered = offers(&(model){0}, variant, animation);
    for (size_t i = 0; !offered && i < cast->model_count; i++) {
        offered = offers(&cast->models[i]->source, variant, animation);
    }
    return offered;
}

static bool refuse_choice(const builder *b, const char *noun, const char *wanted)
{
    error_set(b->error, HI_ERROR_ARGUMENT, "%s: there is no %s '%.60s' in this scene",
              b->source->name, noun, wanted);
    return false;
}

bool models_check_choices(const builder *b)
{
    const world_choices *choices = &b->target->choices;
    if (choices->camera != NULL) {
        return refuse_choice(b, "model camera", choices->camera);
    }
    return (any_offers(b, choices->variant, NULL) ||
            refuse_choice(b, "variant", choices->variant)) &&
           (any_offers(b, NULL, choices->animation) ||
            refuse_choice(b, "animation", choices->animation));
}

/* What a `place` statement, and the choices made from outside the file, ask of a model. */
#include "base/error.h"
#include "world/script/builder.h"

static const char *read_pick(settings *from, const char *key, const char *fallback)
{
    const field *names = settings_find(from, key);
    if (names == NULL) {
        return fallback;
    }
    return names->count > 0 ? settings_pick(from, names) : "";
}

static bool offers(const model *source, model_placement placement)
{
    hi_error unused;
    return model_check_placement(source, &placement, &unused);
}

model_role models_read_role(const builder *b, settings *from, const definition *d)
{
    const model *source = &d->model;
    const bool is_first_version = b->version == 1;
    model_role role = {
        .placement = {.show_unstated_backs = true,
                      .smooth_facets = is_first_version || b->target->choices.smooth_facets,
                      .variant = d->variant,
                      .animation = read_pick(from, "animation", is_first_version ? "all" : NULL)},
        .shines = settings_switch(from, "lights", !is_first_version)};
    const world_choices *choices = &b->target->choices;
    if (choices->variant != NULL &&
        offers(source, (model_placement){.variant = choices->variant})) {
        role.placement.variant = choices->variant;
    }
    if (choices->animation != NULL &&
        offers(source, (model_placement){.animation = choices->animation})) {
        role.placement.animation = choices->animation;
    }
    return role;
}

static bool any_offers(const builder *b, model_placement placement)
{
    bool offered = offers(&(model){0}, placement);
    for (size_t i = 0; !offered && i < b->definition_count; i++) {
        offered =
            b->definitions[i].kind == DEFINES_MODEL && offers(&b->definitions[i].model, placement);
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
    return (any_offers(b, (model_placement){.variant = choices->variant}) ||
            refuse_choice(b, "variant", choices->variant)) &&
           (any_offers(b, (model_placement){.animation = choices->animation}) ||
            refuse_choice(b, "animation", choices->animation));
}

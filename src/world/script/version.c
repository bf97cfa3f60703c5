/* The versions of the format, and the words that each adds. */
#include "base/error.h"
#include "world/script/builder.h"

#include <string.h>

static const struct addition {
    const char *keyword;
    const char *keys[16];
} version_2[] = {
    {"sun", {"lux"}},
    {"picture",
     {"exposure", "tone", "dither", "bounce", "reflections", "bloom", "ground", "grid",
      "sharp-shadows", "bloom-strength", "mirror-level"}},
    {"light", {"candela", "lux", "cone", "toward", "baked"}},
    {"shape", {"wave", "period"}},
    {"model", {"variant"}},
    {"place", {"animation", "speed", "lights"}},
    {"material",
     {"metallic", "roughness", "ior", "specular-color", "clearcoat", "clearcoat-roughness",
      "glow-strength", "normal-texture", "normal-strength", "bump-texture", "bump-depth",
      "roughness-texture", "metallic-texture", "occlusion-texture", "occlusion-strength"}},
};

bool version_read(builder *b, const statement *first)
{
    if (first == NULL || strcmp(first->fields->key, "hither-scene") != 0) {
        error_set(b->error, HI_ERROR_ARGUMENT, "%s:%d: a scene file begins with 'hither-scene 2'",
                  b->source->name, first != NULL ? first->fields->line : 1);
        return false;
    }
    settings from = settings_open(b->source->name, first, 0, b->error);
    if (!builder_check_form(&from, 1, false, " 2")) {
        return false;
    }
    const char *number = first->fields->items[0];
    if (strcmp(number, "1") != 0 && strcmp(number, "2") != 0) {
        settings_fail(&from, NULL, "this Hither reads scene files of version 1 and 2, not %.60s",
                      number);
    }
    b->version = number[0] - '0';
    b->target->info.frames_plainly = b->version == 1;
    b->target->info.look.shade = b->version == 1 ? HI_SHADE_PHONG : HI_SHADE_PBR;
    return settings_finish(&from);
}

static void refuse_word(settings *from, const char *key, const char *word)
{
    settings_fail(from, key, "'%s' needs 'hither-scene 2' at the top of the file", word);
}

static void refuse_keys(settings *from, const char *const *keys)
{
    for (; *keys != NULL; keys++) {
        if (settings_find(from, *keys) != NULL) {
            refuse_word(from, *keys, *keys);
        }
    }
}

static bool asks_for_pbr(settings *from)
{
    const field *shade = settings_find(from, "shade");
    return shade != NULL && shade->count == 1 && text_is(text_of(shade->items[0]), "pbr");
}

bool version_allows(const builder *b, settings *from)
{
    const char *keyword = from->source->fields->key;
    if (b->version > 1) {
        return !from->failed;
    }
    if (strcmp(keyword, "environment") == 0 || strcmp(keyword, "bounce") == 0) {
        refuse_word(from, NULL, keyword);
    }
    if (strcmp(keyword, "picture") == 0 && asks_for_pbr(from)) {
        refuse_word(from, "shade", "shade=pbr");
    }
    for (size_t i = 0; i < sizeof version_2 / sizeof *version_2; i++) {
        if (strcmp(keyword, version_2[i].keyword) == 0) {
            refuse_keys(from, version_2[i].keys);
        }
    }
    return !from->failed;
}

/* Rewrites the morph controllers of a Collada document as nodes. */
#include "io/model/assimp/collada_morphs.h"

#include "io/model/array.h"
#include "io/model/assimp/collada_tags.h"
#include "io/text/number.h"

#include <float.h>
#include <math.h>
#include <stdio.h>

typedef struct morph {
    text_span whole, id; /* Of its controller. */
    text_span base, targets, weights, weights_id, array_id;
    bool is_relative;
} morph;

typedef struct rewrite {
    morph *morphs;
    size_t morph_count;
    char *text;
    size_t size;
    bool failed;
} rewrite;

static bool same(text_span a, text_span b)
{
    return text_length(a) > 0 && text_length(a) == text_length(b) &&
           memcmp(a.begin, b.begin, text_length(a)) == 0;
}

/* Reads to the end of the controller that `opening` begins. `base` stays empty for a skin. */
static morph read_controller(text_span opening, text_span *rest)
{
    morph found = {.id = collada_attribute(opening, "id")};
    text_span source = {0};
    for (text_span tag; collada_next_tag(rest, &tag) && !collada_tag_is(tag, "/controller");) {
        if (collada_tag_is(tag, "morph")) {
            found.base = collada_attribute(tag, "source");
            found.is_relative = text_is(collada_attribute(tag, "method"), "relative");
        } else if (collada_tag_is(tag, "source")) {
            source = collada_attribute(tag, "id");
        } else if (collada_tag_is(tag, "IDREF_array") || collada_tag_is(tag, "Name_array")) {
            found.targets = text_before(*rest, "<");
        } else if (collada_tag_is(tag, "float_array")) {
            found.weights = text_before(*rest, "<");
            found.weights_id = source;
            found.array_id = collada_attribute(tag, "id");
        }
    }
    found.whole = (text_span){opening.begin, rest->begin};
    return found;
}

static void put(rewrite *job, text_span text)
{
    for (const char *at = text.begin; !job->failed && at != text.end; at++) {
        job->failed = !ARRAY_APPEND(job->text, job->size, *at);
    }
}

static void put_carrier_name(rewrite *job, size_t owner, int64_t target)
{
    char name[64];
    (void)snprintf(name, sizeof name, MORPH_CARRIER "%zu-%lld-", owner, (long long)target);
    put(job, text_of(name));
}

static void put_carriers(rewrite *job, size_t index)
{
    const morph *owner = &job->morphs[index];
    text_span targets = owner->targets, weights = owner->weights, target, weight;
    for (int64_t number = 0; text_next_word(&targets, &target); number++) {
        double value = 0;
        const bool has_weight = text_next_word(&weights, &weight) && number_parse(weight, &value) &&
                                fabs(value) < FLT_MAX;
        put(job, text_of("<node id=\""));
        put_carrier_name(job, index, number);
        put(job, text_of("\"><translate sid=\"weight\">"));
        put(job, has_weight ? weight : text_of("0"));
        put(job, text_of(owner->is_relative ? " 1 0" : " 0 0"));
        put(job, text_of("</translate><instance_geometry url=\"#"));
        put(job, target);
        put(job, text_of("\"/><node id=\"" MORPH_CARRIER));
        put(job, owner->base);
        put(job, text_of("\"/></node>"));
    }
}

/* What refers to a morph controller gets the mesh beneath it. */
static void put_reference(rewrite *job, text_span tag, text_span reference)
{
    for (size_t i = 0; i < job->morph_count; i++) {
        if (same(reference, job->morphs[i].id)) {
            put(job, (text_span){tag.begin, reference.begin});
            put(job, job->morphs[i].base);
            tag.begin = reference.end;
            break;
        }
    }
    put(job, tag);
}

/* A channel names a weight as "weights(2)" or "controller/weights(2)". */
static void put_channel(rewrite *job, text_span tag)
{
    const text_span target = collada_attribute(tag, "target");
    const text_span id = text_before(text_before(target, "("), "/");
    int64_t number = 0;
    const bool is_item = number_parse_integer(text_before(text_after(target, "("), ")"), &number);
    for (size_t i = 0; is_item && i < job->morph_count; i++) {
        const morph *owner = &job->morphs[i];
        if (same(id, owner->weights_id) || same(id, owner->array_id) || same(id, owner->id)) {
            put(job, (text_span){tag.begin, target.begin});
            put_carrier_name(job, i, number);
            put(job, text_of("/weight.X"));
            tag.begin = target.end;
            break;
        }
    }
    put(job, tag);
}

static void put_tag(rewrite *job, text_span tag)
{
    for (size_t i = 0; collada_tag_is(tag, "/visual_scene") && i < job->morph_count; i++) {
        put_carriers(job, i);
    }
    if (collada_tag_is(tag, "skin")) {
        put_reference(job, tag, collada_attribute(tag, "source"));
    } else if (collada_tag_is(tag, "instance_controller")) {
        put_reference(job, tag, collada_attribute(tag, "url"));
    } else if (collada_tag_is(tag, "channel")) {
        put_channel(job, tag);
    } else {
        put(job, tag);
    }
}

static void put_stretch(rewrite *job, text_span rest)
{
    const char *done = rest.begin;
    for (text_span tag; collada_next_tag(&rest, &tag); done = tag.end) {
        put(job, (text_span){done, tag.begin});
        put_tag(job, tag);
    }
}

char *collada_hide_morphs(text_span document, size_t *size)
{
    rewrite job = {0};
    for (text_span rest = document, tag; !job.failed && collada_next_tag(&rest, &tag);) {
        const morph found =
            collada_tag_is(tag, "controller") ? read_controller(tag, &rest) : (morph){0};
        job.failed =
            found.base.begin != found.base.end && !ARRAY_APPEND(job.morphs, job.morph_count, found);
    }
    for (size_t i = 0; job.morph_count > 0 && i <= job.morph_count; i++) {
        put_stretch(&job,
                    (text_span){i > 0 ? job.morphs[i - 1].whole.end : document.begin,
                                i < job.morph_count ? job.morphs[i].whole.begin : document.end});
    }
    free(job.morphs);
    if (job.failed) {
        free(job.text);
        return NULL;
    }
    *size = job.size;
    return job.text;
}

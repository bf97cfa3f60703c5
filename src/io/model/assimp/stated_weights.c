/* assimp has accepted the file by now, so a search for the few words that matter will do. */
#include "io/model/assimp/stated_weights.h"

#include "io/file/binary.h"
#include "io/model/array.h"
#include "io/text/number.h"

#include <math.h>

/* Where the marker first begins, or else the end. */
static const char *find(text_span span, const char *marker, size_t length)
{
    for (const char *at = span.begin; (size_t)(span.end - at) >= length; at++) {
        if (*at == *marker && memcmp(at, marker, length) == 0) {
            return at;
        }
    }
    return span.end;
}

static text_span before(text_span span, const char *marker)
{
    return (text_span){span.begin, find(span, marker, strlen(marker))};
}

static text_span after(text_span span, const char *marker)
{
    const char *at = before(span, marker).end;
    return (text_span){at < span.end ? at + strlen(marker) : at, span.end};
}

static bool add(stated_weights *list, text_span name, double weight)
{
    return weight == 0 || !isfinite(weight) ||
           ARRAY_APPEND(list->items, list->count, (stated_weight){name, weight});
}

static double take_number(text_span *rest)
{
    text_span word;
    double value = 0;
    return text_next_word(rest, &word) && number_parse(word, &value) ? value : 0;
}

/* Deformer: 7, "SubDeformer::smile", "BlendShapeChannel" { ... DeformPercent: 50 */
static bool read_fbx_text(text_span file, stated_weights *list)
{
    static const char start[] = "\"SubDeformer::";
    bool ok = true;
    for (text_span rest = after(file, start); ok && text_length(rest) > 0;
         rest = after(rest, start)) {
        text_span value = after(before(rest, start), "DeformPercent:");
        ok = add(list, before(rest, "\""), take_number(&value) / 100);
    }
    return ok;
}

/* A name's length stands before it, and has a zero byte last. */
static text_span name_ending_at(text_span file, const char *end)
{
    const char *begin = end;
    while (begin > file.begin && begin[-1] != '\0') {
        begin--;
    }
    return (text_span){begin, end};
}

/* The same record, with the name first, and a D before the eight bytes of the number. */
static bool read_fbx_binary(text_span file, stated_weights *list)
{
    static const char suffix[] = "\0\1SubDeformer";
    bool ok = true;
    for (const char *at = find(file, suffix, sizeof suffix - 1); ok && at < file.end;) {
        const char *next = find((text_span){at + 1, file.end}, suffix, sizeof suffix - 1);
        const text_span value = after((text_span){at, next}, "DeformPercentD");
        ok = text_length(value) < sizeof(double) ||
             add(list, name_ending_at(file, at),
                 binary_double((const uint8_t *)value.begin, false) / 100);
        at = next;
    }
    return ok;
}

bool stated_weights_of_fbx(text_span file, stated_weights *list)
{
    return binary_starts_with((const uint8_t *)file.begin, text_length(file), "Kaydara FBX Binary")
               ? read_fbx_binary(file, list)
               : read_fbx_text(file, list);
}

static text_span content_of(text_span parent, const char *opening)
{
    return before(after(after(parent, opening), ">"), "<");
}

bool stated_weights_of_collada(text_span file, stated_weights *list)
{
    bool ok = true;
    for (text_span rest = after(file, "<morph"); ok && text_length(rest) > 0;) {
        const text_span morph = before(rest, "</morph>");
        text_span names = content_of(morph, "<IDREF_array");
        names = text_length(names) > 0 ? names : content_of(morph, "<Name_array");
        text_span values = content_of(morph, "<float_array");
        for (text_span name; ok && text_next_word(&names, &name);) {
            ok = add(list, name, take_number(&values));
        }
        rest = after((text_span){morph.end, rest.end}, "<morph");
    }
    return ok;
}

/* Maya calls the channel of the shape "smile" "blendShape1.smile". */
double stated_weights_find(const stated_weights *list, const char *target)
{
    const size_t length = strlen(target);
    for (size_t i = 0; i < list->count; i++) {
        const text_span name = list->items[i].name;
        if (text_length(name) >= length && memcmp(name.end - length, target, length) == 0 &&
            (text_length(name) == length || *(name.end - length - 1) == '.')) {
            return list->items[i].weight;
        }
    }
    return 0;
}

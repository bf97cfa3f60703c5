/* assimp has accepted the file by now, so a search for the few words that matter will do. */
#include "io/model/assimp/stated_weights.h"

#include "io/file/binary.h"
#include "io/model/array.h"
#include "io/text/number.h"

#include <math.h>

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
    for (text_span rest = text_after(file, start); ok && text_length(rest) > 0;
         rest = text_after(rest, start)) {
        text_span value = text_after(text_before(rest, start), "DeformPercent:");
        ok = add(list, text_before(rest, "\""), take_number(&value) / 100);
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
    static const char mark[] = "\1SubDeformer";
    bool ok = true;
    for (text_span rest = text_after(file, mark); ok && text_length(rest) > 0;
         rest = text_after(rest, mark)) {
        const text_span value = text_after(text_before(rest, mark), "DeformPercentD");
        /* A zero byte parts the name from the mark. */
        ok = text_length(value) < sizeof(double) ||
             add(list, name_ending_at(file, rest.begin - strlen(mark) - 1),
                 binary_double((const uint8_t *)value.begin, false) / 100);
    }
    return ok;
}

bool stated_weights_of_fbx(text_span file, stated_weights *list)
{
    return binary_starts_with((const uint8_t *)file.begin, text_length(file), "Kaydara FBX Binary")
               ? read_fbx_binary(file, list)
               : read_fbx_text(file, list);
}

/* assimp may name a target after its shape, "smile", whose channel is "blendShape1.smile". */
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

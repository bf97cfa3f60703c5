#include "io/model/assimp/collada_tags.h"

#include <ctype.h>
#include <string.h>

bool collada_next_tag(text_span *rest, text_span *tag)
{
    const text_span from = {text_before(*rest, "<").end, rest->end};
    const bool is_comment = text_length(from) > 3 && memcmp(from.begin, "<!--", 4) == 0;
    rest->begin = text_after(from, is_comment ? "-->" : ">").begin;
    *tag = (text_span){from.begin, rest->begin};
    return text_length(*tag) > 0;
}

bool collada_tag_is(text_span tag, const char *name)
{
    const size_t length = strlen(name);
    return text_length(tag) > length + 1 && memcmp(tag.begin + 1, name, length) == 0 &&
           (tag.begin[length + 1] == '>' || isspace((unsigned char)tag.begin[length + 1]));
}

text_span collada_attribute(text_span tag, const char *name)
{
    text_span rest = tag, word;
    (void)text_next_word(&rest, &word);
    while (text_length(rest) > 0) {
        const text_span key = text_trim(text_before(rest, "="));
        rest = text_trim(text_after(rest, "="));
        const char *quote = text_length(rest) > 0 && *rest.begin == '\'' ? "'" : "\"";
        rest = text_after(rest, quote);
        const text_span value = text_before(rest, quote);
        if (text_is(key, name)) {
            return text_length(value) > 0 && *value.begin == '#' ? text_after(value, "#") : value;
        }
        rest = text_after(rest, quote);
    }
    return rest;
}

/* Looks values up in a record. */
#include "io/model/dxf/records.h"

const dxf_tag *dxf_find(const dxf_record *record, int32_t code)
{
    for (size_t i = 0; i < record->tag_count; i++) {
        if (record->tags[i].code == code) {
            return &record->tags[i];
        }
    }
    return NULL;
}

text_span dxf_text(const dxf_record *record, int32_t code)
{
    const dxf_tag *tag = dxf_find(record, code);
    return tag != NULL ? tag->text : text_of("");
}

double dxf_number(const dxf_record *record, int32_t code, double fallback)
{
    const dxf_tag *tag = dxf_find(record, code);
    return tag != NULL ? tag->number : fallback;
}

int32_t dxf_integer(const dxf_record *record, int32_t code, int32_t fallback)
{
    const double value = dxf_number(record, code, fallback);
    /* Some writers print 32 bits as unsigned. */
    return (int32_t)(int64_t)reader_clamp(value, -INT32_MAX, UINT32_MAX);
}

hi_vec3 dxf_point(const dxf_record *record, int32_t code)
{
    return (hi_vec3){dxf_number(record, code, 0), dxf_number(record, code + 10, 0),
                     dxf_number(record, code + 20, dxf_number(record, DXF_ELEVATION, 0))};
}

bool dxf_next_item(dxf_record *rest, int32_t code, dxf_record *item)
{
    const dxf_tag *first = dxf_find(rest, code);
    if (first == NULL) {
        return false;
    }
    const dxf_tag *end = rest->tags + rest->tag_count;
    const dxf_tag *next = first + 1;
    while (next < end && next->code != code) {
        next++;
    }
    *item = (dxf_record){.tags = first, .tag_count = (size_t)(next - first)};
    rest->tags = next;
    rest->tag_count = (size_t)(end - next);
    return true;
}

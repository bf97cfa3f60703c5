/* Counts by name what is not drawn. */
#include "io/model/dxf/drawing.h"

#include <stdio.h>
#include <string.h>

enum { LONGEST_NAME = 24 };

void dxf_omit(dxf_drawing *drawing, text_span name)
{
    name.end = text_length(name) > LONGEST_NAME ? name.begin + LONGEST_NAME : name.end;
    for (size_t i = 0; i < DXF_NAMED_OMISSIONS; i++) {
        dxf_omission *known = &drawing->omissions[i];
        if (known->count == 0 || (text_length(known->name) == text_length(name) &&
                                  memcmp(known->name.begin, name.begin, text_length(name)) == 0)) {
            *known = (dxf_omission){name, known->count + 1};
            return;
        }
    }
    drawing->other_omissions++;
}

bool dxf_list_omissions(const dxf_drawing *drawing, char *list, size_t size)
{
    list[0] = '\0';
    for (size_t i = 0; i < DXF_NAMED_OMISSIONS && drawing->omissions[i].count > 0; i++) {
        const size_t used = strlen(list);
        (void)snprintf(list + used, size - used, "%s%zu %.*s", i > 0 ? ", " : "",
                       drawing->omissions[i].count, TEXT_QUOTE(drawing->omissions[i].name));
    }
    if (drawing->other_omissions > 0) {
        const size_t used = strlen(list);
        (void)snprintf(list + used, size - used, " and %zu more", drawing->other_omissions);
    }
    return list[0] != '\0';
}

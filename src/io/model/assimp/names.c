#include "io/model/assimp/names.h"

#include <stdlib.h>
#include <string.h>

static int compare(const void *first, const void *second)
{
    const named_node *a = first, *b = second;
    const int order = strcmp(a->name, b->name);
    return order != 0 ? order : a->index - b->index;
}

bool node_names_sort(const struct aiNode *const *sources, size_t count, node_names *names)
{
    *names = (node_names){calloc(count + 1, sizeof(named_node)), count};
    if (names->nodes == NULL) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        names->nodes[i] = (named_node){sources[i]->mName.data, (int32_t)i};
    }
    qsort(names->nodes, count, sizeof *names->nodes, compare);
    return true;
}

static size_t count_before(const node_names *names, named_node wanted)
{
    size_t low = 0;
    for (size_t end = names->count; low < end;) {
        const size_t middle = (low + end) / 2;
        if (compare(&names->nodes[middle], &wanted) < 0) {
            low = middle + 1;
        } else {
            end = middle;
        }
    }
    return low;
}

node_names node_names_find(const node_names *names, const char *name)
{
    const size_t first = count_before(names, (named_node){name, 0});
    return (node_names){names->nodes + first,
                        count_before(names, (named_node){name, INT32_MAX}) - first};
}

#include "app/files/watch.h"

static file_facts facts_of(const char *file)
{
    file_facts facts;
    return file_examine(file, &facts) ? facts : (file_facts){0};
}

static bool are_same(const file_facts *a, const file_facts *b)
{
    return a->size == b->size && a->modified == b->modified && a->serial == b->serial;
}

file_watch watch_begin(const char *file)
{
    const file_facts facts = facts_of(file);
    return (file_watch){facts, facts};
}

bool watch_look(file_watch *watch, const char *file)
{
    const file_facts now = facts_of(file);
    const bool is_settled = now.regular && now.size > 0 && are_same(&now, &watch->seen);
    watch->seen = now;
    if (!is_settled || are_same(&now, &watch->known))
        return false;
    watch->known = now;
    return true;
}

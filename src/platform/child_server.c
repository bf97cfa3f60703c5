#include "platform/child_server.h"

#include "platform/confinement.h"

#include <stdlib.h>

static bool read_part(FILE *from_parent, size_t size, child_part *part)
{
    char *bytes = calloc(size + 1, 1);
    *part = (child_part){bytes, size};
    return bytes != NULL && fread(bytes, 1, size, from_parent) == size;
}

FILE *child_begin_reply(const child_request *request)
{
    confinement_hush();
    (void)fputc(CHILD_REPLY_FOLLOWS, request->to_parent);
    return request->to_parent;
}

static bool answer(child_work *work, const child_order *order, const child_request *request)
{
    hi_error error = {0};
    confinement_limit(order->memory_bytes, order->cpu_seconds, CHILD_TIME_IS_UP);
    const bool has_replied = work(request, &error);
    confinement_lift();
    if (!has_replied) {
        (void)fputc(CHILD_ERROR_FOLLOWS, request->to_parent);
        (void)fwrite(&error, sizeof error, 1, request->to_parent);
    }
    return fflush(request->to_parent) == 0 && ferror(request->to_parent) == 0;
}

static bool serve_one(child_work *work, FILE *from_parent, FILE *to_parent)
{
    child_order order;
    if (fread(&order, sizeof order, 1, from_parent) != 1) {
        return false;
    }
    child_request request = {.task = (uint32_t)order.task, .to_parent = to_parent};
    bool ok = true;
    for (size_t i = 0; ok && i < CHILD_PART_COUNT; i++) {
        ok = read_part(from_parent, order.sizes[i], &request.parts[i]);
    }
    ok = ok && answer(work, &order, &request);
    for (size_t i = 0; i < CHILD_PART_COUNT; i++) {
        free((void *)request.parts[i].bytes);
    }
    return ok;
}

bool child_serve(child_work *work)
{
    FILE *from_parent = NULL, *to_parent = NULL;
    if (!confinement_enter(&from_parent, &to_parent)) {
        return false;
    }
    (void)fwrite(&CHILD_GREETING, sizeof(child_greeting), 1, to_parent);
    bool goes_on = fflush(to_parent) == 0;
    while (goes_on) {
        goes_on = serve_one(work, from_parent, to_parent);
    }
    return true;
}

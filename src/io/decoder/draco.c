/* A compressed mesh, through Draco. */
#include "base/error.h"
#include "io/decoder/tasks.h"
#include "io/model/gltf/draco_decoder.h"

static FILE *begin_reply(const void *request)
{
    return child_begin_reply(request);
}

bool decode_with_draco(const child_request *request, hi_error *error)
{
    const child_part packed = request->parts[CONTAINED_BYTES];
    const child_part ids = request->parts[CONTAINED_SETTINGS];
    const char *cause = draco_decode(packed.bytes, packed.size, ids.bytes,
                                     ids.size / sizeof(uint32_t), begin_reply, request);
    if (cause != NULL) {
        error_set(error, HI_ERROR_ARGUMENT, "Draco: %s", cause);
    }
    return cause == NULL;
}

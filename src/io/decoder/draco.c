/* A compressed mesh, through Draco. */
#include "base/error.h"
#include "io/decoder/tasks.h"
#include "io/model/gltf/draco_decoder.h"
#include "platform/stream.h"

#include <stdlib.h>

/* NULL, or the cause of a failure. */
static const char *unpack(const child_request *request, memory_stream *arrays)
{
    const child_part packed = request->parts[CONTAINED_BYTES];
    const child_part ids = request->parts[CONTAINED_SETTINGS];
    if (!memory_stream_open(arrays)) {
        return "out of memory";
    }
    const char *cause = draco_decode(packed.bytes, packed.size, ids.bytes,
                                     ids.size / sizeof(uint32_t), arrays->stream);
    const bool is_whole = ferror(arrays->stream) == 0;
    return memory_stream_close(arrays) && is_whole ? cause : "out of memory";
}

bool decode_with_draco(const child_request *request, hi_error *error)
{
    memory_stream arrays;
    const char *cause = unpack(request, &arrays);
    if (cause == NULL) {
        (void)fwrite(arrays.bytes, 1, arrays.size, child_begin_reply(request));
    } else {
        error_set(error, HI_ERROR_ARGUMENT, "Draco: %s", cause);
    }
    free(arrays.bytes);
    return cause == NULL;
}

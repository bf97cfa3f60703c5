/* hither-decoder holds the decoders that trust their input, away from the process that asks. */
#include "base/error.h"
#include "io/decoder/tasks.h"

static bool decode(const child_request *request, hi_error *error)
{
    static child_work *const tasks[] = {
#if HAS_ASSIMP
        [CONTAINED_ASSIMP] = decode_with_assimp,
#endif
#if HAS_IMAGES
        [CONTAINED_IMAGE] = decode_with_sdl,
#endif
#if HAS_DRACO
        [CONTAINED_DRACO] = decode_with_draco,
#endif
    };
    child_work *task = request->task < sizeof tasks / sizeof *tasks ? tasks[request->task] : NULL;
    if (task == NULL) {
        error_set(error, HI_ERROR_UNSUPPORTED, "%s: hither-decoder was built without its format",
                  (const char *)request->parts[CONTAINED_NAME].bytes);
    }
    return task != NULL && task(request, error);
}

int main(void)
{
    if (child_serve(decode)) {
        return 0;
    }
    (void)fputs("hither-decoder: Hither starts this program when it needs it\n", stderr);
    return 2;
}

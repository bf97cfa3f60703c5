/* hither-decoder holds the decoders that trust their input, away from the process that asks. */
#include "io/decoder/tasks.h"

static bool decode(const child_request *request, hi_error *error)
{
    static child_work *const tasks[] = {[CONTAINED_ASSIMP] = decode_with_assimp,
                                        [CONTAINED_IMAGE] = decode_with_sdl,
                                        [CONTAINED_DRACO] = decode_with_draco};
    return tasks[request->task](request, error);
}

int main(void)
{
    if (child_serve(decode)) {
        return 0;
    }
    (void)fputs("hither-decoder: Hither starts this program when it needs it\n", stderr);
    return 2;
}

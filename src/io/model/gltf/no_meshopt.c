/* In place of meshopt.c, in a build without that library. */
#include "io/model/gltf/data.h"

bool gltf_decode_meshopt(gltf_file *file, const json_t *extension, input_file *data)
{
    (void)data;
    return gltf_fail(
        file, extension, NULL,
        "this build of Hither lacks meshoptimizer; export the model without compression");
}

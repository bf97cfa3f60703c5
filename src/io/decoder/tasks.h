/* The work of hither-decoder: a child_work for each contained_task. */
#ifndef HITHER_IO_DECODER_TASKS_H
#define HITHER_IO_DECODER_TASKS_H

#include "io/file/contained.h"
#include "platform/child_server.h"

bool decode_with_assimp(const child_request *request, hi_error *error);
bool decode_with_sdl(const child_request *request, hi_error *error);
bool decode_with_draco(const child_request *request, hi_error *error);

#endif

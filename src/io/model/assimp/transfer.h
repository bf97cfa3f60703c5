/* Carries a model from the child process to its parent. */
#ifndef HITHER_IO_MODEL_ASSIMP_TRANSFER_H
#define HITHER_IO_MODEL_ASSIMP_TRANSFER_H

#include "io/model/model.h"
#include "platform/child_process.h"

#include <stdio.h>

void transfer_send(model *source, FILE *reply);
/* Even after a failure, *result is fit for model_free. */
bool transfer_receive(model *result, child_process *child);

#endif

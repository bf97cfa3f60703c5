/* Formats that Hither knows of and does not read. Each is named, with what to export instead. */
#ifndef HITHER_IO_MODEL_FOREIGN_H
#define HITHER_IO_MODEL_FOREIGN_H

#include "io/model/reader.h"

/* Fails if the content shows that no reader need try. */
bool foreign_check(const model_reader *reader);
/* After a reader has failed: replaces its complaint if the file is of such a format. */
void foreign_explain(const model_reader *reader);
/* After one has succeeded: warns of a format that is read only in part. */
void foreign_warn(const model_reader *reader);

#endif

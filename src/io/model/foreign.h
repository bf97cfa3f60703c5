/* Formats that Hither knows of and does not read. Each is named, with what to export instead. */
#ifndef HITHER_IO_MODEL_FOREIGN_H
#define HITHER_IO_MODEL_FOREIGN_H

#include "io/model/reader.h"

/* Fails if the content shows that no reader need try. */
bool foreign_check(const model_reader *reader);
/* What to say if the file turns out not to open; zero unless it is of such a format. */
hi_error foreign_excuse(const model_reader *reader);
/* After a reader has failed: puts any excuse in the place of its complaint. */
void foreign_explain(const model_reader *reader, const hi_error *excuse);
/* After one has succeeded: warns of a format that is read only in part. */
void foreign_warn(const model_reader *reader);

#endif

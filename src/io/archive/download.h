/* A ZIP as model sites hand them out: picks the model in it. */
#ifndef HITHER_IO_ARCHIVE_DOWNLOAD_H
#define HITHER_IO_ARCHIVE_DOWNLOAD_H

#include "io/model/reader.h"

/* False for the formats that are ZIP files with rules of their own, such as 3MF. */
bool download_recognize(const model_reader *reader);
/* Makes *inner a reader of the chosen model, whose bytes are *content. On success the caller closes
 * that and inner->archive. */
bool download_open(const model_reader *outer, model_reader *inner, input_file *content);

#endif

/* What an MTL material says that is not drawn, and would have changed the picture. */
#ifndef HITHER_IO_MODEL_FORMATS_MTL_OMISSIONS_H
#define HITHER_IO_MODEL_FORMATS_MTL_OMISSIONS_H

#include "io/model/formats/mtl.h"

/* Adds it to the list, unless it is there or there is no room. */
void mtl_omit(mtl_omissions *list, text_span what);
/* For a statement that is not read. */
void mtl_skip_statement(text_span keyword, text_span values, mtl_material *material);
/* For a map's option that is not read. */
void mtl_skip_option(text_span option, text_span values, mtl_omissions *list);
/* Adds all that is left out of the material. False if there is nothing. */
bool mtl_gather_omissions(const mtl_material *source, mtl_omissions *list);

#endif

/* Just enough XML to pick out what assimp drops from a Collada document. */
#ifndef HITHER_IO_MODEL_ASSIMP_COLLADA_TAGS_H
#define HITHER_IO_MODEL_ASSIMP_COLLADA_TAGS_H

#include "io/text/text.h"

/* Takes the next tag off *rest, with all that stands before it. A comment counts as a tag. */
bool collada_next_tag(text_span *rest, text_span *tag);
bool collada_tag_is(text_span tag, const char *name);
/* Without the # of a reference. Empty if the tag lacks it. */
text_span collada_attribute(text_span tag, const char *name);

#endif

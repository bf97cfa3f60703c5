/* Labels that belong to points of a picture, placed so that none covers another. */
#ifndef HITHER_APP_HUD_LABELS_H
#define HITHER_APP_HUD_LABELS_H

#include "app/hud/text.h"

enum { LABELS_MAX = 64 };

/* Start with `area` alone. Labels past LABELS_MAX avoid the others, but are not avoided. */
typedef struct label_layout {
    hi_rect area;
    hi_rect taken[LABELS_MAX];
    size_t count;
} label_layout;

/* Takes the free place in the area that is nearest to `wanted`, straight above, below or beside
 * it. With none in reach, the label stays where it is. */
hi_rect labels_place(label_layout *layout, hi_rect wanted);
/* Places and draws text on a small plate, centred on where `view` shows the point, if it does. */
void labels_draw(label_layout *layout, const hi_target *target, const font *face,
                 const hi_mat4 *view, hi_vec3 point, argb ink, const char *text);

#endif

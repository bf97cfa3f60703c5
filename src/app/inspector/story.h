/* What each step does to this camera, in words. */
#ifndef HITHER_APP_INSPECTOR_STORY_H
#define HITHER_APP_INSPECTOR_STORY_H

#include "app/inspector/stages.h"

enum { STORY_SIZE = 200 };

/* The lines that the longest story takes at this width. */
int32_t story_rows(int32_t columns);
/* Writes the story, broken into lines of that width, and returns their number. */
int32_t story_tell(const hi_view *view, inspector_stage stage, int32_t columns,
                   char text[STORY_SIZE]);

#endif

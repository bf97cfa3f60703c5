/* The names in a folder, in no particular order. */
#ifndef HITHER_PLATFORM_FOLDER_H
#define HITHER_PLATFORM_FOLDER_H

#include <stdint.h>

typedef struct folder_listing folder_listing;

/* NULL on failure. */
folder_listing *folder_open(const char *name);
/* Valid until the next call; NULL after the last. "." and ".." may be among them. */
const char *folder_next(folder_listing *folder);
void folder_close(folder_listing *folder);

/* On Windows, bit 0 says that there is a drive A:, and so on. Elsewhere there are none. */
uint32_t folder_drives(void);

#endif

/* Removes unfinished files when a signal ends the program. */
#ifndef HITHER_PLATFORM_SIGNAL_CLEANUP_H
#define HITHER_PLATFORM_SIGNAL_CLEANUP_H

/* `file` must stay valid until it is forgotten. While any file is watched, passing the file size
 * limit fails the write instead of ending the program. */
void signal_cleanup_watch(const char *file);
void signal_cleanup_forget(const char *file);

#endif

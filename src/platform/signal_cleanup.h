/* Removes unfinished files when a signal ends the program. */
#ifndef HITHER_PLATFORM_SIGNAL_CLEANUP_H
#define HITHER_PLATFORM_SIGNAL_CLEANUP_H

/* Signals are the program's, so nothing is watched unless it calls this before it has threads. */
void signal_cleanup_allow(void);
/* `file` must stay valid until it is forgotten. While any file is watched, passing the file size
 * limit fails the write instead of ending the program. */
void signal_cleanup_watch(const char *file);
void signal_cleanup_forget(const char *file);

#endif

#ifndef HITHER_PLATFORM_POSIX_CHANNEL_H
#define HITHER_PLATFORM_POSIX_CHANNEL_H

/* Where a spawned program finds its socket. Not a standard stream, as libraries print to those. */
enum { CHANNEL_DESCRIPTOR = 3 };

#endif

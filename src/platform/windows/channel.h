#ifndef HITHER_PLATFORM_WINDOWS_CHANNEL_H
#define HITHER_PLATFORM_WINDOWS_CHANNEL_H

/* A spawned program's whole command line. The value of its pipe's handle follows. */
#define CHANNEL_COMMAND L"hither-child --channel "

#endif

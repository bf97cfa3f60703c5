/* What this computer is called. A name that does not fit is cut short. */
#ifndef HITHER_PLATFORM_HOST_H
#define HITHER_PLATFORM_HOST_H

#include <stddef.h>

/* The system and the architecture, such as "Linux x86_64". */
void host_system_name(char *name, size_t size);
void host_cpu_name(char *name, size_t size);

#endif

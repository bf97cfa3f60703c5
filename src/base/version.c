#include <hither/base.h>

const char *hi_version(void)
{
    return HITHER_VERSION;
}

#include "scene/environment.h"

#include "base/error.h"

hi_environment *hi_environment_create(const hi_environment_desc *desc, hi_error *error)
{
    (void)desc;
    error_set(error, HI_ERROR_UNSUPPORTED, "environments are not built yet");
    return NULL;
}

void hi_environment_destroy(hi_environment *environment)
{
    (void)environment;
}

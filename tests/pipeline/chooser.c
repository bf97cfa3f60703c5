#include "pipeline/chooser.h"

#include <string.h>

int32_t choose(chooser *choices, int32_t low, int32_t high)
{
    if (choices->script_size == 0) {
        return random_int(&choices->random, low, high);
    }
    choices->script_size--;
    return low + *choices->script++ * (high - low + 1) / 256;
}

double choose_real(chooser *choices, double low, double high)
{
    double any = 0;
    if (choices->script_size > sizeof any && choose(choices, 0, 15) == 0) {
        memcpy(&any, choices->script, sizeof any);
        choices->script += sizeof any;
        choices->script_size -= sizeof any;
        return any;
    }
    return random_real(&choices->random, low, high);
}

hi_vec3 choose_vector(chooser *choices, double low, double high)
{
    const double x = choose_real(choices, low, high);
    const double y = choose_real(choices, low, high);
    return (hi_vec3){x, y, choose_real(choices, low, high)};
}

hi_color choose_color(chooser *choices, double low, double high)
{
    const hi_vec3 color = choose_vector(choices, low, high);
    return (hi_color){color.x, color.y, color.z};
}

bool one_in(chooser *choices, int32_t odds)
{
    return choose(choices, 1, odds) == 1;
}

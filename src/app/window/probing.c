#include "app/window/viewer.h"

void probing_toggle(viewer *v, int32_t direction)
{
    (void)v;
    (void)direction;
}
bool probing_steer(viewer *v, double controls[AXIS_COUNT], double seconds)
{
    (void)controls;
    (void)seconds;
    return v->probe.is_open;
}
bool probing_click(viewer *v)
{
    return v->probe.is_open;
}
bool probing_close(viewer *v)
{
    return v->probe.is_open;
}
void probing_draw(viewer *v, const hi_target *window)
{
    (void)v;
    (void)window;
}

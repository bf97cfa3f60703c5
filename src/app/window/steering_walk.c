#include "app/window/viewer.h"

void steer_walk(viewer *v, int32_t direction)
{
    (void)v;
    (void)direction;
}

void steer_inside(viewer *v, int32_t direction)
{
    (void)v;
    (void)direction;
}

void steer_pivot(viewer *v, int32_t direction)
{
    (void)v;
    (void)direction;
}

void steer_speed(viewer *v, int32_t direction)
{
    (void)v;
    (void)direction;
}

#include <hither/math.h>
#include <math.h>

hi_vec3 hi_vec3_add(hi_vec3 a, hi_vec3 b)
{
    return (hi_vec3){a.x + b.x, a.y + b.y, a.z + b.z};
}

hi_vec3 hi_vec3_sub(hi_vec3 a, hi_vec3 b)
{
    return (hi_vec3){a.x - b.x, a.y - b.y, a.z - b.z};
}

hi_vec3 hi_vec3_scale(hi_vec3 v, double factor)
{
    return (hi_vec3){v.x * factor, v.y * factor, v.z * factor};
}

hi_vec3 hi_vec3_lerp(hi_vec3 from, hi_vec3 to, double t)
{
    /* The sum below may miss `to` by a rounding. */
    return t == 1 ? to : hi_vec3_add(from, hi_vec3_scale(hi_vec3_sub(to, from), t));
}

hi_vec3 hi_vec3_cross(hi_vec3 a, hi_vec3 b)
{
    return (hi_vec3){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

double hi_vec3_dot(hi_vec3 a, hi_vec3 b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

double hi_vec3_length(hi_vec3 v)
{
    const double square = hi_vec3_dot(v, v);
    if (square > 0x1p-900 && square < 0x1p900) {
        return sqrt(square);
    }
    /* The squares left the range of a double. A power of two brings them back exactly. */
    const double factor = square < 1 ? 0x1p600 : 0x1p-600;
    const hi_vec3 scaled = hi_vec3_scale(v, factor);
    return sqrt(hi_vec3_dot(scaled, scaled)) / factor;
}

hi_vec3 hi_vec3_unit(hi_vec3 v)
{
    const double length = hi_vec3_length(v);
    return length == 0 ? v : (hi_vec3){v.x / length, v.y / length, v.z / length};
}

hi_box hi_box_empty(void)
{
    return (hi_box){{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}};
}

hi_box hi_box_include(hi_box box, hi_vec3 point)
{
    if (box.min.x > box.max.x) {
        return (hi_box){point, point};
    }
    /* Not fmin and fmax, which may return either of 0 and -0. */
    box.min.x = point.x < box.min.x ? point.x : box.min.x;
    box.min.y = point.y < box.min.y ? point.y : box.min.y;
    box.min.z = point.z < box.min.z ? point.z : box.min.z;
    box.max.x = point.x > box.max.x ? point.x : box.max.x;
    box.max.y = point.y > box.max.y ? point.y : box.max.y;
    box.max.z = point.z > box.max.z ? point.z : box.max.z;
    return box;
}

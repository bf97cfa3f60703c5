#include "scene/environment/octahedron.h"

#include "math/constants.h"

#include <math.h>

octahedral_texel octahedral_texel_at(int32_t size, int32_t column, int32_t row)
{
    const double half_step = 1.0 / size;
    const double u = (2 * column + 1 - size) * half_step, v = (2 * row + 1 - size) * half_step;
    const double y = 1 - fabs(u) - fabs(v);
    const double x = y >= 0 ? u : copysign(1 - fabs(v), u);
    const double z = y >= 0 ? v : copysign(1 - fabs(u), v);
    const double nearness = 1 / sqrt(x * x + y * y + z * z);
    return (octahedral_texel){{x * nearness, y * nearness, z * nearness},
                              nearness * nearness * nearness * half_step * half_step * (1 / PI)};
}

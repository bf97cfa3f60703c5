#include "app/walk/cases.h"
#include "base/random.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { STAIRS = 10, SHARDS = 6 };

typedef struct builder {
    FILE *file;
    house_plan plan;
} builder;

/* Its front lies toward a x b. */
static void sheet(const builder *out, hi_vec3 corner, hi_vec3 a, hi_vec3 b)
{
    const hi_vec3 corners[4] = {corner, hi_vec3_add(corner, a),
                                hi_vec3_add(corner, hi_vec3_add(a, b)), hi_vec3_add(corner, b)};
    for (size_t i = 0; i < 4; i++) {
        const hi_vec3 p = hi_vec3_scale(corners[i], out->plan.unit);
        const hi_vec3 q = out->plan.z_is_up ? (hi_vec3){p.x, -p.z, p.y} : p;
        (void)fprintf(out->file, "v %.9g %.9g %.9g\n", q.x, q.y, q.z);
    }
    (void)fputs("f -4 -3 -2 -1\n", out->file);
}

/* Its fronts lie outside; with a negative size, inside. */
static void block(const builder *out, hi_vec3 corner, hi_vec3 size)
{
    const hi_vec3 edges[3] = {{size.x, 0, 0}, {0, size.y, 0}, {0, 0, size.z}};
    for (size_t i = 0; i < 3; i++) {
        sheet(out, corner, edges[(i + 2) % 3], edges[(i + 1) % 3]);
        sheet(out, hi_vec3_add(corner, edges[i]), edges[(i + 1) % 3], edges[(i + 2) % 3]);
    }
}

static void partition(const builder *out, double from_z, double to_z, double bottom)
{
    sheet(out, (hi_vec3){0, bottom, from_z}, (hi_vec3){0, 0, to_z - from_z},
          (hi_vec3){0, 5 - bottom, 0});
}

static hi_vec3 random_offset(random_state *random)
{
    const double x = random_real(random, -1, 1), y = random_real(random, -1, 1);
    return (hi_vec3){x, y, random_real(random, -0.6, 0.6)};
}

static void build(const builder *out)
{
    block(out, (hi_vec3){6, 5, 4}, (hi_vec3){-12, -5, -8});
    block(out, (hi_vec3){-6.2, -0.2, -4.2}, (hi_vec3){12.4, 5.4, 8.4});
    partition(out, -4, -3, 0);
    partition(out, -3, -2, 1.5);
    partition(out, -2, -0.45, 0);
    partition(out, -0.45, 0.45, 2);
    partition(out, 0.45, 4, 0);
    for (int32_t i = 0; i < STAIRS; i++)
        block(out, (hi_vec3){1 + 0.3 * i, 0.18 * i, 2}, (hi_vec3){5 - 0.3 * i, 0.18, 2});
    block(out, (hi_vec3){-3.6, 0, 2.4}, (hi_vec3){1.2, 0.9, 1.6});
    sheet(out, (hi_vec3){-6, 0, -3}, (hi_vec3){0, 5, 0}, (hi_vec3){3, 0, 0.6});
    sheet(out, (hi_vec3){-6, 0, -3}, (hi_vec3){3, 0, -0.6}, (hi_vec3){0, 5, 0});
    random_state random = {out->plan.seed};
    for (int32_t i = 0; i < SHARDS; i++) {
        const hi_vec3 corner = hi_vec3_add((hi_vec3){4, 1, -2.5}, random_offset(&random));
        const hi_vec3 edge = random_offset(&random);
        sheet(out, corner, edge, random_offset(&random));
    }
}

void open_house(house_plan plan, const char *flags)
{
    char path[] = "/tmp/hither-house-XXXXXX.obj";
    const builder out = {fdopen(mkstemps(path, (int)strlen(".obj")), "w"), plan};
    ck_assert_ptr_nonnull(out.file);
    if (plan.is_bare_floor)
        sheet(&out, (hi_vec3){-12, 0, -12}, (hi_vec3){0, 0, 24}, (hi_vec3){24, 0, 0});
    else
        build(&out);
    ck_assert_int_eq(fclose(out.file), 0);
    open_scene(path, flags);
    ck_assert_int_eq(unlink(path), 0);
}

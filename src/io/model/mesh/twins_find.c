/* Rules out nearly every triangle without a twin, cheaply: at the corners of a twin, some face
 * looks the opposite way. Two are enough, as one side may be a fan around a point of its own. One
 * byte for each point holds the octants that its faces look into. */
#include "io/model/array.h"
#include "io/model/mesh/key_set.h"
#include "io/model/mesh/mesh.h"
#include "io/model/mesh/twins.h"

#include <math.h>

/* A normal this near to the border of two octants is in both. */
#define BORDER 0.03

typedef struct cell {
    int32_t at[3], mover;
} cell;

typedef struct sieve {
    const twin_search *search;
    hi_vec3 origin;
    double cells_per_unit;
    uint8_t *by_cell; /* By hash. A collision only makes for more suspects. */
    int hash_bits;
    uint8_t *by_vertex; /* Of the mesh at hand. */
    key_set points;
    twin_suspect *suspects;
    size_t suspect_count;
} sieve;

static hi_vec3 point_of(const placed_mesh *placed, size_t vertex)
{
    const hi_vec3 point = mesh_position(placed->mesh, vertex);
    return placed->transform != NULL ? hi_mat4_point(*placed->transform, point) : point;
}

/* A mirrored node turns its triangles over. */
static bool is_mirrored(const placed_mesh *placed)
{
    return placed->transform != NULL && reader_mirrors(placed->transform);
}

static hi_vec3 normal_of(const placed_mesh *placed, const uint32_t *corners)
{
    if (placed->transform == NULL) {
        return mesh_triangle_normal(placed->mesh, corners);
    }
    const hi_vec3 first = point_of(placed, corners[0]);
    return hi_vec3_cross(hi_vec3_sub(point_of(placed, corners[1]), first),
                         hi_vec3_sub(point_of(placed, corners[2]), first));
}

/* The axes are askew, so that walls and floors lie well within an octant. */
static uint8_t octants_of(hi_vec3 n)
{
    const double border = 7 * BORDER * (fabs(n.x) + fabs(n.y) + fabs(n.z));
    const double a = 2 * n.x + 3 * n.y + 6 * n.z, b = 3 * n.x - 6 * n.y + 2 * n.z,
                 c = 6 * n.x + 2 * n.y - 3 * n.z;
    return (uint8_t)(((a > -border) * 0xAA | (a < border) * 0x55) &
                     ((b > -border) * 0xCC | (b < border) * 0x33) &
                     ((c > -border) * 0xF0 | (c < border) * 0x0F));
}

static uint8_t opposite_of(unsigned octants)
{
    octants = (octants & 0xAA) >> 1 | (octants & 0x55) << 1;
    octants = (octants & 0xCC) >> 2 | (octants & 0x33) << 2;
    return (uint8_t)(octants >> 4 | octants << 4);
}

static void widen(double value, double *low, double *high)
{
    *low = value < *low ? value : *low;
    *high = value > *high ? value : *high;
}

/* Cells are a power of two wide and centred on round numbers, which rounding errors then do not
 * push into the next. False if the meshes have no extent that can be used. */
static bool lay_grid(sieve *job)
{
    const twin_search *search = job->search;
    hi_box box = hi_box_empty();
    for (size_t i = 0; i < search->mesh_count; i++) {
        for (size_t vertex = 0; vertex < search->meshes[i].mesh->vertex_count; vertex++) {
            const hi_vec3 point = point_of(&search->meshes[i], vertex);
            widen(point.x, &box.min.x, &box.max.x);
            widen(point.y, &box.min.y, &box.max.y);
            widen(point.z, &box.min.z, &box.max.z);
        }
    }
    const hi_vec3 size = hi_vec3_sub(box.max, box.min);
    const double extent = fmax(size.x, fmax(size.y, size.z));
    if (!(extent > 1 / MODEL_MAX_COORDINATE && extent < MODEL_MAX_COORDINATE)) {
        return false;
    }
    int exponent = 0;
    (void)frexp(extent, &exponent);
    const double scale = ldexp(1, search->precision - exponent);
    job->cells_per_unit = scale;
    job->origin = (hi_vec3){floor(box.min.x * scale) - 0.5, floor(box.min.y * scale) - 0.5,
                            floor(box.min.z * scale) - 0.5};
    return true;
}

static cell cell_of(const sieve *job, const placed_mesh *placed, size_t vertex)
{
    const hi_vec3 point = point_of(placed, vertex);
    const double scale = job->cells_per_unit;
    return (cell){{(int32_t)reader_clamp(point.x * scale - job->origin.x, 0, INT32_MAX),
                   (int32_t)reader_clamp(point.y * scale - job->origin.y, 0, INT32_MAX),
                   (int32_t)reader_clamp(point.z * scale - job->origin.z, 0, INT32_MAX)},
                  placed->mover};
}

static uint8_t *octants_at(const sieve *job, const placed_mesh *placed, size_t vertex)
{
    const cell place = cell_of(job, placed, vertex);
    uint64_t hash = 0;
    for (int axis = 0; axis < 3; axis++) {
        hash = ((hash << 23 | hash >> 41) ^ (uint32_t)place.at[axis]) * 0x9E3779B97F4A7C15U;
    }
    return &job->by_cell[hash >> (64 - job->hash_bits)];
}

static void note_octants(const sieve *job, const placed_mesh *placed)
{
    const model_mesh *mesh = placed->mesh;
    uint8_t *by_vertex = memset(job->by_vertex, 0, mesh->vertex_count);
    for (const model_part *part = mesh->parts; part < mesh->parts + mesh->part_count; part++) {
        const size_t count = twins_may_be_in(job->search->materials, part) ? part->index_count : 0;
        for (size_t at = 0; at + 3 <= count; at += 3) {
            const uint32_t *corners = part->indices + at;
            const uint8_t octants = octants_of(normal_of(placed, corners));
            for (int k = 0; k < 3; k++) {
                by_vertex[corners[k]] |= octants;
            }
        }
    }
    const bool mirrored = is_mirrored(placed);
    for (size_t vertex = 0; vertex < mesh->vertex_count; vertex++) {
        *octants_at(job, placed, vertex) |=
            mirrored ? opposite_of(by_vertex[vertex]) : by_vertex[vertex];
    }
}

static bool add_suspect(sieve *job, const placed_mesh *placed, const uint32_t *corners,
                        size_t triangle)
{
    const bool mirrored = is_mirrored(placed);
    const uint32_t turned[3] = {corners[0], corners[mirrored ? 2 : 1], corners[mirrored ? 1 : 2]};
    twin_suspect face = {.normal = hi_vec3_unit(normal_of(placed, turned)),
                         .twin_count = &placed->twin_counts[triangle]};
    for (int k = 0; k < 3; k++) {
        const cell place = cell_of(job, placed, turned[k]);
        if (!key_set_add(&job->points, &place, &face.corners[k])) {
            return false;
        }
    }
    const uint32_t *points = face.corners;
    return points[0] == points[1] || points[1] == points[2] || points[2] == points[0] ||
           ARRAY_APPEND(job->suspects, job->suspect_count, face);
}

static bool gather_suspects(sieve *job, const placed_mesh *placed)
{
    const model_mesh *mesh = placed->mesh;
    uint8_t *opposed = job->by_vertex;
    for (size_t vertex = 0; vertex < mesh->vertex_count; vertex++) {
        const uint8_t octants = *octants_at(job, placed, vertex);
        opposed[vertex] = octants & opposite_of(octants);
    }
    size_t triangle = 0;
    bool ok = true;
    for (const model_part *part = mesh->parts; part < mesh->parts + mesh->part_count; part++) {
        const size_t count = twins_may_be_in(job->search->materials, part) ? part->index_count : 0;
        for (size_t at = 0; ok && at + 3 <= count; at += 3, triangle++) {
            const uint32_t *corners = part->indices + at;
            const unsigned a = opposed[corners[0]], b = opposed[corners[1]],
                           c = opposed[corners[2]];
            ok = ((a & b) | (b & c) | (c & a)) == 0 || add_suspect(job, placed, corners, triangle);
        }
    }
    return ok;
}

static bool allocate_octants(sieve *job)
{
    size_t total = 0, most = 0;
    for (size_t i = 0; i < job->search->mesh_count; i++) {
        const size_t count = job->search->meshes[i].mesh->vertex_count;
        total += count;
        most = count > most ? count : most;
    }
    job->hash_bits = 4;
    while (job->hash_bits < 30 && ((size_t)1 << job->hash_bits) / 2 < total) {
        job->hash_bits++;
    }
    job->by_cell = calloc((size_t)1 << job->hash_bits, 1);
    job->by_vertex = malloc(most + 1);
    return job->by_cell != NULL && job->by_vertex != NULL;
}

bool twins_find(const twin_search *search)
{
    sieve job = {.search = search, .points.key_size = sizeof(cell)};
    if (!lay_grid(&job)) {
        return true;
    }
    bool ok = allocate_octants(&job);
    for (size_t i = 0; ok && i < search->mesh_count; i++) {
        note_octants(&job, &search->meshes[i]);
    }
    for (size_t i = 0; ok && i < search->mesh_count; i++) {
        ok = gather_suspects(&job, &search->meshes[i]);
    }
    free(job.by_cell);
    free(job.by_vertex);
    key_set_free(&job.points);
    ok = ok && twins_confirm(job.suspects, job.suspect_count);
    free(job.suspects);
    return ok;
}

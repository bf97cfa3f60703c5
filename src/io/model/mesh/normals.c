/* Smooth normals with sharp edges.
 *
 * The triangles around a point are its fan. Smooth edges join them into patches, and each patch
 * gets the mean of its triangles' normals, weighted by area. Points are places, not vertices, so a
 * seam in the texture leaves no seam in the light. */
#include "base/error.h"
#include "io/model/array.h"
#include "io/model/mesh/key_set.h"
#include "io/model/mesh/mesh.h"

#include <math.h>

/* Cosines. The slack keeps all edges of a hexagonal prism on the same side of the limit. */
#define SHARP_EDGE_COSINE 0.4999
#define HALF_SHARP_COSINE 0.8661
#define COPLANAR_COSINE 0.9999999

/* Where more triangles than this share an edge, not every pair is compared. */
enum { EDGE_SHARERS = 8 };

typedef struct fan_corner {
    uint32_t *index; /* Its place in its part. */
    uint32_t vertex, group, patch, neighbours[2];
    hi_vec3 normal, patch_sum;
} fan_corner;

typedef struct smoother {
    model_mesh *mesh;
    size_t vertex_room, point_count;
    uint32_t *point_of_vertex;
    /* Triangle corners are numbered through all parts. */
    uint32_t *part_starts, *fan_ends, *corners_by_point;
    fan_corner *fan;
    uint64_t *order; /* A sort key above the number of a fan corner. */
} smoother;

static double dot(hi_vec3 a, hi_vec3 b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static bool is_within(hi_vec3 a, hi_vec3 b, double cosine)
{
    const double product = dot(a, b);
    return product > 0 && product * product >= cosine * cosine * dot(a, a) * dot(b, b);
}

static bool has_normal(const model_mesh *mesh, size_t vertex)
{
    const float *normal = mesh->normals + 3 * vertex;
    return normal[0] != 0 || normal[1] != 0 || normal[2] != 0;
}

static size_t corner_count_of(const model_part *part)
{
    return part->primitive == HI_TRIANGLES ? part->index_count - part->index_count % 3 : 0;
}

static bool lacks_normals(const model_mesh *mesh)
{
    for (size_t i = 0; i < mesh->part_count; i++) {
        for (size_t at = 0; at < corner_count_of(&mesh->parts[i]); at++) {
            if (mesh->normals == NULL || !has_normal(mesh, mesh->parts[i].indices[at])) {
                return true;
            }
        }
    }
    return false;
}

static bool find_points(smoother *job)
{
    const model_mesh *mesh = job->mesh;
    key_set points = {.key_size = sizeof(hi_vec3)};
    bool ok = key_set_reserve(&points, mesh->vertex_count) &&
              array_resize(&job->point_of_vertex, mesh->vertex_count, sizeof(uint32_t));
    for (size_t vertex = 0; ok && vertex < mesh->vertex_count; vertex++) {
        /* Adding zero turns -0 into +0. */
        const hi_vec3 place = hi_vec3_add(mesh_position(mesh, vertex), (hi_vec3){0, 0, 0});
        ok = key_set_add(&points, &place, &job->point_of_vertex[vertex]);
    }
    job->point_count = points.count;
    key_set_free(&points);
    return ok;
}

/* A counting sort of the corners by point. */
static bool find_fans(smoother *job)
{
    const model_mesh *mesh = job->mesh;
    job->part_starts = calloc(mesh->part_count + 1, sizeof *job->part_starts);
    job->fan_ends = calloc(job->point_count + 1, sizeof *job->fan_ends);
    if (job->part_starts == NULL || job->fan_ends == NULL) {
        return false;
    }
    for (size_t i = 0; i < mesh->part_count; i++) {
        const size_t count = corner_count_of(&mesh->parts[i]);
        job->part_starts[i + 1] = job->part_starts[i] + (uint32_t)count;
        for (size_t at = 0; at < count; at++) {
            job->fan_ends[job->point_of_vertex[mesh->parts[i].indices[at]] + 1]++;
        }
    }
    size_t largest = 0;
    for (size_t point = 1; point <= job->point_count; point++) {
        largest = job->fan_ends[point] > largest ? job->fan_ends[point] : largest;
        job->fan_ends[point] += job->fan_ends[point - 1];
    }
    if (!array_resize(&job->corners_by_point, job->part_starts[mesh->part_count],
                      sizeof(uint32_t))) {
        return false;
    }
    for (size_t i = 0; i < mesh->part_count; i++) {
        for (uint32_t at = 0; at < corner_count_of(&mesh->parts[i]); at++) {
            const uint32_t point = job->point_of_vertex[mesh->parts[i].indices[at]];
            job->corners_by_point[job->fan_ends[point]++] = job->part_starts[i] + at;
        }
    }
    return array_resize(&job->fan, largest, sizeof *job->fan) &&
           array_resize(&job->order, 2 * largest, sizeof *job->order);
}

static void describe_corner(const smoother *job, uint32_t corner, fan_corner *result)
{
    const model_mesh *mesh = job->mesh;
    size_t part = 0;
    for (size_t end = mesh->part_count; end - part > 1;) {
        const size_t middle = (part + end) / 2;
        *(job->part_starts[middle] <= corner ? &part : &end) = middle;
    }
    const uint32_t at = corner - job->part_starts[part];
    uint32_t *triangle = mesh->parts[part].indices + (at - at % 3);
    result->index = triangle + at % 3;
    result->vertex = *result->index;
    result->group =
        mesh->smoothing != NULL ? mesh->smoothing[result->vertex] : MODEL_SMOOTH_BY_ANGLE;
    result->neighbours[0] = triangle[(at + 1) % 3];
    result->neighbours[1] = triangle[(at + 2) % 3];
    result->normal = mesh_triangle_normal(mesh, triangle);
}

static void set_normal(const model_mesh *mesh, size_t vertex, hi_vec3 sum)
{
    const double length = sqrt(dot(sum, sum));
    float *normal = mesh->normals + 3 * vertex;
    normal[0] = length > 0 ? (float)(sum.x / length) : 0;
    normal[1] = length > 0 ? (float)(sum.y / length) : 1;
    normal[2] = length > 0 ? (float)(sum.z / length) : 0;
}

/* The usual case: triangles within half the limit of their mean are within it of each other. */
static bool smooth_as_one_patch(const smoother *job, size_t count)
{
    hi_vec3 sum = {0, 0, 0};
    for (size_t i = 0; i < count; i++) {
        const hi_vec3 normal = job->fan[i].normal;
        sum = (hi_vec3){sum.x + normal.x, sum.y + normal.y, sum.z + normal.z};
    }
    for (size_t i = 0; i < count; i++) {
        const fan_corner *corner = &job->fan[i];
        if (corner->group != job->fan[0].group || corner->group == MODEL_SMOOTH_NEVER ||
            !is_within(corner->normal, sum, HALF_SHARP_COSINE)) {
            return false;
        }
    }
    for (size_t i = 0; i < count; i++) {
        if (!has_normal(job->mesh, job->fan[i].vertex)) {
            set_normal(job->mesh, job->fan[i].vertex, sum);
        }
    }
    return true;
}

static uint32_t patch_of(fan_corner *fan, uint32_t corner)
{
    while (fan[corner].patch != corner) {
        fan[corner].patch = fan[fan[corner].patch].patch;
        corner = fan[corner].patch;
    }
    return corner;
}

static bool edge_is_smooth(const fan_corner *a, const fan_corner *b)
{
    if (a->group != b->group) {
        return false;
    }
    if (a->group == MODEL_SMOOTH_BY_ANGLE) {
        return is_within(a->normal, b->normal, SHARP_EDGE_COSINE);
    }
    return a->group != MODEL_SMOOTH_NEVER || is_within(a->normal, b->normal, COPLANAR_COSINE);
}

static int compare_keys(const void *a, const void *b)
{
    const uint64_t first = *(const uint64_t *)a;
    const uint64_t second = *(const uint64_t *)b;
    return (first > second) - (first < second);
}

/* Sorting the edges by their far ends brings together the triangles that share one. */
static void find_patches(const smoother *job, size_t count)
{
    fan_corner *fan = job->fan;
    for (size_t i = 0; i < 2 * count; i++) {
        fan[i / 2].patch = (uint32_t)(i / 2);
        fan[i / 2].patch_sum = (hi_vec3){0, 0, 0};
        job->order[i] = (uint64_t)job->point_of_vertex[fan[i / 2].neighbours[i % 2]] << 32 | i / 2;
    }
    qsort(job->order, 2 * count, sizeof *job->order, compare_keys);
    for (size_t i = 0; i < 2 * count; i++) {
        for (size_t j = i + 1;
             j < 2 * count && j < i + EDGE_SHARERS && job->order[j] >> 32 == job->order[i] >> 32;
             j++) {
            const uint32_t a = (uint32_t)job->order[i];
            const uint32_t b = (uint32_t)job->order[j];
            if (edge_is_smooth(&fan[a], &fan[b])) {
                const uint32_t patch = patch_of(fan, a);
                fan[patch_of(fan, b)].patch = patch;
            }
        }
    }
    for (uint32_t i = 0; i < count; i++) {
        fan[i].patch = patch_of(fan, i);
        fan[fan[i].patch].patch_sum = hi_vec3_add(fan[fan[i].patch].patch_sum, fan[i].normal);
    }
}

static bool split_vertex(smoother *job, uint32_t *vertex)
{
    model_mesh *mesh = job->mesh;
    if (mesh->vertex_count == job->vertex_room) {
        job->vertex_room += job->vertex_room / 4 + 16;
        if (!mesh_resize(mesh, job->vertex_room) ||
            !array_resize(&job->point_of_vertex, job->vertex_room, sizeof(uint32_t))) {
            return false;
        }
    }
    mesh_copy_vertex(mesh, mesh->vertex_count, mesh, *vertex);
    job->point_of_vertex[mesh->vertex_count] = job->point_of_vertex[*vertex];
    *vertex = (uint32_t)mesh->vertex_count++;
    return true;
}

static int compare_corners(const void *a, const void *b)
{
    const fan_corner *first = a;
    const fan_corner *second = b;
    const uint64_t keys[] = {(uint64_t)first->vertex << 32 | first->patch,
                             (uint64_t)second->vertex << 32 | second->patch};
    return compare_keys(&keys[0], &keys[1]);
}

/* A vertex keeps the normal of its first patch, and is copied for each further one. */
static bool smooth_by_patches(smoother *job, size_t count)
{
    fan_corner *fan = job->fan;
    find_patches(job, count);
    for (size_t i = 0; i < count; i++) {
        /* A triangle without area has no direction of its own, so it borrows a neighbour's. */
        const size_t lender = dot(fan[i].normal, fan[i].normal) > 0 ? i : (i + 1) % count;
        fan[i].normal = fan[fan[lender].patch].patch_sum;
    }
    qsort(fan, count, sizeof *fan, compare_corners);
    bool given = false;
    for (size_t i = 0; i < count; i++) {
        const bool same_vertex = i > 0 && fan[i].vertex == fan[i - 1].vertex;
        given = same_vertex ? given : has_normal(job->mesh, fan[i].vertex);
        if (given) {
            continue;
        }
        if (same_vertex && fan[i].patch == fan[i - 1].patch) {
            *fan[i].index = *fan[i - 1].index;
        } else if (!same_vertex || split_vertex(job, fan[i].index)) {
            set_normal(job->mesh, *fan[i].index, fan[i].normal);
        } else {
            return false;
        }
    }
    return true;
}

static bool smooth_all(smoother *job)
{
    if (job->mesh->normals == NULL) {
        job->mesh->normals = calloc(job->mesh->vertex_count, 3 * sizeof(float));
    }
    bool ok = job->mesh->normals != NULL && find_points(job) && find_fans(job);
    for (size_t point = 0, start = 0; ok && point < job->point_count; point++) {
        const size_t count = job->fan_ends[point] - start;
        for (size_t i = 0; i < count; i++) {
            describe_corner(job, job->corners_by_point[start + i], &job->fan[i]);
        }
        ok = smooth_as_one_patch(job, count) || smooth_by_patches(job, count);
        start += count;
    }
    return ok;
}

bool model_mesh_make_normals(model_mesh *mesh, hi_error *error)
{
    smoother job = {.mesh = mesh, .vertex_room = mesh->vertex_count};
    const bool ok = !lacks_normals(mesh) || smooth_all(&job);
    free(job.point_of_vertex);
    free(job.part_starts);
    free(job.fan_ends);
    free(job.corners_by_point);
    free(job.fan);
    free(job.order);
    free(mesh->smoothing);
    mesh->smoothing = NULL;
    if (!ok) {
        error_no_memory(error);
    }
    return ok;
}

/* However each side is cut into triangles, twins together make a closed surface that is flat, like
 * an empty cushion. So triangles are joined along their edges: to one that folds back onto them, or
 * else to one that goes on in their plane. A group with a fold and no open edge is twins. */
#include "io/model/mesh/key_set.h"
#include "io/model/mesh/twins.h"

#include <stdlib.h>

/* The cosine of 2.5 degrees, as polygons are seldom quite flat. */
#define PARALLEL 0.999
#define NO_EDGE UINT32_MAX

/* Bounds the work where very many faces share an edge. */
enum { MOST_FACES_AT_AN_EDGE = 32 };

/* Edge 3n + k runs from corner k of triangle n to the next. */
typedef struct edge_link {
    uint32_t next; /* Round the ring of the edges between the same two points. */
    bool folds;
} edge_link;

typedef struct face_group {
    uint32_t parent;
    bool folds, is_open; /* These count in a root. */
} face_group;

typedef struct stitcher {
    const twin_suspect *faces;
    uint32_t face_count;
    edge_link *edges;
    face_group *groups;
} stitcher;

static bool link_edges(const stitcher *job)
{
    key_set known = {.key_size = 2 * sizeof(uint32_t)};
    uint32_t *firsts = calloc(3 * (size_t)job->face_count, sizeof *firsts);
    bool ok = firsts != NULL;
    for (uint32_t edge = 0; ok && edge < 3 * job->face_count; edge++) {
        const uint32_t *corners = job->faces[edge / 3].corners;
        const uint32_t from = corners[edge % 3], to = corners[(edge + 1) % 3];
        const size_t before = known.count;
        uint32_t number = 0;
        ok = key_set_add(&known, (uint32_t[]){from < to ? from : to, from < to ? to : from},
                         &number);
        firsts[number] = known.count > before ? edge : firsts[number];
        job->edges[edge].next = job->edges[firsts[number]].next;
        job->edges[firsts[number]].next = edge;
    }
    key_set_free(&known);
    free(firsts);
    return ok;
}

/* An edge that runs the other way. An edge that folds is taken, and no face goes on from it. */
static uint32_t find_partner(const stitcher *job, uint32_t edge, bool as_fold)
{
    const twin_suspect *own = &job->faces[edge / 3];
    uint32_t other = job->edges[edge].next;
    for (int tried = 0; other != edge && tried < MOST_FACES_AT_AN_EDGE; tried++) {
        const twin_suspect *face = &job->faces[other / 3];
        const double cosine = hi_vec3_dot(own->normal, face->normal);
        if (face->corners[other % 3] != own->corners[edge % 3] &&
            (as_fold ? cosine < -PARALLEL : cosine > PARALLEL && !job->edges[other].folds)) {
            return other;
        }
        other = job->edges[other].next;
    }
    return NO_EDGE;
}

static face_group *group_of(const stitcher *job, uint32_t face)
{
    face_group *groups = job->groups;
    while (groups[face].parent != face) {
        groups[face].parent = groups[groups[face].parent].parent;
        face = groups[face].parent;
    }
    return &groups[face];
}

static void join(face_group *kept, face_group *other)
{
    kept->folds = kept->folds || other->folds;
    kept->is_open = kept->is_open || other->is_open;
    other->parent = kept->parent;
}

static void stitch(const stitcher *job, bool as_fold)
{
    for (uint32_t edge = 0; edge < 3 * job->face_count; edge++) {
        if (job->edges[edge].folds) {
            continue;
        }
        const uint32_t partner = find_partner(job, edge, as_fold);
        face_group *own = group_of(job, edge / 3);
        if (partner != NO_EDGE) {
            job->edges[edge].folds = as_fold;
            own->folds = own->folds || as_fold;
            join(own, group_of(job, partner / 3));
        } else if (!as_fold) {
            own->is_open = true;
        }
    }
}

bool twins_confirm(const twin_suspect *suspects, size_t count)
{
    if (count == 0 || count > MODEL_MAX_INDICES / 3) {
        return count == 0;
    }
    const stitcher job = {suspects, (uint32_t)count, calloc(3 * count, sizeof(edge_link)),
                          calloc(count, sizeof(face_group))};
    const bool ok = job.edges != NULL && job.groups != NULL && link_edges(&job);
    if (ok) {
        for (uint32_t face = 0; face < count; face++) {
            job.groups[face].parent = face;
        }
        stitch(&job, true);
        stitch(&job, false);
        for (uint32_t face = 0; face < count; face++) {
            const face_group *group = group_of(&job, face);
            *suspects[face].twin_count += group->folds && !group->is_open;
        }
    }
    free(job.edges);
    free(job.groups);
    return ok;
}

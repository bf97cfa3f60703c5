#include "pipeline/paint/visible.h"

#include "pipeline/light/light.h"
#include "pipeline/paint/paint.h"
#include "pipeline/paint/physical.h"

#include <string.h>

/* So that nothing is set up in vain. The fragments may lie at room + 1. */
static paint_task keep_survivors(const worker *self, const run *triangles,
                                 const fragment *fragments, int32_t count, fragment *room,
                                 triangle_word words[TRIANGLE_SLOTS])
{
    const survivors left =
        self->plan->kernels->renumber(fragments, count, triangles->triangles, room, words);
    return (paint_task){triangles->source,
                        {&triangles->source->screen, words, left.triangles, &self->tile->area},
                        {room, left.fragments, false},
                        task_gains(self->plan, triangles->source)};
}

/* One task for each run that still shows. Returns how many. */
static size_t list_visible(worker *self)
{
    tile_state *tile = self->tile;
    const fragment_log *log = &tile->log;
    const run *runs = log->runs.data;
    memset(tile->taken, 0, sizeof tile->taken);
    if (!worker_reserve(self, &tile->visible,
                        (log->fragment_count + 1 + MAX_LANES) * sizeof(fragment)) ||
        !worker_reserve(self, &tile->tasks, (log->run_count + 1) * sizeof(paint_task))) {
        return 0;
    }
    fragment *room = tile->visible.data;
    paint_task *tasks = tile->tasks.data;
    size_t count = 0;
    for (size_t i = log->run_count, end = log->fragment_count; i-- > 0;
         end = runs[i].first_fragment) {
        const int32_t logged = (int32_t)(end - runs[i].first_fragment);
        triangle_word *words = worker_allocate(self, &tile->memory, TRIANGLE_SLOTS * sizeof *words);
        if (words == NULL) {
            break;
        }
        self->plan->kernels->resolve((const fragment *)log->fragments.data + runs[i].first_fragment,
                                     logged, tile->taken, room + 1);
        tasks[count] = keep_survivors(self, &runs[i], room + 1, logged, room, words);
        room += tasks[count].list.count;
        count += tasks[count].list.count > 0;
    }
    return count;
}

static bool are_alike(const paint_task *a, const paint_task *b)
{
    return a->source->style.material == b->source->style.material && a->gains == b->gains &&
           takes_light(a->source) == takes_light(b->source);
}

/* Moves the tasks that are like the first to the front, and returns how many there are. It looks
 * only so far, which costs a little sharing but keeps a tile of many materials from taking long. */
static size_t gather_alike(paint_task *tasks, size_t count)
{
    enum { FARTHEST = 48 };
    size_t alike = 1;
    for (size_t i = 1; i < count && i < alike + FARTHEST; i++) {
        if (are_alike(&tasks[0], &tasks[i])) {
            const paint_task found = tasks[i];
            tasks[i] = tasks[alike];
            tasks[alike++] = found;
        }
    }
    return alike;
}

void paint_visible(worker *self)
{
    tile_state *tile = self->tile;
    const size_t count = list_visible(self);
    paint_task *tasks = tile->tasks.data;
    memset(tile->surfaces.terms, 0, TILE_BLOCKS);
    tile->has_glow = false;
    tile->specular_bits = 0;
    for (size_t i = 0; i < count; i++) {
        tile->specular_bits |= specular_of_batch(tasks[i].source);
    }
    for (size_t done = 0; done < count;) {
        const size_t alike = gather_alike(tasks + done, count - done);
        if (paints_glow(self->plan, tasks[done].source) && !tile->has_glow) {
            self->plan->kernels->fill(tile->glow, TILE_BLOCKS, 0);
            tile->has_glow = true;
        }
        const surface_planes planes = tile_planes(tile);
        if (self->plan->pbr != NULL) {
            paint_physically(self, tasks + done, alike, &planes);
        } else {
            paint_surfaces(self, tasks + done, alike, self->plan->paints_normals, &planes);
        }
        done += alike;
    }
}

/* Room for a task of the tile's covered fragments. */
typedef struct loose_room {
    fragment fragments[OVERLAP_CAPACITY + 1 + MAX_LANES];
    triangle_word words[TRIANGLE_SLOTS];
} loose_room;

static paint_task loose_task(const worker *self, const run *triangles, int32_t count,
                             loose_room *room)
{
    paint_task task =
        keep_survivors(self, triangles, self->tile->covered, count, room->fragments, room->words);
    task.list.in_order = true;
    return task;
}

void paint_loose_alpha(worker *self, const run *triangles, int32_t count)
{
    loose_room room;
    paint_task task = loose_task(self, triangles, count, &room);
    paint_alpha(self, &task, self->tile->loose.color);
}

void shade_loose(worker *self, const run *triangles, int32_t count)
{
    tile_state *tile = self->tile;
    const light_rig *rig = self->plan->rig;
    const bool glows = paints_glow(self->plan, triangles->source);
    const bool needs_rig = rig != NULL && (rig->foggy || self->plan->pbr != NULL || glows ||
                                           takes_light(triangles->source));
    const surface_planes planes = {tile->loose.color,    tile->loose.normal_xy,
                                   tile->loose.normal_z, glows ? tile->loose.glow : NULL,
                                   tile->loose.depth,    specular_of_batch(triangles->source)};
    loose_room room;
    paint_task task = loose_task(self, triangles, count, &room);
    if (self->plan->pbr != NULL) {
        memset(tile->surfaces.terms, 0, (size_t)count);
        paint_physically(self, &task, 1, &planes);
        /* An opaque material's sheets may keep no plain colours to take an alpha from. */
        if (triangles->source->style.material->alpha_mode != HI_ALPHA_OPAQUE) {
            paint_alpha(self, &task, planes.color);
        } else {
            self->plan->kernels->fill(planes.color, count, (int32_t)ARGB_OPAQUE);
        }
    } else {
        paint_surfaces(self, &task, 1, needs_rig && self->plan->paints_normals, &planes);
    }
    if (needs_rig) {
        light_loose(self, count, &planes);
    }
}

#include "pipeline/geometry/deform.h"

#include "scene/pose.h"

#define ITEMS_PER_JOB 2

typedef struct deform_jobs {
    const pass_plan *plan;
    bool for_shadows;
} deform_jobs;

static void deform_group(const kernel_table *kernels, mesh_pose *pose, size_t number)
{
    cluster_group *group = &pose->shape.groups[number];
    const hi_mesh *source = pose->source;
    for (size_t i = group->first_cluster; i < group->first_cluster + group->cluster_count; i++) {
        kernels->deform(&pose->exact, &source->clusters[i], &source->rig->clusters[i],
                        &pose->shape.clusters[i]);
    }
    group->box = clusters_box(pose->shape.clusters + group->first_cluster, group->cluster_count);
}

static bool is_due(const deform_jobs *jobs, const hi_node *node)
{
    return node != NULL && node->pose != NULL && node->pose->is_stale && node->drawable &&
           ((jobs->for_shadows && node->casts_shadow) || plan_may_see(jobs->plan, node));
}

static void deform_items(void *context, int32_t thread, size_t job)
{
    (void)thread;
    const deform_jobs *jobs = context;
    const hi_scene *scene = jobs->plan->scene;
    for (size_t i = job * ITEMS_PER_JOB; i < (job + 1) * ITEMS_PER_JOB && i < scene->item_count;
         i++) {
        const scene_item *item = (const scene_item *)scene->items.data + i;
        if (is_due(jobs, item->node)) {
            deform_group(jobs->plan->kernels, item->node->pose, i - item->node->first_item);
        }
    }
}

void deform_for_frame(const pass_plan *plan, bool for_shadows, thread_pool *threads)
{
    hi_scene *scene = (hi_scene *)plan->scene;
    if (scene->posed_count == 0) {
        return;
    }
    deform_jobs jobs = {plan, for_shadows};
    mutex_lock(&scene->lock);
    const hi_node *first_due = scene->nodes;
    while (first_due != NULL && !is_due(&jobs, first_due)) {
        first_due = first_due->next;
    }
    if (first_due != NULL) {
        thread_pool_run(threads, deform_items, &jobs,
                        (scene->item_count + ITEMS_PER_JOB - 1) / ITEMS_PER_JOB);
    }
    for (const hi_node *node = first_due; node != NULL; node = node->next) {
        if (is_due(&jobs, node)) {
            node->pose->is_stale = false;
        }
    }
    mutex_unlock(&scene->lock);
}

void deform_pose(const kernel_table *kernels, mesh_pose *pose)
{
    for (size_t i = 0; pose->is_stale && i < pose->shape.group_count; i++) {
        deform_group(kernels, pose, i);
    }
    pose->is_stale = false;
}

#include "pipeline/geometry/cull.h"

#include "pipeline/geometry/bounds.h"
#include "pipeline/geometry/project.h"
#include "pipeline/geometry/shore.h"
#include "scene/levels.h"

#include <string.h>

/* A cluster that spreads over more tiles than this is projected once, now. A smaller one is left to
 * each of its tiles, which skip it if it is hidden and otherwise have its vertices in cache. */
#define MOST_DEFERRED_TILES 6
#define WIDEST_STROKE (64 * SUBPIXEL_ONE)

static bool is_on(const pass_plan *plan, hi_shortcut shortcut)
{
    return (plan->shortcuts & shortcut) != 0;
}

static bool compose_for(const camera *viewer, const hi_node *node, clip_matrix *matrix)
{
    return compose_clip_matrix(viewer, &node->world, &node->mesh->grid, &node->mesh->box, matrix);
}

static bool is_chosen_caster(const pass_plan *plan, const hi_node *node)
{
    return node->casts_shadow &&
           plan->casters != (node->has_moved ? STILL_CASTERS : MOVING_CASTERS);
}

/* NULL outside a mirror's pass, and for a node that stands clear of the plane. */
static const height_form *height_for(worker *self, const hi_node *node)
{
    if (self->plan->waterline == NULL) {
        return NULL;
    }
    const height_form form = height_form_of(self->plan->waterline, node);
    height_form *kept = footing_in(&form, &node->mesh->box) != FOOTING_DRY
                            ? worker_allocate(self, &self->pass_memory, sizeof *kept)
                            : NULL;
    if (kept != NULL) {
        *kept = form;
    }
    return kept;
}

/* NULL if the node cannot be seen. */
static const instance *instantiate(worker *self, const hi_node *node)
{
    const pass_plan *plan = self->plan;
    if (node == NULL || !node->drawable ||
        (plan->shadow_map != NULL && !is_chosen_caster(plan, node)) || !plan_may_see(plan, node)) {
        return NULL;
    }
    instance *result = worker_allocate(self, &self->pass_memory, sizeof *result);
    if (result == NULL || !compose_for(&plan->viewer, node, &result->to_clip)) {
        return NULL;
    }
    result->node = node;
    result->height = height_for(self, node);
    if (node->mesh->has_cones) {
        result->cone = cone_view_of(&plan->viewer, &result->to_clip, node->mirrored);
    }
    if (plan->study != NULL) {
        clip_matrix *to_study = worker_allocate(self, &self->pass_memory, sizeof *to_study);
        result->to_study = to_study;
        return to_study != NULL && compose_for(&plan->study->viewer, node, to_study) ? result
                                                                                     : NULL;
    }
    return result;
}

static bool may_be_seen(const pass_plan *plan, const instance *owner, const grid_box *box,
                        subpixel margin, screen_bounds *bounds)
{
    if (is_on(plan, HI_SHORTCUT_FRUSTUM)) {
        return bound_on_screen(plan, &owner->to_clip, box,
                               margin + (plan->true_coverage ? SAMPLE_REACH : 0), bounds);
    }
    *bounds = (screen_bounds){plan_area(plan), DEPTH_BLOCKED, 0, true};
    return true;
}

static void bin_draw(worker *self, const draw *source, const batch *projected, pixel_rect area,
                     depth30 nearest)
{
    draw *item = worker_allocate(self, &self->pass_memory, sizeof *item);
    if (item != NULL) {
        *item = (draw){source->owner, source->cluster, projected, source->may_need_clipping,
                       projected != NULL};
        self->out_of_memory |= !bins_add(&self->bins, &self->pass_memory, item, area, nearest);
    }
}

/* Keeps only the triangles that some tile will want, and bins the batch by their exact extent. */
static void bin_batch(worker *self, const draw *source, batch *projected)
{
    const pass_plan *plan = self->plan;
    const pixel_rect frame = plan_area(plan);
    triangle_word kept[TRIANGLE_SLOTS];
    const selection chosen =
        (plan->true_coverage ? plan->kernels->select_wide : plan->kernels->select)(
            &projected->screen, projected->triangles, projected->triangle_count, &frame,
            projected->style.facing, kept);
    self->counts.back_facing += projected->origins == NULL ? (uint64_t)chosen.back_facing : 0;
    triangle_word *stored = worker_allocate(self, &self->pass_memory,
                                            (size_t)(chosen.kept + MAX_LANES) * sizeof *stored);
    if (chosen.kept == 0 || stored == NULL) {
        return;
    }
    memcpy(stored, kept, (size_t)chosen.kept * sizeof *stored);
    projected->triangles = stored;
    projected->triangle_count = chosen.kept;
    projected->style.facing = (facing_rule){.front_is_clockwise = true};
    const screen_extent extent =
        (plan->true_coverage ? plan->kernels->extent_wide : plan->kernels->extent)(
            &projected->screen, stored, chosen.kept, &frame);
    bin_draw(self, source, projected, extent.area, extent.nearest);
}

static int32_t tiles_under(pixel_rect area)
{
    return (area.right / TILE_WIDTH - area.left / TILE_WIDTH + 1) *
           (area.bottom / TILE_HEIGHT - area.top / TILE_HEIGHT + 1);
}

static void submit(worker *self, const draw *item, const screen_bounds *bounds)
{
    if (is_on(self->plan, HI_SHORTCUT_DEFERRAL) && !bounds->may_need_clipping &&
        tiles_under(bounds->area) <= MOST_DEFERRED_TILES) {
        bin_draw(self, item, NULL, bounds->area, bounds->nearest);
        return;
    }
    self->counts.projected += cluster_triangle_count(item->cluster);
    for (batch *next = project(self, item, &self->pass_memory); next != NULL; next = next->next) {
        bin_batch(self, item, next);
    }
}

/* A shaft of light or a halo. Exporters also mark whole solid models as blended, so the alpha
 * decides: the material's times the texture's mean, unless only vertex colours can fade it. */
static bool is_haze(const mesh_cluster *cluster, const hi_material *material)
{
    if (material->alpha_mode != HI_ALPHA_BLEND || !(material->unlit || material->glows)) {
        return false;
    }
    const hi_texture *texture = material->texture.texture;
    if (texture == NULL && (cluster->attributes & HAS_COLORS) != 0) {
        return true;
    }
    const argb mean = texture != NULL
                          ? texture->texels[level_of(texture, texture->last_level).start]
                          : ARGB_OPAQUE;
    const gain15 alpha = material->color.green_alpha >> 16;
    /* What takes light is more likely a thing with a clear margin, such as a planet's rings. */
    const int32_t least = INT16_MAX * UINT8_MAX / (material->unlit ? 2 : 5);
    return alpha < INT16_MAX / 2 || alpha * (int32_t)(mean >> 24) < least;
}

static bool is_wanted(const pass_plan *plan, const mesh_cluster *cluster,
                      const hi_material *material)
{
    if (plan->shadow_map != NULL) {
        return cluster->primitive == HI_TRIANGLES && material->casts_shadow;
    }
    if (cluster->primitive != HI_TRIANGLES) {
        return !plan->hide_lines;
    }
    return !plan->omits_haze || !is_haze(cluster, material);
}

static void cull_cluster(worker *self, const instance *owner, const mesh_cluster *cluster)
{
    const pass_plan *plan = self->plan;
    const hi_material *material = material_for(owner->node, cluster);
    const bool only_triangles =
        cluster->primitive == HI_TRIANGLES && plan->study == NULL && !plan_draws_wires(plan);
    const subpixel margin = only_triangles ? 0 : max32(cluster->line_width, OWN_STROKE_WIDTH);
    screen_bounds bounds;
    const footing foot = footing_of(owner, &cluster->box);
    if (foot == FOOTING_SUNK || !is_wanted(plan, cluster, material) ||
        !may_be_seen(plan, owner, &cluster->box, margin, &bounds)) {
        return;
    }
    self->counts.in_view += cluster_triangle_count(cluster);
    /* Clipping makes slivers, of which the cone knows nothing. */
    if (only_triangles && cluster->cone.spread < UNIT_ONE && !bounds.may_need_clipping &&
        is_on(plan, HI_SHORTCUT_CONE) && plan_culls_back(plan, material) &&
        foot != FOOTING_STANDING && faces_away(&owner->cone, cluster, bounds.greatest_w)) {
        self->counts.facing_away += cluster->primitive_count;
        return;
    }
    submit(
        self,
        &(draw){.owner = owner, .cluster = cluster, .may_need_clipping = bounds.may_need_clipping},
        &bounds);
}

static void cull_group(worker *self, const instance *owner, const cluster_group *group)
{
    screen_bounds bounds;
    if (group->cluster_count > 1 &&
        !may_be_seen(self->plan, owner, &group->box, WIDEST_STROKE, &bounds)) {
        return;
    }
    const mesh_cluster *clusters = owner->node->mesh->clusters + group->first_cluster;
    for (uint32_t i = 0; i < group->cluster_count; i++) {
        cull_cluster(self, owner, &clusters[i]);
    }
}

void cull_items(worker *self, const scene_item *items, size_t count)
{
    const instance *owner = NULL;
    for (size_t i = 0; i < count; i++) {
        if (i == 0 || items[i].node != items[i - 1].node) {
            owner = instantiate(self, items[i].node);
        }
        if (owner != NULL) {
            cull_group(self, owner, items[i].group);
        }
    }
}

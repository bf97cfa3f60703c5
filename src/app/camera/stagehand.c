#include "app/camera/stagehand.h"

#include "app/camera/framing.h"
#include "app/camera/look.h"
#include "base/error.h"
#include "math/direction.h"
#include "world/floor/grid.h"
#include "world/floor/ground.h"

#include <hither/edit.h>

#include <stdlib.h>

struct stagehand {
    world *world;
    hi_box subject;
    bool has_outline;
    outline outline;
    bool has_ground;
    shadow_desc laid; /* Of the ground. */
    ground ground;
    grid grid;
    hi_node *ground_node, *grid_node; /* Only during a frame. */
};

stagehand *stagehand_create(hi_error *error)
{
    stagehand *hand = calloc(1, sizeof *hand);
    if (hand == NULL)
        error_no_memory(error);
    return hand;
}

void stagehand_destroy(stagehand *hand)
{
    free(hand);
}

void stagehand_measure(stagehand *hand, world *loaded, hi_box reach)
{
    piece_remove(&hand->ground.piece, world_edit_scene(loaded));
    piece_remove(&hand->grid.piece, world_edit_scene(loaded));
    hand->world = loaded;
    hand->has_ground = false;
    hand->has_outline = world_describe(loaded)->is_model_file;
    if (hand->has_outline)
        outline_trace(&hand->outline, loaded, reach);
    hand->subject = hand->has_outline ? hand->outline.box : reach;
}

const outline *stagehand_outline(const stagehand *hand)
{
    return hand != NULL && hand->has_outline ? &hand->outline : NULL;
}

/* A scene file is built on the plane through the origin, wherever its lowest point may lie. */
static floor_site grid_site(const stagehand *hand, hi_vec3 upright)
{
    floor_site site = site_under(hand->subject, upright);
    const double below = -hi_vec3_dot(site.middle, upright);
    if (!hand->has_outline && below > 0 && below < site.height)
        site.middle = hi_vec3_add(site.middle, hi_vec3_scale(upright, below));
    return site;
}

double stagehand_grid_step(const stagehand *hand, hi_vec3 upright)
{
    const floor_site site = grid_site(hand, upright);
    return grid_step(&site);
}

/* Beyond this, the floor's own numbers would overflow or lose their steps. */
static bool has_usable_size(hi_box box)
{
    const double size = box_radius(box);
    return size > 0x1p-200 && size < 0x1p200 && hi_vec3_length(box_centre(box)) < size * 0x1p40;
}

static bool wants_ground(const stagehand *hand, const options *parsed)
{
    return look_shows(parsed, world_describe(hand->world), EXTRA_GROUND);
}

static bool wants_grid(const stagehand *hand, const options *parsed)
{
    return look_shows(parsed, world_describe(hand->world), EXTRA_GRID);
}

static bool prepare_ground(stagehand *hand, const options *parsed, hi_vec3 upright, hi_error *error)
{
    const hi_frame_desc look = look_from_flags(parsed, world_describe(hand->world));
    const shadow_desc desc = {.site = site_under(hand->subject, upright),
                              .sun = look.shadows ? sun_direction_or_default(look.sun_direction)
                                                  : (hi_vec3){0, 0, 0},
                              .physical = look.shade == HI_SHADE_PBR};
    if (hand->has_ground && hi_vec3_length(hi_vec3_sub(desc.sun, hand->laid.sun)) == 0)
        return true;
    piece_remove(&hand->ground.piece, world_edit_scene(hand->world));
    hand->laid = desc;
    hand->has_ground = ground_lay(&hand->ground, hand->world, &desc, error);
    return hand->has_ground;
}

static bool prepare_grid(stagehand *hand, const options *parsed, hi_vec3 upright, hi_error *error)
{
    const hi_frame_desc look = look_from_flags(parsed, world_describe(hand->world));
    const bool is_opaque = look.shade == HI_SHADE_WIRE || look.shade == HI_SHADE_WIRE_ALL;
    if (hand->grid.piece.mesh != NULL && hand->grid.is_opaque == is_opaque)
        return true;
    hi_scene *scene = world_edit_scene(hand->world);
    const floor_site site = grid_site(hand, upright);
    piece_remove(&hand->grid.piece, scene);
    return grid_lay(&hand->grid, scene, &site, is_opaque ? &look.background : NULL, error);
}

bool stagehand_prepare(stagehand *hand, const options *parsed, hi_vec3 upright, hi_error *error)
{
    if (!has_usable_size(hand->subject))
        return true;
    return (!wants_ground(hand, parsed) || prepare_ground(hand, parsed, upright, error)) &&
           (!wants_grid(hand, parsed) || prepare_grid(hand, parsed, upright, error));
}

static bool shows_ground(const stagehand *hand, const options *parsed, const camera *cam)
{
    if (hand->ground.piece.mesh == NULL || !wants_ground(hand, parsed))
        return false;
    const floor_site *site = &hand->laid.site;
    const hi_vec3 back = hi_vec3_sub(cam->eye, cam->parallel ? cam->at : site->middle);
    return hi_vec3_dot(back, site->up) > 0 &&
           !(hand->ground.is_under_floor && box_holds(hand->subject, cam->eye));
}

static bool shows_grid(const stagehand *hand, const options *parsed)
{
    return hand->grid.piece.mesh != NULL && wants_grid(hand, parsed);
}

camera stagehand_widen(const stagehand *hand, const options *parsed, const camera *cam)
{
    const bool is_inside = box_holds(hand->subject, cam->eye);
    camera wide = *cam;
    if (shows_ground(hand, parsed, cam))
        camera_widen_depth(&wide, site_box(&hand->laid.site), is_inside);
    if (shows_grid(hand, parsed))
        camera_widen_depth(&wide, hand->grid.box, is_inside);
    return wide;
}

static bool add_piece(stagehand *hand, const floor_piece *piece, hi_node **node, hi_error *error)
{
    *node = hi_scene_add_node(world_edit_scene(hand->world), &(hi_node_desc){.mesh = piece->mesh},
                              error);
    return *node != NULL;
}

bool stagehand_set(stagehand *hand, const options *parsed, const camera *cam, hi_error *error)
{
    return (!shows_ground(hand, parsed, cam) ||
            add_piece(hand, &hand->ground.piece, &hand->ground_node, error)) &&
           (!shows_grid(hand, parsed) ||
            add_piece(hand, &hand->grid.piece, &hand->grid_node, error));
}

/* The ground is one cluster, so all of it is in one count, and most often in the first. */
static void discount_ground(hi_stats *stats, uint64_t left)
{
    uint64_t *const counts[] = {&stats->drawn, &stats->hidden, &stats->culled, &stats->back_facing};
    for (size_t i = 0; i < sizeof counts / sizeof *counts; i++) {
        const uint64_t taken = *counts[i] < left ? *counts[i] : left;
        *counts[i] -= taken;
        stats->scene -= taken;
        left -= taken;
    }
}

void stagehand_strike(stagehand *hand, hi_stats *stats)
{
    if (hand->ground_node != NULL) {
        hi_scene_remove_node(world_edit_scene(hand->world), hand->ground_node, NULL);
        discount_ground(stats, hand->ground.triangle_count);
    }
    if (hand->grid_node != NULL)
        hi_scene_remove_node(world_edit_scene(hand->world), hand->grid_node, NULL);
    hand->ground_node = hand->grid_node = NULL;
}

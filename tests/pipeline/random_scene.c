#include "pipeline/random_scene.h"

#include "pipeline/random_surface.h"

#include <math.h>
#include <string.h>

#define MAX_CELLS 40
#define MAX_VERTICES ((MAX_CELLS + 1) * (MAX_CELLS + 1))

static const hi_texture *choose_texture(random_scene *result, chooser *choices)
{
    static uint8_t rgba[70 * 70 * 4];
    for (size_t i = 0; i < sizeof rgba; i++) {
        rgba[i] = (uint8_t)random_bits(&choices->random);
    }
    hi_texture_desc desc = {.rgba = rgba};
    desc.width = choose(choices, 1, 70);
    desc.height = choose(choices, 1, 70);
    desc.wrap_u = (hi_wrap)choose(choices, 0, 2);
    desc.wrap_v = (hi_wrap)choose(choices, 0, 2);
    return hi_scene_add_texture(result->scene, &desc, &result->error);
}

static const hi_material *choose_material(random_scene *result, chooser *choices)
{
    hi_material_desc desc = {.color = choose_color(choices, 0.3, 1)};
    desc.texture = one_in(choices, 3) ? NULL : choose_texture(result, choices);
    desc.alpha_mode = one_in(choices, 2) ? HI_ALPHA_OPAQUE : (hi_alpha_mode)choose(choices, 0, 2);
    desc.transparency = choose_real(choices, 0, 0.3);
    desc.double_sided = one_in(choices, 3);
    desc.unlit = one_in(choices, 9);
    desc.specular = choose_real(choices, -1, 1);
    desc.shininess = choose_real(choices, 1, 300);
    if (one_in(choices, 5)) {
        desc.emissive = choose_color(choices, 0, 0.5);
        desc.emissive_texture = desc.texture;
    }
    hi_surface_desc surface;
    if (choices->is_physical && !one_in(choices, 5)) {
        surface = choose_surface(result, choices);
        desc.surface = &surface;
    }
    return hi_scene_add_material(result->scene, &desc, &result->error);
}

typedef struct sheet {
    double positions[MAX_VERTICES][3];
    float normals[MAX_VERTICES][3], uvs[MAX_VERTICES][2], tangents[MAX_VERTICES][4];
    uint8_t colors[MAX_VERTICES][4];
    uint32_t indices[MAX_CELLS * MAX_CELLS * 6];
} sheet;

/* A patch of a ball, from nearly flat to closed, and from smooth to crumpled. */
static void shape_sheet(sheet *arrays, chooser *choices, int32_t cells)
{
    const double arc = choose(choices, 10, 180);
    const double roughness = one_in(choices, 2) ? 0 : ldexp(1, -choose(choices, 0, 7));
    const double repeats = ldexp(1, choose(choices, -3, 5));
    for (int32_t i = 0; i < (cells + 1) * (cells + 1); i++) {
        const int32_t row = i / (cells + 1);
        const double s = 2.0 * (i % (cells + 1)) / cells - 1;
        const double t = 2.0 * row / cells - 1;
        const hi_vec3 normal = {hi_sin(s * arc) * hi_cos(t * arc / 2), hi_sin(t * arc / 2),
                                hi_cos(s * arc) * hi_cos(t * arc / 2)};
        const hi_vec3 point = hi_vec3_add(normal, choose_vector(choices, -roughness, roughness));
        memcpy(arrays->positions[i], (double[]){point.x, point.y, point.z},
               sizeof arrays->positions[i]);
        memcpy(arrays->normals[i], (float[]){(float)normal.x, (float)normal.y, (float)normal.z},
               sizeof arrays->normals[i]);
        memcpy(arrays->tangents[i],
               (float[]){(float)normal.z, (float)t, (float)-normal.x, (float)s},
               sizeof arrays->tangents[i]);
        arrays->uvs[i][0] = (float)(s * repeats);
        arrays->uvs[i][1] = (float)(t * repeats + choose_real(choices, 0, roughness));
        for (int32_t channel = 0; channel < 4; channel++) {
            arrays->colors[i][channel] = (uint8_t)random_int(&choices->random, 100, 255);
        }
    }
    for (int32_t i = 0; i < cells * cells * 6; i++) {
        const int32_t offsets[] = {0, 1, cells + 2, 0, cells + 2, cells + 1};
        arrays->indices[i] = (uint32_t)(i / 6 + i / 6 / cells + offsets[i % 6]);
    }
}

static const hi_mesh *choose_mesh(random_scene *result, chooser *choices)
{
    static sheet arrays;
    const int32_t cells = choose(choices, 1, one_in(choices, 2) ? 4 : MAX_CELLS);
    shape_sheet(&arrays, choices, cells);
    /* A second part repeats some of the first, which makes ties. */
    hi_part_desc parts[2] = {
        {.indices = arrays.indices, .index_count = (size_t)cells * (size_t)cells * 6},
        {.indices = arrays.indices, .index_count = (size_t)cells * 6}};
    parts[0].material = choose_material(result, choices);
    parts[1].material = choose_material(result, choices);
    parts[1].primitive = (hi_primitive)choose(choices, 0, 2);
    parts[1].width = choose_real(choices, 0.5, 6);
    hi_mesh_desc desc = {.vertex_count = (size_t)(cells + 1) * (size_t)(cells + 1),
                         .positions = &arrays.positions[0][0],
                         .parts = parts};
    desc.normals = one_in(choices, 4) ? NULL : &arrays.normals[0][0];
    desc.uvs = one_in(choices, 9) ? NULL : &arrays.uvs[0][0];
    desc.colors = one_in(choices, 3) ? &arrays.colors[0][0] : NULL;
    desc.part_count = (size_t)choose(choices, 1, 2);
    if (choices->is_physical) {
        desc.tangents = one_in(choices, 2) ? &arrays.tangents[0][0] : NULL;
        desc.more_uvs[0] = &arrays.normals[0][0];
    }
    return hi_scene_add_mesh(result->scene, &desc, &result->error);
}

static hi_mat4 choose_turn(chooser *choices, double degrees)
{
    const hi_vec3 axis = choose_vector(choices, -1, 1);
    return hi_mat4_rotation(axis, choose_real(choices, -degrees, degrees));
}

static void add_nodes(random_scene *result, chooser *choices, const hi_mesh *mesh)
{
    for (int32_t count = choose(choices, 1, 4); count > 0; count--) {
        const int32_t exponent = choose(choices, -4, 2);
        const double size = ldexp(one_in(choices, 5) ? -1 : 1, exponent);
        hi_mat4 place = hi_mat4_scaling(hi_vec3_scale(
            one_in(choices, 2) ? (hi_vec3){1, 1, 1} : choose_vector(choices, 0.2, 2), size));
        place = hi_mat4_mul(choose_turn(choices, 180), place);
        place = hi_mat4_mul(hi_mat4_translation(choose_vector(choices, -2, 2)), place);
        hi_scene_add_node(result->scene, &(hi_node_desc){.transform = &place, .mesh = mesh},
                          &result->error);
    }
}

static hi_mat4 choose_view(chooser *choices)
{
    const double near = ldexp(1, -choose(choices, -1, 10));
    const double far = near + choose_real(choices, 4, 40);
    /* Only under a long lens are these small frames fine enough to be lit by blocks. */
    const double zoom = one_in(choices, 3) ? 6 : 1;
    const double focal = choose_real(choices, 0.5, 3) * zoom;
    const double shear = one_in(choices, 4) ? choose_real(choices, -0.5, 0.5) : 0;
    const hi_mat4 perspective = {{{focal, 0, shear, 0},
                                  {0, 1.5 * focal, 0, 0},
                                  {0, 0, far / (near - far), near * far / (near - far)},
                                  {0, 0, -1, 0}}};
    const hi_mat4 parallel = {
        {{focal / 4, 0, shear / 4, 0}, {0, focal / 3, 0, 0}, {0, 0, -1 / far, 0}, {0, 0, 0, 1}}};
    const hi_mat4 lens = one_in(choices, 5) ? parallel : perspective;
    const hi_mat4 back = hi_mat4_translation((hi_vec3){0, 0, -choose_real(choices, 0, 6)});
    return hi_mat4_mul(lens, hi_mat4_mul(back, choose_turn(choices, 180)));
}

static void choose_light(random_scene *result, chooser *choices)
{
    hi_frame_desc *frame = &result->frame;
    for (size_t i = 0; i < 3; i++) {
        result->lamps[i].position = choose_vector(choices, -3, 3);
        result->lamps[i].color = choose_color(choices, 0, 2);
        result->lamps[i].range = choose_real(choices, 0.5, 6);
    }
    result->lighting = (hi_lighting){.sun = {0.9, 0.8, 0.7},
                                     .sky_ambient = {0.2, 0.3, 0.4},
                                     .headlight = {0.2, 0.2, 0.2},
                                     .points = result->lamps,
                                     .point_count = (size_t)choose(choices, 0, 3)};
    result->sky = (hi_sky){{0.1, 0.2, 0.6},
                           {0.7, 0.6, 0.5},
                           {0.2, 0.2, 0.1},
                           {1, 0.8, 0.5},
                           choose_real(choices, -1, 1),
                           {0}};
    frame->lighting = &result->lighting;
    frame->sky = one_in(choices, 3) ? &result->sky : NULL;
    frame->sun_direction = choose_vector(choices, -1, 1);
    frame->background = choose_color(choices, 0, 0.3);
    frame->shadows = one_in(choices, 25);
    frame->fog = (hi_fog){{0.5, 0.6, 0.7}, 2, choose_real(choices, -20, 12), {0}};
}

static void choose_frame(random_scene *result, chooser *choices)
{
    hi_frame_desc *frame = &result->frame;
    frame->target.width = choose(choices, 1, RANDOM_MAX_WIDTH);
    frame->target.height = choose(choices, 1, RANDOM_MAX_HEIGHT);
    frame->view = choose_view(choices);
    frame->shade =
        (hi_shade)choose(choices, 0, one_in(choices, 2) ? HI_SHADE_PHONG : HI_SHADE_OVERDRAW);
    frame->filter = (hi_filter)choose(choices, 0, 2);
    frame->cull = (hi_cull)choose(choices, 0, 2);
    frame->antialias = one_in(choices, 4);
    frame->transparent_background = one_in(choices, 9);
    frame->overlay = one_in(choices, 15);
    frame->depth_far = one_in(choices, 9) ? choose_real(choices, 0, 1) : 0;
    if (one_in(choices, 9)) {
        frame->viewport.x = choose(choices, -100, 50);
        frame->viewport.y = choose(choices, -100, 50);
        frame->viewport.width = choose(choices, 100, 400);
        frame->viewport.height = choose(choices, 100, 400);
    }
    result->study.view = choose_view(choices);
    result->study.crop = one_in(choices, 2);
    frame->study = one_in(choices, 12) ? &result->study : NULL;
    choose_light(result, choices);
    if (choices->is_physical) {
        choose_physical_light(result, choices);
    }
}

void random_scene_build(random_scene *result, chooser *choices)
{
    *result = (random_scene){0};
    choose_frame(result, choices);
    result->scene = hi_scene_create(&result->error);
    for (int32_t count = choose(choices, 1, 5); count > 0 && result->error.status == HI_OK;
         count--) {
        add_nodes(result, choices, choose_mesh(result, choices));
    }
}

uint64_t random_scene_digest(const random_scene *built, hi_renderer *renderer,
                             uint32_t disabled_shortcuts, uint32_t *pixels)
{
    hi_frame_desc frame = built->frame;
    const size_t count = (size_t)frame.target.width * (size_t)frame.target.height;
    memset(pixels, 0x40, count * sizeof *pixels);
    frame.target.pixels = pixels;
    frame.disabled_shortcuts = disabled_shortcuts;
    if (hi_render(renderer, built->scene, &frame, NULL) != HI_OK) {
        return 0;
    }
    uint64_t digest = 0xCBF29CE484222325U;
    for (size_t i = 0; i < count; i++) {
        digest = (digest ^ pixels[i]) * 0x100000001B3U;
        digest ^= digest >> 29;
    }
    return digest;
}

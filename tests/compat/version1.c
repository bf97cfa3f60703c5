/* A program written against version 1: it calls every function and sets every descriptor's fields.
 * It stands for programs that nobody will edit: a change that needs an edit here breaks them. */
#include <hither/hither.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define EXPECT(condition) expect(condition, #condition, __LINE__)

enum { SIDE = 64, PITCH = 80, MIDDLE = SIDE / 2 };

static const hi_rect viewport = {10, 20, 200, 100};
static const hi_material_desc white = {.color = {1, 1, 1}};

static void expect(bool holds, const char *condition, int32_t line)
{
    if (!holds) {
        fprintf(stderr, "%s:%d: expected %s\n", __FILE__, line, condition);
        exit(EXIT_FAILURE);
    }
}

static bool about(double value, double expected)
{
    return fabs(value - expected) < 1e-6;
}

static bool is_at(hi_vec3 v, double x, double y, double z)
{
    return about(v.x, x) && about(v.y, y) && about(v.z, z);
}

static void use_names(void)
{
    EXPECT(strncmp(hi_version(), "1.", 2) == 0);
    EXPECT(strcmp(hi_factor_name(HI_FACTOR_UNHINGE), "unhinge") == 0);
    EXPECT(strcmp(hi_preset_name(HI_PRESET_THREE_POINT), "three-point") == 0);
    EXPECT(strcmp(hi_isa_name(HI_ISA_NEON), "neon") == 0);
    EXPECT(strcmp(hi_stage_name(HI_STAGE_OUTPUT), "output") == 0);
}

static void use_vectors(void)
{
    const hi_vec3 a = {1, 2, 2}, b = {3, 0, 4};
    EXPECT(about(hi_sin(30), 0.5) && about(hi_cos(60), 0.5));
    EXPECT(about(hi_tan(45), 1) && about(hi_atan2(1, -1), 135));
    EXPECT(is_at(hi_vec3_add(a, b), 4, 2, 6) && is_at(hi_vec3_sub(a, b), -2, 2, -2));
    EXPECT(is_at(hi_vec3_scale(a, 2), 2, 4, 4) && is_at(hi_vec3_lerp(a, b, 0.25), 1.5, 1.5, 2.5));
    EXPECT(is_at(hi_vec3_cross(a, b), 8, 2, -6) && hi_vec3_dot(a, b) == 11);
    EXPECT(hi_vec3_length(a) == 3 && is_at(hi_vec3_unit(b), 0.6, 0, 0.8));
    const hi_box box = hi_box_include(hi_box_include(hi_box_empty(), a), b);
    EXPECT(is_at(box.min, 1, 0, 2) && is_at(box.max, 3, 2, 4));
}

static void use_matrices(void)
{
    const hi_mat4 turn = hi_mat4_rotation((hi_vec3){0, 0, 1}, 90);
    const hi_mat4 both = hi_mat4_mul(hi_mat4_translation((hi_vec3){1, 2, 3}), turn);
    EXPECT(is_at(hi_mat4_point(both, (hi_vec3){1, 0, 0}), 1, 3, 3) && both.m[1][3] == 2);
    hi_mat4 inverse = hi_mat4_identity();
    EXPECT(hi_mat4_invert(both, &inverse));
    EXPECT(is_at(hi_mat4_point(inverse, (hi_vec3){1, 3, 3}), 1, 0, 0));
    const hi_vec4 v = hi_mat4_apply(hi_mat4_scaling((hi_vec3){2, 3, 4}), (hi_vec4){1, 1, 1, 5});
    EXPECT(v.x == 2 && v.y == 3 && v.z == 4 && v.w == 5);
}

static void use_mappings(void)
{
    hi_mat4 matrix;
    EXPECT(hi_plane_projection(0, (hi_vec3){0, 0, 1}, 2, &matrix, NULL) == HI_OK);
    const hi_vec4 flat = hi_mat4_apply(matrix, (hi_vec4){4, 0, -2, 1});
    EXPECT(about(flat.x / flat.w, 2) && about(flat.z, 0));
    const hi_box from = {{0, 0, 0}, {1, 1, 1}}, to = {{1, 2, 3}, {3, 6, 9}};
    EXPECT(hi_windowing(from, to, &matrix, NULL) == HI_OK);
    EXPECT(is_at(hi_mat4_point(matrix, (hi_vec3){0.5, 0.5, 0.5}), 2, 4, 6));
    matrix = hi_viewport_matrix(viewport, 0.25, 0.75);
    EXPECT(is_at(hi_mat4_point(matrix, (hi_vec3){-1, 1, 1}), 10, 20, 0.75));
}

static void use_clipping(void)
{
    const hi_clip_desc frustum = {.volume = HI_CLIP_FRUSTUM, .near = 0.25};
    EXPECT(hi_clip_outcode(&frustum, (hi_vec4){0, 0.2, -0.1, 1}) ==
           (HI_OUTSIDE_TOP | HI_OUTSIDE_NEAR));
    const hi_clip_desc rectangle = {.volume = HI_CLIP_RECTANGLE,
                                    .rectangle = {.left = 0, .right = 4, .bottom = 0, .top = 2}};
    hi_vec4 from = {-2, 1, 0, 1}, to = {6, 1, 8, 1};
    EXPECT(hi_clip_line(&rectangle, &from, &to));
    EXPECT(about(from.x, 0) && about(from.z, 2) && about(to.x, 4) && about(to.z, 6));
    const hi_vec4 triangle[] = {{1, 1, 0, 1}, {3, 1, 0, 1}, {2, 3, 0, 1}};
    hi_vec4 inside[9];
    EXPECT(hi_clip_polygon(&rectangle, triangle, 3, inside, 9) == 4);
}

static hi_view view_of(hi_view_desc desc)
{
    hi_view view;
    EXPECT(hi_view_build(&desc, &view, NULL) == HI_OK);
    return view;
}

static bool lands_at(hi_view view, hi_vec3 world, double x, double y)
{
    hi_vec3 screen;
    return hi_view_project(&view, viewport, world, &screen) && about(screen.x, x) &&
           about(screen.y, y);
}

/* At the origin it sees x from -4 to 4 and y from -2 to 2. */
static const hi_view_desc camera = {.eye = {0, 0, 2},
                                    .at = {0, 0, 0},
                                    .up = {0, 1, 0},
                                    .near = 1,
                                    .far = 3,
                                    .fov = 90,
                                    .aspect = 2};

static void use_view(void)
{
    const hi_view view = view_of(camera);
    EXPECT(!view.parallel && view.factors[HI_FACTOR_TRANSLATE].m[2][3] == -2);
    EXPECT(about(hi_mat4_mul(view.inverse, view.matrix).m[3][3], 1));
    hi_vec3 world;
    EXPECT(hi_view_unproject(&view, viewport, (hi_vec3){160, 45, 0.75}, &world));
    EXPECT(is_at(world, 2, 1, 0) && lands_at(view, world, 160, 45));
    hi_ray ray;
    EXPECT(hi_view_ray(&view, viewport, 110, 70, &ray));
    EXPECT(is_at(ray.origin, 0, 0, 1) && is_at(ray.direction, 0, 0, -1));
    hi_projected fixed;
    EXPECT(hi_project_fixed(&view.matrix, viewport, world, &fixed, NULL) == HI_OK);
    EXPECT(fixed.outcode == 0 && fixed.in_front && fabs(fixed.ndc.z - 0.75) < 1e-3);
    EXPECT(fabs(fixed.pixel_x - 160) < 0.01 && fabs(fixed.pixel_y - 45) < 0.01);
}

static void use_lenses(void)
{
    const hi_view view = view_of(camera);
    const hi_mat4 opengl = hi_view_projection(&view, HI_DEPTH_OPENGL);
    EXPECT(about(opengl.m[2][2], -2) && about(opengl.m[2][3], -3));
    EXPECT(about(hi_depth_convert(opengl, HI_DEPTH_OPENGL, HI_DEPTH_ZERO_TO_ONE).m[2][2], -1.5));
    const hi_view_desc given = {.eye = {0, 0, 2},
                                .look = {0, 0, -2},
                                .lens = HI_LENS_MATRIX,
                                .depth = HI_DEPTH_OPENGL,
                                .projection = &opengl};
    EXPECT(lands_at(view_of(given), (hi_vec3){2, 1, 0}, 160, 45));
    const hi_view_desc frustum = {.eye = {0, 0, 2},
                                  .lens = HI_LENS_FRUSTUM,
                                  .near = 1,
                                  .far = 3,
                                  .window = {-2, 2, -1, 1},
                                  .dolly = 1};
    EXPECT(lands_at(view_of(frustum), (hi_vec3){2, 1, -0.5}, 160, 45));
    const hi_view_desc oblique = {.eye = {0, 0, 2},
                                  .lens = HI_LENS_ORTHO,
                                  .near = 1,
                                  .far = 4,
                                  .height = 4,
                                  .oblique_ratio = 1,
                                  .oblique_degrees = 90};
    EXPECT(lands_at(view_of(oblique), (hi_vec3){0, 0, -1}, 110, 45));
}

static void use_other_forms(void)
{
    const hi_phigs_desc phigs = {.vrp = {1, 0, 0},
                                 .vpn = {0, 0, 1},
                                 .vup = {0, 1, 0},
                                 .prp = {0, 0, 2},
                                 .window = {-4, 4, -2, 2},
                                 .front = 1,
                                 .back = -1,
                                 .parallel = true};
    hi_view view;
    EXPECT(hi_view_build_phigs(&phigs, &view, NULL) == HI_OK);
    EXPECT(view.parallel && lands_at(view, (hi_vec3){3, 1, 0.5}, 160, 45));
    hi_view_desc desc = camera;
    EXPECT(hi_preset_apply(HI_PRESET_SIDE, (hi_vec3){0, 1, 0}, &desc, NULL) == HI_OK);
    EXPECT(is_at(desc.eye, 2, 0, 0) && desc.lens == HI_LENS_ORTHO && about(desc.height, 4));
    hi_error error;
    desc = camera;
    desc.fov = 200;
    EXPECT(hi_view_build(&desc, &view, &error) == HI_ERROR_ARGUMENT);
    EXPECT(error.status == HI_ERROR_ARGUMENT && strncmp(error.message, "fov", 3) == 0);
}

static const hi_texture *add_texture(hi_scene *scene)
{
    /* Orange above blue, with a texel of padding after each. */
    static const uint8_t texels[] = {255, 128, 0, 255, 0, 0, 0, 0, 0, 0, 255, 255, 0, 0, 0, 0};
    const hi_texture_desc desc = {.rgba = texels,
                                  .width = 1,
                                  .height = 2,
                                  .pitch = 8,
                                  .wrap_u = HI_WRAP_MIRROR,
                                  .wrap_v = HI_WRAP_CLAMP};
    return hi_scene_add_texture(scene, &desc, NULL);
}

/* A square of side 1 that faces +z, with a red line well below it. */
static const hi_mesh *add_mesh(hi_scene *scene)
{
    static const double positions[] = {-0.5, -0.5, 0, 0.5,  -0.5,  0, 0.5, 0.5,   0,
                                       -0.5, 0.5,  0, -0.5, -0.75, 0, 0.5, -0.75, 0};
    static const float normals[] = {0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1};
    /* Only clamping makes this the first row. */
    static const float uvs[] = {0, -0.25F, 1, -0.25F, 1, -0.25F, 0, -0.25F, 0, 0, 0, 0};
    static const uint32_t indices[] = {0, 1, 2, 0, 2, 3, 4, 5};
    uint8_t colors[6][4];
    memset(colors, 255, sizeof colors);
    colors[4][1] = colors[4][2] = colors[5][1] = colors[5][2] = 0;
    const hi_part_desc parts[] = {
        {.indices = indices, .index_count = 6, .primitive = HI_TRIANGLES},
        {.indices = indices + 6,
         .index_count = 2,
         .primitive = HI_LINES,
         .material = hi_scene_add_material(scene, &white, NULL),
         .width = 4},
    };
    const hi_mesh_desc desc = {.vertex_count = 6,
                               .positions = positions,
                               .normals = normals,
                               .uvs = uvs,
                               .colors = colors[0],
                               .parts = parts,
                               .part_count = 2};
    return hi_scene_add_mesh(scene, &desc, NULL);
}

static void use_nodes(void)
{
    hi_scene *scene = hi_scene_create(NULL);
    const hi_mat4 right = hi_mat4_translation((hi_vec3){2, 0, 0});
    const hi_mat4 doubled = hi_mat4_scaling((hi_vec3){2, 2, 2});
    hi_node *parent = hi_scene_add_node(scene, &(hi_node_desc){0}, NULL);
    const hi_node_desc desc = {.parent = parent, .transform = &right, .mesh = add_mesh(scene)};
    const hi_node *child = hi_scene_add_node(scene, &desc, NULL);
    EXPECT(parent != NULL && child != NULL && hi_scene_triangle_count(scene) == 2);
    hi_node_set_transform(parent, &doubled);
    EXPECT(hi_node_world_transform(child).m[0][3] == 4);
    const hi_box bounds = hi_scene_bounds(scene);
    EXPECT(is_at(bounds.min, 3, -1.5, 0) && is_at(bounds.max, 5, 1, 0));
    hi_scene_destroy(scene);
}

typedef struct canvas {
    hi_renderer *renderer;
    uint32_t pixels[SIDE][PITCH];
    int32_t depths[SIDE][SIDE];
} canvas;

/* Unlit on blue, with the square over the middle half of the canvas. */
static hi_frame_desc plain_frame(canvas *on)
{
    const hi_view_desc front = {
        .eye = {0, 0, 2}, .lens = HI_LENS_ORTHO, .near = 1, .far = 3, .height = 2};
    return (hi_frame_desc){
        .target = {.pixels = on->pixels,
                   .pitch = sizeof on->pixels[0],
                   .width = SIDE,
                   .height = SIDE,
                   .depth = on->depths[0]},
        .view = view_of(front).matrix,
        .shade = HI_SHADE_UNLIT,
        .filter = HI_FILTER_NEAREST,
        .background = {0, 0, 1},
    };
}

/* A `textured` material gets the orange texture for both its colour and its glow. */
static void draw(canvas *on, const hi_frame_desc *frame, hi_material_desc material, bool textured)
{
    hi_scene *scene = hi_scene_create(NULL);
    material.texture = material.emissive_texture = textured ? add_texture(scene) : NULL;
    const hi_node_desc node = {.mesh = add_mesh(scene),
                               .material = hi_scene_add_material(scene, &material, NULL)};
    EXPECT(node.mesh != NULL && node.material != NULL);
    EXPECT(hi_scene_add_node(scene, &node, NULL) != NULL);
    EXPECT(hi_render(on->renderer, scene, frame, NULL) == HI_OK);
    hi_scene_destroy(scene);
}

/* Within three levels, since a later release may round differently. */
static bool shows(const canvas *on, int32_t x, int32_t y, double red, double green, double blue)
{
    const uint32_t pixel = on->pixels[y][x];
    return fabs((pixel >> 16 & 255) - 255 * red) <= 3 &&
           fabs((pixel >> 8 & 255) - 255 * green) <= 3 && fabs((pixel & 255) - 255 * blue) <= 3;
}

static void use_target(canvas *on)
{
    hi_frame_desc frame = plain_frame(on);
    frame.depth_near = 0.5;
    frame.depth_far = 1;
    frame.cull = HI_CULL_BACK;
    frame.disabled_shortcuts = HI_SHORTCUT_CONE | HI_SHORTCUT_OCCLUSION;
    frame.antialias = true;
    draw(on, &frame, white, false);
    EXPECT(shows(on, MIDDLE, MIDDLE, 1, 1, 1) && shows(on, 2, 2, 0, 0, 1));
    EXPECT(shows(on, MIDDLE, 55, 1, 0, 0) && shows(on, MIDDLE, 56, 1, 0, 0));
    EXPECT(on->depths[2][2] == 0 && abs(on->depths[MIDDLE][MIDDLE] - (64 + (1 << 28))) < 64);
    const hi_stats stats = hi_renderer_stats(on->renderer);
    EXPECT(stats.scene == 2 && stats.drawn == 2 && stats.clipped == 0);
    EXPECT(stats.culled == 0 && stats.hidden == 0 && stats.back_facing == 0);
    EXPECT(stats.total_ms >= stats.serial_ms && stats.total_ms >= stats.stage_ms[HI_STAGE_RASTER]);
}

static void use_overlay(canvas *on)
{
    hi_frame_desc frame = plain_frame(on);
    frame.transparent_background = true;
    frame.hide_lines = true;
    draw(on, &frame, white, false);
    EXPECT(on->pixels[2][2] == 0 && on->pixels[56][MIDDLE] == 0);
    frame.overlay = true;
    frame.viewport = (hi_rect){.x = 8, .y = 0, .width = 48, .height = 48};
    frame.target.depth = NULL;
    draw(on, &frame, (hi_material_desc){.color = {0, 1, 0}}, false);
    EXPECT(shows(on, MIDDLE, 14, 0, 1, 0) && shows(on, MIDDLE, 44, 1, 1, 1));
}

static void use_alpha(canvas *on)
{
    const hi_frame_desc frame = plain_frame(on);
    hi_material_desc material = {.color = {1, 1, 1},
                                 .transparency = 0.25,
                                 .alpha_mode = HI_ALPHA_BLEND,
                                 .double_sided = true};
    draw(on, &frame, material, true);
    EXPECT(shows(on, MIDDLE, MIDDLE, 0.75, 0.375, 0.25));
    material.alpha_mode = HI_ALPHA_CUTOUT;
    material.alpha_cutoff = 0.9;
    draw(on, &frame, material, true);
    EXPECT(shows(on, MIDDLE, MIDDLE, 0, 0, 1));
}

static void use_lights(canvas *on)
{
    /* Halfway to its range a lamp has 9/16 of its light. */
    const hi_point_light lamp = {.position = {0, 0, 4}, .color = {0, 0, 0.4}, .range = 8};
    const hi_lighting lighting = {.sun = {0.5, 0, 0},
                                  .sky_ambient = {0, 0.25, 0},
                                  .ground_ambient = {0, 1, 0},
                                  .headlight = {0, 0, 0.125},
                                  .points = &lamp,
                                  .point_count = 1};
    hi_frame_desc frame = plain_frame(on);
    frame.shade = HI_SHADE_PHONG;
    frame.lighting = &lighting;
    frame.sun_direction = (hi_vec3){0, 0.6, 0.8};
    frame.up = (hi_vec3){0, 0, 1};
    frame.shadows = true;
    draw(on, &frame, (hi_material_desc){.color = {1, 1, 1}, .casts_no_shadow = true}, false);
    EXPECT(shows(on, MIDDLE, MIDDLE, 0.4, 0.25, 0.35));
    draw(on, &frame, (hi_material_desc){.color = {0.5, 0.5, 0.5}, .unlit = true}, false);
    EXPECT(shows(on, MIDDLE, MIDDLE, 0.5, 0.5, 0.5));
    frame.lighting = &(hi_lighting){.sun = {0, 0, 0.5}};
    frame.sun_direction = (hi_vec3){0, 0, 1};
    draw(on, &frame,
         (hi_material_desc){.specular = 0.5, .shininess = 8, .emissive = {0.5, 0.5, 0.5}}, true);
    EXPECT(shows(on, MIDDLE, MIDDLE, 0.5, 0.25, 0.25));
}

static void use_air(canvas *on)
{
    const hi_sky sky = {.zenith = {0, 0, 1},
                        .horizon = {0, 0.5, 0},
                        .ground = {0.5, 0, 0.5},
                        .sun_glow = {1, 1, 1},
                        .stars = 0.01};
    hi_frame_desc frame = plain_frame(on);
    frame.sky = &sky;
    frame.sun_direction = (hi_vec3){0, 0, 1};
    frame.fog = (hi_fog){.color = {1, 0, 0}, .start = 0.5, .end = 1.5};
    draw(on, &frame, white, false);
    EXPECT(shows(on, MIDDLE, MIDDLE, 1, 0.5, 0.5));
    frame.view = view_of((hi_view_desc){.look = {0, -1, 0}, .near = 1, .far = 2, .fov = 2}).matrix;
    draw(on, &frame, white, false);
    EXPECT(shows(on, MIDDLE, MIDDLE, 0.5, 0, 0.5));
}

static void use_study(canvas *on)
{
    hi_study study = {.view = hi_mat4_translation((hi_vec3){5, 0, 0.5}), .crop = false};
    hi_frame_desc frame = plain_frame(on);
    frame.study = &study;
    draw(on, &frame, white, false);
    const hi_color outside = hi_fate_color(HI_FATE_OUTSIDE);
    EXPECT(shows(on, MIDDLE, MIDDLE, outside.r, outside.g, outside.b));
    study.crop = true;
    draw(on, &frame, white, false);
    EXPECT(shows(on, MIDDLE, MIDDLE, 0, 0, 1));
}

static void use_renderer(void)
{
    static canvas on;
    on.renderer = hi_renderer_create(&(hi_renderer_desc){.isa = HI_ISA_SCALAR, .threads = 2}, NULL);
    EXPECT(on.renderer != NULL && hi_isa_available(HI_ISA_SCALAR));
    EXPECT(hi_renderer_isa(on.renderer) == HI_ISA_SCALAR && hi_renderer_threads(on.renderer) == 2);
    use_target(&on);
    use_overlay(&on);
    use_alpha(&on);
    use_lights(&on);
    use_air(&on);
    use_study(&on);
    hi_renderer_destroy(on.renderer);
}

int main(void)
{
    use_names();
    use_vectors();
    use_matrices();
    use_mappings();
    use_clipping();
    use_view();
    use_lenses();
    use_other_forms();
    use_nodes();
    use_renderer();
    return EXIT_SUCCESS;
}

/* Catch: click each animal before it has crossed the lawn. Five may get away.
 *
 *     cc catch.c $(pkg-config --cflags --libs hither-io sdl2) -lm -o catch
 *     ./catch rabbit.gltf
 *
 * Any model will do. Space pauses, F12 saves catch.png, and Esc quits. */
#include <SDL.h>
#include <hither/hither.h>
#include <hither/io.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { WIDTH = 800, HEIGHT = 500, ANIMALS = 12, LIVES = 5, SIDES = 48 };
static const double LAWN_RADIUS = 5, PRIZE_SECONDS = 1;
static const hi_vec3 UP = {0, 1, 0};

/* A place is free while both handles are NULL. */
typedef struct animal {
    hi_actor *actor;
    hi_node *prize; /* Takes over once it is caught. */
    double age, heading, offset;
    hi_vec3 at;
} animal;

typedef struct game {
    hi_scene *scene;
    hi_model *model;
    hi_mat4 fit; /* Makes the model of a good size, and stands it on the ground. */
    const hi_mesh *coin;
    animal animals[ANIMALS];
    double until_next;
    int32_t caught, escaped;
    bool paused;
} game;

static hi_error error;

static void check(bool succeeded, const char *cause)
{
    if (!succeeded) {
        fprintf(stderr, "catch: %s\n", cause);
        exit(1);
    }
}

/* A flat disc, seen from both sides. */
static const hi_mesh *add_disc(hi_scene *scene, double radius, hi_color color, double metallic)
{
    double corners[SIDES][3];
    uint32_t fan[SIDES - 2][3];
    for (uint32_t i = 0; i < SIDES; i++) {
        corners[i][0] = radius * hi_sin(360.0 * i / SIDES);
        corners[i][1] = 0;
        corners[i][2] = radius * hi_cos(360.0 * i / SIDES);
    }
    for (uint32_t i = 0; i < 3 * (SIDES - 2); i++)
        fan[i / 3][i % 3] = i % 3 == 0 ? 0 : i / 3 + i % 3;
    const hi_surface_desc surface = {.metallic = metallic, .roughness = 1 - 0.6 * metallic};
    const hi_material_desc paint = {.color = color, .double_sided = true, .surface = &surface};
    const hi_part_desc part = {.indices = (uint32_t *)fan,
                               .index_count = sizeof fan / sizeof **fan,
                               .material = hi_scene_add_material(scene, &paint, &error)};
    const hi_mesh_desc disc = {
        .vertex_count = SIDES, .positions = (double *)corners, .parts = &part, .part_count = 1};
    const hi_mesh *mesh = hi_scene_add_mesh(scene, &disc, &error);
    check(part.material != NULL && mesh != NULL, error.message);
    return mesh;
}

static void set_up(game *g, const char *file)
{
    g->scene = hi_scene_create(&error);
    check(g->scene != NULL, error.message);
    g->model = hi_model_open(g->scene, &(hi_model_desc){.path = file}, &error);
    check(g->model != NULL, error.message);
    const hi_box box = hi_model_describe(g->model).bounds;
    const double size = 1.9 / hi_vec3_length(hi_vec3_sub(box.max, box.min));
    const hi_vec3 to_feet = {-(box.min.x + box.max.x) / 2, -box.min.y,
                             -(box.min.z + box.max.z) / 2};
    g->fit =
        hi_mat4_mul(hi_mat4_scaling((hi_vec3){size, size, size}), hi_mat4_translation(to_feet));
    g->coin = add_disc(g->scene, 0.35, (hi_color){1, 0.82, 0.3}, 1);
    const hi_mesh *lawn = add_disc(g->scene, LAWN_RADIUS + 0.5, (hi_color){0.36, 0.58, 0.24}, 0);
    check(hi_scene_add_node(g->scene, &(hi_node_desc){.mesh = lawn}, &error) != NULL,
          error.message);
}

static void release_animal(game *g, animal *a)
{
    const double share = (double)(SDL_GetPerformanceCounter() % 1009) / 1009;
    *a = (animal){.heading = 3600 * share, .offset = LAWN_RADIUS * (share - 0.5)};
    a->actor = hi_model_place(g->model, &(hi_actor_desc){0}, &error);
    check(a->actor != NULL, error.message);
    g->until_next = 1.6 / (1 + g->caught / 12.0);
}

static void move_animal(game *g, animal *a)
{
    const double way = sqrt(LAWN_RADIUS * LAWN_RADIUS - a->offset * a->offset);
    const hi_mat4 turn = hi_mat4_rotation(UP, a->heading);
    a->at = hi_mat4_point(turn, (hi_vec3){a->offset, 0, 1.8 * a->age - way});
    const hi_mat4 place = hi_mat4_mul(hi_mat4_translation(a->at), hi_mat4_mul(turn, g->fit));
    hi_node_set_transform(hi_actor_node(a->actor), &place);
    hi_actor_set_time(a->actor, a->age);
    if (1.8 * a->age > 2 * way) {
        hi_actor_remove(a->actor);
        a->actor = NULL;
        g->escaped++;
    }
}

static void move_prize(game *g, animal *a)
{
    const hi_mat4 rise = hi_mat4_translation((hi_vec3){a->at.x, 0.5 + 1.5 * a->age, a->at.z});
    const hi_mat4 place = hi_mat4_mul(rise, hi_mat4_rotation((hi_vec3){1, 0, 0}, 720 * a->age));
    hi_node_set_transform(a->prize, &place);
    if (a->age > PRIZE_SECONDS) {
        check(hi_scene_remove_node(g->scene, a->prize, &error) == HI_OK, error.message);
        a->prize = NULL;
    }
}

static void advance(game *g, double seconds)
{
    g->until_next -= seconds;
    for (animal *a = g->animals; a < g->animals + ANIMALS; a++) {
        if (a->actor == NULL && a->prize == NULL && g->until_next < 0 && g->escaped < LIVES)
            release_animal(g, a);
        a->age += seconds;
        if (a->actor != NULL)
            move_animal(g, a);
        else if (a->prize != NULL)
            move_prize(g, a);
    }
}

static void click(game *g, const hi_frame_desc *frame, double x, double y)
{
    hi_hit hit;
    check(hi_scene_pick(g->scene, frame, x, y, &hit, &error) == HI_OK, error.message);
    for (animal *a = g->animals; hit.node != NULL && a < g->animals + ANIMALS; a++) {
        if (a->actor != NULL && hi_node_parent(hit.node) == hi_actor_node(a->actor)) {
            hi_actor_remove(a->actor);
            *a = (animal){
                .at = a->at,
                .prize = hi_scene_add_node(g->scene, &(hi_node_desc){.mesh = g->coin}, &error)};
            check(a->prize != NULL, error.message);
            g->caught++;
            return;
        }
    }
}

/* False once the player leaves. */
static bool read_input(game *g, const hi_frame_desc *frame)
{
    for (SDL_Event event; SDL_PollEvent(&event);) {
        const SDL_Keycode key = event.type == SDL_KEYDOWN ? event.key.keysym.sym : SDLK_UNKNOWN;
        if (event.type == SDL_QUIT || key == SDLK_ESCAPE)
            return false;
        if (event.type == SDL_MOUSEBUTTONDOWN)
            click(g, frame, event.button.x + 0.5, event.button.y + 0.5);
        if (key == SDLK_F12)
            check(hi_png_write("catch.png", &frame->target, false, &error) == HI_OK, error.message);
        g->paused ^= key == SDLK_SPACE;
    }
    return true;
}

static void play(game *g, SDL_Window *window, hi_renderer *renderer, hi_frame_desc frame)
{
    SDL_Surface *canvas =
        SDL_CreateRGBSurfaceWithFormat(0, WIDTH, HEIGHT, 32, SDL_PIXELFORMAT_RGB888);
    check(canvas != NULL, SDL_GetError());
    frame.target = (hi_target){
        .pixels = canvas->pixels, .pitch = (size_t)canvas->pitch, .width = WIDTH, .height = HEIGHT};
    for (uint32_t before = SDL_GetTicks(); read_input(g, &frame); SDL_Delay(8)) {
        const uint32_t now = SDL_GetTicks();
        advance(g, g->paused ? 0 : fmin((now - before) / 1000.0, 0.1));
        before = now;
        check(hi_render(renderer, g->scene, &frame, &error) == HI_OK, error.message);
        SDL_BlitSurface(canvas, NULL, SDL_GetWindowSurface(window), NULL);
        SDL_UpdateWindowSurface(window);
        char title[80];
        (void)snprintf(title, sizeof title, "Catch: %d caught, %d escaped%s", g->caught, g->escaped,
                       g->escaped < LIVES ? "" : ", game over");
        SDL_SetWindowTitle(window, title);
    }
    SDL_FreeSurface(canvas);
}

int main(int argc, char **argv)
{
    check(argc == 2, "name a model file, such as rabbit.gltf");
    game g = {0};
    set_up(&g, argv[1]);
    const hi_sky sky = {
        .zenith = {0.3, 0.5, 0.9}, .horizon = {0.8, 0.88, 0.96}, .ground = {0.45, 0.65, 0.85}};
    hi_environment *daylight = hi_environment_create(&(hi_environment_desc){.sky = &sky}, &error);
    hi_renderer *renderer = hi_renderer_create(&(hi_renderer_desc){0}, &error);
    const hi_view_desc camera = {.eye = {0, 5.5, 10},
                                 .at = {0, -0.4, 0},
                                 .fov = 38,
                                 .aspect = (double)WIDTH / HEIGHT,
                                 .near = 1,
                                 .far = 30};
    hi_view view;
    check(daylight != NULL && renderer != NULL && hi_view_build(&camera, &view, &error) == HI_OK,
          error.message);

    SDL_Window *window =
        SDL_CreateWindow("Catch", SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED, WIDTH, HEIGHT, 0);
    check(window != NULL, SDL_GetError());
    const hi_lighting light = {
        .sun = {1.1, 0.98, 0.8}, .environment = daylight, .environment_strength = 0.7};
    play(&g, window, renderer,
         (hi_frame_desc){.view = view.matrix,
                         .shade = HI_SHADE_PBR,
                         .lighting = &light,
                         .sky = &sky,
                         .shadows = true,
                         .antialias = true});
    printf("%d caught\n", g.caught);

    SDL_Quit();
    hi_renderer_destroy(renderer);
    hi_environment_destroy(daylight);
    hi_model_close(g.model);
    hi_scene_destroy(g.scene);
    return 0;
}

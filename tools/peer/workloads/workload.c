#include "workloads/workload.h"

#include "app/camera/framing.h"
#include "app/cli/rules.h"
#include "app/hud/canvas.h"
#include "fatal.h"
#include "io/file/file_name.h"
#include "io/play/opened.h"
#include "renderer/enlarge.h"
#include "workloads/crowd.h"
#include "workloads/generated.h"
#include "workloads/paths.h"

#include <limits.h>
#include <string.h>
#include <unistd.h>

#define DEFAULT_FRAMES 60

typedef struct recipe {
    const char *name;
    const char *file; /* Under HITHER_MODELS; NULL if generated. */
    camera_path (*make_path)(const model *subject);
    double near, far;      /* 0 fits them to the model. */
    const char *path_name; /* Of the path file that it prefers; NULL means its own name. */
    bool is_physical;
} recipe;

static const recipe suite[] = {
    {"sponza", "sponza/Sponza.gltf", path_inside, 0.1, 100, NULL, false},
    {"hotel", "hotel-room/hotel-room.glb", path_inside_far_half, 0, 0, NULL, false},
    {"spot", "spot/spot.obj", path_around, 0.1, 10, NULL, false},
    {"bunny", "bunny/stanford-bunny.obj", path_around, 0.01, 1, NULL, false},
    {"igea", "igea/igea.ply", path_around, 0.01, 1, NULL, false},
    {"torus", NULL, path_around, 0.1, 10, NULL, false},
    {"city", NULL, path_down_street, 0.5, 1500, NULL, false},
    {"room", NULL, path_inside, 0.1, 30, NULL, false},
    {"crowd", "gltf/CesiumMan/CesiumMan.glb", path_around, 0.5, 100, NULL, false},
    {"sponza-pbr", "sponza/Sponza.gltf", path_inside, 0.1, 100, "sponza", true},
    {"gallery-pbr", NULL, path_inside, 0.1, 50, NULL, true},
};

const char *workload_name(size_t index)
{
    return index < sizeof suite / sizeof *suite ? suite[index].name : NULL;
}

/* NULL for a model file. */
static const recipe *find_recipe(const char *name)
{
    for (size_t i = 0; workload_name(i) != NULL; i++)
        if (strcmp(suite[i].name, name) == 0)
            return &suite[i];
    return NULL;
}

/* Writes HITHER_MODELS/PREFIXNAMESUFFIX, and says whether there is such a file. */
static bool locate(char file[PATH_MAX], const char *prefix, const char *name, const char *suffix)
{
    const char *folder = getenv("HITHER_MODELS");
    return folder != NULL &&
           snprintf(file, PATH_MAX, "%s/%s%s%s", folder, prefix, name, suffix) < PATH_MAX &&
           access(file, F_OK) == 0;
}

bool workload_is_physical(const char *name)
{
    const recipe *known = find_recipe(name);
    return known != NULL && known->is_physical;
}

bool workload_available(const char *name)
{
    const recipe *known = find_recipe(name);
    char file[PATH_MAX];
    return known == NULL || known->file == NULL || locate(file, "", known->file, "");
}

static model load_model(const char *name, const recipe *known, const settings *chosen)
{
    if (strcmp(name, "torus") == 0)
        return generate_torus(chosen->torus_millions);
    if (strcmp(name, "city") == 0)
        return generate_city();
    if (strcmp(name, "room") == 0)
        return generate_room();
    if (strcmp(name, "gallery-pbr") == 0)
        return generate_gallery();

    char file[PATH_MAX];
    if (known != NULL && !locate(file, "", known->file, ""))
        fatal(STATUS_FAILED, "HITHER_MODELS does not name a folder that holds this model");
    model loaded;
    hi_error error;
    must(model_read(known != NULL ? file : name, NULL, &loaded, &error) &&
             model_decode_textures(&loaded, NULL, &error),
         &error);
    return loaded;
}

/* The order of blending is each renderer's own affair. */
static void drop_blended_parts(model *subject)
{
    for (size_t i = 0; i < subject->mesh_count; i++) {
        for (size_t j = 0; j < subject->meshes[i].part_count; j++) {
            model_part *part = &subject->meshes[i].parts[j];
            if (subject->materials[part->material].desc.alpha_mode == HI_ALPHA_BLEND)
                part->index_count = 0;
        }
    }
}

/* As hither does when it opens a model file. */
static void show_unstated_backs(model *subject)
{
    for (size_t i = 0; i < subject->material_count; i++)
        subject->materials[i].desc.double_sided |= !subject->materials[i].sides_stated;
}

static bool places_camera(const options *flags)
{
    const bool *given = flags->given;
    return given[FLAG_EYE] || given[FLAG_AT] || given[FLAG_LOOK] || given[FLAG_PRESET] ||
           given[FLAG_PATH] || uses_phigs(flags);
}

static camera_path choose_path(const model *subject, const recipe *known, const settings *chosen)
{
    if (chosen->random_cameras > 0)
        return path_at_random(subject, chosen->seed, chosen->random_cameras);
    if (known == NULL)
        return path_around(subject);
    char file[PATH_MAX];
    if (!locate(file, "../paths/", known->path_name != NULL ? known->path_name : known->name,
                ".path"))
        return known->make_path(subject);
    camera_path path = {0};
    hi_error error;
    must(camera_path_read(file, &path, &error), &error);
    return path;
}

static void default_to(options *flags, flag which, double *field, double value)
{
    if (!flags->given[which] && value > 0) {
        flags->given[which] = true;
        *field = value;
    }
}

static void set_camera(workload *load, const model *subject, const recipe *known,
                       const settings *chosen)
{
    options *flags = &load->flags;
    /* Random cameras roam beyond the reach of the path's far plane. */
    if (known != NULL && chosen->random_cameras == 0 && !places_camera(flags)) {
        default_to(flags, FLAG_NEAR, &flags->near, known->near);
        default_to(flags, FLAG_FAR, &flags->far, known->far);
    }
    hi_error error;
    must(director_open(&load->set, flags, NULL, NULL, &error), &error);
    load->set.bounds = box_or_default(subject->bounds);
    if (!places_camera(flags))
        load->set.flag_path = choose_path(subject, known, chosen);

    load->frame_count = chosen->random_cameras > 0 ? chosen->random_cameras : DEFAULT_FRAMES;
    if (flags->given[FLAG_FRAMES])
        load->frame_count = flags->frames;
}

static hi_frame_desc choose_look(const options *flags)
{
    return (hi_frame_desc){
        .shade = flags->given[FLAG_SHADE] ? flags->shade : HI_SHADE_GOURAUD,
        .filter = flags->given[FLAG_FILTER] ? flags->filter : HI_FILTER_BILINEAR,
        .cull = flags->cull,
        .hide_lines = true,
        .antialias = flags->smoothing != SMOOTHING_OFF,
        .true_coverage = flags->smoothing == SMOOTHING_FULL,
        .shadows = flags->shadows,
        .sun_direction = flags->given[FLAG_LIGHT] ? flags->light : (hi_vec3){0.4, 0.8, 0.45},
        .background = flags->background,
        .disabled_shortcuts = flags->disabled_shortcuts,
    };
}

/* A sun of its own keeps the workload the same when the program's default look changes. */
static void light_physically(workload *load)
{
    hi_error error;
    load->environment = hi_environment_create(NULL, &error);
    must(load->environment != NULL, &error);
    load->lighting = (hi_lighting){.sun = {0.8, 0.75, 0.66}, .environment = load->environment};
    load->look.shade = HI_SHADE_PBR;
    load->look.lighting = &load->lighting;
}

static void fill_scene(workload *load, model *subject, bool is_crowd)
{
    hi_error error;
    load->scene = hi_scene_create(&error);
    must(load->scene != NULL, &error);
    const hi_model_desc desc = {.smooths_facets = true, .culls_unstated_backs = true};
    load->opened = model_open_from(load->scene, subject, &desc, &error);
    must(load->opened != NULL, &error);
    if (is_crowd)
        load->crowd = crowd_place(load->opened);
    else
        must(hi_model_place(load->opened, &(hi_actor_desc){0}, &error) != NULL, &error);
}

workload *workload_open(const char *name, const settings *chosen)
{
    const recipe *known = find_recipe(name);
    model subject = load_model(name, known, chosen);
    drop_blended_parts(&subject);
    show_unstated_backs(&subject);

    workload *load = must_allocate(1, sizeof *load);
    load->name = file_name_base(name);
    load->flags = chosen->hither;
    load->look = choose_look(&load->flags);
    if (workload_is_physical(name))
        light_physically(load);
    const bool is_crowd = strcmp(name, "crowd") == 0;
    model stage = subject;
    stage.bounds = is_crowd ? crowd_bounds(subject.bounds) : subject.bounds;
    set_camera(load, &stage, known, chosen);

    /* OpenGL goes first, because Hither's scene takes the model's arrays away. */
    const bool has_peer = chosen->task != TASK_ALONE && chosen->task != TASK_DIGESTS;
    if (has_peer && is_crowd)
        load->peer_crowd = gl_crowd_create(&subject, &load->look);
    else if (has_peer)
        load->peer = gl_scene_create(&subject, &load->look);
    fill_scene(load, &subject, is_crowd);
    return load;
}

void workload_close(workload *load)
{
    gl_scene_destroy(load->peer);
    gl_crowd_destroy(load->peer_crowd);
    cast_free(&load->crowd);
    hi_model_close(load->opened);
    hi_scene_destroy(load->scene);
    hi_environment_destroy(load->environment);
    director_close(&load->set);
    free(load);
}

hi_frame_desc workload_frame(workload *load, int32_t index, hi_target target)
{
    const double time = load->flags.given[FLAG_TIME] && load->frame_count == 1
                            ? director_still_time(&load->set)
                            : director_frame_time(&load->set, index, load->frame_count);
    load->time = time;
    shot take;
    hi_error error;
    if (!director_shoot(&load->set, time, target, &take, &error))
        fatal(STATUS_USAGE, error.message);
    hi_frame_desc frame = load->look;
    frame.target = target;
    frame.view = take.frame.view;
    return frame;
}

void workload_render(const workload *load, hi_renderer *renderer, const hi_frame_desc *frame)
{
    hi_error error;
    cast_set_time(&load->crowd, load->time, renderer_thread_pool(renderer));
    must(hi_render(renderer, load->scene, frame, &error) == HI_OK, &error);
}

size_t workload_way_count(const workload *load)
{
    return load->peer_crowd != NULL ? CROWD_WAYS : gl_scene_way_count(load->peer);
}

void workload_warm_up_peer(const workload *load, const hi_mat4 *view)
{
    if (load->peer_crowd != NULL)
        workload_render_peer(load, 0, view);
    else
        gl_scene_warm_up(load->peer, view);
}

void workload_render_peer(const workload *load, size_t way, const hi_mat4 *view)
{
    if (load->peer_crowd != NULL)
        gl_crowd_draw(load->peer_crowd, &load->opened->source, way, load->time, view);
    else
        gl_scene_draw(load->peer, way, view);
}

hi_target new_target(frame_size size)
{
    hi_target target = {0};
    hi_error error;
    must(canvas_resize(&target, size, &error), &error);
    return target;
}

hi_renderer *new_renderer(hi_isa isa, int32_t threads)
{
    hi_error error;
    hi_renderer *renderer =
        hi_renderer_create(&(hi_renderer_desc){.isa = isa, .threads = threads}, &error);
    must(renderer != NULL, &error);
    return renderer;
}

#include "pipeline/editing/draft.h"

typedef struct edit {
    draft *work;
    chooser choices;
    int32_t slot; /* Of the asset in hand. */
    bool is_refused;
} edit;

static bool succeeded(const edit *step)
{
    return step->work->error.status == HI_OK;
}

static int32_t any_image(edit *step, const draft_image *images, int32_t odds)
{
    const int32_t number = choose(&step->choices, 0, odds * DRAFT_ASSETS - 1);
    return number < DRAFT_ASSETS && images[number].handle != NULL ? number : NONE;
}

static int32_t any_material(edit *step, int32_t odds)
{
    const int32_t number = choose(&step->choices, 0, odds * DRAFT_ASSETS - 1);
    return number < DRAFT_ASSETS && step->work->materials[number].handle != NULL ? number : NONE;
}

static int32_t any_node(edit *step)
{
    const int32_t count = step->work->node_count;
    for (int32_t tries = 0; tries < count; tries++) {
        const int32_t number = choose(&step->choices, 0, count - 1);
        if (step->work->nodes[number].handle != NULL) {
            return number;
        }
    }
    return NONE;
}

/* Texels are clear or opaque, in patches. */
static draft_image random_image(chooser *choices, void *handle)
{
    draft_image image = {.handle = handle};
    image.desc.width = choose(choices, 2, DRAFT_TEXTURE_SIDE);
    image.desc.height = choose(choices, 2, DRAFT_TEXTURE_SIDE);
    image.desc.wrap_u = (hi_wrap)choose(choices, 0, HI_WRAP_MIRROR);
    image.desc.wrap_v = (hi_wrap)choose(choices, 0, HI_WRAP_MIRROR);
    const int32_t patch = choose(choices, 1, 14);
    for (int32_t i = 0; i < 4 * image.desc.width * image.desc.height; i++) {
        const int32_t x = i / 4 % image.desc.width, y = i / 4 / image.desc.width;
        const int32_t alpha = (x / patch + y / patch) % 3 == 1 ? 0 : 255;
        image.rgba[i] = (uint8_t)(i % 4 == 3 ? alpha : choose(choices, 60, 255));
    }
    return image;
}

static void set_texture(edit *step)
{
    draft_image *own = &step->work->textures[step->slot];
    draft_image made = random_image(&step->choices, own->handle);
    put_texture(step->work, &made);
    *own = succeeded(step) ? made : *own;
}

static void add_maps(edit *step)
{
    draft_image *own = &step->work->maps[step->slot];
    if (own->handle == NULL) {
        *own = random_image(&step->choices, NULL);
        put_maps(step->work, own);
    }
}

/* Alpha stays far from the cutoff, so that rounding never decides a cut-out. */
static void set_material(edit *step)
{
    chooser *choices = &step->choices;
    draft_material *own = &step->work->materials[step->slot];
    draft_material made = {.handle = own->handle, .desc.color = choose_color(choices, 0.3, 1)};
    made.desc.alpha_mode = (hi_alpha_mode)(choose(choices, 0, 4) % 3);
    made.desc.transparency = one_in(choices, 6) ? 0.7 : 0.2;
    made.desc.double_sided = one_in(choices, 2);
    made.desc.casts_no_shadow = one_in(choices, 5);
    made.desc.specular = choose_real(choices, 0, 1);
    made.desc.emissive = choose_color(choices, 0, one_in(choices, 2) ? 0.3 : 0);
    made.texture = any_image(step, step->work->textures, 1);
    made.emissive_texture = any_image(step, step->work->textures, 3);
    made.maps = any_image(step, step->work->maps, 2);
    put_material(step->work, &made);
    *own = succeeded(step) ? made : *own;
}

static void change_vertices(edit *step, draft_mesh *mesh)
{
    figure_kind kind = mesh->kind;
    const int32_t what = choose(&step->choices, 1, 3);
    kind.shape_seed += what & 1;
    kind.paint_seed += what & 2;
    figure *shape = figure_create(kind);
    hi_mesh_desc desc = shape->desc;
    if ((what & 1) == 0) {
        desc = (hi_mesh_desc){desc.vertex_count, .uvs = desc.uvs, .colors = desc.colors};
    } else if ((what & 2) == 0) {
        desc = (hi_mesh_desc){desc.vertex_count, desc.positions, desc.normals,
                              .tangents = desc.tangents};
    }
    hi_scene_change_vertices(step->work->scene, mesh->handle, &desc, &step->work->error);
    mesh->kind = succeeded(step) ? kind : mesh->kind;
    figure_destroy(shape);
}

static void set_mesh(edit *step)
{
    chooser *choices = &step->choices;
    draft_mesh *mesh = &step->work->meshes[step->slot];
    if (mesh->handle != NULL) {
        change_vertices(step, mesh);
        return;
    }
    mesh->kind.side = one_in(choices, 5) ? 28 : choose(choices, 3, 12);
    mesh->kind.weight_count = one_in(choices, 2) ? (size_t)choose(choices, 1, 9) : 0;
    mesh->kind.target_count = one_in(choices, 3) ? FIGURE_TARGETS : 0;
    mesh->kind.rig_seed = mesh->kind.shape_seed = mesh->kind.paint_seed =
        (uint64_t)choose(choices, 0, 9999);
    mesh->materials[0] = any_material(step, 1);
    mesh->materials[1] = any_material(step, 1);
    put_mesh(step->work, mesh);
}

static hi_mat4 random_transform(chooser *choices)
{
    const hi_vec3 axis = choose_vector(choices, -1, 1);
    const hi_mat4 turn = hi_mat4_rotation(axis, choose_real(choices, 0, 360));
    hi_vec3 size = choose_vector(choices, 0.5, 1.2);
    size.y *= one_in(choices, 3) ? -1 : 1;
    return hi_mat4_mul(hi_mat4_translation(choose_vector(choices, -2, 2)),
                       hi_mat4_mul(turn, hi_mat4_scaling(size)));
}

static void add_node(edit *step)
{
    draft *work = step->work;
    if (work->node_count == DRAFT_NODES) {
        return;
    }
    draft_node *node = &work->nodes[work->node_count];
    *node = (draft_node){.mesh = work->meshes[step->slot].handle != NULL ? step->slot : NONE,
                         .transform = random_transform(&step->choices),
                         .pose = rest_pose()};
    node->parent = one_in(&step->choices, 3) ? any_node(step) : NONE;
    node->material = any_material(step, 3);
    put_node(work, node);
    work->node_count += succeeded(step);
}

static void change_node(edit *step)
{
    const int32_t number = any_node(step);
    if (number == NONE) {
        return;
    }
    draft_node *node = &step->work->nodes[number];
    const figure_kind kind =
        node->mesh != NONE ? step->work->meshes[node->mesh].kind : (figure_kind){0};
    if (node->hides || one_in(&step->choices, 5)) {
        node->hides = !node->hides;
        hi_node_set_hidden(node->handle, node->hides);
    } else if (kind.weight_count + kind.target_count > 0 && !one_in(&step->choices, 4)) {
        node->pose = random_pose(&step->choices, 2);
        const hi_pose_desc pose = pose_desc_of(kind, &node->pose);
        hi_node_set_pose(node->handle, &pose, &step->work->error);
    } else {
        node->transform = random_transform(&step->choices);
        hi_node_set_transform(node->handle, &node->transform);
    }
}

static void remove_node(edit *step)
{
    draft *work = step->work;
    const int32_t number = any_node(step);
    if (number == NONE) {
        return;
    }
    hi_scene_remove_node(work->scene, work->nodes[number].handle, &work->error);
    work->nodes[number].handle = NULL;
    for (draft_node *node = work->nodes; node < work->nodes + work->node_count; node++) {
        if (node->parent != NONE && work->nodes[node->parent].handle == NULL) {
            node->handle = NULL;
        }
    }
}

static void remove_mesh(edit *step)
{
    draft *work = step->work;
    hi_mesh **handle = &work->meshes[step->slot].handle;
    for (int32_t i = 0; i < work->node_count; i++) {
        step->is_refused |= work->nodes[i].handle != NULL && work->nodes[i].mesh == step->slot;
    }
    if (*handle != NULL && hi_scene_remove_mesh(work->scene, *handle, &work->error) == HI_OK) {
        *handle = NULL;
    }
}

static void remove_material(edit *step)
{
    draft *work = step->work;
    hi_material **handle = &work->materials[step->slot].handle;
    for (int32_t i = 0; i < work->node_count; i++) {
        step->is_refused |= work->nodes[i].handle != NULL && work->nodes[i].material == step->slot;
    }
    for (const draft_mesh *mesh = work->meshes; mesh < work->meshes + DRAFT_ASSETS; mesh++) {
        step->is_refused |= mesh->handle != NULL &&
                            (mesh->materials[0] == step->slot || mesh->materials[1] == step->slot);
    }
    if (*handle != NULL && hi_scene_remove_material(work->scene, *handle, &work->error) == HI_OK) {
        *handle = NULL;
    }
}

static void remove_texture(edit *step)
{
    draft *work = step->work;
    void **handle = &work->textures[step->slot].handle;
    for (const draft_material *user = work->materials; user < work->materials + DRAFT_ASSETS;
         user++) {
        step->is_refused |= user->handle != NULL &&
                            (user->texture == step->slot || user->emissive_texture == step->slot);
    }
    if (*handle != NULL && hi_scene_remove_texture(work->scene, *handle, &work->error) == HI_OK) {
        *handle = NULL;
    }
}

static void remove_maps(edit *step)
{
    draft *work = step->work;
    void **handle = &work->maps[step->slot].handle;
    for (const draft_material *user = work->materials; user < work->materials + DRAFT_ASSETS;
         user++) {
        step->is_refused |= user->handle != NULL && user->maps == step->slot;
    }
    if (*handle != NULL && hi_scene_remove_maps(work->scene, *handle, &work->error) == HI_OK) {
        *handle = NULL;
    }
}

bool draft_edit(draft *work, uint64_t seed)
{
    static void (*const kinds[])(edit *) = {
        set_texture, set_texture, add_maps,        set_material,   set_material, set_material,
        set_mesh,    set_mesh,    add_node,        add_node,       add_node,     add_node,
        change_node, change_node, change_node,     change_node,    change_node,  remove_node,
        remove_node, remove_mesh, remove_material, remove_texture, remove_maps};
    edit step = {work, .choices = {.random = {seed}}};
    step.slot = choose(&step.choices, 0, DRAFT_ASSETS - 1);
    work->error = (hi_error){0};
    kinds[choose(&step.choices, 0, sizeof kinds / sizeof *kinds - 1)](&step);
    return step.is_refused;
}

/* Turns `place` and `light` statements into nodes: one for each copy. */
#include "world/script/builder.h"

#include <math.h>
#include <string.h>

enum { MAX_NESTING = 64, MAX_COUNT = 1000000, COPIES_PER_WAVE = 100 };

/* What a statement inherits from those around it. */
typedef struct context {
    hi_node *parent;
    const hi_material *material;
    uint64_t seed;
    int32_t depth;
} context;

/* A block, or a statement's copies, that is still being worked through. */
typedef struct task {
    const statement *source;
    context around;
    bool whole_block; /* Go on to the statements that follow. */
    int32_t counts[3];
    int64_t copy;
    int32_t cell[3]; /* The copy's place in the grid. */
} task;

/* Groups may place groups to any depth that a file likes, so the walk keeps its own stack. */
typedef struct walk {
    builder *b;
    task tasks[2 * MAX_NESTING + 2];
    size_t count;
} walk;

void placement_read_counts(settings *from, int32_t counts[3])
{
    counts[0] = settings_int(from, "count", 1, 1, MAX_COUNT);
    counts[1] = counts[2] = 1;
    settings_counts(from, "grid", counts, 3, MAX_COUNT);
    if (settings_find(from, "grid") != NULL && settings_find(from, "count") != NULL) {
        settings_fail(from, "grid", "give either 'count' or 'grid'");
    }
}

static int64_t copy_count(const task *t)
{
    return (int64_t)t->counts[0] * t->counts[1] * t->counts[2];
}

static hi_vec3 copy_offset(settings *from, const task *t)
{
    const hi_vec3 step = settings_vec3(from, "step", (hi_vec3){0});
    if (settings_find(from, "grid") == NULL) {
        return hi_vec3_scale(step, (double)t->copy);
    }
    return (hi_vec3){step.x * t->cell[0], step.y * t->cell[1], step.z * t->cell[2]};
}

/* After the last copy the cell is back at zero. */
static void next_copy(task *t)
{
    t->copy++;
    for (size_t axis = 0; axis < 3 && ++t->cell[axis] == t->counts[axis]; axis++) {
        t->cell[axis] = 0;
    }
}

static motion read_motion(settings *from, const task *t)
{
    const double share = (double)t->copy / (double)copy_count(t);
    return (motion){
        .at = hi_vec3_add(settings_vec3(from, "at", (hi_vec3){0}), copy_offset(from, t)),
        .scale = settings_factors(from, "scale"),
        .turn = settings_vec3(from, "turn", (hi_vec3){0}),
        .bearing = settings_real(from, "bearing", 0) + settings_real(from, "around", 0) * share,
        .orbit = settings_real(from, "orbit", 0),
        .axis = settings_direction(from, "axis", (hi_vec3){0, 1, 0}),
        .spin = settings_real(from, "spin", 0),
        .sway = settings_real(from, "sway", 0),
        .travel = settings_vec3(from, "travel", (hi_vec3){0}),
        .bob = settings_vec3(from, "bob", (hi_vec3){0}),
        .period = settings_length(from, "period", 4),
        .phase = settings_real(from, "phase", 0)};
}

static hi_vec3 starting_point(const motion *m)
{
    return hi_mat4_point(hi_mat4_rotation((hi_vec3){0, 1, 0}, m->bearing), m->at);
}

/* Lifts the copy on to the terrain. False where the ground does not suit it. */
static bool settle(const builder *b, settings *from, motion *m)
{
    const char *name = settings_word(from, "on");
    const definition *land = name ? builder_find(b, from, "on", DEFINES_SHAPE, name) : NULL;
    if (land == NULL) {
        return true;
    }
    if (land->ground.heights == NULL) {
        return settings_fail(from, "on", "'%.60s' is not a single terrain", name);
    }
    double heights[2] = {-HUGE_VAL, HUGE_VAL};
    settings_numbers(from, "heights", heights, 2, 2);
    const double steepest = settings_number(from, "steepest", 90, 0, 90);
    const hi_vec3 point = starting_point(m);
    double height = 0;
    double slope = 0;
    const bool inside = height_field_at(&land->ground, point.x, point.z, &height, &slope);
    m->at.y += height;
    return inside && slope <= steepest && height >= heights[0] && height <= heights[1];
}

static bool is_wanted(settings *from, const motion *m)
{
    double distances[2] = {0, HUGE_VAL};
    settings_numbers(from, "distances", distances, 2, 2);
    const double distance = sqrt(m->at.x * m->at.x + m->at.z * m->at.z);
    return noise_cell(from->seed, 0, 0) < settings_number(from, "chance", 1, 0, 1) &&
           distance >= distances[0] && distance < distances[1];
}

static hi_node *add_node(builder *b, settings *from, hi_node_desc desc, motion *m)
{
    const hi_mat4 transform = motion_at(m, 0);
    desc.transform = &transform;
    hi_error cause;
    m->node = hi_scene_add_node(b->target->scene, &desc, &cause);
    if (m->node == NULL || (!motion_is_still(m) && !world_add_motion(b->target, m, &cause))) {
        settings_fail_with(from, &cause);
    }
    return m->node;
}

static bool spend_copies(builder *b, settings *from, size_t count)
{
    b->copies_left -= (int64_t)count;
    return b->copies_left >= 0 || settings_fail(from, NULL, TOO_MANY_COPIES);
}

/* A posed node keeps vertices of its own, so it counts as many copies. */
static void add_wave(builder *b, settings *from, const motion *m, double period)
{
    const bool has_phase = settings_find(from, "phase") != NULL;
    const wave made = {m->node, period, has_phase ? m->phase : 4 * noise_cell(from->seed, 1, 0)};
    hi_error cause;
    if (spend_copies(b, from, COPIES_PER_WAVE) && !world_add_wave(b->target, &made, &cause)) {
        settings_fail_with(from, &cause);
    }
}

static void add_model(builder *b, settings *from, hi_model *opened, model_role role,
                      const context *inside)
{
    role.desc.parent = inside->parent;
    role.desc.material = inside->material;
    hi_error cause;
    if (spend_copies(b, from, opened->source.node_count) &&
        !cast_place(b->target, opened, &role.desc, role.timing, role.shines, b->source->monitor,
                    &cause)) {
        settings_fail_with(from, &cause);
    }
}

static void push_block(walk *w, settings *from, const statement *first, context inside)
{
    if (first == NULL) {
        return;
    }
    if (inside.depth > MAX_NESTING) {
        settings_fail(from, NULL, "groups nest more than 64 deep; does one contain itself?");
        return;
    }
    inside.seed = seed_with(inside.seed, w->count);
    w->tasks[w->count++] = (task){.source = first, .around = inside, .whole_block = true};
}

static void fill_node(walk *w, settings *from, definition *thing, const model_role *role,
                      context inside)
{
    push_block(w, from, from->source->child, inside);
    if (thing != NULL && thing->kind == DEFINES_GROUP) {
        push_block(w, from, thing->source->child, inside);
    } else if (thing != NULL && thing->kind == DEFINES_MODEL) {
        add_model(w->b, from, thing->model, *role, &inside);
    }
}

static void place_copy(walk *w, const task *t, settings *from)
{
    builder *b = w->b;
    const field *head = t->source->fields;
    const bool is_light = strcmp(head->key, "light") == 0;
    const lamp light = is_light ? lamp_read(from) : (lamp){0};
    definition *thing = head->count > 0
                            ? builder_find(b, from, NULL, DEFINES_SHAPE, settings_pick(from, head))
                            : NULL;
    const model_role role = thing != NULL && thing->kind == DEFINES_MODEL
                                ? models_read_role(b, from, thing)
                                : (model_role){0};
    const hi_material *own = builder_material(b, from, "material");
    motion m = read_motion(from, t);
    const bool wanted = is_wanted(from, &m);
    const bool settled = settle(b, from, &m);
    if (!settings_finish(from) || !wanted || !settled) {
        return;
    }
    hi_node_desc desc = {.parent = t->around.parent, .material = own ? own : t->around.material};
    double wave_period = 0;
    if (thing != NULL && thing->mesh_count > 0) {
        const size_t variant = seed_with(from->seed, 1) % thing->mesh_count;
        desc.mesh = thing->meshes[variant];
        wave_period = thing->wave_periods[variant];
    }
    hi_node *node = add_node(b, from, desc, &m);
    if (node != NULL && wave_period > 0) {
        add_wave(b, from, &m, wave_period);
    }
    if (is_light) {
        lamp_place(b->target, from, &light, node);
    }
    if (!from->failed) {
        fill_node(w, from, thing, &role,
                  (context){node, desc.material, from->seed, t->around.depth + 1});
    }
}

/* Checks once what holds for all copies, the names that no copy may happen to draw included. */
static bool begin_statement(builder *b, settings *from, task *t)
{
    const field *head = t->source->fields;
    if (strcmp(head->key, "place") != 0 && strcmp(head->key, "light") != 0) {
        const bool known = definitions_include(head->key) || staging_reader_for(head->key) != NULL;
        return settings_fail(from, NULL, "'%.60s' %s", head->key,
                             known ? "cannot stand inside a block" : "is not a statement");
    }
    for (size_t i = 0; i < head->count; i++) {
        builder_find(b, from, NULL, DEFINES_SHAPE, head->items[i]);
    }
    const field *materials = settings_find(from, "material");
    for (size_t i = 0; materials != NULL && i < materials->count; i++) {
        builder_find(b, from, "material", DEFINES_MATERIAL, materials->items[i]);
    }
    placement_read_counts(from, t->counts);
    /* Looking up a long list of names is work too. */
    return spend_copies(b, from, (head->count + (materials != NULL ? materials->count : 0)) / 16) &&
           version_allows(b, from);
}

static bool step(walk *w)
{
    builder *b = w->b;
    task *t = &w->tasks[w->count - 1];
    if (t->copy > 0 && t->copy == copy_count(t)) {
        t->source = t->whole_block ? t->source->next : NULL;
        t->around.seed++;
        t->copy = 0;
        w->count -= t->source == NULL;
        return true;
    }
    settings from = settings_open(b->source->name, t->source,
                                  seed_with(t->around.seed, (uint64_t)t->copy), b->error);
    /* The count has been read, with the first copy; this only marks it as known. */
    settings_find(&from, "count");
    if ((t->copy > 0 || begin_statement(b, &from, t)) && spend_copies(b, &from, 1) &&
        builder_may_go_on(b, &from)) {
        place_copy(w, t, &from);
    }
    next_copy(t);
    return !from.failed;
}

bool placement_run(builder *b, const statement *source, uint64_t seed)
{
    walk w = {.b = b, .tasks = {{.source = source, .around.seed = seed}}, .count = 1};
    while (w.count > 0) {
        if (!step(&w)) {
            return false;
        }
    }
    return true;
}

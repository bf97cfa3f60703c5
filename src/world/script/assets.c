/* Makes the textures, shapes and models that a scene file defines. */
#include "base/error.h"
#include "base/memory.h"
#include "io/image/read.h"
#include "io/model/parallel.h"
#include "world/script/builder.h"
#include "world/textures/pattern.h"

#include <stdlib.h>
#include <string.h>

static image read_picture(const builder *b, definition *d, settings *from)
{
    image picture = {0};
    hi_error cause;
    char *file = builder_find_file(b, from);
    input_file input = {0};
    if (file != NULL && input_file_open(file, &input, &cause) &&
        image_decode(file, input.bytes, input.size, &picture, &cause)) {
        const char *omission = image_omission(input.bytes, input.size, true);
        if (omission != NULL) {
            error_set(&d->error, HI_OK, "%s: %s", file, omission);
        }
    } else if (file != NULL) {
        settings_fail_with(from, &cause);
    }
    input_file_close(&input);
    free(file);
    return picture;
}

static image paint_picture(settings *from, const char *kind)
{
    pattern p;
    if (!pattern_read(from, kind, &p) || !settings_finish(from)) {
        return (image){0};
    }
    const long long texels = (long long)p.size[0] * p.size[1];
    const image picture = {memory_allocate_zeroed((size_t)texels, 4), p.size[0], p.size[1]};
    if (picture.rgba == NULL) {
        settings_fail(from, NULL, "out of memory");
    } else {
        pattern_fill(&p, picture.rgba);
    }
    return picture;
}

static void build_texture(builder *b, definition *d, settings *from)
{
    static const char *const wraps[] = {"repeat", "clamp", "mirror", NULL};
    d->wrap = (hi_wrap)settings_choice(from, "wrap", wraps, HI_WRAP_REPEAT);
    const kind_name kind = definition_kind_name(d);
    d->picture = strcmp(kind.letters, "image") == 0 ? read_picture(b, d, from)
                                                    : paint_picture(from, kind.letters);
    /* Later versions weave each material's pictures into maps of its own. */
    if (from->failed || b->version > 1) {
        return;
    }
    const hi_texture_desc desc = definition_texels(d);
    hi_error cause;
    d->texture = hi_scene_add_texture(b->target->scene, &desc, &cause);
    if (d->texture == NULL) {
        settings_fail_with(from, &cause);
    }
    image_free(&d->picture);
}

/* Returns how many variants the statement asks for. */
static size_t build_variant(builder *b, definition *d, settings *from)
{
    const size_t variants = (size_t)settings_int(from, "variants", 1, 1, SCRIPT_MAX_VARIANTS);
    const hi_material *body = builder_material(b, from, "material");
    const hi_material *accent = builder_material(b, from, "accent");
    const hi_material *const materials[SHAPE_PART_COUNT] = {body, accent != NULL ? accent : body};
    shape made = {.source = from, .vertex_budget = &b->vertices_left};
    const kind_name kind = definition_kind_name(d);
    if (shape_generate(&made, kind.letters) && settings_finish(from)) {
        d->wave_periods[d->mesh_count] = made.wave.shifts != NULL ? made.wave.period : 0;
        d->meshes[d->mesh_count++] = shape_commit(&made, b->target->scene, materials);
    }
    if (d->ground.heights == NULL && variants == 1) {
        d->ground = made.ground;
        made.ground = (height_field){0};
    }
    shape_free(&made);
    return variants;
}

static void build_shape(builder *b, definition *d, settings *from)
{
    const size_t variants = build_variant(b, d, from);
    while (builder_may_go_on(b, from) && d->mesh_count < variants) {
        *from = definition_open(b, d, d->mesh_count, &d->error);
        build_variant(b, d, from);
    }
}

/* In an order in which each needs only those before it. */
static const struct asset_pass {
    void (*build)(builder *b, definition *d, settings *from);
    definition_kind kind;
    bool parallel; /* Reading a model uses every core already. */
} passes[] = {
    {NULL, DEFINES_GROUP, false},           {models_open, DEFINES_MODEL, false},
    {build_texture, DEFINES_TEXTURE, true}, {material_build, DEFINES_MATERIAL, false},
    {build_shape, DEFINES_SHAPE, true},
};

typedef struct pass_job {
    builder *b;
    const struct asset_pass *pass;
} pass_job;

/* Always goes on: the mistake to report is the first in the file, not the first to be found. */
static bool build_definition(void *context, size_t index, hi_error *unused)
{
    (void)unused;
    const pass_job *job = context;
    definition *d = &job->b->definitions[index];
    if (d->kind == job->pass->kind) {
        settings from = definition_open(job->b, d, 0, &d->error);
        if (version_allows(job->b, &from) && builder_may_go_on(job->b, &from) &&
            job->pass->build != NULL) {
            job->pass->build(job->b, d, &from);
        }
        settings_finish(&from);
    }
    return true;
}

static bool run_pass(builder *b, const struct asset_pass *pass)
{
    pass_job job = {b, pass};
    const parallel_jobs jobs = {
        .run = build_definition, .context = &job, .count = b->definition_count};
    if (pass->parallel && !parallel_run(&jobs, b->error)) {
        return false;
    }
    for (size_t i = 0; i < b->definition_count; i++) {
        const hi_error *outcome = &b->definitions[i].error;
        if (!pass->parallel) {
            build_definition(&job, i, NULL);
        }
        if (outcome->status != HI_OK) {
            error_set(b->error, outcome->status, "%s", outcome->message);
            return false;
        }
        /* Only the thread that began the load may warn, so a texture leaves its line here. */
        if (b->definitions[i].kind == pass->kind && outcome->message[0] != '\0') {
            builder_warn(b, outcome->message);
        }
    }
    return true;
}

bool assets_build(builder *b)
{
    const size_t count = sizeof passes / sizeof *passes;
    for (size_t i = 0; i < count; i++) {
        if (!run_pass(b, &passes[i])) {
            return false;
        }
        if (b->source->monitor != NULL) {
            atomic_store(&b->source->monitor->percent, (int)(95 * (i + 1) / count));
            monitor_goes_on(b->source->monitor);
        }
    }
    return true;
}

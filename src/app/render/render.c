/* `hither render`: frames into PNG files. */
#include "app/camera/observer.h"
#include "app/cli/rules.h"
#include "app/commands.h"
#include "app/hud/canvas.h"
#include "app/hud/hud.h"
#include "app/hud/legend.h"
#include "app/probe/probe.h"
#include "app/render/frame_name.h"
#include "base/cstring.h"
#include "io/file/file_name.h"
#include "platform/aligned.h"
#include "platform/stream.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define HUD_LEAD_IN_MS 5000.0

typedef struct studio {
    const options *options;
    director set;
    hi_renderer *renderer;
    hi_target canvas;
    inspector inspector;
    camera observer;
    hud hud;
    hi_error error;
} studio;

static bool shoot(studio *s, double time, shot *take)
{
    return director_shoot(&s->set, time, s->canvas, take, &s->error) &&
           (!uses_inspector(s->options) || observer_close_in(&s->set, time, take, &s->error));
}

static bool draw_probe(studio *s, const shot *take)
{
    const options *parsed = s->options;
    if (!hud_prepare(&s->hud, &s->canvas, &s->error))
        return false;
    const probe_scene scene = {.set = &s->set,
                               .renderer = s->renderer,
                               .take = take,
                               .inspecting = uses_inspector(parsed),
                               .face = s->hud.body};
    return probe_show(&(probe){.is_open = true, .pixel = parsed->probe}, &scene,
                      strcmp(parsed->output, "-") == 0 ? stderr : stdout, &s->error);
}

static exit_status draw_frame(studio *s, double time)
{
    const double start = clock_seconds();
    shot take;
    if (!shoot(s, time, &take))
        return STATUS_USAGE;
    const bool drawn = uses_inspector(s->options)
                           ? observer_draw(&s->set, s->renderer, &take, &s->inspector, &s->observer,
                                           s->options->stage, &s->error)
                           : director_draw(&s->set, s->renderer, &take, &s->error);
    if (!drawn)
        return STATUS_FAILED;
    if (s->options->given[FLAG_PROBE])
        return draw_probe(s, &take) ? STATUS_OK : STATUS_FAILED;
    if (s->options->hud == HUD_OFF)
        return STATUS_OK;
    if (!hud_prepare(&s->hud, &s->canvas, &s->error))
        return STATUS_FAILED;
    const double ms = (clock_seconds() - start) * 1000;
    meter_add(&s->hud.history, &s->set.stats, ms, 0, ms);
    s->hud.summarised_at = 0;
    if (!uses_inspector(s->options))
        legend_draw(&s->canvas, s->hud.body, &take, &s->set.stats);
    hud_draw(&s->hud, &s->canvas,
             &(hud_facts){.level = s->options->hud,
                          .animation = world_describe_animation(s->set.world),
                          .stats = s->set.stats,
                          .size = s->options->sizes[0],
                          .renderer = s->renderer,
                          .shade = take.frame.shade,
                          .camera = &take.camera,
                          .upright = director_upright(&s->set),
                          .mode = director_path(&s->set) != NULL ? "tour" : "still",
                          .in_panels = take.in_panels && !uses_inspector(s->options),
                          .inspecting = uses_inspector(s->options)});
    return STATUS_OK;
}

/* Times the frames that lead up to the first, so that the HUD has a history to show. The very
 * first is cold, and left out. */
static exit_status lead_in(studio *s, double time)
{
    exit_status status = draw_frame(s, time);
    if (status == STATUS_OK)
        status = draw_frame(s, time);
    if (status != STATUS_OK)
        return status;
    const double affordable = HUD_LEAD_IN_MS / meter_back(&s->hud.history, 0)->work_ms;
    s->hud.history.count = 0;
    for (int32_t i = (int32_t)fmin(METER_FRAMES, affordable); i > 0 && status == STATUS_OK; i--)
        status = draw_frame(s, time - i / 60.0);
    return status;
}

static exit_status write_frame(studio *s, int32_t index)
{
    const options *parsed = s->options;
    if (parsed->given[FLAG_TRANSPARENT])
        canvas_unpremultiply(&s->canvas);
    char *name = parsed->given[FLAG_FRAMES] ? frame_name(parsed->output, index, parsed->frames)
                                            : string_copy(parsed->output);
    if (name == NULL)
        error_no_memory(&s->error);
    const bool written =
        name != NULL &&
        hi_png_write(name, &s->canvas, parsed->given[FLAG_TRANSPARENT], &s->error) == HI_OK;
    free(name);
    return written ? STATUS_OK : STATUS_FAILED;
}

static double time_of(const studio *s, int32_t index)
{
    return s->options->given[FLAG_FRAMES] ? director_frame_time(&s->set, index, s->options->frames)
                                          : director_still_time(&s->set);
}

/* The observer stands still, where frame 0 puts it, whatever --range says. */
static bool place_observer(studio *s)
{
    shot take;
    if (!shoot(s, time_of(s, 0), &take))
        return false;
    s->observer = observer_place(&s->set, &take);
    return camera_focus(&s->observer) > 0 ||
           refuse(&s->error, "--observer must differ from the point it looks at");
}

static exit_status render_all(studio *s)
{
    const options *parsed = s->options;
    const hi_renderer_desc machine = {.isa = parsed->isas[0], .threads = parsed->threads[0]};
    s->renderer = hi_renderer_create(&machine, &s->error);
    if (s->renderer == NULL ||
        !director_open(&s->set, parsed, parsed->scenes[0], NULL, &s->error) ||
        !canvas_resize(&s->canvas, parsed->sizes[0], &s->error))
        return STATUS_FAILED;
    if (uses_inspector(parsed) && !place_observer(s))
        return STATUS_USAGE;
    const int32_t first = parsed->range_first;
    const int32_t last = parsed->given[FLAG_FRAMES] && !parsed->given[FLAG_RANGE]
                             ? parsed->frames - 1
                             : parsed->range_last;
    const bool shows_hud = parsed->hud != HUD_OFF && !parsed->given[FLAG_PROBE];
    exit_status status = shows_hud ? lead_in(s, time_of(s, first)) : STATUS_OK;
    for (int32_t index = first; index <= last && status == STATUS_OK; index++) {
        status = draw_frame(s, time_of(s, index));
        if (status == STATUS_OK)
            status = write_frame(s, index);
    }
    return status;
}

static bool output_suits_png(const char *output, hi_error *error)
{
    static const char *const others[] = {"jpg", "jpeg", "bmp",  "gif", "ppm", "tga",
                                         "tif", "tiff", "webp", "svg", "mp4"};
    for (size_t i = 0; i < sizeof others / sizeof *others; i++) {
        if (file_name_has_extension(output, others[i]))
            return refuse(error, "%s: render writes PNG only", output);
    }
    if (strcmp(output, "-") == 0 && stream_is_terminal(stdout))
        return refuse(error, "-o - would write a PNG to the terminal; pipe or redirect it");
    return true;
}

int render_run(const options *parsed)
{
    studio s = {.options = parsed};
    const exit_status status =
        output_suits_png(parsed->output, &s.error) ? render_all(&s) : STATUS_USAGE;
    hud_free(&s.hud);
    inspector_free(&s.inspector);
    memory_release(s.canvas.pixels);
    director_close(&s.set);
    hi_renderer_destroy(s.renderer);
    if (status != STATUS_OK)
        report(s.error.message);
    return (int)status;
}

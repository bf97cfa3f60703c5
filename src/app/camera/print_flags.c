#include "app/camera/print_flags.h"

#include "app/hud/paint.h"

#include <stdlib.h>
#include <string.h>

void print_number_flag(FILE *stream, const char *name, const double *numbers, size_t count)
{
    fprintf(stream, " --%s ", name);
    for (size_t i = 0; i < count; i++) {
        char text[32];
        for (int digits = 15; digits <= 17; digits++) {
            (void)snprintf(text, sizeof text, "%.*g", digits, numbers[i]);
            if (strtod(text, NULL) == numbers[i])
                break;
        }
        fprintf(stream, "%s%s", i > 0 ? "," : "", text);
    }
}

void print_point_flag(FILE *stream, const char *name, hi_vec3 point)
{
    print_number_flag(stream, name, (const double[]){point.x, point.y, point.z}, 3);
}

void print_camera_flags(FILE *stream, const camera *cam)
{
    const hi_view_desc desc = camera_describe(cam, 1);
    const double window[] = {desc.window.left, desc.window.right, desc.window.bottom,
                             desc.window.top};
    print_point_flag(stream, "eye", cam->eye);
    print_point_flag(stream, "at", cam->at);
    print_point_flag(stream, "up", cam->up);
    if (cam->has_window)
        print_number_flag(stream, cam->parallel ? "box" : "frustum", window, 4);
    else if (cam->parallel)
        print_number_flag(stream, "ortho", &cam->height, 1);
    else
        print_number_flag(stream, "fov", &cam->fov, 1);
    if (desc.oblique_ratio != 0)
        print_number_flag(stream, "oblique",
                          (const double[]){desc.oblique_ratio, desc.oblique_degrees}, 2);
    print_number_flag(stream, "near", &cam->near, 1);
    print_number_flag(stream, "far", &cam->far, 1);
}

/* Quoted as a POSIX shell needs it. */
static void print_text_flag(FILE *stream, const char *name, const char *text)
{
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+./:,";
    if (text == NULL)
        return;
    const char *quote = text[strspn(text, plain)] != '\0' ? "'" : "";
    fprintf(stream, " --%s %s", name, quote);
    for (; *text != '\0'; text++) {
        if (*text == '\'')
            fputs("'\\'", stream);
        fputc(*text, stream);
    }
    fputs(quote, stream);
}

static void print_light_flags(FILE *stream, const options *parsed)
{
    const bool *given = parsed->given;
    if (given[FLAG_SUN])
        print_number_flag(stream, "sun", &parsed->sun_lux, 1);
    print_text_flag(stream, "environment", parsed->environment);
    if (given[FLAG_ENVIRONMENT_TURN])
        print_number_flag(stream, "environment-turn", &parsed->environment_turn, 1);
    if (given[FLAG_BACKDROP] && parsed->backdrop)
        print_number_flag(stream, "backdrop", &parsed->backdrop_blur, 1);
    else if (given[FLAG_BACKDROP])
        fputs(" --backdrop off", stream);
    if (given[FLAG_LIGHTS])
        fprintf(stream, " --lights %s", parsed->lights ? "on" : "off");
    if (given[FLAG_EXPOSURE])
        print_number_flag(stream, "exposure", &parsed->exposure_stops, 1);
    if (given[FLAG_TONE])
        fprintf(stream, " --tone %s", options_tone_name(parsed->tone));
}

static void print_switch(FILE *stream, bool given, const char *name, bool on)
{
    if (given)
        fprintf(stream, " --%s %s", name, on ? "on" : "off");
}

static void print_effect_flags(FILE *stream, const options *parsed)
{
    const bool *given = parsed->given;
    print_switch(stream, given[FLAG_SHADOWS], "shadows", parsed->shadows);
    print_switch(stream, given[FLAG_SHARP_SHADOWS], "sharp-shadows", parsed->sharp_shadows);
    if (given[FLAG_AA])
        fprintf(stream, " --aa %s", smoothing_words[parsed->smoothing]);
    for (extra id = 0; id < EXTRA_COUNT; id++)
        print_switch(stream, given[FLAG_FOR(id)], extra_words[id], parsed->extras[id]);
    print_switch(stream, given[FLAG_EFFECTS], "effects", parsed->effects);
}

void print_picture_flags(FILE *stream, const options *parsed, const hi_frame_desc *frame)
{
    const bool *given = parsed->given;
    fprintf(stream, "--size %dx%d", frame->target.width, frame->target.height);
    if (given[FLAG_SHADE])
        fprintf(stream, " --shade %s", options_shade_name(frame->shade));
    if (given[FLAG_FILTER])
        fprintf(stream, " --filter %s", options_filter_name(frame->filter));
    if (given[FLAG_CULL])
        fprintf(stream, " --cull %s", frame->cull == HI_CULL_BACK ? "back" : "none");
    if (given[FLAG_LIGHT])
        print_point_flag(stream, "light", parsed->light);
    if (given[FLAG_BACKGROUND])
        fprintf(stream, " --background %06x", paint_color(parsed->background) & 0xFFFFFFU);
    if (given[FLAG_LINES])
        fprintf(stream, " --lines %s", frame->hide_lines ? "off" : "on");
    print_effect_flags(stream, parsed);
    print_light_flags(stream, parsed);
    print_text_flag(stream, "animation", parsed->choices.animation);
    print_text_flag(stream, "variant", parsed->choices.variant);
    print_text_flag(stream, "model-camera", parsed->choices.camera);
}

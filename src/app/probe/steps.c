#include "app/probe/steps.h"

#include "math/quantize.h"
#include "math/srgb.h"

static void write_title(sheet *report, const findings *found)
{
    static const char *const subjects[] = {[SUBJECT_TRIANGLE] = "triangle",
                                           [SUBJECT_WIRE] = "edge of",
                                           [SUBJECT_LINE] = "line",
                                           [SUBJECT_POINT] = "point"};
    static const char *const backdrops[] = {[BACKDROP_PLAIN] = "the background",
                                            [BACKDROP_SKY] = "the sky",
                                            [BACKDROP_GROUND] = "the ground",
                                            [BACKDROP_ENVIRONMENT] = "the environment"};
    const pixel_trace *trace = &found->trace;
    char place[SHEET_COLUMNS];
    (void)snprintf(place, sizeof place, "probe %d,%d", found->pixel.x, found->pixel.y);
    if (found->obstacle != OBSTACLE_NONE)
        sheet_add(report, LINE_TITLE, place, "its colour only");
    else if (trace->subject == SUBJECT_NOTHING)
        sheet_add(report, LINE_TITLE, place, "%s", backdrops[found->backdrop]);
    else if (found->is_prop)
        sheet_add(report, LINE_TITLE, place, "%s",
                  trace->subject == SUBJECT_LINE ? "a line of the grid" : "the ground's shadow");
    else
        sheet_add(report, LINE_TITLE, place, "%s %u, node %u", subjects[trace->subject],
                  trace->primitive, trace->node);
}

static void write_absence(sheet *report, const findings *found)
{
    sheet_add(report, LINE_HEADING, "No triangle to follow", "%s", "");
    if (found->obstacle == OBSTACLE_INSPECTOR) {
        sheet_say(report, "The inspector shows a second camera's view");
        sheet_say(report, "of the scene. Close it to follow a pixel.");
    } else if (found->obstacle == OBSTACLE_PANELS) {
        sheet_say(report, "This lesson draws panels of its own. Move");
        sheet_say(report, "the camera, or give --eye, for one view.");
    } else if (found->backdrop == BACKDROP_GROUND) {
        sheet_say(report, "The ground is the backdrop's lower half.");
        sheet_say(report, "Only the shadow on it has triangles.");
    } else {
        sheet_say(report, "Nothing covers this pixel's centre.");
        if (found->backdrop != BACKDROP_PLAIN)
            sheet_say(report, "Its colour comes from its ray's direction.");
    }
}

static void write_texture(sheet *report, const traced_texture *texture)
{
    static const char *const filters[] = {[HI_FILTER_BILINEAR] = "bilinear",
                                          [HI_FILTER_NEAREST] = "nearest",
                                          [HI_FILTER_TRILINEAR] = "trilinear",
                                          [HI_FILTER_ANISOTROPIC] = "anisotropic"};
    sheet_add(report, LINE_HEADING, "Texture", "%dx%d, %s", texture->width, texture->height,
              filters[texture->filter]);
    sheet_add_numbers(report, "u v", (const double[]){texture->u, texture->v}, 2,
                      fmax(1, fmax(fabs(texture->u), fabs(texture->v))));
    sheet_add_numbers(report, "texels a pixel, x y",
                      (const double[]){texture->across, texture->down}, 2,
                      fmax(1, fmax(texture->across, texture->down)));
    if (texture->levels[0] != texture->levels[1])
        sheet_add(report, LINE_ROW, "mip level", "%d, and %.0f%% of %d", texture->levels[0],
                  100 * texture->coarser_share, texture->levels[1]);
    else
        sheet_add(report, LINE_ROW, "mip level", "%d", texture->levels[0]);
    sheet_add(report, LINE_ROW, "read", "%d tap%s from texel %d,%d", texture->taps,
              texture->taps > 1 ? "s" : "", texture->column, texture->row);
}

static void write_amounts(sheet *report, const char *label, hi_color color, bool is_linear)
{
    const double largest = fmax(color.r, fmax(color.g, color.b));
    const int32_t decimals = largest < 1000 ? 3 : 0;
    sheet_add(report, LINE_ROW, label, "%.*f%10.*f%10.*f", decimals, color.r, decimals, color.g,
              decimals, color.b)
        ->swatch = quantize_color(is_linear ? srgb_color_from_linear(color) : color) | ARGB_OPAQUE;
}

static void write_material(sheet *report, const traced_material *material)
{
    sheet_add(report, LINE_HEADING, "Material", "%s%s", material->is_lit ? "" : "unlit, ",
              material->is_physical ? "linear" : "as stored");
    write_amounts(report, "colour", material->color, material->is_physical);
    if (!material->is_lit)
        return;
    const hi_vec3 normal = material->normal;
    sheet_add_numbers(report, "normal", (const double[]){normal.x, normal.y, normal.z}, 3, 1);
    if (material->is_physical)
        sheet_add(report, LINE_ROW, "roughness, metal", "%.3f%10.3f", material->roughness,
                  material->metal);
    if (material->is_physical && material->occlusion < 0.999)
        sheet_add(report, LINE_ROW, "occlusion leaves", "%.3f", material->occlusion);
    if (material->coat > 0)
        sheet_add(report, LINE_ROW, "clear coat", "%.3f", material->coat);
    if (material->specular > 0)
        sheet_add(report, LINE_ROW, "specular, shininess", "%.3f%10.0f", material->specular,
                  material->shininess);
}

static void write_light(sheet *report, const findings *found)
{
    const traced_light *light = &found->trace.light;
    const bool is_physical = found->trace.material.is_physical;
    char sun[SHEET_COLUMNS] = "sun", heading[SHEET_COLUMNS];
    if (light->has_shadow)
        (void)snprintf(sun, sizeof sun, "sun, %.0f%% shadow", 100 * (1 - light->sunlit));
    const char *around = is_physical ? "surroundings" : "ambient";
    const char *const labels[LIGHT_TERMS] = {[LIGHT_SUN] = sun,
                                             [LIGHT_LAMPS] = "lamps",
                                             [LIGHT_HEADLIGHT] = "headlight",
                                             [LIGHT_AROUND] =
                                                 light->is_bounced ? "bounced light" : around,
                                             [LIGHT_MIRROR] = "reflection",
                                             [LIGHT_EMISSION] = "emission"};
    (void)snprintf(heading, sizeof heading, "Light, %s", options_shade_name(found->frame.shade));
    sheet_add(report, LINE_HEADING, heading, "red%10s%10s", "green", "blue");
    for (light_term term = 0; term < LIGHT_TERMS; term++) {
        if (light->has_term[term])
            write_amounts(report, labels[term], light->terms[term], is_physical);
    }
    write_amounts(report, "all together", light->together, is_physical);
}

static void write_pixel(sheet *report, const char *label, argb pixel)
{
    sheet_add(report, LINE_ROW, label, "%u%10u%10u", pixel >> 16 & 255, pixel >> 8 & 255,
              pixel & 255)
        ->swatch = pixel | ARGB_OPAQUE;
}

static bool differ(argb a, argb b)
{
    return ((a ^ b) & ~ARGB_OPAQUE) != 0;
}

static void write_shaded(sheet *report, const findings *found)
{
    const pixel_trace *trace = &found->trace;
    const traced_light *light = &trace->light;
    const char *curve = found->frame.tone == HI_TONE_NEUTRAL ? "tone curve, sRGB" : "clamped, sRGB";
    char label[SHEET_COLUMNS];
    write_pixel(report, trace->material.is_physical ? curve : "shaded", light->toned);
    (void)snprintf(label, sizeof label, "%.1f%% fog", 100 * light->fog);
    if (light->has_fog || differ(light->toned, light->fogged))
        write_pixel(report, light->has_fog ? label : "dither", light->fogged);
    if (trace->is_blended)
        sheet_add(report, LINE_ROW, "its alpha", "%.3f", trace->alpha);
    (void)snprintf(label, sizeof label, "%d blended layer%s", trace->layers,
                   trace->layers > 1 ? "s" : "");
    if (trace->layers > 0)
        write_pixel(report, label, trace->color);
}

static const char *last_effects(const hi_frame_desc *frame)
{
    if (frame->shade != HI_SHADE_PBR || frame->bloom == 0)
        return "anti-aliasing";
    return frame->antialias ? "anti-aliasing or bloom" : "bloom";
}

static void write_colour(sheet *report, const findings *found)
{
    const pixel_trace *trace = &found->trace;
    const bool is_changed = found->obstacle == OBSTACLE_NONE && differ(trace->color, found->color);
    sheet_add(report, LINE_HEADING, "Pixel", "red%10s%10s", "green", "blue");
    if (trace->overdraw > 0)
        sheet_add(report, LINE_ROW, "triangles over it", "%d", trace->overdraw);
    if (trace->material.is_painted)
        write_shaded(report, found);
    else if (is_changed)
        write_pixel(report, "at its centre", trace->color);
    if (is_changed)
        sheet_add(report, LINE_ROW, "changed by", "%s", last_effects(&found->frame));
    write_pixel(report, "final colour", found->color);
    report->lines[report->count - 1].ink = INK_BRIGHT;
}

void steps_write(sheet *report, const findings *found)
{
    const pixel_trace *trace = &found->trace;
    report->count = report->steps = 0;
    write_title(report, found);
    if (trace->subject == SUBJECT_NOTHING)
        write_absence(report, found);
    else
        steps_write_geometry(report, found);
    if (trace->texture.width > 0)
        write_texture(report, &trace->texture);
    if (trace->material.is_painted)
        write_material(report, &trace->material);
    if (trace->material.is_lit)
        write_light(report, found);
    write_colour(report, found);
}

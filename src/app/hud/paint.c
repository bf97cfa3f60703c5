#include "app/hud/paint.h"

#include <math.h>

static int32_t larger(int32_t a, int32_t b)
{
    return a > b ? a : b;
}

static int32_t smaller(int32_t a, int32_t b)
{
    return a < b ? a : b;
}

static hi_rect clip(const hi_target *target, hi_rect area)
{
    const int32_t left = larger(area.x, 0), top = larger(area.y, 0);
    const int32_t width = smaller(area.x + area.width, target->width) - left;
    const int32_t height = smaller(area.y + area.height, target->height) - top;
    return width > 0 && height > 0 ? (hi_rect){left, top, width, height} : (hi_rect){0};
}

uint32_t *paint_row(const hi_target *target, int32_t y)
{
    const size_t pitch = target->pitch != 0 ? target->pitch : 4 * (size_t)target->width;
    return (uint32_t *)target->pixels + (size_t)y * (pitch / 4);
}

/* `weight` runs from 0 to 256. Two channels share each multiplication. */
static uint32_t mix(uint32_t under, uint32_t over, uint32_t weight)
{
    const uint32_t lanes = 0x00FF00FFU, rest = 256 - weight;
    const uint32_t red_blue = (under & lanes) * rest + (over & lanes) * weight;
    const uint32_t alpha_green = (under >> 8 & lanes) * rest + (over >> 8 & lanes) * weight;
    return (red_blue >> 8 & lanes) | (alpha_green & ~lanes);
}

static uint32_t weight_of(uint32_t alpha)
{
    return alpha + (alpha >> 7);
}

void paint_rect(const hi_target *target, hi_rect area, argb color)
{
    const hi_rect seen = clip(target, area);
    const uint32_t weight = weight_of(color >> 24), opaque = color | 0xFF000000U;
    for (int32_t y = seen.y; y < seen.y + seen.height; y++) {
        uint32_t *row = paint_row(target, y) + seen.x;
        for (int32_t x = 0; x < seen.width; x++)
            row[x] = weight == 256 ? opaque : mix(row[x], opaque, weight);
    }
}

void paint_border(const hi_target *target, hi_rect area, int32_t width, argb color)
{
    const int32_t top = area.y + width, height = area.height - 2 * width;
    paint_rect(target, (hi_rect){area.x, area.y, area.width, width}, color);
    paint_rect(target, (hi_rect){area.x, top + height, area.width, width}, color);
    paint_rect(target, (hi_rect){area.x, top, width, height}, color);
    paint_rect(target, (hi_rect){area.x + area.width - width, top, width, height}, color);
}

/* Keeps 3/16 of the picture under a blue-black tint, by shifts alone: plates are most of the
 * HUD's area. */
static uint32_t darken(uint32_t pixel)
{
    return (pixel >> 3 & 0x1F1F1F1FU) + (pixel >> 4 & 0x0F0F0F0FU) + 0xD1090C13U;
}

static void darken_rect(const hi_target *target, hi_rect area)
{
    const hi_rect seen = clip(target, area);
    for (int32_t y = seen.y; y < seen.y + seen.height; y++) {
        uint32_t *row = paint_row(target, y) + seen.x;
        for (int32_t x = 0; x < seen.width; x++)
            row[x] = darken(row[x]);
    }
}

/* Darkens what lies within square.width of the centre, which is a corner of the square. */
static void darken_corner(const hi_target *target, hi_rect square, int32_t centre_x,
                          int32_t centre_y)
{
    const hi_rect seen = clip(target, square);
    for (int32_t y = seen.y; y < seen.y + seen.height; y++) {
        uint32_t *row = paint_row(target, y);
        for (int32_t x = seen.x; x < seen.x + seen.width; x++) {
            const double dx = x + 0.5 - centre_x, dy = y + 0.5 - centre_y;
            const double inside = square.width + 0.5 - sqrt(dx * dx + dy * dy);
            row[x] = mix(row[x], darken(row[x]), larger(0, smaller(256, (int32_t)(inside * 256))));
        }
    }
}

void paint_panel(const hi_target *target, hi_rect area, int32_t radius)
{
    const int32_t r = larger(0, smaller(radius, smaller(area.width, area.height) / 2));
    const int32_t left = area.x + r, right = area.x + area.width - r;
    const int32_t top = area.y + r, bottom = area.y + area.height - r;
    darken_rect(target, (hi_rect){left, area.y, right - left, r});
    darken_rect(target, (hi_rect){area.x, top, area.width, bottom - top});
    darken_rect(target, (hi_rect){left, bottom, right - left, r});
    darken_corner(target, (hi_rect){area.x, area.y, r, r}, left, top);
    darken_corner(target, (hi_rect){right, area.y, r, r}, right, top);
    darken_corner(target, (hi_rect){area.x, bottom, r, r}, left, bottom);
    darken_corner(target, (hi_rect){right, bottom, r, r}, right, bottom);
}

void paint_mask(const hi_target *target, hi_rect area, const uint8_t *coverage, argb color)
{
    const hi_rect seen = clip(target, area);
    const uint32_t strength = weight_of(color >> 24), opaque = color | 0xFF000000U;
    for (int32_t y = seen.y; y < seen.y + seen.height; y++) {
        uint32_t *restrict row = paint_row(target, y) + seen.x;
        const uint8_t *restrict mask = coverage + (y - area.y) * area.width + (seen.x - area.x);
        for (int32_t x = 0; x < seen.width; x++)
            row[x] = mix(row[x], opaque, weight_of(mask[x]) * strength >> 8);
    }
}

void paint_blend(const hi_target *target, const hi_target *picture, double share)
{
    const uint32_t weight = (uint32_t)(share * 256 + 0.5);
    for (int32_t y = 0; y < target->height; y++) {
        uint32_t *restrict row = paint_row(target, y);
        const uint32_t *restrict over = paint_row(picture, y);
        for (int32_t x = 0; x < target->width; x++)
            row[x] = mix(row[x], over[x], weight);
    }
}

static uint32_t channel(double value)
{
    return (uint32_t)(fmin(1, fmax(0, value)) * 255 + 0.5);
}

argb paint_color(hi_color color)
{
    return 0xFF000000U | channel(color.r) << 16 | channel(color.g) << 8 | channel(color.b);
}

bool rects_overlap(hi_rect a, hi_rect b)
{
    return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height &&
           b.y < a.y + a.height;
}

#include "io/model/formats/stl_colors.h"

#include "io/file/binary.h"

enum { FLAG = 0x8000, CHANNEL_BITS = 5, CHANNEL_MAX = 31 };

typedef struct attribute_survey {
    bool any_flagged, all_flagged, varied;
    bool has_strays; /* Some without the flag are not blank. */
    bool is_padding;
} attribute_survey;

static uint32_t attribute_of(const uint8_t *facet)
{
    return (uint32_t)binary_unsigned(facet + STL_FACET_SIZE - 2, 2, false);
}

/* One byte twice, the flag alone, or what a debugging allocator leaves in memory. */
static bool is_filler(uint32_t value)
{
    return value >> 8 == (value & 0xFF) || value == FLAG || value == 0xBAAD || value == 0xF00D ||
           value == 0xFEEE || value == 0xDEAD || value == 0xBEEF;
}

static attribute_survey survey_attributes(const uint8_t *facets, size_t count)
{
    attribute_survey found = {.all_flagged = true, .is_padding = true};
    for (size_t i = 0; i < count; i++) {
        const uint32_t value = attribute_of(facets + i * STL_FACET_SIZE);
        const bool flagged = (value & FLAG) != 0;
        found.any_flagged |= flagged;
        found.all_flagged &= flagged;
        found.varied |= value != attribute_of(facets);
        found.has_strays |= !flagged && value != 0 && value != FLAG - 1;
        found.is_padding &= !found.varied && is_filler(value);
    }
    return found;
}

/* The four bytes after the keyword, or NULL. */
static const uint8_t *header_color(const uint8_t *header, const char *keyword)
{
    const size_t length = strlen(keyword);
    for (size_t at = 0; at + length + 4 <= STL_COUNT_OFFSET; at++) {
        if (memcmp(header + at, keyword, length) == 0) {
            return header + at + length;
        }
    }
    return NULL;
}

static stl_colors magics_colors(const uint8_t *whole, attribute_survey found)
{
    /* Some writers give three bytes and a space, and flag the facets that do have a colour. */
    const bool lacks_alpha = whole[3] == ' ';
    stl_colors colors = {STL_UNLESS_FLAGGED, true, {whole[0], whole[1], whole[2], whole[3]}};
    if (lacks_alpha || whole[3] == 0) {
        colors.whole[3] = UINT8_MAX;
    }
    if (found.is_padding) {
        colors.own = STL_NEVER;
    } else if (found.all_flagged && lacks_alpha) {
        colors.own = STL_IF_FLAGGED;
    }
    return colors;
}

bool stl_find_colors(const uint8_t *file, size_t facet_count, stl_colors *colors)
{
    const attribute_survey found = survey_attributes(file + STL_HEADER_SIZE, facet_count);
    const uint8_t *diffuse = header_color(file, "MATERIAL=");
    const uint8_t *whole = diffuse != NULL ? diffuse : header_color(file, "COLOR=");
    if (whole != NULL) {
        *colors = magics_colors(whole, found);
        return true;
    }
    /* Nothing announces VisCAM's colours, so every facet has to fit the convention. */
    *colors = (stl_colors){STL_IF_FLAGGED, false, {UINT8_MAX, UINT8_MAX, UINT8_MAX, UINT8_MAX}};
    return found.any_flagged && !found.has_strays && !found.is_padding;
}

void stl_facet_color(const stl_colors *colors, const uint8_t *facet, uint8_t rgba[4])
{
    const uint32_t value = attribute_of(facet);
    memcpy(rgba, colors->whole, sizeof colors->whole);
    if (colors->own != ((value & FLAG) != 0 ? STL_IF_FLAGGED : STL_UNLESS_FLAGGED)) {
        return;
    }
    for (int i = 0; i < 3; i++) {
        const uint32_t level = value >> (CHANNEL_BITS * i) & CHANNEL_MAX;
        rgba[colors->red_is_low ? i : 2 - i] =
            (uint8_t)((level * UINT8_MAX + CHANNEL_MAX / 2) / CHANNEL_MAX);
    }
}

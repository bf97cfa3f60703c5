#include "io/image/radiance_header.h"

#include "base/error.h"
#include "io/file/binary.h"
#include "io/text/number.h"

#include <hither/light.h>
#include <math.h>

#define MOST_EXPOSURE 1e30

static const char *other_format(const encoded_image *file)
{
    static const struct {
        const char *signature, *name;
    } formats[] = {{"v/1\x01", "an OpenEXR"}, {"\x89PNG", "a PNG"}, {"\xFF\xD8\xFF", "a JPEG"},
                   {"\xABKTX", "a KTX"},      {"DDS ", "a DDS"},    {"PF\n", "a PFM"},
                   {"II*", "a TIFF"},         {"8BPS", "a PSD"}};
    for (size_t i = 0; i < sizeof formats / sizeof *formats; i++) {
        if (binary_starts_with(file->bytes, file->size, formats[i].signature)) {
            return formats[i].name;
        }
    }
    return NULL;
}

static bool check_signature(const encoded_image *file, hi_error *error)
{
    if (binary_starts_with(file->bytes, file->size, "#?")) {
        return true;
    }
    const char *other = other_format(file);
    if (other == NULL) {
        return image_fail(file->name,
                          file->size == 0
                              ? "the file is empty"
                              : "not a Radiance .hdr picture: it does not begin with #?RADIANCE",
                          error);
    }
    error_set(error, HI_ERROR_ARGUMENT,
              "%s: this is %s picture; use a Radiance .hdr one, such as "
              "'oiiotool FILE -o FILE.hdr' makes",
              file->name, other);
    return false;
}

/* Only LF ends a line, since what follows the last one is binary. */
static bool next_line(text_lines *lines, text_span *line, hi_error *error)
{
    const char *end = memchr(lines->rest.begin, '\n', text_length(lines->rest));
    lines->number++;
    if (end == NULL) {
        return text_fail(lines, error, "the file ends within its header");
    }
    *line = text_trim((text_span){lines->rest.begin, end});
    lines->rest.begin = end + 1;
    return true;
}

static bool check_format(const text_lines *lines, text_span value, hi_error *error)
{
    if (text_is(value, "32-bit_rle_xyze")) {
        return text_fail(lines, error,
                         "the colours are XYZE; convert them to RGBE, as 'ra_xyze -r' does");
    }
    return text_is(value, "32-bit_rle_rgbe") ||
           text_fail(lines, error, "FORMAT is '%.*s'; only 32-bit_rle_rgbe is read",
                     TEXT_QUOTE(value));
}

/* Each program that scales the picture adds a line. 0 can only mean that it did not. */
static bool add_exposure(const text_lines *lines, text_span value, radiance_header *header,
                         hi_error *error)
{
    double factor = 0;
    const bool is_number = number_parse(value, &factor);
    header->exposure *= factor != 0 ? factor : 1;
    return (is_number && header->exposure >= 1 / MOST_EXPOSURE &&
            header->exposure <= MOST_EXPOSURE) ||
           text_fail(lines, error, "EXPOSURE is '%.*s'; it must be a number from %g to %g",
                     TEXT_QUOTE(value), 1 / MOST_EXPOSURE, MOST_EXPOSURE);
}

/* Writers that do not know a value put 0. */
static bool is_near(text_span values, const double *usual, size_t count)
{
    text_span word;
    double value = 0;
    for (size_t i = 0; i < count && text_next_word(&values, &word); i++) {
        if (number_parse(word, &value) && value != 0 && fabs(value - usual[i]) > 0.025) {
            return false;
        }
    }
    return true;
}

/* Radiance's own primaries are near enough to those of sRGB. */
static void note_omission(text_span name, text_span value, radiance_header *header)
{
    static const double ones[] = {1, 1, 1};
    static const double srgb[] = {0.64, 0.33, 0.30, 0.60, 0.15, 0.06, 0.3127, 0.329};
    if (text_is(name, "gamma") && !is_near(value, ones, 1)) {
        header->omission = "its GAMMA is ignored; taking the values as linear";
    } else if (text_is(name, "primaries") && !is_near(value, srgb, 8)) {
        header->omission = "its PRIMARIES are ignored; taking those of sRGB";
    } else if (text_is(name, "colorcorr") && !is_near(value, ones, 3)) {
        header->omission = "its COLORCORR is ignored; taking the colours as stored";
    }
}

static bool read_setting(const text_lines *lines, text_span line, radiance_header *header,
                         hi_error *error)
{
    const char *equals = memchr(line.begin, '=', text_length(line));
    if (equals == NULL) {
        return true;
    }
    const text_span name = text_trim((text_span){line.begin, equals});
    const text_span value = text_trim((text_span){equals + 1, line.end});
    if (text_is(name, "format")) {
        return check_format(lines, value, error);
    }
    note_omission(name, value, header);
    return !text_is(name, "exposure") || add_exposure(lines, value, header, error);
}

static bool parse_axis(text_span *rest, radiance_axis *axis, int64_t *count)
{
    text_span name, number;
    if (!text_next_word(rest, &name) || !text_next_word(rest, &number)) {
        return false;
    }
    axis->is_vertical = text_is(name, "-y") || text_is(name, "+y");
    axis->is_reversed = text_is(name, "-x") || text_is(name, "+y");
    return (axis->is_vertical || axis->is_reversed || text_is(name, "+x")) &&
           number_parse_integer(number, count) && *count > 0;
}

static bool read_size(const text_lines *lines, text_span line, radiance_header *header,
                      hi_error *error)
{
    int64_t scanlines = 0, pixels = 0;
    if (!parse_axis(&line, &header->scanlines, &scanlines) ||
        !parse_axis(&line, &header->pixels, &pixels) || text_length(text_trim(line)) > 0 ||
        header->scanlines.is_vertical == header->pixels.is_vertical) {
        return text_fail(lines, error, "expected the picture's size, such as '-Y 512 +X 1024'");
    }
    if (scanlines > HI_MAX_ENVIRONMENT_WIDTH || pixels > HI_MAX_ENVIRONMENT_WIDTH) {
        return text_fail(
            lines, error, "the picture has a side of %lld pixels; scale it down to %d or fewer",
            (long long)(scanlines > pixels ? scanlines : pixels), HI_MAX_ENVIRONMENT_WIDTH);
    }
    header->scanlines.count = (int32_t)scanlines;
    header->pixels.count = (int32_t)pixels;
    return true;
}

bool radiance_read_header(const encoded_image *file, radiance_header *header, hi_error *error)
{
    if (!check_signature(file, error)) {
        return false;
    }
    const char *text = (const char *)file->bytes;
    text_lines lines = {.name = file->name, .rest = {text, text + file->size}};
    text_span line = {text, text};
    *header = (radiance_header){.exposure = 1};
    do {
        if (!next_line(&lines, &line, error) || !read_setting(&lines, line, header, error)) {
            return false;
        }
    } while (text_length(line) > 0);
    if (!next_line(&lines, &line, error) || !read_size(&lines, line, header, error)) {
        return false;
    }
    header->size = (size_t)(lines.rest.begin - text);
    return true;
}

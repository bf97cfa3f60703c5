#include "io/image/metadata.h"

#include "io/file/binary.h"

#include <stdlib.h>

enum {
    TAG_WIDTH = 256,
    TAG_HEIGHT = 257,
    TAG_PHOTOMETRIC = 262,
    TAG_ORIENTATION = 274,
    TAG_EXTRA_SAMPLES = 338,
    TAG_PROFILE = 34675
};
enum { ENTRY_SIZE = 12, TYPE_SHORT = 3, LAST_FLIP = 4, LAST_TURN = 8, PHOTOMETRIC_PALETTE = 3 };
enum { JPEG_SCAN = 0xDA, JPEG_EXIF = 0xE1, JPEG_PROFILE = 0xE2 };

/* As much of it as there is. */
static byte_range part_of(byte_range whole, uint64_t at, uint64_t size)
{
    if (at >= whole.size) {
        return (byte_range){whole.bytes, 0};
    }
    return (byte_range){whole.bytes + at,
                        (size_t)(size < whole.size - at ? size : whole.size - at)};
}

/* 0 past the end. */
static uint32_t number_at(byte_range whole, uint64_t at, size_t size, bool big_endian)
{
    const byte_range part = part_of(whole, at, size);
    return part.size == size ? (uint32_t)binary_unsigned(part.bytes, size, big_endian) : 0;
}

static bool has_at(byte_range whole, uint64_t at, const char *word)
{
    const byte_range rest = part_of(whole, at, UINT64_MAX);
    return binary_starts_with(rest.bytes, rest.size, word);
}

/* From the first directory of a TIFF file, which is also the form of EXIF: the tag's only value,
 * or where its values lie. 0 if it is absent. */
static uint32_t tiff_field(byte_range tiff, uint32_t tag)
{
    const bool big = has_at(tiff, 0, "MM");
    const uint64_t directory = number_at(tiff, 4, 4, big);
    const uint64_t count =
        number_at(tiff, 2, 2, big) == 42 ? number_at(tiff, directory, 2, big) : 0;
    for (uint64_t i = 0; i < count; i++) {
        const byte_range entry = part_of(tiff, directory + 2 + i * ENTRY_SIZE, ENTRY_SIZE);
        if (number_at(entry, 0, 2, big) == tag) {
            return number_at(entry, 8, number_at(entry, 2, 2, big) == TYPE_SHORT ? 2 : 4, big);
        }
    }
    return 0;
}

bool exif_turns_picture(byte_range exif)
{
    const uint32_t orientation =
        tiff_field(part_of(exif, has_at(exif, 0, "Exif") ? 6 : 0, UINT64_MAX), TAG_ORIENTATION);
    return orientation > 1 && orientation <= LAST_TURN;
}

static byte_range profile_tag(byte_range profile, const char *name)
{
    enum { TABLE = 128, MOST_TAGS = 100 };
    for (uint64_t i = 0; i < number_at(profile, TABLE, 4, true) && i < MOST_TAGS; i++) {
        const byte_range entry = part_of(profile, TABLE + 4 + i * ENTRY_SIZE, ENTRY_SIZE);
        if (has_at(entry, 0, name)) {
            return part_of(profile, number_at(entry, 4, 4, true), number_at(entry, 8, 4, true));
        }
    }
    return (byte_range){profile.bytes, 0};
}

/* A curve is the identity, a power, a table, or a formula that begins with its power. */
static bool curve_is_straight(byte_range curve)
{
    if (has_at(curve, 0, "para")) {
        return number_at(curve, 12, 4, true) < 0x18000;
    }
    const uint32_t count = number_at(curve, 8, 4, true);
    return has_at(curve, 0, "curv") &&
           (count == 0 || (count == 1 && number_at(curve, 12, 2, true) < 0x180));
}

/* The X of sRGB's red is 0.436. Common monitors' lie near it; Display P3 has 0.515. */
bool profile_is_odd(byte_range profile)
{
    enum { SRGB_RED = 28578, NEAR = 3000 };
    const byte_range red = profile_tag(profile, "rXYZ");
    return has_at(profile, 16, "CMYK") || curve_is_straight(profile_tag(profile, "rTRC")) ||
           (red.size > 0 && llabs((int64_t)number_at(red, 8, 4, true) - SRGB_RED) > NEAR);
}

static image_metadata jpeg_metadata(byte_range file)
{
    image_metadata found = {0};
    for (uint64_t at = 2; number_at(file, at, 1, true) == 0xFF;) {
        const uint32_t marker = number_at(file, at + 1, 1, true);
        const uint32_t length = number_at(file, at + 2, 2, true);
        if (marker == JPEG_SCAN || length < 2) {
            break;
        }
        const byte_range body = part_of(file, at + 4, length - 2);
        if (marker == JPEG_EXIF) {
            found.is_turned = found.is_turned || exif_turns_picture(body);
        } else if (marker == JPEG_PROFILE && has_at(body, 0, "ICC_PROFILE") &&
                   number_at(body, 12, 1, true) == 1) {
            found.has_odd_profile = profile_is_odd(part_of(body, 14, UINT64_MAX));
        }
        at += 2 + length;
    }
    return found;
}

/* The decoder follows an orientation that only flips. */
static image_metadata tiff_metadata(byte_range file)
{
    const uint32_t profile = tiff_field(file, TAG_PROFILE);
    return (image_metadata){.width = tiff_field(file, TAG_WIDTH),
                            .height = tiff_field(file, TAG_HEIGHT),
                            .is_turned = tiff_field(file, TAG_ORIENTATION) > LAST_FLIP,
                            .has_odd_profile =
                                profile != 0 && profile_is_odd(part_of(file, profile, UINT64_MAX)),
                            .loses_alpha = tiff_field(file, TAG_EXTRA_SAMPLES) != 0 &&
                                           tiff_field(file, TAG_PHOTOMETRIC) > PHOTOMETRIC_PALETTE};
}

static image_metadata webp_size(byte_range file)
{
    if (has_at(file, 12, "VP8X")) {
        return (image_metadata){.width = number_at(file, 24, 3, false) + 1,
                                .height = number_at(file, 27, 3, false) + 1};
    }
    if (has_at(file, 12, "VP8L")) {
        const uint32_t sides = number_at(file, 21, 4, false);
        return (image_metadata){.width = (sides & 0x3FFF) + 1,
                                .height = (sides >> 14 & 0x3FFF) + 1};
    }
    return (image_metadata){.width = number_at(file, 26, 2, false) & 0x3FFF,
                            .height = number_at(file, 28, 2, false) & 0x3FFF};
}

static image_metadata webp_metadata(byte_range file)
{
    image_metadata found = webp_size(file);
    for (uint64_t at = 12; at < file.size;) {
        const byte_range body = part_of(file, at + 8, number_at(file, at + 4, 4, false));
        if (has_at(file, at, "EXIF")) {
            found.is_turned = exif_turns_picture(body);
        } else if (has_at(file, at, "ICCP")) {
            found.has_odd_profile = profile_is_odd(body);
        }
        at += 8 + body.size + body.size % 2;
    }
    return found;
}

/* The oldest header has sides of 16 bits. In the others, a negative height means top down. */
static image_metadata bmp_metadata(byte_range file)
{
    const size_t size = number_at(file, 14, 4, false) == 12 ? 2 : 4;
    return (image_metadata){.width = number_at(file, 18, size, false),
                            .height = llabs((int32_t)number_at(file, 18 + size, size, false))};
}

image_metadata image_metadata_of(const encoded_image *file)
{
    const byte_range all = {file->bytes, file->size};
    if (has_at(all, 0, "\x89PNG")) {
        return image_png_metadata(file);
    }
    if (has_at(all, 0, "\xFF\xD8\xFF")) {
        return jpeg_metadata(all);
    }
    if (has_at(all, 0, "II") || has_at(all, 0, "MM")) {
        return tiff_metadata(all);
    }
    if (has_at(all, 0, "RIFF")) {
        return webp_metadata(all);
    }
    if (has_at(all, 0, "GIF8")) {
        return (image_metadata){.width = number_at(all, 6, 2, false),
                                .height = number_at(all, 8, 2, false)};
    }
    return has_at(all, 0, "BM") ? bmp_metadata(all) : (image_metadata){0};
}

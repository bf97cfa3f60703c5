/* Truevision TGA. SDL_image refuses several of its variants, and misses an early end. */
#include "io/file/binary.h"
#include "io/image/decoders.h"

enum { HEADER_SIZE = 18 };
enum { KIND_PALETTE = 1, KIND_COLOR = 2, KIND_GREY = 3, KIND_RUN_LENGTH = 8 };
enum { ALPHA_BITS_MASK = 0x0F, RIGHT_TO_LEFT = 0x10, TOP_DOWN = 0x20 };
enum { PACKET_REPEATS = 0x80, LONGEST_PACKET = 128 };

typedef struct tga_header {
    uint32_t kind, width, height, flags;
    bool run_length;
    size_t pixel_bits, entry_bits, first_entry, entry_count;
    size_t palette_at, pixels_at;
} tga_header;

static size_t bytes_for(size_t bits)
{
    return (bits + 7) / 8;
}

static tga_header read_header(const uint8_t *bytes)
{
    tga_header header = {.kind = bytes[2] & ~(uint32_t)KIND_RUN_LENGTH,
                         .run_length = (bytes[2] & KIND_RUN_LENGTH) != 0,
                         .first_entry = binary_unsigned(bytes + 3, 2, false),
                         .entry_count = bytes[1] != 0 ? binary_unsigned(bytes + 5, 2, false) : 0,
                         .entry_bits = bytes[7],
                         .width = (uint32_t)binary_unsigned(bytes + 12, 2, false),
                         .height = (uint32_t)binary_unsigned(bytes + 14, 2, false),
                         .pixel_bits = bytes[16],
                         .flags = bytes[17],
                         .palette_at = (size_t)HEADER_SIZE + bytes[0]};
    header.pixels_at = header.palette_at + header.entry_count * bytes_for(header.entry_bits);
    return header;
}

static bool is_color_depth(size_t bits)
{
    return bits == 15 || bits == 16 || bits == 24 || bits == 32;
}

bool image_is_tga(const encoded_image *file)
{
    if (file->size < HEADER_SIZE || file->bytes[1] > 1) {
        return false;
    }
    const tga_header header = read_header(file->bytes);
    const bool one_or_two_bytes = header.pixel_bits == 8 || header.pixel_bits == 16;
    return (header.kind == KIND_PALETTE && one_or_two_bytes && is_color_depth(header.entry_bits)) ||
           (header.kind == KIND_COLOR && is_color_depth(header.pixel_bits)) ||
           (header.kind == KIND_GREY && one_or_two_bytes);
}

static void unpack_color(const tga_header *header, const uint8_t *from, size_t bits, uint8_t *rgba)
{
    if (bits >= 24) {
        const uint8_t color[4] = {from[2], from[1], from[0], bits == 32 ? from[3] : 0xFF};
        memcpy(rgba, color, sizeof color);
        return;
    }
    const uint64_t packed = binary_unsigned(from, 2, false);
    for (int32_t channel = 0; channel < 3; channel++) {
        rgba[channel] = (uint8_t)((packed >> (10 - 5 * channel) & 31) * 255 / 31);
    }
    rgba[3] = (header->flags & ALPHA_BITS_MASK) == 0 || packed >> 15 != 0 ? 0xFF : 0;
}

/* False if the pixel names an entry that the palette lacks. */
static bool unpack_pixel(const encoded_image *file, const tga_header *header, size_t at,
                         uint8_t *rgba)
{
    const uint8_t *from = file->bytes + at;
    if (header->kind == KIND_GREY) {
        memset(rgba, from[0], 3);
        rgba[3] = header->pixel_bits == 16 ? from[1] : 0xFF;
    } else if (header->kind == KIND_COLOR) {
        unpack_color(header, from, header->pixel_bits, rgba);
    } else {
        const size_t entry =
            binary_unsigned(from, bytes_for(header->pixel_bits), false) - header->first_entry;
        if (entry >= header->entry_count) {
            return false;
        }
        const uint8_t *palette = file->bytes + header->palette_at;
        unpack_color(header, palette + entry * bytes_for(header->entry_bits), header->entry_bits,
                     rgba);
    }
    return true;
}

static uint8_t *texel_of(const tga_header *header, size_t pixel, const image *picture)
{
    const size_t x = pixel % header->width;
    const size_t y = pixel / header->width;
    const size_t column = (header->flags & RIGHT_TO_LEFT) != 0 ? header->width - 1 - x : x;
    const size_t row = (header->flags & TOP_DOWN) != 0 ? y : header->height - 1 - y;
    return picture->rgba + 4 * (row * header->width + column);
}

/* A file without compression is one long packet. Packets may run on into the next row. */
static bool read_pixels(const encoded_image *file, const tga_header *header, const image *picture,
                        hi_error *error)
{
    const size_t count = (size_t)header->width * header->height;
    const size_t pixel_size = bytes_for(header->pixel_bits);
    size_t at = header->pixels_at;
    size_t left_in_packet = header->run_length ? 0 : count;
    bool repeats = false;
    for (size_t pixel = 0; pixel < count; pixel++) {
        if (left_in_packet == 0 && at < file->size) {
            repeats = (file->bytes[at] & PACKET_REPEATS) != 0;
            left_in_packet = file->bytes[at++] % LONGEST_PACKET + 1U;
        }
        if (at + pixel_size > file->size) {
            return image_fail(file->name, "the file ends early", error);
        }
        if (!unpack_pixel(file, header, at, texel_of(header, pixel, picture))) {
            return image_fail(file->name, "a pixel's colour is not in the palette", error);
        }
        left_in_packet--;
        at += repeats && left_in_packet > 0 ? 0 : pixel_size;
    }
    return true;
}

bool image_decode_tga(const encoded_image *file, image *result, hi_error *error)
{
    const tga_header header = read_header(file->bytes);
    /* Nothing is allocated for a size that the file is too small to fill. */
    if ((size_t)header.width * header.height / LONGEST_PACKET > file->size) {
        return image_fail(file->name, "the file ends early", error);
    }
    if (!image_allocate(file->name, header.width, header.height, result, error) ||
        !read_pixels(file, &header, result, error)) {
        return false;
    }
    image_ignore_unused_alpha(result);
    return true;
}

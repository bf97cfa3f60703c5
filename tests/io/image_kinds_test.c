/* Alpha in TIFF, 16-bit PNM, missing end marks, and formats that are not read. */
#include "io/cases.h"
#include "io/file/input_file.h"
#include "io/image/read.h"
#include "io/support.h"

#include <jpeglib.h>
#include <stdlib.h>
#include <tiffio.h>

enum { SIDE = 20, TILE = 16 };

typedef struct tiff_kind {
    uint16_t photometric, bits, alpha_kind;
    bool has_planes, has_tiles, is_upside_down;
} tiff_kind;

/* Colours are multiples of 5 and alpha of 51, so that their products are whole. */
static uint32_t true_level(const tiff_kind *kind, uint32_t x, uint32_t y, uint32_t channel)
{
    if (channel == 3) {
        return 51 * (1 + (x + y) % 5);
    }
    return 5 * ((x + 2 * y + (kind->photometric == PHOTOMETRIC_RGB ? 9 * channel : 0)) % 52);
}

/* Entry n of the palette is the grey 255 - n. */
static uint32_t stored_level(const tiff_kind *kind, uint32_t x, uint32_t y, uint32_t channel)
{
    const uint32_t row = kind->is_upside_down ? SIDE - 1 - y : y;
    uint32_t level = true_level(kind, x, row, channel);
    if (channel < 3 && kind->alpha_kind == EXTRASAMPLE_ASSOCALPHA) {
        level = level * true_level(kind, x, row, 3) / 255;
    }
    return channel < 3 && kind->photometric == PHOTOMETRIC_PALETTE ? 255 - level : level;
}

static void write_block(TIFF *tiff, const tiff_kind *kind, uint32_t left, uint32_t top,
                        uint16_t plane)
{
    const uint32_t colors = kind->photometric == PHOTOMETRIC_RGB ? 3 : 1;
    const uint32_t per_pixel = kind->has_planes ? 1 : colors + 1;
    const uint32_t width = kind->has_tiles ? TILE : SIDE;
    const uint32_t height = kind->has_tiles || top == 0 ? TILE : SIDE - TILE;
    const size_t size = kind->bits / 8U;
    uint8_t block[SIDE * TILE * 8];
    for (uint32_t i = 0; i < width * height * per_pixel; i++) {
        const uint32_t sample = plane + i % per_pixel, pixel = i / per_pixel;
        memset(block + i * size,
               (int)stored_level(kind, left + pixel % width, top + pixel / width,
                                 sample == colors ? 3 : sample),
               size);
    }
    ck_assert((kind->has_tiles
                   ? TIFFWriteTile(tiff, block, left, top, 0, plane)
                   : TIFFWriteEncodedStrip(tiff, TIFFComputeStrip(tiff, top, plane), block,
                                           (tmsize_t)(size * width * height * per_pixel))) > 0);
}

static void describe(TIFF *tiff, const tiff_kind *kind, int samples)
{
    const int fields[][2] = {
        {TIFFTAG_IMAGEWIDTH, SIDE},
        {TIFFTAG_IMAGELENGTH, SIDE},
        {TIFFTAG_BITSPERSAMPLE, kind->bits},
        {TIFFTAG_SAMPLESPERPIXEL, samples},
        {TIFFTAG_PHOTOMETRIC, kind->photometric},
        {TIFFTAG_COMPRESSION, COMPRESSION_LZW},
        {TIFFTAG_PLANARCONFIG, kind->has_planes ? PLANARCONFIG_SEPARATE : PLANARCONFIG_CONTIG},
        {TIFFTAG_ORIENTATION, kind->is_upside_down ? ORIENTATION_BOTLEFT : ORIENTATION_TOPLEFT},
        {kind->has_tiles ? TIFFTAG_TILELENGTH : TIFFTAG_ROWSPERSTRIP, TILE},
        {kind->has_tiles ? TIFFTAG_TILEWIDTH : TIFFTAG_ROWSPERSTRIP, TILE}};
    for (int i = 0; i < COUNT_OF(fields); i++) {
        TIFFSetField(tiff, (uint32_t)fields[i][0], fields[i][1]);
    }
    TIFFSetField(tiff, TIFFTAG_EXTRASAMPLES, 1, &kind->alpha_kind);
    if (kind->photometric == PHOTOMETRIC_PALETTE) {
        static uint16_t greys[UINT16_MAX + 1];
        for (uint32_t i = 0; i <= UINT16_MAX; i++) {
            greys[i] = (uint16_t)((255 - i % 256) * 257);
        }
        TIFFSetField(tiff, TIFFTAG_COLORMAP, greys, greys, greys);
    }
}

static void write_tiff(const tiff_kind *kind)
{
    TIFF *tiff = TIFFOpen("a.tif", kind->has_tiles ? "wb" : "wl");
    const int samples = kind->photometric == PHOTOMETRIC_RGB ? 4 : 2;
    describe(tiff, kind, samples);
    for (int plane = 0; plane < (kind->has_planes ? samples : 1); plane++) {
        for (uint32_t top = 0; top < SIDE; top += TILE) {
            for (uint32_t left = 0; left < SIDE; left += kind->has_tiles ? TILE : SIDE) {
                write_block(tiff, kind, left, top, (uint16_t)plane);
            }
        }
    }
    TIFFClose(tiff);
}

/* Grey, RGB and palette; 8 and 16 bits; both kinds of alpha; strips, and tiles in planes. */
START_TEST(a_tiff_gives_its_true_colours_and_alpha)
{
    const tiff_kind kind = {(uint16_t)(PHOTOMETRIC_MINISBLACK + _i % 3),
                            _i / 3 % 2 == 0 ? 8 : 16,
                            _i / 6 % 2 == 0 ? EXTRASAMPLE_UNASSALPHA : EXTRASAMPLE_ASSOCALPHA,
                            .has_planes = _i >= 12,
                            .has_tiles = _i >= 12 && _i % 2 == 0,
                            .is_upside_down = _i < 12 && _i % 4 == 0};
    image picture;
    hi_error error = {0};
    write_tiff(&kind);
    ck_assert_msg(image_read("a.tif", &picture, &error), "%s", error.message);
    uint8_t expected[SIDE * SIDE * 4];
    for (uint32_t i = 0; i < sizeof expected; i++) {
        expected[i] = (uint8_t)true_level(&kind, i / 4 % SIDE, i / 4 / SIDE, i % 4);
    }
    ck_assert_mem_eq(picture.rgba, expected, sizeof expected);
    image_free(&picture);
}

#define BYTES(text) (const uint8_t *)(text), sizeof(text) - 1

static const struct {
    const uint8_t *bytes;
    size_t size;
    uint8_t texels[8];
} pnm_files[] = {
    {BYTES("P1\n# two\n2 1\n01"), {255, 255, 255, 255, 0, 0, 0, 255}},
    {BYTES("P4 1 2\n\x7F\x80"), {255, 255, 255, 255, 0, 0, 0, 255}},
    {BYTES("P2\r\n2 1\r\n1000\r\n200 0"), {51, 51, 51, 255, 0, 0, 0, 255}},
    {BYTES("P5 2 1 1023\n\x03\xFF\x01\x00"), {255, 255, 255, 255, 64, 64, 64, 255}},
    {BYTES("P3 1 2 5 0 1 2 3 4 5"), {0, 51, 102, 255, 153, 204, 255, 255}},
    {BYTES("P6 2 1 255\n\n #abc"), {'\n', ' ', '#', 255, 'a', 'b', 'c', 255}},
    {BYTES("P6 2 1 65535\naabbcc\xFF\xFF\x80\x80\0\0"), {'a', 'b', 'c', 255, 255, 128, 0, 255}},
};

START_TEST(a_pnm_has_any_depth_and_every_cut_is_refused)
{
    image picture;
    ck_assert(image_decode("a", pnm_files[_i].bytes, pnm_files[_i].size, &picture, NULL));
    ck_assert_mem_eq(picture.rgba, pnm_files[_i].texels, 8);
    image_free(&picture);
    for (size_t size = 2; size < pnm_files[_i].size; size++) {
        hi_error error;
        ck_assert(!image_decode("a", pnm_files[_i].bytes, size, &picture, &error));
        assert_contains(error.message, "ends early");
    }
}

/* 0 is baseline, 1 progressive, 2 has restart marks, and 3 a scan for each component. */
static void write_jpeg(int kind)
{
    static const jpeg_scan_info scans[] = {
        {1, {0}, 0, 63, 0, 0}, {1, {1}, 0, 63, 0, 0}, {1, {2}, 0, 63, 0, 0}};
    struct jpeg_error_mgr errors;
    struct jpeg_compress_struct encoder = {.err = jpeg_std_error(&errors)};
    FILE *stream = fopen("a.jpg", "wb");
    jpeg_create_compress(&encoder);
    jpeg_stdio_dest(&encoder, stream);
    encoder.image_width = encoder.image_height = SIDE;
    encoder.input_components = 3;
    encoder.in_color_space = JCS_RGB;
    jpeg_set_defaults(&encoder);
    encoder.restart_interval = kind == 2 ? 1 : 0;
    if (kind == 1) {
        jpeg_simple_progression(&encoder);
    } else if (kind == 3) {
        encoder.scan_info = scans;
        encoder.num_scans = 3;
    }
    jpeg_start_compress(&encoder, TRUE);
    for (uint32_t y = 0; y < SIDE; y++) {
        uint8_t row[3 * SIDE];
        for (uint32_t i = 0; i < sizeof row; i++) {
            row[i] = (uint8_t)(i * i * 7 + y * 31);
        }
        jpeg_write_scanlines(&encoder, &(JSAMPROW){row}, 1);
    }
    jpeg_finish_compress(&encoder);
    jpeg_destroy_compress(&encoder);
    ck_assert_int_eq(fclose(stream), 0);
}

static void assert_only_end_mark_may_lack(const char *file, size_t mark_size)
{
    input_file input;
    image whole;
    ck_assert(input_file_open(file, &input, NULL) && image_read(file, &whole, NULL));
    for (size_t size = 4; size < input.size; size++) {
        image cut;
        const bool is_read = image_decode(file, input.bytes, size, &cut, NULL);
        ck_assert_msg(is_read == (size >= input.size - mark_size), "%zu of %zu", size, input.size);
        ck_assert(!is_read || memcmp(cut.rgba, whole.rgba, image_byte_count(&whole)) == 0);
        image_free(&cut);
    }
    image_free(&whole);
    input_file_close(&input);
}

START_TEST(a_jpeg_may_lack_its_end_marker_and_no_more)
{
    write_jpeg(_i);
    assert_only_end_mark_may_lack("a.jpg", 2);
}

START_TEST(a_png_may_lack_iend_and_no_more)
{
    ck_assert(image_write_png("a.png", &(image_view){(uint32_t[]){1, 2, 3}, 1, 3, 0, false}, NULL));
    assert_only_end_mark_may_lack("a.png", 12);
}

static const char *const unread[][2] = {
    {"DDS |", "DDS"},           {"\xABKTX 11\xBB", "KTX"}, {"\xABKTX 20\xBB", "KTX2"},
    {"v/1\x01\x02", "OpenEXR"}, {"8BPS", "PSD"},           {"....ftypavif", "AVIF"}};

START_TEST(a_format_that_is_not_read_is_named)
{
    image picture;
    hi_error error;
    char wanted[64];
    write_text("a.png", unread[_i][0]);
    ck_assert(!image_read("a.png", &picture, &error));
    (void)snprintf(wanted, sizeof wanted, "a.png: %s images are not read", unread[_i][1]);
    assert_contains(error.message, wanted);
}

void add_image_kind_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_tiff_gives_its_true_colours_and_alpha, 0, 24);
    tcase_add_loop_test(tests, a_pnm_has_any_depth_and_every_cut_is_refused, 0,
                        COUNT_OF(pnm_files));
    tcase_add_loop_test(tests, a_jpeg_may_lack_its_end_marker_and_no_more, 0, 4);
    tcase_add_test(tests, a_png_may_lack_iend_and_no_more);
    tcase_add_loop_test(tests, a_format_that_is_not_read_is_named, 0, COUNT_OF(unread));
}

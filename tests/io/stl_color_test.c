#include "io/cases.h"
#include "io/corner_color.h"
#include "io/support.h"

#define WHITE 0xFFFFFFFF

static const struct {
    char header[80];
    uint16_t attributes[2];
    uint32_t colors[2];
} files[] = {
    {"VisCAM", {0xFC00, 0x821F}, {0xFF0000FF, 0x0084FFFF}},
    {"one colour", {0x83E0, 0x83E0}, {0x00FF00FF, 0x00FF00FF}},
    {"partly painted", {0, 0x8000}, {WHITE, 0x000000FF}},
    {"zero", {0, 0}, {WHITE, WHITE}},
    {"spaces", {0x2020, 0x2020}, {WHITE, WHITE}},
    {"unset memory", {0xCDCD, 0xCDCD}, {WHITE, WHITE}},
    {"the flag alone", {0x8000, 0x8000}, {WHITE, WHITE}},
    {"garbage", {0x9A31, 0x17C2}, {WHITE, WHITE}},
    {"Magics COLOR=\x10\x20\x30\xFF", {0x001F, 0x8000}, {0xFF0000FF, 0x102030FF}},
    {"COLOR=\x10\x00\x30\x00", {0, 0}, {0x100030FF, 0x100030FF}},
    {"COLOR=\x10\x20\x30\x80", {0x7C00, 0xFFFF}, {0x0000FF80, 0x10203080}},
    {"COLOR=\1\1\1\xFF,MATERIAL=\x40\x50\x60\xFF", {0x8001, 0x8002}, {0x405060FF, 0x405060FF}},
    {"COLOR=\x7F\x7F\x7F MATERIAL=\x7F\x7F\x7F ", {0x801F, 0xFC00}, {0xFF0000FF, 0x0000FFFF}},
};

START_TEST(spare_bytes_are_colours_only_where_they_fit_a_convention)
{
    uint8_t bytes[84 + 2 * 50] = {[80] = 2};
    memcpy(bytes, files[_i].header, 80);
    for (size_t i = 0; i < 2; i++) {
        uint8_t *facet = bytes + 84 + 50 * i;
        /* The second corner's x and the third's y are 2. */
        facet[27] = facet[43] = 0x40;
        facet[48] = (uint8_t)files[_i].attributes[i];
        facet[49] = (uint8_t)(files[_i].attributes[i] >> 8);
    }
    write_bytes("a.stl", bytes, sizeof bytes);
    loaded file = load_file("a.stl");
    for (size_t corner = 0; corner < 6; corner++) {
        ck_assert_uint_eq(corner_color(&file.model, corner), files[_i].colors[corner / 3]);
    }
    const model_material *material = &file.model.materials[file.model.meshes->parts->material];
    ck_assert((material->desc.alpha_mode == HI_ALPHA_BLEND) ==
              ((uint8_t)files[_i].colors[0] < 255));
    ck_assert(file.model.up.z == 1 && file.warning_count == 0);
    model_free(&file.model);
}

void add_stl_color_tests(TCase *tests)
{
    tcase_add_loop_test(tests, spare_bytes_are_colours_only_where_they_fit_a_convention, 0,
                        COUNT_OF(files));
}

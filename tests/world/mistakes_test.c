#include "world/cases.h"

#include <string.h>

static const struct {
    const char *text, *message;
} mistakes[] = {
    {"", "1: a scene file begins with 'hither-scene 2'"},
    {"# note\nplace a\n", "2: a scene file begins with 'hither-scene 2'"},
    {"hither-scene 3\n", "1: this Hither reads scene files of version 1 and 2, not 3"},
    {HEADER "material m\n metallic=1\n",
     "3: 'metallic' needs 'hither-scene 2' at the top of the file"},
    {HEADER "environment\n", "2: 'environment' needs 'hither-scene 2' at the top of the file"},
    {HEADER "picture shade=PBR\n", "2: 'shade=pbr' needs 'hither-scene 2' at the top of the file"},
    {HEADER "place { light lux=3 }\n", "2: 'lux' needs 'hither-scene 2' at the top of the file"},
    {HEADER_2 "material m shininess=9\n", "2: 'shininess' belongs to version 1; give 'roughness'"},
    {HEADER_2 "material m roughness=2\n", "2: 'roughness' must lie between 0 and 1, not 2"},
    {HEADER_2 "material m bump-texture=t\n", "2: there is no texture called 't'"},
    {HEADER_2 "texture t wood size=4\nmaterial m bump-texture=t normal-texture=t\n",
     "3: give either 'normal-texture' or 'bump-texture'"},
    {HEADER_2 "light candela=1 lux=1\n", "2: give either 'candela' or 'lux'"},
    {HEADER_2 "light cone=1,2\n", "2: 'candela' is missing"},
    {HEADER_2 "light candela=1 cone=30,20\n",
     "2: 'cone' takes an inner and an outer angle, from 0 to 90"},
    {HEADER_2 "light count=40\nlight count=25 lux=1\n", "3: a scene may have at most 64 lights"},
    {HEADER_2 "environment kind=sky file=a.hdr\n", "2: give either 'kind' or 'file'"},
    {HEADER_2 "environment file=a.hdr\n", "2: cannot find the file 'a.hdr'"},
    {HEADER "plaice a\n", "2: 'plaice' is not a statement"},
    {HEADER "place {\n\nplace {\n}\n", "2: this '{' is never closed"},
    {HEADER "}\n", "2: '}' closes no block"},
    {HEADER "place { at=1,2,3 }\n", "2: expected a statement"},
    {HEADER "place {\nsun\n}\n", "3: 'sun' cannot stand inside a block"},
    {HEADER "model m file=\"a b\n", "2: the quotation mark is not closed"},
    {HEADER "model m file=\"no such.obj\"\n", "2: cannot find the file 'no such.obj'"},
    {HEADER "shape a\n", "2: expected 'shape NAME KIND NAME=VALUE ...'"},
    {HEADER "shape a \\\nbox\nplaice\n", "4: 'plaice' is not a statement"},
    {HEADER "shape a blob\n", "2: 'blob' is not a kind of shape"},
    {HEADER "shape a box\r\n  radius=2\r\n",
     "3: 'radius' is not a setting of this shape statement"},
    {HEADER "shape a box\r\r  size=1\r size=2", "5: 'size' stands twice in this shape statement"},
    {HEADER "shape a box size=1,2\n", "2: 'size' takes 3 values, not 2"},
    {HEADER "shape a sphere radius=1,5\n", "2: 'radius' takes 1 value, not 2"},
    {HEADER "shape a sphere radius=nan\n", "2: 'radius' takes numbers from -1e9 to 1e9, not 'nan'"},
    {HEADER "shape a sphere segments=2\n", "2: 'segments' must lie between 3 and 16384, not 2"},
    {HEADER "shape a sphere segments=4.5\n", "2: 'segments' takes whole numbers, not 4.5"},
    {HEADER "shape a lathe\n", "2: 'profile' is missing"},
    {HEADER "shape a lathe profile=0,0 0,1\n", "2: the shape has no area"},
    {HEADER "shape a sphere segments=16384\n", "2: the scene's shapes have too many vertices"},
    {HEADER "shape a terrain divisions=2000\n", "2: the scene's shapes have too many vertices"},
    {HEADER "shape a box material=gold\n", "2: there is no material called 'gold'"},
    {HEADER "shape a box\ngroup a { }\n", "3: 'a' is already defined on line 2"},
    {HEADER "texture t clouds size=4096\n",
     "2: the scene's generated textures have too many texels"},
    {HEADER "texture t plaid\n", "2: 'plaid' is not a kind of texture"},
    {HEADER "material m color=#ff8800\n",
     "2: 'color' takes one colour, such as ff8800 (a '#' starts a comment)"},
    {HEADER "material m lit=maybe\n", "2: 'lit' takes off|on, not 'maybe'"},
    {HEADER "shape a box\nplace a a a a b\n", "3: there is no shape, model or group called 'b'"},
    {HEADER "place \"a\tb\"\n", "2: there is no shape, model or group called 'a b'"},
    {HEADER "group g {\nplace g\n}\nplace g\n",
     "3: groups nest more than 64 deep; does one contain itself?"},
    {HEADER "place grid=1000000 chance=0\n", "2: the scene places too many copies"},
    {HEADER "place count=2 grid=2\n", "2: give either 'count' or 'grid'"},
    {HEADER "shape a box\nplace on=a\n", "3: 'a' is not a single terrain"},
    {HEADER "light count=65\n", "2: a scene may have at most 64 lights"},
    {HEADER "sun from=0,0,0\n", "2: 'from' is a direction and must not be zero"},
    {HEADER "fog start=5 end=5\n", "2: 'end' must lie beyond 'start'"},
    {HEADER "camera eye=0,0,0\n", "2: 'at' must differ from 'eye'"},
    {HEADER "tour time=1 eye=1,1,1\ntour time=1 eye=2,2,2\n", "3: the times of a tour must rise"},
};

START_TEST(a_mistake_names_file_line_and_cause)
{
    hi_error error = {0};
    ck_assert_ptr_null(try_scene(mistakes[_i].text, &error));
    ck_assert_int_eq(strncmp(error.message, "test.scene:", 11), 0);
    ck_assert_str_eq(error.message + 11, mistakes[_i].message);
    ck_assert_ptr_null(try_scene(mistakes[_i].text, NULL));
}
END_TEST

static const struct {
    const char *start, *piece;
    int count;
    const char *message;
} floods[] = {
    {"", "place {", 33, "test.scene:2: blocks nest more than 32 deep"},
    {"place", " a=1", 32, "test.scene:2: a statement has too many settings"},
    {"place at=", "1,", 513, "test.scene:2: a list has more than 512 items"},
    {"place ", "a", 1025, "test.scene:2: a word is longer than 1024 bytes"},
};

START_TEST(the_grammar_has_limits)
{
    char text[2048];
    char *end = stpcpy(stpcpy(text, HEADER), floods[_i].start);
    for (int i = 0; i < floods[_i].count; i++) {
        end = stpcpy(end, floods[_i].piece);
    }
    hi_error error = {0};
    ck_assert_ptr_null(try_scene(text, &error));
    ck_assert_str_eq(error.message, floods[_i].message);
}
END_TEST

static const struct {
    const char *text, *message;
} excesses[] = {
    {HEADER "texture a clouds size=1024\ntexture b clouds size=2\n", "3: the scene's generated"},
    {HEADER "shape a box\nshape b sphere segments=200 variants=9\n", "3: the scene's shapes"},
    {HEADER "shape a terrain divisions=300\nshape b knot segments=999\n", "3: the scene's shapes"},
    {HEADER "shape a box\ngroup g { place a count=200 }\nplace g grid=10,1,10\n",
     "4: the scene places"},
    {HEADER "place count=15000\nplace count=50 { place count=100 }\n", "3: the scene places"},
    {"hither-scene 2\ntexture t clouds size=1024\nmaterial a texture=t glow-texture=t\n"
     "material b texture=t glow-texture=t\nmaterial c texture=t bump-texture=t\n"
     "material d texture=t\n",
     "6: the textures of"},
};

START_TEST(a_limit_is_found_before_anything_is_made)
{
    const script_limits limits = {.vertices = 100000, .texels = 1 << 20, .copies = 20000};
    load_monitor monitor = {0};
    hi_error error = {0};
    world *made = world_create(NULL);
    ck_assert(!script_run(made, &(script_source){"s", text_of(excesses[_i].text), limits, &monitor},
                          &error));
    ck_assert_msg(strstr(error.message, excesses[_i].message) != NULL, "%s", error.message);
    ck_assert_int_eq(monitor.percent, 0);
    world_destroy(made);
}
END_TEST

START_TEST(copies_that_may_be_left_out_are_not_counted_in_advance)
{
    world_destroy(open_scene(HEADER "group g { place count=300 }\nplace g count=100 chance=0.1\n"
                                    "shape a box\nplace a a a a g count=100\n"));
}
END_TEST

START_TEST(an_unknown_name_is_refused)
{
    hi_error error = {0};
    ck_assert_ptr_null(world_load("hal", NULL, &error));
    ck_assert_str_eq(error.message, "hal: no such file or built-in scene");
}
END_TEST

START_TEST(a_load_can_be_called_off)
{
    load_monitor monitor = {.cancel = true};
    hi_error error = {0};
    ck_assert_ptr_null(world_load("hall", &monitor, &error));
    ck_assert_ptr_nonnull(strstr(error.message, "cancelled"));
}
END_TEST

TCase *mistakes_case(void)
{
    TCase *tests = tcase_create("mistakes");
    tcase_add_loop_test(tests, a_mistake_names_file_line_and_cause, 0, COUNT_OF(mistakes));
    tcase_add_loop_test(tests, a_limit_is_found_before_anything_is_made, 0, COUNT_OF(excesses));
    tcase_add_test(tests, copies_that_may_be_left_out_are_not_counted_in_advance);
    tcase_add_loop_test(tests, the_grammar_has_limits, 0, COUNT_OF(floods));
    tcase_add_test(tests, an_unknown_name_is_refused);
    tcase_add_test(tests, a_load_can_be_called_off);
    return tests;
}

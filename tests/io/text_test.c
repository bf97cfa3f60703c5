#include "base/random.h"
#include "io/cases.h"
#include "io/support.h"
#include "io/text/number.h"

#include <math.h>
#include <stdlib.h>

static const struct {
    const char *bytes;
    size_t size;
    const char *decoded;
} encodings[] = {
    {"\xEF\xBB\xBFv\xC3\xA9", 6, "v\xC3\xA9"},
    {"v\xE9\x80", 3, "v\xC3\xA9\xE2\x82\xAC"},
    {"\xFF\xFEv\0\x3D\xD8\x00\xDE", 8, "v\xF0\x9F\x98\x80"},
    {"\xFE\xFF\0v\0\xE9", 6, "v\xC3\xA9"},
    {"v\0 \0", 4, "v "},
    {"\0v\0 ", 4, "v "},
    {"\xFF\xFE\0\0v\0\0\0", 8, "v"},
    {"\xFF\xFE\x00\xD8", 4, "\xEF\xBF\xBD"},
    {"\xFF\xFE", 2, ""},
};

START_TEST(every_encoding_becomes_utf8)
{
    text_document document;
    ck_assert(text_decode("t", (const uint8_t *)encodings[_i].bytes, encodings[_i].size, &document,
                          NULL));
    char *decoded = text_copy(document.content);
    ck_assert_str_eq(decoded, encodings[_i].decoded);
    free(decoded);
    text_free(&document);
}

START_TEST(lines_end_in_any_way_and_may_go_on)
{
    static const struct {
        size_t number;
        const char *last_word;
    } expected[] = {{1, "a"}, {2, "b"}, {3, "d"}, {5, "c:\\"}, {6, "f"}};
    text_lines lines = {.rest = text_of("a\r\nb\rc\\ \r\n d\n# c:\\\ne\xC2\xA0"
                                        "f\x1A"),
                        .joins = true};
    text_span line;
    for (int i = 0; i < COUNT_OF(expected); i++) {
        ck_assert(text_next_line(&lines, &line));
        text_span last = text_of("");
        for (text_span word; text_next_word(&line, &word);) {
            last = word;
        }
        ck_assert_uint_eq(lines.number, expected[i].number);
        ck_assert(text_is(last, expected[i].last_word));
    }
    ck_assert(!text_next_line(&lines, &line));
}

START_TEST(numbers_have_many_spellings)
{
    static const char *const spellings[] = {
        "-1.5",
        "-1,5",
        "-.15e1",
        "-15E-1",
        "-0.015D+002",
        "-001.500",
        "\u22121.5",
        "-1.50000000000000000000000000000000000000000000000000000000000000000000001"};
    static const char *const refused[] = {"",        "-",    ".",   "1e", "1.5x",
                                          "1,000.5", "0x10", "1 2", "--1"};
    double value = 0;
    for (int i = 0; i < COUNT_OF(spellings); i++) {
        ck_assert_msg(number_parse(text_of(spellings[i]), &value) && value == -1.5, "%s",
                      spellings[i]);
    }
    for (int i = 0; i < COUNT_OF(refused); i++) {
        ck_assert_msg(!number_parse(text_of(refused[i]), &value), "%s", refused[i]);
    }
    ck_assert(number_parse(text_before_comment(text_of("-1.#IND00# why")), &value) && isnan(value));
    ck_assert(number_parse(text_of("1e99999999999999999999"), &value) && isinf(value));
    int64_t whole = 0;
    ck_assert(number_parse_integer(text_of("+3.0"), &whole) && whole == 3);
    ck_assert(!number_parse_integer(text_of("1,000"), &whole));
    ck_assert(!number_parse_integer(text_of("99999999999999999999"), &whole));
}

START_TEST(numbers_round_as_the_c_library_does)
{
    random_state random = {1};
    int wrong = 0;
    for (int i = 0; i < 20000; i++) {
        char spelling[64];
        const int digits = random_int(&random, 1, 21);
        const double fraction = random_real(&random, -1, 1);
        (void)snprintf(spelling, sizeof spelling, "%.*g", digits,
                       ldexp(fraction, random_int(&random, -100, 100)));
        double value = 0;
        wrong += !number_parse(text_of(spelling), &value) || value != strtod(spelling, NULL);
    }
    ck_assert_int_eq(wrong, 0);
}

void add_text_tests(TCase *tests)
{
    tcase_add_loop_test(tests, every_encoding_becomes_utf8, 0, COUNT_OF(encodings));
    tcase_add_test(tests, lines_end_in_any_way_and_may_go_on);
    tcase_add_test(tests, numbers_have_many_spellings);
    tcase_add_test(tests, numbers_round_as_the_c_library_does);
}

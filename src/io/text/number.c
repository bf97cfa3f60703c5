#include "io/text/number.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    EXACT_POWERS = 22,    /* 1e22 is the last power of ten that a double holds exactly. */
    SAFE_DIGITS = 19,     /* So many digits never overflow 64 bits. */
    KEPT_DIGITS = 64,     /* Later digits cannot matter to a picture. */
    HUGE_EXPONENT = 99999 /* Far past the range of a double. */
};

#define EXACT_INTEGERS ((uint64_t)1 << 53)

static bool is_digit(char letter)
{
    return letter >= '0' && letter <= '9';
}

static bool take(text_span *word, const char *prefix)
{
    const size_t length = strlen(prefix);
    if (text_length(*word) < length ||
        !text_is((text_span){word->begin, word->begin + length}, prefix)) {
        return false;
    }
    word->begin += length;
    return true;
}

/* Returns whether the sign is a minus. Word processors write that as U+2212. */
static inline bool take_sign(text_span *word)
{
    if (word->begin == word->end || is_digit(*word->begin)) {
        return false;
    }
    if (*word->begin == '-' || *word->begin == '+') {
        return *word->begin++ == '-';
    }
    return take(word, "\xE2\x88\x92");
}

/* Appends the digits to *value, which wraps if there are too many. */
static inline text_span take_digits(text_span *word, uint64_t *value)
{
    const char *at = word->begin;
    uint64_t sum = *value;
    for (; at < word->end && is_digit(*at); at++) {
        sum = sum * 10 + (uint64_t)(*at - '0');
    }
    const text_span digits = {word->begin, at};
    word->begin = at;
    *value = sum;
    return digits;
}

/* Fortran writes D for E. */
static bool parse_exponent(text_span word, int64_t *exponent)
{
    if (!take(&word, "e") && !take(&word, "d")) {
        return false;
    }
    const bool negative = take_sign(&word);
    int64_t sum = 0;
    for (const char *at = word.begin; at < word.end; at++) {
        if (!is_digit(*at)) {
            return false;
        }
        sum = sum < HUGE_EXPONENT ? sum * 10 + (*at - '0') : sum;
    }
    *exponent = negative ? -sum : sum;
    return word.begin < word.end;
}

/* The spellings of C, and of Microsoft's older C library. */
static bool parse_not_finite(text_span word, double *value)
{
    if (text_is(word, "inf") || text_is(word, "infinity") || take(&word, "1.#inf")) {
        *value = INFINITY;
        return true;
    }
    if (text_is(word, "nan") || take(&word, "nan(") || take(&word, "1.#")) {
        *value = NAN;
        return true;
    }
    return false;
}

/* Hands the digits to strtod() without a decimal point, the one thing that its locale changes. */
static double convert_slowly(text_span whole, text_span fraction, int64_t exponent)
{
    char spelling[KEPT_DIGITS + 32] = "0";
    int length = 1;
    const text_span runs[] = {whole, fraction};
    for (int run = 0; run < 2; run++) {
        for (const char *at = runs[run].begin; at < runs[run].end; at++) {
            if (length > KEPT_DIGITS) {
                exponent++;
            } else if (length > 1 || *at != '0') {
                spelling[length++] = *at;
            }
        }
    }
    (void)snprintf(spelling + length, sizeof spelling - (size_t)length, "e%lld",
                   (long long)exponent);
    return strtod(spelling, NULL);
}

static bool parse_unsigned(text_span word, double *value)
{
    static const double powers[EXACT_POWERS + 1] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                                    1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                                    1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
    uint64_t digits = 0;
    const text_span whole = take_digits(&word, &digits);
    text_span fraction = {word.begin, word.begin};
    if (word.begin < word.end && (*word.begin == '.' || *word.begin == ',')) {
        word.begin++;
        fraction = take_digits(&word, &digits);
    }
    const size_t digit_count = text_length(whole) + text_length(fraction);
    int64_t exponent = 0;
    if (digit_count == 0 || (word.begin < word.end && !parse_exponent(word, &exponent))) {
        return false;
    }
    exponent -= (int64_t)text_length(fraction);
    /* One operation on two exact values rounds correctly. */
    if (digit_count > SAFE_DIGITS || digits > EXACT_INTEGERS || llabs(exponent) > EXACT_POWERS) {
        *value = convert_slowly(whole, fraction, exponent);
    } else if (exponent < 0) {
        *value = (double)digits / powers[-exponent];
    } else {
        *value = (double)digits * powers[exponent];
    }
    return true;
}

bool number_parse(text_span word, double *value)
{
    const bool negative = take_sign(&word);
    double magnitude = 0;
    if (!parse_unsigned(word, &magnitude) && !parse_not_finite(word, &magnitude)) {
        return false;
    }
    *value = negative ? -magnitude : magnitude;
    return true;
}

bool number_parse_integer(text_span word, int64_t *value)
{
    text_span rest = word;
    uint64_t digits = 0;
    const bool negative = take_sign(&rest);
    const size_t digit_count = text_length(take_digits(&rest, &digits));
    if (rest.begin == rest.end && digit_count > 0 && digit_count < SAFE_DIGITS) {
        *value = negative ? -(int64_t)digits : (int64_t)digits;
        return true;
    }
    /* 1,000 could be one or a thousand. */
    double real = 0;
    if (memchr(word.begin, ',', text_length(word)) != NULL || !number_parse(word, &real) ||
        real != floor(real) || fabs(real) > (double)EXACT_INTEGERS) {
        return false;
    }
    *value = (int64_t)real;
    return true;
}

bool text_hexadecimal(text_span span, uint32_t *value)
{
    *value = 0;
    for (const char *at = span.begin; at < span.end; at++) {
        const uint32_t digit = (uint8_t)*at;
        if (!isxdigit((int)digit)) {
            return false;
        }
        *value = *value << 4 | (digit <= '9' ? digit - '0' : (digit | 0x20) - 'a' + 10);
    }
    return text_length(span) >= 1 && text_length(span) <= 8;
}

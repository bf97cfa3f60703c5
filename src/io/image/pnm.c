/* Netpbm's PBM, PGM and PPM, as text or binary. SDL_image reads no more than 8 bits. */
#include "io/file/binary.h"
#include "io/image/decoders.h"

enum { MOST_NUMBER = 100000000 };

typedef struct pnm_file {
    const uint8_t *at, *end;
    bool is_text, is_bitmap;
    uint32_t channels, width, height, white;
} pnm_file;

static bool is_space(uint8_t byte)
{
    return byte == ' ' || (byte >= '\t' && byte <= '\r');
}

static bool is_digit(uint8_t byte)
{
    return byte >= '0' && byte <= '9';
}

static void skip_blanks(pnm_file *pnm)
{
    for (bool in_comment = false; pnm->at < pnm->end; pnm->at++) {
        in_comment = *pnm->at == '#' || (in_comment && *pnm->at != '\n' && *pnm->at != '\r');
        if (!in_comment && !is_space(*pnm->at)) {
            return;
        }
    }
}

/* A bitmap's digits need nothing between them. */
static bool next_number(pnm_file *pnm, bool is_one_digit, uint32_t *value)
{
    skip_blanks(pnm);
    const uint8_t *first = pnm->at;
    *value = 0;
    while (pnm->at < pnm->end && is_digit(*pnm->at) && !(is_one_digit && pnm->at > first)) {
        *value = *value < MOST_NUMBER ? *value * 10 + (*pnm->at - (uint32_t)'0') : *value;
        pnm->at++;
    }
    return pnm->at > first;
}

static bool read_header(pnm_file *pnm)
{
    if (!next_number(pnm, false, &pnm->width) || !next_number(pnm, false, &pnm->height) ||
        (!pnm->is_bitmap && !next_number(pnm, false, &pnm->white)) || pnm->at == pnm->end) {
        return false;
    }
    pnm->at++;
    return pnm->white > 0 && pnm->white <= UINT16_MAX;
}

/* Of a text, the least that it can be. */
static uint64_t row_size(const pnm_file *pnm)
{
    const uint64_t samples = (uint64_t)pnm->width * pnm->channels;
    if (pnm->is_text) {
        return samples;
    }
    return pnm->is_bitmap ? (samples + 7) / 8 : samples * (pnm->white > UINT8_MAX ? 2 : 1);
}

static uint32_t binary_sample(const pnm_file *pnm, size_t index)
{
    if (pnm->is_bitmap) {
        return pnm->at[index / 8] >> (7 - index % 8) & 1;
    }
    return pnm->white > UINT8_MAX ? (uint32_t)binary_unsigned(pnm->at + 2 * index, 2, true)
                                  : pnm->at[index];
}

static bool read_row(pnm_file *pnm, uint8_t *texel)
{
    for (size_t x = 0; x < pnm->width; x++, texel += 4) {
        for (size_t channel = 0; channel < pnm->channels; channel++) {
            uint32_t value = pnm->is_text ? 0 : binary_sample(pnm, x * pnm->channels + channel);
            if (pnm->is_text && !next_number(pnm, pnm->is_bitmap, &value)) {
                return false;
            }
            value = value < pnm->white ? value : pnm->white;
            value = pnm->is_bitmap ? 1 - value : value;
            texel[channel] = (uint8_t)((value * UINT8_MAX + pnm->white / 2) / pnm->white);
        }
        if (pnm->channels == 1) {
            texel[1] = texel[2] = texel[0];
        }
        texel[3] = UINT8_MAX;
    }
    pnm->at += pnm->is_text ? 0 : row_size(pnm);
    return true;
}

static bool fail(const encoded_image *file, const pnm_file *pnm, const char *cause, hi_error *error)
{
    return image_fail(file->name, pnm->at == pnm->end ? "the file ends early" : cause, error);
}

bool image_is_pnm(const encoded_image *file)
{
    return file->size >= 2 && file->bytes[0] == 'P' && file->bytes[1] >= '1' &&
           file->bytes[1] <= '6';
}

bool image_decode_pnm(const encoded_image *file, image *result, hi_error *error)
{
    const int kind = file->bytes[1] - '1';
    pnm_file pnm = {.at = file->bytes + 2,
                    .end = file->bytes + file->size,
                    .is_text = kind < 3,
                    .is_bitmap = kind % 3 == 0,
                    .channels = kind % 3 == 2 ? 3 : 1,
                    .white = 1};
    if (!read_header(&pnm)) {
        return fail(file, &pnm, "the PNM header needs a size, and a white from 1 to 65535", error);
    }
    if (row_size(&pnm) * pnm.height > (uint64_t)(pnm.end - pnm.at)) {
        return image_fail(file->name, "the file ends early", error);
    }
    if (!image_allocate(file->name, pnm.width, pnm.height, result, error)) {
        return false;
    }
    for (size_t y = 0; y < pnm.height; y++) {
        if (!read_row(&pnm, result->rgba + 4 * y * pnm.width)) {
            return fail(file, &pnm, "a pixel's value is not a whole number", error);
        }
    }
    return true;
}

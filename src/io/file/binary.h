/* Signatures and numbers in binary files, whatever their alignment and this machine's byte order.
 */
#ifndef HITHER_IO_FILE_BINARY_H
#define HITHER_IO_FILE_BINARY_H

#include <hither/base.h>
#include <string.h>

static inline bool binary_starts_with(const uint8_t *bytes, size_t size, const char *signature)
{
    const size_t length = strlen(signature);
    return size >= length && memcmp(bytes, signature, length) == 0;
}

static inline uint64_t binary_unsigned(const uint8_t *bytes, size_t size, bool big_endian)
{
    uint64_t value = 0;
    for (size_t i = 0; i < size; i++) {
        value = value << 8 | bytes[big_endian ? i : size - 1 - i];
    }
    return value;
}

static inline float binary_float(const uint8_t *bytes, bool big_endian)
{
    const uint32_t bits = (uint32_t)binary_unsigned(bytes, sizeof bits, big_endian);
    float value = 0;
    memcpy(&value, &bits, sizeof value);
    return value;
}

static inline double binary_double(const uint8_t *bytes, bool big_endian)
{
    const uint64_t bits = binary_unsigned(bytes, sizeof bits, big_endian);
    double value = 0;
    memcpy(&value, &bits, sizeof value);
    return value;
}

#endif

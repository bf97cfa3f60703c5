#include "fuzz/zip_writer.h"

#include <stdlib.h>
#include <string.h>

enum { LOCAL_SIZE = 30, CENTRAL_SIZE = 46, END_SIZE = 22 };

static size_t size_of(const zip_item *item)
{
    return item->size > 0 ? item->size : strlen(item->bytes);
}

static uint32_t checksum(const uint8_t *bytes, size_t size)
{
    uint32_t sum = UINT32_MAX;
    for (size_t i = 0; i < size; i++) {
        sum ^= bytes[i];
        for (int bit = 0; bit < 8; bit++) {
            sum = sum >> 1 ^ (sum & 1) * 0xEDB88320U;
        }
    }
    return ~sum;
}

static void put_bytes(zip_bytes *zip, const void *bytes, size_t size)
{
    memcpy(zip->bytes + zip->size, bytes, size);
    zip->size += size;
}

static void put(zip_bytes *zip, uint64_t value, int size)
{
    for (int i = 0; i < size; i++) {
        zip->bytes[zip->size++] = (uint8_t)(value >> 8 * i);
    }
}

/* What an entry's two headers have in common. */
static void put_facts(zip_bytes *zip, const zip_item *item)
{
    put(zip, 20, 2);
    put(zip, item->flags, 2);
    put(zip, item->method, 2);
    put(zip, 0x00210000, 4);
    put(zip, checksum(item->bytes, size_of(item)), 4);
    put(zip, size_of(item), 4);
    put(zip, item->declared_size > 0 ? item->declared_size : size_of(item), 4);
    put(zip, strlen(item->name), 2);
    put(zip, 0, 2);
}

static void put_directory(zip_bytes *zip, const zip_item *items, size_t count)
{
    const size_t start = zip->size;
    size_t offset = 0;
    for (const zip_item *item = items; item < items + count; item++) {
        put_bytes(zip, "PK\1\2\24\3", 6);
        put_facts(zip, item);
        put(zip, 0, 8);
        put(zip, item->is_link ? 0120777 : 0100644, 2);
        put(zip, offset, 4);
        put_bytes(zip, item->name, strlen(item->name));
        offset += LOCAL_SIZE + strlen(item->name) + size_of(item);
    }
    const size_t length = zip->size - start;
    put_bytes(zip, "PK\5\6\0\0\0\0", 8);
    put(zip, count, 2);
    put(zip, count, 2);
    put(zip, length, 4);
    put(zip, start, 6);
}

zip_bytes zip_write(const zip_item *items)
{
    size_t count = 0;
    size_t size = END_SIZE;
    for (; items[count].name != NULL; count++) {
        size += LOCAL_SIZE + CENTRAL_SIZE + 2 * strlen(items[count].name) + size_of(&items[count]);
    }
    zip_bytes zip = {malloc(size), 0};
    if (zip.bytes == NULL) {
        abort();
    }
    for (const zip_item *item = items; item < items + count; item++) {
        put_bytes(&zip, "PK\3\4", 4);
        put_facts(&zip, item);
        put_bytes(&zip, item->name, strlen(item->name));
        put_bytes(&zip, item->bytes, size_of(item));
    }
    put_directory(&zip, items, count);
    return zip;
}

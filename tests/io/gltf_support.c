#include "io/gltf_support.h"

static const struct {
    float positions[9], uvs[6], times[2], rotations[8];
    uint16_t bad_indices[4];
} data = {{0, 0, 0, 1, 0, 0, 0, 1, 0},
          {0, 0, 1, 0, 0, 1},
          {0, 2},
          {0, 0, 0, 1, 0, 0, 0.70710678F, 0.70710678F},
          {0, 1, 7}};

static const struct {
    uint8_t attributes[12];
    int16_t short_rotations[8];
    int8_t byte_rotations[8];
    float spline[2][3][3]; /* For each key: the slope in, the value and the slope out. */
} packed = {{0, 0, 0, 0, 255, 51, 0, 128, 2, 0, 0, 0},
            {0, 0, 0, 32767, 0, 0, -23170, 23170},
            {0, 0, 0, 127, 0, 0, -128, 127},
            {{{9, 9, 9}, {0, 0, 0}, {0, 4, 0}}, {{0, 0, 8}, {32, 0, 0}, {9, 9, 9}}}};

void write_json(const char *file, const char *json)
{
    char text[4096];
    (void)snprintf(text, sizeof text, "%s", json);
    for (char *quote = strchr(text, '\''); quote != NULL; quote = strchr(quote, '\'')) {
        *quote = '"';
    }
    write_text(file, text);
}

void write_gltf(const char *members)
{
    char text[4096];
    (void)snprintf(
        text, sizeof text,
        "\xEF\xBB\xBF{'asset':{'version':'2.0'},'scenes':[{'nodes':[0]}],'materials':[{}],"
        "'buffers':[{'uri':'the%%20data.bin','byteLength':108}],"
        "'bufferViews':[{'buffer':0,'byteLength':108}],'accessors':[%s,%s,%s,%s,"
        "{'bufferView':0,'componentType':5123,'byteOffset':100,'count':3,'type':'SCALAR'}],"
        "'meshes':[{'primitives':[{'attributes':{'POSITION':0,'TEXCOORD_0':1,'COLOR_0':0},"
        "'material':0}]}],%s}",
        ACCESSOR(0, 3, "VEC3"), ACCESSOR(36, 3, "VEC2"), ACCESSOR(60, 2, "SCALAR"),
        ACCESSOR(68, 2, "VEC4"), members);
    write_json("a.gltf", text);
    write_bytes("The Data.bin", &data, sizeof data);
    write_bytes("packed.bin", &packed, sizeof packed);
}

loaded load_gltf(const char *members)
{
    write_gltf(members);
    return load_file("a.gltf");
}

loaded load_gltf_over(const void *bytes, size_t size, const char *members)
{
    char text[3072];
    (void)snprintf(text, sizeof text,
                   "'buffers':[{'uri':'own.bin','byteLength':%zu}],"
                   "'bufferViews':[{'buffer':0,'byteLength':%zu}],%s",
                   size, size, members);
    write_bytes("own.bin", bytes, size);
    return load_gltf(text);
}

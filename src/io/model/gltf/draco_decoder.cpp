#include "io/model/gltf/draco_decoder.h"

#include <draco/compression/decode.h>

namespace
{

/* 0 for a type that glTF lacks. */
uint32_t component_of(draco::DataType type)
{
    if (type >= draco::DT_INT8 && type <= draco::DT_UINT32) {
        return 5120 + static_cast<uint32_t>(type - draco::DT_INT8);
    }
    return type == draco::DT_FLOAT32 ? 5126 : 0;
}

void write_indices(const draco::Mesh &mesh, FILE *out)
{
    const draco_array header = {3 * mesh.num_faces(), 1, component_of(draco::DT_UINT32)};
    fwrite(&header, sizeof header, 1, out);
    for (draco::FaceIndex i(0); i < mesh.num_faces(); ++i) {
        const draco::Mesh::Face &face = mesh.face(i);
        const uint32_t corners[3] = {face[0].value(), face[1].value(), face[2].value()};
        fwrite(corners, sizeof corners, 1, out);
    }
}

void write_attribute(const draco::PointAttribute &attribute, uint32_t count, FILE *out)
{
    const draco_array header = {count, static_cast<uint32_t>(attribute.num_components()),
                                component_of(attribute.data_type())};
    const size_t size = static_cast<size_t>(draco::DataTypeLength(attribute.data_type()));
    fwrite(&header, sizeof header, 1, out);
    for (draco::PointIndex i(0); i < count; ++i) {
        fwrite(attribute.GetAddressOfMappedIndex(i), size, header.width, out);
    }
}

const char *decode(draco::DecoderBuffer *buffer, const uint32_t *ids, size_t id_count,
                   draco_output *open, const void *context)
{
    const auto decoded = draco::Decoder().DecodePointCloudFromBuffer(buffer);
    if (!decoded.ok()) {
        return "its compressed data is damaged";
    }
    const draco::PointCloud &points = *decoded.value();
    for (size_t i = 0; i < id_count; i++) {
        const draco::PointAttribute *attribute = points.GetAttributeByUniqueId(ids[i]);
        if (attribute == nullptr || component_of(attribute->data_type()) == 0) {
            return "its compressed data lacks an attribute that it names";
        }
    }
    const draco::Mesh no_faces;
    const auto *mesh = dynamic_cast<const draco::Mesh *>(&points);
    FILE *out = open(context);
    write_indices(mesh != nullptr ? *mesh : no_faces, out);
    for (size_t i = 0; i < id_count; i++) {
        write_attribute(*points.GetAttributeByUniqueId(ids[i]), points.num_points(), out);
    }
    return nullptr;
}

} // namespace

const char *draco_decode(const uint8_t *bytes, size_t size, const uint32_t *ids, size_t id_count,
                         draco_output *open, const void *context)
{
    draco::DecoderBuffer buffer;
    buffer.Init(reinterpret_cast<const char *>(bytes), size);
    try {
        return decode(&buffer, ids, id_count, open, context);
    } catch (const std::exception &) {
        return "out of memory, or a count in its compressed data is far too large";
    }
}

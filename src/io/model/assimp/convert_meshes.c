#include "io/model/assimp/convert.h"

#include "io/file/file_name.h"
#include "io/model/array.h"
#include "io/model/assimp/convert_morphs.h"
#include "io/model/assimp/convert_skins.h"
#include "io/model/mesh/key_set.h"
#include "io/model/mesh/mesh.h"

typedef struct packed_vertex {
    float position[3], normal[3], uv[2];
    uint8_t color[4];
    uint32_t motion; /* Its number among the joiner's motions. */
} packed_vertex;

/* How a vertex bends. Two that lie together at rest stay apart if this differs. */
typedef struct packed_motion {
    model_influence influence;
    model_shift shifts[];
} packed_motion;

/* Most of assimp's readers give each corner a vertex of its own, so equal ones are merged. */
typedef struct mesh_joiner {
    const conversion *job;
    mesh_builder builder;
    key_set vertices, motions;
    skin_builder skin;
    morph_builder morphs;
    packed_motion *motion; /* Room for one; NULL if nothing bends. */
    uint32_t *numbers;     /* In `vertices`, for each vertex of the mesh at hand. */
    bool has_normals, has_uvs, has_colors;
} mesh_joiner;

/* What can be believed of one of assimp's meshes. */
typedef struct vertex_layout {
    const uv_mapping *mapping;
    bool has_normals, has_colors, has_alpha;
} vertex_layout;

/* assimp leaves at zero the alpha of three-channel colours, and all of a plain AMF file's colours.
 * It gives Blender's flat faces smooth normals, and skeletons and HMP terrain inward ones. */
static vertex_layout layout_of(const conversion *job, const struct aiMesh *source)
{
    static const char *const wrong_normals[] = {"blend", "bvh", "csm", "hmp", NULL};
    const char *file = job->reader->file;
    vertex_layout layout = {.mapping = &job->mappings[source->mMaterialIndex],
                            .has_normals = source->mNormals != NULL &&
                                           !file_name_has_any_extension(file, wrong_normals),
                            .has_colors = source->mColors[0] != NULL &&
                                          !file_name_has_extension(file, "amf")};
    for (unsigned i = 0; source->mColors[0] != NULL && i < source->mNumVertices; i++) {
        const struct aiColor4D color = source->mColors[0][i];
        layout.has_alpha = layout.has_alpha || color.a != 0;
        layout.has_colors = layout.has_colors || color.r + color.g + color.b + color.a != 0;
    }
    return layout;
}

static const struct aiVector3D *uvs_of(const struct aiMesh *source, const uv_mapping *mapping)
{
    const bool exists = mapping->set < AI_MAX_NUMBER_OF_TEXTURECOORDS &&
                        source->mTextureCoords[mapping->set] != NULL;
    return source->mTextureCoords[exists ? mapping->set : 0];
}

static packed_vertex pack(const struct aiMesh *source, unsigned index, const vertex_layout *layout)
{
    packed_vertex vertex = {.color = {0xFF, 0xFF, 0xFF, 0xFF}};
    memcpy(vertex.position, &source->mVertices[index], sizeof vertex.position);
    if (layout->has_normals) {
        memcpy(vertex.normal, &source->mNormals[index], sizeof vertex.normal);
    }
    const struct aiVector3D *uvs = uvs_of(source, layout->mapping);
    for (int i = 0; uvs != NULL && i < 2; i++) {
        /* To assimp, v = 0 is the bottom row. */
        const double *row = layout->mapping->matrix[i];
        vertex.uv[i] = (float)(row[0] * uvs[index].x + row[1] * (1.0 - uvs[index].y) + row[2]);
    }
    if (layout->has_colors) {
        const struct aiColor4D color = source->mColors[0][index];
        const float channels[4] = {color.r, color.g, color.b, layout->has_alpha ? color.a : 1};
        for (int i = 0; i < 4; i++) {
            vertex.color[i] = (uint8_t)reader_clamp(channels[i] * 255 + 0.5, 0, 255);
        }
    }
    return vertex;
}

static bool add_motion(mesh_joiner *joiner, const struct aiMesh *source, unsigned index,
                       uint32_t *number)
{
    if (joiner->skin.is_needed) {
        joiner->motion->influence = joiner->skin.influences[index];
    }
    morph_builder_shift(&joiner->morphs, source, index, joiner->motion->shifts);
    return key_set_add(&joiner->motions, joiner->motion, number);
}

static bool add_vertices(mesh_joiner *joiner, const struct aiMesh *source)
{
    const vertex_layout layout = layout_of(joiner->job, source);
    joiner->has_normals = joiner->has_normals || layout.has_normals;
    joiner->has_uvs = joiner->has_uvs || uvs_of(source, layout.mapping) != NULL;
    joiner->has_colors = joiner->has_colors || layout.has_colors;
    bool ok = array_resize(&joiner->numbers, source->mNumVertices, sizeof *joiner->numbers) &&
              skin_builder_weigh(&joiner->skin, source) &&
              morph_builder_match(&joiner->morphs, source);
    for (unsigned i = 0; ok && i < source->mNumVertices; i++) {
        packed_vertex vertex = pack(source, i, &layout);
        ok = (joiner->motion == NULL || add_motion(joiner, source, i, &vertex.motion)) &&
             key_set_add(&joiner->vertices, &vertex, &joiner->numbers[i]);
    }
    return ok || reader_no_memory(joiner->job->reader);
}

static bool add_face(mesh_joiner *joiner, const struct aiMesh *source, const struct aiFace *face)
{
    for (unsigned i = 0; i < face->mNumIndices; i++) {
        if (face->mIndices[i] >= source->mNumVertices) {
            return reader_fail(joiner->job->reader,
                               "mesh '%s': vertex index %u is out of range: there are %u",
                               source->mName.data, face->mIndices[i], source->mNumVertices);
        }
        if (!mesh_add_corner(&joiner->builder, joiner->numbers[face->mIndices[i]])) {
            return false;
        }
    }
    return mesh_end_face(&joiner->builder, HI_TRIANGLES);
}

static bool add_mesh(mesh_joiner *joiner, const struct aiMesh *source)
{
    if (source->mVertices == NULL || source->mFaces == NULL) {
        return true;
    }
    mesh_use_material(&joiner->builder, (int32_t)source->mMaterialIndex);
    bool ok = add_vertices(joiner, source);
    for (unsigned i = 0; ok && i < source->mNumFaces; i++) {
        ok = add_face(joiner, source, &source->mFaces[i]);
    }
    return ok;
}

static bool unpack(const mesh_joiner *joiner, model_mesh *mesh)
{
    const size_t count = joiner->vertices.count;
    if (!mesh_allocate(mesh, count, joiner->has_normals, joiner->has_uvs, joiner->has_colors)) {
        return reader_no_memory(joiner->job->reader);
    }
    packed_vertex *vertices = joiner->vertices.keys;
    for (size_t i = 0; i < count; i++) {
        packed_vertex *vertex = &vertices[i];
        double position[3] = {vertex->position[0], vertex->position[1], vertex->position[2]};
        const model_mesh single = {.positions = position,
                                   .normals = vertex->normal,
                                   .uvs = vertex->uv,
                                   .colors = vertex->color};
        mesh_copy_vertex(mesh, i, &single, 0);
    }
    return true;
}

static bool unpack_motions(const mesh_joiner *joiner, model_mesh *mesh)
{
    const size_t count = mesh->vertex_count, targets = joiner->morphs.count;
    if ((joiner->skin.is_needed &&
         !array_resize(&mesh->influences, count, sizeof *mesh->influences)) ||
        (targets > 0 && !array_resize(&mesh->shifts, count, targets * sizeof *mesh->shifts))) {
        return reader_no_memory(joiner->job->reader);
    }
    mesh->target_count = targets;
    const packed_vertex *vertices = joiner->vertices.keys;
    for (size_t i = 0; joiner->motion != NULL && i < count; i++) {
        const packed_motion *motion = key_set_key(&joiner->motions, vertices[i].motion);
        if (mesh->influences != NULL) {
            mesh->influences[i] = motion->influence;
        }
        if (targets > 0) {
            memcpy(mesh->shifts + i * targets, motion->shifts, targets * sizeof *mesh->shifts);
        }
    }
    return true;
}

static bool prepare_motions(mesh_joiner *joiner, size_t node, const hi_mat4 *rest)
{
    joiner->skin = skin_builder_start(joiner->job, node, rest);
    if (!morph_builder_start(&joiner->morphs, joiner->job, node)) {
        return false;
    }
    const bool bends = joiner->skin.is_needed || joiner->morphs.count > 0;
    joiner->motions.key_size = sizeof(packed_motion) + joiner->morphs.count * sizeof(model_shift);
    joiner->motion = bends ? calloc(1, joiner->motions.key_size) : NULL;
    return !bends || joiner->motion != NULL;
}

static void free_joiner(mesh_joiner *joiner)
{
    mesh_builder_free(&joiner->builder);
    key_set_free(&joiner->vertices);
    key_set_free(&joiner->motions);
    skin_builder_free(&joiner->skin);
    morph_builder_free(&joiner->morphs);
    free(joiner->motion);
    free(joiner->numbers);
}

bool convert_meshes(const conversion *job, size_t node, const hi_mat4 *rest, model_mesh *mesh)
{
    const struct aiNode *source = job->sources[node];
    mesh_joiner joiner = {.job = job,
                          .builder = {.reader = job->reader, .mesh = mesh},
                          .vertices.key_size = sizeof(packed_vertex)};
    bool ok = prepare_motions(&joiner, node, rest) || reader_no_memory(job->reader);
    for (unsigned i = 0; ok && i < source->mNumMeshes; i++) {
        ok = add_mesh(&joiner, job->scene->mMeshes[source->mMeshes[i]]);
    }
    ok = ok && unpack(&joiner, mesh) && unpack_motions(&joiner, mesh) &&
         mesh_cut_polygons(&joiner.builder) &&
         (skin_builder_finish(&joiner.skin) || reader_no_memory(job->reader));
    free_joiner(&joiner);
    return ok;
}

#include "gl/mesh.h"

#include "fatal.h"
#include "gl/shaders.h"

#include <string.h>

static hi_vec3 position_of(const model_mesh *source, size_t vertex)
{
    const double *xyz = &source->positions[3 * vertex];
    return (hi_vec3){xyz[0], xyz[1], xyz[2]};
}

static hi_vec3 centre_of(const model_mesh *source)
{
    hi_box bounds = hi_box_empty();
    for (size_t i = 0; i < source->vertex_count; i++)
        bounds = hi_box_include(bounds, position_of(source, i));
    return hi_vec3_lerp(bounds.min, bounds.max, 0.5);
}

static float *put_vector(float *word, hi_vec3 v)
{
    word[0] = (float)v.x;
    word[1] = (float)v.y;
    word[2] = (float)v.z;
    return word + 3;
}

/* The fourth word is -1 where the texture is mirrored. */
static float *put_bitangent(float *word, const float normal[3], const float tangent[4])
{
    const hi_vec3 across = hi_vec3_cross((hi_vec3){normal[0], normal[1], normal[2]},
                                         (hi_vec3){tangent[0], tangent[1], tangent[2]});
    word = put_vector(word, hi_vec3_scale(hi_vec3_unit(across), tangent[3]));
    *word = tangent[3];
    return word + 1;
}

/* A vertex is position, normal, then texture coordinates, bitangent and colour if the mesh has
 * them. */
static size_t words_per_vertex(const model_mesh *source)
{
    return 6 + (source->uvs != NULL ? 2 : 0) + (source->tangents != NULL ? 4 : 0) +
           (source->colors != NULL ? 1 : 0);
}

static GLuint upload_vertices(const model_mesh *source, hi_vec3 centre)
{
    const size_t word_count = source->vertex_count * words_per_vertex(source);
    float *words = must_allocate(word_count, sizeof *words), *next = words;
    for (size_t i = 0; i < source->vertex_count; i++) {
        const float *normal = &source->normals[3 * i];
        next = put_vector(next, hi_vec3_sub(position_of(source, i), centre));
        next = put_vector(next, hi_vec3_unit((hi_vec3){normal[0], normal[1], normal[2]}));
        if (source->uvs != NULL) {
            *next++ = source->uvs[2 * i];
            *next++ = source->uvs[2 * i + 1];
        }
        if (source->tangents != NULL)
            next = put_bitangent(next, normal, &source->tangents[4 * i]);
        if (source->colors != NULL)
            memcpy(next++, &source->colors[4 * i], 4);
    }
    GLuint buffer = 0;
    glGenBuffers(1, &buffer);
    glBindBuffer(GL_ARRAY_BUFFER, buffer);
    glBufferData(GL_ARRAY_BUFFER, (GLsizeiptr)(word_count * sizeof *words), words, GL_STATIC_DRAW);
    free(words);
    return buffer;
}

static void enable_attribute(GLuint attribute, GLint count, GLenum type, size_t first_word)
{
    glEnableVertexAttribArray(attribute);
    glVertexAttribFormat(attribute, count, type, type != GL_FLOAT, (GLuint)(4 * first_word));
    glVertexAttribBinding(attribute, 0);
}

static gl_part create_part(const model_mesh *source, const model_part *part, const gl_mesh *mesh)
{
    gl_part made = {.index_count = (GLsizei)part->index_count,
                    .material = part->material,
                    .bounds = hi_box_empty()};
    for (size_t i = 0; i < part->index_count; i++)
        made.bounds = hi_box_include(
            made.bounds, hi_vec3_sub(position_of(source, part->indices[i]), mesh->centre));

    glGenVertexArrays(1, &made.vertex_array);
    glBindVertexArray(made.vertex_array);
    glGenBuffers(1, &made.indices);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, made.indices);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, (GLsizeiptr)(part->index_count * sizeof *part->indices),
                 part->indices, GL_STATIC_DRAW);

    const size_t words = words_per_vertex(source);
    glBindVertexBuffer(0, mesh->vertices, 0, (GLsizei)(4 * words));
    enable_attribute(ATTRIBUTE_POSITION, 3, GL_FLOAT, 0);
    enable_attribute(ATTRIBUTE_NORMAL, 3, GL_FLOAT, 3);
    if (source->uvs != NULL)
        enable_attribute(ATTRIBUTE_UV, 2, GL_FLOAT, 6);
    if (source->tangents != NULL)
        enable_attribute(ATTRIBUTE_BITANGENT, 4, GL_FLOAT, source->uvs != NULL ? 8 : 6);
    if (source->colors != NULL)
        enable_attribute(ATTRIBUTE_COLOR, 4, GL_UNSIGNED_BYTE, words - 1);
    return made;
}

static gl_mesh upload_mesh(const model_mesh *source)
{
    gl_mesh mesh = {.centre = centre_of(source),
                    .has_colors = source->colors != NULL,
                    .has_tangents = source->tangents != NULL,
                    .parts = must_allocate(source->part_count, sizeof *mesh.parts)};
    for (size_t i = 0; i < source->part_count; i++) {
        const model_part *part = &source->parts[i];
        if (part->primitive != HI_TRIANGLES || part->index_count == 0)
            continue;
        if (mesh.vertices == 0)
            mesh.vertices = upload_vertices(source, mesh.centre);
        mesh.parts[mesh.part_count] = create_part(source, part, &mesh);
        mesh.part_count++;
    }
    return mesh;
}

gl_mesh gl_mesh_create(const model_mesh *source, bool with_tangents)
{
    model_mesh used = *source;
    used.tangents = with_tangents ? source->tangents : NULL;
    return upload_mesh(&used);
}

void gl_mesh_destroy(gl_mesh *mesh)
{
    for (size_t i = 0; i < mesh->part_count; i++) {
        glDeleteVertexArrays(1, &mesh->parts[i].vertex_array);
        glDeleteBuffers(1, &mesh->parts[i].indices);
    }
    glDeleteBuffers(1, &mesh->vertices);
    free(mesh->parts);
}

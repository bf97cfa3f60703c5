#include "io/model/endings.h"

#include "base/cstring.h"

/* Those that keep most of a model's look come first. */
static const char *const formats[] = {
    ".glb",  ".gltf", ".vrm",   ".fbx",     ".obj", ".dae", ".zae",      ".3mf",  ".3ds",
    ".ply",  ".stl",  ".amf",   ".x3d",     ".lws", ".lwo", ".lxo",      ".x",    ".ac",
    ".ac3d", ".acc",  ".ase",   ".b3d",     ".cob", ".iqm", ".md5mesh",  ".md3",  ".md2",
    ".mdc",  ".mdl",  ".ms3d",  ".ogex",    ".pmx", ".smd", ".mesh.xml", ".mesh", ".sib",
    ".xgl",  ".zgl",  ".q3o",   ".q3s",     ".hmp", ".ifc", ".ifczip",   ".off",  ".nff",
    ".dxf",  "_d.3d", ".blend", ".md5anim", ".bvh", ".csm", ".pk3"};

size_t model_name_rank(const char *file)
{
    const size_t length = strlen(file);
    for (size_t rank = 0; rank < sizeof formats / sizeof *formats; rank++) {
        const size_t ending = strlen(formats[rank]);
        if (length >= ending &&
            string_compare_caseless(file + length - ending, formats[rank]) == 0) {
            return rank;
        }
    }
    return NO_MODEL_NAME;
}

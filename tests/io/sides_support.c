#include "io/sides_support.h"

#include "io/support.h"

#include <check.h>
#include <hither/io.h>
#include <hither/view.h>
#include <stdio.h>
#include <stdlib.h>

side_view draw_side(const char *file, double side, hi_cull cull)
{
    side_view result;
    hi_view view;
    hi_error error = {0};
    hi_scene *scene = hi_scene_create(NULL);
    hi_renderer *renderer = hi_renderer_create(&(hi_renderer_desc){.threads = 1}, NULL);
    hi_model *opened = hi_model_open(scene, &(hi_model_desc){.path = file}, &error);
    ck_assert_msg(opened != NULL, "%s", error.message);
    const hi_view_desc camera = {
        .eye = {0, 0, side}, .near = 0.5, .far = 2, .aspect = 1, .fov = 90};
    ck_assert(hi_model_place(opened, &(hi_actor_desc){0}, NULL) != NULL &&
              hi_view_build(&camera, &view, NULL) == HI_OK);
    const hi_frame_desc frame = {
        .target = {.pixels = result.pixels[0], .width = SIDE_PIXELS, .height = SIDE_PIXELS},
        .view = view.matrix,
        .shade = HI_SHADE_UNLIT,
        .cull = cull};
    ck_assert_int_eq(hi_render(renderer, scene, &frame, NULL), HI_OK);
    hi_renderer_destroy(renderer);
    hi_scene_destroy(scene);
    hi_model_close(opened);
    return result;
}

void assert_columns(const side_view *view, int first, int last, uint32_t rgb)
{
    for (int y = 0; y < SIDE_PIXELS; y++) {
        for (int x = first; x <= last; x++) {
            const uint32_t found = view->pixels[y][x];
            for (int shift = 0; shift < 24; shift += 8) {
                if (abs((int)(found >> shift & 0xFF) - (int)(rgb >> shift & 0xFF)) > 2) {
                    ck_abort_msg("pixel %d,%d is %06X, not %06X", x, y, found & 0xFFFFFF, rgb);
                }
            }
        }
    }
}

#define SAMPLER(name)                                                                              \
    "<newparam sid='" name "s'><surface type='2D'><init_from>" name "i</init_from></surface>"      \
    "</newparam><newparam sid='" name "'><sampler2D><source>" name                                 \
    "s</source></sampler2D></newparam>"

void write_collada_square(const char *tool, const char *effect, const char *more, const char *nodes)
{
    char text[8192];
    (void)snprintf(
        text, sizeof text,
        "<?xml version='1.0'?><COLLADA version='1.4.1'><asset><contributor><authoring_tool>%s"
        "</authoring_tool></contributor></asset><library_images><image id='ci'><init_from>c.png"
        "</init_from></image><image id='mi'><init_from>m.png</init_from></image></library_images>"
        "<library_effects><effect id='e'><profile_COMMON>%s<technique sid='t'><phong>%s</phong>"
        "</technique></profile_COMMON></effect><effect id='blue'><profile_COMMON><technique "
        "sid='t'>"
        "<phong><diffuse><color>0 0 1 1</color></diffuse></phong></technique></profile_COMMON>"
        "</effect></library_effects><library_materials><material id='own'><instance_effect "
        "url='#e'/>"
        "</material><material id='back'><instance_effect "
        "url='#blue'/></material></library_materials>"
        "<library_geometries><geometry id='g'><mesh><source id='p'><float_array id='pa' count='12'>"
        "-1 -1 0 1 -1 0 1 1 0 -1 1 0</float_array><technique_common><accessor source='#pa' "
        "count='4' "
        "stride='3'><param name='X'/><param name='Y'/><param "
        "name='Z'/></accessor></technique_common>"
        "</source><source id='u'><float_array id='ua' count='8'>0 0 1 0 1 1 0 1</float_array>"
        "<technique_common><accessor source='#ua' count='4' stride='2'><param name='S'/>"
        "<param name='T'/></accessor></technique_common></source><vertices id='v'>"
        "<input semantic='POSITION' source='#p'/></vertices><triangles material='k' count='2'>"
        "<input semantic='VERTEX' source='#v' offset='0'/><input semantic='TEXCOORD' source='#u' "
        "offset='0'/><p>0 1 2 0 2 3</p></triangles></mesh></geometry></library_geometries>%s"
        "<library_visual_scenes><visual_scene id='w'><node id='n'><instance_geometry url='#g'>"
        "<bind_material><technique_common><instance_material symbol='k' target='#own'/>"
        "</technique_common></bind_material></instance_geometry></node>%s</visual_scene>"
        "</library_visual_scenes><scene><instance_visual_scene url='#w'/></scene></COLLADA>",
        tool, SAMPLER("c") SAMPLER("m"), effect, more, nodes);
    write_text("a.dae", text);
}

void write_fbx_square(const char *properties, const char *objects, const char *connections)
{
    char text[4096];
    (void)snprintf(
        text, sizeof text,
        "; FBX 7.4.0 project file\nFBXHeaderExtension: {\nFBXVersion: 7400\n}\nObjects: {\n"
        "Model: 1, \"Model::NurbsCurve\", \"Mesh\" {\n}\nGeometry: 2, \"Geometry::a\", \"Mesh\" {\n"
        "Vertices: *12 { a: -1,-1,0,1,-1,0,1,1,0,-1,1,0 }\nPolygonVertexIndex: *4 { a: 0,1,2,-4 }\n"
        "LayerElementUV: 0 {\nMappingInformationType: \"ByPolygonVertex\"\n"
        "ReferenceInformationType: \"Direct\"\nUV: *8 { a: 0,0,1,0,1,1,0,1 }\n}\n"
        "LayerElementMaterial: 0 {\nMappingInformationType: \"AllSame\"\n"
        "ReferenceInformationType: \"IndexToDirect\"\nMaterials: *1 { a: 0 }\n}\n"
        "Layer: 0 {\nLayerElement: {\nType: \"LayerElementUV\"\nTypedIndex: 0\n}\n"
        "LayerElement: {\nType: \"LayerElementMaterial\"\nTypedIndex: 0\n}\n}\n}\n"
        "Material: 3, \"Material::a\", \"\" {\nShadingModel: \"phong\"\nProperties70: {\n"
        "P: \"DiffuseColor\", \"Color\", \"\", \"A\",1,0,0\n%s}\n}\n"
        "Texture: 4, \"Texture::c\", \"\" {\nRelativeFilename: \"c.png\"\n}\n"
        "Texture: 5, \"Texture::m\", \"\" {\nRelativeFilename: \"m.png\"\n}\n%s}\n"
        "Connections: {\nC: \"OO\",1,0\nC: \"OO\",2,1\nC: \"OO\",3,1\n%s}\n",
        properties, objects, connections);
    write_text("a.fbx", text);
}

#include "app/cli/flags.h"

enum {
    WINDOW = 1 << COMMAND_WINDOW,
    RENDER = 1 << COMMAND_RENDER,
    BENCH = 1 << COMMAND_BENCH,
    EXPLAIN = 1 << COMMAND_EXPLAIN,
    VIEWS = WINDOW | RENDER | BENCH | EXPLAIN,
    ALL = VIEWS | 1 << COMMAND_LIST,
};

#define INTO(member, reader) &value_##reader, offsetof(options, member)
#define SEVERAL(reader) &value_##reader, 0
#define NO_VALUE NULL, NULL, 0

const flag_spec flag_specs[FLAG_COUNT] = {
    [FLAG_EYE] = {"eye", "X,Y,Z", INTO(eye, point), VIEWS, "Where the camera stands"},
    [FLAG_AT] = {"at", "X,Y,Z", INTO(at, point), VIEWS, "The point it looks at"},
    [FLAG_LOOK] = {"look", "X,Y,Z", INTO(look, direction), VIEWS, "Or the direction it looks in"},
    [FLAG_UP] = {"up", "X,Y,Z", INTO(up, direction), VIEWS, "Up (0,1,0; for STL 0,0,1)"},
    [FLAG_FOV] = {"fov", "DEG", INTO(fov, angle), VIEWS, "Vertical angle of view (60)"},
    [FLAG_NEAR] = {"near", "N", INTO(near, number), VIEWS, "Distance of the near plane"},
    [FLAG_FAR] = {"far", "F", INTO(far, number), VIEWS, "Distance of the far plane"},
    [FLAG_FRUSTUM] = {"frustum", "L,R,B,T", INTO(frustum, extent), VIEWS, "Window on the near plane, as glFrustum"},
    [FLAG_ORTHO] = {"ortho", "HEIGHT", INTO(ortho, positive), VIEWS, "Centred parallel view"},
    [FLAG_BOX] = {"box", "L,R,B,T", INTO(box, extent), VIEWS, "Parallel view, as glOrtho"},
    [FLAG_OBLIQUE] = {"oblique", "KIND", SEVERAL(oblique), VIEWS, "With --ortho: cavalier, cabinet or RATIO,DEG"},
    [FLAG_PRESET] = {"preset", "NAME", INTO(preset, preset), VIEWS, "A classical view of the whole scene"},
    [FLAG_PATH] = {"path", "FILE", INTO(path, text), VIEWS, "Follow a camera path"},
    [FLAG_TIME] = {"time", "SECONDS", INTO(time, number), VIEWS, "The moment of path and animation"},

    [FLAG_VRP] = {"vrp", "X,Y,Z", INTO(vrp, point), VIEWS, "A point on the view plane"},
    [FLAG_VPN] = {"vpn", "X,Y,Z", INTO(vpn, direction), VIEWS, "Its normal, toward the viewer (0,0,1)"},
    [FLAG_VUP] = {"vup", "X,Y,Z", INTO(vup, direction), VIEWS, "Up (0,1,0)"},
    [FLAG_PRP] = {"prp", "U,V,N", INTO(prp, point), VIEWS, "The projection reference point"},
    [FLAG_VIEW_WINDOW] = {"window", "U0,U1,V0,V1", INTO(view_window, extent), VIEWS, "The window on the view plane"},
    [FLAG_FRONT] = {"front", "F", INTO(front, number), VIEWS, "The hither plane, along n"},
    [FLAG_BACK] = {"back", "B", INTO(back, number), VIEWS, "The yon plane, along n"},
    [FLAG_PARALLEL] = {"parallel", NO_VALUE, VIEWS, "Project in parallel"},

    [FLAG_SIZE] = {"size", "WxH", SEVERAL(sizes), VIEWS, "Up to 8192x8192 (1280x720; bench 1920x1080)"},
    [FLAG_SHADE] = {"shade", "NAME", INTO(shade, shade), VIEWS, "unlit flat gouraud phong wire wire-all depth normals overdraw"},
    [FLAG_FILTER] = {"filter", "NAME", INTO(filter, filter), VIEWS, "nearest bilinear trilinear"},
    [FLAG_CULL] = {"cull", "back|none", INTO(cull, cull), VIEWS, "Unset, each material decides"},
    [FLAG_LIGHT] = {"light", "X,Y,Z", INTO(light, direction), VIEWS, "Direction toward the sun"},
    [FLAG_BACKGROUND] = {"background", "RRGGBB", INTO(background, color), VIEWS, "A plain background in place of the sky"},
    [FLAG_SHADOWS] = {"shadows", "on|off", INTO(shadows, switch), VIEWS, "Shadows from the sun"},
    [FLAG_AA] = {"aa", "on|off", INTO(antialias, switch), VIEWS, "Edge anti-aliasing"},
    [FLAG_HUD] = {"hud", "LEVEL", INTO(hud, hud), VIEWS, "off, compact, or full (also on)"},
    [FLAG_LINES] = {"lines", "on|off", INTO(lines, switch), VIEWS, "The lines and points of a model"},
    [FLAG_HIDDEN_LINES] = {"hidden-lines", "on|off", INTO(hidden_lines, switch), VIEWS, "With --shade wire: show hidden edges too"},
    [FLAG_ISA] = {"isa", "NAME", SEVERAL(isas), VIEWS, "scalar sse4 avx2 avx512 neon (the best there is)"},
    [FLAG_THREADS] = {"threads", "N", SEVERAL(threads), VIEWS, "How many threads draw (all cores)"},
    [FLAG_NO_SHORTCUT] = {"no-shortcut", "NAME,...", SEVERAL(shortcuts), VIEWS, "frustum cone occlusion deferral texel-window shadow-cache all"},

    [FLAG_INSPECT] = {"inspect", NO_VALUE, WINDOW | RENDER, "Look at the camera from outside"},
    [FLAG_STAGE] = {"stage", "NAME|NUMBER", INTO(stage, stage), WINDOW | RENDER, "world translate rotate shear scale unhinge project, or 0 to 6"},
    [FLAG_OBSERVER] = {"observer", "X,Y,Z", INTO(observer, point), WINDOW | RENDER, "Where the outside camera stands"},
    [FLAG_OBSERVER_AT] = {"observer-at", "X,Y,Z", INTO(observer_at, point), WINDOW | RENDER, "The point it looks at"},

    [FLAG_OUTPUT] = {"output", "FILE", INTO(output, text), RENDER, "render, also -o: the PNG to write, or - for stdout"},
    [FLAG_FRAMES] = {"frames", "N", INTO(frames, count), RENDER | BENCH, "render, bench: N frames from the first key to the last"},
    [FLAG_RANGE] = {"range", "FIRST-LAST", SEVERAL(range), RENDER, "render: only these frames, counted from 0"},
    [FLAG_TRANSPARENT] = {"transparent", NO_VALUE, RENDER, "render: a transparent background"},
    [FLAG_LIMIT] = {"limit", "FPS", INTO(limit, limit), WINDOW, "window: frames a second, 0 for no limit (the monitor's)"},
    [FLAG_POINT] = {"point", "X,Y,Z", INTO(point, point), EXPLAIN, "explain: the world point to follow"},

    [FLAG_JSON] = {"json", NO_VALUE, BENCH | EXPLAIN, "Print JSON; also for explain"},
    [FLAG_HASH] = {"hash", NO_VALUE, BENCH, "Add a digest of all frames"},
    [FLAG_CSV] = {"csv", "FILE", INTO(csv, text), BENCH, "Write each frame's times"},
    [FLAG_PLOT] = {"plot", "FILE.svg", INTO(plot, text), BENCH, "Plot frame time by stage"},
    [FLAG_COMPARE] = {"compare", "BASE.json", INTO(compare, text), BENCH, "Exit with 3 if a scene has become slower"},
    [FLAG_TOLERANCE] = {"tolerance", "PERCENT", INTO(tolerance, percent), BENCH, "By more than this (10)"},
    [FLAG_VERIFY] = {"verify", NO_VALUE, BENCH, "Check the suite's pixels against recorded digests"},
    [FLAG_PASSES] = {"passes", "N", INTO(passes, count), BENCH, "Repeat the run and report the spread"},
    [FLAG_BENCH_WINDOW] = {"window", NO_VALUE, BENCH, "Time a real window, presenting included"},

    [FLAG_HELP] = {"help", NO_VALUE, ALL, "Print this text; also -h"},
    [FLAG_VERSION] = {"version", NO_VALUE, ALL, "Print the version"},
};

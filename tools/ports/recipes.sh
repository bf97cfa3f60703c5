# shellcheck shell=bash disable=SC2154 # libraries.sh sets $source and $prefix.
# How each Debian source package is built for a port: only what Hither calls. A recipe runs in an
# empty folder.

recipe_zlib() {
    cp "$source"/{zlib,zconf}.h "$prefix/include" &&
        archive z "$port_cc" -- "$source"/{adler32,compress,crc32,deflate,inffast,inflate}.c \
            "$source"/{inftrees,trees,uncompr,zutil}.c &&
        describe zlib -lz
}

recipe_libpng1_6() {
    cp "$source"/{png,pngconf}.h "$prefix/include" &&
        cp "$source/scripts/pnglibconf.h.prebuilt" "$prefix/include/pnglibconf.h" &&
        archive png "$port_cc" -DPNG_ARM_NEON_OPT=0 -- \
            "$source"/png{,error,get,mem,pread,read,rio,rtran,rutil,set}.c \
            "$source"/png{trans,wio,write,wtran,wutil}.c &&
        describe libpng -lpng zlib
}

# Its plain C gives the same texels as its vector code, and needs no assembler.
recipe_libjpeg_turbo() {
    local parts=(jd{apimin,apistd,arith,atasrc,coefct,color,dctmgr,huff,icc,input}
        jd{mainct,marker,master,merge,phuff,postct,sample} jaricom jcomapi jerror
        jidct{flt,fst,int,red} jquant{1,2} jutils jmem{mgr,nobs} jsimd_none)
    parts+=(jc{apimin,apistd,coefct,color,dctmgr,huff,init,mainct,marker,master,param,phuff,prepct}
        jcsample jdatadst jfdct{flt,fst,int})
    fill "$source/jconfig.h.in" JPEG_LIB_VERSION=62 LIBJPEG_TURBO_VERSION_NUMBER=2001005 \
        BITS_IN_JSAMPLE=8 {D_ARITH_CODING,MEM_SRCDST}_SUPPORTED= >"$prefix/include/jconfig.h"
    fill "$source/jconfigint.h.in" INLINE=inline SIZE_T=__SIZEOF_SIZE_T__ >jconfigint.h
    fill "$source/jversion.h.in" >jversion.h
    cp "$source"/{jerror,jmorecfg,jpeglib}.h "$prefix/include" && parts=("${parts[@]/#/$source/}") &&
        archive jpeg "$port_cc" -I. -- "${parts[@]/%/.c}" && describe libjpeg -ljpeg
}

recipe_jansson() {
    fill "$source/src/jansson_config.h.in" json_inline=inline \
        json_have_{long_long,localeconv,atomic_builtins,sync_builtins}=1 \
        >"$prefix/include/jansson_config.h"
    printf '#define HAVE_%s 1\n' STDINT_H UNISTD_H ATOMIC_BUILTINS >jansson_private_config.h
    cp "$source/src/jansson.h" "$prefix/include" &&
        archive jansson "$port_cc" -I. -DHAVE_CONFIG_H -- "$source"/src/*.c &&
        describe jansson -ljansson
}

recipe_meshoptimizer() {
    cp "$source/src/meshoptimizer.h" "$prefix/include" &&
        archive meshoptimizer "$port_cxx" -- "$source"/src/{indexcodec,vertexcodec,vertexfilter}.cpp
}

recipe_expat() {
    local lib=$source/expat/lib
    echo '#define BYTEORDER 1234' >expat_config.h
    cp "$lib"/expat{,_external}.h "$prefix/include" &&
        archive expat "$port_cc" -I. -DXML_STATIC -DXML_NS -DXML_DTD -DXML_GE=1 -DXML_DEV_URANDOM \
            -DXML_CONTEXT_BYTES=1024 -- "$lib"/xml{parse,role,tok}.c &&
        describe expat -lexpat
}

# libzip keeps its messages in the comments of its header, each after a letter for its kind.
print_zip_errors() {
    local row='^#define ZIP_ER_\w+ +[0-9]+\s+/\* (\w) (.*) \*/'
    printf '#include "zipint.h"\nenum { N = ZIP_ET_NONE, S = ZIP_ET_SYS, Z = ZIP_ET_ZLIB };\n'
    printf 'const char *const _zip_err_str[] = {%s};\n' "$(sed -nE "s|$row|\"\2\",|p" "$source/lib/zip.h")"
    printf 'const int _zip_err_type[] = {%s};\n' "$(sed -nE "s|$row|\1,|p" "$source/lib/zip.h")"
    printf 'const int _zip_nerr_str = %d;\n' "$(grep -cE "$row" "$source/lib/zip.h")"
}

# Hither only reads archives, and only from memory.
recipe_libzip() {
    local types=() bits files
    for bits in 8 16 32 64; do
        types+=("ZIP_INT${bits}_T=int${bits}_t" "ZIP_UINT${bits}_T=uint${bits}_t")
    done
    fill "$source/cmake-zipconf.h.in" ZIP_STATIC= 'LIBZIP_TYPES_INCLUDE=#include <inttypes.h>' \
        'ZIP_NULLABLE_DEFINES=#define _Nullable\n#define _Nonnull' "${types[@]}" \
        >"$prefix/include/zipconf.h"
    {
        echo '#include "zipconf.h"'
        printf '#define HAVE_%s\n' FILENO FSEEKO FTELLO SNPRINTF STDBOOL_H STRCASECMP STRDUP STRINGS_H UNISTD_H
        printf '#define SIZEOF_%s\n' 'OFF_T 8' 'SIZE_T __SIZEOF_SIZE_T__'
    } >config.h
    mapfile -t files < <(printf '%s\n' "$source"/lib/*.c |
        grep -vE "crypto|aes|bzip2|_xz|uwp|$([ "$port" = windows ] && echo 'unix|stemp|io_named' || echo win32)")
    print_zip_errors >zip_err_str.c &&
        cp "$source/lib/zip.h" "$prefix/include" &&
        archive zip "$port_cc" -I. "-I$source/lib" -D_FILE_OFFSET_BITS=64 -- "${files[@]}" zip_err_str.c &&
        describe libzip -lzip zlib
}

# Windows, events and gamepads. Sound, force feedback and the GPU's interfaces would triple the time.
recipe_libsdl2_windows() {
    local unused='SDL_(AUDIO_DRIVER|HAPTIC|SENSOR|VIDEO_(RENDER|OPENGL|VULKAN)|POWER|JOYSTICK_WGI)'
    local src=$source/src
    cp "$source"/include/*.h "$prefix/include" || return
    {
        printf '#define SDL_%s_DISABLED 1\n' AUDIO HAPTIC SENSOR POWER
        grep -vE "^#define ($unused|HAVE_WINDOWS_GAMING_INPUT_H)" "$source/include/SDL_config_windows.h"
    } >"$prefix/include/SDL_config_windows.h"
    archive SDL2 "$port_cc" -DHAVE_LIBC -DSDL_LEAN_AND_MEAN -- "$src"/*.c \
        "$src"/{atomic,audio,cpuinfo,dynapi,events,file,haptic,hidapi,joystick,locale,misc,power}/*.c \
        "$src"/{render,render/software,sensor,stdlib,thread,timer,video,libm}/*.c \
        "$src"/{core,filesystem,joystick,loadso,locale,misc,thread,timer,video}/windows/*.c \
        "$src"/{haptic,sensor,video}/dummy/*.c "$src"/joystick/{hidapi,virtual}/*.c \
        "$src/thread/generic/SDL_syscond.c" "$src"/render/direct3d*/SDL_render_*.c &&
        describe sdl2 "-lSDL2 $(printf -- '-l%s ' imm32 ole32 oleaut32 setupapi uuid version winmm gdi32)"
}

# The other ports take only its headers.
recipe_libsdl2() {
    cp "$source"/include/*.h "$prefix/include" && describe sdl2 ''
}

recipe_libwebp() {
    mkdir -p "$prefix/include/webp" && cp "$source"/src/webp/*.h "$prefix/include/webp" || return
    local files
    mapfile -t files < <(find "$source"/src/{dec,dsp,utils} -name '*.c' |
        grep -vE '/(enc|cost|ssim|lossless_enc|huffman_encode|bit_writer)[^/]*$|_(mips|msa|neon)')
    archive webp "$port_cc" "-I$source" -- "${files[@]}" && describe libwebp -lwebp
}

recipe_libsdl2_image() {
    cp "$source/SDL_image.h" "$prefix/include" &&
        archive SDL2_image "$port_cc" -DLOAD_{BMP,GIF,WEBP} \
            -DSDL_IMAGE_SAVE_{PNG,JPG}=0 -- "$source"/IMG*.c &&
        describe SDL2_image -lSDL2_image 'sdl2 libwebp'
}

recipe_tiff() {
    with_cmake -Dtiff-{tools,tests,contrib,docs}=OFF -D{cxx,webp}=OFF &&
        describe libtiff-4 -ltiff 'libjpeg zlib'
}

# The decoder alone, as one text: its files share so many templates that apart they take minutes.
recipe_draco() {
    (cd "$source/src" && find draco -name '*.h' -exec cp --parents -t "$prefix/include" {} +) || return
    printf '#define DRACO_%s_SUPPORTED\n' MESH_COMPRESSION NORMAL_ENCODING STANDARD_EDGEBREAKER \
        PREDICTIVE_EDGEBREAKER POINT_CLOUD_COMPRESSION BACKWARDS_COMPATIBILITY \
        >"$prefix/include/draco/draco_features.h"
    find "$source"/src/draco/{attributes,compression,core,mesh,metadata,point_cloud} -name '*.cc' |
        grep -vE 'test|encod[^/]*$' | sort | sed 's/.*/#include "&"/' >draco.cc
    archive draco "$port_cxx" "-I$source/src" -- draco.cc && describe draco -ldraco
}

# Debian's copy takes minizip, stb_image and utfcpp from outside, and asks for a Draco that only its
# glTF 2 reader would use.
recipe_assimp() {
    local minizip=$cache/sources/zlib/contrib/minizip
    cp -r /usr/include/stb /usr/include/utf8cpp/* "$minizip"/{unzip,ioapi}.h "$prefix/include" &&
        archive minizip "$port_cc" -- "$minizip"/{unzip,ioapi}.c && describe minizip -lminizip zlib &&
        touch draco-config.cmake &&
        CXXFLAGS=-Wa,-mbig-obj with_cmake "-Ddraco_DIR=$PWD" -DASSIMP_NO_EXPORT=ON \
            -DASSIMP_{BUILD_{ZLIB,TESTS,ASSIMP_TOOLS},WARNINGS_AS_ERRORS}=OFF \
            -DASSIMP_BUILD_{OBJ,PLY,STL,OFF,DXF,3MF}_IMPORTER=OFF &&
        describe assimp -lassimp minizip
}

# Neither port has fork(), so a test that crashes ends its whole program.
recipe_check_windows() {
    CFLAGS=-D__USE_MINGW_ANSI_STDIO with_cmake -DBUILD_TESTING=OFF -DCHECK_ENABLE_TESTS=OFF &&
        sed -i 's/FORMAT(printf/FORMAT(gnu_printf/' "$prefix/include/check.h" &&
        rm "$prefix/lib/libcheck.dll.a" && describe check '-lcheck -pthread'
}

recipe_check_web() {
    fill "$source/src/check.h.in" HAVE_FORK=1 ENABLE_SUBUNIT=0 CHECK_{MAJOR,MINOR,MICRO}_VERSION=0 \
        >"$prefix/include/check.h"
    printf '#include <stdint.h>\n' >"$prefix/include/check_stdint.h"
    cp -r "$source"/{src,lib} . && rm src/check.h && touch src/config.h &&
        echo '#define timer_create(...) (-1)
#define timer_delete(timer)' >>lib/libcompat.h &&
        archive check "$port_cc" -D_GNU_SOURCE -DENABLE_SUBUNIT=0 -DHAVE_{SYS_TIME_H,UNISTD_H,STDINT_H}=1 \
            -DHAVE_{MALLOC,REALLOC,GETPID,GETTIMEOFDAY,DECL_{ALARM,STRDUP,STRSIGNAL,LOCALTIME_R}}=1 \
            -DHAVE_{GETLINE,LIBRT}=1 -include stdio.h -include time.h -- src/*.c &&
        describe check -lcheck
}

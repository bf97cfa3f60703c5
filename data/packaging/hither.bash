# shellcheck shell=bash
# Bash completion for hither. Flags and scenes come from the program itself.

_hither() {
    local program=${COMP_WORDS[0]} word=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
    local choices='' files=()
    # Bash cuts --flag=value into three words.
    [ "$word" != = ] || word=
    [ "$previous" != = ] || previous=${COMP_WORDS[COMP_CWORD - 2]}

    case $previous in
    --shade) choices='pbr phong gouraud flat unlit wire wire-all depth normals overdraw' ;;
    --filter) choices='nearest bilinear trilinear anisotropic' ;;
    --camera) choices='fly orbit walk' ;;
    --cull) choices='back none' ;;
    --isa) choices='scalar sse4 avx2 avx512 neon wasm' ;;
    --hud) choices='on off compact full' ;;
    --tone) choices='neutral none' ;;
    --animation) choices='none all' ;;
    --environment)
        choices='studio sky none'
        mapfile -t files < <(compgen -f -- "$word")
        ;;
    --aa) choices='on fast off' ;;
    --sharp-shadows | --bounce | --reflections | --bloom | --dither | --ground | --grid) choices='on off' ;;
    --shadows | --effects | --lights | --backdrop | --lines | --hidden-lines) choices='on off' ;;
    --oblique) choices='cavalier cabinet' ;;
    --stage) choices='world translate rotate shear scale unhinge project' ;;
    --size) choices='640x360 1280x720 1920x1080 3840x2160' ;;
    --target-fps) choices='0 30 60 120' ;;
    --no-shortcut) choices='frustum cone occlusion deferral texel-window shadow-cache all' ;;
    --preset)
        choices='plan front side isometric dimetric trimetric cavalier cabinet'
        choices+=' one-point two-point three-point'
        ;;
    -o | --output | --path | --csv | --plot | --compare) mapfile -t files < <(compgen -f -- "$word") ;;
    *)
        if [[ $word == -* ]]; then
            choices=$("$program" --help 2>/dev/null | sed -n 's/^  \(--[a-z-]*\).*/\1/p' | sort -u)
        else
            choices=$("$program" list 2>/dev/null | cut -d ' ' -f 1)
            [ "$COMP_CWORD" -gt 1 ] || choices+=' render bench explain list'
            mapfile -t files < <(compgen -f -- "$word")
        fi
        ;;
    esac
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
    COMPREPLY+=("${files[@]}")
}

complete -o filenames -F _hither hither

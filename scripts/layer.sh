# shellcheck shell=bash
# For the scripts that run a program under one of examples/layers. Source it in place of common.sh.

caller=$PWD
# shellcheck source=scripts/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

# Arguments: the layer's package, which is also the script's name, and then those of the script.
run_under_layer() {
    local package=$1 name=${1//-/_} built folder library
    shift
    case ${1:-} in
    "") die "name a program: scripts/$package PROGRAM [ARGUMENTS]" ;;
    -h | --help) exec sed -n '2,/^set /s/^# \{0,1\}//p' "scripts/$package" ;;
    esac
    (cd "$caller" && type -P -- "$1" >/dev/null) || die "there is no program '$1'"
    has cargo || die "cargo is not installed: get Rust with rustup, and run this again"

    cargo build --locked -p "$package" >&2
    built=$(cd "$target/debug" && pwd)
    folder=${built%/*}/$package
    [[ $folder != *:* ]] || die "the loader cannot search '$folder', since it has a colon: set CARGO_TARGET_DIR"
    mkdir -p "$folder"
    for library in "$built"/lib"$name".{so,dylib}; do
        [[ ! -f $library || -L $folder/${library##*/} ]] || ln -sf "../debug/${library##*/}" "$folder"
    done
    # Another run may be reading the manifest.
    "$built/$package-manifest" >"$folder/$$.part"
    mv "$folder/$$.part" "$folder/$name.json"

    # The loader ignores VK_ADD_LAYER_PATH if VK_LAYER_PATH is set.
    if [[ -n ${VK_LAYER_PATH:-} ]]; then
        export VK_LAYER_PATH=$folder:$VK_LAYER_PATH
    else
        export VK_ADD_LAYER_PATH=$folder${VK_ADD_LAYER_PATH:+:$VK_ADD_LAYER_PATH}
        unset VK_LAYER_PATH
    fi
    export VK_INSTANCE_LAYERS=VK_LAYER_EXAMPLE_$name${VK_INSTANCE_LAYERS:+:$VK_INSTANCE_LAYERS}
    cd "$caller" || exit
    exec -- "$@"
}

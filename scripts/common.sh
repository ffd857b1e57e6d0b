# shellcheck shell=bash
# What the scripts share. Source it; it changes to the workspace's root.

cd "$(dirname "${BASH_SOURCE[0]}")/.." || exit
target=${CARGO_TARGET_DIR:-$PWD/target}

die() {
    echo "error: $*" >&2
    exit 1
}

has() { command -v "$1" >/dev/null; }

# Installs those of the named Debian packages that are missing, and says so first. Without apt it
# lists them and goes on, since the system may have them under other names.
need_packages() {
    if ! has apt-get || ! has dpkg-query; then
        echo "This is not Debian or Ubuntu. If a step fails, install your system's equivalents of: $*" >&2
        return
    fi
    local package missing=() root=()
    for package in "$@"; do
        dpkg-query -W -f '${Status}\n' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    if ((EUID != 0)); then
        has sudo || die "install these as root, and run this again: apt-get install ${missing[*]}"
        root=(sudo)
    fi
    echo "Installing with apt-get: ${missing[*]}" >&2
    # apt fails while another script uses it, so they take turns.
    root=(flock --close /var/lib/apt "${root[@]}")
    "${root[@]}" apt-get update -qq >&2 || echo "apt-get update failed; trying the lists at hand" >&2
    "${root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null ||
        die "apt-get could not install: ${missing[*]}"
}

# Makes a Python package, given as NAME==VERSION, importable without touching the system's Python.
need_python_package() {
    local folder="$target/python/$1"
    if [[ ! -d $folder ]]; then
        python3 -m pip --version >/dev/null 2>&1 || need_packages python3 python3-pip
        echo "Installing with pip, into $folder: $1" >&2
        rm -rf "$folder.part"
        PIP_ROOT_USER_ACTION=ignore python3 -m pip install -q --disable-pip-version-check \
            --target "$folder.part" "$1" >&2 || die "pip could not install $1"
        mv "$folder.part" "$folder"
    fi
    export PYTHONPATH="$folder${PYTHONPATH:+:$PYTHONPATH}" PATH="$folder/bin:$PATH"
}

# The release of the registry that the crates are generated from, such as 1.4.366.
pinned_spec() { sed -n 's/^version = ".*+\(.*\)"$/\1/p' Cargo.toml; }

# Starts an X server that ends with the script, and points DISPLAY at it.
start_xvfb() {
    local folder
    folder=$(mktemp -d)
    mkfifo "$folder/display"
    Xvfb -displayfd 3 -screen 0 1600x1200x24 -nolisten tcp -noreset 3>"$folder/display" 2>"$folder/log" &
    # shellcheck disable=SC2064 # The values of now are meant.
    trap "kill $! 2>/dev/null; rm -rf '$folder'" EXIT
    read -r DISPLAY <"$folder/display" || die "Xvfb did not start: $(cat "$folder/log")"
    export DISPLAY=":$DISPLAY" XDG_RUNTIME_DIR="$folder"
    unset WAYLAND_DISPLAY
}

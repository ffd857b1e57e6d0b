# shellcheck shell=bash
# Unpacks packages of Debian's archive into the target folder, and installs nothing. Source it
# after common.sh.

# The release whose programs and libraries are taken where the system's are too old.
# shellcheck disable=SC2034 # The scripts that source this one use it.
newer_release=trixie

# The address that the system's apt has for a suite, or nothing.
mirror_of() {
    # shellcheck disable=SC2016 # apt expands this.
    apt-get indextargets --no-release-info --format '$(REPO_URI)' "Release: $1" | sed -n 1p
}

# The system's own release, such as bookworm.
system_release() { sed -n 's/^VERSION_CODENAME=//p' /etc/os-release; }

# Prints the line of sources.list for a suite. One that the system does not use is looked for
# where the system's own release comes from.
apt_source() {
    local mirror
    mirror=$(mirror_of "$1")
    [[ -n $mirror ]] || mirror=$(mirror_of "$(system_release)")
    [[ -n $mirror ]] || die "apt has no source for $(system_release), so Debian's archive cannot be found"
    echo "deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $mirror $1 main"
}

# Makes FOLDER, unless it is there. It appears whole or not at all.
#
# Usage: unpack FOLDER 'SUITE...' FINISH APT-ARGUMENT...
#
# The arguments for apt-get either `download` packages alone, or `install` them with all that they
# depend on. FINISH is a function that runs in the unpacked tree before that gets its name. The
# file `versions` in it lists the packages.
unpack() {
    [[ ! -d $1 ]] || return 0
    if ! has apt-get || ! grep -qsx 'ID=debian' /etc/os-release; then
        die "this takes packages from Debian's archive, so it needs Debian: use a container"
    fi
    # In a shell of its own, for the trap.
    (unpack_anew "$@")
}

unpack_anew() {
    local folder=$1 suites=$2 finish=$3 suite package
    mkdir -p "$(dirname "$folder")"
    work=$(mktemp -d "$folder.part.XXXXXX")
    trap 'rm -rf "$work"' EXIT
    trap 'exit 1' HUP INT TERM
    mkdir -p "$work"/{lists/partial,archives/partial,empty,tree}
    touch "$work/status"
    for suite in $suites; do apt_source "$suite"; done >"$work/sources.list"

    # With an empty status file, apt takes the system to have no package at all.
    local apt=(
        apt-get -qq -y --no-install-recommends
        -o "Dir::Etc::sourcelist=$work/sources.list" -o "Dir::Etc::sourceparts=$work/empty"
        -o "Dir::Etc::preferences=$work/status" -o "Dir::Etc::preferencesparts=$work/empty"
        -o "Dir::State=$work" -o "Dir::State::lists=$work/lists" -o "Dir::State::status=$work/status"
        -o "Dir::Cache=$work" -o "Dir::Cache::archives=$work/archives"
        -o "APT::Sandbox::User=$(id -un)" -o APT::Default-Release= -o APT::Get::Download-Only=true
        -o Acquire::Languages=none -o Acquire::Retries=3 -c "$work/apt.conf"
    )
    # The system's hooks would clean and refresh the system's caches.
    printf '#clear %s;\n' APT::Update::{Pre-Invoke,Post-Invoke,Post-Invoke-Success} \
        Acquire::IndexTargets::deb::DEP-11 >"$work/apt.conf"

    echo "Unpacking into $folder: ${*:5}" >&2
    "${apt[@]}" update --error-on=any >&2 || die "cannot fetch Debian's list of packages for: $suites"
    cd "$work/archives" || exit
    "${apt[@]}" "${@:4}" >&2 || die "cannot download: ${*:5}"
    for package in *.deb; do
        dpkg-deb -x "$package" "$work/tree" || die "cannot unpack $package"
        dpkg-deb --show "$package" >>"$work/tree/versions"
    done
    cd "$work/tree" || exit
    "$finish"
    # Another run may have been quicker.
    mv -T "$work/tree" "$folder" 2>/dev/null || [[ -d $folder ]] || die "cannot make $folder"
}

# Arguments: an unpacked folder, and a package in it.
unpacked_version() { awk -v name="$2" '$1 == name || index($1, name ":") == 1 { print $2 }' "$1/versions"; }

# For a FINISH function. Writes the script `with-own-libc`, which starts a program with the tree's own C
# library, since the system's is too old for the tree's other libraries.
write_runner() {
    local linker
    linker=$(compgen -G 'usr/lib/*-linux-gnu/ld-linux*.so.*') || die "the packages hold no dynamic linker"
    cat >with-own-libc <<END
#!/bin/sh
tree=\${0%/*}
exec "\$tree/$linker" --library-path "\${LD_LIBRARY_PATH:+\$LD_LIBRARY_PATH:}\$tree/${linker%/*}" "\$@"
END
    chmod +x with-own-libc
}

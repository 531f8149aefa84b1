#!/usr/bin/env bash
# arm64.sh FOLDER PACKAGE...
#
# Builds for arm64 in FOLDER, and writes FOLDER/emulated and FOLDER/emulated-static, which run the
# program and the static binary under qemu-user. Debian's arm64 packages are only unpacked into
# FOLDER/root, by an apt that keeps its lists in FOLDER too, so this machine's packages stay as they are.
set -euo pipefail
mkdir -p "$1"
folder=$(realpath "$1")
root=$folder/root
packages=("${@:2}")

unpack_packages() {
    local state=$folder/apt
    rm -rf "$state" "$root"
    mkdir -p "$state"/{lists,archives}/partial "$root"
    touch "$state/status"
    local apt=(apt-get -qq -o APT::Architecture=arm64 -o APT::Architectures=arm64 -o "APT::Sandbox::User=$(id -un)"
        -o "Dir::State=$state" -o "Dir::State::status=$state/status" -o "Dir::Cache=$state")
    "${apt[@]}" update
    "${apt[@]}" install --yes --download-only --no-install-recommends "${packages[@]}"
    for package in "$state"/archives/*.deb; do
        dpkg-deb --extract "$package" "$root"
    done
    # A link to /lib/... would lead out of the root.
    find "$root" -type l -lname '/*' | while read -r link; do
        ln --symbolic --force --no-dereference "$root$(readlink "$link")" "$link"
    done
    rm -rf "$state"
    echo "${packages[*]}" > "$root/packages"
}

[ "$(cat "$root/packages" 2>/dev/null)" = "${packages[*]}" ] || unpack_packages

PKG_CONFIG_SYSROOT_DIR=$root PKG_CONFIG_LIBDIR=$root/usr/lib/aarch64-linux-gnu/pkgconfig:$root/usr/share/pkgconfig \
    make BUILD="$folder" CC="aarch64-linux-gnu-gcc --sysroot=$root" all "$folder/turtlepress-static"

printf '#!/bin/bash\nexec qemu-aarch64 -L %q %q "$@"\n' "$root" "$folder/turtlepress" > "$folder/emulated"
printf '#!/bin/bash\nexec qemu-aarch64 %q "$@"\n' "$folder/turtlepress-static" > "$folder/emulated-static"
chmod +x "$folder/emulated" "$folder/emulated-static"

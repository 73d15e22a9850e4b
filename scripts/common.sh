# shellcheck shell=bash
# Shared by the scripts in this folder. It changes to the top of the checkout.

set -euo pipefail
cd "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/.."

say() { echo "== $*" >&2; }

die() {
  echo "$0: $*" >&2
  exit 1
}

as_root() {
  if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

# Older releases have too old a compiler, meson and libgpiod.
require_release() {
  local file=${OS_RELEASE:-/etc/os-release} ID='' VERSION_ID='' PRETTY_NAME=''
  # shellcheck source=/dev/null
  eval "$(source "$file" && declare -p ID VERSION_ID PRETTY_NAME)"
  if [[ $ID =~ ^(debian|raspbian)$ && ${VERSION_ID:-99} -lt 12 ]]; then
    die "this is $PRETTY_NAME, which is too old. The package needs Raspberry Pi OS or Debian 12 (bookworm) or 13 (trixie).
Use the portable build here, which docs/manual/installing.md describes. Nothing was changed."
  fi
  command -v apt-get >/dev/null || die "this needs Debian or Raspberry Pi OS. Elsewhere, use the portable build, which docs/manual/installing.md describes."
}

# install_needs [PROFILES [ARCHITECTURE]]: installs what debian/control lists, so that autoremove can take it away again.
install_needs() {
  local options=(${1:+-P "$1"} ${2:+-a "$2"})
  require_release
  dpkg-checkbuilddeps "${options[@]}" 2>/dev/null && return
  say "installing what debian/control lists"
  as_root apt-get -qq update
  as_root env DEBIAN_FRONTEND=noninteractive apt-get -qq build-dep --no-install-recommends \
    -o APT::Get::Build-Dep-Automatic=true "${options[@]}" ./ >&2
}

# cross_root SUITE ARCHITECTURE: where scripts/package keeps a compiler.
cross_root() { echo "${CROSS_CACHE:-/var/cache/joybridge-cross}/$1-$2"; }

# A compiler takes most of a gigabyte, which a small Pi has only once.
job_count() {
  awk -v cores="$(nproc)" '$1 == "MemTotal:" { fit = int($2 / 850000); print fit < 1 ? 1 : fit < cores ? fit : cores }' /proc/meminfo
}

# With this option, meson compiles each program's sources as one file. That takes half the time, but 2 GB of memory.
# shellcheck disable=SC2034 # for the scripts that include this file
in_one_piece=-Dunity_size=1000

# build FOLDER [MESON OPTION...]: builds everything, or only NINJA_TARGET if that is set.
build() {
  local folder=$1
  shift
  if [[ ! -e $folder/build.ninja ]]; then
    mkdir -p "$folder"
    meson setup "$folder" "$@" >"$folder.log" 2>&1 || die "meson failed: $(cat "$folder.log")"
  fi
  ninja -C "$folder" -j "$(job_count)" ${NINJA_TARGET:+"$NINJA_TARGET"} >&2
}

version() { sed -n "s/^  version: '\(.*\)',$/\1/p" meson.build; }

# source_tar: writes this tree, without what was built from it, to the standard output.
source_tar() { tar -c --exclude=./.git --exclude='./build*' --exclude=__pycache__ .; }

# build_package FOLDER [OPTION OF dpkg-buildpackage...]: makes FOLDER/joybridge_*.deb from a copy of this tree, in
# FOLDER/source. It shows each step of the compiler, and keeps the rest in FOLDER/log.
build_package() {
  rm -rf "$1" && mkdir -p "$1/source"
  source_tar | tar -x --no-same-owner -C "$1/source"
  say "building the package"
  (cd "$1/source" && DEB_CXXFLAGS_APPEND=-g0 dpkg-buildpackage --build=binary --no-sign --jobs="$(job_count)" "${@:2}") 2>&1 |
    tee "$1/log" | sed -nuE 's|^\[([0-9]+)/([0-9]+)\] .*|   step \1 of \2|p' >&2 ||
    die "the build failed: $(tail -n 60 "$1/log")"
}

# build_for_rig SUITE [OPTION OF rig...]: makes build/bench-SUITE/src/joybridge in that guest's userland.
build_for_rig() {
  install_needs nocheck,pkg.joybridge.rig
  tests/rig/rig --suite "$1" "${@:2}" chroot bash -c \
    "source scripts/common.sh; install_needs; build build/bench-$1 -Dtests=false -Ddebug=false"
}

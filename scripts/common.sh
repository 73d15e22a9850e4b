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

# Installs what debian/control lists for these build profiles, if anything is missing.
install_needs() {
  local profiles=${1-}
  command -v apt-get >/dev/null || die "this needs Debian or Raspberry Pi OS. Elsewhere, install what debian/control lists and use meson."
  dpkg-checkbuilddeps -P "$profiles" 2>/dev/null && return
  say "installing what debian/control lists"
  as_root apt-get -qq update
  as_root env DEBIAN_FRONTEND=noninteractive apt-get -qq build-dep --no-install-recommends ${profiles:+-P "$profiles"} ./ >&2
}

# A compiler takes most of a gigabyte, which a small Pi has only once.
job_count() {
  awk -v cores="$(nproc)" '$1 == "MemTotal:" { fit = int($2 / 850000); print fit < 1 ? 1 : fit < cores ? fit : cores }' /proc/meminfo
}

# build FOLDER [MESON OPTION...]
build() {
  local folder=$1
  shift
  if [[ ! -e $folder/build.ninja ]]; then
    mkdir -p "$folder"
    meson setup "$folder" "$@" >"$folder.log" 2>&1 || die "meson failed: $(cat "$folder.log")"
  fi
  ninja -C "$folder" -j "$(job_count)" >&2
}

# build_package FOLDER: makes FOLDER/joybridge_*.deb from a copy of this tree, in FOLDER/source.
build_package() {
  rm -rf "$1" && mkdir -p "$1/source"
  tar -c --exclude=./.git --exclude='./build*' . | tar -x --no-same-owner -C "$1/source"
  (cd "$1/source" && DEB_CXXFLAGS_APPEND=-g0 dpkg-buildpackage --build=binary --no-sign --jobs="$(job_count)")
}

# shellcheck shell=bash
# What scripts/demo, scripts/test, scripts/lint, scripts/fuzz and .ci/run share. They source it, and
# it moves them to the top of the checkout.

set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

# need PACKAGE...: installs those of the Debian packages that are missing.
need() {
  if ! command -v apt-get >/dev/null; then
    echo "note: without apt-get, these Debian packages or their equals are left to you: $*" >&2
    return
  fi
  local package missing=()
  for package in "$@"; do
    if [[ $(dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null) != installed* ]]; then
      missing+=("$package")
    fi
  done
  ((${#missing[@]} > 0)) || return 0

  echo "Installing ${missing[*]}" >&2
  local apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=120)
  if ((EUID != 0)); then
    if ! command -v sudo >/dev/null; then
      echo "error: there is no sudo; run this as root first: apt-get install ${missing[*]}" >&2
      exit 1
    fi
    apt=(sudo "${apt[@]}")
  fi
  # One unreachable source fails the update, though the packages may well come from another.
  "${apt[@]}" update || true
  "${apt[@]}" install -y --no-install-recommends "${missing[@]}" >/dev/null
}

# shellcheck disable=SC2034 # for the scripts that source this file
build_packages=(g++ cmake ninja-build libfmt-dev llvm-dev doctest-dev libedit-dev)

# configure FOLDER [CMAKE OPTION...]: a folder that exists keeps its generator and settings.
configure() {
  local folder=$1 first=()
  shift
  [[ -f $folder/CMakeCache.txt ]] || first=(-G Ninja)
  cmake -S . -B "$folder" --log-level=WARNING "${first[@]}" "$@" >/dev/null
}

# build FOLDER [TARGET]
build() { cmake --build "$1" --parallel "$(nproc)" --target "${2:-all}" "${@:3}"; }

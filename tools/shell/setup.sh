# shellcheck shell=bash
# What the scripts share: installing packages and building. Nothing here touches standard input or output,
# which belong to polyad.

root=$(dirname "$(dirname "$(dirname "$(realpath "${BASH_SOURCE[0]}")")")")
engine_packages=(g++ cmake ninja-build pkg-config coinor-libcbc-dev libtbb-dev libboost-dev libboost-filesystem-dev
  libboost-iostreams-dev libcli11-dev libfmt-dev nlohmann-json3-dev libpugixml-dev
  libabsl-dev libblas-dev liblapack-dev liblzma-dev libutf8proc-dev libxxhash-dev libzstd-dev rapidjson-dev zlib1g-dev)
wanted_packages=("${engine_packages[@]}")

say() { printf '%s: %s\n' "${0##*/}" "$*" >&2; }

is_debian() { command -v apt-get >/dev/null && command -v dpkg-query >/dev/null; }

python_options=(-DPOLYAD_BUILD_PYTHON=ON)
# Debian's packages serve only its own interpreter, and another may come first on the PATH.
! is_debian || python_options+=(-DPython_EXECUTABLE=/usr/bin/python3)

# need PACKAGE...: on Debian, installs those that are missing, and those that the engine needs.
need() {
  wanted_packages+=("$@")
  is_debian || return 0

  local installed package missing=() as_root=()
  installed=$(dpkg-query -W -f '${Package}:${db:Status-Status} ' "${wanted_packages[@]}" 2>/dev/null || true)
  for package in "${wanted_packages[@]}"; do
    [[ " $installed" == *" $package:installed "* ]] || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0

  say "installing the missing packages: ${missing[*]}"
  ((EUID == 0)) || as_root=(sudo)
  # One unreachable source fails the update, though the packages may well come from another.
  "${as_root[@]}" apt-get update -qq </dev/null >&2 || true
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -qq --no-install-recommends "${missing[@]}" </dev/null >/dev/null && return 0
  say "could not install them; as root, run: apt-get install ${missing[*]}"
  exit 1
}

# configure FOLDER [CMAKE OPTION...]: Release, unless the folder or an option says otherwise.
configure() {
  local folder=$1 log generator=()
  shift
  [[ -f $folder/CMakeCache.txt ]] || ! command -v ninja >/dev/null || generator=(-G Ninja)
  log=$(cmake -S "$root" -B "$folder" "${generator[@]}" "$@" 2>&1 </dev/null) && return 0
  printf '%s\n' "$log" >&2
  say "install a C++20 compiler and your system's counterparts of these Debian packages: ${wanted_packages[*]}"
  exit 1
}

# build FOLDER [CMAKE OPTION...]
build() { cmake --build "$@" --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}" </dev/null >&2; }

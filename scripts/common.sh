# shellcheck shell=bash
# What the scripts share. Sourcing this sets `root`, the project's folder.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

program_packages=(g++ cmake ninja-build qt6-base-dev qt6-svg-dev qt6-qpa-plugins libqcustomplot-dev
  libeigen3-dev libglpk-dev libgmp-dev libsuitesparse-dev libboost-dev libfast-float-dev libgif-dev libagg-dev fonts-dejavu-core fonts-stix)

# Installs those of the given Debian packages that are missing.
install_packages() {
  local package missing=() as_root=()
  if ! command -v dpkg-query >/dev/null || ! command -v apt-get >/dev/null; then
    echo "This is not a Debian system. Install the equivalents of: $*" >&2
    return
  fi
  for package in "$@"; do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  ((EUID == 0)) || as_root=(sudo)
  echo "Installing ${missing[*]}" >&2
  "${as_root[@]}" apt-get update -qq >&2
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}

# Installs the program's own packages and the given ones.
# shellcheck disable=SC2120  # The scripts that source this file pass the arguments.
require_packages() {
  install_packages "${program_packages[@]}" "$@"
}

# configure FOLDER [CMake options]. A folder that is already configured keeps its generator.
configure() {
  local folder=$root/$1 generator=()
  shift
  if [[ ! -f $folder/CMakeCache.txt ]] && command -v ninja >/dev/null; then generator=(-G Ninja); fi
  cmake -S "$root" -B "$folder" "${generator[@]}" --log-level=WARNING "$@" >&2
}

# configure_sanitized address|thread: the folder build/address, with ASan and UBSan, or build/thread, with TSan.
configure_sanitized() {
  local flags=-fsanitize=thread
  if [[ $1 != thread ]]; then
    flags='-fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS'
    # ASan meets a bad pointer too, and UBSan's own checks of every pointer take very long to compile.
    flags+=' -fno-sanitize=null,alignment,pointer-overflow,object-size,vptr'
  fi
  require_packages libgtest-dev libbenchmark-dev poppler-utils lp-solve
  configure "build/$1" -DBUILD_TESTING=ON -DCMAKE_BUILD_TYPE=Debug -DCMAKE_CXX_FLAGS_DEBUG='-Og -g1' -DCMAKE_CXX_FLAGS="$flags"
}

# build FOLDER [targets]. Progress goes to standard error, so that the program's own output stays clean.
build() {
  local folder=$root/$1
  shift
  cmake --build "$folder" --parallel "$(getconf _NPROCESSORS_ONLN)" ${1:+--target "$@"} >&2
}

build_program() {
  require_packages
  [[ -f $root/build/build.ninja || -f $root/build/Makefile ]] || configure build
  build build dikin
}

# The tools that check the exported pages' script.
require_page_tools() {
  command -v npm >/dev/null || install_packages nodejs npm
  npm install --prefix "$root/tests/page" --no-package-lock --no-audit --no-fund --ignore-scripts --loglevel=error >&2
}

# Sourced by the scripts in this folder. It moves to the top of the project.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

# install_packages JOB...: installs those packages of ci/packages.txt that the jobs need and this
# machine lacks. Where it cannot, it names them all and changes nothing. It then goes on only if
# they are all of the job "test", whose tests can be skipped. Without apt, CMake names the libraries.
install_packages() {
  local package job missing=() needed=false as_root=()
  [[ ${CXX:-} != clang++ ]] || set -- "$@" clang
  if command -v apt-get >/dev/null; then
    while read -r package job; do
      [[ $package != \#* && " $* " == *" $job "* ]] || continue
      # Ubuntu's chromium only installs a snap. Without a browser, one test is skipped.
      [[ $package != chromium ]] || ! grep -qs '^ID=ubuntu' /etc/os-release || continue
      [[ $(dpkg-query -W -f ' ${db:Status-Status}' "$package" 2>/dev/null) != *" installed"* ]] || continue
      missing+=("$package")
      [[ $job == test ]] || needed=true
    done <ci/packages.txt
  else
    for package in cmake "${CXX:-c++}" gnuplot; do
      command -v "$package" >/dev/null || { missing+=("$package") && needed=true; }
    done
  fi
  ((${#missing[@]} > 0)) || return 0
  ((EUID == 0)) || as_root=(sudo)
  if ! command -v apt-get >/dev/null || ! "${as_root[@]}" true 2>/dev/null; then
    echo "These are missing, and cannot be installed without apt and sudo: ${missing[*]}" >&2
    [[ $needed == true && -z ${HEAPSEG_OWN_PACKAGES:-} ]] || return 0
    echo "If you have them from elsewhere, such as a cluster's modules, set HEAPSEG_OWN_PACKAGES=1." >&2
    exit 3
  fi
  echo "Installing ${missing[*]}"
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
}

# The Python that Debian's packages are for, unless the user names another.
python_program() {
  echo "${PYTHON:-$(PATH=/usr/bin:$PATH command -v python3 || true)}"
}

# configure FOLDER [CMAKE OPTION]...: unity batches parse the heavy headers once for many files.
# Warnings stop the build only where CI is set. CMAKE_ARGS holds the user's own options.
configure() {
  local folder=$1 generator=() own=()
  shift
  [[ -e $folder/CMakeCache.txt ]] || ! command -v ninja >/dev/null || generator=(-G Ninja)
  read -ra own <<<"${CMAKE_ARGS:-}"
  cmake -S . -B "$folder" "${generator[@]}" --log-level=WARNING --no-warn-unused-cli \
    -DCMAKE_UNITY_BUILD=ON -DCMAKE_UNITY_BUILD_BATCH_SIZE=24 -DPython_EXECUTABLE="$(python_program)" \
    -DHEAPSEG_WARNINGS_AS_ERRORS="${CI:-OFF}" "$@" "${own[@]}"
}

# build FOLDER [TARGET]...
build() {
  local folder=$1
  shift
  cmake --build "$folder" --parallel "$(nproc)" ${1:+--target} "$@"
}

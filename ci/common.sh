# Sourced by the scripts in this folder. It moves to the top of the project.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

# install_packages JOB...: installs those packages of ci/packages.txt that the jobs need and this
# machine lacks. Where there is no apt, it leaves the libraries to the user.
install_packages() {
  command -v apt-get >/dev/null || return 0
  local package job missing=() as_root=()
  while read -r package job; do
    [[ $package != \#* && " $* " == *" $job "* ]] || continue
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] ||
      missing+=("$package")
  done <ci/packages.txt
  ((${#missing[@]} > 0)) || return 0
  echo "Installing ${missing[*]}"
  ((EUID == 0)) || as_root=(sudo)
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
}

# configure FOLDER [CMAKE OPTION]...: unity batches parse the heavy headers once for many files.
# Warnings stop the build only where CI is set.
configure() {
  local folder=$1 generator=()
  shift
  [[ -e $folder/CMakeCache.txt ]] || generator=(-G Ninja)
  cmake -S . -B "$folder" "${generator[@]}" --log-level=WARNING \
    -DCMAKE_UNITY_BUILD=ON -DCMAKE_UNITY_BUILD_BATCH_SIZE=24 \
    -DHEAPSEG_WARNINGS_AS_ERRORS="${CI:-OFF}" "$@"
}

# build FOLDER [TARGET]...
build() {
  local folder=$1
  shift
  cmake --build "$folder" --parallel "$(nproc)" ${1:+--target} "$@"
}

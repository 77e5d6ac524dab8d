# shellcheck shell=bash disable=SC2034
# What these checks share. Each works in a scratch folder with a space in its name.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
version=$(sed -n 's|^  <version>\(.*\)</version>|\1|p' "$root/pom.xml")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
mkdir "$scratch/a folder"
cd "$scratch/a folder"
unset CXXFLAGS RUNTESTFLAGS GITHUB_ACTIONS

wrong() {
  cat "$scratch/log" >&2
  echo "$0: $1" >&2
  exit 1
}

# exits STATUS COMMAND...: runs it, and keeps its output for "said".
exits() {
  local wanted=$1 status=0
  shift
  "$@" >"$scratch/log" 2>&1 </dev/null || status=$?
  [[ $status == "$wanted" ]] || wrong "exit $status, not $wanted: $*"
}

said() { grep -Eq -- "$1" "$scratch/log" || wrong "not said: $1"; }

# edit SCRIPT FILE...: sed -i, whose option differs on macOS.
edit() {
  local script=$1 file
  shift
  for file; do
    sed "$script" "$file" >"$scratch/edited"
    cat "$scratch/edited" >"$file"
  done
}

# from_conda NAME ARGUMENT...: installs a package of conda-forge once, alone, and prints its folder.
from_conda() {
  local folder=${TMPDIR:-/var/tmp}/dgrun-tools/$1
  shift
  if [[ ! -e $folder/ready ]]; then
    rm -rf "$folder"
    micromamba create -y -q -p "$folder" --no-deps -c conda-forge "$@" >&2 && touch "$folder/ready" || return
  fi
  echo "$folder"
}

# without PATTERN: prints a folder for the PATH, with every program of /usr/bin whose name does not match.
without() {
  local folder program programs=()
  folder=$(mktemp -d "$scratch/programs.XXXXXX")
  for program in /usr/bin/*; do
    [[ ${program##*/} =~ ^($1)$ ]] || programs+=("$program")
  done
  ln -s "${programs[@]}" "$folder"
  echo "$folder"
}

# shellcheck shell=bash
# Sourced by every case. A case is run as `CASE PATH/TO/bin/dgrun` and works in a scratch folder.
# It exits 0 when dgrun does the right thing, 1 with the reason when it does not, 77 when it cannot be tried.
set -uo pipefail
dgrun=$(readlink -f "${1:?usage: $0 PATH/TO/bin/dgrun}")
scratch=$(mktemp -d); trap 'rm -rf "$scratch"' EXIT; cd "$scratch" || exit
export XDG_CACHE_HOME=$scratch/cache

wrong() { echo "wrong: $*"; exit 1; }
cannot() { echo "cannot try: $*"; exit 77; }
needs() { for tool; do command -v "$tool" >/dev/null || cannot "no $tool"; done; }
# put FILE <<'END': writes a file and its folders
put() { mkdir -p "$(dirname "$1")"; cat > "$1"; }
# try COMMAND...: runs it with its output in ./log and its exit code in $status
# shellcheck disable=SC2034 # The cases read it.
try() { timeout 120 "$@" >log 2>&1 </dev/null; status=$?; }
# The version of the plugin too. Run a Maven case by `run`, which provides that plugin.
version() { "$dgrun" --version | sed 's/\x1b\[[0-9;]*m//g; s/^dgrun //'; }

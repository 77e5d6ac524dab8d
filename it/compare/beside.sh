# shellcheck shell=bash
# What the comparisons with jtreg and lit share. DGRUN names another launcher, and KEEP a folder for the reports.
here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
dgrun=${DGRUN:-$here/../../bin/dgrun}
export LC_ALL=C.UTF-8
unset XDG_CACHE_HOME
scratch=${KEEP:-$(mktemp -d)}
mkdir -p "$scratch"
[[ -n ${KEEP:-} ]] || trap 'rm -rf "$scratch"' EXIT
"$dgrun" --version >/dev/null

# sample COUNT: that many lines of the input, chosen by SEED.
sample() {
  python3 -c 'import random, sys
random.seed(sys.argv[2]); lines = sorted(sys.stdin)
sys.stdout.writelines(sorted(random.sample(lines, min(len(lines), int(sys.argv[1])))))' "$1" "${SEED:-1}"
}

# timed NAME COMMAND...: keeps the command's output and its seconds. Failed tests are no error here.
timed() {
  local name=$1 start=$EPOCHREALTIME
  shift
  "$@" >"$scratch/$name.txt" 2>&1 || true
  awk "BEGIN { print $EPOCHREALTIME - $start }" >"$scratch/$name.time"
}

ratio() {
  awk -v what="$2" -v peer="$1" -v ours="$(cat "$scratch/$2.time")" -v theirs="$(cat "$scratch/$1.time")" \
    'BEGIN { printf "%s: %.1f s against %.1f s, %.2f times as fast as %s\n", what, ours, theirs, theirs / ours, peer }'
}

# judge PEER PERCENT ARGUMENTS...: runs dgrun, and holds it to the peer's verdicts, which are in $scratch/verdicts.
# With UNCHANGED set, it then times the second of two incremental runs.
judge() {
  local peer=$1 wanted=$2 run
  shift 2
  for run in dgrun ${UNCHANGED:+first unchanged}; do
    [[ $run == unchanged ]] || rm -rf "$scratch/out"
    timed "$run" "$dgrun" check -j2 --outdir "$scratch/out" "$@"
    [[ -e $scratch/out/dgrun.sum ]] || { cat "$scratch/$run.txt" >&2; exit 2; }
    ratio "$peer" "$run"
    awk -v wanted="$wanted" -f "$here/verdicts.awk" "$scratch/verdicts" "$scratch/out/dgrun.sum"
    [[ $run != dgrun ]] || set -- --incremental "$@"
  done
}

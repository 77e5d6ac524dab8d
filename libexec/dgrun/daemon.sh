# shellcheck shell=sh disable=SC2154,SC3013,SC3067 # bin/dgrun reads this. Linux's shells all have -ef and -O.
# Finds, starts and calls the daemon: a JVM that stays for the next run.
#
# A daemon is known by a digest of all that it inherited, so it serves only launchers that would
# have started the very same JVM. The file of that name holds its process id, and is its descriptor 9.
# Calls go into the pipe at its descriptor 0. The pipe at 7 carries nothing, and closes when it ends.

daemon_seconds=300

# Whether a daemon would do this run just as a JVM of its own.
suits_daemon() {
  case ${1:-} in check | check-abi | check-compile | runtest) ;; *) return 1 ;; esac
  # These name or measure what only this process has, such as /dev/stdin or its terminal.
  case " $* ${RUNTESTFLAGS:-}" in *' -h '* | *' --help '* | */dev/* | */proc/*) return 1 ;; esac
  # make's processes know each other by their parent.
  [ "${DGRUN_DAEMON:-}" != off ] && [ -z "${GCC_RUNTEST_PARALLELIZE_DIR:-}" ] || return 1
  # Another option, such as an agent's, may be meant to act when the run starts or ends.
  [ -z "${JAVA_TOOL_OPTIONS:-}${JDK_JAVA_OPTIONS:-}${_JAVA_OPTIONS:-}" ] || return 1
  for option in ${DGRUN_OPTS:-}; do
    case $option in -Xm[sx]* | -D*) ;; *) return 1 ;; esac
  done
  [ -r /proc/self/status ] && command -v setsid >/dev/null
}

# Prints all that a child of this shell inherits. Fails under a tracer, which must see the run.
inheritance() {
  while read -r field value; do
    case $field in
      TracerPid:) [ "$value" = 0 ] || return 1 ;;
      Umask: | Uid: | Gid: | Groups: | Cap* | NoNewPrivs: | Seccomp* | *_allowed_list: | THP_*) echo "$value" ;;
    esac
  done </proc/self/status
  read -r value </proc/self/stat
  # shellcheck disable=SC2086
  set -- ${value##*) }
  # The niceness and the scheduling policy, and the name by which reports call dgrun.
  echo "${17} ${39} $0"
  pwd -P
  for program in env setsid strace; do command -v "$program"; done
  stat -L -c '%d %i %s %y' "$jar" "$java" && stat -L -c '%d %i' . / /proc/self/ns/* || return 1
  cat /proc/self/environ /proc/self/limits /proc/self/cgroup /proc/self/personality \
    /proc/self/oom_score_adj /proc/self/attr/current || :
}

# Sets $daemon_file, in a folder that only this user can enter.
name_daemon() {
  suits_daemon "$@" || return 1
  while read -r field user _ && [ "$field" != Uid: ]; do :; done </proc/self/status
  daemons=${XDG_RUNTIME_DIR:-/tmp}/dgrun-daemons-$user
  [ -d "$daemons" ] || mkdir -m 700 "$daemons" 2>/dev/null || return 1
  [ -O "$daemons" ] && [ -w "$daemons" ] && [ ! -h "$daemons" ] || return 1
  digest=$({ { inheritance || echo unfit >&3; } | sha256sum; } 3>&1 2>/dev/null) || return 1
  case $digest in unfit*) return 1 ;; esac
  daemon_file=$daemons/${digest%% *}
}

# A run that comes alone, as in CI, is to leave nothing behind.
repeats_last_run() {
  read -r now _ </proc/uptime
  now=${now%.*} last=0 last_file=
  read -r last last_file 2>/dev/null <"$daemons/last" || :
  echo "$now $daemon_file" >"$daemons/last"
  [ "$last_file" = "$daemon_file" ] && [ $((now - last)) -lt $daemon_seconds ]
}

# start_daemon COMMAND...: returns when it can be called. It must not keep a caller's pipe or lock open.
start_daemon() {
  # shellcheck disable=SC2016,SC2034 # The inner shell expands it.
  ignored=$(: | { : | setsid -f sh -c '
    set -- /proc/$$/fd/?? /proc/$$/fd/???* "$@"
    while case $1 in /proc/$$/fd/*) ;; *) false ;; esac; do [ -e "$1" ] && exit; shift; done
    exec 0<>/proc/self/fd/0 7<>/proc/self/fd/7 9>"$0.$$" && echo $$ >&9 && mv "$0.$$" "$0" &&
      exec "$@" "$0" >/dev/null' "$daemon_file" "$@" 2>/dev/null 3>&- 4>&- 5>&- 6>&- 8>&- 9>&-; } 7<&0)
}

# Has the daemon do the run, and exits with its status. Returns if no daemon has taken the call.
call_daemon() {
  read -r daemon 2>/dev/null <"$daemon_file" && [ "/proc/$daemon/fd/9" -ef "$daemon_file" ] || return 0
  answer=$daemons/answer.$$
  stopped=
  # "command" keeps the shell from exiting if the daemon has just ended.
  { command : >"$answer" && relay $# 7<"/proc/$daemon/fd/7" 8<>"/proc/$daemon/fd/0"; } 2>/dev/null || :
  trap - HUP INT TERM
  status=
  # shellcheck disable=SC2094
  { read -r status && while IFS= read -r line; do printf '%s\n' "$line" >&2; done; } <"$answer" || :
  case $status in
    [012]) exit "${stopped:-$status}" ;;
    begun) echo "dgrun: the daemon ended in the middle of the run; DGRUN_DAEMON=off does without one" >&2 ;;
  esac
  rm -f "$answer" "$answer.stop"
  [ -z "$status$stopped" ] || exit "${stopped:-2}"
}

# relay COUNT: copies what the run prints. The daemon reads the arguments from the process that makes
# the call, writes to its descriptor 6, and kills it when the answer is ready.
relay() {
  trap 'stop 129' HUP
  trap 'stop 130' INT
  trap 'stop 143' TERM
  live=false
  if [ -t 0 ] && [ -t 1 ]; then live=true; fi
  (
    trap '' HUP TERM
    { read -r caller _ </proc/self/stat && echo "$caller $$ $1 $live" >&8 && read -r _ <&7; } 6>&1 | cat
  ) &
  until wait; do :; done
}

# The daemon sees the file, and ends the run as Ctrl-C would.
stop() {
  stopped=$1
  : >"$answer.stop"
}

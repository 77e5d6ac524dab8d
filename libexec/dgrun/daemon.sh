# shellcheck shell=sh disable=SC2154,SC3013,SC3067 # bin/dgrun reads this. Linux's shells all have -ef and -O.
# Finds, starts and calls the daemon: a JVM that stays for the next run.
#
# A daemon is known by a digest of all that it inherited, so it serves only launchers that would
# have started the very same JVM. The file of that name holds its process id, and is its descriptor 9.
# Calls go into the pipe at its descriptor 0. The pipe at 7 carries nothing, and closes when it ends.
# Its variables have a prefix, since to set one that the user has exported would change what tests see.

daemon_seconds=300

# Whether a daemon would do this run just as a JVM of its own.
suits_daemon() {
  case ${1:-} in check | check-abi | check-compile | runtest) ;; *) return 1 ;; esac
  # These name or measure what only this process has, such as /dev/stdin or its terminal.
  case " $* ${RUNTESTFLAGS:-}" in *' -h '* | *' --help '* | *[\ =:]/dev/* | *[\ =:]/proc/*) return 1 ;; esac
  # make's processes know each other by their parent.
  [ "${DGRUN_DAEMON:-}" != off ] && [ -z "${GCC_RUNTEST_PARALLELIZE_DIR:-}" ] || return 1
  # Another option, such as an agent's, may be meant to act when the run starts or ends.
  [ -z "${JAVA_TOOL_OPTIONS:-}${JDK_JAVA_OPTIONS:-}${_JAVA_OPTIONS:-}" ] || return 1
  for daemon_option in ${DGRUN_OPTS:-}; do
    case $daemon_option in -Xm[sx]* | -D*) ;; *) return 1 ;; esac
  done
  [ -r /proc/self/status ] && command -v setsid >/dev/null
}

# Prints all that a child of this shell inherits. Fails under a tracer, which must see the run.
inheritance() {
  while read -r daemon_field daemon_value; do
    case $daemon_field in
      TracerPid:) [ "$daemon_value" = 0 ] || return 1 ;;
      Umask: | Uid: | Gid: | Groups: | Cap* | NoNewPrivs: | Seccomp* | *_allowed_list: | THP_*) echo "$daemon_value" ;;
    esac
  done </proc/self/status
  read -r daemon_value </proc/self/stat
  # shellcheck disable=SC2086
  set -- ${daemon_value##*) }
  # The niceness and the scheduling policy, and the name by which reports call dgrun.
  echo "${17} ${39} $0"
  pwd -P
  for daemon_program in env setsid strace; do command -v "$daemon_program"; done
  # A version manager's shim has no modules beside it, and may start another JDK each time.
  daemon_program=$(readlink -f "$java")
  stat -L -c '%d %i %s %y' "$jar" "$java" "${daemon_program%/bin/java}/lib/modules" && stat -L -c '%d %i' . / /proc/self/ns/* || return 1
  cat /proc/self/environ /proc/self/limits /proc/self/cgroup /proc/self/personality \
    /proc/self/oom_score_adj /proc/self/attr/current || :
}

# Sets $daemon_file, in a folder that only this user can enter.
name_daemon() {
  suits_daemon "$@" || return 1
  while read -r daemon_field daemon_user _ && [ "$daemon_field" != Uid: ]; do :; done </proc/self/status
  daemons=${XDG_RUNTIME_DIR:-/tmp}/dgrun-daemons-$daemon_user
  [ -d "$daemons" ] || mkdir -m 700 "$daemons" 2>/dev/null || return 1
  [ -O "$daemons" ] && [ -w "$daemons" ] && [ ! -h "$daemons" ] || return 1
  daemon_digest=$({ { inheritance || echo unfit >&3; } | sha256sum; } 3>&1 2>/dev/null) || return 1
  case $daemon_digest in unfit*) return 1 ;; esac
  daemon_file=$daemons/${daemon_digest%% *}
}

# A run that comes alone, as in CI, is to leave nothing behind.
repeats_last_run() {
  read -r daemon_now _ </proc/uptime
  daemon_now=${daemon_now%.*} daemon_last=0 daemon_last_file=
  read -r daemon_last daemon_last_file 2>/dev/null <"$daemons/last" || :
  echo "$daemon_now $daemon_file" 2>/dev/null >"$daemons/last"
  [ "$daemon_last_file" = "$daemon_file" ] && [ $((daemon_now - daemon_last)) -lt $daemon_seconds ]
}

# start_daemon COMMAND...: returns when it can be called. It must not keep a caller's pipe or lock open.
start_daemon() {
  # shellcheck disable=SC2016,SC2034 # The inner shell expands it.
  daemon_ignored=$(: | { : | setsid -f sh -c '
    set -- /proc/$$/fd/?? /proc/$$/fd/???* "$@"
    while case $1 in /proc/$$/fd/*) ;; *) false ;; esac; do [ -e "$1" ] && exit; shift; done
    exec 0<>/proc/self/fd/0 7<>/proc/self/fd/7 9>"$0.$$" && echo $$ >&9 && mv "$0.$$" "$0" &&
      exec "$@" "$0" >/dev/null' "$daemon_file" "$@" 2>/dev/null 3>&- 4>&- 5>&- 6>&- 8>&- 9>&-; } 7<&0)
}

# Has the daemon do the run, and exits with its status. Returns if no daemon has taken the call.
call_daemon() {
  read -r daemon 2>/dev/null <"$daemon_file" && [ "/proc/$daemon/fd/9" -ef "$daemon_file" ] || return 0
  daemon_answer=$daemons/answer.$$
  daemon_stopped=
  # "command" keeps the shell from exiting if the daemon has just ended.
  { command : >"$daemon_answer" && relay $# 7<"/proc/$daemon/fd/7" 8<>"/proc/$daemon/fd/0"; } 2>/dev/null || :
  trap - HUP INT TERM
  daemon_status=
  # shellcheck disable=SC2094
  { read -r daemon_status && while IFS= read -r daemon_line; do printf '%s\n' "$daemon_line" >&2; done; } <"$daemon_answer" || :
  case $daemon_status in
    [012]) exit "${daemon_stopped:-$daemon_status}" ;;
    begun) echo "dgrun: the daemon ended in the middle of the run; DGRUN_DAEMON=off does without one" >&2 ;;
  esac
  rm -f "$daemon_answer" "$daemon_answer.stop"
  [ -z "$daemon_status$daemon_stopped" ] || exit "${daemon_stopped:-2}"
}

# relay COUNT: copies what the run prints. The daemon reads the arguments from the process that makes
# the call, writes to its descriptor 6, and kills it when the answer is ready.
relay() {
  trap 'stop 129' HUP
  trap 'stop 130' INT
  trap 'stop 143' TERM
  daemon_live=false
  if [ -t 0 ] && [ -t 1 ]; then daemon_live=true; fi
  (
    trap '' HUP TERM
    { read -r daemon_caller _ </proc/self/stat && echo "$daemon_caller $$ $1 $daemon_live" >&8 && read -r _ <&7; } 6>&1 | cat
  ) &
  until wait; do :; done
}

# The daemon sees the file, and ends the run as Ctrl-C would.
stop() {
  daemon_stopped=$1
  : >"$daemon_answer.stop"
}

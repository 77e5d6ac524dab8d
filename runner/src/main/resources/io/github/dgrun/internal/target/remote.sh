# Runs one program on a remote board, in POSIX sh. SshBoard sets mark, work, program, seconds,
# variables and the arguments. Standard error carries the output, standard output the files.
top=$PWD
exec 3>&2 2>/dev/null
trap 'cd /; chmod -R u+rwx "$top"; rm -rf "$top"' EXIT
trap 'exit 1' HUP PIPE TERM
cd "$work" || exit 1

stop() {
  read -r pid <"$top/pid" && { kill -9 "-$pid" || kill -9 "$pid"; }
}

# The server's process may be another user's, which refuses the signal and yet lives.
connected() {
  case $(LC_ALL=C && kill -0 "$PPID" 2>&1) in *[Nn]"o such process"*) return 1 ;; esac
}

# Ends the program at its limit, or when the connection has gone.
(
  while [ "$seconds" -gt 0 ] && connected; do
    sleep 1
    seconds=$((seconds - 1))
  done
  : >"$top/late"
  stop
) </dev/null >/dev/null 3>&- &
watch=$!

echo "$mark start" >&3
# In the foreground, because a background job would ignore SIGINT. The inner shell redirects, so
# that this one's report of a signal is not taken for output.
$(command -v setsid) sh -c 'echo $$ >"$1/pid"; eval "$2"; shift 2; exec "$@" >&3 2>&3 3>&-' \
  sh "$top" "$variables" "$@" <"$top/input"
status=$?
kill -9 "$watch"
if [ -e "$top/late" ] && [ "$status" -gt 128 ]; then status=late; fi
read -r pid <"$top/pid" && kill -9 "-$pid"
printf '\n%s end %s\n' "$mark" "$status" >&3

rm -f "$program"
chmod -R u+rwX .
tar cf - .
exit 0

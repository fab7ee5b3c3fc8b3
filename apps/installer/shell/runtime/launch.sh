# Starts one process. Hooks run in the foreground: in the background `sh` would make them deaf to Ctrl-C.

hl_cannot_start() {
  hl_line=error
  [ "$hl_error" != ignore ] || hl_line=warning
  hl_say "$hl_line" "$hl_title cannot start $1"
  exit 1
}

# As in Git, a bare word is a program on PATH and never a builtin.
hl_find_program() {
  case $1 in */*) hl_rest=: ;; *) hl_rest=$PATH: ;; esac
  while [ -n "$hl_rest" ]; do
    hl_program=${hl_rest%%:*} hl_rest=${hl_rest#*:}
    case $1 in /*) hl_program=$1 ;; *) hl_program=${hl_program:-.}/$1 ;; esac
    if [ -f "$hl_program" ] && [ -x "$hl_program" ]; then return 0; fi
  done
  return 1
}

# Replaces this shell with the hook.
hl_become() {
  if [ -n "$hl_dir" ]; then cd -P "$hl_dir" 2>/dev/null || hl_cannot_start "in '${hl_dir#./}': no such folder"; fi
  hl_among "$hl_stdout_events" || exec >&2
  if [ -n "$hl_interactive" ] && (: </dev/tty) 2>/dev/null; then
    exec </dev/tty
  elif ! hl_among "$hl_stdin_events $hl_protocol_events"; then
    exec </dev/null
  fi
  eval "$hl_setup"
  case $hl_how:$# in
    shell:0) exec /bin/sh -c "$hl_command" "$hl_command" ;;
    shell:*) exec /bin/sh -c "$hl_command \"\$@\"" "$hl_command" "$@" ;;
  esac
  hl_find_program "$hl_command" || hl_cannot_start "'$hl_command': not found, or not executable"
  case $hl_command in [!-]*/*) hl_program=$hl_command ;; esac
  exec "$hl_program" "$@"
}

# Somebody may have added lines to the trampoline.
hl_nothing_follows() {
  while read -r hl_line; do hl_rest=$hl_line; done <"$0"
  case $hl_line$hl_rest in '. "'*'run last.') return 0 ;; esac
  return 1
}

hl_launch() {
  if [ -n "$hl_buffered" ]; then
    printf %s "$hl_input" 2>/dev/null | hl_become "$@"
  elif [ "$hl_is_last$hl_status$hl_scripts$hl_passes" = yes00 ] && [ "$hl_error" != ignore ] && [ ! -t 2 ] && hl_nothing_follows; then
    # With nothing left to do, the hook takes our place, which saves a process and gives it our signals.
    hl_become "$@"
  else
    (hl_become "$@")
  fi
  hl_result=$((hl_result | $?))
}

hl_announce_if_slow() {
  hl_announcer=''
  [ -t 2 ] && [ -z "$hl_interactive" ] || return 0
  (
    trap 'kill "$!"; exit' TERM
    sleep 1 3>&- &
    wait && kill -0 $$ && printf 'hookline: running %s\n' "$hl_title" >&3
  ) 3>&2 >/dev/null 2>&1 &
  hl_announcer=$!
}

hl_announce_no_more() {
  [ -z "$hl_announcer" ] || { kill "$hl_announcer" && wait "$hl_announcer"; } 2>/dev/null
}

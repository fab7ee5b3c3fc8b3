# Runs configured hooks one after another, as the executor would. A plan calls these, in this order, for each hook.

# Takes how many will read stdin. If they are several, it is held in a variable, so that each gets all of it.
hl_open() {
  if [ "$1" -gt 1 ] && hl_among "$hl_stdin_events"; then
    hl_input=$(cat && echo .)
    hl_input=${hl_input%.} hl_buffered=yes
  fi
}

# name, command, and how it starts: shell, words or direct. Fails if the hook is not to run.
hl_hook() {
  [ -z "$hl_stopped" ] && ! hl_skips_all && ! hl_skips_by_name "$1" || return
  hl_command=$2 hl_how=$3 hl_error=continue hl_dir='' hl_setup='' hl_interactive='' hl_passes=''
  hl_native='' hl_role=hook
  case $hl_own_script:$hl_chained_script in [!:]* | *.hookline/"$hl_event") hl_role=hook+aside ;; esac
}

# What the hook is called, what to say if it fails, and the way to skip it.
hl_wording() {
  hl_title=$1 hl_failure=$2 hl_way_out=$3
}

# Git 2.55 starts nothing more once it has failed to start one of its own.
hl_stop_if_missing() {
  local hl_program
  hl_find_program "$hl_command" || hl_stopped=yes
}

# Takes the event's arguments.
hl_run() {
  local hl_message_file hl_announcer
  hl_ran=yes hl_result=0
  if [ -n "$hl_dir" ] && [ $# -gt 0 ] && hl_among "$hl_message_events"; then
    # Git names the message file relative to where it starts hooks.
    case $1 in /*) ;; *) hl_message_file=$hl_here/$1 && shift && set -- "$hl_message_file" "$@" ;; esac
  fi
  trap hl_interrupted INT
  hl_mark_caller "$hl_role"
  hl_announce_if_slow
  if [ -n "$hl_passes" ]; then hl_launch_with_files; else hl_launch "$@"; fi
  hl_announce_no_more
  unset HOOKLINE_CALLER
  [ "$hl_result" != 0 ] && [ "$hl_error" != ignore ] || return 0
  hl_status=$((hl_status | hl_result))
  [ "$hl_error" != stop ] || hl_stopped=yes
  if [ -t 2 ]; then hl_summary=$hl_summary$(hl_format error "$hl_failure" "$hl_way_out")$hl_nl; fi
}

# Runs configured hooks one after another, as the executor would. A plan calls these, in this order, for each hook.

# Takes how many will read stdin. If they are several, it is held in a variable, so that each gets all of it.
hl_open() {
  if [ "$1" -gt 1 ] && hl_among "$hl_stdin_events"; then
    hl_input=$(cat && echo .)
    hl_input=${hl_input%.} hl_buffered=yes
  fi
}

# The kind, the name, that name for a screen and for a shell, and where the hook is defined.
hl_describe() {
  hl_kind=$1 hl_name=$2 hl_shown=$3 hl_quoted=$4 hl_origin=$5 hl_title="$hl_event hook '$3'"
}

# The command, and how it starts: shell, words or direct.
hl_prepare() {
  hl_command=$1 hl_how=$2 hl_error=continue hl_dir='' hl_setup='' hl_interactive='' hl_passes='' hl_no_args='' hl_fixable=''
}

# Takes what hl_prepare does. Like each step that follows, it fails if the hook is not to run, and sets hl_reason.
hl_hook() {
  hl_reason=environment
  ! hl_skips_all && ! hl_skips_by_name "$hl_name" || return
  hl_prepare "$@"
  hl_native='' hl_role=hook
  case $hl_own_script:$hl_chained_script in [!:]* | *.hookline/"$hl_event") hl_role=hook+aside ;; esac
}

hl_not_stopped() {
  hl_reason=stopped
  [ -z "$hl_stopped" ]
}

# Hands this hook and those after it to the executor, and does not return. Takes the event's arguments.
hl_resume() {
  hl_verb=resume
  trap - INT
  if [ -n "$hl_input" ]; then
    hl_execute "$hl_results" "$@" <<EOF
${hl_input%"$hl_nl"}
EOF
  fi
  hl_execute "$hl_results" "$@"
}

# Git 2.55 starts nothing more once it has failed to start one of its own.
hl_stop_if_missing() {
  local hl_program
  hl_find_program "$hl_command" || hl_stopped=yes
}

# Takes the event's arguments.
hl_run() {
  local hl_message_file hl_announcer hl_began
  hl_ran=yes hl_result=0 hl_fixed=0
  [ -z "$hl_no_args" ] || set --
  if [ -n "$hl_dir" ] && [ $# -gt 0 ] && hl_among "$hl_message_events"; then
    # Git names the message file relative to where it starts hooks.
    case $1 in /*) ;; *) hl_message_file=$hl_here/$1 && shift && set -- "$hl_message_file" "$@" ;; esac
  fi
  trap hl_interrupted INT
  hl_mark_caller "$hl_role"
  hl_announce_if_slow
  hl_read_clock
  hl_began=$hl_clock
  if [ -n "$hl_passes" ]; then hl_launch_with_files; else hl_launch "$@"; fi
  hl_announce_no_more
  unset HOOKLINE_CALLER
  [ -z "$hl_fixable" ] || hl_finish_fix
  hl_note_ending "$hl_began"
  [ "$hl_result" != 0 ] && [ "$hl_error" != ignore ] || return 0
  hl_status=$((hl_status | hl_result))
  [ "$hl_error" != stop ] || hl_stopped=yes
  hl_note_failure
}

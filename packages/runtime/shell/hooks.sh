# Runs configured hooks one after another, as the executor would. A plan calls these, in this order, for each hook.

# Takes the number of readers. If there are several, keeps stdin in a variable so that each gets all of it.
hl_buffer_stdin() {
  if [ "$1" -gt 1 ] && hl_event_in "$hl_stdin_events"; then
    hl_input=$(cat && echo .)
    hl_input=${hl_input%.} hl_buffered=yes
  fi
}

# Takes the hook's kind, its name (raw, for display, and shell-quoted), and where it is defined.
hl_describe() {
  hl_kind=$1 hl_name=$2 hl_shown=$3 hl_quoted=$4 hl_origin=$5 hl_title="$hl_event hook '$3'"
}

# Takes the command, and how to start it: shell, words or direct.
hl_prepare() {
  hl_command=$1 hl_mode=$2 hl_error=continue hl_dir='' hl_setup='' hl_interactive='' hl_pass_files='' hl_no_args='' hl_fixable=''
}

# Takes the arguments of hl_prepare. Like each later step, it fails with hl_reason set if the hook is to be skipped.
hl_hook() {
  hl_reason=environment
  ! hl_skips_all && ! hl_skips_by_name "$hl_name" || return
  hl_prepare "$@"
  hl_keeps_env='' hl_role=hook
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

# Takes the event's arguments.
hl_run() {
  local hl_message_file hl_announcer hl_began
  hl_ran=yes hl_result=0 hl_fixed=0
  [ -z "$hl_no_args" ] || set --
  if [ -n "$hl_dir" ] && [ $# -gt 0 ] && hl_event_in "$hl_message_events"; then
    # Git names the message file relative to where it starts hooks.
    case $1 in /*) ;; *) hl_message_file=$hl_cwd/$1 && shift && set -- "$hl_message_file" "$@" ;; esac
  fi
  trap hl_interrupted INT
  hl_mark_caller "$hl_role"
  hl_announce_if_slow
  hl_read_clock
  hl_began=$hl_clock
  if [ -n "$hl_pass_files" ]; then hl_launch_with_files; else hl_launch "$@"; fi
  hl_stop_announcer
  unset HOOKLINE_CALLER
  [ -z "$hl_fixable" ] || hl_finish_fix
  hl_add_exit "$hl_began"
  [ "$hl_result" = 0 ] || hl_fail
}

# Reports a hook that failed. As under Git, a Git-form hook is named only if it could not start. So is any hook
# whose failure is a veto: our lines would make the commit before it look refused.
hl_fail() {
  local hl_level=warning
  hl_problem=''
  [ "$hl_result" != 1 ] || hl_problem=$(hl_print_problem)
  # Git 2.55 stops once it has failed to start a Git-form hook.
  case $hl_error:$hl_kind:${hl_problem:+unstarted} in stop:* | *:git:unstarted) hl_stopped=yes ;; esac
  if [ "$hl_error" != ignore ]; then
    hl_level=error hl_status=$((hl_status | hl_result))
    hl_event_in "$hl_veto_events" || case $hl_kind in
      hookcmd) hl_failed=${hl_failed:+$hl_failed,}$hl_quoted hl_failures=$((hl_failures + 1)) hl_problem=${hl_problem:-failed} ;;
      script) [ ! -t 2 ] || hl_hint='to skip it once: git -c hook.runHookDir=no ...' hl_problem=${hl_problem:-failed} ;;
    esac
  fi
  [ -z "$hl_problem" ] || hl_say "$hl_level" "$hl_title $hl_problem ($hl_origin)"
}

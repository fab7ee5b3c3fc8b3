# A hook may call the trampoline that started it, which must not start that hook again.
#
# So a hook gets HOOKLINE_CALLER=<role>:<number of Gits above>:<event>:<place>, as it does from the executor. The role is
# `hook` or `script`, with `+aside` if the script that is set aside runs anyway. The place is the folder of the
# trampolines, or the hook's own folder where they serve many repositories or the hook may reach others.

# Takes the role. A Git-form hook or a script keeps Git's exact environment if /proc can detect nesting instead.
hl_mark_caller() {
  local hl_depth hl_place="$hl_cwd"
  if [ -n "$hl_keeps_env" ] && [ -z "$hl_outer_role" ] && hl_has_proc; then return; fi
  hl_count_gits
  if [ -z "$hl_flag" ] && [ "$1" != script ]; then
    case $hl_folder in /*) hl_place=$hl_folder ;; *) hl_place=$hl_cwd/${hl_folder#./} ;; esac
  fi
  export HOOKLINE_CALLER="$1:$hl_depth:$hl_event:$hl_place"
}

hl_is_marked() {
  local hl_rest="${HOOKLINE_CALLER-}" hl_depth hl_place hl_parent hl_argv hl_program
  case $hl_rest in *:[0-9]*:"$hl_event":/*) ;; *) return 1 ;; esac
  hl_rest=${hl_rest#*:}
  hl_place=${hl_rest#*:*:}
  [ "$hl_place" -ef "$hl_folder" ] || [ "$hl_place" -ef . ] || return
  # The hook has started a Git command, such as a push to a mirror, and that has hooks of its own.
  hl_count_gits
  [ "$hl_depth" -le "${hl_rest%%:*}" ] 2>/dev/null || return
  hl_has_proc || ! hl_read_process "$PPID" || [ -z "$hl_program" ]
}

# Takes a process id. Do the caller's hl_argv show that it runs this trampoline, or the executor in its place?
hl_runs_this_trampoline() {
  local hl_path="${hl_argv#*"$hl_nl"}"
  case ${hl_argv%%"$hl_nl"*}:${hl_path#*"$hl_nl"} in
    *sh:*) ;;
    *:"run$hl_nl"* | *:"resume$hl_nl"*) hl_path=${hl_path#*"$hl_nl"*"$hl_nl"*"$hl_nl"} ;;
    *) return 1 ;;
  esac
  hl_path=${hl_path%%"$hl_nl"*}
  case $hl_path in /*) ;; *) hl_path=/proc/$1/cwd/$hl_path ;; esac
  [ "$hl_path" -ef "$0" ] && { [ -z "$hl_flag" ] || [ "/proc/$1/cwd" -ef . ]; }
}

hl_is_own_ancestor() {
  local hl_pid="$PPID" hl_parent hl_argv hl_program
  while hl_has_proc && hl_read_process "$hl_pid" && [ -z "$hl_program" ]; do
    if hl_runs_this_trampoline "$hl_pid"; then return 0; fi
    hl_pid=$hl_parent
  done
  return 1
}

# Sets hl_outer_role if a hook of the same event is calling, with no Git in between.
hl_is_nested() {
  [ -z "$hl_from_git" ] || return
  if hl_is_marked; then
    hl_outer_role=${HOOKLINE_CALLER%%:*}
  elif hl_is_own_ancestor; then
    hl_load_plan
    if [ "$hl_aside_mode" = off ]; then hl_outer_role=hook; else hl_outer_role=hook+aside; fi
  else
    return 1
  fi
}

# A nested call is meant for the script that the trampoline replaced. Takes the event's arguments.
hl_run_nested() {
  hl_aside_mode=run hl_chain_mode=off hl_lfs='' hl_notice='' hl_ran=yes
  case $hl_outer_role in *+aside) ;; *) hl_run_scripts_alone "$@" ;; esac
}

# The hooks-directory script, which runs last. A mode is run, off, or ask: only the executor can decide.

# A pre-push script that does nothing: it is not executable, or it is husky's stub for a file that is not there.
hl_is_noop() {
  local hl_second_line
  [ "$hl_event" = pre-push ] || return
  [ -x "$1" ] || return 0
  [ -f "${1%/*}/h" ] && [ ! -f "${1%/*/*}/$hl_event" ] || return
  { read -r hl_second_line && read -r hl_second_line; } 2>/dev/null <"$1"
  case $hl_second_line in '. "'*'/h"') return 0 ;; esac
  return 1
}

# If the caller's hl_path is a trampoline, changes it to the script that the trampoline replaced.
hl_follow_trampoline() {
  hl_is_trampoline "$hl_path" || return 0
  if [ -L "$hl_path" ]; then
    hl_path=$(readlink -f "$hl_path")
  elif [ -L "${hl_path%/*}" ]; then
    hl_path=${hl_path%/*}/../hooks/$hl_event
  fi
  hl_path=${hl_path%/*}.hookline/${hl_path##*/}
}

# pre-commit or prek may have installed itself again, around this trampoline. If hl_path is that tool's older
# wrapper, changes it to the script that the wrapper called.
hl_skip_old_wrapper() {
  if [ "${0##*/}" != "$hl_event" ] && grep -Eqs "$hl_pre_commit_signature" "$hl_path"; then hl_path=$hl_path.legacy; fi
}

# Are two scripts from the same tool? On a reinstall, a tool writes a duplicate of the chained script into our directory.
hl_same_manager() {
  local hl_signature
  for hl_signature in "$hl_lefthook_signature" "$hl_pre_commit_signature"; do
    if grep -Eqs "$hl_signature" "$1" && grep -Eqs "$hl_signature" "$2"; then return 0; fi
  done
  return 1
}

# Also sets the caller's hl_has_script.
hl_is_runnable() {
  [ -e "$1" ] && ! hl_is_trampoline "$1" || return
  if eval "$hl_replaces"; then return 1; fi
  hl_is_noop "$1" || hl_has_script=yes
  [ -x "$1" ]
}

# Sets hl_own_script, hl_chained_script and hl_lfs_command, and counts them in hl_scripts. Takes the event's arguments.
hl_find_scripts() {
  local hl_path hl_has_script=''
  hl_own_script='' hl_chained_script='' hl_lfs_command='' hl_scripts=0
  hl_path=$hl_aside/$hl_event
  hl_skip_old_wrapper
  if [ "$hl_aside_mode" != off ] && ! [ "$hl_path" -ef "$hl_folder/$hl_event" ] && hl_follow_trampoline && hl_is_runnable "$hl_path"; then
    [ "$hl_aside_mode" = run ] || hl_execute "$@"
    hl_own_script=$hl_path hl_scripts=1
  fi
  if [ "$hl_chain_mode" != off ]; then
    hl_path=$hl_chain/$hl_event
    hl_follow_trampoline
    hl_skip_old_wrapper
    if hl_is_runnable "$hl_path"; then
      [ "$hl_chain_mode" = run ] || hl_execute "$@"
      if [ -n "$hl_own_script" ] && hl_same_manager "$hl_own_script" "$hl_path"; then hl_own_script='' hl_scripts=0; fi
      hl_chained_script=$hl_path hl_scripts=$((hl_scripts + 1))
    fi
  fi
  # Git LFS cannot write its hook where a trampoline is, and without it a push uploads nothing.
  if [ -z "$hl_has_script" ] && [ -d "$hl_lfs" ] && hl_event_in "$hl_lfs_events"; then
    [ "$hl_aside_mode" != ask ] || hl_execute "$@"
    hl_lfs_command="git-lfs $hl_event" hl_scripts=$((hl_scripts + 1))
  fi
}

# Takes the command, how to start it, then the event's arguments.
hl_run_script() {
  [ -n "$1" ] || return 0
  hl_describe script '' "the $hl_event script" '' "${1#"$hl_cwd"/}"
  hl_title=$hl_shown
  hl_not_stopped || { hl_add_skip && return; }
  hl_prepare "$1" "$2"
  case $hl_mode:${1%/*} in shell:* | *.hookline) hl_keeps_env=yes hl_role=script+aside ;; *) hl_keeps_env='' hl_role=script ;; esac
  eval "$hl_notice"
  shift 2
  hl_run "$@"
}

hl_run_scripts() {
  local hl_replaced hl_replaced_before
  [ "$hl_scripts" != 0 ] || return 0
  [ -z "$hl_own_script" ] || hl_link_siblings
  hl_find_replaced
  hl_replaced_before=$hl_replaced
  hl_run_script "$hl_own_script" direct "$@"
  hl_run_script "$hl_chained_script" direct "$@"
  hl_run_script "$hl_lfs_command" shell "$@"
  hl_find_replaced
  if [ "$hl_replaced" != "$hl_replaced_before" ]; then hl_was_replaced=yes && hl_repair; fi
}

hl_run_scripts_alone() {
  hl_find_scripts "$@"
  hl_buffer_stdin "$hl_scripts"
  hl_run_scripts "$@"
}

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
  [ -z "$hl_stopped" ] && ! hl_skips_all || return
  if [ -n "${HOOKLINE_SKIP-}" ] && hl_may_skip; then
    case ,$HOOKLINE_SKIP, in *",$1,"* | *", $1,"*) return 1 ;; esac
  fi
  hl_command=$2 hl_how=$3 hl_error=continue hl_dir='' hl_setup='' hl_interactive='' hl_passes=''
}

# What the hook is called, what to say if it fails, and the way to skip it.
hl_wording() {
  hl_title=$1 hl_failure=$2 hl_way_out=$3
}

# Takes a pattern of `case`.
hl_on_branch() {
  hl_line=$(exec git symbolic-ref -q HEAD) || return
  hl_line=${hl_line#refs/heads/}
  eval "case \$hl_line in $1) return 0 ;; esac"
  return 1
}

hl_has_ref() {
  [ -e "$hl_git_dir/$1" ] || { [ -e "$hl_git_dir/reftable" ] && git rev-parse -q --verify "$1" >/dev/null; }
}

hl_not_during() {
  case "${GIT_REFLOG_ACTION-} " in "$1 "*) return 1 ;; esac
  case $1 in
    merge) [ ! -e "$hl_git_dir/MERGE_HEAD" ] && ! hl_among 'pre-merge-commit post-merge' ;;
    rebase) [ ! -e "$hl_git_dir/rebase-merge" ] && { [ ! -e "$hl_git_dir/rebase-apply" ] || [ -e "$hl_git_dir/rebase-apply/applying" ]; } ;;
    cherry-pick) ! hl_has_ref CHERRY_PICK_HEAD ;;
    revert) ! hl_has_ref REVERT_HEAD ;;
  esac
}

# Git 2.55 starts nothing more once it has failed to start one of its own.
hl_stop_if_missing() {
  hl_find_program "$hl_command" || hl_stopped=yes
}

# Takes the event's arguments.
hl_run() {
  hl_ran=yes hl_result=0
  if [ -n "$hl_dir" ] && [ $# -gt 0 ] && hl_among "$hl_message_events"; then
    # Git names the message file relative to where it starts hooks.
    case $1 in /*) ;; *) hl_line=$hl_here/$1 && shift && set -- "$hl_line" "$@" ;; esac
  fi
  trap hl_interrupted INT
  hl_announce_if_slow
  if [ -n "$hl_passes" ]; then hl_launch_with_files; else hl_launch "$@"; fi
  hl_announce_no_more
  [ "$hl_result" != 0 ] && [ "$hl_error" != ignore ] || return 0
  hl_status=$((hl_status | hl_result))
  [ "$hl_error" != stop ] || hl_stopped=yes
  if [ -t 2 ]; then hl_summary=$hl_summary$(hl_format error "$hl_failure" "$hl_way_out")$hl_nl; fi
}

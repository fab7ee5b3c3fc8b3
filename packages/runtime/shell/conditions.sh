# What decides, at the moment of the event, whether a hook runs.

# Is the event in this list of words?
hl_event_in() {
  case " $1 " in *" $hl_event "*) return 0 ;; esac
  return 1
}

# A pusher must not be able to skip the receiving side's hooks, for which Git sets GIT_DIR to `.`.
hl_may_skip() {
  [ "${GIT_DIR-}" != . ] && ! hl_event_in "$hl_receiving_events"
}

hl_skips_all() {
  case ${HOOKLINE-} in 0 | false) hl_may_skip ;; *) return 1 ;; esac
}

# Takes the name of a hook. A team hook answers to `lint` as well as to `team/lint`.
hl_skips_by_name() {
  [ -n "${HOOKLINE_SKIP-}" ] && hl_may_skip || return
  case ,$HOOKLINE_SKIP, in *",$1,"* | *", $1,"* | *",${1#team/},"* | *", ${1#team/},"*) return 0 ;; esac
  return 1
}

# Takes a pattern of `case`. On pre-push, the branches that are pushed to count too.
hl_on_branch() {
  local hl_branch hl_refs hl_updates=''
  hl_reason=branch
  hl_refs=$(exec git symbolic-ref -q HEAD)
  [ "$hl_event" != pre-push ] || hl_updates=$hl_input
  while [ -n "$hl_updates" ]; do
    hl_branch=${hl_updates%%"$hl_nl"*}
    hl_updates=${hl_updates#"$hl_branch"} hl_branch=${hl_branch% *}
    hl_updates=${hl_updates#"$hl_nl"} hl_refs="$hl_refs ${hl_branch##* }"
  done
  # The name of a ref has no space and nothing that a shell would expand.
  for hl_branch in $hl_refs; do
    case $hl_branch in refs/heads/*) eval "case \${hl_branch#refs/heads/} in $1) return 0 ;; esac" ;; esac
  done
  return 1
}

hl_has_ref() {
  [ -e "$hl_git_dir/$1" ] || { [ -e "$hl_git_dir/reftable" ] && git rev-parse -q --verify "$1" >/dev/null; }
}

# A revert without conflicts leaves only MERGE_MSG. A merge, rebase or cherry-pick of a revert has the same message.
hl_reverts_cleanly() {
  [ -e "$hl_git_dir/MERGE_MSG" ] && hl_not_during merge && hl_not_during rebase && hl_not_during cherry-pick &&
    grep -qs '^This reverts commit ' "$hl_git_dir/MERGE_MSG"
}

hl_not_during() {
  hl_reason=during
  case "${GIT_REFLOG_ACTION-} " in "$1 "*) return 1 ;; esac
  case $1 in
    merge) [ ! -e "$hl_git_dir/MERGE_HEAD" ] && ! hl_event_in 'pre-merge-commit post-merge' ;;
    rebase) [ ! -e "$hl_git_dir/rebase-merge" ] && { [ ! -e "$hl_git_dir/rebase-apply" ] || [ -e "$hl_git_dir/rebase-apply/applying" ]; } ;;
    cherry-pick) ! hl_has_ref CHERRY_PICK_HEAD ;;
    revert) ! hl_has_ref REVERT_HEAD && ! hl_reverts_cleanly ;;
  esac
}

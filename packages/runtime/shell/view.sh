# A hook's view, as long as the disk shows it already, and fixes to such files. All else goes to the executor.

# Takes the hook's folder and pathspecs. Sets hl_paths to pathspecs, one a line, that match at least all of hl_files.
# Git tries each pathspec on each entry of the index, so only a short list is spelled out.
hl_choose_paths() {
  local hl_prefix="$1" hl_path
  shift
  hl_paths=''
  set -f
  IFS=$hl_nl
  # shellcheck disable=SC2086 # split at the line breaks
  if hl_is_short_list; then set -- $hl_files && hl_prefix=":(literal)$hl_prefix"; else hl_prefix=''; fi
  unset IFS
  set +f
  for hl_path; do hl_paths=$hl_paths$hl_prefix$hl_path$hl_nl; done
}

# Runs Git on hl_paths. It is for a subshell, whose place it takes.
hl_git_on_paths() {
  unset GIT_LITERAL_PATHSPECS GIT_GLOB_PATHSPECS GIT_NOGLOB_PATHSPECS GIT_ICASE_PATHSPECS
  set -f
  IFS=$hl_nl
  # shellcheck disable=SC2086 # split at the line breaks
  exec git -c core.quotePath=false -c index.sparse=false -c advice.sparseIndexExpanded=false "$@" -- $hl_paths
}

# Takes options of `ls-files`. A line starts with H unless the file is modified, marked, unmerged or untracked.
hl_shows_index() {
  hl_entries=$(hl_git_on_paths ls-files -v --stage --cached --modified "$@") || return
  case $hl_nl$hl_entries in *"$hl_nl"[!H]*) return 1 ;; esac
}

# Without a work tree Git complains, and the executor makes a copy.
hl_shows_pushed_commit() {
  local hl_tip="${hl_input% * *}"
  hl_shows_index "$@" &&
    (hl_git_on_paths --no-replace-objects diff --quiet --no-ext-diff --no-textconv --ignore-submodules "${hl_tip##* }")
} 2>/dev/null

# Takes the hook's pathspecs, unless hl_files are its files from the top of the work tree, without deleted ones.
hl_choose_fixable() {
  local hl_passed="$hl_files"
  [ $# = 0 ] || hl_has_files staged --no-relative --diff-filter=d "$@"
  hl_fixable=$hl_files hl_files=$hl_passed
}

# A fixer gets no symlink and only part of a merge. Under `commit -a` its files need a backup, since Git drops that index if the commit fails.
hl_may_fix() {
  [ ! -e "$hl_git_dir/MERGE_HEAD" ] || return
  case ${GIT_INDEX_FILE-} in *.lock) return 1 ;; esac
  case $hl_entries in *'H 120000 '*) return 1 ;; esac
}

# Takes the lines for its stdin, then options. An editor's `git status` holds the lock for a moment.
hl_update_index() {
  local hl_lines="$1" hl_pause hl_complaint
  shift
  for hl_pause in 0.1 1 ''; do
    hl_complaint=$(
      LANGUAGE=en exec git update-index "$@" 2>&1 <<EOF
$hl_lines
EOF
    ) && return
    case $hl_pause:$hl_complaint in ?*:*".lock': File exists"*) sleep "$hl_pause" 2>/dev/null ;; *) break ;; esac
  done
  hl_say fatal "cannot stage the fixes: ${hl_complaint#fatal: }" 'remove the cause and commit again'
  exit 128
}

# Takes the entries as they are now. Each is searched for in turn, which for a few is quicker than starting awk.
hl_compare_few_entries() {
  local hl_rest="$hl_entries$hl_nl" hl_line_of_index
  while [ -n "$hl_rest" ]; do
    hl_line_of_index=${hl_rest%%"$hl_nl"*} hl_rest=${hl_rest#*"$hl_nl"}
    case $hl_nl$1$hl_nl in *"$hl_nl$hl_line_of_index$hl_nl"*) continue ;; esac
    case $hl_nl$hl_fixable$hl_nl in
      *"$hl_nl${hl_line_of_index#*	}$hl_nl"*) hl_lost_entries=${hl_lost_entries:+$hl_lost_entries$hl_nl}${hl_line_of_index#??} ;;
    esac
  done
}

# Sets the caller's hl_lost_entries to the entries that hl_fixable had and that the index no longer has, without their tags.
hl_compare_entries() {
  local hl_now
  hl_lost_entries=''
  hl_now=$(hl_git_on_paths ls-files -v --stage) || exit 128
  [ "$hl_now" != "$hl_entries" ] || return 0
  if [ ${#hl_entries} -lt 2000 ]; then hl_compare_few_entries "$hl_now" && return; fi
  hl_lost_entries=$(
    LC_ALL=C exec awk '
      $0 == "/" { part++; next }
      part == 0 { own[$0]; next }
      part == 1 { now[$0]; next }
      !($0 in now) && (substr($0, index($0, "\t") + 1) in own) { print substr($0, 3) }' <<EOF
$hl_fixable
/
$hl_now
/
$hl_entries
EOF
  ) || { hl_say fatal "cannot tell what $hl_title has changed" 'install awk' && exit 128; }
}

hl_count_lines() {
  set -f
  IFS=$hl_nl
  # shellcheck disable=SC2086 # split at the line breaks
  set -- $1
  unset IFS
  set +f
  hl_fixed=$#
}

# Stages what a fixer that passed has changed, and sets hl_fixed. Takes back what one that failed has staged itself.
hl_finish_fix() {
  local hl_lost_entries hl_emptiness_check
  if [ "$hl_result" != 0 ]; then
    hl_compare_entries
    [ -z "$hl_lost_entries" ] || hl_update_index "$hl_lost_entries" --index-info
    return
  fi
  # Git takes a quoted name too.
  hl_update_index "$hl_fixable" --remove --stdin
  git diff --cached --quiet --no-ext-diff --no-textconv --no-relative --ignore-submodules=none &
  hl_emptiness_check=$!
  hl_compare_entries
  hl_count_lines "$hl_lost_entries"
  wait "$hl_emptiness_check" && [ -n "$hl_lost_entries" ] || return 0
  hl_say fatal "nothing is left to commit: the fix of hook '$hl_shown' undid all that was staged" \
    'stage another change, or commit again with --allow-empty'
  exit 128
}

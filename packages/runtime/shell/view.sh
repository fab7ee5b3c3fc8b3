# Checks that the work tree already matches a hook's view, and stages fixes to such files. Other cases go to the executor.

# Takes the hook's folder and pathspecs. Sets hl_paths to pathspecs, one a line, that match at least all of hl_files.
# Git tries each pathspec on each entry of the index, so only a short list is spelled out.
hl_choose_paths() {
  local hl_prefix=":(literal)$1"
  shift
  hl_paths=''
  if hl_is_short_list; then hl_with_lines "$hl_files" hl_add_paths; else hl_prefix='' && hl_add_paths "$@"; fi
}

hl_add_paths() {
  local hl_path
  for hl_path; do hl_paths=$hl_paths$hl_prefix$hl_path$hl_nl; done
}

# For a subshell. Runs Git on hl_paths.
hl_git_on_paths() {
  hl_with_lines "$hl_paths" hl_exec_git "$@" --
}

# Takes options of `ls-files`. A line starts with H unless the file is modified, marked, unmerged or untracked.
hl_matches_index() {
  hl_entries=$(hl_git_on_paths ls-files -v --stage --cached --modified "$@") || return
  case $hl_nl$hl_entries in *"$hl_nl"[!H]*) return 1 ;; esac
}

# Fails without a work tree, and the executor then makes a copy.
hl_matches_push() {
  local hl_tip="${hl_input% * *}"
  hl_matches_index "$@" &&
    (hl_git_on_paths --no-replace-objects diff --quiet --no-ext-diff --no-textconv --ignore-submodules "${hl_tip##* }")
} 2>/dev/null

# Sets hl_fixable to the staged files that match the given pathspecs, or without pathspecs to hl_files.
hl_choose_fixable() {
  local hl_passed="$hl_files"
  [ $# = 0 ] || hl_has_files staged --no-relative --diff-filter=d "$@"
  hl_fixable=$hl_files hl_files=$hl_passed
}

# Only the executor can filter out symlinks, merged files and shared sets, and make the backup that `commit -a` needs in case it fails.
hl_may_fix() {
  [ ! -e "$hl_git_dir/MERGE_HEAD" ] || return
  case ${GIT_INDEX_FILE-} in *.lock) return 1 ;; esac
  case $hl_files in *.hookline/sets/*) return 1 ;; esac
  case $hl_entries in *'H 120000 '*) return 1 ;; esac
}

# Takes the lines for stdin, then options. Retries, since an editor's `git status` may hold the lock briefly.
hl_update_index() {
  local hl_lines="$1" hl_pause hl_stderr
  shift
  for hl_pause in 0.1 1 ''; do
    hl_stderr=$(
      LANGUAGE=en exec git update-index "$@" 2>&1 <<EOF
$hl_lines
EOF
    ) && return
    case $hl_pause:$hl_stderr in ?*:*".lock': File exists"*) sleep "$hl_pause" 2>/dev/null ;; *) break ;; esac
  done
  hl_die "cannot stage the fixes: ${hl_stderr#fatal: }" 'remove the cause and commit again'
}

# Takes the current entries. For a few entries, this loop is quicker than starting awk.
hl_compare_few_entries() {
  local hl_rest="$hl_entries$hl_nl" hl_index_line
  while [ -n "$hl_rest" ]; do
    hl_index_line=${hl_rest%%"$hl_nl"*} hl_rest=${hl_rest#*"$hl_nl"}
    case $hl_nl$1$hl_nl in *"$hl_nl$hl_index_line$hl_nl"*) continue ;; esac
    case $hl_nl$hl_fixable$hl_nl in
      *"$hl_nl${hl_index_line#*	}$hl_nl"*) hl_old_entries=${hl_old_entries:+$hl_old_entries$hl_nl}${hl_index_line#??} ;;
    esac
  done
}

# Sets the caller's hl_old_entries to the former index entries of the files in hl_fixable that have changed.
hl_compare_entries() {
  local hl_now
  hl_old_entries=''
  hl_now=$(hl_git_on_paths ls-files -v --stage) || exit 128
  [ "$hl_now" != "$hl_entries" ] || return 0
  if [ ${#hl_entries} -lt 2000 ]; then hl_compare_few_entries "$hl_now" && return; fi
  hl_old_entries=$(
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
  ) || hl_die "cannot tell what $hl_title has changed" 'install awk'
}

hl_any_is_newer_than_index() {
  local hl_path
  for hl_path; do
    if [ "$hl_path" -nt "${GIT_INDEX_FILE:-$hl_git_dir/index}" ]; then return 0; fi
  done
  return 1
}

hl_count_fixed() {
  hl_fixed=$#
}

# Stages what a fixer that passed has changed, and sets hl_fixed. If the fixer failed, undoes what it staged itself.
hl_finish_fix() {
  local hl_old_entries hl_diff_pid
  # Most fixers change nothing, and then the index need not be written. Git is asked unless a file's time shows a write.
  hl_with_lines "$hl_fixable" hl_any_is_newer_than_index ||
    [ "$(hl_git_on_paths ls-files -v --stage --cached --modified)" != "$hl_entries" ] || return 0
  if [ "$hl_result" != 0 ]; then
    hl_compare_entries
    [ -z "$hl_old_entries" ] || hl_update_index "$hl_old_entries" --index-info
    return
  fi
  # Git takes a quoted name too.
  hl_update_index "$hl_fixable" --remove --stdin
  git diff --cached --quiet --no-ext-diff --no-textconv --no-relative --ignore-submodules=none &
  hl_diff_pid=$!
  hl_compare_entries
  hl_with_lines "$hl_old_entries" hl_count_fixed
  wait "$hl_diff_pid" && [ -n "$hl_old_entries" ] || return 0
  hl_die "nothing is left to commit: the fix of hook '$hl_shown' undid all that was staged" \
    'stage another change, or commit again with --allow-empty'
}

# Has the caller run the Git-form hooks already?

# Takes the output of `git --version`. In doubt the answer is no: twice is better than never.
hl_version_runs_hooks() {
  case $1 in
    'git version '2.5[4-9]* | 'git version '2.[6-9][0-9]* | 'git version '2.[1-9][0-9][0-9]*) return 0 ;;
    'git version '[3-9].* | 'git version '[1-9][0-9].*) return 0 ;;
  esac
  return 1
}

# A note holds what a binary said and its path, and has its modification time. Some systems set that time to zero for
# every version of a file; there the note says to ask each time.
hl_remember_version() (
  local hl_binary hl_note hl_draft
  hl_binary=$(readlink -f "$1") && [ "$hl_binary" -ef "$1" ] && mkdir -p "$hl_plans/@/gits" || exit
  hl_note=$hl_plans/@/gits/$(printf %s "$hl_binary" | tr / %) hl_draft=$hl_plans/@/gits/.$$
  touch -t 200001010000 "$hl_draft" || exit
  [ "$1" -nt "$hl_draft" ] || hl_version=ask
  printf '%s\n' "$hl_version" "$hl_binary" >"$hl_draft" && touch -r "$1" "$hl_draft" && mv -f "$hl_draft" "$hl_note"
)

# Sets the caller's hl_version, and fails if the binary is no Git.
hl_read_version() {
  local hl_note hl_binary
  [ -x "$1" ] || return
  for hl_note in "$hl_plans"/@/gits/*; do
    [ -O "$hl_note" ] && { read -r hl_version && IFS= read -r hl_binary; } <"$hl_note" || continue
    if [ "$1" -ef "$hl_binary" ] && ! [ "$1" -nt "$hl_note" ] && ! [ "$1" -ot "$hl_note" ]; then
      [ "$hl_version" != ask ] || hl_version=$("$1" --version 2>/dev/null </dev/null)
      return 0
    fi
  done
  hl_version=$("$1" --version 2>/dev/null </dev/null)
  case $hl_version in 'git version '*) ;; *) return 1 ;; esac
  hl_remember_version "$1" 2>/dev/null
  return 0
}

# Takes the arguments of a Git, whose child we are not. Has it started something other than a hook: an alias, `rebase -x`?
hl_is_detour() {
  # Git calls this file itself, unless another tool has moved it or has set core.hooksPath.
  [ "$(git rev-parse --git-path "hooks/$hl_event" 2>/dev/null)" -ef "$0" ] || return
  shift
  while [ $# -gt 1 ]; do
    case $1 in -c | -C | --git-dir | --work-tree) shift 2 ;; -*) shift ;; *) break ;; esac
  done
  case ${1-} in am | checkout | cherry-pick | commit | hook | merge | push | revert | switch) return 1 ;; esac
}

# One Git passes GIT_EXEC_PATH on to another. Is it worth a call of `ps` to learn whether it is our own Git's?
hl_doubts_exec_path() {
  local hl_program
  [ "$hl_depth" = 1 ] || return 0
  hl_read_version "$GIT_EXEC_PATH/git" && hl_version_runs_hooks "$hl_version" || return
  # Hooks would be left out. Git tells those of a commit which index it uses, and tells an alias nothing.
  case $hl_event in
    *-commit | *commit-msg) [ -n "${GIT_INDEX_FILE-}" ] || return 0 ;;
    # These fire several times in a commit.
    reference-transaction | post-index-change) ;;
    *) return 0 ;;
  esac
  hl_find_typed_git && ! [ "$hl_program" -ef "$GIT_EXEC_PATH/git" ]
}

# The nearest Git above us decides, and else the one in GIT_EXEC_PATH.
hl_git_ran_its_own() {
  local hl_version hl_depth hl_pid hl_arguments hl_program=''
  hl_count_gits
  if [ -n "$hl_from_git" ]; then
    hl_program=/proc/$PPID/exe
  elif [ -z "${GIT_EXEC_PATH-}" ]; then
    return 1
  elif { hl_has_proc || hl_doubts_exec_path; } && hl_find_git_above; then
    # shellcheck disable=SC2086 # split into words
    if [ "$hl_pid" != "$PPID" ] && (set -f && hl_is_detour $hl_arguments); then return 1; fi
  fi
  if ! hl_read_version "$hl_program"; then
    [ "$hl_depth" -le 1 ] && [ -n "${GIT_EXEC_PATH-}" ] && hl_read_version "$GIT_EXEC_PATH/git" || return 1
  fi
  hl_version_runs_hooks "$hl_version"
}

# Has the caller run the Git-form hooks already?

# Takes the output of `git --version`. In doubt the answer is no: twice is better than never.
hl_version_runs_hooks() {
  case $1 in
    'git version '2.5[4-9]* | 'git version '2.[6-9][0-9]* | 'git version '2.[1-9][0-9][0-9]*) return 0 ;;
    'git version '[3-9].* | 'git version '[1-9][0-9].*) return 0 ;;
  esac
  return 1
}

# Caches a Git binary's version and path in a file with the binary's mtime. Where all mtimes are zero, as under Nix,
# the cached version is `ask`.
hl_remember_version() (
  local hl_binary hl_cache hl_temp
  hl_binary=$(readlink -f "$1") && [ "$hl_binary" -ef "$1" ] && mkdir -p "$hl_plans/@/gits" || exit
  hl_cache=$hl_plans/@/gits/$(printf %s "$hl_binary" | tr / %) hl_temp=$hl_plans/@/gits/.$$
  touch -t 200001010000 "$hl_temp" || exit
  [ "$1" -nt "$hl_temp" ] || hl_version=ask
  printf '%s\n' "$hl_version" "$hl_binary" >"$hl_temp" && touch -r "$1" "$hl_temp" && mv -f "$hl_temp" "$hl_cache"
)

# Sets the caller's hl_version, and fails if the binary is no Git.
hl_read_version() {
  local hl_cache hl_binary
  [ -x "$1" ] || return
  for hl_cache in "$hl_plans"/@/gits/*; do
    [ -O "$hl_cache" ] && { read -r hl_version && IFS= read -r hl_binary; } <"$hl_cache" || continue
    if [ "$1" -ef "$hl_binary" ] && ! [ "$1" -nt "$hl_cache" ] && ! [ "$1" -ot "$hl_cache" ]; then
      [ "$hl_version" != ask ] || hl_version=$("$1" --version 2>/dev/null </dev/null)
      return 0
    fi
  done
  hl_version=$("$1" --version 2>/dev/null </dev/null)
  case $hl_version in 'git version '*) ;; *) return 1 ;; esac
  hl_remember_version "$1" 2>/dev/null
  return 0
}

# Takes the arguments of a Git that is an ancestor but not our parent. Were we called through an alias or `rebase -x`?
hl_is_indirect() {
  # Git calls this file itself, unless another tool has moved it or has set core.hooksPath.
  [ "$(git rev-parse --git-path "hooks/$hl_event" 2>/dev/null)" -ef "$0" ] || return
  shift
  while [ $# -gt 1 ]; do
    case $1 in -c | -C | --git-dir | --work-tree) shift 2 ;; -*) shift ;; *) break ;; esac
  done
  case ${1-} in am | checkout | cherry-pick | commit | hook | merge | push | revert | switch) return 1 ;; esac
}

# GIT_EXEC_PATH may be inherited from an outer Git of another version. Succeeds if `ps` is needed to find out.
hl_needs_ps() {
  local hl_program
  [ "$hl_depth" = 1 ] || return 0
  hl_read_version "$GIT_EXEC_PATH/git" && hl_version_runs_hooks "$hl_version" || return
  # A wrong answer would now skip hooks. Git sets GIT_INDEX_FILE for the hooks of a commit, but not for an alias.
  case $hl_event in
    *-commit | *commit-msg) [ -n "${GIT_INDEX_FILE-}" ] || return 0 ;;
    # These fire too often to start `ps` each time.
    reference-transaction | post-index-change) ;;
    *) return 0 ;;
  esac
  hl_find_user_git && ! [ "$hl_program" -ef "$GIT_EXEC_PATH/git" ]
}

# Goes by the version of the nearest Git among our ancestors, or else of the Git in GIT_EXEC_PATH.
hl_git_ran_hooks() {
  local hl_version hl_depth hl_pid hl_argv hl_program=''
  hl_count_gits
  if [ -n "$hl_from_git" ]; then
    hl_program=/proc/$PPID/exe
  elif [ -z "${GIT_EXEC_PATH-}" ]; then
    return 1
  elif { hl_has_proc || hl_needs_ps; } && hl_find_git_above; then
    # shellcheck disable=SC2086 # split into words
    if [ "$hl_pid" != "$PPID" ] && (set -f && hl_is_indirect $hl_argv); then return 1; fi
  fi
  if ! hl_read_version "$hl_program"; then
    [ "$hl_depth" -le 1 ] && [ -n "${GIT_EXEC_PATH-}" ] && hl_read_version "$GIT_EXEC_PATH/git" || return 1
  fi
  hl_version_runs_hooks "$hl_version"
}

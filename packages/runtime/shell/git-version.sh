# Has the caller run the Git-form hooks already?

hl_parent_is_git() {
  local hl_parent_name
  [ -r "/proc/$PPID/comm" ] && read -r hl_parent_name <"/proc/$PPID/comm" || return
  [ "$hl_parent_name" = git ] || [ "$hl_parent_name" = git-receive-pac ]
}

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

# The parent decides if it is a Git. GIT_EXEC_PATH comes second, because one Git passes it on to another.
hl_git_ran_its_own() {
  local hl_version
  { [ -n "$hl_from_git" ] && hl_read_version "/proc/$PPID/exe"; } ||
    { [ -n "${GIT_EXEC_PATH-}" ] && hl_read_version "$GIT_EXEC_PATH/git"; } || return 1
  hl_version_runs_hooks "$hl_version"
}

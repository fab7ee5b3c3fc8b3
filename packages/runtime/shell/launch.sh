# Starts one process. Hooks run in the foreground: in the background `sh` would make them deaf to Ctrl-C.

# As in Git, a bare word is a program on PATH and never a builtin. Sets the caller's hl_program. It may be given another PATH.
hl_find_program() {
  local hl_folders="${2-${PATH-}}:"
  hl_program=$1
  case $1 in */*) [ -f "$1" ] && [ -x "$1" ]; return ;; esac
  while [ -n "$hl_folders" ]; do
    hl_program=${hl_folders%%:*} hl_folders=${hl_folders#*:}
    hl_program=${hl_program:-.}/$1
    if [ -f "$hl_program" ] && [ -x "$hl_program" ]; then return 0; fi
  done
  return 1
}

hl_cannot_start() {
  local hl_level
  hl_level=error
  [ "$hl_error" != ignore ] || hl_level=warning
  hl_say "$hl_level" "$hl_title cannot start $1"
  return 1
}

# Takes a program. A line end of CRLF makes the name of its interpreter one that does not exist.
hl_lacks_interpreter() {
  local hl_word hl_next hl_rest
  read -r hl_word hl_next hl_rest 2>/dev/null <"$1" || return
  case $hl_word in '#!') [ ! -e "$hl_next" ] ;; '#!'*) [ ! -e "${hl_word#??}" ] ;; *) return 1 ;; esac
}

# Takes the status of hl_program. A shell gives 126 or 127 if it could not start it.
hl_explain_failure() {
  case $1 in 126 | 127) hl_lacks_interpreter "$hl_program" || return "$1" ;; *) return "$1" ;; esac
  hl_cannot_start "'$hl_command': the interpreter on its #! line is missing, or that line ends in CRLF"
}

# A command of plain words is started as `sh -c` would start it, but without that process.
hl_start() {
  local hl_program
  if [ "$hl_how" = words ]; then
    # shellcheck disable=SC2086 # split at the spaces
    case ${hl_command%% *} in
      echo | printf | true | false | :) $hl_command "$@"; return ;;
      *) if hl_find_program "${hl_command%% *}"; then "$hl_program" ${hl_command#* } "$@"; return; fi ;;
    esac
  fi
  if [ "$hl_how" != direct ]; then
    /bin/sh -c "$hl_command${1+ \"\$@\"}" "$hl_command" "$@"
  elif hl_find_program "$hl_command"; then
    "$hl_program" "$@" || hl_explain_failure $?
  else
    hl_cannot_start "'$hl_command': not found, or not executable"
  fi
}

# Git can do without these here, and with them a test's `git init` would hit this repository.
hl_untie() {
  [ -e .git ] && hl_may_skip || return 0
  unset GIT_DIR GIT_WORK_TREE
  if [ "${GIT_INDEX_FILE-}" -ef "$hl_git_dir/index" ]; then unset GIT_INDEX_FILE; fi
}

# Has the hook's folder led into a submodule, or any other repository?
hl_is_in_other_repository() {
  local hl_path="$PWD"
  while :; do
    case $hl_here/ in "$hl_path"/*) return 1 ;; esac
    [ ! -e "$hl_path/.git" ] || return 0
    hl_path=${hl_path%/*}
  done
}

# For a subshell, since it changes folder, environment and stdin.
hl_start_apart() {
  if [ -n "$hl_no_args" ]; then hl_untie && exec </dev/null; fi
  # With GIT_DIR alone, as in a linked worktree, Git would take the hook's folder for the top of the work tree.
  if [ -n "$hl_dir" ] && [ -z "${GIT_WORK_TREE-}" ] && [ -f .git ]; then unset GIT_DIR; fi
  if [ -n "$hl_dir" ]; then cd -P "$hl_dir" 2>/dev/null || hl_cannot_start "in '${hl_dir#./}': no such folder" || return; fi
  if [ -n "$hl_dir" ] && hl_is_in_other_repository; then unset GIT_DIR GIT_WORK_TREE GIT_INDEX_FILE; fi
  if [ -n "$hl_interactive" ] && (: </dev/tty) 2>/dev/null; then exec </dev/tty; fi
  eval "$hl_setup"
  hl_start "$@"
}

hl_launch() {
  if [ -n "$hl_buffered" ]; then
    printf %s "$hl_input" 2>/dev/null | hl_start_apart "$@"
  elif [ -n "$hl_dir$hl_setup$hl_interactive$hl_no_args" ]; then
    (hl_start_apart "$@")
  else
    hl_start "$@"
  fi
  hl_result=$((hl_result | $?))
}

# After Ctrl-C, bash would go on if the hook caught it. Jobs that a hook put in the background are deaf to it: where
# Git was typed at a prompt, it leads a process group that holds just this command, and they get SIGTERM.
hl_interrupted() {
  trap '' TERM
  # Git has died of the signal by now, so without /proc its mark on PATH has to do.
  hl_has_proc || case :${PATH-}: in *":${GIT_EXEC_PATH:-?}:"*) hl_from_git=yes ;; esac
  if [ -t 2 ] && [ -n "$hl_from_git" ]; then kill -TERM "-$PPID" 2>/dev/null; fi
  trap - INT
  kill -INT $$
}

# Sets the caller's hl_announcer.
hl_announce_if_slow() {
  hl_announcer=''
  [ -t 2 ] && [ -z "$hl_interactive" ] || return 0
  (
    trap 'kill "$!"; exit' TERM
    sleep 1 3>&- &
    wait && kill -0 $$ && printf 'hookline: running %s\n' "$hl_title" >&3
  ) 3>&2 >/dev/null 2>&1 &
  hl_announcer=$!
}

hl_announce_no_more() {
  [ -z "$hl_announcer" ] || { kill "$hl_announcer" && wait "$hl_announcer"; } 2>/dev/null
}

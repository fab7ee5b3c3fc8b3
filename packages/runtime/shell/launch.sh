# Starts one process. Hooks run in the foreground: in the background they would ignore Ctrl-C.

# As in Git, a bare word is a program on PATH and never a builtin. Takes the word and optionally a PATH; sets the caller's hl_program.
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

hl_has_interpreter() {
  local hl_word hl_next hl_rest
  read -r hl_word hl_next hl_rest 2>/dev/null <"$hl_program" || return 0
  case $hl_word in '#!') [ -e "$hl_next" ] ;; '#!'*) [ -e "${hl_word#??}" ] ;; esac
}

# Like hl_find_program, but fails with hl_problem set if the program could not start. The words are the executor's.
hl_can_start() {
  hl_problem="cannot start '$1': not found, or not executable"
  hl_find_program "$1" || return
  hl_problem="cannot start '$1': the interpreter on its #! line is missing, or that line ends in CRLF"
  hl_has_interpreter && hl_problem=''
}

# A command of plain words is started as `sh -c` would start it, but without that process.
hl_start() {
  local hl_program hl_problem
  # shellcheck disable=SC2086 # split at the spaces
  case $hl_mode:${hl_command%% *} in
    direct:*) hl_can_start "$hl_command" && "$hl_program" "$@"; return ;;
    words:echo | words:printf | words:true | words:false | words::) $hl_command "$@"; return ;;
    words:*) if hl_can_start "${hl_command%% *}"; then "$hl_program" ${hl_command#* } "$@"; return; fi ;;
  esac
  /bin/sh -c "$hl_command${1+ \"\$@\"}" "$hl_command" "$@"
}

# With these variables set, a `git init` in a test suite would change this repository.
hl_unset_git_env() {
  [ -e .git ] && hl_may_skip || return 0
  unset GIT_DIR GIT_WORK_TREE
  if [ "${GIT_INDEX_FILE-}" -ef "$hl_git_dir/index" ]; then unset GIT_INDEX_FILE; fi
}

# Is the current folder in a submodule, or any other repository?
hl_is_in_other_repository() {
  local hl_path="$PWD"
  while :; do
    case $hl_cwd/ in "$hl_path"/*) return 1 ;; esac
    [ ! -e "$hl_path/.git" ] || return 0
    hl_path=${hl_path%/*}
  done
}

# For a subshell: takes on the hook's folder and environment, or fails with hl_problem set.
hl_enter_hook() {
  if [ -n "$hl_dir" ]; then
    # In a linked worktree, hooks get GIT_DIR without GIT_WORK_TREE, so Git would take the hook's folder for the top.
    if [ -z "${GIT_WORK_TREE-}" ] && [ -f .git ]; then unset GIT_DIR; fi
    cd -P "$hl_dir" 2>/dev/null || { hl_problem="cannot start in '${hl_dir#./}': no such folder" && return 1; }
    if hl_is_in_other_repository; then unset GIT_DIR GIT_WORK_TREE GIT_INDEX_FILE; fi
  fi
  eval "$hl_setup"
}

hl_start_in_subshell() {
  if [ -n "$hl_no_args" ]; then hl_unset_git_env && exec </dev/null; fi
  if [ -n "$hl_interactive" ] && (: </dev/tty) 2>/dev/null; then exec </dev/tty; fi
  hl_enter_hook && hl_start "$@"
}

# Prints why a hook could not start, if that is why it failed. The subshell that tried could only return a status.
hl_print_problem() {
  local hl_program
  hl_enter_hook && [ "$hl_mode" = direct ] && hl_can_start "$hl_command"
  printf %s "$hl_problem"
}

hl_launch() {
  if [ -n "$hl_buffered" ]; then
    printf %s "$hl_input" 2>/dev/null | hl_start_in_subshell "$@"
  elif [ -n "$hl_dir$hl_setup$hl_interactive$hl_no_args" ]; then
    (hl_start_in_subshell "$@")
  else
    hl_start "$@"
  fi
  hl_result=$((hl_result | $?))
}

# Exits on Ctrl-C, even if the hook caught it. A hook's background jobs ignore SIGINT, so Git's process group gets
# SIGTERM. That group exists only if Git was started at a prompt, and then holds just this command.
hl_interrupted() {
  trap '' TERM
  # Git has exited by now. Without /proc, GIT_EXEC_PATH on PATH shows that it was our parent.
  hl_has_proc || case :${PATH-}: in *":${GIT_EXEC_PATH:-?}:"*) hl_from_git=yes ;; esac
  if [ -t 2 ] && [ -n "$hl_from_git" ]; then kill -TERM "-$PPID" 2>/dev/null; fi
  trap - INT
  kill -INT $$
}

# Names the hook after a second. Sets the caller's hl_announcer to the process that waits.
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

hl_stop_announcer() {
  [ -z "$hl_announcer" ] || { kill "$hl_announcer" && wait "$hl_announcer"; } 2>/dev/null
}

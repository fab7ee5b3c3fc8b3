# The processes above the trampoline, from /proc or else from `ps`.

hl_has_proc() {
  [ -r "/proc/$$/stat" ]
}

hl_parent_is_git() {
  local hl_parent_name
  [ -r "/proc/$PPID/comm" ] && read -r hl_parent_name <"/proc/$PPID/comm" || return
  [ "$hl_parent_name" = git ] || [ "$hl_parent_name" = git-receive-pac ]
}

# Each Git puts its GIT_EXEC_PATH in front of PATH. Sets the caller's hl_depth to how many have done so.
hl_count_gits() {
  local hl_rest=":${PATH-}:"
  hl_depth=0
  while [ -n "${GIT_EXEC_PATH-}" ]; do
    case $hl_rest in *":$GIT_EXEC_PATH:"*) ;; *) break ;; esac
    hl_rest=:${hl_rest#*":$GIT_EXEC_PATH:"} hl_depth=$((hl_depth + 1))
  done
}

# Sets the caller's hl_program to the `git` on the PATH from which the nearest Git was started.
hl_find_user_git() {
  local hl_rest=":${PATH-}"
  hl_find_program git "${hl_rest#*":${GIT_EXEC_PATH-}:"}"
}

# Takes a process id, and sets the caller's hl_parent and hl_argv. If the process is a Git, it also sets hl_program
# to its binary, or to `unknown`. Only /proc keeps the arguments apart, one a line.
hl_read_process() {
  local hl_line hl_name
  hl_program=''
  if hl_has_proc; then
    read -r hl_line 2>/dev/null <"/proc/$1/stat" || return
    hl_parent=${hl_line##*) ? }
    hl_parent=${hl_parent%% *} hl_argv=$(LC_ALL=C tr '\0' '\n' <"/proc/$1/cmdline") 2>/dev/null
    case $hl_line in "$1 (git) "* | "$1 (git-receive-pac) "*) hl_program=/proc/$1/exe ;; esac
    return 0
  fi
  hl_line=$(PATH=$PATH:/bin:/usr/bin && exec ps -ww -o ppid= -o args= -p "$1" 2>/dev/null) || return
  hl_line=${hl_line#"${hl_line%%[! ]*}"}
  hl_parent=${hl_line%% *} hl_line=${hl_line#* }
  hl_argv=${hl_line#"${hl_line%%[! ]*}"}
  case $hl_parent in '' | *[!0-9]*) return 1 ;; esac
  for hl_name in git git-receive-pack; do
    case "$hl_argv " in
      "$hl_name "*) hl_find_user_git || hl_program=unknown ;;
      # The path may hold spaces, so check that it exists: it may be another program's argument.
      /*"/$hl_name "*)
        hl_line=${hl_argv%%"/$hl_name "*}
        if [ -f "$hl_line/$hl_name" ]; then hl_program=$hl_line/git hl_argv=${hl_argv#"$hl_line/"}; fi
        ;;
      *) case ${hl_argv%% *} in */"$hl_name") hl_program=unknown ;; esac ;;
    esac
  done
}

# Sets the caller's hl_pid to the nearest Git above us, and the rest as hl_read_process does.
hl_find_git_above() {
  local hl_parent
  hl_pid=$PPID
  while [ "$hl_pid" -gt 0 ] && hl_read_process "$hl_pid"; do
    [ -z "$hl_program" ] || return 0
    hl_pid=$hl_parent
  done
  return 1
}

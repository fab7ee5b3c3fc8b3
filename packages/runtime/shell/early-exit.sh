# The start of the runtime. Most trampolines of a Git command have nothing to do, and return from here before the shell
# has parsed the rest. variables.sh lists the global variables.

# Sets hl_cwd to the physical path of the current folder, without changing PWD or OLDPWD.
hl_resolve_cwd() {
  set -- "$PWD" "${OLDPWD-}" "${OLDPWD+set}"
  cd -P . || exit 128
  hl_cwd=$PWD PWD=$1 OLDPWD=$2
  [ -n "$3" ] || unset OLDPWD
}
hl_resolve_cwd
if [ "${hl_folder##*/}" = hooks ] && [ ! -L "$hl_folder" ]; then
  hl_aside=$hl_folder.hookline
else
  hl_aside=$(CDPATH='' cd -P "$hl_folder" && pwd).hookline
fi

# Plans are sourced, so each is trusted only if we own it. USER just separates the users of a server.
hl_plans=$hl_home/plans/@${USER-}
hl_plan_dir=$hl_plans$hl_cwd/@ hl_checked=''

# Like Git itself, we read the config once for each Git process. The first trampoline writes `checked`: Git's pid, the
# ids of the runtime and the valid plan, and the events that have work. Pids are reused, so the file must also be newer
# than our parent and older than this process, going by their folders in /proc.
hl_read_checked() {
  local hl_git_pid
  [ -O "$hl_plan_dir/checked" ] && read -r hl_git_pid hl_checked hl_busy <"$hl_plan_dir/checked" && [ "$hl_git_pid" = "$PPID" ] &&
    ! [ "/proc/$PPID" -nt "$hl_plan_dir/checked" ] && ! [ "$hl_plan_dir/checked" -nt "/proc/$$" ]
}
if hl_read_checked; then
  case $hl_event in
    # These follow a change of the work tree, and so perhaps of the team file.
    post-checkout | post-merge | post-rewrite) hl_checked='' ;;
    # Even without a hook there may be a backup to restore, or Git's default action to take.
    pre-commit | push-to-checkout | proc-receive) ;;
    *) case " $hl_busy " in *" $hl_event "*) ;; *) [ -e "$hl_aside/$hl_event" ] || return 0 ;; esac ;;
  esac
else
  hl_checked=''
fi

# The start of the runtime. Most trampolines of a Git command have nothing to do, and return from here before the shell
# has parsed the rest. variables.sh lists the global variables.

# Sets hl_here to the physical path of this folder, and leaves PWD and OLDPWD as the hooks should get them.
hl_locate() {
  set -- "$PWD" "${OLDPWD-}" "${OLDPWD+set}"
  cd -P . || exit 128
  hl_here=$PWD PWD=$1 OLDPWD=$2
  [ -n "$3" ] || unset OLDPWD
}
hl_locate
if [ "${hl_folder##*/}" = hooks ] && [ ! -L "$hl_folder" ]; then
  hl_aside=$hl_folder.hookline
else
  hl_aside=$(CDPATH='' cd -P "$hl_folder" && pwd).hookline
fi

# What is here is code, so only files that we own will do; USER merely keeps those of a server's users apart.
hl_plans=$hl_home/plans/@${USER-}
hl_slot=$hl_plans$hl_here/@ hl_checked=''

# Like Git itself, we read the config once for each Git process. The first trampoline leaves a note: the id of that
# process, the plan that it found good, and the events that have something to do. An id is used again, so the note
# must also date from between the start of our parent and our own, which are the times of their folders in /proc.
hl_read_note() {
  local hl_git_pid
  [ -O "$hl_slot/checked" ] && read -r hl_git_pid hl_checked hl_busy <"$hl_slot/checked" && [ "$hl_git_pid" = "$PPID" ] &&
    ! [ "/proc/$PPID" -nt "$hl_slot/checked" ] && ! [ "$hl_slot/checked" -nt "/proc/$$" ]
}
if hl_read_note; then
  case $hl_event in
    # These follow a change of the work tree, and so perhaps of the team file.
    post-checkout | post-merge | post-rewrite) hl_checked='' ;;
    # Even without a hook there may be work to bring back, or a default to carry out.
    pre-commit | push-to-checkout | proc-receive) ;;
    *) case " $hl_busy " in *" $hl_event "*) ;; *) [ -e "$hl_aside/$hl_event" ] || return 0 ;; esac ;;
  esac
else
  hl_checked=''
fi

# Other tools write into the hooks directory too.

hl_is_trampoline() {
  local hl_shebang hl_mark
  [ -f "$1" ] && { read -r hl_shebang && [ "$hl_shebang" = '#!/bin/sh' ] && read -r hl_mark; } 2>/dev/null <"$1" &&
    [ "$hl_mark" = '# hookline' ]
}

# The folder's time covers all but a file that is overwritten in place, which only matters where an event has work.
hl_is_untouched() {
  local hl_other
  [ "$hl_plan_dir/intact" -nt "$hl_folder" ] || return
  for hl_other in $hl_wanted ${hl_chains:+$hl_covered} ${hl_lfs:+$hl_lfs_events} "$hl_aside"/*; do
    hl_other=$hl_folder/${hl_other##*/}
    [ "$hl_plan_dir/intact" -nt "$hl_other" ] || [ ! -e "$hl_other" ] || return
  done
}

# Sets the caller's hl_replaced to the events that should have a trampoline and do not. Reading all trampolines takes a
# millisecond, so it is skipped if none is newer than the file `intact`.
hl_find_replaced() {
  local hl_other
  hl_replaced=''
  if hl_is_untouched; then return; fi
  for hl_other in $hl_covered; do
    hl_is_trampoline "$hl_folder/$hl_other" || hl_replaced="$hl_replaced $hl_other"
  done
  [ -n "$hl_replaced" ] || [ -z "$hl_covered" ] || echo 2>/dev/null 1<>"$hl_plan_dir/intact"
}

hl_warn_if_replaced() {
  local hl_replaced hl_other hl_problem
  hl_find_replaced
  for hl_other in $hl_replaced; do
    if [ -e "$hl_folder/$hl_other" ]; then
      # pre-commit and prek move a trampoline there and go on calling it.
      hl_is_trampoline "$hl_folder/$hl_other.legacy" && continue
      hl_problem='was replaced by another program'
    else
      case " $hl_wanted " in *" $hl_other "*) ;; *) [ -e "$hl_aside/$hl_other" ] || continue ;; esac
      hl_problem='is gone'
    fi
    hl_say warning "the trampoline $hl_folder/$hl_other $hl_problem, so the $hl_other hooks in Git config may not run" \
      "run \`$hl_start_command install$hl_flag\`, which keeps both"
  done
}

# Does an event need a trampoline that the last install did not give it?
hl_lacks_trampoline() {
  local hl_other hl_script
  for hl_other in $hl_uncovered; do
    case " $hl_wanted " in *" $hl_other "*) return 0 ;; esac
    if [ -n "$hl_chains" ] && [ -x "$hl_chain/$hl_other" ]; then return 0; fi
  done
  # Events that Git does not fire itself.
  for hl_script in ${hl_chains:+"$hl_chain"/*}; do
    hl_other=${hl_script##*/}
    case $hl_other in *.sample) continue ;; esac
    case " $hl_covered $hl_uncovered fsmonitor-watchman " in *" ${hl_other%%.*} "*) continue ;; esac
    if [ -n "$hl_chain" ] && [ -f "$hl_script" ] && [ -x "$hl_script" ] && hl_is_absent "$hl_folder/$hl_other"; then return 0; fi
  done
  return 1
}

# lefthook installs itself again from inside a hook. Sets its script aside, and restores the trampoline.
hl_repair() {
  hl_find_node && "$hl_node" "$hl_entry" repair "$hl_home" "$0" "$hl_event" </dev/null >&2 && return
  hl_warn_if_replaced
}

# A script that is set aside may source files beside it, so link the hooks directory's other files there.
hl_link_siblings() {
  local hl_sibling hl_name
  for hl_sibling in "$hl_folder"/* "$hl_folder"/.[!.]*; do
    hl_name=${hl_sibling##*/}
    case $hl_name in *.sample | *.hookline-*) continue ;; esac
    case " $hl_covered " in *" $hl_name "*) continue ;; esac
    if [ -e "$hl_sibling" ] && hl_is_absent "$hl_aside/$hl_name" && ! hl_is_trampoline "$hl_sibling"; then
      ln -s "../hooks/$hl_name" "$hl_aside/$hl_name" 2>/dev/null
    fi
  done
}

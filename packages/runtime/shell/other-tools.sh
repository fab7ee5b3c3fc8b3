# Other tools write into the hooks directory too.

hl_is_untouched() {
  [ "$hl_slot/intact" -nt "$hl_folder" ] || return
  for hl_other in $hl_covered; do [ "$hl_slot/intact" -nt "$hl_folder/$hl_other" ] || return; done
}

# Sets hl_replaced to the events that should have a trampoline and do not. Reading them all takes a millisecond, so
# that is done only if one has been written to since they were last found intact.
hl_find_replaced() {
  hl_replaced=''
  if hl_is_untouched; then return; fi
  for hl_other in $hl_covered; do
    hl_is_trampoline "$hl_folder/$hl_other" || hl_replaced="$hl_replaced $hl_other"
  done
  [ -n "$hl_replaced" ] || [ -z "$hl_covered" ] || echo 2>/dev/null 1<>"$hl_slot/intact"
}

hl_warn_of_neighbours() {
  hl_find_replaced
  for hl_other in $hl_replaced; do
    if [ -e "$hl_folder/$hl_other" ]; then
      # pre-commit and prek move a trampoline there and go on calling it.
      hl_is_trampoline "$hl_folder/$hl_other.legacy" && continue
      hl_line='was replaced by another program'
    else
      case " $hl_wanted " in *" $hl_other "*) ;; *) [ -e "$hl_aside/$hl_other" ] || continue ;; esac
      hl_line='is gone'
    fi
    hl_say warning "the trampoline $hl_folder/$hl_other $hl_line, so the $hl_other hooks in Git config may not run" \
      "run \`hookline install$hl_flag\`, which keeps both"
  done
}

# Does an event need a trampoline that the last install did not give it?
hl_lacks_trampoline() {
  for hl_other in $hl_uncovered; do
    case " $hl_wanted " in *" $hl_other "*) return 0 ;; esac
    if [ -n "$hl_chains" ] && [ -x "$hl_chain/$hl_other" ]; then return 0; fi
  done
  return 1
}

# lefthook installs itself again from inside a hook. Set the newcomer aside, and go back.
hl_repair() {
  hl_find_node && "$hl_node" "$hl_entry" repair "$hl_home" "$0" "$hl_event" </dev/null >&2 && return
  hl_warn_of_neighbours
}

# A script that is set aside looks for its neighbours beside itself, also those that came after it.
hl_link_neighbours() {
  for hl_other in "$hl_folder"/* "$hl_folder"/.[!.]*; do
    hl_line=${hl_other##*/}
    case $hl_line in *.sample | *.hookline-*) continue ;; esac
    case " $hl_covered " in *" $hl_line "*) continue ;; esac
    if [ -e "$hl_other" ] && hl_is_absent "$hl_aside/$hl_line" && ! hl_is_trampoline "$hl_other"; then
      ln -s "../hooks/$hl_line" "$hl_aside/$hl_line" 2>/dev/null
    fi
  done
}

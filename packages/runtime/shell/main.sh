# The part that runs. It returns to the trampoline on success, so that lines added to that one run too.

if hl_event_in "$hl_covered $hl_uncovered"; then
  hl_event_in "$hl_stdout_events" || exec >&2
  hl_event_in "$hl_stdin_events $hl_protocol_events" || exec </dev/null
fi
if hl_parent_is_git; then hl_from_git=yes; fi
hl_provide_node

if hl_is_nested; then
  hl_run_nested "$@"
else
  hl_load_plan
  hl_plan_run "$@"
fi

if [ -z "$hl_ran" ]; then
  case $hl_event in
    push-to-checkout) hl_update_work_tree "$1" || exit ;;
    proc-receive) hl_say error 'receive.procReceiveRefs needs a proc-receive hook, and there is none' && exit 1 ;;
  esac
fi
[ -z "$hl_summary" ] || hl_print_summary
# A trampoline that was overwritten while it ran must not be read any further.
if [ "$hl_status" != 0 ] || [ -n "$hl_was_replaced" ]; then exit "$hl_status"; fi
[ -z "$hl_ran" ] || hl_is_trampoline "$0" || exit 0

# The line for each hook, in the words of the executor's summary.

# Sets hl_clock to hundredths of a second, or to nothing without /proc or if no summary can show the time.
hl_read_clock() {
  hl_clock=''
  [ -n "$hl_timed" ] && [ -r /proc/uptime ] || return 0
  read -r hl_clock </proc/uptime
  hl_clock=${hl_clock%% *}
  # The leading 1 keeps `08` from being read as octal.
  case $hl_clock in *[0-9].[0-9][0-9]) hl_clock=$((${hl_clock%.*} * 100 + 1${hl_clock#*.} - 100)) ;; *) hl_clock='' ;; esac
}

# Takes the state, its colour, the details, then for `hook.cjs resume` a status, count or reason, and the time.
hl_add_result() {
  local hl_label="$1"
  if hl_has_colour; then hl_label=$(printf '\033[%sm%s\033[0m' "$2" "$1"); fi
  case $1 in fixed) hl_label="$hl_label  " ;; skipped) ;; *) hl_label="$hl_label " ;; esac
  hl_summary="$hl_summary  $hl_label  $hl_shown${3:+ ($3)}$hl_nl"
  hl_results="$hl_results$1 $4 ${5:--} $hl_kind $hl_name$hl_nl"
}

hl_add_skip() {
  local hl_skip_text
  hl_explain_skip
  hl_add_result skipped 2 "$hl_skip_text" "$hl_reason"
}

# Takes the clock at the hook's start.
hl_add_exit() {
  local hl_elapsed='' hl_time='' hl_details
  hl_read_clock
  if [ -n "$1" ] && [ -n "$hl_clock" ]; then
    hl_elapsed=$((hl_clock - $1))
    hl_time=$(((hl_elapsed + 5) / 100)).$(((hl_elapsed + 5) / 10 % 10))s
  fi
  if [ "$hl_result" != 0 ]; then
    hl_details="exit $hl_result"
    [ "$hl_error" != ignore ] || hl_details="$hl_details, ignored"
    hl_add_result failed 31 "$hl_details${hl_time:+, $hl_time}" "$hl_result" "$hl_elapsed"
  elif [ "$hl_fixed" != 0 ]; then
    hl_details="$hl_fixed files" hl_has_fixed=yes
    [ "$hl_fixed" != 1 ] || hl_details='1 file'
    hl_add_result fixed 33 "$hl_details${hl_time:+, $hl_time}" "$hl_fixed" "$hl_elapsed"
  else
    hl_add_result passed 32 "$hl_time" 0 "$hl_elapsed"
  fi
}

# Takes a script's mode and path.
hl_add_skipped_script() {
  [ "$1" = off ] && [ -x "$2" ] && ! hl_is_trampoline "$2" || return 0
  hl_reason=$hl_off_reason
  hl_describe script '' "the $hl_event script" '' "$2"
  hl_add_skip
}

hl_print_summary() {
  local hl_verdict=passed
  [ "$hl_failures" = 0 ] || hl_hint="to skip it once: HOOKLINE_SKIP=$hl_failed git ..."
  [ "$hl_failures" -le 1 ] || hl_hint="to skip them once: HOOKLINE_SKIP=$hl_failed git ..."
  if [ "${HOOKLINE_VERBOSE-}" = 1 ] || [ "$hl_failures" != 0 ] || { [ -t 2 ] && [ -n "$hl_has_fixed" ]; }; then
    case $hl_nl$hl_results in *"$hl_nl"[fp]*) ;; *) hl_verdict='ran no hook' ;; esac
    [ "$hl_status" = 0 ] || hl_verdict=failed
    hl_add_skipped_script "$hl_aside_mode" "$hl_aside/$hl_event"
    [ -z "$hl_chains" ] || hl_add_skipped_script "$hl_chain_mode" "$hl_chain/$hl_event"
    printf 'hookline: %s %s\n%s' "$hl_event" "$hl_verdict" "$hl_summary" >&2
  fi
  [ -z "$hl_hint" ] || hl_event_in "$hl_receiving_events" || hl_say hint "$hl_hint"
}

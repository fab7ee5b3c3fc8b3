# What every other part uses.

hl_nl='
'
hl_status=0 hl_ran='' hl_stopped='' hl_buffered='' hl_summary=''

# Is the event in this list of words?
hl_among() {
  case " $1 " in *" $hl_event "*) return 0 ;; esac
  return 1
}

# level, message, and perhaps a hint
hl_format() {
  hl_on='' hl_advice='' hl_off=''
  if [ -t 2 ] && [ -z "${NO_COLOR-}" ] && [ "${TERM-}" != dumb ]; then
    hl_on='\033[31m' hl_advice='\033[33m' hl_off='\033[0m'
    [ "$1" != warning ] || hl_on=$hl_advice
  fi
  printf '%b%s:%b %s\n' "$hl_on" "$1" "$hl_off" "$2"
  [ -z "${3-}" ] || printf '%bhint:%b %s\n' "$hl_advice" "$hl_off" "$3"
}

hl_say() {
  hl_format "$@" >&2
}

hl_is_trampoline() {
  [ -f "$1" ] && { read -r hl_line && [ "$hl_line" = '#!/bin/sh' ] && read -r hl_line; } 2>/dev/null <"$1" &&
    [ "$hl_line" = '# hookline' ]
}

# Whoever pushes must not switch off the hooks of the side that receives. There Git sets GIT_DIR to `.`.
hl_may_skip() {
  [ "${GIT_DIR-}" != . ] && ! hl_among "$hl_receiving_events"
}

hl_skips_all() {
  case ${HOOKLINE-} in 0 | false) hl_may_skip ;; *) return 1 ;; esac
}

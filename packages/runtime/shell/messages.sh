# Our own lines on stderr.

hl_has_colour() {
  [ -t 2 ] && [ -z "${NO_COLOR-}" ] && [ "${TERM-}" != dumb ]
}

# Takes the level, the message, and optionally a hint.
hl_say() {
  local hl_colour='' hl_hint_colour='' hl_reset=''
  if hl_has_colour; then
    hl_colour='\033[31m' hl_hint_colour='\033[33m' hl_reset='\033[0m'
    case $1 in warning | hint) hl_colour=$hl_hint_colour ;; esac
  fi
  printf '%b%s:%b %s\n' "$hl_colour" "$1" "$hl_reset" "$2"
  [ -z "${3-}" ] || printf '%bhint:%b %s\n' "$hl_hint_colour" "$hl_reset" "$3"
} >&2

hl_die() {
  hl_say fatal "$@"
  exit 128
}

#!/bin/sh
# Stands in for the ps of the BSDs, with the real one and the real /proc, which run.sh has put aside.
real='@REAL@'
for argument; do
  shift
  case $argument in
    *=,*) echo "ps: all that follows '=' is one heading: $argument" >&2 && exit 1 ;;
    -e | -E) set -- "$@" e ;;
    *) set -- "$@" "$argument" ;;
  esac
done
# shellcheck disable=SC2016 # for the inner shell
PATH=/usr/bin:/bin exec unshare -m sh -c 'mount -n --rbind "$0/proc" /proc && exec "$0/ps" "$@"' "$real" "$@"

#!/bin/sh
# A linter: logs each file that it is given.
printf '%s\n' "$@" >>"$BENCH_LOG"

#!/bin/sh
# A formatter: logs each file, and writes "right" over the "wrong" that it starts with, which takes no further process.
printf '%s\n' "$@" >>"$BENCH_LOG"
for file; do
  printf right 1<>"$file"
done

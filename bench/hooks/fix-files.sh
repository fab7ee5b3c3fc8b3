#!/bin/sh
# A formatter: logs each file, and takes "wrong " off its lines. It starts no process, however many files there are.
printf '%s\n' "$@" >>"$BENCH_LOG"
for file; do
  text=
  while IFS= read -r line; do
    text="$text${line#wrong }
"
  done <"$file"
  printf %s "$text" >"$file"
done

#!/bin/sh
# Runs a real linter, after logging its name and each source file that it is given.
name=$1
shift
echo "$name" >>"$BENCH_LOG"
for word; do
  case $word in src/*) echo "$name $word" ;; esac
done >>"$BENCH_LOG"
exec node "node_modules/.bin/$name" "$@"

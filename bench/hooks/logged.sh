#!/bin/sh
# Stands in for a real linter of the same name: logs that name and each source file that it is given, and runs it.
name=${0##*/}
echo "$name" >>"$BENCH_LOG"
for word; do
  case $word in src/*) echo "$name $word" ;; esac
done >>"$BENCH_LOG"
exec node "node_modules/.linters/$name" "$@"

#!/bin/sh
# A trivial hook: logs its name.
echo "$1" >>"$BENCH_LOG"

#!/bin/sh
# A commit-msg hook: logs its name, and refuses the message "wip".
echo message >>"$BENCH_LOG"
read -r subject <"$1"
[ "$subject" != wip ] || { echo 'the message says nothing' >&2; exit 1; }

#!/bin/sh
# hookline
# Trampoline, format 1: runs the hooks in Git config, then the script in ../hooks.hookline. See `hookline status`.
hl_event=@EVENT@
case $0 in */*) hl_folder=${0%/*} ;; *) hl_folder=. ;; esac
hl_home=$hl_folder/@HOME@
[ -r "$hl_home/runtime.sh" ] || { printf '%s\n' "fatal: cannot read $hl_home/runtime.sh" "hint: run \`hookline install\`, or remove $0 and move any $hl_folder.hookline/$hl_event there" >&2; exit 128; }
. "$hl_home/runtime.sh" # Lines that are added below this one run last.

#!/bin/sh
# Runs a formatter and stages its fixes, for a manager that hides unstaged edits but does not stage.
"$@" || exit
# Formatters that overlap take turns at the index.
until mkdir "$TMPDIR/staging" 2>/dev/null; do sleep 0.005; done
git add -u
status=$?
rmdir "$TMPDIR/staging"
exit "$status"

#!/bin/sh
# A formatter that takes a second and no processor time.
sleep 1
exec fix-files "$@"

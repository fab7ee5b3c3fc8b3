#!/bin/sh
# Runs a command as near to macOS as Linux gets: no /proc, bash as sh, the one true awk, and a ps with the BSDs' rules.
# The mounts are private to that command. It takes root, and is skipped with a notice where that is missing.
# usage: scripts/like-macos/run.sh <command> [<argument>...]     HOOKLINE_TEST_SH names another bash
set -eu

if [ "${1-}" != --inside ]; then
  if ! command -v original-awk >/dev/null || ! unshare -m mount -t tmpfs none /proc 2>/dev/null; then
    echo 'notice: skipping the run that is like macOS: it needs original-awk and the right to run "unshare -m"' >&2
    exit 0
  fi
  scratch=$(mktemp -d)
  trap 'rmdir "$scratch"' EXIT
  unshare -m sh "$0" --inside "$scratch" "$@"
  exit
fi
scratch=$2
shift 2
node=$(node -p process.execPath)

cover() { mount --bind "$1" "$(readlink -f "$2")"; }

mount -t tmpfs -o mode=755 none "$scratch"
mkdir "$scratch/proc"
cp "$(command -v ps)" "$scratch/ps"
sed "s|@REAL@|$scratch|" "$(dirname "$0")/ps.sh" >"$scratch/bsd-ps"
chmod 755 "$scratch/bsd-ps"
cover "$scratch/bsd-ps" "$(command -v ps)"
cover "$(command -v original-awk)" "$(command -v awk)"
cover "${HOOKLINE_TEST_SH:-$(command -v bash)}" /bin/sh

mount --rbind /proc "$scratch/proc"
mount -t tmpfs -o mode=755 none /proc
# Node finds its own binary through the first, and /dev/stdin and /dev/fd, which macOS has, lead through the second.
mkdir /proc/self
ln -s "$node" /proc/self/exe
ln -s "$scratch/proc/self/fd" /proc/self/fd
exec "$@"

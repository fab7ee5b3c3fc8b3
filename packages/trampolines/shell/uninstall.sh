#!/bin/sh
# shellcheck disable=SC2154 # the install puts hl_node, hl_entry and hl_mode below this line
# Does what `hookline uninstall` does, also when hookline is gone.

hl_home=$(CDPATH='' cd -P -- "$(dirname -- "$0")" && pwd) || exit 128
[ -x "$hl_node" ] || hl_node=node
if command -v "$hl_node" >/dev/null && [ -f "$hl_home/$hl_entry" ]; then
  "$hl_node" "$hl_home/$hl_entry" uninstall "$hl_home"
  case $? in 0) exit 0 ;; 128) exit 128 ;; esac
fi

# Node is gone too. Unlike hookline, `git config` may leave a blank line behind.
set -e
hl_folder=$hl_home/hooks

unset_key() {
  git config "$@" || [ $? = 5 ]
}

case $hl_mode in
  in-place) hl_folder=${hl_home%/*}/hooks ;;
  global)
    unset_key --global --unset-all core.hooksPath 'hookline/hooks$'
    rm -f "$hl_home/global.gitconfig"
    ;;
  redirected)
    unset_key --file "${hl_home%/*}/config" --unset-all includeIf.gitdir:/.path '^hookline/config$'
    rm -f "$hl_home/config" "$hl_home/config-here" "$hl_home/config-moved"
    ;;
esac
hl_aside=$hl_folder.hookline

for hl_file in "$hl_aside"/* "$hl_aside"/.[!.]*; do
  if [ -L "$hl_file" ] && [ "$(readlink "$hl_file")" = "../hooks/${hl_file##*/}" ]; then rm "$hl_file"; fi
done

for hl_file in "$hl_folder"/*; do
  if [ -L "$hl_file" ] || [ ! -f "$hl_file" ] || [ "$(sed -n '2{p;q;}' "$hl_file")" != '# hookline' ]; then continue; fi
  hl_added=$(sed '1,/^\. .*runtime\.sh"/d' "$hl_file")
  if [ -n "$hl_added" ]; then
    printf '%s\n' "$hl_added" >>"$hl_file.hookline-old"
    printf 'warning: the lines added to %s no longer run; they are in %s\n' "$hl_file" "$hl_file.hookline-old" >&2
  fi
  # pre-commit calls a trampoline under the name <event>.legacy.
  hl_script=$hl_aside/$(sed -n 's/^hl_event=//p' "$hl_file")
  if [ -f "$hl_script" ] || [ -L "$hl_script" ]; then mv -f "$hl_script" "$hl_file"; else rm -f "$hl_file"; fi
done

for hl_file in "$hl_aside"/* "$hl_aside"/.[!.]*; do
  hl_place=$hl_folder/${hl_file##*/}
  if [ -e "$hl_file" ] && [ ! -e "$hl_place" ] && [ ! -L "$hl_place" ]; then mv "$hl_file" "$hl_place"; fi
done
[ ! -d "$hl_aside" ] || rmdir "$hl_aside" 2>/dev/null || printf 'warning: some of your files are still in %s\n' "$hl_aside" >&2

rm -rf "$hl_home/entry" "$hl_home/plans" "$hl_home/runtime.sh" "$hl_home/install.ini" "$hl_home/uninstall.sh"
rmdir "$hl_home/hooks" "$hl_home" 2>/dev/null || :
printf 'Removed the trampolines from %s\n' "$hl_folder"

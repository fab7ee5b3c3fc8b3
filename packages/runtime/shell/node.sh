# Calls to the hook-time entry, and what happens when Node or the install's copy of the entry is gone.

# The files of a copy may be hard links, which a `chown -R` of another repository gives to another user.
hl_entry_is_usable() {
  local hl_file
  [ -f "$hl_entry" ] || return
  [ -O "${hl_entry%/*}/../package.json" ] || return 0
  for hl_file in "${hl_entry%/*}"/*; do [ -O "$hl_file" ] || return; done
}

# Sets hl_node and hl_entry from the recorded paths, or else from PATH.
hl_find_node() {
  [ -x "$hl_node" ] || hl_node=$hl_node_alias
  [ -x "$hl_node" ] || hl_node=$(command -v node) || { hl_lost=Node && return 1; }
  ! hl_entry_is_usable || return 0
  for hl_entry in hookline-install hookline; do
    hl_entry=$(PATH=${hl_node%/*}:$PATH "$hl_entry" --hook-entry 2>/dev/null </dev/null) && [ -f "$hl_entry" ] && return 0
  done
  hl_lost=hookline hl_entry=''
  return 1
}

# With nothing lost, hookline has said itself what is wrong.
hl_give_up() {
  local hl_script
  [ -n "$hl_lost" ] || exit 128
  hl_script=$(CDPATH='' cd -P "$hl_home" && pwd)/uninstall.sh
  case $hl_script in *[!A-Za-z0-9/._-]*) hl_script=\'$(printf %s "$hl_script" | sed "s/'/'\\\\''/g")\' ;; esac
  hl_say fatal "cannot run the $hl_event hooks: $hl_lost is not where \`hookline install\` found it, and not on PATH" \
    "run \`$hl_start_command install$hl_flag\` again; to do without hookline, run: sh $hl_script"
  exit 128
}

# A desktop client starts Git with a PATH that lacks Node, which many a hook needs.
hl_provide_node() {
  local hl_program
  ! hl_find_program node || return 0
  for hl_program in "$hl_node" "$hl_node_alias"; do
    if [ -x "${hl_program%/*}/node" ]; then export PATH="${PATH:+$PATH:}${hl_program%/*}" && return; fi
  done
}

# Hands the event to the executor, and does not return.
hl_execute() {
  local hl_git_age
  hl_find_node || hl_give_up
  hl_git_age=old
  if hl_git_ran_its_own; then hl_git_age=new; fi
  exec "$hl_node" "$hl_entry" "$hl_verb" "$hl_home" "$0" "$hl_event" "$hl_git_age" "$@"
}

# Prints the team file of this folder, from the index if a sparse checkout leaves it out.
hl_team_config() {
  if [ -e .hookline.gitconfig ]; then
    git config --file .hookline.gitconfig --list
  elif ! hl_sparse_team_file_is "$(git rev-parse --git-dir)" . ''; then
    git -c core.fsmonitor= config --blob :.hookline.gitconfig --list
  fi
}

# For a subshell. Prints all config that could give this repository a hook, and fails if some cannot be read.
hl_all_hook_config() {
  local hl_superproject
  printf '%s\n' "$hl_config"
  unset GIT_CONFIG
  hl_team_config || return
  unset GIT_DIR GIT_WORK_TREE GIT_INDEX_FILE
  # Git reads the index of the repository above, which must not get to start its file-system monitor.
  while hl_superproject=$(git -c core.fsmonitor= rev-parse --show-superproject-working-tree) && [ -n "$hl_superproject" ] &&
    ! [ "$hl_superproject" -ef . ] && cd "$hl_superproject"; do
    [ "$(git config --type=bool hook.inherit)" = true ] || continue
    git config --get-regexp "$hl_keys" && hl_team_config || return
  done
}

# In every form, a hook has its event as a value of `event` or as a part of a key. Sets the caller's hl_has_policy if a
# key has a say over the scripts.
hl_may_have_hook() {
  local hl_text
  hl_text=$(hl_all_hook_config 2>/dev/null) || return 0
  case $hl_text in *hook.runhookdir* | *hook.disableall* | *hook.localhooks*) hl_has_policy=yes ;; esac
  case $hl_text$hl_nl in *.event[\ =]"$hl_event$hl_nl"* | *."$hl_event"[.\ =]*) ;; *) return 1 ;; esac
}

# With no Node there is no plan, but an event without a hook needs none: its scripts run as they always did.
hl_plan_without_node() {
  local hl_common_dir hl_hooks_path hl_has_policy=''
  hl_skips_all || ! hl_may_have_hook || hl_give_up
  [ -n "$hl_config" ] || hl_give_up
  # `git init` fires reference-transaction before Git would call the folder a repository.
  hl_common_dir=$(git rev-parse --git-common-dir 2>/dev/null) || hl_common_dir=${GIT_DIR:-.git}
  hl_aside_mode=run hl_chain_mode=off hl_lfs='' hl_notice='' hl_wanted='' hl_chain=$hl_common_dir/hooks
  case $hl_config in *"	filter.lfs."*) hl_lfs=$hl_common_dir/lfs/objects ;; esac
  if [ -n "$hl_chains" ]; then
    hl_chain_mode=run
    hl_hooks_path=$(git config --type=path --get-all core.hooksPath | sed '/hookline\/hooks$/d' | sed -n '$p')
    hl_chain=${hl_hooks_path:-$hl_chain}
  fi
  if [ -n "$hl_has_policy" ]; then
    [ ! -x "$hl_aside/$hl_event" ] && { [ -z "$hl_chains" ] || [ ! -x "$hl_chain/$hl_event" ]; } || hl_give_up
  fi
  # shellcheck disable=SC2317 # it stands for the function of a plan
  hl_plan_run() { hl_run_scripts_alone "$@"; }
}

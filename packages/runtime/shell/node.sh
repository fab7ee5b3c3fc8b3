# Calls to the hook-time entry, and what happens when Node or the install's copy of the entry is gone.

# The entry is code, so we must own it. Its files may be hard links, whose owner a `chown -R` elsewhere changes.
hl_entry_is_usable() {
  local hl_file
  [ -f "$hl_entry" ] || return
  [ -O "${hl_entry%/*}/../package.json" ] || return 0
  for hl_file in "${hl_entry%/*}"/*; do [ -O "$hl_file" ] || return; done
}

# Sets hl_node and hl_entry from the recorded paths, or else from PATH.
hl_find_node() {
  [ -x "$hl_node" ] || hl_node=$hl_node_alias
  [ -x "$hl_node" ] || hl_node=$(command -v node) || { hl_missing=Node && return 1; }
  ! hl_entry_is_usable || return 0
  for hl_entry in hookline-install hookline; do
    hl_entry=$(PATH=${hl_node%/*}:$PATH "$hl_entry" --hook-entry 2>/dev/null </dev/null) && [ -f "$hl_entry" ] && return 0
  done
  hl_missing=hookline hl_entry=''
  return 1
}

# If hl_missing is empty, the entry has already printed the error.
hl_abort() {
  local hl_script
  [ -n "$hl_missing" ] || exit 128
  hl_script=$(CDPATH='' cd -P "$hl_home" && pwd)/uninstall.sh
  case $hl_script in *[!A-Za-z0-9/._-]*) hl_script=\'$(printf %s "$hl_script" | sed "s/'/'\\\\''/g")\' ;; esac
  hl_die "cannot run the $hl_event hooks: $hl_missing is not where \`hookline install\` found it, and not on PATH" \
    "run \`$hl_start_command install$hl_flag\` again; to do without hookline, run: sh $hl_script"
}

# A desktop client starts Git with a PATH that lacks Node, which many hooks need.
hl_provide_node() {
  local hl_program
  ! hl_find_program node || return 0
  for hl_program in "$hl_node" "$hl_node_alias"; do
    if [ -x "${hl_program%/*}/node" ]; then export PATH="${PATH:+$PATH:}${hl_program%/*}" && return; fi
  done
}

# Hands the event to the executor, and does not return.
hl_execute() {
  local hl_git_kind
  hl_find_node || hl_abort
  hl_git_kind=old
  if hl_git_ran_hooks; then hl_git_kind=new; fi
  exec "$hl_node" "$hl_entry" "$hl_verb" "$hl_home" "$0" "$hl_event" "$hl_git_kind" "$@"
}

# Prints the team file of this folder, from the index if a sparse checkout leaves it out.
hl_team_config() {
  if [ -e .hookline.gitconfig ]; then
    git config --file .hookline.gitconfig --list
  elif ! hl_sparse_team_file_is "$(git rev-parse --git-dir)" . ''; then
    git -c core.fsmonitor= config --blob :.hookline.gitconfig --list
  fi
}

# Git cannot read `all` as a boolean, and prints nothing for it.
hl_sets_inherit() {
  [ "$(git config --type=bool --default=false hook.inherit)" != false ]
}

# For a subshell. Prints all config that could give this repository a hook, and fails if some cannot be read.
hl_all_hook_config() {
  local hl_superproject hl_file hl_inherits=''
  printf '%s\n' "$hl_config"
  unset GIT_CONFIG
  hl_team_config || return
  for hl_file in "${XDG_STATE_HOME:-${HOME-}/.local/state}"/hookline/sets/*/hookset.gitconfig; do
    [ ! -e "$hl_file" ] || git config --file "$hl_file" --list || return
  done
  ! hl_sets_inherit || hl_inherits=yes
  unset GIT_DIR GIT_WORK_TREE GIT_INDEX_FILE
  # Git reads the superproject's index, and must not run the fsmonitor command in that repository's config.
  while hl_superproject=$(git -c core.fsmonitor= rev-parse --show-superproject-working-tree) && [ -n "$hl_superproject" ] &&
    ! [ "$hl_superproject" -ef . ] && cd "$hl_superproject"; do
    [ -n "$hl_inherits" ] || hl_sets_inherit || continue
    # Git exits with 1 if no key matches.
    { git config --get-regexp "$hl_keys" || [ $? = 1 ]; } && hl_team_config || return
  done
}

# Every config form names the event as a value of `event` or as a part of a key. Sets the caller's hl_has_policy if a
# key restricts the scripts.
hl_may_have_hook() {
  local hl_text
  hl_text=$(hl_all_hook_config 2>/dev/null) || return 0
  case $hl_text in *hook.runhookdir* | *hook.disableall* | *hook.localhooks*) hl_has_policy=yes ;; esac
  case $hl_text$hl_nl in *.event[\ =]"$hl_event$hl_nl"* | *."$hl_event"[.\ =]*) ;; *) return 1 ;; esac
}

# With no Node there is no plan, but an event without a hook needs none: its scripts run as they always did.
hl_plan_without_node() {
  local hl_common_dir hl_hooks_path hl_has_policy=''
  hl_skips_all || ! hl_may_have_hook || hl_abort
  [ -n "$hl_config" ] || hl_abort
  # `git init` fires reference-transaction before `rev-parse` recognises the repository.
  hl_common_dir=$(git rev-parse --git-common-dir 2>/dev/null) || hl_common_dir=${GIT_DIR:-.git}
  hl_aside_mode=run hl_chain_mode=off hl_lfs='' hl_notice='' hl_wanted='' hl_chain=$hl_common_dir/hooks
  case $hl_config in *"	filter.lfs."*) hl_lfs=$hl_common_dir/lfs/objects ;; esac
  if [ -n "$hl_chains" ]; then
    hl_chain_mode=run
    hl_hooks_path=$(git config --type=path --get-all core.hooksPath | sed '/hookline\/hooks$/d' | sed -n '$p')
    hl_chain=${hl_hooks_path:-$hl_chain}
  fi
  if [ -n "$hl_has_policy" ]; then
    [ ! -x "$hl_aside/$hl_event" ] && { [ -z "$hl_chains" ] || [ ! -x "$hl_chain/$hl_event" ]; } || hl_abort
  fi
  # shellcheck disable=SC2317 # it stands for the function of a plan
  hl_plan_run() { hl_run_scripts_alone "$@"; }
}

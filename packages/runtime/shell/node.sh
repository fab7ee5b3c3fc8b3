# Calls to the hook-time entry, and what happens when Node or hookline is gone.

# Sets hl_node and hl_entry from the recorded paths, or else from PATH.
hl_find_node() {
  [ -x "$hl_node" ] || hl_node=$hl_node_alias
  [ -x "$hl_node" ] || hl_node=$(command -v node) || { hl_lost=Node && return 1; }
  [ ! -f "$hl_entry" ] || return 0
  for hl_entry in hookline-install hookline; do
    hl_entry=$(PATH=${hl_node%/*}:$PATH && "$hl_entry" --hook-entry 2>/dev/null </dev/null) && [ -f "$hl_entry" ] && return 0
  done
  hl_lost=hookline hl_entry=''
  return 1
}

# With nothing lost, hookline has said itself what is wrong.
hl_give_up() {
  [ -n "$hl_lost" ] || exit 128
  hl_say fatal "cannot run the $hl_event hooks: $hl_lost is not where \`hookline install\` found it, and not on PATH" \
    "run \`hookline install$hl_flag\` again; to do without these hooks, remove $0"
  exit 128
}

# Hands the event to the executor, and does not return.
hl_execute() {
  local hl_git_age
  hl_find_node || hl_give_up
  hl_git_age=old
  if hl_git_ran_its_own; then hl_git_age=new; fi
  exec "$hl_node" "$hl_entry" "$hl_verb" "$hl_home" "$0" "$hl_event" "$hl_git_age" "$@"
}

hl_has_hook_config() {
  local hl_superproject
  [ ! -e .hookline.gitconfig ] || return 0
  hl_sparse_team_file_is "$(git rev-parse --git-dir 2>/dev/null)" . '' || return 0
  case $hl_nl$hl_config in *"$hl_nl"*"	hook."* | *"$hl_nl"*"	hookcmd."*) return 0 ;; esac
  (
    unset GIT_DIR GIT_WORK_TREE GIT_INDEX_FILE GIT_CONFIG
    # Git reads the index of the repository above, which must not get to start its file-system monitor.
    while hl_superproject=$(git -c core.fsmonitor= rev-parse --show-superproject-working-tree) && [ -n "$hl_superproject" ] &&
      ! [ "$hl_superproject" -ef . ] && cd "$hl_superproject"; do
      [ "$(git config --type=bool hook.inherit)" != true ] || exit 0
    done
    exit 1
  ) 2>/dev/null
}

# With no Node there is no plan, but where nothing is configured none is needed: the scripts run as they always did.
hl_plan_without_node() {
  local hl_common_dir hl_hooks_path
  hl_skips_all || ! hl_has_hook_config || hl_give_up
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
  # shellcheck disable=SC2317 # it stands for the function of a plan
  hl_plan_run() { hl_run_scripts_alone "$@"; }
}

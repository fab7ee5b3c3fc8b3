# Checks the plan, and has a new one compiled if anything that it was made from has changed.

# The last entry is our own, so that a line break at the end of a value is not lost.
hl_read_config() {
  hl_config=$(unset GIT_CONFIG && LC_ALL=C exec git -c hookline.end config --show-scope --get-regexp "$hl_keys" 2>/dev/null)
}

# The checks that a plan makes.
hl_git_dir_is() {
  if [ -n "${GIT_DIR-}" ]; then [ "$GIT_DIR" -ef "$1" ]; else [ .git -ef "$1" ] || [ -f .git ] || [ . -ef "$1" ]; fi
}

hl_is_absent() {
  [ ! -e "$1" ] && [ ! -L "$1" ]
}

# The ids under each of Git's two hash functions, then the files.
hl_files_are() {
  local hl_sha1="$1" hl_sha256="$2" hl_file hl_ids
  shift 2
  for hl_file; do [ -f "$hl_file" ] || return; done
  hl_ids=$(exec git hash-object --no-filters -- "$@" 2>/dev/null)
  [ "$hl_ids" = "$hl_sha1" ] || [ "$hl_ids" = "$hl_sha256" ]
}

# Takes the Git directory, the work tree, and the line of the index for a team file that a sparse checkout leaves out,
# or nothing for no such file. `ls-files` would expand a sparse index, so `rev-parse` is asked first.
hl_sparse_team_file_is() {
  local hl_listing=''
  [ ! -e "$1/info/sparse-checkout" ] || hl_listing=$(
    exec 2>/dev/null
    unset GIT_INDEX_FILE
    export GIT_DIR="$1" GIT_WORK_TREE=.
    git -C "$2" -c core.fsmonitor= rev-parse -q --verify :.hookline.gitconfig >/dev/null &&
      git -C "$2" -c core.fsmonitor= ls-files -t --stage -- .hookline.gitconfig
  )
  case $hl_listing in S*) [ "$hl_listing" = "$3" ] ;; *) [ -z "$3" ] ;; esac
}

hl_inherited_is() {
  [ "$(unset GIT_CONFIG && exec git --git-dir="$1" config --local --includes --show-scope --get-regexp "$hl_keys" 2>&1)" = "$2" ]
}

# Has the package changed since the plan was made? Only the entry decides whether to take it. pnpm and Bun give a file
# the time at which it reached their store, so the second line, which names the build, is compared too.
hl_is_outdated() {
  local hl_line='' hl_program="$hl_source/hook.cjs"
  [ -n "$hl_source" ] && [ -x "$hl_node" ] || return
  if [ -f "$hl_program" ]; then
    { read -r hl_line && IFS='' read -r hl_line; } 2>/dev/null <"$hl_program"
  else
    case $hl_source in /*) hl_find_program hookline ;; esac
  fi
  [ "$hl_line" != "$hl_source_build" ] || [ "$hl_program" -nt "$hl_slot/plan.sh" ]
}

hl_compile() {
  local hl_answer
  if hl_find_node; then
    # The plan comes back as text, since its folder may be read-only. A wrapper of Node, or a module in NODE_OPTIONS,
    # may print too, and that is no code.
    hl_answer=$("$hl_node" "$hl_entry" plan "$hl_home" "$0" "$hl_event" "$hl_runtime" </dev/null)
    case $?:$hl_answer in
      0:*'#<plan>'*'#</plan>'*)
        hl_answer=${hl_answer#*'#<plan>'}
        eval "${hl_answer%'#</plan>'*}"
        return
        ;;
      128:*) hl_lost='' ;;
      *) hl_lost='a working Node' ;;
    esac
  fi
  [ "$1" = sync ] || hl_plan_without_node
}

# The events that the plan has work for, and those with a script to chain to. It is written in place: some file
# systems flush a file that is truncated first.
hl_note_check() {
  local hl_script
  [ -d "$hl_lfs" ] && hl_busy="$hl_busy $hl_lfs_events"
  for hl_script in ${hl_chains:+"$hl_chain"/*}; do
    case ${hl_script##*/} in *[!a-z0-9-]*) ;; *) hl_busy="$hl_busy ${hl_script##*/}" ;; esac
  done
  echo "$PPID $hl_plan $hl_busy" 2>/dev/null 1<>"$hl_slot/checked"
}

hl_read_plan() {
  # The id of a plan is on its last line, which a damaged one never reaches.
  hl_plan='' hl_source_build=''
  if [ -O "$hl_slot/plan.sh" ]; then command . "$hl_slot/plan.sh" 2>/dev/null; fi
  return 0
}

hl_plan_is_current() {
  [ -n "$hl_plan" ] && ! hl_is_outdated && hl_plan_holds
}

# bash keeps the spelling that was typed, such as ~/projects for ~/Projects on macOS. Moves on to the system's, if that differs.
hl_respell() {
  local hl_path
  [ -n "${BASH_VERSION-}" ] && hl_path=$(exec env pwd -P 2>/dev/null) && [ "$hl_path" != "$hl_here" ] && [ "$hl_path" -ef . ] || return
  hl_here=$hl_path hl_slot=$hl_plans$hl_path/@
}

hl_load_plan() {
  hl_read_plan
  if [ -n "$hl_plan" ] && [ "$hl_checked" = "$hl_plan" ]; then return; fi
  hl_read_config
  if ! hl_plan_is_current && ! { hl_respell && hl_read_plan && hl_plan_is_current; }; then
    hl_plan=''
    hl_compile anew
  elif hl_lacks_trampoline; then
    hl_compile sync
  fi
  hl_warn_of_neighbours
  [ -z "$hl_from_git" ] || [ -z "$hl_plan" ] || hl_note_check
}

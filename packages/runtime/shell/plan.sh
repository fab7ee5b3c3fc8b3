# Checks the plan, and has a new one compiled if anything that it was made from has changed.

# hookline.end comes last, so that `$(...)` cannot strip a line break from the end of a value.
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

# Takes the expected SHA-1 ids, the expected SHA-256 ids, then the files.
hl_files_are() {
  local hl_sha1="$1" hl_sha256="$2" hl_file hl_ids
  shift 2
  for hl_file; do [ -f "$hl_file" ] || return; done
  hl_ids=$(exec git hash-object --no-filters -- "$@" 2>/dev/null)
  [ "$hl_ids" = "$hl_sha1" ] || [ "$hl_ids" = "$hl_sha256" ]
}

# Takes the Git directory, the work tree, and the team file's expected `ls-files` line: empty unless a sparse checkout
# leaves the file out. `ls-files` would expand a sparse index, so `rev-parse` is asked first.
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

# Takes a number and a folder of a set. Does it have that many entries, and no link?
hl_folder_has() {
  local hl_left="$1" hl_path
  for hl_path in "$2" "$2"/* "$2"/.[!.]* "$2"/..?*; do
    [ ! -L "$hl_path" ] || return
    [ ! -e "$hl_path" ] || hl_left=$((hl_left - 1))
  done
  [ "$hl_left" = -1 ]
}

# Takes the Git directory, the work tree, the folder of a set that a sparse checkout leaves out, and its expected `ls-files` lines.
hl_sparse_set_is() {
  [ "$(unset GIT_INDEX_FILE && GIT_DIR=$1 GIT_WORK_TREE=. exec git -C "$2" -c core.fsmonitor= ls-files -t --stage -- "$3" 2>/dev/null)" = "$4" ]
}

hl_inherited_is() {
  [ "$(unset GIT_CONFIG && exec git --git-dir="$1" config --local --includes --show-scope --get-regexp "$hl_keys" 2>&1)" = "$2" ]
}

# Has the hookline package changed since the plan was compiled? Under pnpm and Bun a new file may have an old mtime, so
# the second line of hook.cjs, which names the build, is compared too.
hl_is_outdated() {
  local hl_line='' hl_program="$hl_source/hook.cjs"
  [ -n "$hl_source" ] && [ -x "$hl_node" ] || return
  if [ -f "$hl_program" ]; then
    { read -r hl_line && IFS='' read -r hl_line; } 2>/dev/null <"$hl_program"
  else
    case $hl_source in /*) hl_find_program hookline ;; esac
  fi
  [ "$hl_line" != "$hl_source_build" ] || [ "$hl_program" -nt "$hl_plan_dir/plan.sh" ]
}

hl_compile() {
  local hl_answer
  if hl_find_node; then
    # The plan comes back as text, since its folder may be read-only. A wrapper of Node, or a module in NODE_OPTIONS,
    # may print too, so only the text between the markers is evaluated.
    hl_answer=$("$hl_node" "$hl_entry" plan "$hl_home" "$0" "$hl_event" "$hl_runtime" </dev/null)
    case $?:$hl_answer in
      0:*'#<plan>'*'#</plan>'*)
        hl_answer=${hl_answer#*'#<plan>'}
        eval "${hl_answer%'#</plan>'*}"
        return
        ;;
      128:*) hl_missing='' ;;
      *) hl_missing='a working Node' ;;
    esac
  fi
  [ "$1" = sync ] || hl_plan_without_node
}

# Writes `checked` for early-exit.sh, adding the events that have a script to chain to. The file is not truncated, since
# some file systems would then flush it.
hl_write_checked() {
  local hl_script
  [ -d "$hl_lfs" ] && hl_busy="$hl_busy $hl_lfs_events"
  for hl_script in ${hl_chains:+"$hl_chain"/*}; do
    case ${hl_script##*/} in *[!a-z0-9-]*) ;; *) hl_busy="$hl_busy ${hl_script##*/}" ;; esac
  done
  echo "$PPID $hl_runtime$hl_plan $hl_busy" 2>/dev/null 1<>"$hl_plan_dir/checked"
}

hl_read_plan() {
  # The id of a plan is on its last line, so a damaged plan has no id.
  hl_plan='' hl_source_build=''
  if [ -O "$hl_plan_dir/plan.sh" ]; then command . "$hl_plan_dir/plan.sh" 2>/dev/null; fi
  return 0
}

hl_plan_is_current() {
  [ -n "$hl_plan" ] && ! hl_is_outdated && hl_plan_holds
}

# bash keeps the spelling that was typed, such as ~/projects for ~/Projects on macOS. Switches to the real spelling, or fails if it is the same.
hl_fix_path_case() {
  local hl_path
  [ -n "${BASH_VERSION-}" ] && hl_path=$(exec env pwd -P 2>/dev/null) && [ "$hl_path" != "$hl_cwd" ] && [ "$hl_path" -ef . ] || return
  hl_cwd=$hl_path hl_plan_dir=$hl_plans$hl_path/@
}

hl_load_plan() {
  hl_read_plan
  if [ -n "$hl_plan" ] && [ "$hl_checked" = "$hl_runtime$hl_plan" ]; then return; fi
  hl_read_config
  if ! hl_plan_is_current && ! { hl_fix_path_case && hl_read_plan && hl_plan_is_current; }; then
    hl_plan=''
    hl_compile anew
  elif hl_lacks_trampoline; then
    hl_compile sync
  fi
  hl_warn_if_replaced
  [ -z "$hl_from_git" ] || [ -z "$hl_plan" ] || hl_write_checked
}

# The files of a hook, by the rules of @hookline/staged. Git quotes an odd name, so a list has one name a line.

# For a subshell, which Git replaces.
hl_exec_git() {
  unset GIT_LITERAL_PATHSPECS GIT_GLOB_PATHSPECS GIT_NOGLOB_PATHSPECS GIT_ICASE_PATHSPECS
  exec git -c core.quotePath=false -c index.sparse=false -c advice.sparseIndexExpanded=false "$@"
}

hl_list() {
  local hl_subcommand="$1"
  shift
  hl_exec_git "$hl_subcommand" --name-only --no-renames --ignore-submodules=all -O/dev/null "$hl_relative" "$hl_filter" "$@"
}

hl_is_commit() {
  git cat-file -e "$1^{commit}" 2>/dev/null
}

# Takes two commits, then the pathspecs.
hl_list_changed() {
  local hl_from="$1" hl_to="$2"
  shift 2
  case $hl_from in *[!0]*) hl_is_commit "$hl_from" || return 0 ;; *) hl_from=$(git hash-object -t tree /dev/null) ;; esac
  hl_list diff-tree -r "$hl_from" "$hl_to" -- "$@"
}

# For a subshell. Lists the files that the new commits of one pushed ref touch, ignoring `git replace`.
hl_list_pushed() {
  local hl_update="${hl_input%"$hl_nl"}" hl_from hl_tip hl_touched
  export GIT_NO_REPLACE_OBJECTS=1
  hl_from=${hl_update##* } hl_update=${hl_update% * *}
  hl_tip=${hl_update##* }
  hl_touched=$(
    git rev-list --ignore-missing "$hl_tip" --not "$hl_from" "--remotes=$hl_arg1" -- |
      hl_list diff-tree --stdin -r -c --root --no-commit-id --diff-filter=ACDMRT -- "$@"
  ) || return
  [ -n "$hl_touched" ] || return 0
  [ "$hl_filter" = --diff-filter=d ] || { printf '%s\n' "$hl_touched" && return; }
  { printf '%s\n\n' "$hl_touched" && hl_list_changed 0 "$hl_tip" "$@"; } |
    LC_ALL=C awk '$0 == "" { in_tip = 1; next } !in_tip { touched[$0]; next } $0 in touched'
}

hl_pushes_one_ref() {
  case $hl_input in *"$hl_nl"?*) return 1 ;; esac
}

hl_pushes_no_tag() {
  case $hl_input in *' refs/tags/'*) return 1 ;; esac
}

hl_list_rewritten() {
  local hl_pairs="${hl_input%"$hl_nl"}" hl_from hl_to hl_record
  if [ "$hl_arg1" != rebase ]; then
    hl_to=${hl_pairs#* }
    hl_list_changed "${hl_pairs%% *}" "${hl_to%%[ "$hl_nl"]*}" "$@"
    return
  fi
  hl_from=${hl_pairs##*"$hl_nl"}
  for hl_record in "$hl_git_dir/rebase-apply/orig-head" "$hl_git_dir/rebase-merge/orig-head"; do
    [ ! -f "$hl_record" ] || read -r hl_from <"$hl_record"
  done
  hl_list_changed "${hl_from%% *}" HEAD "$@"
}

hl_list_files() {
  case $hl_list_kind:$hl_arg1 in
    staged:* | merged:1) hl_list diff --cached --no-color --no-ext-diff -- "$@" ;;
    merged:*) hl_list_changed ORIG_HEAD HEAD "$@" ;;
    checked-out:*) [ "$hl_arg1" = "$hl_arg2" ] || hl_list_changed "$hl_arg1" "$hl_arg2" "$@" ;;
    pushed:*) hl_list_pushed "$@" ;;
    rewritten:*) hl_list_rewritten "$@" ;;
  esac
}

# Takes the source of the files, a --relative and a --diff-filter option, then pathspecs. Sets hl_files, and fails if it is empty.
hl_has_files() {
  local hl_list_kind="$1" hl_relative="$2" hl_filter="$3"
  shift 3
  hl_reason=no-files
  hl_files=$(hl_list_files "$@") ||
    hl_die "cannot list the files of $hl_title" "correct the hook's \`files\`; \`git help glossary\` describes a pathspec"
  [ -n "$hl_files" ]
}

# Turns the list into calls of hl_launch that each fit a command line.
hl_batches() {
  printf '%s\n' "$hl_files" | LC_ALL=C awk -v q="'" '
    function unquote(text,   name, at, letter) {
      for (text = substr(text, 2, length(text) - 2); at = index(text, "\\"); text = substr(text, at + 2)) {
        name = name substr(text, 1, at - 1)
        letter = substr(text, at + 1, 1)
        if (letter ~ /[0-3]/) {
          letter = sprintf("%c", letter * 64 + substr(text, at + 2, 1) * 8 + substr(text, at + 3, 1))
          at += 2
        } else if (index("abtnvfr", letter)) letter = sprintf("%c", 6 + index("abtnvfr", letter))
        name = name letter
      }
      return name text
    }
    {
      name = /^"/ ? unquote($0) : $0
      if (name ~ /^-/) name = "./" name
      size = length(name) + 9
      if (size > room) { printf "\nhl_launch"; room = 96000 }
      room -= size
      gsub(q, q "\"" q "\"" q, name)
      printf " %s%s%s", q, name, q
    }'
}

# A short list without quoted names or leading dashes needs no awk.
hl_is_short_list() {
  case $hl_nl$hl_files in *"$hl_nl"[\"-]*) return 1 ;; esac
  [ ${#hl_files} -lt 12000 ]
}

# Takes a list and a command, and runs the command with each line of the list as a further argument.
hl_with_lines() {
  local hl_lines="$1"
  shift
  set -f
  IFS=$hl_nl
  # shellcheck disable=SC2086 # split at the line breaks
  set -- "$@" $hl_lines
  unset IFS
  set +f
  "$@"
}

hl_launch_with_files() {
  local hl_calls
  if hl_is_short_list; then hl_with_lines "$hl_files" hl_launch && return; fi
  hl_calls=$(hl_batches) || hl_die "cannot pass the files to $hl_title" 'install awk'
  eval "$hl_calls"
}

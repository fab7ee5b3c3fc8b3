# bash completion for hookline. To load it: eval "$(hookline completion bash)"

# Prints what to offer at a place on the command line: a word, a tab and its meaning on each line.
_hookline_offers() {
  case $1 in
    # One branch for each place is written here.
    *) return 1 ;;
  esac
}

# Sets `place` for the word that follows the given ones.
_hookline_place() {
  local command=$1 word count=1 options=yes
  place=
  shift
  for word; do
    if [[ $place ]]; then
      place=
    elif [[ $options && $word == -- ]]; then
      options=
    elif [[ $options && $word == -?* ]]; then
      _hookline_offers "$command $word" >/dev/null && place="$command $word"
    else
      count=$((count + 1))
    fi
  done
  if [[ $place ]]; then
    return
  elif [[ $options && $current == --*=* ]]; then
    place="$command ${current%%=*}"
    current=${current#*=}
  elif [[ $options && $current == -* ]]; then
    place="$command -"
  elif [[ ! $command ]]; then
    place=commands
  elif _hookline_offers "$command $count" >/dev/null; then
    place="$command $count"
  else
    place="$command rest"
  fi
}

# Sets `typed` to the words up to the cursor. bash splits words at = and : too, so those are joined again.
_hookline_typed() {
  local line=${COMP_LINE:0:COMP_POINT} word index
  typed=()
  for ((index = 0; index <= COMP_CWORD; index++)); do
    word=${COMP_WORDS[index]}
    [[ $index -gt 0 && $line != [[:space:]]* ]] || typed+=('')
    line=${line#"${line%%[![:space:]]*}"}
    [[ $index -lt $COMP_CWORD ]] || word=$line
    typed[${#typed[@]} - 1]+=$word
    line=${line#"$word"}
  done
}

_hookline() {
  local typed current place offers word quote='' kept='' first=1
  _hookline_typed
  # Set by Git's own completion, which calls this for `git hookline`.
  [[ ! ${__git_cmd_idx-} ]] || while [[ $first -lt ${#typed[@]} && ${typed[first - 1]} != hookline ]]; do
    first=$((first + 1))
  done
  current=${typed[${#typed[@]} - 1]}
  if [[ ${#typed[@]} -gt $((first + 1)) ]]; then
    _hookline_place "${typed[@]:first:${#typed[@]}-first-1}"
  else
    _hookline_place ''
  fi
  COMPREPLY=()
  offers=$(_hookline_offers "$place")
  case $offers in
    @events*) offers=$(_hookline_offers @events) ;;
    @hooks*) offers=$(command hookline completion --hook-names 2>/dev/null) ;;
    @sets*) offers=$(command hookline completion --set-names 2>/dev/null) ;;
    @files*) compopt -o default 2>/dev/null; return 0 ;;
    @folders*) compopt -o dirnames 2>/dev/null; return 0 ;;
    @* | '') return 0 ;;
  esac
  if [[ $current == [\"\']* ]]; then
    quote=${current:0:1}
    current=${current:1}
  else
    # bash replaces only what follows the last = or : of the word.
    kept=${current%"${current##*[=:]}"}
    [[ $COMP_WORDBREAKS == *"${kept: -1}"* ]] || kept=
    current=${current//\\/}
    kept=${kept//\\/}
  fi
  # A name comes from a repository, so it never passes through `compgen -W`, which would expand it.
  while IFS=$'\t' read -r word _; do
    [[ $word && $word == "$current"* ]] || continue
    word=${word#"$kept"}
    if [[ ! $quote ]]; then
      printf -v word %q "$word"
    elif [[ $word == *[\"\'\$\`\\!]* ]]; then
      continue
    fi
    COMPREPLY+=("$word")
  done <<<"$offers"
}

_git_hookline() { _hookline; }
complete -F _hookline hookline git-hookline

#compdef hookline git-hookline
# zsh completion for hookline. To load it, after compinit: eval "$(hookline completion zsh)"

# Prints what to offer at a place on the command line: a word, a tab and its meaning on each line.
_hookline_offers() {
  case $1 in
    # One branch for each place is written here.
    *) return 1 ;;
  esac
}

_hookline() {
  local name= word place= reads_options=yes
  local -i count=1
  local -a offers
  (( CURRENT > 2 )) && name=$words[2]
  for word in "${(@)words[3,CURRENT-1]}"; do
    if [[ -n $place ]]; then
      place=
    elif [[ -n $reads_options && $word == -- ]]; then
      reads_options=
    elif [[ -n $reads_options && $word == -?* ]]; then
      _hookline_offers "$name $word" >/dev/null && place="$name $word"
    else
      count+=1
    fi
  done
  if [[ -n $place ]]; then
    :
  elif [[ -n $reads_options && $PREFIX == --*=* ]]; then
    place="$name ${PREFIX%%=*}"
    compset -P 1 '*='
  elif [[ -n $reads_options && $PREFIX == -* ]]; then
    place="$name -"
  elif [[ -z $name ]]; then
    place=commands
  elif _hookline_offers "$name $count" >/dev/null; then
    place="$name $count"
  else
    place="$name rest"
  fi
  offers=(${(f)"$(_hookline_offers $place)"})
  case $offers[1] in
    @events*) offers=(${(f)"$(_hookline_offers @events)"}) ;;
    @hooks* | @sets*)
      offers=(${(f)"$(command hookline completion --${${offers[1]#@}%%s[[:space:]]*}-names 2>/dev/null)"})
      compadd -a offers
      return
      ;;
    @files*) _files; return ;;
    @folders*) _files -/; return ;;
    @* | '') return 1 ;;
  esac
  offers=("${(@)${(@)offers%$'\t'}/$'\t'/:}")
  _describe -t hookline hookline offers
}

# zsh's completion of git calls this for `git hookline`.
_git-hookline() { _hookline; }

if [[ $funcstack[1] == _hookline ]]; then
  _hookline "$@"
else
  compdef _hookline hookline git-hookline
fi

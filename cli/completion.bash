# Bash completion for agnesi. Commands, flags and experiments come from the program's --help.

# The first words of the indented lines under a heading.
_agnesi_listed() {
  sed -n "/^$1:/,/^\$/s/^  \([a-z][a-z-]*\) .*/\1/p"
}

_agnesi() {
  local program=${1/#\~/$HOME} word=$2 previous=$3 words= help
  if ((COMP_CWORD == 1)) || [[ ${COMP_WORDS[1]} == help ]]; then
    words="$("$program" --help | _agnesi_listed Commands) --help --version"
  else
    local -a topic=("${COMP_WORDS[1]}")
    [[ ${topic[0]} == experiment ]] && ((COMP_CWORD > 2)) && topic+=("${COMP_WORDS[2]}")
    help=$("$program" help "${topic[@]}" 2>/dev/null)
    if [[ $word == --* ]]; then
      words=$(sed -n 's/^ \+\(--[a-z0-9-]\+\) .*/\1/p' <<<"$help")
    elif [[ $previous == --method || $previous == --isolator || $previous == --input-format ]]; then
      words=$(sed -n "/^  $previous /{s/^  $previous NAME//; s/([^)]*)//g; s/,\| or / /g; p}" <<<"$help")
    elif [[ $previous == experiment ]]; then
      words=$(_agnesi_listed Experiments <<<"$help")
    fi
  fi
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}

complete -o default -F _agnesi agnesi

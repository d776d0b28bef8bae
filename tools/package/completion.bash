# shellcheck shell=bash
# Completion for polyad. Commands, options and choices come from its help, so they cannot fall behind.

# Prints a line for each command or option, which begins with its long name, however CLI11 lays it out.
_polyad_help() { "$@" --help | sed -zE 's/\n {20,}/ /g; s/ +/ /g; s/\n (-., ?)?/\n/g'; }

_polyad_words() {
  local polyad=$1 previous=$3 current=$2 command=${COMP_WORDS[1]}
  if ((COMP_CWORD == 1)); then
    echo --help --version
    _polyad_help "$polyad" | sed -n '/^Commands:/,/^$/s/ .*//p'
  elif [[ $current == -* ]]; then
    _polyad_help "$polyad" "$command" | grep -o '^--[a-z-]*'
  elif [[ $previous == --* ]]; then
    # The help shows an option's choices in lower case, as in fast|paper.
    _polyad_help "$polyad" "$command" | sed -nE "s/^$previous ([a-z][a-z|-]*)( .*)?$/\1/p" | tr '|' ' '
  fi
}

_polyad() {
  mapfile -t COMPREPLY < <(compgen -W "$(_polyad_words "$@" 2>/dev/null)" -- "$2")
}

# Where nothing matches, the shell offers files.
complete -o default -F _polyad polyad

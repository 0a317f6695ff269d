# shellcheck shell=bash
# Completion for ibig. The words are read from its own help, so they cannot fall behind.

_ibig() {
  local program=${COMP_WORDS[0]} command=${COMP_WORDS[1]} words=
  local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
  if ((COMP_CWORD == 1)); then
    words="--help --version $("$program" --help | sed -n '/^Commands/,/^$/s/^  \([a-z]*\).*/\1/p')"
  elif [[ $current == -* ]]; then
    words=$("$program" "$command" --help 2>/dev/null | sed -n 's/^  \(--[a-z0-9-]*\).*/\1/p')
  elif [[ $previous =~ ^--[a-z-]+$ ]]; then
    words=$("$program" "$command" --help 2>/dev/null |
      sed -n "s/^  $previous \([a-z0-9-]*|[a-z0-9|-]*\).*/\1/p" | tr '|' ' ')
    [[ $previous != --format ]] ||
      words="auto $("$program" "$command" --help 2>/dev/null | sed -n '/^Formats/,/^$/s/^  \([a-z0-9]*\).*/\1/p')"
    [[ $command$previous != draw--format ]] || words+=" svg tikz dot"
  elif [[ $previous == make ]]; then
    words=$("$program" make --help | sed -n '/families:/,/^$/s/^  \([a-z-]*\).*/\1/p')
  fi
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}

complete -o default -F _ibig ibig

# Bash completion for fieldc. The program itself says what may follow; see cli/completion.h.
# shellcheck shell=bash

_fieldc() {
    # Bash also splits words at = and :, so join the pieces that no blank parts.
    local line=${COMP_LINE:0:COMP_POINT} words=() word='' piece
    for piece in "${COMP_WORDS[@]:0:COMP_CWORD+1}"; do
        if [[ $line == [[:space:]]* ]]; then
            words+=("$word")
            word=
            line=${line#"${line%%[![:space:]]*}"}
        fi
        word+=${line:0:${#piece}}
        line=${line:${#piece}}
    done

    # Bash replaces only $2, the last piece.
    local kind settled text untouched=${word%"$2"}
    COMPREPLY=()
    {
        read -r kind
        IFS= read -r settled
        while IFS=$'\t' read -r text _; do
            COMPREPLY+=("${settled#"$untouched"}$text")
        done
    } < <("${1/#\~/$HOME}" __complete "${words[@]:1}" "$word" 2>/dev/null)

    case $kind in
    files) compopt -o default ;;
    folders) compopt -o dirnames ;;
    esac
}

complete -F _fieldc fieldc

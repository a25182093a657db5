# completion.zsh bash|zsh PREFIX: types each line below and a tab into that shell, on a terminal and
# with the completion installed under PREFIX, and compares the words that result.
zmodload zsh/zpty || exit 1
export HOME=$PWD TERM=dumb INPUTRC=/dev/null INSTALLED=$2 PATH=$2/bin:$PATH
mkdir -p 'my files' out && touch 'my files/device.eds' outline.txt

cases=(
    'che'                                 'check'
    '--vers'                              '--version'
    'help expl'                           'help|explain'
    '--color never dec'                   '--color|never|decode'
    'check --werr'                        'check|--werror'
    'dump --werr'                         'dump|--werr'
    'dump --overl'                        'dump|--overlay'
    'check --format sa'                   'check|--format|sarif'
    'check --format=sa'                   'check|--format=sarif'
    'gen --target=soes --role ma'         'gen|--target=soes|--role|master'
    'explain hex-pre'                     'explain|hex-prefix'
    'check --select INP,stale-sup'        'check|--select|INP,stale-suppression'
    'check --ignore=INP,stale-sup'        'check|--ignore=INP,stale-suppression'
    'check my\ files/d'                   'check|my files/device.eds'
    'check --output=outl'                 'check|--output=outline.txt'
    'gen -o ou'                           'gen|-o|out'
    'dump --node-id outl'                 'dump|--node-id|outl'
    'decode "a b.gsd" --device 1:2 di'    'decode|a b.gsd|--device|1:2|diag'
)

if [[ $1 == bash ]]; then
    zpty -e shell bash --norc --noprofile -i
    zpty -w shell '. "$INSTALLED/share/bash-completion/completions/fieldc"'
else
    zpty -e shell zsh -f -i
    zpty -w shell 'bindkey -e; fpath=("$INSTALLED/share/zsh/site-functions" $fpath)'
    zpty -w shell 'autoload compinit; compinit -u -D'
fi
# The quotes keep the echo of this line from passing for the prompt.
zpty -w shell 'show() { shift; local IFS="|"; echo "$*" >words; }; PS1="rea""dy> "'
zpty -r shell screen '*ready> *'

failed=0
for typed wanted in "${cases[@]}"; do
    rm -f words
    zpty -w shell "fieldc $typed"$'\t\C-a'"show "
    zpty -r shell screen $'*\n*ready> *'
    if [[ ${"$(<words)"%/} != "$wanted" ]]; then
        print -r "'$typed' became '$(<words)', not '$wanted'"
        failed=1
    fi
done
zpty -d shell
exit $failed

#!/bin/sh
# run.sh FUZZER SECONDS [TARGET]...: fuzzes each target, or all, for that long. What a target learns
# stays beside the fuzzer for the next run, and so does an input that breaks it.
set -e
fuzzer=$1
seconds=$2
shift 2
"$fuzzer" | while read -r target seeds; do
    case " ${*:-$target} " in *" $target "*) ;; *) continue ;; esac
    corpus=$(dirname "$fuzzer")/corpus/$target
    mkdir -p "$corpus"
    for seed in $seeds; do cp "$seed" "$corpus/$(echo "$seed" | tr / -)"; done
    FUZZ_TARGET=$target "$fuzzer" "$corpus" -max_total_time="$seconds" -max_len=16384 -timeout=120 \
        -artifact_prefix="$corpus-" >"$corpus.log" 2>&1 || { tail -n 50 "$corpus.log"; exit 1; }
    echo "$target: $(tail -n 1 "$corpus.log")"
done

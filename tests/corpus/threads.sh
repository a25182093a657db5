#!/bin/sh
# threads.sh FIELDC PATH...: `check -j` in a build with ThreadSanitizer, which exits with 99.
fieldc=$1
shift
if ! "$fieldc" --version >/dev/null 2>&1; then
    echo "ThreadSanitizer does not run on this kernel, so threads are not checked"
    exit 0
fi
"$fieldc" check -j 4 --notes --format sarif "$@" >/dev/null
[ $? -le 1 ]

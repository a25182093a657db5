#!/bin/sh
# generate.sh PROGRAM DIR: runs `fieldc gen` into DIR for each "gen:" line in the program's comments.
set -e
sed -n 's|^/\* gen: \(.*\) \*/$|\1|p' "$1" | while read -r arguments; do
    eval "fieldc gen $arguments -o \"\$2\""
done

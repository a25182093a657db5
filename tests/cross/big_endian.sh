#!/bin/sh
# big_endian.sh DIR: builds each program of tests/gen/programs in DIR for PowerPC, and runs it.
set -eu
rm -rf "$1"
for program in tests/gen/programs/*.c; do
    folder=$1/$(basename "$program" .c)
    sh tests/gen/generate.sh "$program" "$folder"
    powerpc-linux-gnu-gcc -std=c99 -O1 -static -I"$folder" -o "$folder/program" "$program" "$folder"/*.c
    qemu-ppc "$folder/program" || { echo "$program fails big-endian" >&2; exit 1; }
    echo "big-endian: $program"
done

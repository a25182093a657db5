#!/bin/sh
# footprint.sh DIR: builds generated code in DIR for Cortex-M0, and compares its size with the limits.
set -eu
rm -rf "$1"
folder=$1
profile=../shared/corpus/eds/files/canopennode__DS301_profile.eds
status=0

# measure SYMBOLS SOURCE...: links what the symbols need, the compiler's support routines included,
# and sets $flash and $ram.
measure() {
    roots=$(printf ' -Wl,--require-defined=%s' $1)
    shift
    arm-none-eabi-gcc -std=c99 -mcpu=cortex-m0 -mthumb -Os -ffunction-sections -fdata-sections \
        -nostdlib -Wl,--gc-sections -Wl,--entry=0 $roots -o "$folder/image" "$@" -lgcc
    set -- $(arm-none-eabi-size "$folder/image" | tail -n 1)
    flash=$(($1 + $2)) ram=$(($2 + $3))
}

# report WHAT BYTES LIMIT
report() {
    verdict=ok
    [ "$2" -le "$3" ] || { verdict='TOO LARGE' status=1; }
    printf '%-38s %5d bytes, at most %4d: %s\n' "$1" "$2" "$3" "$verdict"
}

fieldc gen samples/am58/am58.gse -o "$folder" --name plain
measure plain_class_2_prm_pack "$folder/plain.c"
report 'AM58 Class 2 packer, flash' $flash 249
fieldc gen samples/am58/am58.gse -o "$folder" --overlay samples/am58/am58.yaml
measure am58_class_2_prm_pack "$folder/am58.c"
report 'AM58 Class 2 packer, overlay, flash' $flash 249

if [ -f $profile ]; then
    fieldc gen $profile -o "$folder" --name ds301
    printf '#include "ds301.h"\nds301_od_t od;\n' >"$folder/od.c"
    measure 'od ds301_od_reset ds301_od_find ds301_od_read ds301_od_write' "$folder/ds301.c" "$folder/od.c"
    report 'DS301 dictionary, flash' $flash 2600
    report 'DS301 dictionary, RAM' $ram 600
else
    echo "DS301 dictionary: not measured, since there is no $profile"
fi
exit $status

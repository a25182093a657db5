# meson setup build && meson compile -C build
project('thermometer', 'c')

# `native` finds the build machine's fieldc in a cross build too.
fieldc = find_program('fieldc', native: true)

# `fieldc gen ... --list-outputs` prints the names for `output`.
generated = custom_target(
  'thermometer-code',
  input: ['../thermometer.gsd', '../thermometer.yaml'],
  output: ['thermometer.c', 'thermometer.h'],
  depfile: 'thermometer.d',
  command: [
    fieldc, 'gen', '@INPUT0@', '--overlay', '@INPUT1@', '--role', 'device',
    '-o', '@OUTDIR@', '--depfile', '@DEPFILE@', '--dep-target', '@OUTPUT0@',
  ],
)

executable('thermometer', '../main.c', generated)

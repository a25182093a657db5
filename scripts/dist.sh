#!/bin/sh
# dist.sh DIR SOURCE...: writes DIR/fieldc-$VERSION.tar.gz, with the files that git tracks and what
# flex and bison make of each SOURCE. The same files and tools give the same bytes.
set -eu
export LC_ALL=C
if [ ! -e .git ]; then
    echo "'make dist' needs a git checkout, to know which files belong to the project." >&2
    exit 1
fi
date=${SOURCE_DATE_EPOCH:-$(git log -1 --format=%ct)}
name=fieldc-$VERSION
work=$1/dist
tarball=$1/$name.tar.gz
shift

rm -rf "$work"
mkdir -p "$work/$name"
git ls-files -z >"$work/files"
xargs -0 cp -P --parents -t "$work/$name" <"$work/files"
(
    # Both tools write their paths into the output, so these must not depend on the checkout.
    cd "$work/$name"
    for source; do
        mkdir -p "pregenerated/${source%/*}"
        case $source in
        *.l) $FLEX -o "pregenerated/${source%.l}.c" "$source" ;;
        *.y) $BISON -o "pregenerated/${source%.y}.c" "$source" ;;
        esac
    done
    cksum "$@" >pregenerated/sources.cksum
)
tar -C "$work" -cf "$work/$name.tar" --format=ustar --sort=name --mtime="@$date" \
    --owner=0 --group=0 --numeric-owner --mode=u=rwX,go=rX "$name"
gzip -9n "$work/$name.tar"
mv "$work/$name.tar.gz" "$tarball"
rm -rf "$work"
echo "$tarball"

#!/bin/sh
# build.sh PROGRAM DIR: packs what `make install` installs into DIR/fieldc_$VERSION_ARCH.deb.
set -eu
export LC_ALL=C
umask 022

name=${DEBFULLNAME:-$(git config user.name 2>/dev/null || true)}
email=${DEBEMAIL:-$(git config user.email 2>/dev/null || true)}
# DEBEMAIL may also have the form "Name <address>".
case $email in
*\<*\>)
    name=${DEBFULLNAME:-${email%% <*}}
    email=${email##*<}
    email=${email%>}
    ;;
esac
if [ -z "$name" ] || [ -z "$email" ]; then
    echo "A package needs a maintainer: set DEBFULLNAME and DEBEMAIL," \
        "or git's user.name and user.email." >&2
    exit 1
fi
if ! command -v dpkg-shlibdeps >/dev/null; then
    echo "Missing: dpkg-dev, which 'make deb' needs." >&2
    exit 1
fi
if [ -z "${SOURCE_DATE_EPOCH-}" ]; then
    SOURCE_DATE_EPOCH=$(git log -1 --format=%ct 2>/dev/null || stat -c %Y base/version.h)
fi
export SOURCE_DATE_EPOCH

architecture=$(dpkg --print-architecture)
package=$2/fieldc_${VERSION}_$architecture.deb
work=$2/deb
root=$work/debian/fieldc
doc=$root/usr/share/doc/fieldc

rm -rf "$work"
DESTDIR=$root PREFIX=/usr sh scripts/install.sh install "$1"
strip --remove-section=.comment --remove-section=.note "$root/usr/bin/fieldc"
mv "$root/usr/share/zsh/site-functions" "$root/usr/share/zsh/vendor-completions"
mv "$doc/LICENSE" "$doc/copyright"
ln -s copyright "$doc/LICENSE" # the README links to it
printf 'fieldc (%s) unstable; urgency=medium\n\n  * Version %s.\n\n -- %s <%s>  %s\n' \
    "$VERSION" "$VERSION" "$name" "$email" "$(date -uR -d "@$SOURCE_DATE_EPOCH")" >"$doc/changelog"
gzip -9n "$doc/changelog" "$root"/usr/share/man/man*/*

mkdir "$root/DEBIAN"
printf 'Maintainer: %s <%s>\n' "$name" "$email" | cat - contrib/debian/control >"$work/debian/control"
(
    cd "$work"
    dpkg-shlibdeps debian/fieldc/usr/bin/fieldc
    dpkg-gencontrol -ldebian/fieldc/usr/share/doc/fieldc/changelog.gz -Pdebian/fieldc
    cd debian/fieldc
    find usr -type f -print0 | sort -z | xargs -0 md5sum >DEBIAN/md5sums
)
dpkg-deb --root-owner-group -Zxz --build "$root" "$package" >/dev/null
rm -rf "$work"
echo "$package"

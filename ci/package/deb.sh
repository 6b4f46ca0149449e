#!/bin/sh
# Usage: deb.sh ROOT VERSION FOLDER
# Makes a Debian package in FOLDER from the files installed under ROOT/usr.
set -eu
umask 022
root=$1
version=$2
folder=$3
maintainer="${DEBFULLNAME:-$(id -un)} <${DEBEMAIL:-$(id -un)@localhost}>"

# dpkg keeps its own list.
rm "$root/usr/share/dppv/installed.txt"
strip --remove-section=.comment "$root/usr/bin/dppv"
gzip -9n "$root/usr/share/man/man1/dppv.1"
cat >"$root/usr/share/doc/dppv/copyright" <<END
This program is linked with the GNU Scientific Library and SuiteSparse, which
puts it under the GNU General Public License, version 3.
See /usr/share/common-licenses/GPL-3.
END

# dpkg-shlibdeps works only beside a debian/control.
mkdir -p "$root/debian" "$root/DEBIAN" "$folder"
touch "$root/debian/control"
libraries=$(cd "$root" && dpkg-shlibdeps -O "$PWD/usr/bin/dppv")
rm -r "$root/debian"

cat >"$root/DEBIAN/control" <<END
Package: dppv
Version: $version
Architecture: $(dpkg --print-architecture)
Maintainer: $maintainer
Installed-Size: $(du -sk "$root/usr" | cut -f 1)
Depends: ${libraries#shlibs:Depends=}, gnuplot-nox | gnuplot
Recommends: fonts-liberation
Section: science
Priority: optional
Description: verification harness for double porosity/permeability flow
 Runs patch tests, refinement studies and mechanics criteria on its own
 finite element solver or on another program's results, gates them, and
 writes tables and figures.
END
dpkg-deb --root-owner-group --build "$root" "$folder"

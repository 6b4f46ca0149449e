#!/bin/sh
# Usage: install.sh ROOT [PROGRAM]
# Removes what an earlier install listed under ROOT, so that no old suite lingers and nothing else
# is lost. Given a PROGRAM, then installs it with the suites and the manual.
set -eu
umask 022
root=$1
list=$root/share/dppv/installed.txt

# put MODE SOURCE PLACE
put() {
    mkdir -p "$(dirname "$root/$3")"
    printf '%s\n' "$3" >>"$list"
    install -m "$1" "$2" "$root/$3"
}

if [ -f "$list" ]; then
    while IFS= read -r file; do rm -f "$root/$file"; done <"$list"
    rm "$list"
    for folder in "$root/share/dppv" "$root/share/doc/dppv"; do
        [ ! -d "$folder" ] || find "$folder" -depth -type d -empty -delete
    done
elif [ $# -eq 1 ]; then
    echo "dppv is not installed under $root"
fi
[ $# -eq 2 ] || exit 0

mkdir -p "$root/share/dppv"
put 755 "$2" bin/dppv
put 644 docs/dppv.1 share/man/man1/dppv.1
find suites -type f | while IFS= read -r file; do put 644 "$file" "share/dppv/$file"; done
find README.md docs -type f ! -name dppv.1 ! -name '*.pyc' |
    while IFS= read -r file; do put 644 "$file" "share/doc/dppv/$file"; done

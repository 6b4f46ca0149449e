#!/bin/sh
# Usage: packages.sh GROUP...
# Installs what those groups of packages.txt lack, on Debian and Ubuntu. Elsewhere, or with
# NO_INSTALL=1, it only names what is missing.
set -eu
table=$(dirname "$0")/packages.txt

have() {
    command -v "$1" >/dev/null 2>&1
}

has_apt() {
    have apt-get && have dpkg-query
}

links() {
    program=$(mktemp)
    status=0
    # shellcheck disable=SC2086 # both hold several words
    printf '#include <stdio.h>\nint main(void) { return 0; }\n' |
        ${CC:-cc} ${LDFLAGS:-} -x c - -Wl,--unresolved-symbols=ignore-in-shared-libs "-l$1" \
            -o "$program" 2>/dev/null || status=1
    rm -f "$program"
    return $status
}

probe() {
    case $1 in
    command:*) have "${1#*:}" ;;
    library:*) links "${1#*:}" ;;
    module:*) /usr/bin/python3 -c "import ${1#*:}" </dev/null >/dev/null 2>&1 ;;
    *) ! has_apt ;;
    esac
}

rows_of() {
    grep -E "^([a-z]+,)*$1[ ,]" "$table" || {
        echo "There is no group \"$1\" in $table." >&2
        exit 2
    }
}

# Reads rows, and prints "package (what it is)" for each that is missing.
missing_among() {
    installed=
    if has_apt; then
        installed=$(dpkg-query -W -f '${db:Status-Status}:${Package} ' 2>/dev/null) || true
    fi
    while read -r _ package test description; do
        case " $installed" in
        *" installed:$package "*) ;;
        *) probe "$test" || echo "  $package ($description)" ;;
        esac
    done
}

apt_get() {
    $as_root env DEBIAN_FRONTEND=noninteractive apt-get -q -o DPkg::Lock::Timeout=600 "$@"
}

rows=$(for group in "${@:-build}"; do rows_of "$group"; done)
missing=$(echo "$rows" | missing_among | sort -u)
[ -n "$missing" ] || exit 0
packages=$(echo "$missing" | while read -r package _; do printf ' %s' "$package"; done)
printf 'dppv needs these packages, which are missing:\n%s\n' "$missing" >&2

if [ "${NO_INSTALL:-0}" != 0 ]; then
    echo "NO_INSTALL is set, so going on without them." >&2
    exit 0
fi
if ! has_apt; then
    echo "Those are their names in Debian. Install your system's equivalents, with headers," >&2
    echo "or set NO_INSTALL=1 to go on without them." >&2
    exit 1
fi
as_root=
[ "$(id -u)" = 0 ] || as_root=sudo
if [ -n "$as_root" ] && ! have sudo; then
    echo "There is no sudo. As root, run: apt-get update && apt-get install$packages" >&2
    exit 1
fi

echo "Installing them with ${as_root:+sudo }apt-get. To prevent this, set NO_INSTALL=1." >&2
apt_get update || echo "Some package lists are out of date; trying all the same." >&2
# shellcheck disable=SC2086 # one word for each package
apt_get install -y --no-install-recommends $packages || {
    echo "That failed. As root, run: apt-get install$packages" >&2
    exit 1
}

#!/bin/sh
# Tests packages.sh on pretended machines, whose PATH holds a few real tools and some stand-ins.
set -eu
script=$(cd "$(dirname "$0")" && pwd)/packages.sh
bin=$(mktemp -d)
trap 'rm -r "$bin"' EXIT
for tool in sh dirname grep sort mktemp rm env; do ln -s "$(command -v $tool)" "$bin"; done
unset CC NO_INSTALL

stand_in() {
    printf '#!/bin/sh\n%s\n' "$2" >"$bin/$1"
    chmod +x "$bin/$1"
}

# expect STATUS PATTERN [VARIABLE=VALUE]: the pattern must match all that the script prints.
expect() {
    status=0
    output=$(env PATH="$bin" "${3:-UNUSED=}" sh "$script" build 2>&1) || status=$?
    # shellcheck disable=SC2254 # it is a pattern
    case $status:$output in
    $1:$2) passed=$((passed + 1)) ;;
    *) printf 'Expected %s and "%s", but got %s and:\n%s\n' "$1" "$2" $status "$output" && exit 1 ;;
    esac
}

passed=0
expect 1 "*gcc*libgsl-dev*your system's equivalents*"

stand_in apt-get 'echo "ran apt-get $*"'
stand_in dpkg-query 'echo "installed:gcc config-files:libgsl-dev "'
stand_in id 'echo 0'
expect 0 '*libgsl-dev*Installing them with apt-get*ran*update*ran*install*fonts-liberation gnuplot-nox*libgsl-dev*'
expect 0 '*libgsl-dev*going on without them.' NO_INSTALL=1

stand_in id 'echo 1000'
expect 1 '*no sudo*apt-get install check*'
stand_in sudo 'echo ran sudo; exec "$@"'
expect 0 '*with sudo apt-get*ran sudo*install*'
stand_in apt-get 'exit 100'
expect 1 '*That failed*'

stand_in dpkg-query "echo '$(awk '!/^#/ { printf "installed:%s ", $2 }' "${script%.sh}.txt")'"
expect 0 ''
echo "setup: $passed passed, 0 failed"

#!/bin/sh
# need.sh WHAT:PACKAGE...
# Installs the Debian or Ubuntu package of each WHAT that is missing: a command, an absolute path,
# or a Python module with .py after its name. On other systems it says what to install.
set -eu

packages=
for pair in "$@"; do
    what=${pair%%:*}
    case $what in
        /*) [ -e "$what" ] ;;
        *.py) python3 -c "import ${what%.py}" 2>/dev/null ;;
        *) command -v "$what" >/dev/null ;;
    esac || packages="$packages ${pair#*:}"
done
[ -n "$packages" ] || exit 0

if [ "$(id -u)" -eq 0 ]; then as_root="env"; else as_root="sudo env"; fi
if ! command -v apt-get >/dev/null || ! command -v "${as_root% *}" >/dev/null; then
    echo "Please install these (as Debian names them) and try again:$packages" >&2
    exit 1
fi
echo "Installing with apt-get, since they are missing:$packages"
$as_root apt-get update -qq
# shellcheck disable=SC2086
$as_root DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends $packages >/dev/null

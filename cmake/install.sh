#!/bin/sh
# install.sh LIBRARIES PROGRAM PREFIX LIBDIR
# Installs the directory that libraries.sh made, the program, the headers and the package files.
# LIBDIR is relative to PREFIX. No file names PREFIX, so the result can be moved.
set -eu
umask 022

source=$(dirname "$0")/..
libraries=$1
program=$2
prefix=$3
libdir=${4%/}
case /$libdir/ in
    //* | */./* | */../*)
        echo "LIBDIR is \"$libdir\"; give a path below the prefix, such as lib64" >&2
        exit 1
        ;;
esac
version=$(sh "$source/cmake/version.sh")
lib=$prefix/$libdir
manual=$prefix/share/doc/inlay
up=$(echo "$libdir" | sed 's|[^/][^/]*|..|g')

fill() {
    sed -e "s|@VERSION@|$version|g" -e "s|@MAJOR@|${version%%.*}|g" -e "s|@UP@|$up|g" \
        -e "s|@POINTER_BYTES@|$(($(getconf LONG_BIT) / 8))|g" -e "s|@LIBS@|${3:-}|g" \
        "$source/cmake/$1" >"$2"
}

mkdir -p "$prefix/bin" "$prefix/include" "$manual/pictures" "$lib/pkgconfig" "$lib/cmake/inlay"
install -m 755 "$program" "$prefix/bin/inlay"
find "$source/include" -type f -name 'inlay*' -exec install -m 644 {} "$prefix/include" ';'
install -m 644 "$source"/docs/*.md "$manual"
install -m 644 "$source"/docs/pictures/*.svg "$source"/docs/pictures/*.png "$manual/pictures"
install -m 644 "$libraries/libinlay.a" "$lib"
install -m 755 "$libraries/libinlay.so.$version" "$lib"
ln -sf "libinlay.so.$version" "$lib/libinlay.so.${version%%.*}"
ln -sf "libinlay.so.${version%%.*}" "$lib/libinlay.so"
# shellcheck disable=SC2016
{
    fill inlay.pc.in "$lib/pkgconfig/inlay.pc" '-L${libdir} -linlay'
    fill inlay.pc.in "$lib/pkgconfig/inlay-static.pc" '${libdir}/libinlay.a -lpthread -ldl -lm'
}
fill inlay-config.cmake.in "$lib/cmake/inlay/inlay-config.cmake"
fill inlay-config-version.cmake.in "$lib/cmake/inlay/inlay-config-version.cmake"
install -m 644 "$source/cmake/inlay-targets.cmake" "$lib/cmake/inlay"

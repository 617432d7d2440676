#!/bin/sh
# libraries.sh ARCHIVE DIRECTORY
# Makes the static and the shared library, in DIRECTORY, from the ARCHIVE that cargo built.
#
# That archive also exports Rust's runtime and maths functions such as cbrt, which would replace the
# host's or clash with another Rust library. So it is linked into one object, in which every name
# but inlay_* is local. This needs ELF and GNU binutils.
set -eu

archive=$1
directory=$2
version=$(sh "$(dirname "$0")/version.sh")
soname=libinlay.so.${version%%.*}
work=$directory/prelink
mkdir -p "$work"

# Unlike nm, readelf asks no plugin to read the bitcode that Rust's own objects carry.
"${READELF:-readelf}" --syms --wide "$archive" |
    awk '$5 == "GLOBAL" && $6 == "DEFAULT" && $7 != "UND" && $8 ~ /^inlay_/ { print $8 }' |
    sort -u >"$work/exports"
if [ ! -s "$work/exports" ]; then
    echo "$archive is not an ELF archive that defines inlay_*; see docs/building.md" >&2
    exit 1
fi
sed 's/^/--undefined=/' "$work/exports" >"$work/roots"

# Section groups are dissolved, or the host's linker would drop ours for another library's.
"${LD:-ld}" -r --gc-sections --force-group-allocation "@$work/roots" -o "$work/whole.o" "$archive"
# The code that was dropped leaves its imports behind.
"${READELF:-readelf}" --syms --wide "$work/whole.o" | awk '$7 == "UND" { print $8 }' >"$work/imports"
"${OBJCOPY:-objcopy}" --keep-global-symbols="$work/exports" \
    --strip-unneeded-symbols="$work/imports" --strip-debug \
    --remove-section=.llvmbc --remove-section=.llvmcmd "$work/whole.o" "$work/inlay.o"

rm -f "$directory/libinlay.a" "$directory"/libinlay.so*
"${AR:-ar}" rcsD "$directory/libinlay.a" "$work/inlay.o"
# CC may hold flags. The library stays loaded, since threads hold errors that it must free.
${CC:-cc} -shared -o "$directory/libinlay.so.$version" "$work/inlay.o" -Wl,-soname,"$soname" \
    -Wl,--as-needed,-Bsymbolic,-z,defs,-z,relro,-z,now,-z,nodelete -lpthread -ldl -lm
ln -s "libinlay.so.$version" "$directory/$soname"
ln -s "$soname" "$directory/libinlay.so"
rm -r "$work"

#!/bin/sh
# dist.sh DIRECTORY
# Packs the committed source with every crate that it needs, so that it builds with no network.
set -eu

name=inlay-$(sh cmake/version.sh)
tree=$1/$name
if [ ! -e .git ]; then
    echo "The source archive is made from a git checkout, and this is none." >&2
    exit 1
fi
rm -rf "$tree"
mkdir -p "$tree/.cargo"
git archive HEAD | tar -x -C "$tree"
(cd "$tree" && "${CARGO:-cargo}" vendor --quiet --locked --respect-source-config vendor >/dev/null)
cat >>"$tree/.cargo/config.toml" <<'END'
[source.crates-io]
replace-with = "vendored"

[source.vendored]
directory = "vendor"
END
tar -czf "$tree.tar.gz" --owner=0 --group=0 -C "$1" "$name"
rm -rf "$tree"
echo "Made $tree.tar.gz"

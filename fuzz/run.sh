#!/bin/sh
# fuzz/run.sh [SECONDS [TARGET...]]
# Fuzzes each parser in turn, with overflow checks on. It needs stable Rust and a C++ compiler.
# An input fails if it panics, takes 10 s, or needs 1 GB; it is then left in target/fuzz/TARGET/.
set -eu
cd "$(dirname "$0")/.."
seconds=${1:-600}
[ $# -le 1 ] && set -- "" gmsh medit su2 triangle vtk vtu columns geojson
shift
# The instrumented library must not replace the usual one.
build=${CARGO_TARGET_DIR:-target}/fuzz
samples=tests/samples

RUSTC_WORKSPACE_WRAPPER=$PWD/fuzz/instrument.sh cargo build --target-dir "$build" \
    --package inlay-fuzz --example parsers

seed() {
    case $1 in
    gmsh) cp "$samples"/*.msh "$2" ;;
    medit)
        cp "$samples"/*.mesh "$samples"/*.meshb "$2"
        echo '=NEXT=' | cat "$samples/square.mesh" - "$samples/square.sol" >"$2/square"
        ;;
    triangle)
        for suffix in node ele poly; do cat "$samples/square.$suffix" && echo '=NEXT='; done >"$2/square"
        ;;
    vtu) cp "$samples"/*.vtu "$samples"/*.vtp "$2" ;;
    columns) cp "$samples"/*.dat "$samples"/*.csv "$2" ;;
    *) cp "$samples"/*."$1" "$2" ;;
    esac
}

INLAY_SCRATCH=$(mktemp -d -p /dev/shm 2>/dev/null || mktemp -d)
trap 'rm -rf "$INLAY_SCRATCH"' EXIT
export INLAY_SCRATCH
for target; do
    folder=$build/$target
    mkdir -p "$folder/corpus"
    seed "$target" "$folder/corpus"
    INLAY_TARGET=$target "$build/debug/examples/parsers" "$folder/corpus" -artifact_prefix="$folder/" \
        -max_total_time="$seconds" -max_len=4096 -timeout=10 -rss_limit_mb=1024 -print_final_stats=1
done

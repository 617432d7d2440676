#!/bin/sh
# Wraps rustc, so that Inlay reports its coverage to libFuzzer. Its dependencies do not.
case "$*" in
*"--crate-name inlay "* | *"--crate-name parsers "*)
    set -- "$@" -Cpasses=sancov-module -Cllvm-args=-sanitizer-coverage-level=4 \
        -Cllvm-args=-sanitizer-coverage-inline-8bit-counters \
        -Cllvm-args=-sanitizer-coverage-pc-table -Cllvm-args=-sanitizer-coverage-trace-compares
    ;;
esac
exec "$@"

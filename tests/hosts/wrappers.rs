//! The C++ header, the Fortran module and the Fortran 77 entry points carry every kind of argument.

use crate::tools::*;
use std::process::Command;

#[test]
fn cpp_header() {
    let directory = scratch("wrappers_cpp");
    let file = test_program("wrappers.cpp");
    run_in_valgrind(&build(&file, &directory, &["-O0"]), &[], &directory);
    let strict = ["-std=c++20", "-Wshadow", "-Wconversion", "-Wold-style-cast", "-fsyntax-only"];
    run(compiler("CXX", "c++").args(strict).arg(file));
}

#[test]
fn fortran_module_with_either_size_of_integer() {
    let (usual, wide) = (scratch("wrappers_f90"), scratch("wrappers_f90_wide"));
    let file = test_program("wrappers.f90");
    let expected = run_in_valgrind(&build(&file, &usual, &[]), &[], &usual).stdout;
    let flags = ["-fdefault-integer-8", "-fdefault-real-8", "-O2"];
    let module = compile_module("module_wide", &flags);
    let program = link(using_module(&wide, &module).args(flags).arg(file), &wide);
    let found = run_in_valgrind(&program, &[], &wide).stdout;
    assert!(!expected.is_empty());
    assert_eq!(found, expected);
}

#[test]
fn fortran_77_with_any_underscoring() {
    let (directory, file) = (scratch("wrappers_f77"), test_program("wrappers.f"));
    run_in_valgrind(&build(&file, &directory, &[]), &[], &directory);
    for flag in ["-fno-underscoring", "-fsecond-underscore"] {
        if !is_flang() || flag == "-fno-underscoring" {
            run(Command::new(build(&file, &directory, &[flag])).current_dir(&directory));
        }
    }
}

//! Builds and runs every example. Each checks its own results, and Valgrind checks the short ones'
//! use of memory. `INLAY_VALGRIND` may say `all` or `none` instead.

use crate::tools::{build, run, run_in_valgrind, scratch, source};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs, panic};

/// The examples of a directory, or those whose names hold the word in `INLAY_EXAMPLE`. Those that
/// need MPI have tests of their own.
fn examples(directory: &str) -> Vec<PathBuf> {
    let word = env::var("INLAY_EXAMPLE").unwrap_or_default();
    let is_wanted = |path: &PathBuf| {
        let name = path.file_name().unwrap().to_string_lossy();
        let is_program = [".c", ".cpp", ".f", ".f90"].iter().any(|suffix| name.ends_with(suffix));
        is_program && !name.starts_with("mpi_") && name.contains(&word)
    };
    let entries = fs::read_dir(source(directory)).unwrap().map(|entry| entry.unwrap().path());
    let mut paths: Vec<_> = entries.filter(is_wanted).collect();
    paths.sort();
    paths
}

/// The solvers, which would take minutes under Valgrind.
fn is_long(example: &Path) -> bool {
    let long = ["finite_elements", "finite_volumes", "merging_drops", "moving_front"];
    long.iter().any(|&name| example.file_stem() == Some(name.as_ref()))
}

fn check(example: &Path, in_valgrind: bool) {
    let name = example.file_name().unwrap().to_string_lossy();
    let directory = scratch(&name);
    let program = build(example, &directory, &[]);
    let output = match in_valgrind {
        true => run_in_valgrind(&program, &[], &directory),
        false => run(Command::new(program).current_dir(&directory)),
    };
    println!("{name}, in {}:\n{}", directory.display(), String::from_utf8_lossy(&output.stdout));
}

fn check_all(directory: &str) {
    let wish = env::var("INLAY_VALGRIND").unwrap_or_default();
    let mut failed = examples(directory);
    failed.retain(|example| {
        let in_valgrind = wish == "all" || wish != "none" && !is_long(example);
        panic::catch_unwind(|| check(example, in_valgrind)).is_err()
    });
    assert!(failed.is_empty(), "these examples failed: {failed:?}");
}

#[test]
fn c_examples_run() {
    check_all("c_examples");
}

#[test]
fn fortran_examples_run() {
    check_all("fortran_examples");
}

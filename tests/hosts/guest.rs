//! Hosts in unusual states get the same bits, keep their state, and see nothing printed.

use crate::tools::{build, compiler, link, run, run_in_valgrind, scratch, test_program};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::OnceLock;

/// The directory of `digest.o`, and of the `program` that guest.c makes with it.
fn built() -> &'static Path {
    static BUILT: OnceLock<PathBuf> = OnceLock::new();
    BUILT.get_or_init(|| {
        let directory = scratch("guest");
        run(compiler("CC", "cc").current_dir(&directory).arg("-c").arg(test_program("digest.c")));
        build(&test_program("guest.c"), &directory, &["digest.o", "-pthread"]);
        directory
    })
}

/// The hash that a host prints, which must be all that is printed.
fn hash(host: &mut Command) -> u64 {
    let output = run(host);
    assert_eq!(String::from_utf8_lossy(&output.stderr), "");
    String::from_utf8_lossy(&output.stdout).trim_end().parse().expect("only a hash is printed")
}

fn guest(mode: &str) -> Command {
    let mut command = Command::new(built().join("program"));
    command.arg(mode).current_dir(scratch(&format!("guest_{mode}")));
    command
}

fn plain_hash() -> u64 {
    static HASH: OnceLock<u64> = OnceLock::new();
    *HASH.get_or_init(|| hash(&mut guest("plain")))
}

#[test]
fn the_floating_point_state_neither_matters_nor_changes() {
    for mode in ["traps", "flags", "flush", "upward", "downward", "toward_zero"] {
        assert_eq!(hash(&mut guest(mode)), plain_hash(), "{mode}");
    }
}

#[test]
fn a_host_with_ffpe_trap_gets_the_same_bits() {
    let directory = scratch("trapping");
    let mut command = compiler("FC", "gfortran");
    command.arg("-ffpe-trap=invalid,zero,overflow").arg(test_program("trapping.f90"));
    let host = link(command.arg(built().join("digest.o")), &directory);
    assert_eq!(hash(Command::new(host).current_dir(directory)), plain_hash());
}

#[test]
fn a_decimal_comma_does_not_matter() {
    let locales = scratch("locales");
    run(Command::new("localedef")
        .args(["-i", "de_DE", "-f", "ISO-8859-1"])
        .arg(locales.join("de_DE")));
    assert_eq!(hash(guest("comma").env("LOCPATH", locales)), plain_hash());
}

#[test]
fn eight_threads_with_small_stacks_get_the_bits_of_one() {
    assert_eq!(hash(&mut guest("threads")), plain_hash());
}

/// Valgrind's processor lacks some of the real one's instructions, so this tries other code too.
#[test]
fn valgrind_finds_nothing_and_gets_the_same_bits() {
    let output = run_in_valgrind(&built().join("program"), &["plain"], &scratch("guest_valgrind"));
    assert_eq!(String::from_utf8_lossy(&output.stdout).trim_end(), plain_hash().to_string());
}

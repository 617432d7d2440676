//! Compiles and runs host programs.

use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};
use std::sync::OnceLock;
use std::{env, fs};

pub const WARNINGS: [&str; 3] = ["-Wall", "-Wextra", "-Werror"];

/// A path of the source tree.
pub fn source(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

pub fn test_program(name: &str) -> PathBuf {
    source("tests/hosts/programs").join(name)
}

/// Where cargo left the libraries that it built for this test.
pub fn library_directory() -> PathBuf {
    env::current_exe().unwrap().parent().unwrap().to_owned()
}

/// The static library as cargo makes it.
pub fn archive() -> PathBuf {
    library_directory().join("libinlay.a")
}

/// An empty directory under `target/`, which stays there to be looked at.
pub fn scratch(name: &str) -> PathBuf {
    let directory = Path::new(env!("CARGO_TARGET_TMPDIR")).join("hosts").join(name);
    if directory.exists() {
        fs::remove_dir_all(&directory).unwrap();
    }
    fs::create_dir_all(&directory).unwrap();
    directory
}

/// Runs a command that must succeed.
pub fn run(command: &mut Command) -> Output {
    let output = command.stdin(Stdio::null()).output().unwrap_or_else(|error| {
        panic!("cannot run {:?} ({error}); `make test` installs it", command.get_program())
    });
    let [out, error] = [&output.stdout, &output.stderr].map(|bytes| String::from_utf8_lossy(bytes));
    assert!(output.status.success(), "{command:?}: {}\n{out}{error}", output.status);
    output
}

/// What a command that must succeed prints.
pub fn stdout(command: &mut Command) -> String {
    String::from_utf8_lossy(&run(command).stdout).into_owned()
}

/// Runs a program that must succeed with no bad access, no undefined value and no leak.
pub fn run_in_valgrind(program: &Path, arguments: &[&str], directory: &Path) -> Output {
    let mut valgrind = Command::new("valgrind");
    valgrind.args(["--quiet", "--error-exitcode=99", "--leak-check=full", "--num-callers=8"]);
    run(valgrind.arg(program).args(arguments).current_dir(directory))
}

/// The compiler that a variable such as `CC` names, or else the usual one.
pub fn compiler(variable: &str, usual: &str) -> Command {
    let mut command = Command::new(env::var(variable).unwrap_or_else(|_| usual.to_owned()));
    command.args(WARNINGS).arg("-O1").arg(include_flag());
    command
}

pub fn fortran(directory: &Path) -> Command {
    let mut command = old_fortran();
    if !is_flang() {
        command.args(["-std=f2008", "-fcheck=bounds,pointer", "-ffpe-trap=invalid,zero,overflow"]);
    }
    command.current_dir(directory);
    command
}

pub fn old_fortran() -> Command {
    if is_flang() {
        // It has no -Wall, and warns of a use of c_f_pointer that the standard allows.
        return with(Command::new(env::var("FC").unwrap()), &["-O1", "-w", &include_flag()]);
    }
    compiler("FC", "gfortran")
}

pub fn is_flang() -> bool {
    env::var("FC").is_ok_and(|compiler| compiler.contains("flang"))
}

fn include_flag() -> String {
    format!("-I{}", source("include").display())
}

/// Compiles the Fortran module in a directory of this name.
pub fn compile_module(name: &str, flags: &[&str]) -> PathBuf {
    let directory = scratch(name);
    run(fortran(&directory).args(["-O0", "-c"]).args(flags).arg(source("include/inlay.f90")));
    directory
}

/// The directory of the Fortran module, compiled once with the usual flags.
pub fn module() -> &'static Path {
    static MODULE: OnceLock<PathBuf> = OnceLock::new();
    MODULE.get_or_init(|| compile_module("module", &[]))
}

/// Builds one file, in the language of its suffix, into `directory/program`.
pub fn build(file: &Path, directory: &Path, flags: &[&str]) -> PathBuf {
    let mut command = match file.extension().and_then(|suffix| suffix.to_str()) {
        Some("c") => with(compiler("CC", "cc"), &["-std=c99", "-pedantic"]),
        Some("cpp") => with(compiler("CXX", "c++"), &["-std=c++11", "-pedantic"]),
        Some("f") if is_flang() => old_fortran(),
        // No program uses every constant of an include file.
        Some("f") => with(old_fortran(), &["-Wno-unused-parameter"]),
        _ => using_module(directory, module()),
    };
    link(command.arg(file).args(flags), directory)
}

pub fn using_module(directory: &Path, module: &Path) -> Command {
    let mut command = fortran(directory);
    command.arg("-I").arg(module).arg(module.join("inlay.o"));
    command
}

/// Finishes a compiler's command, so that it makes `directory/program` with the shared library.
pub fn link(command: &mut Command, directory: &Path) -> PathBuf {
    let (program, library) = (directory.join("program"), library_directory());
    command.current_dir(directory).arg("-o").arg(&program).arg("-L").arg(&library);
    // Unlike a run path, this takes precedence over the library path that cargo sets.
    run(command
        .args(["-linlay", "-lm"])
        .arg(format!("-Wl,--disable-new-dtags,-rpath,{}", library.display())));
    program
}

fn with(mut command: Command, flags: &[&str]) -> Command {
    command.args(flags);
    command
}

//! Separate projects build and run against an installation and against a git URL.

use crate::generated::interface;
use crate::tools::{archive, compiler, library_directory, run, scratch, source, stdout};
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::OnceLock;
use std::{env, fs};

/// A tool that sees neither cargo's library path nor an enclosing make.
fn tool(program: impl AsRef<std::ffi::OsStr>, directory: &Path) -> Command {
    let mut command = Command::new(program);
    command.current_dir(directory).env_remove("LD_LIBRARY_PATH").env_remove("MAKEFLAGS");
    command
}

/// Runs make on the archive that cargo built for this test, in place of a release build.
fn make(directory: &Path) -> Command {
    let mut command = tool("make", &source(""));
    let program = library_directory().with_file_name("inlay");
    assert!(
        program.exists(),
        "the program is not built; run `cargo build`, or all of `cargo test`"
    );
    command.arg(format!("--assume-old={}.stamp", archive().display()));
    let paths = [
        ("ARCHIVE", archive()),
        ("PROGRAM", program),
        ("LIBRARIES", directory.join("built")),
        ("DIST", directory.to_owned()),
        ("DEMO", directory.to_owned()),
    ];
    command.args(paths.map(|(name, path)| format!("{name}={}", path.display())));
    command
}

/// An installation, staged under one prefix and then moved to another with a space in its name.
fn prefix() -> &'static Path {
    static PREFIX: OnceLock<PathBuf> = OnceLock::new();
    PREFIX.get_or_init(|| {
        let directory = scratch("install");
        let stage = format!("DESTDIR={}", directory.display());
        run(make(&directory).args(["install", "PREFIX=/opt/inlay", &stage]));
        fs::rename(directory.join("opt/inlay"), directory.join("moved here")).unwrap();
        directory.join("moved here")
    })
}

/// A git repository of the working tree's build files.
fn repository() -> &'static Path {
    static REPOSITORY: OnceLock<PathBuf> = OnceLock::new();
    REPOSITORY.get_or_init(|| {
        let directory = scratch("repository");
        let files = ["CMakeLists.txt", "Cargo.toml", "fpm.toml", "cmake", "include"].map(source);
        run(tool("cp", &directory).arg("-R").args(files).arg("."));
        let identity = ["user.name=test", "user.email=test@localhost", "commit.gpgsign=false"];
        for words in ["init --initial-branch=main", "add .", "commit --message=Inlay"] {
            let settings = identity.iter().flat_map(|setting| ["-c", setting]);
            run(tool("git", &directory).args(settings).args(words.split(' ')));
        }
        directory
    })
}

fn needs_shared_library(program: &Path) -> bool {
    stdout(Command::new("readelf").arg("--dynamic").arg(program)).contains("[libinlay.so.0]")
}

/// Builds the consumer project with CMake, and runs its programs.
fn consume(name: &str, languages: &str, programs: [&str; 2], settings: &[(&str, &Path)]) {
    let directory = scratch(name);
    let mut configure = tool("cmake", &directory);
    configure.arg(source("tests/hosts/consumer")).arg("-Werror=dev");
    configure.arg(format!("-DLANGUAGES={languages}"));
    configure.arg(format!("-DEXAMPLES={}", source("").display()));
    run(configure.args(settings.iter().map(|(key, path)| format!("-D{key}={}", path.display()))));
    run(tool("cmake", &directory).args(["--build", "."]));
    for program in programs {
        for (linking, is_shared) in [("shared", true), ("static", false)] {
            let program = directory.join(format!("{program}_{linking}"));
            assert_eq!(needs_shared_library(&program), is_shared, "{}", program.display());
            run(&mut tool(program, &directory));
        }
    }
}

#[test]
fn find_package_serves_every_language() {
    let settings = [("CMAKE_PREFIX_PATH", prefix())];
    consume("find_c", "C;CXX", ["c", "cpp"], &settings);
    consume("find_fortran", "Fortran", ["f90", "f77"], &settings);
}

#[test]
fn fetch_content_serves_every_language() {
    let archive = archive();
    let settings = [("INLAY_URL", repository()), ("INLAY_CARGO_ARCHIVE", &archive)];
    consume("fetch_c", "C;CXX", ["c", "cpp"], &settings);
    consume("fetch_fortran", "Fortran", ["f90", "f77"], &settings);
}

#[test]
fn pkg_config_serves_the_binary_archive() {
    let directory = scratch("binary_archive");
    run(make(&directory).arg("dist-binary"));
    run(tool("sh", &directory).args(["-c", "tar -xzf inlay-*.tar.gz --strip-components=1"]));
    let version = stdout(tool(directory.join("bin/inlay"), &directory).arg("--version"));
    assert!(version.contains(env!("CARGO_PKG_VERSION")), "{version}");
    for (package, is_shared) in [("inlay", true), ("inlay-static", false)] {
        let mut ask = tool("pkg-config", &directory);
        ask.env("PKG_CONFIG_PATH", "lib/pkgconfig").args(["--cflags", "--libs", package]);
        let mut build = tool("cc", &directory);
        build.arg(source("c_examples/insert_curve.c")).args(["-o", package]);
        run(build.args(stdout(&mut ask).split_whitespace()).arg("-lm"));
        assert_eq!(needs_shared_library(&directory.join(package)), is_shared);
        run(tool(directory.join(package), &directory).env("LD_LIBRARY_PATH", "lib"));
    }
}

#[test]
fn the_manuals_recipe_for_make_works() {
    let directory = scratch("make_recipe");
    let page = fs::read_to_string(source("docs/building.md")).unwrap();
    let recipe = page.split("```").find_map(|block| block.strip_prefix("make\n")).unwrap();
    // Make cannot take a path with a space.
    std::os::unix::fs::symlink(prefix(), directory.join("prefix")).unwrap();
    fs::write(directory.join("Makefile"), recipe.replace("/opt/inlay", "prefix")).unwrap();
    fs::copy(source("fortran_examples/insert_curve.f90"), directory.join("solver.f90")).unwrap();
    run(tool("make", &directory).args(["solver", "FC=gfortran"]));
    run(&mut tool(directory.join("solver"), &directory));
}

#[test]
#[ignore = "needs fpm, which `make test` installs"]
fn fpm_serves_a_git_dependency() {
    let directory = scratch("fpm");
    let url = repository().display();
    let manifest = format!("name = 'consumer'\n[dependencies]\ninlay-mesh.git = 'file://{url}'\n");
    fs::write(directory.join("fpm.toml"), manifest).unwrap();
    fs::create_dir(directory.join("app")).unwrap();
    fs::copy(source("fortran_examples/insert_curve.f90"), directory.join("app/main.f90")).unwrap();
    let (mut fpm, lib) =
        (tool(env::var("FPM").unwrap_or("fpm".into()), &directory), prefix().join("lib"));
    let printed = stdout(fpm.arg("run").env("LIBRARY_PATH", &lib).env("LD_LIBRARY_PATH", &lib));
    assert!(printed.contains("curve edges"), "{printed}");
    let version = format!("version = \"{}\"", env!("CARGO_PKG_VERSION"));
    assert!(fs::read_to_string(source("fpm.toml")).unwrap().contains(&version));
}

#[test]
fn the_demo_takes_a_curve_file() {
    let directory = scratch("demo");
    let curve = directory.join("my curve.txt");
    fs::write(&curve, "0 0\n1 0.3\n2 0.1\n3 0.6\n").unwrap();
    let printed = stdout(make(&directory).arg("demo").arg(format!("CURVE={}", curve.display())));
    assert!(printed.contains("min_angle_after"), "{printed}");
    assert!(fs::read_to_string(directory.join("demo.svg")).unwrap().contains("<svg"));
}

fn symbols(library: &Path, flags: &[&str]) -> BTreeSet<String> {
    let listed = stdout(Command::new("nm").args(flags).arg("--portability").arg(library));
    let lines = listed.lines().filter(|line| !line.is_empty() && !line.ends_with(':'));
    lines.filter_map(|line| line.split([' ', '@']).next()).map(str::to_owned).collect()
}

#[test]
fn the_libraries_export_just_the_calls() {
    let spellings = |name: &str| {
        let old = format!("inlay_f77_{name}");
        [format!("inlay_{name}"), format!("{old}_"), format!("{old}__"), old]
    };
    let calls: BTreeSet<_> = interface().calls.iter().flat_map(|c| spellings(&c.name)).collect();
    for (library, scope) in [("libinlay.a", "--extern-only"), ("libinlay.so", "--dynamic")] {
        let found = symbols(&prefix().join("lib").join(library), &[scope, "--defined-only"]);
        let odd: Vec<_> = found.symmetric_difference(&calls).collect();
        assert!(odd.is_empty(), "{library} and the header differ in {odd:?}");
    }
}

#[test]
fn the_library_imports_nothing_that_would_disturb_a_host_or_vary_with_it() {
    let imports = symbols(&prefix().join("lib/libinlay.a"), &["--undefined-only"]);
    assert!(imports.contains("malloc"), "{imports:?}");
    let banned = "exit _exit signal sigaction sigaltstack pthread_create fork setlocale strtod \
                  sin cos tan sincos asin acos atan atan2 exp log log2 log10 pow cbrt hypot";
    let found: Vec<_> = banned.split_whitespace().filter(|&name| imports.contains(name)).collect();
    assert!(found.is_empty(), "the library imports {found:?}");
}

/// The second library is packaged as ours is, which also shows that panics still unwind in one.
#[test]
fn the_static_library_shares_a_program_with_other_rust_libraries() {
    let (directory, programs) = (scratch("second_library"), source("tests/hosts/programs"));
    let mut rustc = tool("rustc", &directory);
    rustc.args(["--crate-type=staticlib", "--edition=2024", "-Dwarnings", "-o", "plain.a"]);
    run(rustc.arg(programs.join("neighbour.rs")));
    run(tool("sh", &directory).arg(source("cmake/libraries.sh")).args(["plain.a", "packaged"]));
    let ours = prefix().join("lib/libinlay.a");
    let [plain, packaged] = ["plain.a", "packaged/libinlay.a"].map(|name| directory.join(name));
    for archives in [[&ours, &plain], [&plain, &ours], [&ours, &packaged]] {
        let mut build = compiler("CC", "cc");
        build.current_dir(&directory).arg(programs.join("neighbour.c")).args(archives);
        run(build.args(["-lpthread", "-ldl", "-lm", "-o", "program"]));
        run(&mut tool(directory.join("program"), &directory));
    }
}

//! Programs under MPI itself. Most of the logic is tested on threads, in `src/partition/tests`.

use crate::tools::{compiler, is_flang, link, module, run, scratch, source, stdout, test_program};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::{Mutex, OnceLock};

/// Ranks that wait keep a core busy, so runs take turns.
static TURN: Mutex<()> = Mutex::new(());

fn wrapper(variable: &str, usual: &str, standard: &str) -> Command {
    let mut command = compiler(variable, usual);
    command.args([standard, "-pedantic", "-I"]).arg(source("include/mpi"));
    command
}

fn layer() -> &'static Path {
    static OBJECT: OnceLock<PathBuf> = OnceLock::new();
    OBJECT.get_or_init(|| {
        let (file, object) = (source("include/mpi/inlay_mpi.c"), scratch("mpi").join("layer.o"));
        run(wrapper("MPICC", "mpicc", "-std=c99").arg("-c").arg(file).arg("-o").arg(&object));
        object
    })
}

fn build(file: &Path) -> PathBuf {
    let directory = scratch(&file.file_name().unwrap().to_string_lossy());
    let mut command = match file.extension().and_then(|suffix| suffix.to_str()) {
        Some("c") => wrapper("MPICC", "mpicc", "-std=c99"),
        Some("cpp") => wrapper("MPICXX", "mpicxx", "-std=c++11"),
        _ => {
            let mut command = wrapper("MPIFC", "mpifort", "-std=f2008");
            command.args(["-fcheck=bounds", "-I"]).arg(module()).arg(module().join("inlay.o"));
            command.arg(source("include/mpi/inlay_mpi.f90"));
            command
        }
    };
    link(command.arg(file).arg(layer()), &directory)
}

fn mpirun(ranks: u32, program: &Path, arguments: &[&str]) -> String {
    let _turn = TURN.lock();
    let mut command = Command::new("sh");
    command.arg(source("cmake/mpirun.sh")).arg(ranks.to_string()).arg(program).args(arguments);
    stdout(command.current_dir(program.parent().unwrap()))
}

#[test]
fn any_number_of_ranks_gives_the_same_valid_mesh_with_the_serial_angles() {
    let program = build(&test_program("mpi_ranks.c"));
    let expected = mpirun(1, &program, &["serial"]);
    assert!(expected.contains("step 100,") && expected.contains("conformed"), "{expected}");
    for ranks in [2, 4, 7] {
        assert_eq!(mpirun(ranks, &program, &[]), expected, "on {ranks} ranks");
    }
}

#[test]
fn the_c_example_draws_the_joined_mesh() {
    let program = build(&source("c_examples/mpi_front.c"));
    assert!(mpirun(4, &program, &[]).starts_with("C: 4 ranks"));
    assert!(program.with_file_name("front.svg").exists());
}

#[test]
fn cpp_refuses_on_all_ranks() {
    mpirun(2, &build(&test_program("mpi_shapes.cpp")), &[]);
}

#[test]
fn fortran_runs_its_example_and_refuses_on_all_ranks() {
    // MPI's modules serve only the compiler that made them.
    if is_flang() && std::env::var_os("MPIFC").is_none() {
        return;
    }
    let example = build(&source("fortran_examples/mpi_bubble.f90"));
    assert!(mpirun(4, &example, &[]).starts_with("Fortran: 4 ranks"));
    mpirun(2, &build(&test_program("mpi_shapes.f90")), &[]);
}

//! Reading a million vertices, against Gmsh itself: `cargo bench --bench read`.
//!
//! Gmsh is timed if the Python that `PYTHON` names, or `python3`, has the package `gmsh`. Times are
//! the processor's, for the best of three runs, and are read from Linux's `/proc`.

use inlay::{Mesh, MeshData, MeshFile, Options, Pattern, Result};
use std::{env, fs, path::Path, process::Command};

const REPEATS: usize = 3;

const GMSH: &str = "
import gmsh, sys, time
gmsh.initialize()
gmsh.option.setNumber('General.Terminal', 0)
start = time.process_time()
gmsh.open(sys.argv[1])
print(time.process_time() - start)
";

fn processor_seconds() -> f64 {
    let figures = fs::read_to_string("/proc/thread-self/schedstat").unwrap_or_default();
    figures.split(' ').next().and_then(|word| word.parse().ok()).unwrap_or(f64::NAN) * 1e-9
}

fn best<T>(work: impl Fn() -> Result<T>) -> Result<f64> {
    (0..REPEATS).try_fold(f64::NAN, |best, _| {
        let start = processor_seconds();
        work().map(|_| best.min(processor_seconds() - start))
    })
}

fn gmsh_seconds(path: &Path) -> Option<f64> {
    let python = env::var_os("PYTHON").unwrap_or("python3".into());
    let output = Command::new(python).args(["-c", GMSH]).arg(path).output().ok()?;
    String::from_utf8_lossy(&output.stdout).trim().parse().ok()
}

fn main() -> Result<()> {
    let mut data = MeshData::rectangle([0.0, 0.0], [1.0, 1.0], 1e-3, Pattern::Cartesian)?;
    // Real meshes have coordinates of full length.
    let mut random = fastrand::Rng::with_seed(1);
    data.vertices.as_flattened_mut().iter_mut().for_each(|value| *value += 1e-4 * random.f64());
    println!("{} vertices, {} triangles", data.vertices.len(), data.triangles.len());
    println!("format        MB   read   read and check   Gmsh");
    let (file, folder) =
        (MeshFile::new(data, Vec::new()), tempfile::tempdir().expect("a temporary folder"));
    for (version, encoding) in
        [("2.2", "text"), ("2.2", "binary"), ("4.1", "text"), ("4.1", "binary")]
    {
        let (path, mut options) = (folder.path().join("mesh.msh"), Options::new());
        options.set_text("gmsh_version", version)?.set_text("file_encoding", encoding)?;
        file.write(&path, &options)?;
        let megabytes = fs::metadata(&path).map_or(0, |file| file.len() / 1_000_000);
        let (read, checked) =
            (best(|| MeshFile::read(&path, &options))?, best(|| Mesh::read(&path, 0, &options))?);
        let gmsh = (0..REPEATS).filter_map(|_| gmsh_seconds(&path)).reduce(f64::min);
        let gmsh = gmsh.map_or("absent".into(), |seconds| format!("{seconds:.2} s"));
        println!("{version} {encoding:6} {megabytes:5} {read:.2} s {checked:14.2} s {gmsh}");
    }
    Ok(())
}

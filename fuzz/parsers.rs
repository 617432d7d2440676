//! Fuzzes the parser that `INLAY_TARGET` names, in the folder `INLAY_SCRATCH`. `run.sh` sets both.
//!
//! Nothing may panic, and a mesh that is read must survive being written and read again.
#![no_main]

use inlay::{CurveFile, MeshFile, Options, read_rows};
use std::path::{Path, PathBuf};
use std::{env, fs};

/// Parts an input into the files of one mesh.
const NEXT_FILE: &[u8] = b"=NEXT=";

/// The files of each target.
const TARGETS: [(&str, &[&str]); 8] = [
    ("gmsh", &["in.msh"]),
    ("medit", &["in.mesh", "in.sol"]),
    ("su2", &["in.su2"]),
    ("triangle", &["in.node", "in.ele", "in.poly", "in.edge"]),
    ("vtk", &["in.vtk"]),
    ("vtu", &["in.vtu"]),
    ("columns", &["in.xy"]),
    ("geojson", &["in.json"]),
];

const OUTPUTS: [&str; 7] =
    ["out.msh", "out.mesh", "out.meshb", "out.su2", "out.ele", "out.vtk", "out.vtu"];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let target = env::var("INLAY_TARGET").expect("INLAY_TARGET is set");
    let folder = PathBuf::from(env::var_os("INLAY_SCRATCH").expect("INLAY_SCRATCH is set"));
    let names = TARGETS.iter().find(|row| row.0 == target).expect("the target is known").1;
    lay_out(bytes, &folder, names);
    let (path, options) = (folder.join(names[0]), Options::new());
    if matches!(target.as_str(), "columns" | "geojson") {
        if let Ok(file) = CurveFile::read(&path, &options) {
            assert!(file.curve.length() > 0.0 && file.curve.length().is_finite());
        } else if let Ok(rows) = read_rows::<1>(&path, &options) {
            assert!(!rows.is_empty());
        }
    } else if let Ok(file) = MeshFile::read(&path, &options) {
        check_copy(&file, &folder.join(OUTPUTS[bytes.len() % OUTPUTS.len()]));
    }
});

fn lay_out(mut bytes: &[u8], folder: &Path, names: &[&str]) {
    for (index, name) in names.iter().enumerate() {
        let end = bytes
            .windows(NEXT_FILE.len())
            .position(|word| word == NEXT_FILE)
            .unwrap_or(bytes.len());
        if end > 0 || index == 0 {
            fs::write(folder.join(name), &bytes[..end]).expect("the scratch folder is writable");
        } else {
            let _ = fs::remove_file(folder.join(name));
        }
        bytes = bytes.get(end + NEXT_FILE.len()..).unwrap_or_default();
    }
}

fn check_copy(file: &MeshFile, path: &Path) {
    let options = Options::new();
    for suffix in ["sol", "solb"] {
        let _ = fs::remove_file(path.with_extension(suffix));
    }
    file.write(path, &options).expect("what was read can be written");
    let copy = MeshFile::read(path, &options).expect("what was written can be read");
    assert_eq!(copy.data().vertices, file.data().vertices);
    assert_eq!(copy.data().tagged_edges.len(), file.data().tagged_edges.len());
    // Gmsh's format spells a triangle in two groups as it does a repeated one.
    if copy.notes().is_empty() {
        assert_eq!(copy.data().triangles, file.data().triangles);
    }
}

//! Tests of placing curves, through the public API, on meshes and curves made for the purpose.

mod checks;
pub(crate) mod meshes;
pub(crate) mod shapes;
pub(crate) mod soundness;

mod contacts;
mod insertion;
mod long_calls;
mod motion;
mod near_misses;
mod regressions;
mod sequences;
mod usable;

use crate::{Mesh, MeshData, Options};

fn mesh_of(data: &MeshData) -> Mesh {
    Mesh::from_data(data, 0).unwrap()
}

fn options(values: &[(&str, f64)]) -> Options {
    let mut options = Options::new();
    for &(key, value) in values {
        options.set_real(key, value).unwrap();
    }
    options
}

fn figure(mesh: &Mesh, key: &str) -> f64 {
    mesh.report().value(key).unwrap()
}

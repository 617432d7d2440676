//! Tests of mesh files.

mod quirks;
mod refusals;
mod round_trips;

use super::MeshFile;
use crate::{Options, Result};
use std::path::PathBuf;

pub(super) fn sample(name: &str) -> PathBuf {
    [env!("CARGO_MANIFEST_DIR"), "tests", "samples", name].iter().collect()
}

fn sample_text(name: &str) -> String {
    std::fs::read_to_string(sample(name)).unwrap()
}

/// The samples that other programs wrote.
fn foreign_samples() -> Vec<String> {
    let names = std::fs::read_dir(sample(""))
        .unwrap()
        .map(|entry| entry.unwrap().file_name().into_string().unwrap());
    let mut names: Vec<_> = names
        .filter(|name| ["gmsh", "meshio", "vtk"].iter().any(|one| name.starts_with(one)))
        .collect();
    names.sort();
    assert!(names.len() >= 19);
    names
}

/// Options from words such as `key=value`.
pub(super) fn options(settings: &str) -> Options {
    let mut options = Options::new();
    for (key, value) in settings.split_whitespace().filter_map(|word| word.split_once('=')) {
        if options.set_text(key, value).is_err() {
            options.set_real(key, value.parse().unwrap()).unwrap();
        }
    }
    options
}

fn read(name: &str, content: impl AsRef<[u8]>, settings: &str) -> Result<MeshFile> {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join(name), content).unwrap();
    MeshFile::read(folder.path().join(name), &options(settings))
}

/// A file of format 2.2 with these rows.
fn gmsh(nodes: &[&str], elements: &[&str]) -> String {
    let section =
        |name, rows: &[&str]| format!("${name}\n{}\n{}\n$End{name}\n", rows.len(), rows.join("\n"));
    format!(
        "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n{}{}",
        section("Nodes", nodes),
        section("Elements", elements)
    )
}

const SQUARE: [&str; 4] = ["1 0 0 0", "2 1 0 0", "3 1 1 0", "4 0 1 0"];

pub(super) fn utf16(text: &str) -> Vec<u8> {
    "\u{feff}".encode_utf16().chain(text.encode_utf16()).flat_map(u16::to_le_bytes).collect()
}

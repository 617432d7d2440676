//! Tests of a mesh's life around the placing of curves: creation, setters, commits and checkpoints.

mod attributes;
mod checkpoints;
mod committing;
mod contours;
mod cracks;
mod creation;
mod endurance;
mod regions;
mod samples;
mod size_field;
mod tag_rows;

use super::Mesh;
use crate::curve::Curve;
use crate::error::{Error, ErrorKind, Result};
use crate::geometry::{Point, centroid, signed_area};
use crate::mesh::{MeshData, Pattern, TaggedEdge};
use crate::options::Options;
use std::f64::consts::TAU;

fn square_data(cells: u32, pattern: Pattern) -> MeshData {
    MeshData::rectangle([0.0; 2], [1.0; 2], 1.0 / f64::from(cells), pattern).unwrap()
}

/// The unit square. Vertex `(cells + 1) * j + i` lies in column i and row j.
fn grid(cells: u32) -> Mesh {
    Mesh::from_data(&square_data(cells, Pattern::Cartesian), 0).unwrap()
}

fn lattice(cells: u32) -> Mesh {
    Mesh::from_data(&square_data(cells, Pattern::Equilateral), 0).unwrap()
}

/// A square in shuffled order and mixed turning, with an unused vertex and a triangle that hangs
/// on a pinch point.
fn untidy(cells: u32, seed: u64) -> Mesh {
    let (mut data, mut random) =
        (square_data(cells, Pattern::Equilateral), fastrand::Rng::with_seed(seed));
    let last = data.vertices.len() as u32 - 1;
    data.vertices.extend([[1.2, 1.1], [1.1, 1.2], [0.5, 0.5]]);
    data.triangles.push([last, last + 1, last + 2]);
    let mut numbers: Vec<u32> = (0..last).collect();
    random.shuffle(&mut numbers);
    numbers.extend([last + 3, last, last + 1, last + 2]);
    let points = data.vertices.clone();
    numbers.iter().zip(points).for_each(|(&to, point)| data.vertices[to as usize] = point);
    for triangle in &mut data.triangles {
        *triangle = triangle.map(|vertex| numbers[vertex as usize]);
        random.shuffle(triangle);
    }
    random.shuffle(&mut data.triangles);
    for row in &mut data.tagged_edges {
        row.vertices = row.vertices.map(|vertex| numbers[vertex as usize]);
    }
    Mesh::from_data(&data, 0).unwrap()
}

fn circle(centre: [f64; 2], radius: f64) -> Curve {
    Curve::arc(centre, radius, 0.0, TAU).unwrap()
}

fn options(settings: &[(&str, f64)]) -> Options {
    let mut options = Options::new();
    settings.iter().for_each(|&(key, value)| _ = options.set_real(key, value).unwrap());
    options
}

fn tag_path(mesh: &mut Mesh, vertices: &[u32], tag: i32) {
    let rows = vertices.windows(2).map(|pair| TaggedEdge { vertices: [pair[0], pair[1]], tag });
    mesh.add_edge_tags(&rows.collect::<Vec<_>>()).unwrap();
}

fn edges_of(mesh: &Mesh, tag: i32) -> Vec<[u32; 2]> {
    mesh.tagged_edges().iter().filter(|row| row.tag == tag).map(|row| row.vertices).collect()
}

fn centres(mesh: &Mesh) -> Vec<Point> {
    (0..mesh.triangle_count() as u32).map(|slot| centroid(mesh.store.shown_corners(slot))).collect()
}

fn area_of(mesh: &Mesh, region: i32) -> f64 {
    let slots = (0..).zip(mesh.regions()).filter(|one| one.1 == region);
    slots.map(|one| signed_area(mesh.store.shown_corners(one.0)).abs()).sum()
}

/// Checks that a call is refused in these words, and leaves all the state as it was.
#[track_caller]
fn assert_refused(
    mesh: &mut Mesh,
    call: impl FnOnce(&mut Mesh) -> Result<()>,
    kind: ErrorKind,
    words: &str,
) -> Error {
    let before = mesh.save_checkpoint().unwrap();
    let error = call(mesh).unwrap_err();
    assert!(error.kind() == kind && error.to_string().contains(words), "{error:?}");
    assert!(mesh.save_checkpoint().unwrap() == before, "a refused call changed the mesh");
    error
}

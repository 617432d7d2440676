//! Tests of deformation, through `Mesh` and `Block`.

mod blocks;
mod contours;
mod sizes;
mod targets;

use crate::geometry::{Point, signed_area};
use crate::{Error, Mesh, MeshData, Options, Pattern, Report, Result, Sizes};
use std::f64::consts::TAU;

type Targets = Vec<(u32, [f64; 2])>;

fn options(settings: &[(&str, &str)]) -> Options {
    let mut options = Options::new();
    for &(key, value) in settings {
        match value.parse() {
            Ok(number) => options.set_real(key, number).unwrap(),
            Err(_) => options.set_text(key, value).unwrap(),
        };
    }
    options
}

fn square(cells: u32) -> Mesh {
    let data = MeshData::rectangle([0.0; 2], [1.0; 2], 1.0 / f64::from(cells), Pattern::Cartesian);
    Mesh::from_data(&data.unwrap(), 0).unwrap()
}

fn turned([x, y]: [f64; 2], angle: f64) -> [f64; 2] {
    [x * libm::cos(angle) - y * libm::sin(angle), x * libm::sin(angle) + y * libm::cos(angle)]
}

fn circle([x, y]: [f64; 2], radius: f64, count: u32) -> Vec<[f64; 2]> {
    let arms = (0..count).map(|k| turned([radius, 0.0], TAU * f64::from(k) / f64::from(count)));
    arms.map(|arm| [x + arm[0], y + arm[1]]).collect()
}

/// A thin body with a sharp tail, and nodes that crowd at both ends.
fn airfoil(count: u32) -> Vec<[f64; 2]> {
    circle([0.0; 2], 1.0, count)
        .iter()
        .map(|[x, y]| [0.25 + 0.5 * x, 0.05 * y * (1.0 - x)])
        .collect()
}

fn points(mesh: &Mesh) -> Vec<[f64; 2]> {
    mesh.vertices().collect()
}

fn cells(mesh: &Mesh) -> Vec<[Point; 3]> {
    let points = points(mesh);
    mesh.triangles().map(|triangle| triangle.map(|vertex| points[vertex as usize].into())).collect()
}

fn areas(mesh: &Mesh) -> Vec<f64> {
    cells(mesh).into_iter().map(signed_area).collect()
}

fn farthest(one: &[[f64; 2]], other: &[[f64; 2]]) -> f64 {
    one.iter()
        .zip(other)
        .map(|(&a, &b)| (Point::from(a) - Point::from(b)).norm())
        .fold(0.0, f64::max)
}

/// The targets that `place` gives to vertices.
fn targets_of(points: &[[f64; 2]], place: impl Fn([f64; 2]) -> Option<[f64; 2]>) -> Targets {
    (0..).zip(points).filter_map(|(vertex, &point)| Some((vertex, place(point)?))).collect()
}

fn batched(size: impl Fn([f64; 2]) -> f64) -> impl FnMut(&[[f64; 2]], &mut [f64]) -> Result<()> {
    move |places, sizes| {
        sizes.iter_mut().zip(places).for_each(|(value, &place)| *value = size(place));
        Ok(())
    }
}

/// Deforms, and checks all that every deformation promises.
fn deformed(
    mesh: &mut Mesh,
    targets: &[(u32, [f64; 2])],
    sizes: Option<Sizes>,
    options: &Options,
) -> Report {
    let (before, old_areas) = (mesh.to_data(), areas(mesh));
    mesh.deform(targets, sizes, options).unwrap();
    let report = mesh.report().clone();
    let after = mesh.to_data();
    assert_eq!(after, MeshData { vertices: after.vertices.clone(), ..before });
    assert!(targets.iter().all(|&(vertex, place)| after.vertices[vertex as usize] == place));
    assert!(areas(mesh).iter().zip(old_areas).all(|(new, old)| new * old > 0.0));
    mesh.store.validate();
    report
}

/// Checks that a call is refused and changes nothing that a checkpoint holds.
fn refused(
    mesh: &mut Mesh,
    targets: &[(u32, [f64; 2])],
    sizes: Option<Sizes>,
    options: &Options,
) -> Error {
    let before = mesh.save_checkpoint().unwrap();
    let error = mesh.deform(targets, sizes, options).unwrap_err();
    assert!(mesh.save_checkpoint().unwrap() == before, "a refused call changed the mesh");
    error
}

//! Tests of conforming, through the public API.

mod checks;
mod shapes;

mod contacts;
mod motion;
mod quality;
mod refusals;

use crate::geometry::Point;
use crate::{Curve, ErrorKind, Mesh, MeshData, Options, Pattern, TaggedEdge};
use checks::*;
use shapes::*;
use std::f64::consts::TAU;

fn with(key: &str, value: &str) -> Options {
    let mut options = Options::new();
    match value.parse() {
        Ok(number) => options.set_real(key, number).unwrap(),
        Err(_) => options.set_text(key, value).unwrap(),
    };
    options
}

fn conformed(data: &MeshData, curves: &[Curve], options: &Options) -> Mesh {
    let mut mesh = Mesh::from_data(data, 0).unwrap();
    (1..)
        .zip(curves)
        .for_each(|(tag, curve)| mesh.conform_curve(curve, tag + 10, options).unwrap());
    mesh
}

fn value(mesh: &Mesh, key: &str) -> f64 {
    mesh.report().value(key).unwrap()
}

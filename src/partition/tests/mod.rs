//! Tests on threads. Those under MPI itself are in `tests/hosts/mpi.rs`.

mod host;
mod refusals;
mod results;
mod threads;

use crate::curve::Curve;
use crate::mesh::{MeshData, Pattern};
use crate::options::Options;
use crate::partition::Request;
use crate::placement::Method;

const TAG: i32 = 10;

/// The unit square, with edges of about 1/n and its inner vertices shaken.
fn square(n: u32) -> MeshData {
    let size = 1.0 / f64::from(n);
    let mut data = MeshData::rectangle([0.0; 2], [1.0; 2], size, Pattern::Equilateral).unwrap();
    let mut random = fastrand::Rng::with_seed(n.into());
    for point in data.vertices.iter_mut().filter(|xy| xy.iter().all(|&x| 0.0 < x && x < 1.0)) {
        *point = point.map(|x| x + 0.1 * size * (random.f64() - 0.5));
    }
    data
}

fn circle(x: f64, y: f64, radius: f64) -> Curve {
    Curve::arc([x, y], radius, 0.0, std::f64::consts::TAU).unwrap()
}

fn options(values: &[(&str, f64)]) -> Options {
    let mut options = Options::new();
    values.iter().for_each(|&(key, value)| _ = options.set_real(key, value).unwrap());
    options
}

fn insert<'a>(curve: &'a Curve, tag: i32, values: &[(&str, f64)]) -> Request<'a> {
    Request::Place(Method::Insertion, vec![(curve, tag)], options(values))
}

fn shift(curve: &Curve, tag: i32) -> Request<'_> {
    Request::Move(vec![(curve, tag)], None)
}

//! Changes of real meshes, checked against copies of the whole mesh before and after.

mod fields;
mod records;
mod rides;
mod sides;

use super::{Change, FieldLocation};
use crate::geometry::{Point, centroid, signed_area};
use crate::{Curve, Mesh, MeshData, Options, Pattern};
use FieldLocation::{Cells, Vertices};

const TAG: i32 = 9;

/// The unit square, with its inner vertices shaken.
fn square(size: f64) -> MeshData {
    let mut data = MeshData::rectangle([0.0; 2], [1.0; 2], size, Pattern::Equilateral).unwrap();
    let mut random = fastrand::Rng::with_seed(1);
    for point in data.vertices.iter_mut().filter(|p| p.iter().all(|&x| x > size && x < 1.0 - size))
    {
        *point = point.map(|x| x + 0.2 * size * (random.f64() - 0.5));
    }
    data
}

fn mesh_of(data: &MeshData) -> Mesh {
    Mesh::from_data(data, 0).unwrap()
}

fn circle(x: f64, y: f64, radius: f64) -> Curve {
    Curve::arc([x, y], radius, 0.0, std::f64::consts::TAU).unwrap()
}

/// From words such as "transfer_order=2 symmetry_axis=y".
fn options(text: &str) -> Options {
    let mut options = Options::new();
    for (key, value) in text.split_whitespace().filter_map(|word| word.split_once('=')) {
        match value.parse() {
            Ok(number) => options.set_real(key, number).unwrap(),
            Err(_) => options.set_text(key, value).unwrap(),
        };
    }
    options
}

/// Inserts the curve, or moves it there.
fn place(mesh: &mut Mesh, curve: &Curve, options: &Options) {
    match mesh.curve_tags().contains(&TAG) {
        true => mesh.move_curve(curve, TAG, Some(options)).unwrap(),
        false => mesh.insert_curve(curve, TAG, options).unwrap(),
    }
}

/// A change, with the whole mesh before and after it.
struct Taken {
    old: MeshData,
    change: Change,
    new: MeshData,
}

impl Taken {
    /// Whatever `edit` does. The records are checked.
    fn from(mesh: &mut Mesh, edit: impl FnOnce(&mut Mesh)) -> Self {
        mesh.take_change();
        let old = mesh.to_data();
        edit(mesh);
        let taken = Self { old, change: mesh.take_change(), new: mesh.to_data() };
        records::check(&taken);
        taken
    }

    /// The new field of one component.
    fn carry(&self, centring: FieldLocation, options: &Options, field: &[f64]) -> Vec<f64> {
        let mut values = field.to_vec();
        values.resize(self.change.larger_count(centring), f64::NAN);
        self.change.transfer_field(centring, 1, options, &mut values).unwrap();
        values.truncate(self.change.new_count(centring));
        values
    }
}

fn corners(data: &MeshData) -> impl Iterator<Item = [Point; 3]> + '_ {
    data.triangles.iter().map(|row| row.map(|vertex| data.vertices[vertex as usize].into()))
}

/// The function at the vertices, or at the centroids.
fn sample(
    data: &MeshData,
    centring: FieldLocation,
    function: impl FnMut(Point) -> f64,
) -> Vec<f64> {
    match centring {
        Vertices => data.vertices.iter().map(|&point| point.into()).map(function).collect(),
        Cells => corners(data).map(centroid).map(function).collect(),
    }
}

/// The integral of the field times a linear `radius`.
fn mass(data: &MeshData, centring: FieldLocation, field: &[f64], radius: fn(Point) -> f64) -> f64 {
    let in_cell = |(cell, corners): (usize, [Point; 3])| {
        let (area, radii) = (signed_area(corners).abs(), corners.map(radius));
        let sum: f64 = radii.iter().sum();
        // A dual cell's part of a triangle has its centroid at the weights 22, 7 and 7 in 36.
        let part =
            |k: usize| field[data.triangles[cell][k] as usize] * (7.0 * sum + 15.0 * radii[k]);
        match centring {
            Cells => area * field[cell] * sum / 3.0,
            Vertices => area * (part(0) + part(1) + part(2)) / 108.0,
        }
    };
    corners(data).enumerate().map(in_cell).sum()
}

fn largest_gap(one: &[f64], other: &[f64]) -> f64 {
    assert_eq!(one.len(), other.len());
    one.iter().zip(other).map(|(a, b)| (a - b).abs()).max_by(f64::total_cmp).unwrap()
}

/// The square without the triangles whose centroids `is_out`.
fn without(mut data: MeshData, is_out: impl Fn(Point) -> bool) -> MeshData {
    let mut is_kept = sample(&data, Cells, |p| f64::from(!is_out(p))).into_iter();
    data.triangles.retain(|_| is_kept.next() == Some(1.0));
    data.tagged_edges.clear();
    data
}

/// A square with a slit from its left side to beyond the middle, at half height.
fn slit() -> Mesh {
    let mut mesh = mesh_of(&square(0.05));
    let line = Curve::polyline(&[[0.0, 0.5], [0.62, 0.53]], None, false).unwrap();
    mesh.insert_curve(&line, 5, &Options::new()).unwrap();
    mesh.open_crack(5).unwrap();
    mesh
}

/// Takes a point of the unit square to its place in a mesh.
type Map = fn([f64; 2]) -> [f64; 2];

/// Changes of awkward meshes, under a curve that arrives, creeps, steps, jumps and leaves.
fn awkward_changes() -> &'static [(&'static str, Taken)] {
    static ALL: std::sync::OnceLock<Vec<(&str, Taken)>> = std::sync::OnceLock::new();
    ALL.get_or_init(|| {
        let mut mixed = square(0.05);
        mixed.triangles.iter_mut().step_by(2).for_each(|row| row.swap(0, 1));
        mixed.vertices.extend([[0.3, 0.3]; 4]);
        let grid = MeshData::rectangle([0.0; 2], [1.0; 2], 0.05, Pattern::Cartesian).unwrap();
        let is_in = |p: Point, x: f64, y: f64| (p.x - x).abs() < 0.05 && (p.y - y).abs() < 0.05;
        let same: Map = |point| point;
        let meshes: [(&str, MeshData, Map); 6] = [
            ("clockwise and unused", mixed, same),
            ("hole", without(square(0.05), |p| (p - Point::new(0.7, 0.5)).norm() < 0.12), same),
            ("pinch", without(grid, |p| is_in(p, 0.65, 0.6) || is_in(p, 0.75, 0.7)), same),
            ("crack", slit().to_data(), same),
            ("map", square(0.05), |[x, y]| [5e5 + 100.0 * x, 4e6 + 100.0 * y]),
            ("slivers", square(0.05), |[x, y]| [x + 1e-3 * y, x + 2e-3 * y]),
        ];
        let mut all = Vec::new();
        for (name, mut data, map) in meshes {
            data.vertices.iter_mut().for_each(|point| *point = map(*point));
            let mut mesh = mesh_of(&data);
            for x in [0.45, 0.451, 0.48, 0.9] {
                let at = |k: u32| libm::sincos(f64::from(k) * std::f64::consts::TAU / 12.0);
                let points: Vec<_> =
                    (0..12).map(at).map(|(s, c)| map([x + 0.26 * c, 0.49 + 0.26 * s])).collect();
                let curve = Curve::spline(&points, None, true).unwrap();
                all.push((
                    name,
                    Taken::from(&mut mesh, |mesh| place(mesh, &curve, &Options::new())),
                ));
            }
            all.push((name, Taken::from(&mut mesh, |mesh| mesh.remove_curve(TAG).unwrap())));
        }
        all
    })
}

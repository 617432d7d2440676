//! Backgrounds, most of them on the unit square.

use crate::geometry::shortest_altitude;
use crate::{MeshData, TaggedEdge};
use fastrand::Rng;
use spade::{
    AngleLimit, ConstrainedDelaunayTriangulation, Point2, RefinementParameters, Triangulation,
};

/// Squares, each cut along its rising diagonal.
pub fn grid(columns: u32, rows: u32) -> MeshData {
    let row = |j: u32| {
        (0..=columns)
            .map(move |i| [f64::from(i) / f64::from(columns), f64::from(j) / f64::from(rows)])
    };
    let corners = (0..rows).flat_map(|j| (0..columns).map(move |i| j * (columns + 1) + i));
    let halves = |a: u32| [[a, a + 1, a + columns + 2], [a, a + columns + 2, a + columns + 1]];
    MeshData::new((0..=rows).flat_map(row).collect(), corners.flat_map(halves).collect())
}

/// Delaunay refinement to 30°, with edges of about `size`.
pub fn unstructured(size: f64) -> MeshData {
    let mut mesh = square([[0.41, 0.57]]);
    let limits = RefinementParameters::new().with_angle_limit(AngleLimit::from_deg(30.0));
    mesh.refine(
        limits.with_max_allowed_area(0.65 * size * size).with_max_additional_vertices(1 << 20),
    );
    data_of(&mesh)
}

/// The Delaunay triangulation of random points, slivers and all.
pub fn scattered(rng: &mut Rng, count: usize) -> MeshData {
    data_of(&square((0..count).map(|_| [rng.f64(), rng.f64()]).collect::<Vec<_>>()))
}

fn square(
    inner: impl IntoIterator<Item = [f64; 2]>,
) -> ConstrainedDelaunayTriangulation<Point2<f64>> {
    let mut mesh = ConstrainedDelaunayTriangulation::new();
    let corners = [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]];
    mesh.add_constraint_edges(corners.map(Point2::from), true).unwrap();
    inner.into_iter().for_each(|point| _ = mesh.insert(point.into()).unwrap());
    mesh
}

fn data_of(mesh: &ConstrainedDelaunayTriangulation<Point2<f64>>) -> MeshData {
    let triangles =
        mesh.inner_faces().map(|face| face.vertices().map(|vertex| vertex.index() as u32));
    MeshData::new(
        mesh.vertices().map(|vertex| vertex.position().into()).collect(),
        triangles.collect(),
    )
}

/// A boundary layer on the bottom wall, whose rows grow by `ratio`.
pub fn layered(columns: u32, rows: u32, ratio: f64) -> MeshData {
    let height = |y: f64| {
        (libm::pow(ratio, y * f64::from(rows)) - 1.0) / (libm::pow(ratio, rows.into()) - 1.0)
    };
    mapped(grid(columns, rows), |[x, y]| [x, height(y)])
}

pub fn mapped(mut data: MeshData, map: impl Fn([f64; 2]) -> [f64; 2]) -> MeshData {
    data.vertices.iter_mut().for_each(|point| *point = map(*point));
    data
}

/// Moves each inner vertex of a mesh of the unit square nearly as far as is sure to fold nothing.
pub fn shaken(mut data: MeshData, rng: &mut Rng) -> MeshData {
    let mut room = vec![f64::INFINITY; data.vertices.len()];
    for &triangle in &data.triangles {
        let altitude = shortest_altitude(super::checks::corners(&data, triangle));
        triangle.iter().for_each(|&v| room[v as usize] = room[v as usize].min(altitude));
    }
    for (point, room) in data.vertices.iter_mut().zip(room) {
        if point.iter().all(|&value| 0.0 < value && value < 1.0) {
            *point = super::shapes::polar(*point, 0.45 * room, std::f64::consts::TAU * rng.f64());
        }
    }
    data
}

pub fn centre(data: &MeshData, triangle: [u32; 3]) -> [f64; 2] {
    [0, 1].map(|axis| {
        triangle.iter().map(|&vertex| data.vertices[vertex as usize][axis]).sum::<f64>() / 3.0
    })
}

/// Leaves holes, and with them pinch points, separate pieces and unused vertices.
pub fn without(mut data: MeshData, mut goes: impl FnMut([f64; 2]) -> bool) -> MeshData {
    let first = data.triangles[0];
    data.triangles = data
        .triangles
        .iter()
        .copied()
        .filter(|&one| one == first || !goes(centre(&data, one)))
        .collect();
    data
}

/// Cuts a grid along y = 1/2, from the left wall to `tip`.
pub fn slit(mut data: MeshData, tip: f64) -> MeshData {
    for vertex in 0..data.vertices.len() as u32 {
        let [x, y] = data.vertices[vertex as usize];
        if y == 0.5 && x < tip {
            let twin = data.vertices.len() as u32;
            data.vertices.push([x, y]);
            for k in 0..data.triangles.len() {
                if centre(&data, data.triangles[k])[1] > 0.5 {
                    data.triangles[k] =
                        data.triangles[k].map(|one| if one == vertex { twin } else { one });
                }
            }
        }
    }
    data
}

pub fn with_regions(mut data: MeshData, region: impl Fn([f64; 2]) -> i32) -> MeshData {
    data.regions = data.triangles.iter().map(|&one| region(centre(&data, one))).collect();
    data
}

/// Tags the edges both of whose ends are picked.
pub fn with_tag(mut data: MeshData, tag: i32, mut picks: impl FnMut([f64; 2]) -> bool) -> MeshData {
    let picked: Vec<bool> = data.vertices.iter().map(|&point| picks(point)).collect();
    let edges = super::checks::edges_of(&data)
        .into_keys()
        .filter(|edge| edge.iter().all(|&v| picked[v as usize]));
    data.tagged_edges
        .extend(edges.map(|vertices| TaggedEdge { vertices, tag }).collect::<Vec<_>>());
    data
}

/// Bends a grid of the unit square by `map`, and joins the vertices that then coincide.
fn bent(data: MeshData, map: impl Fn([f64; 2]) -> [f64; 2]) -> MeshData {
    let mut data = mapped(data, map);
    let mut numbers = std::collections::BTreeMap::new();
    let mut kept = Vec::new();
    for vertex in data.triangles.iter_mut().flatten() {
        let point = data.vertices[*vertex as usize];
        *vertex = *numbers.entry(point.map(|value| (value + 0.0).to_bits())).or_insert_with(|| {
            kept.push(point);
            kept.len() as u32 - 1
        });
    }
    MeshData::new(kept, data.triangles)
}

/// Rings around a cylinder of radius 0.15 in the middle of the square, which grow by `ratio`.
pub fn o_grid(spokes: u32, rings: u32, ratio: f64) -> MeshData {
    bent(layered(spokes, rings, ratio), |[turns, height]| {
        super::shapes::polar([0.5; 2], 0.15 + 0.35 * height, -std::f64::consts::TAU * turns.fract())
    })
}

/// Rows around a round-nosed body and along its wake, where the first two lie on each other.
/// `columns` is that of each of the four parts: the wake and the body, below and above.
pub fn c_grid(columns: u32, rows: u32, ratio: f64) -> MeshData {
    bent(layered(4 * columns, rows, ratio), |[along, height]| {
        // Squaring a complex number wraps the upper half plane around the positive axis.
        let x = (along * f64::from(4 * columns)).round() / f64::from(2 * columns) - 1.0;
        let x = (x * 1e9).round() / 1e9;
        let y = 0.3 * (0.25 - x * x).max(0.0) + 0.5 * height;
        [0.25 + 0.75 * (x * x - y * y), 0.5 + x * y]
    })
}

/// A disc of long triangles that all meet in the middle of the square.
pub fn fan(count: u32) -> MeshData {
    let rim = |k: u32| {
        super::shapes::polar([0.5; 2], 0.5, std::f64::consts::TAU * f64::from(k) / f64::from(count))
    };
    MeshData::new(
        [[0.5; 2]].into_iter().chain((0..count).map(rim)).collect(),
        (0..count).map(|k| [0, k + 1, (k + 1) % count + 1]).collect(),
    )
}

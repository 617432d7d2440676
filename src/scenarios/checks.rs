//! What must hold after every operation, measured from the host's arrays.

use crate::geometry::{
    Point, distance_to_segment, rounding_at, signed_area, smallest_angle, squared_sides,
};
use crate::{Mesh, MeshData};
use std::collections::{BTreeMap, BTreeSet};

/// Starts the message of a mesh that is valid, and only just misses a curve: by less than
/// `NEAR_MISS` times what is allowed.
pub const INEXACT: &str = "inexact: ";
const NEAR_MISS: f64 = 1.25;

#[track_caller]
fn check_gap(gap: f64, allowed: f64, what: impl Fn() -> String) {
    let kind = if gap < NEAR_MISS * allowed { INEXACT } else { "" };
    assert!(gap <= allowed, "{kind}{} by {gap} h", what());
}

pub fn point(data: &MeshData, vertex: u32) -> Point {
    data.vertices[vertex as usize].into()
}

pub fn corners(data: &MeshData, triangle: [u32; 3]) -> [Point; 3] {
    triangle.map(|vertex| point(data, vertex))
}

pub fn length(data: &MeshData, [a, b]: [u32; 2]) -> f64 {
    (point(data, b) - point(data, a)).norm()
}

/// Each edge, lower vertex first, with the number of its triangles.
pub fn edges_of(data: &MeshData) -> BTreeMap<[u32; 2], usize> {
    let mut edges = BTreeMap::new();
    for &[a, b, c] in &data.triangles {
        for (a, b) in [(a, b), (b, c), (c, a)] {
            *edges.entry([a.min(b), a.max(b)]).or_default() += 1;
        }
    }
    edges
}

/// A triangle by the bits of its corners, in the host's order.
pub fn shape(data: &MeshData, triangle: [u32; 3]) -> [[u64; 2]; 3] {
    triangle.map(|vertex| data.vertices[vertex as usize].map(f64::to_bits))
}

/// The corners of the triangles that are not the background's.
pub fn new_triangles(mesh: &Mesh) -> Vec<[Point; 3]> {
    let (old, new) = (mesh.background_data(), mesh.to_data());
    let known: BTreeSet<_> = old.triangles.iter().map(|&one| shape(&old, one)).collect();
    new.triangles
        .iter()
        .filter(|&&one| !known.contains(&shape(&new, one)))
        .map(|&one| corners(&new, one))
        .collect()
}

pub fn worst_new_angle(mesh: &Mesh) -> f64 {
    new_triangles(mesh).into_iter().map(smallest_angle).fold(60.0, f64::min)
}

/// The boundary's length, each region's area and each of the caller's tags' length.
fn measures(data: &MeshData, curves: &[i32]) -> BTreeMap<(&'static str, i32), f64> {
    let mut sizes = BTreeMap::new();
    let mut add = |key, size: f64| *sizes.entry(key).or_default() += size;
    for (k, &triangle) in data.triangles.iter().enumerate() {
        add(
            ("region", data.regions.get(k).copied().unwrap_or(0)),
            signed_area(corners(data, triangle)).abs(),
        );
    }
    for row in data.tagged_edges.iter().filter(|row| !curves.contains(&row.tag)) {
        add(("tag", row.tag), length(data, row.vertices));
    }
    edges_of(data)
        .into_iter()
        .filter(|entry| entry.1 == 1)
        .for_each(|(edge, _)| add(("boundary", 0), length(data, edge)));
    sizes
}

/// Checks validity, features, numbering, and that each curve is followed within `chord` h.
pub fn check_within(mesh: &Mesh, chord: f64) {
    let (old, new, tags) = (mesh.background_data(), mesh.to_data(), mesh.curve_tags());
    Mesh::from_data(&new, 0).expect("the result is a valid mesh");
    let (before, after) = (measures(&old, &[]), measures(&new, &tags));
    assert_eq!(before.keys().collect::<Vec<_>>(), after.keys().collect::<Vec<_>>());
    for (key, size) in before {
        assert!(
            (after[&key] / size - 1.0).abs() < 1e-6,
            "{key:?} went from {size} to {}",
            after[&key]
        );
    }
    let used = |data: &MeshData| data.triangles.iter().flatten().collect::<BTreeSet<_>>().len();
    assert_eq!(new.vertices.len() - used(&new), old.vertices.len() - used(&old), "unused vertices");
    let gauge = Sizes::new(&old);
    tags.into_iter().for_each(|tag| check_follows(mesh, &new, &gauge, tag, chord));
}

pub fn check(mesh: &Mesh) {
    check_within(mesh, 0.125);
}

/// Whatever of the background is still there has its slot, unless that is beyond the count.
pub fn check_numbering(mesh: &Mesh) {
    let (old, new) = (mesh.background_data(), mesh.to_data());
    let shapes: BTreeSet<_> = new.triangles.iter().map(|&one| shape(&new, one)).collect();
    for (&was, &is) in old.triangles.iter().zip(&new.triangles) {
        assert!(
            !shapes.contains(&shape(&old, was)) || shape(&old, was) == shape(&new, is),
            "{was:?} lost its slot"
        );
    }
    let points: BTreeSet<_> = new.vertices.iter().map(|point| point.map(f64::to_bits)).collect();
    for (was, is) in old.vertices.iter().zip(&new.vertices) {
        assert!(!points.contains(&was.map(f64::to_bits)) || was == is, "{was:?} lost its slot");
    }
}

/// An upper bound on h: the longest edge within two rings.
pub struct Sizes {
    background: Mesh,
    by_triangle: Vec<f64>,
    largest: f64,
}

impl Sizes {
    pub fn new(data: &MeshData) -> Self {
        let longest = |&one: &[u32; 3]| {
            squared_sides(corners(data, one)).into_iter().fold(0.0, f64::max).sqrt()
        };
        let mut by_triangle: Vec<f64> = data.triangles.iter().map(longest).collect();
        for _ in 0..2 {
            let mut by_vertex = vec![0f64; data.vertices.len()];
            for (triangle, &size) in data.triangles.iter().zip(&by_triangle) {
                triangle
                    .iter()
                    .for_each(|&v| by_vertex[v as usize] = by_vertex[v as usize].max(size));
            }
            by_triangle = data
                .triangles
                .iter()
                .map(|one| one.iter().map(|&v| by_vertex[v as usize]).fold(0.0, f64::max))
                .collect();
        }
        let largest = by_triangle.iter().copied().fold(0.0, f64::max);
        Self { background: super::mesh_of(data), by_triangle, largest }
    }

    /// None outside the mesh.
    pub fn at(&self, point: Point) -> Option<f64> {
        self.background
            .store
            .background()
            .locate(point)
            .map(|triangle| self.by_triangle[triangle as usize])
    }
}

fn check_follows(mesh: &Mesh, data: &MeshData, sizes: &Sizes, tag: i32, chord: f64) {
    const SAMPLES: u32 = 200;
    let (curve, edges) = (mesh.curve(tag).unwrap(), mesh.curve_edges(tag).unwrap());
    let sorted = |[a, b]: [u32; 2]| [a.min(b), a.max(b)];
    let tagged: BTreeSet<_> = data
        .tagged_edges
        .iter()
        .filter(|row| row.tag == tag)
        .map(|row| sorted(row.vertices))
        .collect();
    assert_eq!(
        tagged,
        edges.iter().copied().map(sorted).collect(),
        "the edges of curve {tag} are those with its tag"
    );
    let at = |s: f64| Point::from(curve.evaluate(s).unwrap().point);
    for vertex in mesh.curve_vertices(tag).unwrap() {
        let place = point(data, vertex.vertex);
        let gap =
            (at(curve.closest(place.into()).unwrap()) - place).norm() - 8.0 * rounding_at(place);
        let gap = gap / sizes.at(place).unwrap_or(sizes.largest);
        check_gap(gap, 0.2 * chord, || format!("the vertex at {place:?} misses curve {tag}"));
    }
    let even = (0..SAMPLES).map(|k| curve.length() * (f64::from(k) + 0.5) / f64::from(SAMPLES));
    for (s, allowed) in
        even.map(|s| (s, chord)).chain(curve.corners().into_iter().map(|s| (s, 0.2 * chord)))
    {
        let place = at(s);
        let distance =
            |&[a, b]: &[u32; 2]| distance_to_segment(point(data, a), point(data, b), place);
        if let Some(size) = sizes.at(place) {
            let gap = edges.iter().map(distance).fold(f64::INFINITY, f64::min) / size;
            // A curve has no edge where it dips into the mesh by less than stations merge over.
            let grazes = || {
                sizes.background.store.background().nearest_boundary(place).1 <= 0.5 * chord * size
            };
            if gap > allowed && !grazes() {
                check_gap(gap, allowed, || format!("the edges miss curve {tag} at {place:?}"));
            }
        }
    }
}

/// The number of chains, of which a closed one ends where it starts.
pub fn chains(mesh: &Mesh, tag: i32) -> Vec<Vec<[u32; 2]>> {
    mesh.curve_edges(tag)
        .unwrap()
        .chunk_by(|one, next| one[1] == next[0])
        .map(<[_]>::to_vec)
        .collect()
}

//! Whether a solver could use what a call has made, measured from the host's arrays.

use super::checks::{corners, edges_of, point, shape};
use crate::geometry::{
    Bounds, BoxTree, Point, orientation, shortest_altitude, signed_area, smallest_angle,
};
use crate::mesh::Track;
use crate::{Mesh, MeshData};
use rustc_hash::FxHashSet;

/// The least share of the angle and of the altitude of the cells under it that a new cell keeps,
/// for each h of the snap tolerance: 0.003 by default.
const KEPT_PER_SNAP: f64 = 0.3;

/// Beside an edge that cannot be split, only the bar of the library's last check holds.
const KEPT_BESIDE_LOCKS: f64 = 0.2;

/// A curve's snap tolerance is at most this share of its length, or of its finest spacing.
const SNAP_PER_LENGTH: f64 = 1.0 / 32.0;

/// Angles are compared as if none were larger than this, in degrees.
const GOOD_ANGLE: f64 = 30.0;

/// Whether two triangles overlap or touch.
fn meet(one: [Point; 3], other: [Point; 3]) -> bool {
    let is_parted = |own: [Point; 3], far: [Point; 3]| {
        let turn = signed_area(own).signum();
        (0..3).any(|k| far.iter().all(|&p| turn * orientation(own[k], own[(k + 1) % 3], p) < 0.0))
    };
    !is_parted(one, other) && !is_parted(other, one)
}

/// The snap tolerance of a track, in h, where h is `size`.
fn snap_of(track: &Track, size: f64) -> f64 {
    let given = track.path.given_points().windows(2).filter(|_| track.rules.keeps_points);
    let finest = given.map(|pair| pair[1] - pair[0]).fold(track.path.length(), f64::min);
    track.rules.snap_tolerance.min(SNAP_PER_LENGTH * finest.min(track.rules.max_spacing) / size)
}

/// Compares each new cell with the poorest under it, of those before the call and the background's.
pub fn check_new_cells(mesh: &Mesh, before: &MeshData) {
    let (after, background) = (mesh.to_data(), mesh.background_data());
    let cells_of = |data| MeshData::cells(data);
    let old: Vec<[Point; 3]> = cells_of(before).chain(cells_of(&background)).collect();
    let known: FxHashSet<_> = [before, &background]
        .into_iter()
        .flat_map(|data| data.triangles.iter().map(|&one| shape(data, one)))
        .collect();
    let boxes = BoxTree::new(old.iter().map(|&cell| Bounds::around(cell)));
    let tracks: Vec<&Track> = mesh.store.tracks.iter().flat_map(|entry| entry.1).collect();
    for &triangle in after.triangles.iter().filter(|&&one| !known.contains(&shape(&after, one))) {
        let cell = corners(&after, triangle);
        let (bounds, angle, altitude) =
            (Bounds::around(cell), smallest_angle(cell), shortest_altitude(cell));
        let (mut old_angle, mut old_altitude, mut size) = (GOOD_ANGLE, f64::INFINITY, 0f64);
        for under in boxes.meeting(bounds).into_iter().map(|k| old[k]) {
            if meet(cell, under) {
                old_angle = old_angle.min(smallest_angle(under));
                // A short edge that was there before makes a needle of any larger cell on it.
                let own: Vec<Point> = cell.into_iter().filter(|one| under.contains(one)).collect();
                if let [a, b] = own[..] {
                    old_angle = old_angle.min(((b - a).norm() / bounds.diagonal()).to_degrees());
                }
                old_altitude = old_altitude.min(shortest_altitude(under));
                size = size.max(Bounds::around(under).diagonal());
            }
        }
        let near = tracks.iter().filter(|track| track.path.bounds().grown(size).meets(&bounds));
        let mut snap = near.map(|track| snap_of(track, size)).fold(0.01, f64::min);
        // Edges that are locked, or join given points, cannot be split to let a curve meet them.
        let features = mesh.store.background().features_near(bounds.grown(size));
        if features.into_iter().any(|edge| mesh.store.background().is_edge_locked(edge))
            || tracks.iter().any(|track| {
                track.rules.keeps_points && track.path.bounds().grown(size).meets(&bounds)
            })
        {
            snap *= KEPT_BESIDE_LOCKS;
        }
        let kept = (angle / old_angle).min(altitude / old_altitude);
        assert!(
            kept >= KEPT_PER_SNAP * snap,
            "unusable: {:.1e} of the angle and {:.1e} of the altitude at {cell:?}",
            angle / old_angle,
            altitude / old_altitude
        );
    }
}

impl MeshData {
    fn cells(&self) -> impl Iterator<Item = [Point; 3]> + '_ {
        self.triangles.iter().map(|&one| corners(self, one))
    }
}

type Place = [u64; 2];

fn place(point: Point) -> Place {
    [point.x + 0.0, point.y + 0.0].map(f64::to_bits)
}

/// The length of the boundary edges that have another lying on them.
fn paired_length(data: &MeshData) -> f64 {
    let (mut seen, mut length) = (FxHashSet::default(), 0.0);
    for (ends, _) in edges_of(data).into_iter().filter(|entry| entry.1 == 1) {
        let [a, b] = ends.map(|vertex| point(data, vertex));
        if !seen.insert([place(a).min(place(b)), place(a).max(place(b))]) {
            length += (b - a).norm();
        }
    }
    length
}

/// The faces of cracks and slits still lie on each other, edge for edge.
pub fn check_faces_match(mesh: &Mesh) {
    let wanted = paired_length(&mesh.background_data());
    if wanted > 0.0 {
        let share = paired_length(&mesh.to_data()) / wanted;
        assert!(share > 1.0 - 1e-7, "unmatched: only {share} of the faces have partners");
    }
}

/// The locked edges by their ends, and each locked vertex twice.
pub fn locked_places(mesh: &Mesh) -> Vec<[Place; 2]> {
    let background = mesh.store.background();
    let vertices = (0..background.vertex_count()).filter(|&one| background.is_vertex_locked(one));
    let edges = background.feature_edges().filter(|&edge| background.is_edge_locked(edge));
    let mut places: Vec<[Place; 2]> = vertices
        .map(|vertex| [background.point(vertex); 2])
        .chain(edges.map(|edge| background.segment(edge)))
        .map(|[a, b]| [place(a).min(place(b)), place(a).max(place(b))])
        .collect();
    places.sort_unstable();
    places
}

pub fn check_locks(mesh: &Mesh, locked: &[[Place; 2]]) {
    if locked.is_empty() {
        return;
    }
    let data = mesh.to_data();
    let vertices = data.vertices.iter().map(|&vertex| [place(vertex.into()); 2]);
    let edges = edges_of(&data).into_keys().map(|ends| ends.map(|one| place(point(&data, one))));
    let present: FxHashSet<_> = vertices.chain(edges.map(|[a, b]| [a.min(b), a.max(b)])).collect();
    assert!(locked.iter().all(|one| present.contains(one)), "something locked has changed");
}

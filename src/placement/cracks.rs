//! Cracks: opening the mesh along a tag, and pairing the vertices of the two faces.

use super::Mesh;
use crate::error::{Entity, Result, place_text, refusal};
use crate::geometry::{Bounds, BoxTree, Point, between, distance_to_segment, rounding_at};
use crate::mesh::NONE;
use crate::report::{Report, placement};
use std::collections::{BTreeMap, BTreeSet};

/// An edge this near another, relative to its length, lies on it. A vertex that was added to one
/// face lies about this near the other.
const ON_FACE: f64 = 1e-9;

/// The cosine of the widest angle at which two edges are taken for faces that have moved apart. At
/// a crack's mouth, the boundary opens wider.
const PARTING_COSINE: f64 = 0.5;

/// A tagged edge of the boundary, directed as its row.
#[derive(Clone, Copy)]
struct FaceEdge {
    vertices: [u32; 2],
    points: [Point; 2],
    /// Its triangle lies on its left.
    is_left: bool,
}

impl FaceEdge {
    /// Its direction with the mesh on the left.
    fn along_boundary(&self) -> Point {
        let [a, b] = self.points;
        if self.is_left { b - a } else { a - b }
    }
}

/// Coordinates as a key. Adding zero makes the two zeros one.
fn place_key(point: Point) -> [u64; 2] {
    [(point.x + 0.0).to_bits(), (point.y + 0.0).to_bits()]
}

impl Mesh {
    /// Commits, and opens the mesh along the edges with a tag, a placed curve's or the caller's.
    ///
    /// The vertices keep the left face, and copies at the end of the array get the right one. A tip
    /// inside the mesh stays whole, an end on the boundary is doubled, and where k branches meet
    /// there are k vertices. Both faces have the tag.
    pub fn open_crack(&mut self, tag: i32) -> Result<()> {
        let new_vertices = self.store.open_crack(tag)?;
        self.placed.clear();
        self.report = Report::default();
        self.report.set(&placement::VERTICES_INSERTED, new_vertices.into());
        Ok(())
    }

    /// The vertices that face each other across the crack with a tag, left and then right, sorted.
    /// Faces are matched by their coordinates, so ask before moving them apart. It is refused if
    /// they match only in part.
    pub fn crack_pairs(&self, tag: i32) -> Result<Vec<[u32; 2]>> {
        let (mut unmatched, mut pairs) = (BTreeMap::new(), Vec::new());
        let mut matched_places = BTreeSet::new();
        for edge in self.face_edges(tag) {
            let mut places = edge.points.map(place_key);
            places.sort_unstable();
            let Some(other) = unmatched.remove(&places) else {
                unmatched.insert(places, edge);
                continue;
            };
            let (left, mut right) = if edge.is_left { (edge, other) } else { (other, edge) };
            if left.points[0] != right.points[0] {
                right.vertices.reverse();
            }
            pairs.extend([0, 1].map(|k| [left.vertices[k], right.vertices[k]]));
            matched_places.extend(places);
        }
        // An edge that nothing faces may be ordinary boundary with the same tag.
        let unmatched: Vec<FaceEdge> = unmatched.into_values().collect();
        if let Some(place) = overlap(&unmatched).or_else(|| parting(&unmatched, &matched_places)) {
            let error = refusal!(
                Argument,
                "the faces of the crack with tag {tag} do not match at {}; ask for the pairs \
                 before moving the vertices of a face",
                place_text(place)
            );
            return Err(error.about(Entity::Tag(tag.into())).at(place));
        }
        pairs.retain(|pair| pair[0] != pair[1]);
        pairs.sort_unstable();
        pairs.dedup();
        if pairs.is_empty() {
            let error = refusal!(
                Argument,
                "no two boundary edges with tag {tag} lie on each other; open the crack first, \
                 and ask before its faces move apart"
            );
            return Err(error.about(Entity::Tag(tag.into())));
        }
        Ok(pairs)
    }

    fn face_edges(&self, tag: i32) -> Vec<FaceEdge> {
        let mut edges = Vec::new();
        for row in self.store.shown_edges_with(tag) {
            let [left, right] = self.store.shown_sides(row.vertices);
            if left == NONE || right == NONE {
                let points = row.vertices.map(|vertex| self.store.shown_point(vertex));
                edges.push(FaceEdge { vertices: row.vertices, points, is_left: left != NONE });
            }
        }
        edges
    }
}

/// A place where two of the edges lie on each other, with the mesh on opposite sides.
fn overlap(edges: &[FaceEdge]) -> Option<Point> {
    let tree = BoxTree::new(edges.iter().map(|edge| Bounds::around(edge.points)));
    for edge in edges {
        let [a, b] = edge.points;
        let middle = between(a, b, 0.5);
        let slack = ON_FACE * (b - a).norm() + 2.0 * rounding_at(middle);
        for index in tree.meeting(Bounds::around([middle]).grown(slack)) {
            let ([p, q], direction) = (edges[index].points, edges[index].along_boundary());
            if direction.dot(&edge.along_boundary()) < 0.0
                && distance_to_segment(p, q, middle) <= slack
            {
                return Some(middle);
            }
        }
    }
    None
}

/// A place where matched faces go on as two of the edges: a left and a right one, that run the same
/// way at a narrow angle.
fn parting(edges: &[FaceEdge], matched_places: &BTreeSet<[u64; 2]>) -> Option<Point> {
    let mut by_end: BTreeMap<([u64; 2], usize), Vec<&FaceEdge>> = BTreeMap::new();
    let direction = |edge: &FaceEdge| (edge.points[1] - edge.points[0]).normalize();
    for edge in edges {
        for (end, place) in edge.points.map(place_key).into_iter().enumerate() {
            if !matched_places.contains(&place) {
                continue;
            }
            let others = by_end.entry((place, end)).or_default();
            if others.iter().any(|other| {
                other.is_left != edge.is_left
                    && direction(other).dot(&direction(edge)) > PARTING_COSINE
            }) {
                return Some(edge.points[end]);
            }
            others.push(edge);
        }
    }
    None
}

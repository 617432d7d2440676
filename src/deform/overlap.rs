//! Refuses targets that no unfolded mesh can reach, before any work where that can be seen.
//!
//! Cells that all turn the right way can still overlap, if the boundary passes over itself.
//! Separate pieces are free to overlap, and so is a mesh that already did.

use super::domain::{Domain, Motion, Target, at_corners, flood};
use super::outline::{Outline, crossing};
use crate::error::{Error, Result, place_text, refusal};
use crate::geometry::{Bounds, Point, between, centroid, distance_to_segment, turns_left};
use crate::mesh::HalfEdge;

/// The faces of a closed crack may cross by this fraction of an edge, which is rounding.
const CONTACT: f64 = 1e-6;

/// Checks the cells and the boundary edges that the targets alone decide.
pub(super) fn check_targets(domain: &Domain) -> Result<()> {
    let mut points = domain.points()?;
    domain.targets.iter().for_each(|target| points[target.vertex as usize] = target.point);
    let is_known = |vertex: u32| domain.motions[vertex as usize] == Motion::Given;
    for &cell in domain.cells.iter().filter(|cell| cell.iter().all(|&vertex| is_known(vertex))) {
        let corners @ [a, b, c] = at_corners(&points, cell);
        if !turns_left(a, b, c) {
            let [p, q, r] = cell.map(|vertex| domain.background.named(vertex));
            let fault = format!("fold the cell of vertices {p}, {q} and {r}");
            return Err(unreachable(domain, cell[0], centroid(corners), &fault));
        }
    }
    check_boundary(domain, &points, &is_known)
}

/// Checks the boundary once it is known where its sliding vertices have gone.
pub(super) fn check_result(domain: &Domain, points: &[Point]) -> Result<()> {
    if domain.has_sliding() { check_boundary(domain, points, &|_| true) } else { Ok(()) }
}

fn check_boundary(domain: &Domain, points: &[Point], is_known: &dyn Fn(u32) -> bool) -> Result<()> {
    let background = domain.background;
    let (pieces, _) = flood(background, background.triangle_count() as usize, |_| false)?;
    let ends = |edge: HalfEdge| [background.start(edge), background.end(edge)];
    let mut edges = background.boundary().to_vec();
    edges.retain(|&edge| ends(edge).into_iter().all(is_known));
    let fault = |points: &[Point]| {
        let segments = edges.iter().map(|&edge| ends(edge).map(|vertex| points[vertex as usize]));
        let rim = Rim {
            domain,
            pieces: &pieces,
            edges: &edges,
            outline: Outline::new(segments.collect()),
        };
        let is_whole = edges.len() == background.boundary().len();
        rim.crossing()
            .or_else(|| is_whole.then(|| rim.stray_loop().or_else(|| rim.stray_target(points)))?)
    };
    match fault(points) {
        Some(error) if fault(&domain.points()?).is_none() => Err(error),
        _ => Ok(()),
    }
}

struct Rim<'a> {
    domain: &'a Domain<'a>,
    pieces: &'a [u32],
    edges: &'a [HalfEdge],
    outline: Outline,
}

impl Rim<'_> {
    fn piece(&self, edge: usize) -> u32 {
        self.pieces[self.edges[edge].triangle() as usize]
    }

    fn crossing(&self) -> Option<Error> {
        let background = self.domain.background;
        self.outline.close_pairs(0.0).filter(|&[i, j]| self.piece(i) == self.piece(j)).find_map(
            |pair| {
                let [one, other] = pair.map(|i| self.outline.segments[i]);
                let place = crossing(one, other, CONTACT * (one[1] - one[0]).norm())?;
                let [u, v] = pair.map(|i| background.start(self.edges[i]));
                let (first, second) = (background.named(u), background.named(v));
                let fault =
                    format!("make the boundary cross itself, beside vertices {first} and {second}");
                Some(unreachable(self.domain, u, place, &fault))
            },
        )
    }

    /// A loop of the boundary that has not exactly one layer of the mesh on its left.
    fn stray_loop(&self) -> Option<Error> {
        let background = self.domain.background;
        let mut seen = rustc_hash::FxHashSet::default();
        self.edges.iter().enumerate().find_map(|(i, &first)| {
            let after = |edge: &HalfEdge| Some(background.first_of_fan(edge.next()));
            let count = std::iter::successors(Some(first), after)
                .take_while(|&edge| seen.insert(edge))
                .count();
            let [a, b] = self.outline.segments[i];
            let probe = (count > 0).then(|| self.just_left_of(i))?;
            (self.outline.winding(probe, |j| self.piece(j) == self.piece(i)) != 1).then(|| {
                let name = background.named(background.start(first));
                let fault =
                    format!("put the boundary at vertex {name} outside the mesh, or inside out");
                unreachable(self.domain, background.start(first), between(a, b, 0.5), &fault)
            })
        })
    }

    /// A point beside the middle of an edge, nearer than any other edge that does not touch it.
    fn just_left_of(&self, edge: usize) -> Point {
        let [a, b] = self.outline.segments[edge];
        let (middle, length) = (between(a, b, 0.5), (b - a).norm());
        let near = self.outline.near(Bounds::around([middle]).grown(length)).into_iter();
        let gaps =
            near.map(|i| self.outline.segments[i]).map(|[p, q]| distance_to_segment(p, q, middle));
        let gap = gaps.filter(|&gap| gap > CONTACT * length).fold(length, f64::min);
        middle + Point::new(a.y - b.y, b.x - a.x) * (0.5 * gap / length)
    }

    fn stray_target(&self, points: &[Point]) -> Option<Error> {
        let background = self.domain.background;
        self.domain.targets.iter().find_map(|&Target { vertex, .. }| {
            let inner = background.star(vertex).next().and_then(|edge| background.twin(edge))?;
            let (piece, place) = (self.pieces[inner.triangle() as usize], points[vertex as usize]);
            (self.outline.winding(place, |i| self.piece(i) == piece) < 1).then(|| {
                let fault =
                    format!("put the inner vertex {} outside the mesh", background.named(vertex));
                unreachable(self.domain, vertex, place, &fault)
            })
        })
    }
}

fn unreachable(domain: &Domain, vertex: u32, place: Point, fault: &str) -> Error {
    let error = refusal!(
        Infeasible,
        "the targets would {fault}, at {}; move less far, or give targets to what is in the way",
        place_text(place)
    );
    domain.blame(error, vertex).at(place)
}

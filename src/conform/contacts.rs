//! Finds the places that need a vertex: corners, ends, and where a path meets a path or a feature.
//!
//! Insertion finds its contacts while it splits edges. Conforming must know them all before any
//! vertex moves, so this only reads the background.

use super::pieces::Piece;
use super::sampling::{Sample, locate, thickness_of};
use crate::curve::Path;
use crate::geometry::{
    Bounds, BoxTree, Point, between, cross, distance_to_segment, fraction_along, rounding_at,
};
use crate::mesh::{Background, Freedom, HalfEdge};
use std::sync::Arc;

/// What a place is bound to.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Anchor {
    Free,
    /// It lies on this feature, whose vertices must slide to it.
    Feature(HalfEdge),
    /// A vertex that cannot move is there.
    Vertex(u32),
}

/// A place that needs a vertex.
#[derive(Clone, Copy, Debug)]
pub(super) struct Site {
    pub point: Point,
    pub triangle: u32,
    pub anchor: Anchor,
    /// A path that comes this near passes through it.
    pub radius: f64,
}

/// A path's passing through a site.
#[derive(Clone, Copy, Debug)]
pub(super) struct Visit {
    pub path: usize,
    pub s: f64,
    pub site: usize,
}

pub(super) struct Contacts<'a> {
    background: &'a Background,
    pieces: Vec<Piece<'a>>,
    tree: BoxTree,
    snap_tolerance: f64,
}

impl<'a> Contacts<'a> {
    pub fn new(
        background: &'a Background,
        paths: &'a [Arc<Path>],
        samples: &'a [Vec<Sample>],
        snap_tolerance: f64,
    ) -> Self {
        let mut found =
            Self { background, pieces: Vec::new(), tree: BoxTree::default(), snap_tolerance };
        for (index, (path, samples)) in paths.iter().zip(samples).enumerate() {
            for (from, to) in samples.iter().zip(&samples[1..]) {
                let (arc, snap) = (to.s - from.s, found.snap_at(from.triangle, from.point));
                let stray = 0.5 * (arc * arc - (to.point - from.point).norm_squared()).abs().sqrt();
                if from.outside + to.outside <= arc + 2.0 * snap {
                    let bounds = Bounds::around([from.point, to.point]).grown(stray + snap);
                    found.pieces.push(Piece { index, path, ends: [from, to], snap, bounds });
                }
            }
        }
        found.tree = BoxTree::new(found.pieces.iter().map(|piece| piece.bounds));
        found
    }

    pub fn snap_at(&self, triangle: u32, point: Point) -> f64 {
        (self.snap_tolerance * thickness_of(self.background, triangle))
            .max(4.0 * rounding_at(point))
    }

    /// The sites, no two within the tolerance of each other.
    pub fn sites(&self) -> Vec<Site> {
        let ends = self.pieces.iter().flat_map(|piece| piece.ends);
        let mut places: Vec<(Point, u32)> =
            ends.filter(|end| end.is_corner).map(|end| (end.point, end.triangle)).collect();
        places.dedup();
        for (k, piece) in self.pieces.iter().enumerate() {
            let mut add = |point: Point| places.push((point, piece.ends[0].triangle));
            self.meet_features(piece, &mut add);
            for other in self.tree.meeting(piece.bounds).into_iter().filter(|&other| other > k) {
                piece.meet(&self.pieces[other]).into_iter().for_each(&mut add);
            }
        }
        self.sites_at(places.into_iter())
    }

    /// The sites at some points, each given with a triangle near it.
    pub fn sites_at(&self, places: impl Iterator<Item = (Point, u32)>) -> Vec<Site> {
        let mut sites: Vec<Site> =
            places.filter_map(|(point, near)| self.site_at(point, near, None)).collect();
        sites.sort_by_key(|site| match site.anchor {
            Anchor::Vertex(_) => 0,
            Anchor::Feature(_) => 1,
            Anchor::Free => 2,
        });
        merged(sites)
    }

    /// Adds where the piece meets features, and the vertices on it that cannot move.
    fn meet_features(&self, piece: &Piece, add: &mut impl FnMut(Point)) {
        let (background, [from, to]) = (self.background, piece.ends);
        let mut meet_vertex = |vertex: u32| {
            let point = background.point(vertex);
            let gap = || {
                (piece.path.point(piece.path.closest_between(point, from.s, to.s)) - point).norm()
            };
            if background.freedom(vertex) == Freedom::Fixed && gap() <= piece.snap {
                add(point);
            }
        };
        let corners = piece.ends.into_iter().flat_map(|end| background.vertices_of(end.triangle));
        corners.filter(|&vertex| background.is_vertex_locked(vertex)).for_each(&mut meet_vertex);
        let edges: Vec<HalfEdge> = background.features_near(piece.bounds).collect();
        edges
            .iter()
            .flat_map(|&edge| [background.start(edge), background.end(edge)])
            .for_each(meet_vertex);
        for [a, b] in edges.into_iter().map(|edge| background.segment(edge)) {
            let is_on_edge = |&point: &Point| distance_to_segment(a, b, point) <= piece.snap;
            piece
                .meet_line(a, (b - a).normalize())
                .filter(is_on_edge)
                .into_iter()
                .for_each(&mut *add);
        }
    }

    /// The features within the tolerance of a point, nearest first.
    pub fn features_at(&self, point: Point, snap: f64) -> Vec<HalfEdge> {
        let distance = |edge: HalfEdge| {
            let [a, b] = self.background.segment(edge);
            distance_to_segment(a, b, point)
        };
        let near = self.background.features_near(Bounds::around([point]).grown(snap));
        let mut edges: Vec<HalfEdge> = near.filter(|&edge| distance(edge) <= snap).collect();
        edges.sort_by(|&a, &b| distance(a).total_cmp(&distance(b)));
        edges
    }

    /// The site at a point, snapped to what is there; none outside the mesh. Of the two faces of a
    /// slit it takes the one that looks towards `inside`.
    pub fn site_at(&self, point: Point, near: u32, inside: Option<Point>) -> Option<Site> {
        let background = self.background;
        let (triangle, outside) = locate(background, point, near);
        let radius = self.snap_at(triangle, point);
        let mut edges = self.features_at(point, radius);
        let faces = |&edge: &HalfEdge| {
            let [a, b] = background.segment(edge);
            background.twin(edge).is_some() || inside.is_none_or(|p| cross(b - a, p - a) >= 0.0)
        };
        if edges.iter().any(faces) {
            edges.retain(faces);
        }
        let triangle = edges.first().map_or(triangle, |edge| edge.triangle());
        let ends = edges.iter().flat_map(|&edge| [background.start(edge), background.end(edge)]);
        let fixed = ends.chain(background.vertices_of(triangle)).find(|&vertex| {
            (background.point(vertex) - point).norm() <= radius
                && background.freedom(vertex) == Freedom::Fixed
        });
        let (point, anchor) = match (fixed, edges.first()) {
            (Some(vertex), _) => (background.point(vertex), Anchor::Vertex(vertex)),
            (None, Some(&edge)) => {
                let [a, b] = background.segment(edge);
                (between(a, b, fraction_along(a, b, point)), Anchor::Feature(edge))
            }
            (None, None) if outside > 0.0 => return None,
            (None, None) => (point, Anchor::Free),
        };
        Some(Site { point, triangle, anchor, radius })
    }

    /// Each passing of a path through a site, in order along the paths.
    pub fn visits(&self, sites: &[Site]) -> Vec<Visit> {
        let mut found: Vec<(Visit, f64)> = Vec::new();
        for (site, &Site { point, radius, .. }) in sites.iter().enumerate() {
            for piece in self.tree.meeting(Bounds::around([point]).grown(radius)) {
                let Piece { index, path, ends, .. } = self.pieces[piece];
                let s = path.closest_between(point, ends[0].s, ends[1].s);
                let gap = (path.point(s) - point).norm();
                if gap <= radius + 4.0 * rounding_at(point) {
                    // A corner is preferred to the points next to it.
                    let corner =
                        ends.iter().find(|end| end.is_corner && (end.s - s).abs() <= 2.0 * radius);
                    let (s, rank) = corner.map_or((s, gap), |end| (end.s, -1.0));
                    let s = if path.is_closed() && s >= path.length() { 0.0 } else { s };
                    found.push((Visit { path: index, s, site }, rank));
                }
            }
        }
        found.sort_by(|(a, _), (b, _)| a.path.cmp(&b.path).then(a.s.total_cmp(&b.s)));
        found.dedup_by(|next, kept| {
            let is_same = next.0.path == kept.0.path && next.0.repeats(&kept.0, 0.0, sites);
            if is_same && next.1 < kept.1 {
                *kept = *next;
            }
            is_same
        });
        found.into_iter().map(|one| one.0).collect()
    }
}

impl Visit {
    /// Whether this visit, `lap` later, is the same passing as an earlier one.
    pub fn repeats(&self, earlier: &Self, lap: f64, sites: &[Site]) -> bool {
        let arc = self.s + lap - earlier.s;
        arc == 0.0 || self.site == earlier.site && arc <= 4.0 * sites[self.site].radius
    }
}

/// Drops each site that is within the tolerance of an earlier one, which grows to cover it.
fn merged(sites: Vec<Site>) -> Vec<Site> {
    let tree = BoxTree::new(sites.iter().map(|site| Bounds::around([site.point])));
    let (mut is_dropped, mut kept) = (vec![false; sites.len()], Vec::new());
    for (k, site) in sites.iter().enumerate() {
        if std::mem::replace(&mut is_dropped[k], true) {
            continue;
        }
        let mut farthest: f64 = 0.0;
        for other in tree.meeting(Bounds::around([site.point]).grown(site.radius)) {
            let distance = (sites[other].point - site.point).norm();
            if distance <= site.radius && !std::mem::replace(&mut is_dropped[other], true) {
                farthest = farthest.max(distance);
            }
        }
        kept.push(Site { radius: site.radius + farthest, ..*site });
    }
    kept
}

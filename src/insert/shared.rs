//! Finds the background's edges that a curve already lies on, so that only their tags change.
//!
//! A curve lies on an edge if it passes through both ends, and keeps within its chord tolerance
//! between them. One such edge is found from the triangle under a sample, and the rest of its chain
//! by going from vertex to vertex.

use crate::contact::MAX_GAP;
use crate::geometry::{Point, barycentric};
use crate::mesh::{Background, Frame, HalfEdge, Track};

/// The curve's length along an edge lies within this share of the edge's own.
const LENGTH_SLACK: f64 = 0.5;

/// An edge is looked at if the curve's tangent predicts its ends to this share of its length. That
/// holds for a feature, which may be a chord of the curve; any other edge must all but lie on it.
const CHORD_BEND: f64 = 0.25;

/// An edge that the curve lies on.
#[derive(Clone, Copy, Debug)]
pub(super) struct SharedEdge {
    /// The rising arc lengths at its ends, and the vertices there.
    pub span: [f64; 2],
    vertices: [u32; 2],
    pub triangle: u32,
}

/// A search along one stretch of a track.
pub(super) struct Search<'a> {
    pub background: &'a Background,
    pub track: &'a Track,
    pub span: [f64; 2],
}

impl Search<'_> {
    /// Adds to `found`, which is in order, the chain of edges that the curve lies on at `s`. Its
    /// point there lies in or near `triangle`.
    pub fn chain_at(&self, s: f64, at: (Point, u32, Frame), found: &mut Vec<SharedEdge>) {
        let floor = found.last().map_or(f64::NEG_INFINITY, |last| last.span[1]);
        if s <= floor {
            return;
        }
        let Some(seed) = self.edge_at(s, at).filter(|seed| seed.span[0] >= floor) else { return };
        let first = found.len();
        let before = |edge: &SharedEdge| self.next(edge, 0).filter(|one| one.span[0] >= floor);
        found.extend(std::iter::successors(before(&seed), before));
        found[first..].reverse();
        found.extend(std::iter::successors(Some(seed), |edge| self.next(edge, 1)));
    }

    /// A side of the triangle that the curve lies on near `s`.
    pub fn edge_at(
        &self,
        s: f64,
        (point, triangle, frame): (Point, u32, Frame),
    ) -> Option<SharedEdge> {
        let (background, rules) = (self.background, &self.track.rules);
        if rules.keeps_points {
            return None;
        }
        let weights = barycentric(background.corners(triangle), point);
        let snap = rules.snap_tolerance * frame.size;
        HalfEdge::all_of(triangle).into_iter().find_map(|edge| {
            let is_feature = background.is_feature(edge);
            // No triangle worth keeping is under a quarter of h high.
            if !is_feature && weights[edge.corner_on(2)] > 4.0 * rules.snap_tolerance {
                return None;
            }
            let ([a, b], tangent) =
                (background.segment(edge), self.track.path.point_and_tangent(s).1);
            let bend = if is_feature { CHORD_BEND * frame.metric.length(b - a) } else { 0.0 };
            let arc_length = |end: Point| {
                let (guess, window) =
                    (s + tangent.dot(&(end - point)), LENGTH_SLACK * (b - a).norm());
                let miss = frame.metric.length(self.track.path.point(guess) - end);
                (miss <= 2.0 * snap + bend).then(|| self.closest(end, guess, window))
            };
            self.shared(edge, [arc_length(a)?, arc_length(b)?])
        })
    }

    /// The edge that continues a chain beyond its first (0) or its last (1) vertex.
    fn next(&self, edge: &SharedEdge, end: usize) -> Option<SharedEdge> {
        let (background, vertex, s) = (self.background, edge.vertices[end], edge.span[end]);
        let ahead = if end == 0 { -1.0 } else { 1.0 };
        let spokes = background.star(vertex).flat_map(|spoke| {
            let last = spoke.previous();
            [Some(spoke), background.twin(last).is_none().then_some(last)]
        });
        let onward = spokes.flatten().filter_map(|spoke| {
            let (leaves, [a, b]) = (background.start(spoke) == vertex, background.segment(spoke));
            let (far, length) = (if leaves { b } else { a }, (b - a).norm());
            let guess = s + ahead * length;
            if (self.track.path.point(guess) - far).norm() > LENGTH_SLACK * length {
                return None;
            }
            let t = self.closest(far, guess, LENGTH_SLACK * length);
            let found = self.shared(spoke, if leaves { [s, t] } else { [t, s] })?;
            (found.span[1 - end] == s).then_some((!background.is_feature(spoke), found))
        });
        let length = |edge: &SharedEdge| edge.span[1] - edge.span[0];
        let best = onward.min_by(|a, b| a.0.cmp(&b.0).then(length(&a.1).total_cmp(&length(&b.1))));
        best.map(|best| best.1)
    }

    fn closest(&self, point: Point, guess: f64, window: f64) -> f64 {
        let [low, high] =
            [guess - window, guess + window].map(|s| s.clamp(self.span[0], self.span[1]));
        self.track.path.closest_between(point, low, high)
    }

    /// The edge, if the curve lies on it between these arc lengths of its start and its end.
    fn shared(&self, edge: HalfEdge, mut span: [f64; 2]) -> Option<SharedEdge> {
        let (background, track) = (self.background, self.track);
        let mut vertices = [background.start(edge), background.end(edge)];
        if span[0] > span[1] {
            span.reverse();
            vertices.reverse();
        }
        let ends = vertices.map(|one| background.point(one));
        let (rules, length) = (&track.rules, (ends[1] - ends[0]).norm());
        let gaps = if background.is_feature(edge) { MAX_GAP } else { 1.0 };
        let lies_on_it = |frame: Frame| {
            let [snap, allowed] =
                [gaps * rules.snap_tolerance, rules.chord_tolerance].map(|h| h * frame.size);
            let is_at = |s: f64, end: Point| frame.metric.length(track.path.point(s) - end) <= snap;
            (0..2).all(|k| is_at(span[k], ends[k]))
                && track
                    .hardpoints_between(span[0], span[1])
                    .all(|s| ends.iter().any(|&end| is_at(s, end)))
                && track.sag(span, ends, frame, allowed) <= allowed
        };
        let is_shared = span[1] - span[0] > LENGTH_SLACK * length
            && length <= rules.max_spacing
            && self.frames_at(edge).any(lies_on_it);
        is_shared.then_some(SharedEdge { span, vertices, triangle: edge.triangle() })
    }

    /// How to measure at the vertices of an edge's two triangles. If the curve itself left the edge,
    /// any of those may have set its tolerance.
    fn frames_at(&self, edge: HalfEdge) -> impl Iterator<Item = Frame> {
        let background = self.background;
        let triangles =
            [Some(edge), background.twin(edge)].into_iter().flatten().map(HalfEdge::triangle);
        triangles.flat_map(HalfEdge::all_of).map(move |corner| {
            let scale = background.scale(background.first_of_fan(corner));
            if scale.is_stretched {
                background.stretched_frame(corner.triangle())
            } else {
                Frame::plain(scale.size)
            }
        })
    }
}

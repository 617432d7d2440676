//! The polygon that a closed curve makes in the mesh, and which points lie inside it.
//!
//! Within the mesh it is the curve's edges, so no cell is cut by it. Where the curve is clipped,
//! it follows the curve just closely enough to stay out of the mesh.

use super::{Store, TrackId};
use crate::curve::Path;
use crate::geometry::{Bounds, Point, orientation, shortest_altitude};

/// A chord outside the mesh may stray from the curve by this much of the altitude of a boundary
/// triangle near it. A centroid lies a third of that altitude inside.
const STRAY: f64 = 0.1;

/// Halvings of a clipped stretch, after which it is as short as rounding.
const MAX_DEPTH: u32 = 48;

/// Edges in no order, sorted into level strips so that a ray meets few.
#[derive(Clone, Debug)]
pub(super) struct Outline {
    pub bounds: Bounds,
    /// Each runs upwards.
    strips: Vec<Vec<[Point; 2]>>,
}

impl Outline {
    fn new(mut edges: Vec<[Point; 2]>) -> Self {
        let bounds = Bounds::around(edges.iter().flatten().copied());
        edges.retain(|[a, b]| a.y != b.y);
        // With this many strips, the edges have at most three entries each on average.
        let climb: f64 = edges.iter().map(|[a, b]| (b.y - a.y).abs()).sum();
        let count = edges.len() as f64 * (bounds.high.y - bounds.low.y) / climb;
        let mut outline = Self { bounds, strips: vec![Vec::new(); (count as usize).max(1)] };
        for [a, b] in edges {
            let [low, high] = if a.y < b.y { [a, b] } else { [b, a] };
            for strip in outline.strip(low.y)..=outline.strip(high.y) {
                outline.strips[strip].push([low, high]);
            }
        }
        outline
    }

    fn strip(&self, y: f64) -> usize {
        let fraction = (y - self.bounds.low.y) / (self.bounds.high.y - self.bounds.low.y);
        ((fraction * self.strips.len() as f64) as usize).min(self.strips.len() - 1)
    }

    /// Whether a ray from `point` crosses the outline an odd number of times.
    pub fn encloses(&self, point: Point) -> bool {
        let crosses = |&&[low, high]: &&[Point; 2]| {
            low.y <= point.y && point.y < high.y && orientation(low, high, point) > 0.0
        };
        self.strips[self.strip(point.y)].iter().filter(crosses).count() % 2 == 1
    }
}

impl Store {
    /// The outline of some closed tracks.
    pub(super) fn outline(&self, tracks: &[TrackId]) -> Outline {
        let mut edges = Vec::new();
        for &id in tracks {
            let (path, stretches) = (&self.track(id).path, self.stretches(id));
            if stretches.is_empty() {
                self.bridge(path, [0.0, path.length()], [path.point(0.0); 2], &mut edges);
            }
            for (index, &([_, end], segment)) in stretches.iter().enumerate() {
                let lap = if index + 1 == stretches.len() { path.length() } else { 0.0 };
                let ([start, _], [next, _]) = stretches[(index + 1) % stretches.len()];
                edges.push(segment);
                self.bridge(path, [end, start + lap], [segment[1], next], &mut edges);
            }
        }
        Outline::new(edges)
    }

    /// The arc lengths and ends of a track's edges, in its order and direction.
    fn stretches(&self, id: TrackId) -> Vec<([f64; 2], [Point; 2])> {
        let mut stretches = Vec::new();
        for seam in self.seams_of(id).into_iter().map(|seam| &self.seams[seam]) {
            let [a, b] = seam.nodes.map(|node| self.point(node));
            for ride in seam.rides.iter().filter(|ride| ride.track == id) {
                let [low, high] = ride.span();
                let start = self.track(id).wrapped(low);
                let segment = if ride.is_forward() { [a, b] } else { [b, a] };
                stretches.push(([start, start + (high - low)], segment));
            }
        }
        stretches.sort_by(|a, b| a.0[0].total_cmp(&b.0[0]));
        stretches
    }

    /// Adds edges from one end to the other of a stretch of the path that is not in the mesh.
    fn bridge(&self, path: &Path, range: [f64; 2], ends: [Point; 2], edges: &mut Vec<[Point; 2]>) {
        if ends[0] == ends[1] && range[1] - range[0] <= 64.0 * f64::EPSILON * path.length() {
            return;
        }
        let mut pending = vec![(range, ends, 0)];
        while let Some(([low, high], [a, b], depth)) = pending.pop() {
            let half = 0.5 * (low + high);
            if depth == MAX_DEPTH || high <= low || self.is_chord_clear(path, [low, high]) {
                edges.push([a, b]);
            } else {
                let middle = path.point(half);
                pending.push(([low, half], [a, middle], depth + 1));
                pending.push(([half, high], [middle, b], depth + 1));
            }
        }
    }

    /// Whether no centroid lies between a stretch of the path and its chord.
    fn is_chord_clear(&self, path: &Path, [low, high]: [f64; 2]) -> bool {
        let (arc, chord) = (high - low, (path.point(high) - path.point(low)).norm());
        let reach = Bounds::around([path.point(0.5 * (low + high))]).grown(0.5 * arc);
        // An arc lies within the ellipse about its ends whose major axis is its length.
        let stray = 0.5 * (arc * arc - chord * chord).abs().sqrt();
        self.background.boundary_near(reach).all(|edge| {
            stray <= STRAY * shortest_altitude(self.background.corners(edge.triangle()))
        })
    }
}

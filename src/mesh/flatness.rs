//! Tells a cell that is flat from one that the input explains.
//!
//! Things nearer than the snap tolerance meet. So whatever the curves do, no cell need keep a
//! smaller share than about that tolerance of the angle and the altitude of the background under
//! it. Only a curve that is far smaller than a cell has a finer tolerance of its own.

use super::{CellId, NONE, Store};
use crate::geometry::{
    Bounds, Point, between, centroid, greatest, least, shortest_altitude, signed_area,
    squared_sides,
};

/// The snap tolerance that holds away from all curves, and the most that counts, in h.
const USUAL_SNAP: f64 = 0.01;

/// Angles are compared as if none had a larger sine than this, which is 30°.
const GOOD_SINE: f64 = 0.5;

/// A cell whose smallest angle has a larger sine, 15°, is small because the mesh is graded towards
/// a short edge. It may be lower than that edge is long, by this factor.
const GRADED_SINE: f64 = 0.26;
const GRADED_ALLOWANCE: f64 = 1.5;

fn smallest_sine(corners: [Point; 3]) -> f64 {
    let [p, q, r] = squared_sides(corners);
    2.0 * signed_area(corners).abs() / (p * q * r / least([p, q, r])).sqrt()
}

impl Store {
    /// The share of the background's angle or altitude that a changed cell keeps, in snap
    /// tolerances. At 1 the input explains the cell, and no larger figure is given.
    #[inline]
    pub fn fullness(&self, cell: CellId) -> f64 {
        let corners = self.corners(cell);
        let sizes = self.cells[cell].nodes.map(|node| self.nodes[node].scale.size);
        // No cell under it is much higher than h, and no angle counts as over 30°.
        let (twice, longest) = (2.0 * signed_area(corners), greatest(squared_sides(corners)));
        let (span, bound) = (longest.max(greatest(sizes) * greatest(sizes)), 4.0 * USUAL_SNAP);
        if twice * twice > bound * bound * longest * span || !self.is_changed(cell) {
            return 1.0;
        }
        self.fullness_against_background(cell, corners)
    }

    #[cold]
    fn fullness_against_background(&self, cell: CellId, corners: [Point; 3]) -> f64 {
        let (own_sine, own_altitude) = (smallest_sine(corners), shortest_altitude(corners));
        let centre = centroid(corners);
        let middle = self.triangle_at(cell, centre);
        let (mut sine, mut altitude, mut size) =
            (self.sine_forced_by_background(cell), f64::INFINITY, 0f64);
        for place in [centre].into_iter().chain(corners.map(|p| between(p, centre, 0.01))) {
            let under = self.background.corners(self.background.walk_towards(middle, place));
            sine = sine.min(smallest_sine(under));
            altitude = altitude.min(shortest_altitude(under));
            size = size.max(greatest(squared_sides(under)).sqrt());
            if (own_sine / sine).min(own_altitude / altitude) >= USUAL_SNAP {
                return 1.0;
            }
        }
        let allowance = if own_sine > GRADED_SINE { GRADED_ALLOWANCE } else { 1.0 };
        let share = (own_sine / sine).min(allowance * own_altitude / altitude);
        let around = Bounds::around(corners).grown(size);
        let tracks = self.tracks.iter().flat_map(|entry| entry.1);
        let near = tracks.filter(|track| track.path.bounds().meets(&around));
        let snap = near.map(|track| track.snap_near(centre, size)).fold(USUAL_SNAP, f64::min);
        (share / snap).min(1.0)
    }

    /// The sine to compare a cell's with, at most. Where the background's own vertices lie close
    /// together, a cell that joins them to coarser ones cannot but be a needle.
    fn sine_forced_by_background(&self, cell: CellId) -> f64 {
        let (lengths, nodes) = (squared_sides(self.corners(cell)), self.cells[cell].nodes);
        let is_given = |k: usize| !self.nodes[nodes[k % 3]].is_changed;
        let given = (0..3).filter(|&k| is_given(k) && is_given(k + 1)).map(|k| lengths[k]);
        given.map(|length| (length / greatest(lengths)).sqrt()).fold(GOOD_SINE, f64::min)
    }

    /// The background triangle under a point of a cell.
    pub fn triangle_at(&self, cell: CellId, point: Point) -> u32 {
        let record = &self.cells[cell];
        // A vertex's own triangle may lie on the far side of a fan of thousands.
        let start = if record.origin == NONE {
            let new = record.nodes.into_iter().find(|&node| self.nodes[node].origin == NONE);
            self.nodes[new.unwrap_or(record.nodes[0])].home.triangle()
        } else {
            record.origin
        };
        self.triangle_near(start, point)
    }
}

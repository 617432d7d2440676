//! Directional vertex relaxation, which also untangles.
//!
//! One vertex at a time moves along a line to improve the worst cells around it: a free vertex in
//! Newton's direction, and the others along their curve or feature. Only vertices of poor cells
//! move, so the work and the change stay next to the curves.

use super::band::{Duty, Local, Nature, Station};
use super::energy::{Expansion, Form, POWER, Term};
use super::fitting::Fitting;
use crate::geometry::{Point, between, fraction_along};
use smallvec::SmallVec;

const SWEEPS: usize = 60;

/// A step is halved at most this often.
const HALVINGS: usize = 5;

/// In h.
const LONGEST_STEP: f64 = 0.4;

/// A step that lowers the energy by a smaller share does not wake the neighbours. Cells that miss
/// the target are worth more patience.
const NOTABLE_GAIN: f64 = 0.03;
const NOTABLE_GAIN_IF_POOR: f64 = 0.002;

/// A cell is left alone while it keeps this share of the quality that it had in the background.
const HARMLESS: f64 = 0.93;

/// An edge from which the curve strays by this many h weighs as much as an equilateral cell.
const SAG_SCALE: f64 = 0.125;

/// The cells at a vertex, with lengths in h.
struct Star {
    terms: SmallVec<[Term; 9]>,
    sum: Expansion,
    size: f64,
    worst: f64,
}

impl Star {
    #[inline]
    fn energy(&self, step: Point) -> f64 {
        let step = step / self.size;
        self.terms.iter().map(|term| term.value(step)).sum()
    }

    /// Newton's step along a unit vector, as a length.
    fn step_along(&self, direction: Point) -> f64 {
        let (slope, curvature) = self.sum.of_root();
        -self.size * slope.dot(&direction) / direction.dot(&curvature.apply(direction))
    }
}

impl Fitting<'_> {
    /// Relaxes these vertices, and those that their moves disturb.
    pub fn relax(&mut self, seeds: Vec<Local>) {
        let (mut sweep, mut next) = (Vec::new(), Vec::new());
        seeds.into_iter().for_each(|vertex| self.wake(vertex, &mut next));
        for _ in 0..SWEEPS {
            std::mem::swap(&mut sweep, &mut next);
            for vertex in sweep.drain(..) {
                self.band[vertex].is_queued = false;
                if self.relax_vertex(vertex) {
                    self.wake(vertex, &mut next);
                }
            }
        }
        next.into_iter().for_each(|vertex| self.band[vertex].is_queued = false);
    }

    /// Queues an open vertex, and those of its neighbours that are within reach.
    fn wake(&mut self, vertex: Local, queue: &mut Vec<Local>) {
        let depth = self.band[vertex].state.depth.saturating_add(1);
        for other in [vertex].into_iter().chain(self.band.neighbours(vertex)) {
            let record = &mut self.band[other];
            record.state.depth = record.state.depth.min(depth);
            if !record.is_queued && usize::from(record.state.depth) <= self.settings.rings {
                record.is_queued = true;
                queue.push(other);
            }
        }
    }

    /// Whether the vertex moved notably.
    fn relax_vertex(&mut self, vertex: Local) -> bool {
        self.band.open(vertex);
        let (duty, nature) = (self.band[vertex].state.duty, self.band[vertex].nature);
        let is_pinned =
            matches!(duty, Duty::Corner(_)) || matches!(nature, Nature::Held | Nature::Taken);
        if is_pinned || !self.is_wanting(vertex) {
            return false;
        }
        let mut star = self.star(vertex);
        let energy = match (duty, nature) {
            (Duty::Station(station), _) => self.slide_on_curve(vertex, station, &mut star),
            (_, Nature::Sliding(edge)) => {
                self.slide_on_line(vertex, self.band.background().segment(edge), &star)
            }
            _ => self.move_freely(vertex, &star),
        };
        let is_poor = star.worst < self.settings.min_quality;
        let notable = if is_poor { NOTABLE_GAIN_IF_POOR } else { NOTABLE_GAIN };
        energy.is_some_and(|energy| energy < (1.0 - notable) * star.sum.value)
    }

    /// Whether a cell at the vertex is worth improving, or its curve strays from an edge at it.
    #[inline]
    fn is_wanting(&self, vertex: Local) -> bool {
        let (band, record) = (&self.band, &self.band[vertex]);
        let is_poor = band.cells(vertex).any(|(spoke, third)| {
            let quality = band.quality(spoke, self.corners_of([vertex, spoke.to, third]));
            let homes = || [record.home, band[spoke.to].home, band[third].home];
            quality < self.settings.ample_quality
                && (quality < HARMLESS * band.quality(spoke, homes())
                    || quality < self.settings.min_quality && record.state.depth <= 1)
        });
        is_poor
            || matches!(record.state.duty, Duty::Station(station)
                if self.sag_energies(vertex, &station, station.s, record.state.point).iter().any(|&e| e > 1.0))
    }

    #[inline]
    fn star(&self, vertex: Local) -> Star {
        let (band, size) = (&self.band, self.band[vertex].frame.size);
        let (centre, unit) = (band.point(vertex), 1.0 / size);
        let mut star = Star { terms: SmallVec::new(), sum: Expansion::default(), size, worst: 1.0 };
        for (spoke, third) in band.cells(vertex) {
            let (p, q) =
                ((band.point(spoke.to) - centre) * unit, (band.point(third) - centre) * unit);
            let term = Term::new(p, q, band.metric(spoke), spoke.area * unit * unit);
            term.add_to(&mut star.sum);
            star.worst = star.worst.min(term.quality());
            star.terms.push(term);
        }
        star
    }

    /// The share of a step that is no longer than allowed.
    fn allowed(&self, vertex: Local, step: Point) -> f64 {
        let frame = &self.band[vertex].frame;
        (LONGEST_STEP * frame.size / frame.metric.length(step)).min(1.0)
    }

    fn move_freely(&mut self, vertex: Local, star: &Star) -> Option<f64> {
        let (slope, curvature) = star.sum.of_root();
        let step = curvature.solve(slope)? * -star.size;
        let centre = self.band.point(vertex);
        let (share, energy) = descend(self.allowed(vertex, step), star, |t| star.energy(step * t))?;
        self.state_mut(vertex).point = centre + step * share;
        Some(energy)
    }

    fn slide_on_line(&mut self, vertex: Local, [a, b]: [Point; 2], star: &Star) -> Option<f64> {
        let (centre, direction) = (self.band.point(vertex), (b - a).normalize());
        let step = direction * star.step_along(direction);
        let (share, energy) = descend(self.allowed(vertex, step), star, |t| star.energy(step * t))?;
        self.state_mut(vertex).point = between(a, b, fraction_along(a, b, centre + step * share));
        Some(energy)
    }

    fn slide_on_curve(&mut self, vertex: Local, station: Station, star: &mut Star) -> Option<f64> {
        let (path, s) = (&self.network.segments[station.segment].path, station.s);
        let (centre, tangent) = (self.band.point(vertex), path.point_and_tangent(s).1);
        let arcs = [0, 1].map(|end| self.arc_length(station.segment, station.links[end], end) - s);
        for (energy, arc) in self.sag_energies(vertex, &station, s, centre).into_iter().zip(arcs) {
            // The sag grows with the square of the arc, so its energy with the eighth power.
            let slope = tangent * (-star.size / arc);
            star.sum.value += energy;
            star.sum.slope += slope * energy;
            star.sum.curvature.add(Form::product(slope, slope), (POWER - 1.0) * energy);
        }
        let length = star.step_along(tangent);
        let length =
            (length * self.allowed(vertex, tangent * length)).max(0.5 * arcs[0]).min(0.5 * arcs[1]);
        let (share, energy) = descend(1.0, star, |t| {
            let point = path.point(s + t * length);
            let sags = self.sag_energies(vertex, &station, s + t * length, point);
            star.energy(point - centre) + sags[0] + sags[1]
        })?;
        let (state, s) = (self.state_mut(vertex), s + share * length);
        (state.point, state.duty) = (path.point(s), Duty::Station(Station { s, ..station }));
        Some(energy)
    }

    /// For the two edges at a station that lay at `point`, the fourth power of a bound on how far
    /// the curve strays from each.
    #[inline]
    pub fn sag_energies(&self, vertex: Local, station: &Station, s: f64, point: Point) -> [f64; 2] {
        let frame = &self.band[vertex].frame;
        [0, 1].map(|end| {
            let arc = self.arc_length(station.segment, station.links[end], end) - s;
            let chord = self.band.point(station.links[end]) - point;
            // An arc lies within the ellipse about its ends whose major axis is its length.
            let squared = 0.25 * (arc * arc - chord.norm_squared()).max(0.0);
            let allowed = SAG_SCALE * frame.size;
            let across = chord.norm_squared() / frame.metric.apply(chord).norm_squared();
            let ratio = squared * across.max(0.0) / (allowed * allowed);
            ratio * ratio
        })
    }
}

/// The first of `share` and its halves at which the energy is lower than now, and that energy.
#[inline]
fn descend(share: f64, star: &Star, energy: impl Fn(f64) -> f64) -> Option<(f64, f64)> {
    let shares = std::iter::successors(Some(share), |share| Some(0.5 * share)).take(HALVINGS);
    shares.map(|share| (share, energy(share))).find(|found| found.1 < star.sum.value)
}

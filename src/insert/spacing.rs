//! Spaces a curve's vertices by the length scale: the paper's equation 3, solved exactly by
//! inverting the running integral of the density between the stations that must be.

use super::trace::{Sample, Trace};
use crate::contact::{Role, Station, Strand};
use crate::error::{Result, try_with_capacity};
use crate::mesh::{Frame, LENGTH_SCALE_PER_SIZE, Scale, Store, Track};

/// The spacing, in h, of the default options. A finer curve has its own h in proportion.
const USUAL_SPACING: f64 = 0.92;

/// Edges start within these shares of their limits, which leaves their vertices room to slide.
const SAG_SHARE: f64 = 0.75;
const LENGTH_SHARE: f64 = 0.95;

/// A stretch whose ends are nearer than this share of its length counts as a loop.
const LOOP_GAP: f64 = 0.25;

/// A spacing finer than the mesh's splits an edge that the curve lies on, if it asks for this many.
const SPLIT_EDGE: f64 = 2.5;

pub(super) struct Plan {
    trace: Trace,
    /// The edges that are wanted up to each sample.
    integral: Vec<f64>,
    /// The runs of samples from one station that must be to the next, and their edges.
    intervals: Vec<([usize; 2], f64)>,
    length_in_sizes: f64,
}

impl Plan {
    pub fn new(store: &Store, trace: Trace) -> Self {
        let (track, samples) = (store.track(trace.stretch.track), &trace.samples);
        let (mut integral, mut length_in_sizes) = (Vec::with_capacity(samples.len()), 0.0);
        integral.push(0.0);
        for pair in samples.windows(2) {
            let is_inside = pair.iter().any(|sample| sample.clearance == 0.0);
            let (edges, sizes) =
                if is_inside { measure(track, &pair[0], &pair[1]) } else { (0.0, 0.0) };
            integral.push(integral[integral.len() - 1] + edges);
            length_in_sizes += sizes;
        }
        let stops: Vec<usize> = (0..samples.len()).filter(|&k| samples[k].role.is_some()).collect();
        let (start, end) = (&samples[0], &samples[samples.len() - 1]);
        let is_loop = (end.point - start.point).norm() < LOOP_GAP * (end.s - start.s);
        // A loop needs three edges to enclose anything.
        let fewest = if is_loop { 3usize.div_ceil((stops.len() - 1).max(1)) as f64 } else { 1.0 };
        let count = |[first, last]: [usize; 2]| {
            let (wanted, length) =
                (integral[last] - integral[first], samples[last].s - samples[first].s);
            let is_edge = trace.is_on_edge(0.5 * (samples[first].s + samples[last].s))
                && (wanted < SPLIT_EDGE || track.rules.spacing >= 1.0);
            if track.rules.keeps_points {
                1.0
            } else if length > track.rules.max_spacing {
                wanted.ceil().max(fewest)
            } else if is_edge {
                fewest
            } else {
                wanted.round().max(fewest)
            }
        };
        let intervals =
            stops.windows(2).map(|run| ([run[0], run[1]], count([run[0], run[1]]))).collect();
        Self { trace, integral, intervals, length_in_sizes }
    }

    pub fn edge_count(&self) -> f64 {
        self.intervals.iter().map(|interval| interval.1).sum()
    }

    /// About the number of the background's cells that the curve crosses.
    pub fn sample_count(&self) -> usize {
        self.trace.samples.len()
    }

    /// The length inside the mesh, in h.
    pub fn length_in_sizes(&self) -> f64 {
        self.length_in_sizes
    }

    pub fn strand(&self, store: &Store) -> Result<Strand> {
        let (track, samples) = (store.track(self.trace.stretch.track), &self.trace.samples);
        let extent = track.path.length().min(track.rules.max_spacing);
        let at_sample = |sample: &Sample| {
            let role = sample.role.unwrap_or(Role::Ordinary);
            Station::new(
                sample.s,
                sample.point,
                role,
                sample.home,
                own_scale(track, sample),
                extent,
            )
        };
        let mut stations = try_with_capacity(self.edge_count() as usize + 1)?;
        stations.push(at_sample(&samples[0]));
        for &([first, last], count) in &self.intervals {
            let (base, wanted, mut k) =
                (self.integral[first], self.integral[last] - self.integral[first], first);
            for share in (1..count as usize).map(|edge| edge as f64 / count) {
                let level = base + share * wanted;
                while k + 1 < last && self.integral[k + 1] < level {
                    k += 1;
                }
                let (from, to, rise) =
                    (&samples[k], &samples[k + 1], self.integral[k + 1] - self.integral[k]);
                let t = if rise > 0.0 { (level - self.integral[k]) / rise } else { share };
                let [low, high] =
                    if wanted > 0.0 { [from.s, to.s] } else { [samples[first].s, samples[last].s] };
                let (s, near) = (low + t * (high - low), if t < 0.5 { from } else { to });
                let (point, scale) = (track.path.point(s), own_scale(track, near));
                stations.push(Station::new(s, point, Role::Ordinary, near.home, scale, extent));
            }
            let middle = 0.5 * (samples[first].s + samples[last].s);
            let ends_edge = count == 1.0 && self.trace.is_on_edge(middle);
            stations.push(Station { ends_edge, ..at_sample(&samples[last]) });
        }
        if track.rules.keeps_points {
            fit_to_given_points(&mut stations);
        }
        Ok(Strand { track: self.trace.stretch.track, stations })
    }
}

/// The background's scale, or the finer one that the curve's rules ask for.
fn own_scale(track: &Track, sample: &Sample) -> Scale {
    let spacing = track.rules.spacing * LENGTH_SCALE_PER_SIZE * sample.scale.size;
    sample.scale.capped(spacing.min(track.rules.max_spacing) / USUAL_SPACING)
}

/// The edges that are wanted between two samples, and their distance in h.
fn measure(track: &Track, from: &Sample, to: &Sample) -> (f64, f64) {
    let (rules, arc, chord) = (&track.rules, to.s - from.s, to.point - from.point);
    let sizes = |sample: &Sample| {
        let is_turned = sample.frame.is_stretched() && from.point != to.point;
        let stretch =
            if is_turned { sample.frame.metric.length(chord) / chord.norm() } else { 1.0 };
        arc * stretch / sample.frame.size
    };
    let by_scale = 0.5 * (sizes(from) + sizes(to)) / (rules.spacing * LENGTH_SCALE_PER_SIZE);
    let edges = by_scale.max(arc / (LENGTH_SHARE * rules.max_spacing));
    let size =
        if from.frame.is_stretched() { from.frame.size } else { own_scale(track, from).size };
    let allowed = SAG_SHARE * rules.chord_tolerance * size;
    // The sag of an arc grows with the square of its length.
    let sag = track.sag(
        [from.s, to.s],
        [from.point, to.point],
        Frame { size, ..from.frame },
        allowed * edges * edges,
    );
    let sizes = (0.5 * (sizes(from) + sizes(to))).max(edges * USUAL_SPACING);
    (edges.max((sag / allowed).sqrt()), sizes)
}

/// Makes the scale at the caller's own points follow their spacing, and drops other stations.
fn fit_to_given_points(stations: &mut Vec<Station>) {
    let span = [stations[0].s, stations[stations.len() - 1].s];
    stations.retain(|station| station.role != Role::Temporary || span.contains(&station.s));
    for k in 1..stations.len() {
        let spacing = (stations[k].point - stations[k - 1].point).norm();
        for station in stations[k - 1..=k].iter_mut().filter(|_| spacing > 0.0) {
            let Station { s, point, role, home, scale, max_tolerance, .. } = *station;
            *station =
                Station::new(s, point, role, home, scale.capped(spacing / USUAL_SPACING), spacing);
            station.max_tolerance = station.max_tolerance.min(max_tolerance);
        }
    }
}

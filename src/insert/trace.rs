//! Follows a curve through the background, and samples the length scale along it.
//!
//! Inside, each step stays among neighbouring triangles. Outside, it is the distance to the
//! boundary, so a long excursion costs little.

use super::Stretch;
use super::shared::{Search, SharedEdge};
use crate::contact::Role;
use crate::error::Result;
use crate::geometry::{Point, between, cross, fraction_along};
use crate::mesh::{Frame, Scale, Scout, Store, Track};
use crate::watch::Watch;

/// The first length that a step tries, in h.
const STEP: f64 = 0.8;

/// A step is halved at most this often, to stay among neighbours or to find the boundary.
const HALVINGS: u32 = 5;

/// The shortest step outside the mesh, in h.
const OUTSIDE_STEP: f64 = 0.25;

/// The most edges that room is made for beforehand.
const MAX_EXPECTED: f64 = 8192.0;

#[derive(Clone, Copy, Debug)]
pub(super) struct Sample {
    pub s: f64,
    pub point: Point,
    /// The triangle under it, or else that of the nearest boundary edge.
    pub home: u32,
    pub scale: Scale,
    pub frame: Frame,
    /// The distance to the mesh; 0 within the snap tolerance.
    pub clearance: f64,
    /// Why a station must be just here, if one must.
    pub role: Option<Role>,
}

pub(super) struct Trace {
    pub stretch: Stretch,
    pub samples: Vec<Sample>,
    /// The background's edges that the curve lies on, in order.
    pub shared: Vec<SharedEdge>,
}

impl Trace {
    /// Whether the curve lies on an edge of the background at `s`, between its ends.
    pub fn is_on_edge(&self, s: f64) -> bool {
        let next = self.shared.partition_point(|edge| edge.span[1] <= s);
        self.shared.get(next).is_some_and(|edge| edge.span[0] < s)
    }
}

pub(super) fn follow(store: &mut Store, mut stretch: Stretch, watch: &Watch) -> Result<Trace> {
    let track = store.track(stretch.track).clone();
    let mut last = first_sample(store, &track, &mut stretch);
    let [start, end] = stretch.span;
    let role_at = |k: usize| {
        let is_hard = track.hardpoint_at(stretch.span[k]).is_some();
        stretch.anchors[k].map_or(if is_hard { Role::Hard } else { Role::Ordinary }, Role::Anchor)
    };
    last.role = Some(role_at(0));
    let (mut samples, mut shared) = (vec![last], Vec::new());
    find_edges(store, &track, &last, stretch.span, &mut shared);
    if last.clearance == 0.0 {
        // A guess, which a graded mesh or a curve that leaves it could make far too large.
        let edges = ((end - start) / last.frame.size).min(MAX_EXPECTED) as usize;
        samples.reserve(edges + edges / 2);
        store.expect_edges(edges);
    }
    let (mut scout, mut stride) = (Scout::new(), Point::zeros());
    store.seen_nodes.clear();
    // The hardpoints keep their own arc lengths for their points, which a lap would round.
    let hard = track.hardpoints_between(start, end).filter(|&s| start < s && s < end);
    for (stop, role) in hard.map(|s| (s, Role::Hard)).chain([(end, role_at(1))]) {
        while last.s < stop {
            watch.step(|| 0.0)?;
            let mut scouting =
                |store: &Store| scout.advance(store.background(), last.home, last.point, stride);
            scouting(store);
            let mut next = step(store, &track, &last, stop, scouting);
            stride = next.point - last.point;
            load_ahead(store, &track, &next, stride);
            if next.s == stop {
                next.role = Some(role);
                next.point = track.hardpoint_at(stop).map_or(next.point, |s| track.path.point(s));
            } else if next.clearance > 0.0 && last.clearance == 0.0 {
                next.role = Some(Role::Temporary);
            }
            if next.clearance == 0.0 && last.clearance > 0.0 {
                let outside = samples.len() - 1;
                samples[outside].role.get_or_insert(Role::Temporary);
            }
            find_edges(store, &track, &next, stretch.span, &mut shared);
            samples.push(next);
            last = next;
        }
    }
    let mut trace = Trace { stretch, samples, shared };
    adopt_edges(&track, &mut trace);
    Ok(trace)
}

/// A smooth loop may start anywhere. If its start lies on an edge, the stretch is turned back to
/// begin where that edge does, so that the edge is not split.
fn first_sample(store: &mut Store, track: &Track, stretch: &mut Stretch) -> Sample {
    let mut sample_at = |s: f64| {
        let point = track.path.point(s);
        let home = store.background().locate(point);
        let found = sample(store, track, s, point, home);
        let span = [s - 0.5 * track.path.length(), s + 0.5 * track.path.length()];
        let search = Search { background: store.background(), track, span };
        (found, search.edge_at(s, (point, found.home, found.frame)))
    };
    let is_free_loop =
        track.path.is_closed() && track.hardpoints().is_empty() && stretch.anchors == [None; 2];
    match sample_at(stretch.span[0]) {
        (_, Some(edge)) if is_free_loop => {
            let start = track.wrapped(edge.span[0]);
            stretch.span = [start, start + track.path.length()];
            sample_at(start).0
        }
        (first, _) => first,
    }
}

fn step(
    store: &mut Store,
    track: &Track,
    last: &Sample,
    stop: f64,
    mut meanwhile: impl FnMut(&Store),
) -> Sample {
    let mut size = last.frame.size;
    if last.frame.is_stretched() {
        size /= last.frame.metric.length(track.path.point_and_tangent(last.s).1);
    }
    let mut length =
        if last.clearance > 0.0 { last.clearance.max(OUTSIDE_STEP * size) } else { STEP * size };
    let shortest = size * STEP / f64::from(1 << HALVINGS);
    loop {
        let s = (last.s + length).max(last.s.next_up()).min(stop);
        let (point, background) = (track.path.point(s), store.background());
        let is_clear = s - last.s < last.clearance;
        let home = if is_clear { None } else { background.locate_from(last.home, point) };
        let is_beside = |triangle: u32| {
            let own = background.vertices_of(last.home);
            background.vertices_of(triangle).iter().any(|vertex| own.contains(vertex))
        };
        let is_last_try = length <= shortest || s - last.s <= shortest;
        if is_last_try || home.is_none_or(is_beside) {
            meanwhile(store);
            let next = sample(store, track, s, point, home);
            if is_last_try || (next.clearance > 0.0) == (last.clearance > 0.0) {
                return next;
            }
        }
        length = 0.5 * length.min(s - last.s);
    }
}

fn sample(store: &mut Store, track: &Track, s: f64, point: Point, home: Option<u32>) -> Sample {
    let (home, nearest) = home.map(|home| (home, point)).unwrap_or_else(|| {
        let edge = store.background().nearest_boundary(point).0;
        let [a, b] = store.background().segment(edge);
        (edge.triangle(), between(a, b, fraction_along(a, b, point).clamp(0.0, 1.0)))
    });
    let scale = store.scale_at(home, nearest);
    let frame = if scale.is_stretched {
        store.background().stretched_frame(home)
    } else {
        Frame::plain(scale.size)
    };
    let is_near = nearest == point
        || frame.metric.length(point - nearest) <= track.rules.snap_tolerance * frame.size;
    let clearance = if is_near { 0.0 } else { (point - nearest).norm() };
    Sample { s, point, home, scale, frame, clearance, role: None }
}

/// Loads the cells around the vertices that the curve is likely to clear. Now they are in the cache,
/// and by the time that it is laid they would not be.
fn load_ahead(store: &mut Store, track: &Track, sample: &Sample, stride: Point) {
    let Some(cell) = store
        .loaded_cell_of(sample.home)
        .filter(|_| sample.clearance == 0.0 && !sample.scale.is_stretched)
    else {
        return;
    };
    let reach = track.rules.clearing * sample.scale.size * stride.norm();
    for node in store.cells[cell].nodes {
        if cross(stride, store.point(node) - sample.point).abs() < reach
            && store.seen_nodes.insert(node)
        {
            let star = store.star(node);
            store.open_around(node, &star);
        }
    }
}

/// Adds to `found` the background's edges that the curve lies on at a sample.
fn find_edges(
    store: &Store,
    track: &Track,
    at: &Sample,
    span: [f64; 2],
    found: &mut Vec<SharedEdge>,
) {
    if at.clearance <= track.rules.chord_tolerance * at.frame.size {
        let search = Search { background: store.background(), track, span };
        search.chain_at(at.s, (at.point, at.home, at.frame), found);
    }
}

/// Puts stations at the ends of the shared edges, and none between them.
fn adopt_edges(track: &Track, trace: &mut Trace) {
    if trace.shared.is_empty() {
        return;
    }
    let (span, mut samples) = (trace.stretch.span, std::mem::take(&mut trace.samples));
    let mut ends = Vec::with_capacity(2 * trace.shared.len());
    for edge in &trace.shared {
        for s in edge.span.into_iter().filter(|s| !span.contains(s)) {
            let near =
                samples[samples.partition_point(|sample| sample.s < s).min(samples.len() - 1)];
            let (point, role) = (track.path.point(s), Some(Role::Ordinary));
            ends.push(Sample { s, point, role, home: edge.triangle, clearance: 0.0, ..near });
        }
    }
    for sample in &mut samples {
        if sample.role == Some(Role::Temporary) && trace.is_on_edge(sample.s) {
            sample.role = None;
        }
    }
    samples.extend(ends);
    samples.sort_by(|one, other| one.s.total_cmp(&other.s));
    samples.dedup_by(|next, kept| {
        let snap = track.rules.snap_tolerance * kept.frame.size;
        let is_same = kept.frame.metric.length(next.point - kept.point) <= snap
            && next.s - kept.s <= snap * kept.frame.metric.longest_unit();
        let is_soft = |sample: &Sample| {
            matches!(sample.role, None | Some(Role::Ordinary)) && !span.contains(&sample.s)
        };
        if is_same && is_soft(kept) && (next.role.is_some() || kept.role.is_none()) {
            *kept = *next;
            return true;
        }
        is_same && is_soft(next)
    });
    trace.samples = samples;
}

//! Follows a curve through the background, and samples the length scale along it.
//!
//! Inside, each step stays among neighbouring triangles. Outside, it is the distance to the
//! boundary, so a long excursion costs little.

use super::Stretch;
use crate::contact::Role;
use crate::geometry::{Point, barycentric, between, cross, fraction_along};
use crate::mesh::{Frame, Scale, Scout, Store, Track};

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
}

pub(super) fn follow(store: &mut Store, stretch: Stretch) -> Trace {
    let (track, [start, end]) = (store.track(stretch.track).clone(), stretch.span);
    let role_at = |k: usize| {
        let is_hard = track.hardpoint_at(stretch.span[k]).is_some();
        stretch.anchors[k].map_or(if is_hard { Role::Hard } else { Role::Ordinary }, Role::Anchor)
    };
    let point = track.path.point(start);
    let home = store.background().locate(point);
    let mut last = Sample { role: Some(role_at(0)), ..sample(store, &track, start, point, home) };
    let (mut samples, mut edge_ends) = (vec![last], Vec::new());
    find_edges(store, &track, &last, stretch.span, &mut edge_ends);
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
            find_edges(store, &track, &next, stretch.span, &mut edge_ends);
            samples.push(next);
            last = next;
        }
    }
    adopt_edges(&track, edge_ends, &mut samples);
    Trace { stretch, samples }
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

/// Adds to `found` the ends of the background's edges that the curve lies along at a sample.
fn find_edges(
    store: &Store,
    track: &Track,
    sample: &Sample,
    span: [f64; 2],
    found: &mut Vec<Sample>,
) {
    if sample.clearance > 0.0 || track.rules.keeps_points {
        return;
    }
    let corners = store.background().corners(sample.home);
    let weights = barycentric(corners, sample.point);
    // No triangle worth keeping is under a quarter of h high.
    for k in (0..3).filter(|&k| weights[k] <= 4.0 * track.rules.snap_tolerance) {
        let ends = [corners[(k + 1) % 3], corners[(k + 2) % 3]];
        found.extend(along(track, sample, ends, span).into_iter().flatten().map(|s| Sample {
            s,
            point: track.path.point(s),
            role: Some(Role::Ordinary),
            ..*sample
        }));
    }
}

/// Puts stations at the ends of the edges that were found.
fn adopt_edges(track: &Track, found: Vec<Sample>, samples: &mut Vec<Sample>) {
    let span = [samples[0].s, samples[samples.len() - 1].s];
    if found.is_empty() {
        return;
    }
    samples.extend(found);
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
}

/// The arc lengths at the ends of an edge, if the curve lies along all of it.
fn along(track: &Track, sample: &Sample, [a, b]: [Point; 2], span: [f64; 2]) -> Option<[f64; 2]> {
    let (frame, side) = (sample.frame, b - a);
    let snap = track.rules.snap_tolerance * frame.size;
    let tangent = track.path.point_and_tangent(sample.s).1;
    let is_near =
        |s: f64, end: Point, slack: f64| frame.metric.length(track.path.point(s) - end) <= slack;
    let guesses = [a, b].map(|end| sample.s + tangent.dot(&(end - sample.point)));
    if side.norm() > track.rules.max_spacing
        || !is_near(guesses[0], a, 2.0 * snap)
        || !is_near(guesses[1], b, 2.0 * snap)
    {
        return None;
    }
    let slack = 2.0 * snap * frame.metric.longest_unit();
    let refine = |guess: f64, end: Point| {
        let [low, high] = [guess - slack, guess + slack].map(|s| s.clamp(span[0], span[1]));
        Some(track.path.closest_between(end, low, high)).filter(|&s| is_near(s, end, snap))
    };
    Some([refine(guesses[0], a)?, refine(guesses[1], b)?])
}

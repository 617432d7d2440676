//! Settles a junction where its true curves meet, so that its place depends neither on the chords
//! that found it nor on the order in which the curves came.
//!
//! A fixed vertex of the background stays. Otherwise a hardpoint leads, then a crossing, and a
//! feature's line holds either. Among curves the lowest tag leads.

use super::approach::SAME_POINT;
use crate::geometry::{Point, between, cross, fraction_along};
use crate::mesh::{Frame, Guide, Mobility, NodeId, SeamId, Star, Store, Track, TrackId};
use smallvec::SmallVec;

/// Curves whose tangents have a smaller sine between them touch, and have no one crossing.
const MIN_CROSSING_SINE: f64 = 0.02;

/// Newton's method doubles its digits at each step, and starts with one or two.
const NEWTON_STEPS: usize = 8;

/// A junction moves no further than this many h to settle.
const MAX_SETTLING: f64 = 0.5;

/// A curve may end up this many snap tolerances from its junction: one for the snap, and the rest
/// for the chords that found it.
pub(crate) const MAX_GAP: f64 = 1.5;

/// Each round takes one ring of nodes from around a junction that is hemmed in.
const ROOM_MAKING_ROUNDS: usize = 2;

/// One run of a curve through a node.
#[derive(Clone, Copy, Debug)]
struct Passage {
    track: TrackId,
    s: f64,
    /// How far it runs to the nodes before and after; none where it ends.
    room: [Option<f64>; 2],
}

type Passages = SmallVec<[Passage; 4]>;

impl Passage {
    fn is_at(&self, store: &Store, track: TrackId, s: f64) -> bool {
        self.track == track && store.track(track).is_same_place(s, self.s)
    }

    /// The arc lengths that the node may take, with `slack` where the curve ends.
    fn range(&self, slack: f64) -> [f64; 2] {
        [self.s - self.room[0].unwrap_or(slack), self.s + self.room[1].unwrap_or(slack)]
    }
}

fn passages(store: &Store, node: NodeId, seams: &[SeamId]) -> Passages {
    let mut all = Passages::new();
    for seam in seams.iter().map(|&seam| &store.seams[seam]) {
        let end = seam.end_of(node);
        for ride in &seam.rides {
            let (s, run) = (ride.at[end], ride.at[1 - end] - ride.at[end]);
            let k =
                all.iter().position(|one| one.is_at(store, ride.track, s)).unwrap_or_else(|| {
                    all.push(Passage { track: ride.track, s, room: [None; 2] });
                    all.len() - 1
                });
            all[k].room[usize::from(run > 0.0)] = Some(run.abs());
        }
    }
    let key = |one: &Passage| (store.track(one.track).tag, store.track(one.track).wrapped(one.s));
    all.sort_by(|one, other| {
        key(one).0.cmp(&key(other).0).then(key(one).1.total_cmp(&key(other).1))
    });
    all
}

/// Whether a curve meets another feature, or itself, at the node.
pub(crate) fn is_junction(store: &mut Store, node: NodeId) -> bool {
    let star = store.star(node);
    let seams = store.seams_at(&star);
    let has_feature = seams.iter().any(|&seam| store.seams[seam].is_feature());
    let count = passages(store, node, &seams).len();
    count > 0 && count + usize::from(has_feature) > 1 && seams.len() > 2
}

/// Frees a corner that no curve needs any longer.
pub(crate) fn refresh_corner(store: &mut Store, node: NodeId) {
    if store.nodes[node].is_corner {
        let (star, point) = (store.star(node), store.point(node));
        let frame = store.frame_near(node, point);
        let all = passages(store, node, &store.seams_at(&star));
        if all.iter().all(|one| hardpoint(store.track(one.track), one, point, frame).is_none()) {
            store.nodes[node].is_corner = false;
        }
    }
}

/// The arc length of the passage's hardpoint or end that is nearest to `point`, if one is near.
fn hardpoint(track: &Track, passage: &Passage, point: Point, frame: Frame) -> Option<f64> {
    let reach = 2.0 * MAX_GAP * track.rules.snap_tolerance * frame.size;
    let window = reach * frame.metric.longest_unit();
    let [low, high] = passage
        .range(2.0 * window)
        .map(|end| passage.s + (0.5 * (end - passage.s)).clamp(-window, window));
    let ends = [0.0, track.path.length()]
        .into_iter()
        .filter(|s| !track.path.is_closed() && (low..=high).contains(s));
    let gap = |s: f64| frame.metric.length(track.path.point(s) - point);
    let nearest =
        ends.chain(track.hardpoints_between(low, high)).min_by(|&a, &b| gap(a).total_cmp(&gap(b)));
    nearest.filter(|&s| gap(s) <= reach || s == passage.s)
}

/// Whether the corners and ends of curves at a node would be within their tolerance of `point`.
pub(super) fn keeps_hardpoints(
    store: &mut Store,
    node: NodeId,
    point: Point,
    frame: Frame,
) -> bool {
    let (star, old) = (store.star(node), store.point(node));
    !store.nodes[node].is_corner
        || passages(store, node, &store.seams_at(&star)).iter().all(|one| {
            let track = store.track(one.track);
            let allowed = MAX_GAP * track.rules.snap_tolerance * frame.size;
            let gap = |s: f64, to: Point| frame.metric.length(track.path.point(s) - to);
            let window = 2.0 * allowed * frame.metric.longest_unit();
            let near = track.hardpoints_between(one.s - window, one.s + window);
            near.chain(hardpoint(track, one, old, frame))
                .all(|s| gap(s, old) > allowed || gap(s, point) <= allowed)
        })
}

/// As `settle`, but the node stays where it is, and distances are measured in `frame`.
pub(super) fn passes_through(store: &mut Store, node: NodeId, frame: Frame) -> bool {
    settle_if(store, node, frame, false)
}

/// Moves a node that curves pass through to where they put it. Says whether they all then pass
/// within their tolerance; if not, nothing has changed.
pub(crate) fn settle(store: &mut Store, node: NodeId) -> bool {
    let frame = store.frame_near(node, store.point(node));
    settle_if(store, node, frame, !store.nodes[node].is_fixed)
}

fn settle_if(store: &mut Store, node: NodeId, frame: Frame, may_move: bool) -> bool {
    let (star, old) = (store.star(node), store.point(node));
    let seams = store.seams_at(&star);
    let all = passages(store, node, &seams);
    if all.is_empty() {
        return true;
    }
    let is_corner = store.nodes[node].is_corner;
    let hard: SmallVec<[Option<f64>; 4]> = all
        .iter()
        .map(|one| is_corner.then(|| hardpoint(store.track(one.track), one, old, frame))?)
        .collect();
    let wanted = if may_move { place(store, node, &star, &all, &hard) } else { None };
    let is_worth = |point: &Point| {
        let distance = frame.metric.length(point - old) / frame.size;
        let is_original = !store.nodes[node].is_changed && (seams.len() > 2 || !is_corner);
        distance <= MAX_SETTLING && distance > if is_original { SAME_POINT } else { 0.0 }
    };
    let moved = wanted.filter(is_worth).filter(|&point| has_room(store, &star, point, frame));
    for choice in 0..3 {
        let point = match choice {
            0 => moved,
            1 => Some(old),
            _ if may_move => compromise(store, &seams, &all, old)
                .filter(|&point| has_room(store, &star, point, frame)),
            _ => None,
        };
        let Some(point) = point else { continue };
        let found =
            all.iter().zip(&hard).map(|(one, &hard)| arc_length_at(store, one, hard, point, frame));
        if let Some(arc_lengths) = found.collect::<Option<SmallVec<[f64; 4]>>>() {
            if point == old {
                set_arc_lengths(store, node, &seams, &all, &arc_lengths);
                return true;
            }
            // At a hairpin, the true crossing may lie so far back that the tip would be cut off.
            let fit =
                |store: &mut Store| seams.iter().all(|&id| store.fits(&store.seams[id].clone()));
            let (fitted, mark) = (fit(store), store.mark());
            set_arc_lengths(store, node, &seams, &all, &arc_lengths);
            store.move_node(node, &star, point);
            if !fitted || fit(store) {
                store.keep(mark);
                return true;
            }
            store.undo(mark);
        }
    }
    false
}

/// As `settle`, but the free nodes around it are removed if they are in its way.
pub(crate) fn settle_making_room(store: &mut Store, node: NodeId) -> bool {
    for _ in 0..ROOM_MAKING_ROUNDS {
        if settle(store, node) {
            return true;
        }
        let star = store.star(node);
        let around: SmallVec<[NodeId; 12]> = store.spokes(&star).map(|spoke| spoke.1).collect();
        for other in around {
            let star = store.star(other);
            if store.nodes[other].is_changed
                && matches!(store.mobility(other, &star), Mobility::Free)
            {
                store.remove_node(other, &Mobility::Free);
            }
        }
    }
    settle(store, node)
}

/// The straight feature that these seams at a node lie on, if there is one.
fn line_of(store: &Store, seams: &[SeamId]) -> Option<[Point; 2]> {
    let feature = seams.iter().map(|&seam| &store.seams[seam]).find(|seam| seam.is_feature())?;
    Some(store.background().segment(feature.feature))
}

fn onto(line: Option<[Point; 2]>, point: Point) -> Point {
    match line {
        Some([a, b]) if cross(b - a, point - a) != 0.0 => {
            between(a, b, fraction_along(a, b, point))
        }
        _ => point,
    }
}

/// The mean of the curves' points that are nearest to a node, for when they have no one crossing.
fn compromise(store: &Store, seams: &[SeamId], all: &Passages, old: Point) -> Option<Point> {
    let pull = |one: &Passage| {
        let ([low, high], path) = (one.range(0.0), &store.track(one.track).path);
        path.point(path.closest_between(old, low, high)) - old
    };
    let sum = all.iter().map(pull).fold(Point::zeros(), |sum, one| sum + one);
    Some(onto(line_of(store, seams), old + sum / all.len() as f64)).filter(|&point| point != old)
}

fn place(
    store: &Store,
    node: NodeId,
    star: &Star,
    all: &Passages,
    hard: &[Option<f64>],
) -> Option<Point> {
    let (seams, old) = (store.seams_at(star), store.point(node));
    let seams = || seams.iter().map(|&seam| &store.seams[seam]);
    let line = line_of(store, &store.seams_at(star));
    if let Some((one, s)) = all.iter().zip(hard).find_map(|(one, s)| Some((one, (*s)?))) {
        return Some(onto(line, store.track(one.track).path.point(s)));
    }
    let first = (Guide::Track(all[0].track), all[0].s);
    let shares = seams().any(|seam| seam.rides.len() + usize::from(seam.is_feature()) > 1);
    let crossing = match line {
        _ if shares => None,
        Some([a, b]) => intersect(store, (Guide::Line([a, b]), fraction_along(a, b, old)), first),
        None => all[1..]
            .iter()
            .find_map(|other| intersect(store, first, (Guide::Track(other.track), other.s))),
    };
    let is_rail = matches!(store.mobility(node, star), Mobility::Rail(_));
    crossing.or_else(|| {
        let [low, high] = all[0].range(0.0);
        let path = &store.track(all[0].track).path;
        (line.is_none() && (is_rail || !shares))
            .then(|| path.point(path.closest_between(old, low, high)))
    })
}

/// The point of the first guide at which the second crosses it, by Newton's method.
fn intersect(
    store: &Store,
    (one, mut s): (Guide, f64),
    (other, mut t): (Guide, f64),
) -> Option<Point> {
    for _ in 0..NEWTON_STEPS {
        let ((p, u), (q, v)) =
            (store.point_and_velocity_on(one, s), store.point_and_velocity_on(other, t));
        let turn = cross(u, v);
        if turn.abs() <= MIN_CROSSING_SINE * u.norm() * v.norm() {
            return None;
        }
        s += cross(q - p, v) / turn;
        t += cross(q - p, u) / turn;
    }
    Some(store.point_on(one, s))
}

/// Whether the node's cells stay sound at `point`, and no edge shrinks to a speck.
fn has_room(store: &Store, star: &Star, point: Point, frame: Frame) -> bool {
    const SHRINKING: f64 = 0.25;
    let old = store.point(store.start(star[0]));
    let keeps_length = |(_, end): (_, NodeId)| {
        let end = store.point(end);
        frame.metric.length(end - point) >= SHRINKING * frame.metric.length(end - old)
    };
    store.can_move(star, point) && store.spokes(star).all(keeps_length)
}

fn arc_length_at(
    store: &Store,
    passage: &Passage,
    hard: Option<f64>,
    point: Point,
    frame: Frame,
) -> Option<f64> {
    let track = store.track(passage.track);
    let [low, high] = passage.range(MAX_SETTLING * frame.size * frame.metric.longest_unit());
    let [least, most] = if track.path.is_closed() {
        [low, high]
    } else {
        [low.max(0.0), high.min(track.path.length())]
    };
    let nearest = hard.unwrap_or_else(|| track.path.closest_between(point, least, most));
    // The nearest point may lie beyond the next node, when that is nearer than the tolerance.
    let s = if low < nearest && nearest < high { nearest } else { passage.s };
    let gap = frame.metric.length(track.path.point(s) - point);
    let is_near = gap <= MAX_GAP * track.rules.snap_tolerance * frame.size;
    (is_near && hard.is_none_or(|hard| hard == s)).then_some(s)
}

fn set_arc_lengths(
    store: &mut Store,
    node: NodeId,
    seams: &[SeamId],
    all: &Passages,
    arc_lengths: &[f64],
) {
    for &id in seams {
        let end = store.seams[id].end_of(node);
        for k in 0..store.seams[id].rides.len() {
            let ride = store.seams[id].rides[k];
            if let Some(found) =
                all.iter().position(|one| one.is_at(store, ride.track, ride.at[end]))
            {
                let s = store.track(ride.track).unwrapped(arc_lengths[found], ride.at[end]);
                if s != ride.at[end]
                    && (s < ride.at[1 - end]) == (ride.at[end] < ride.at[1 - end])
                    && s != ride.at[1 - end]
                {
                    store.seams[id].rides[k].at[end] = s;
                }
            }
        }
    }
}

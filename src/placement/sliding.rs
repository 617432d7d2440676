//! Carries a track's vertices over to its new path, where that is near the old one.
//!
//! Each vertex goes to the nearest point of the new path, or to the hardpoint that succeeds its
//! own. A leg that cannot follow, or has been carried far enough, is lifted, and the stretches
//! between the legs that stay are inserted afresh.

use super::chains::Leg;
use super::lifting::Scar;
use crate::contact;
use crate::geometry::{Point, between};
use crate::insert::Stretch;
use crate::mesh::{BATCH, Frame, NodeId, Store, Track, TrackId};
use rustc_hash::FxHashSet;

/// A track whose typical vertex would move further than this many h is inserted afresh. Mending
/// the cells after such a slide changes as much, and costs more.
const SMALL_STEP: f64 = 0.15;

/// The vertices that are asked for that.
const PROBES: usize = 9;

/// A vertex is carried no further than this many h from where it was placed, so that the changes
/// do not trail behind the curve. Its neighbours that are over the second figure go with it.
const MAX_DRIFT: [f32; 2] = [0.6, 0.35];

/// A leg may grow or shrink by this factor in one step.
const MAX_STRETCHING: f64 = 3.0;

/// A gap under this share of the path's length is rounding, gathered along the legs.
const LEAST_GAP: f64 = 1e-12;

/// A track in the middle of its move.
pub(super) struct Slide {
    track: TrackId,
    /// With their spans on the new path, and whether each stays.
    legs: Vec<(Leg, bool)>,
}

impl Slide {
    /// Gives the track its new path, and its rides their arc lengths on that. The legs at
    /// `refused` nodes are lifted, with all that cannot be carried.
    pub fn begin(
        store: &mut Store,
        track: TrackId,
        legs: &[Leg],
        new: Track,
        refused: &FxHashSet<NodeId>,
        scar: &mut Scar,
    ) -> Self {
        let old = store.track(track).clone();
        let is_small = old.rules == new.rules && is_small_step(store, legs, &new);
        let spans =
            if is_small { new_spans(store, legs, &old, &new) } else { vec![None; legs.len()] };
        let mut slide = Self { track, legs: Vec::with_capacity(legs.len()) };
        for (k, (leg, span)) in legs.iter().zip(spans).enumerate() {
            if k % BATCH == 0 {
                store.foresee_stars(legs[k..].iter().map(|leg| leg.nodes[0]));
            }
            let seam = &store.seams[leg.seam];
            let is_alone = seam.rides.len() == 1 && !seam.is_feature();
            let span =
                span.filter(|_| is_alone && !leg.nodes.iter().any(|node| refused.contains(node)));
            if let Some([low, high]) = span {
                let ride = &mut store.seams[leg.seam].rides[0];
                ride.at = if ride.is_forward() { [low, high] } else { [high, low] };
            } else {
                scar.lift(store, leg);
            }
            slide.legs.push((Leg { span: span.unwrap_or(leg.span), ..*leg }, span.is_some()));
        }
        store.tracks[track] = Some(new);
        slide
    }

    /// Moves the nodes that lie on this track alone. Gives the others, which must be settled once
    /// every track has its new path.
    pub fn carry(&mut self, store: &mut Store, stuck: &mut FxHashSet<NodeId>) -> Vec<NodeId> {
        let (mut junctions, mut last) = (Vec::new(), None);
        let track = store.track(self.track).clone();
        for (leg, _) in self.legs.iter().filter(|entry| entry.1) {
            for (node, s) in leg.nodes.into_iter().zip(leg.span) {
                if last.replace(node) == Some(node) {
                    continue;
                }
                let star = store.star(node);
                let seams = store.seams_at(&star);
                let is_own = |seam: &crate::mesh::Seam| {
                    !seam.is_feature() && seam.rides.iter().all(|ride| ride.track == self.track)
                };
                if store.nodes[node].is_fixed
                    || seams.len() > 2
                    || !seams.iter().all(|&seam| is_own(&store.seams[seam]))
                {
                    junctions.push(node);
                    continue;
                }
                let hard = track.hardpoint_at(s);
                let (from, to) = (store.point(node), track.path.point(hard.unwrap_or(s)));
                // A path that has changed elsewhere gives the same place with other rounding.
                let is_there = hard.is_none() && distance(store, node, to) <= contact::SAME_POINT;
                let to = if is_there { from } else { to };
                if !store.can_move(&star, to) && to != from {
                    stuck.insert(node);
                } else if to != from || store.nodes[node].is_corner != hard.is_some() {
                    let frame = store.frame_near(node, to);
                    store.move_node(node, &star, to);
                    let record = &mut store.nodes[node];
                    record.drift += (frame.metric.length(to - from) / frame.size) as f32;
                    record.is_corner = hard.is_some();
                }
            }
        }
        junctions
    }

    /// Lifts the legs that have not come through well, with a leg or more to either side for room.
    pub fn sift(&mut self, store: &mut Store, stuck: &FxHashSet<NodeId>, scar: &mut Scar) {
        let count = self.legs.len();
        let mut fails = vec![false; count];
        for (k, (leg, _)) in self.legs.iter_mut().enumerate().filter(|entry| entry.1.1) {
            leg.span = store.seams[leg.seam].rides[0].span();
            fails[k] = leg
                .nodes
                .iter()
                .any(|&node| stuck.contains(&node) || store.nodes[node].drift > MAX_DRIFT[0])
                || !holds(store, leg);
        }
        let drift = |k: usize| {
            self.legs[k].0.nodes.iter().map(|&node| store.nodes[node].drift).fold(0.0, f32::max)
        };
        let mut goes = fails.clone();
        for step in [1, count.saturating_sub(1)] {
            let (mut k, mut spreads) = (0, false);
            for _ in 0..2 * count {
                goes[k] |= spreads;
                spreads = fails[k] || spreads && drift(k) > MAX_DRIFT[1];
                k = (k + step) % count;
            }
        }
        let staying =
            self.legs.iter().zip(&goes).filter(|(entry, goes)| entry.1 && !**goes).count();
        for ((leg, stays), goes) in self.legs.iter_mut().zip(goes) {
            // With little left, the whole track is done afresh, which restores the background exactly.
            if *stays && (goes || 3 * staying < count) {
                scar.lift(store, leg);
                *stays = false;
            }
        }
    }

    pub fn kept(&self) -> impl Iterator<Item = &Leg> {
        self.legs.iter().filter(|entry| entry.1).map(|entry| &entry.0)
    }

    /// The parts of the new path that no leg covers. Those outside the mesh may have entered it.
    pub fn gaps(&self, store: &Store) -> Vec<Stretch> {
        let (track, path) = (self.track, &store.track(self.track).path);
        let kept: Vec<&Leg> = self.kept().collect();
        let (Some(first), Some(last)) = (kept.first(), kept.last()) else {
            return vec![Stretch::whole(store, track)];
        };
        let gap = |from: &Leg, to: &Leg, lap: f64| Stretch {
            track,
            span: [from.span[1], to.span[0] + lap],
            anchors: [Some(from.nodes[1]), Some(to.nodes[0])],
        };
        let mut gaps: Vec<Stretch> =
            kept.windows(2).map(|pair| gap(pair[0], pair[1], 0.0)).collect();
        if path.is_closed() {
            gaps.push(gap(last, first, path.length()));
        } else {
            gaps.push(Stretch {
                track,
                span: [0.0, first.span[0]],
                anchors: [None, Some(first.nodes[0])],
            });
            gaps.push(Stretch {
                track,
                span: [last.span[1], path.length()],
                anchors: [Some(last.nodes[1]), None],
            });
        }
        gaps.retain(|gap| gap.span[1] - gap.span[0] > LEAST_GAP * path.length());
        gaps
    }
}

/// The distance from a node to a point, in h.
fn distance(store: &mut Store, node: NodeId, point: Point) -> f64 {
    let from = store.point(node);
    let frame = store.frame_near(node, from);
    frame.metric.length(point - from) / frame.size
}

fn is_small_step(store: &mut Store, legs: &[Leg], new: &Track) -> bool {
    let probes = PROBES.min(legs.len());
    let is_near = |&k: &usize| {
        let node = legs[(2 * k + 1) * legs.len() / (2 * probes)].nodes[0];
        let nearest = new.path.point(new.path.closest(store.point(node)));
        distance(store, node, nearest) <= SMALL_STEP
    };
    2 * (0..probes).filter(is_near).count() > probes
}

/// The span of each leg on the new path. They rise, and lie within one lap.
fn new_spans(store: &mut Store, legs: &[Leg], old: &Track, new: &Track) -> Vec<Option<[f64; 2]>> {
    let length = new.path.length();
    // The last node that was carried, with its arc length, and the first of a leg that stays.
    let mut last: Option<(NodeId, f64)> = None;
    let mut first: Option<(NodeId, f64)> = None;
    let mut floor = f64::NEG_INFINITY;
    let span_of = |leg: &Leg| {
        let known = last.take().filter(|last| last.0 == leg.nodes[0]).map(|last| last.1);
        let low = known.or_else(|| {
            let s = new.path.closest(store.point(leg.nodes[0]));
            let s = if floor.is_finite() { new.unwrapped(s, floor + 0.499 * length) } else { s };
            carried(store, leg.nodes[0], leg.span[0], s, old, new)
        })?;
        let before = leg.span[1] - leg.span[0];
        let mut high = carried(store, leg.nodes[1], leg.span[1], low + before, old, new)?;
        if let Some((node, s)) = first.filter(|_| new.path.is_closed()) {
            let closes = node == leg.nodes[1] && (s + length - high).abs() < 0.5 * before;
            high =
                if closes { s + length } else { Some(high).filter(|&high| high < s + length)? };
        }
        last = Some((leg.nodes[1], high));
        let stays = low >= floor
            && (before / MAX_STRETCHING..=before * MAX_STRETCHING).contains(&(high - low));
        stays.then(|| {
            first.get_or_insert((leg.nodes[0], low));
            floor = high;
            [low, high]
        })
    };
    legs.iter().map(span_of).collect()
}

/// The new arc length of a node that had `s`, and is near `guess`; none if that is far.
fn carried(
    store: &mut Store,
    node: NodeId,
    s: f64,
    guess: f64,
    old: &Track,
    new: &Track,
) -> Option<f64> {
    let (point, (near, tangent)) = (store.point(node), new.path.point_and_tangent(guess));
    let mut found = guess + tangent.dot(&(point - near));
    if !new.path.is_closed() {
        found = found.clamp(0.0, new.path.length());
    }
    let mut is_near =
        |s: &f64| distance(store, node, new.path.point(*s)) <= f64::from(MAX_DRIFT[0]);
    if let Some(hard) = old.hardpoint_at(s) {
        let successor = successor(hard, found, old, new).into_iter().flatten();
        if let Some(s) = successor.map(|s| new.unwrapped(s, found)).find(&mut is_near) {
            return Some(s);
        }
    }
    Some(found).filter(is_near)
}

/// The hardpoints that may succeed `hard`: the same end or the same in number, and the nearest.
fn successor(hard: f64, near: f64, old: &Track, new: &Track) -> [Option<f64>; 2] {
    let (before, after, length) = (old.hardpoints(), new.hardpoints(), new.path.length());
    if !old.path.is_closed() && !new.path.is_closed() && (hard == 0.0 || hard == old.path.length())
    {
        return [Some(if hard == 0.0 { 0.0 } else { length }), None];
    }
    let same =
        after.get(before.partition_point(|&s| s < hard)).filter(|_| before.len() == after.len());
    let next = after.partition_point(|&s| s < new.wrapped(near));
    let around = [next, next + after.len().max(1) - 1]
        .into_iter()
        .filter_map(|k| after.get(k % after.len().max(1)));
    let gap = |s: &f64| (new.unwrapped(*s, near) - near).abs();
    [same.copied(), around.min_by(|one, other| gap(one).total_cmp(&gap(other))).copied()]
}

/// Whether a carried leg keeps its curve's rules, hides no hardpoint, and has met nothing.
fn holds(store: &mut Store, leg: &Leg) -> bool {
    let [a, b] = leg.nodes.map(|node| store.point(node));
    let frame: Frame = store.frame_near(leg.nodes[0], between(a, b, 0.5));
    let track = store.track(leg.track);
    let (rules, snap) = (track.rules, 2.0 * track.rules.snap_tolerance * frame.size);
    let is_at = |s: f64, node: NodeId| {
        store.nodes[node].is_corner
            && frame.metric.length(track.path.point(s) - store.point(node)) <= snap
    };
    if !track
        .hardpoints_between(leg.span[0], leg.span[1])
        .all(|s| leg.nodes.iter().any(|&node| is_at(s, node)))
    {
        return false;
    }
    let (Some(side), seam) =
        (store.side_between(leg.nodes[0], leg.nodes[1]), store.seams[leg.seam].clone())
    else {
        return false;
    };
    let margin = (rules.chord_tolerance + rules.snap_tolerance) * frame.size;
    let is_clear = [Some(side), store.twin(side)].into_iter().flatten().all(|side| {
        let apex = store.apex(side);
        let star =
            (frame.metric.project(a, b, store.point(apex)).1 <= margin).then(|| store.star(apex));
        star.is_none_or(|star| store.seams_at(&star).is_empty())
    });
    is_clear && store.fits(&seam)
}

/// Settles junctions on the new paths, and notes those that cannot be.
pub(super) fn settle(store: &mut Store, junctions: &[NodeId], stuck: &mut FxHashSet<NodeId>) {
    for &node in junctions {
        contact::refresh_corner(store, node);
        if !contact::settle(store, node) {
            stuck.insert(node);
        }
    }
}

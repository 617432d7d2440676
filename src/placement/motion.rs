//! Moves and removes placed curves.

use super::chains::{Leg, legs_of};
use super::insertion::report_findings;
use super::lifting::Scar;
use super::operation::Placements;
use super::sliding::{self, Slide};
use super::{Mesh, Method, Placed};
use crate::curve::Curve;
use crate::error::Result;
use crate::improve::Budget;
use crate::insert::{self, Findings, Stretch};
use crate::mesh::{Homing, NodeId, Rules, Store, Track, TrackId};
use crate::options::{Options, insertion};
use crate::report::{Report, placement};
use crate::watch::Watch;
use rustc_hash::FxHashSet;
use std::collections::BTreeMap;

/// A placed curve's tag, with its new shape and options; none to remove it.
pub(super) type Request<'a> = (i32, Option<(&'a Curve, &'a Options)>);

impl Mesh {
    /// Gives a placed curve a new shape, by the method that placed it. Without `options` it keeps
    /// its own. A small step moves vertices and keeps most of the connectivity.
    pub fn move_curve(&mut self, curve: &Curve, tag: i32, options: Option<&Options>) -> Result<()> {
        self.move_curves(&[(curve, tag)], options)
    }

    /// Moves several curves, all or none. Without `options` each keeps its own, and the cells are
    /// improved to those of the lowest tag.
    pub fn move_curves(
        &mut self,
        curves: &[(&Curve, i32)],
        options: Option<&Options>,
    ) -> Result<()> {
        let scaled = self.at_own_scale(curves, options)?;
        let curves: Vec<(&Curve, i32)> = scaled.iter().map(|(curve, tag)| (curve, *tag)).collect();
        let mut changed = Vec::new();
        for &(curve, tag) in &curves {
            let placed = self.placed(tag)?;
            let own = options.unwrap_or(&placed.options);
            if placed.curve != *curve || placed.options.values() != own.values() {
                changed.push((tag, curve, own.clone()));
            }
        }
        let requests: Vec<Request> =
            changed.iter().map(|(tag, curve, own)| (*tag, Some((*curve, own)))).collect();
        self.rearrange(
            &requests,
            &changed.first().map_or_else(Options::new, |first| first.2.clone()),
        )?;
        self.report_curve_edges(curves.iter().map(|entry| entry.1));
        self.report_dropped_contours(&curves);
        Ok(())
    }

    /// Takes a placed curve off the mesh. Removing the last gives the background back, bit for bit.
    pub fn remove_curve(&mut self, tag: i32) -> Result<()> {
        // The cells of other curves are mended to its targets, but only its arrays' sizes can refuse.
        let mut options = self.placed(tag)?.options.clone();
        options
            .set_real(insertion::HARD_MIN_ANGLE.key, 0.0)?
            .set_real(insertion::HARD_MAX_ANGLE.key, 180.0)?
            .set_real(insertion::HARD_MIN_ALTITUDE.key, 0.0)?;
        self.rearrange(&[(tag, None)], &options)?;
        self.report_curve_edges(std::iter::empty());
        Ok(())
    }

    fn rearrange(&mut self, requests: &[Request], options: &Options) -> Result<()> {
        let effective = self.with_standing_options(options)?;
        let is_conformed = |tag: i32| self.placed[&tag].method == Method::Conforming;
        let keeps_slots = requests.iter().all(|&(tag, wish)| is_conformed(tag) && wish.is_some());
        let homing = if keeps_slots { Homing::IfEmpty } else { Homing::Always };
        // A curve that goes may have been inserted across a conformed one.
        let conforms = requests.iter().any(|&(tag, wish)| {
            is_conformed(tag) || wish.is_none() && self.placed.keys().copied().any(is_conformed)
        });
        let method = if conforms { super::conforming::rearrange } else { reinsert };
        self.operate(homing, options, |store, placed, report| {
            method(store, placed, requests, &effective, report)
        })
    }
}

/// What one attempt at a move has done.
struct Attempt {
    placements: Placements,
    findings: Findings,
    /// The nodes that it has slid.
    slid: FxHashSet<NodeId>,
}

/// Moves or removes inserted curves. Where sliding leaves a cell that cannot be mended, a second
/// attempt inserts that stretch afresh.
pub(super) fn reinsert(
    store: &mut Store,
    placed: &BTreeMap<i32, Placed>,
    requests: &[Request],
    options: &Options,
    report: &mut Report,
) -> Result<Placements> {
    let (mark, watch) = (store.mark(), Watch::new(options));
    let mut done = attempt(store, placed, requests, options, &watch, &FxHashSet::default())?;
    let mut refused = FxHashSet::default();
    for &cell in done.findings.shortfalls.angles.iter().filter(|_| !done.slid.is_empty()) {
        for node in store.cells[cell].nodes {
            let around = store.star(node).into_iter().map(|side| store.end(side));
            refused.extend(around.chain([node]).filter(|node| done.slid.contains(node)));
        }
    }
    let mut undone: Vec<NodeId> = refused.iter().copied().collect();
    undone.sort_unstable();
    let places = undone.into_iter().map(|node| store.point(node).into());
    report.set_count(&placement::SLIDES_UNDONE, places.collect());
    if refused.is_empty() {
        store.keep(mark);
    } else {
        store.undo(mark);
        done = attempt(store, placed, requests, options, &watch, &refused)?;
    }
    report_findings(store, done.findings, report);
    Ok(done.placements)
}

fn attempt(
    store: &mut Store,
    placed: &BTreeMap<i32, Placed>,
    requests: &[Request],
    options: &Options,
    watch: &Watch,
    refused: &FxHashSet<NodeId>,
) -> Result<Attempt> {
    let (mut scar, mut slides, mut placements) = (Scar::default(), Vec::new(), Placements::new());
    let old_tracks = requests.iter().flat_map(|request| &placed[&request.0].tracks);
    let legs: BTreeMap<TrackId, Vec<Leg>> =
        old_tracks.map(|&track| (track, legs_of(store, track))).collect();
    for &(tag, wanted) in requests {
        let old = &placed[&tag].tracks;
        let paths = wanted.map_or(&[][..], |wanted| wanted.0.paths());
        for &track in old.iter().skip(paths.len()) {
            legs[&track].iter().for_each(|leg| scar.lift(store, leg));
            store.tracks[track] = None;
        }
        placements.push((
            tag,
            wanted.map(|(curve, options)| {
                let mut tracks = Vec::new();
                for (k, path) in paths.iter().enumerate() {
                    let new =
                        Track { path: path.clone(), tag, rules: Rules::from_options(options) };
                    let track =
                        old.get(k).copied().unwrap_or_else(|| store.tracks.add(Some(new.clone())));
                    slides.push(Slide::begin(
                        store,
                        track,
                        legs.get(&track).map_or(&[], Vec::as_slice),
                        new,
                        refused,
                        &mut scar,
                    ));
                    tracks.push(track);
                }
                Placed::with_tracks(curve, options, Method::Insertion, tracks)
            }),
        ));
    }

    let mut stuck = FxHashSet::default();
    let junctions: Vec<NodeId> =
        slides.iter_mut().flat_map(|slide| slide.carry(store, &mut stuck)).collect();
    sliding::settle(store, &junctions, &mut stuck);
    slides.iter_mut().for_each(|slide| slide.sift(store, &stuck, &mut scar));

    let kept: Vec<Leg> = slides.iter().flat_map(Slide::kept).copied().collect();
    let gaps: Vec<Stretch> = slides.iter().flat_map(|slide| slide.gaps(store)).collect();
    let is_bare = kept.is_empty() && requests.len() == placed.len();
    let anchors: FxHashSet<NodeId> = gaps.iter().flat_map(|gap| gap.anchors).flatten().collect();
    let healed = scar.heal(store, is_bare, &anchors);
    let budget =
        Budget { edges: healed.edges + kept.len(), length: healed.length + kept.len() as f64 };
    let mut findings = insert::insert(store, &gaps, options, watch, budget)?;

    findings.tracks.extend(kept.iter().map(|leg| leg.track));
    findings.tracks.dedup();
    findings.tracks.sort_unstable();
    findings.add_junctions(store, junctions);
    for (tag, placed) in &placements {
        placed.iter().try_for_each(|placed| placed.check_has_edges(*tag, &findings.tracks))?;
    }
    let can_retry = refused.is_empty() && !findings.shortfalls.angles.is_empty();
    let slid = kept.iter().filter(|_| can_retry).flat_map(|leg| leg.nodes).collect();
    Ok(Attempt { placements, findings, slid })
}

//! Places, moves and removes curves by conforming.
//!
//! Curves whose cells touch are conformed together, always from the background, so nothing drifts.
//! Inserted curves among them are taken off first, and inserted again afterwards.

use super::islands::{self, Island};
use super::motion::{Request, reinsert};
use super::operation::Placements;
use super::{Mesh, Method, Placed};
use crate::conform::{self, Breach, Findings, Plan, Settings};
use crate::contact::MAX_GAP;
use crate::curve::Curve;
use crate::error::{Entity, ErrorKind, Result, place_text, refusal};
use crate::geometry::{Point, centroid};
use crate::improve::Budget;
use crate::insert::{self, Stretch};
use crate::mesh::{HalfEdge, Homing, NodeId, SeamId, Store, Track, TrackId};
use crate::options::{Options, insertion};
use crate::report::{Report, conforming, placement};
use crate::watch::Watch;
use rustc_hash::FxHashSet;
use std::collections::{BTreeMap, BTreeSet};

impl Mesh {
    /// Makes the mesh follow a curve by moving the vertices near it. The connectivity stays, and
    /// the curve's edges get `tag`.
    pub fn conform_curve(&mut self, curve: &Curve, tag: i32, options: &Options) -> Result<()> {
        self.conform_curves(&[(curve, tag)], options)
    }

    /// Conforms to several curves in one call. Their order is no matter.
    pub fn conform_curves(&mut self, curves: &[(&Curve, i32)], options: &Options) -> Result<()> {
        let scaled = self.at_own_scale(curves, Some(options))?;
        let curves: Vec<(&Curve, i32)> = scaled.iter().map(|(curve, tag)| (curve, *tag)).collect();
        curves.iter().try_for_each(|&(_, tag)| self.check_tag_is_free(tag))?;
        let requests: Vec<Request> =
            curves.iter().map(|&(curve, tag)| (tag, Some((curve, options)))).collect();
        let effective = self.with_standing_options(options)?;
        self.operate(Homing::IfEmpty, options, |store, placed, report| {
            rearrange(store, placed, &requests, &effective, report)
        })?;
        self.report_curve_edges(curves.iter().map(|entry| entry.1));
        self.report_dropped_contours(&curves);
        Ok(())
    }

    /// The cells of the background that break the conditions of Kim and Lew for a curve, by
    /// triangle and condition. If there are none, the paper expects its selection to succeed.
    pub fn check_conforming(&self, curve: &Curve, options: &Options) -> Result<Vec<Breach>> {
        conform::breaches(self.store.background(), curve, options)
    }
}

/// Serves requests within [`Mesh::operate`]. A tag that is not placed yet is to be conformed.
pub(super) fn rearrange(
    store: &mut Store,
    placed: &BTreeMap<i32, Placed>,
    requests: &[Request],
    options: &Options,
    report: &mut Report,
) -> Result<Placements> {
    let mark = store.mark();
    match (rebuild(store, placed, requests, options, report), requests) {
        (Err(error), &[(tag, None)]) if error.kind() == ErrorKind::Infeasible => {
            // The curves that stay have no other mesh, so they keep the one that they have.
            store.undo(mark);
            *report = Report::default();
            report.set(&conforming::NEIGHBOURS_KEPT, 1.0);
            if placed[&tag].method == Method::Insertion {
                return reinsert(store, placed, requests, options, report);
            }
            islands::abandon(store, &placed[&tag].tracks);
            Ok(vec![(tag, None)])
        }
        (outcome, _) => {
            store.keep(mark);
            if matches!(requests, [(_, None)]) {
                report.set(&conforming::NEIGHBOURS_KEPT, 0.0);
            }
            outcome
        }
    }
}

fn rebuild(
    store: &mut Store,
    placed: &BTreeMap<i32, Placed>,
    requests: &[Request],
    options: &Options,
    report: &mut Report,
) -> Result<Placements> {
    let mut work = Work {
        store,
        placed,
        new: BTreeMap::new(),
        laid: BTreeMap::new(),
        waiting: BTreeSet::new(),
    };
    requests.iter().for_each(|request| work.lift_for(request));
    let is_own =
        |request: &&Request| !placed.contains_key(&request.0) || work.waiting.contains(&request.0);
    let (mut own, mut others): (Vec<Request>, Vec<Request>) = requests.iter().partition(is_own);
    own.iter().for_each(|request| work.replace(request));
    let mut findings = Vec::new();
    while let Some(first) = work.next_to_conform() {
        findings.push(work.conform_like(first, options)?);
    }
    if !own.is_empty() {
        report_findings(&findings, report);
    }
    work.store.dirty.clear();
    for request in
        others.extract_if(.., |request| work.waiting.contains(&request.0)).collect::<Vec<_>>()
    {
        work.replace(&request);
        own.push(request);
    }
    let mut placements = if others.is_empty() {
        Vec::new()
    } else {
        reinsert(work.store, placed, &others, options, report)?
    };
    let mut has_edges = work.insert_waiting(options, report)?;
    has_edges.extend(work.laid.keys());
    has_edges.sort_unstable();
    work.new.iter().try_for_each(|(&tag, curve)| curve.check_has_edges(tag, &has_edges))?;
    placements.extend(own.iter().map(|&(tag, _)| (tag, work.new.remove(&tag))));
    Ok(placements)
}

struct Work<'a> {
    store: &'a mut Store,
    placed: &'a BTreeMap<i32, Placed>,
    /// The curves that this call places or moves.
    new: BTreeMap<i32, Placed>,
    /// The seams that it has given to tracks.
    laid: BTreeMap<TrackId, Vec<SeamId>>,
    /// The curves that are off the mesh, and are to be placed.
    waiting: BTreeSet<i32>,
}

impl Work<'_> {
    fn curve(&self, tag: i32) -> &Placed {
        self.new.get(&tag).unwrap_or_else(|| &self.placed[&tag])
    }

    fn is_conformed(&self, tag: i32) -> bool {
        self.curve(tag).method == Method::Conforming
    }

    fn island_at(&mut self, seeds: Vec<NodeId>, tag: Option<i32>) -> Island {
        let (new, placed, laid) = (&self.new, self.placed, &self.laid);
        Island::around(self.store, seeds, tag, |store, tag| {
            let seams = |track: &TrackId| {
                laid.get(track).cloned().unwrap_or_else(|| store.seams_of(*track))
            };
            new.get(&tag).unwrap_or_else(|| &placed[&tag]).tracks.iter().flat_map(seams).collect()
        })
    }

    fn lift(&mut self, island: &Island) {
        island.restore(self.store);
        for &tag in &island.tags {
            for track in self.curve(tag).tracks.clone() {
                self.laid.remove(&track);
            }
        }
        self.waiting.extend(&island.tags);
    }

    /// Lifts the island of a conformed curve, or of an inserted one that is to leave a conformed one.
    fn lift_for(&mut self, &(tag, wish): &Request) {
        let is_placed = self.placed.contains_key(&tag) && !self.waiting.contains(&tag);
        if is_placed && (self.is_conformed(tag) || wish.is_none()) {
            let island = self.island_at(Vec::new(), Some(tag));
            if island.tags.iter().any(|&tag| self.is_conformed(tag)) {
                self.lift(&island);
            }
        }
    }

    /// Exchanges the tracks of a curve that is off the mesh for those that it is to have.
    fn replace(&mut self, &(tag, wish): &Request) {
        let old = self.placed.get(&tag);
        old.into_iter()
            .flat_map(|old| &old.tracks)
            .for_each(|&track| self.store.tracks[track] = None);
        self.waiting.remove(&tag);
        if let Some((curve, options)) = wish {
            let method = old.map_or(Method::Conforming, |old| old.method);
            self.new.insert(tag, Placed::new(self.store, curve, tag, options, method));
            self.waiting.insert(tag);
        }
    }

    /// The curves that the call names come first, so that their options rule their neighbours.
    fn next_to_conform(&self) -> Option<i32> {
        let tags = self.waiting.iter().copied().filter(|&tag| self.is_conformed(tag));
        tags.min_by_key(|tag| !self.new.contains_key(tag))
    }

    fn tracks_of(&self, tags: &BTreeSet<i32>) -> Vec<TrackId> {
        tags.iter().flat_map(|&tag| &self.curve(tag).tracks).copied().collect()
    }

    /// Conforms the waiting curves that have the settings of `first`, with whatever they touch.
    fn conform_like(&mut self, first: i32, call: &Options) -> Result<Findings> {
        let settings_of = |tag: i32| Settings::from_options(&self.curve(tag).options);
        let settings = settings_of(first);
        let is_alike = |&tag: &i32| self.is_conformed(tag) && settings_of(tag) == settings;
        let mut tags: BTreeSet<i32> = self.waiting.iter().copied().filter(is_alike).collect();
        loop {
            let ids = self.tracks_of(&tags);
            let tracks: Vec<Track> =
                ids.iter().map(|&track| self.store.track(track).clone()).collect();
            let attempt =
                conform::conform(self.store, &tracks, &settings, &|done| call.progress(done))?;
            let is_good = attempt.plan.as_ref().is_ok_and(|plan| plan.findings.misses.is_empty());
            let Some(met) = self.lift_obstacles(&attempt.obstacles, is_good) else {
                self.waiting.retain(|tag| !tags.contains(tag));
                return self.apply(attempt.plan?, &ids);
            };
            tags.extend(met.into_iter().filter(|&tag| self.is_conformed(tag)));
        }
    }

    /// Lifts the islands that have these triangles, and gives their tags if there were any. Those
    /// with inserted curves alone stay if `can_spare`.
    fn lift_obstacles(&mut self, triangles: &[u32], can_spare: bool) -> Option<Vec<i32>> {
        let (mut met, mut spared) = (None, FxHashSet::default());
        for &triangle in triangles {
            if !conform::is_taken(self.store, triangle) {
                continue;
            }
            let cell = self.store.cell_of(triangle).unwrap_or_else(|| {
                let centre = centroid(self.store.background().corners(triangle));
                self.store.find_cell(triangle, centre, 0.0)
            });
            let seeds = self.store.cells[cell].nodes.to_vec();
            if seeds.iter().all(|node| spared.contains(node)) {
                continue;
            }
            let island = self.island_at(seeds, None);
            if can_spare && !island.tags.iter().any(|&tag| self.is_conformed(tag)) {
                spared.extend(island.nodes);
            } else if !island.is_empty() {
                self.lift(&island);
                met.get_or_insert_with(Vec::new).extend(island.tags);
            }
        }
        met
    }

    /// Inserts again the inserted curves that were lifted, and gives the tracks that have edges.
    fn insert_waiting(&mut self, call: &Options, report: &mut Report) -> Result<Vec<TrackId>> {
        let Some(&first) = self.waiting.first() else { return Ok(Vec::new()) };
        let (mut options, keep) = (self.curve(first).options.clone(), &insertion::KEEP_COUNTS);
        options.set_integer(keep.key, call.integer(keep))?;
        let tracks = self.tracks_of(&self.waiting).into_iter();
        let stretches: Vec<Stretch> =
            tracks.map(|track| Stretch::whole(self.store, track)).collect();
        let mut findings =
            insert::insert(self.store, &stretches, &options, &Watch::new(call), Budget::default())?;
        let tracks = std::mem::take(&mut findings.tracks);
        super::insertion::report_findings(self.store, findings, report);
        Ok(tracks)
    }

    fn apply(&mut self, plan: Plan, tracks: &[TrackId]) -> Result<Findings> {
        let store = &mut *self.store;
        let node_of = |store: &mut Store, edge: HalfEdge| {
            store.node_of(edge).expect("a plan spares inserted cells")
        };
        for (edge, point) in plan.moves {
            let node = node_of(store, edge);
            let star = store.star(node);
            store.move_node(node, &star, point);
        }
        for one in plan.edges {
            let [from, to] = [one.edge, one.edge.next()].map(|edge| node_of(store, edge));
            let side = store.side_between(from, to).expect("the connectivity has not changed");
            let seam = store.add_ride(side, from, tracks[one.track], one.at);
            check_on_curve(store, tracks[one.track], [(from, one.at[0]), (to, one.at[1])])?;
            self.laid.entry(tracks[one.track]).or_default().push(seam);
        }
        for edge in plan.corners {
            let node = node_of(store, edge);
            store.nodes[node].is_corner = true;
        }
        Ok(plan.findings)
    }
}

/// Refuses an edge that ends at a vertex which could not move onto the curve, as when the curve
/// cuts off a corner of the boundary that has only one triangle.
fn check_on_curve(store: &Store, track: TrackId, ends: [(NodeId, f64); 2]) -> Result<()> {
    let track = store.track(track);
    for (node, s) in ends.into_iter().filter(|end| store.nodes[end.0].is_fixed) {
        let (point, size) = (store.point(node), store.nodes[node].scale.size);
        let allowed = MAX_GAP * track.rules.snap_tolerance * size;
        let is_off = |s: f64| (track.path.point(s) - point).norm() > allowed;
        if is_off(s) && is_off(track.path.closest(point)) {
            let (tag, place) = (track.tag, place_text(point));
            let error = refusal!(
                Infeasible,
                "the edges for curve {tag} would lead through the vertex at {place}, which cannot \
                 move onto it; insert the curve instead"
            );
            return Err(error.about(Entity::Tag(tag.into())).at(point));
        }
    }
    Ok(())
}

fn report_findings(all: &[Findings], report: &mut Report) {
    let places = |list: fn(&Findings) -> &[Point]| {
        all.iter().flat_map(list).map(|&p| p.into()).collect::<Vec<[f64; 2]>>()
    };
    let worst = all.iter().filter_map(|one| one.worst).min_by(|a, b| a.0.total_cmp(&b.0));
    let place = worst.map(|worst| worst.1.into()).into_iter().collect();
    report.set_with_places(&conforming::WORST_QUALITY, worst.map_or(1.0, |worst| worst.0), place);
    let mut misses: Vec<(f64, Point)> = all.iter().flat_map(|one| &one.misses).copied().collect();
    misses.sort_by(|a, b| a.0.total_cmp(&b.0));
    report.set_target(
        &conforming::QUALITY_MET,
        misses.into_iter().map(|miss| miss.1.into()).collect(),
    );
    report.set_target(&placement::CHORD_MET, places(|one| &one.strays));
    report.set_count(&placement::FORCED_ANGLES, places(|one| &one.forced));
    report.set_count(&placement::JUNCTIONS, places(|one| &one.junctions));
    let total = |count: fn(&Findings) -> usize| all.iter().map(count).sum::<usize>() as f64;
    report.set(&conforming::POSITIVE_EDGES, total(|one| one.positive_edges));
    report.set(&conforming::SHORTEST_PATH_EDGES, total(|one| one.path_edges));
    report.set(&conforming::SELECTIONS_TRIED, total(|one| one.trials));
}

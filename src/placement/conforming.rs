//! Places, moves and removes curves by conforming.
//!
//! Curves whose moved vertices touch are conformed together, always from the background. So the
//! mesh depends on where the curves are, and not on how they came there.

use super::insertion::sorted_by_tag;
use super::operation::Placements;
use super::{BTreeMap, Mesh, Method, Placed};
use crate::conform::{self, Breach, Findings, Plan, Settings};
use crate::curve::Curve;
use crate::error::{Result, place_text, refusal};
use crate::geometry::Point;
use crate::mesh::{HalfEdge, Homing, NONE, NodeId, SeamId, Store, Track, TrackId};
use crate::options::Options;
use crate::report::{Report, conforming, placement};
use rustc_hash::FxHashSet;
use std::collections::BTreeSet;

/// A tag, with the curve and options that it is to have, or none if it is to go.
pub(super) type Request<'a> = (i32, Option<(&'a Curve, &'a Options)>);

impl Mesh {
    /// Makes the mesh follow a curve by moving the vertices near it. The connectivity stays, and
    /// the curve's edges get `tag`.
    pub fn conform_curve(&mut self, curve: &Curve, tag: i32, options: &Options) -> Result<()> {
        self.conform_curves(&[(curve, tag)], options)
    }

    /// Conforms to several curves in one call. Their order is no matter.
    pub fn conform_curves(&mut self, curves: &[(&Curve, i32)], options: &Options) -> Result<()> {
        let curves = sorted_by_tag(curves)?;
        curves.iter().try_for_each(|&(_, tag)| self.check_tag_is_free(tag))?;
        let requests: Vec<Request> = curves.iter().map(|&(curve, tag)| (tag, Some((curve, options)))).collect();
        self.operate(Homing::IfEmpty, options, |store, placed, report| {
            rearrange(store, placed, &requests, options, report)
        })?;
        self.report_curve_edges(curves.iter().map(|entry| entry.1));
        Ok(())
    }

    /// The cells of the background that break the conditions of Kim and Lew for a curve, by
    /// triangle and condition. If there are none, the paper expects its selection to succeed.
    pub fn check_conforming(&self, curve: &Curve, options: &Options) -> Result<Vec<Breach>> {
        conform::breaches(self.store.background(), curve, options)
    }
}

/// Places, moves and removes conformed curves, within [`Mesh::operate`]. `call` has the progress
/// callback.
pub(super) fn rearrange(
    store: &mut Store,
    placed: &BTreeMap<i32, Placed>,
    requests: &[Request],
    call: &Options,
    report: &mut Report,
) -> Result<Placements> {
    let mut work = Work { store, placed, new: BTreeMap::new(), laid: BTreeMap::new(), waiting: BTreeSet::new() };
    for &(tag, _) in requests {
        if placed.contains_key(&tag) && !work.waiting.contains(&tag) {
            let seeds = work.nodes_of(tag);
            let group = work.group_at(seeds, &mut FxHashSet::default()).map_err(|place| entangled(tag, place))?;
            work.lift(group);
        }
    }
    for &(tag, wish) in requests {
        let old_tracks = placed.get(&tag).into_iter().flat_map(|old| &old.tracks);
        old_tracks.for_each(|&track| work.store.tracks[track] = None);
        work.waiting.remove(&tag);
        if let Some((curve, options)) = wish {
            work.new.insert(tag, Placed::new(work.store, curve, tag, options, Method::Conforming));
            work.waiting.insert(tag);
        }
    }
    let mut findings = Vec::new();
    while let Some(&first) = work.waiting.iter().find(|tag| work.new.contains_key(tag)).or(work.waiting.first()) {
        findings.push(work.conform_like(first, call)?);
    }
    let has_edges: Vec<TrackId> = work.laid.keys().copied().collect();
    work.new.iter().try_for_each(|(&tag, curve)| curve.check_has_edges(tag, &has_edges))?;
    report_findings(&findings, report);
    Ok(requests.iter().map(|&(tag, _)| (tag, work.new.remove(&tag))).collect())
}

struct Work<'a> {
    store: &'a mut Store,
    placed: &'a BTreeMap<i32, Placed>,
    /// The curves that this call places or moves.
    new: BTreeMap<i32, Placed>,
    /// The seams that it has given to tracks.
    laid: BTreeMap<TrackId, Vec<SeamId>>,
    /// The curves that are off the mesh, and are to be conformed.
    waiting: BTreeSet<i32>,
}

/// Conformed curves that touch, with the nodes that they use or have moved.
struct Group {
    tags: BTreeSet<i32>,
    nodes: Vec<NodeId>,
}

impl Work<'_> {
    fn curve(&self, tag: i32) -> Option<&Placed> {
        self.new.get(&tag).or(self.placed.get(&tag))
    }

    fn seams_of(&self, tag: i32) -> Vec<SeamId> {
        let tracks = self.curve(tag).into_iter().flat_map(|curve| &curve.tracks);
        tracks.flat_map(|track| self.laid.get(track).cloned().unwrap_or_else(|| self.store.seams_of(*track))).collect()
    }

    fn nodes_of(&self, tag: i32) -> Vec<NodeId> {
        self.seams_of(tag).into_iter().flat_map(|seam| self.store.seams[seam].nodes).collect()
    }

    /// The group that reaches these nodes, or a place where insertion has changed it. The nodes of
    /// such a group are added to `barred`, so that it is searched only once.
    fn group_at(&mut self, mut pending: Vec<NodeId>, barred: &mut FxHashSet<NodeId>) -> std::result::Result<Group, Point> {
        let (mut group, mut seen) = (Group { tags: BTreeSet::new(), nodes: Vec::new() }, FxHashSet::default());
        while let Some(node) = pending.pop() {
            if !seen.insert(node) {
                continue;
            }
            let (star, store) = (self.store.star(node), &*self.store);
            let seams = store.seams_at(&star);
            let rides = seams.iter().flat_map(|&seam| &store.seams[seam].rides);
            let tags = rides.map(|ride| store.track(ride.track).tag);
            let is_conformed = |tag: i32| self.curve(tag).is_some_and(|one| one.method == Method::Conforming);
            let is_remeshed = star.iter().any(|side| store.cells[side.cell()].origin == NONE);
            if is_remeshed || barred.contains(&node) || !tags.clone().all(is_conformed) {
                barred.extend(seen);
                return Err(store.point(node));
            }
            if store.nodes[node].is_changed || tags.clone().next().is_some() {
                group.nodes.push(node);
                pending.extend(store.spokes(&star).map(|spoke| spoke.1).filter(|&one| store.nodes[one].is_changed));
                tags.filter(|&tag| group.tags.insert(tag)).for_each(|tag| pending.extend(self.nodes_of(tag)));
            }
        }
        Ok(group)
    }

    /// Takes a group's curves off the mesh, and sends its vertices home.
    fn lift(&mut self, group: Group) {
        for &tag in &group.tags {
            for seam in self.seams_of(tag) {
                if !self.store.seams[seam].rides.is_empty() {
                    self.store.lift_rides(seam, |_| true);
                }
            }
            for track in self.curve(tag).map_or(Vec::new(), |curve| curve.tracks.clone()) {
                self.laid.remove(&track);
            }
        }
        for node in group.nodes {
            let (star, home) = (self.store.star(node), self.store.background().point(self.store.nodes[node].origin));
            self.store.move_node(node, &star, home);
            self.store.nodes[node].is_corner = false;
        }
        self.waiting.extend(group.tags);
    }

    /// Conforms the waiting curves that have the settings of `first`, with whatever they touch.
    fn conform_like(&mut self, first: i32, call: &Options) -> Result<Findings> {
        let settings_of = |work: &Self, tag: i32| work.curve(tag).map(|one| Settings::from_options(&one.options));
        let settings = settings_of(self, first).expect("a waiting curve is known");
        let is_alike = |&tag: &i32| settings_of(self, tag).as_ref() == Some(&settings);
        let mut tags: BTreeSet<i32> = self.waiting.iter().copied().filter(is_alike).collect();
        loop {
            let ids: Vec<TrackId> = tags.iter().filter_map(|&tag| self.curve(tag)).flat_map(|one| one.tracks.clone()).collect();
            let tracks: Vec<Track> = ids.iter().map(|&track| self.store.track(track).clone()).collect();
            let attempt = conform::conform(self.store, &tracks, &settings, &|done| call.progress(done))?;
            let met = self.lift_obstacles(&attempt.obstacles);
            if met.is_empty() {
                self.waiting.retain(|tag| !tags.contains(tag));
                return Ok(self.apply(attempt.plan?, &ids));
            }
            tags.extend(met);
        }
    }

    /// Lifts the conformed curves that have these triangles, and gives their tags.
    fn lift_obstacles(&mut self, triangles: &[u32]) -> Vec<i32> {
        let (mut met, mut barred) = (Vec::new(), FxHashSet::default());
        for &triangle in triangles {
            let Some(cell) = self.store.loaded_cell_of(triangle) else { continue };
            let seeds = self.store.cells[cell].nodes.to_vec();
            if let Some(group) = self.group_at(seeds, &mut barred).ok().filter(|group| !group.tags.is_empty()) {
                met.extend(&group.tags);
                self.lift(group);
            }
        }
        met
    }

    fn apply(&mut self, plan: Plan, tracks: &[TrackId]) -> Findings {
        let store = &mut *self.store;
        let node_of = |store: &mut Store, edge: HalfEdge| store.node_of(edge).expect("a plan spares inserted cells");
        for (edge, point) in plan.moves {
            let node = node_of(store, edge);
            let star = store.star(node);
            store.move_node(node, &star, point);
        }
        for one in plan.edges {
            let [from, to] = [one.edge, one.edge.next()].map(|edge| node_of(store, edge));
            let side = store.side_between(from, to).expect("the connectivity has not changed");
            let seam = store.add_ride(side, from, tracks[one.track], one.at);
            self.laid.entry(tracks[one.track]).or_default().push(seam);
        }
        for edge in plan.corners {
            let node = node_of(store, edge);
            store.nodes[node].is_corner = true;
        }
        plan.findings
    }
}

fn entangled(tag: i32, place: Point) -> crate::error::Error {
    refusal!(
        Infeasible,
        "an inserted curve has changed the cells of conformed curve {tag} at {}; remove the \
         inserted curve first, and insert it again afterwards",
        place_text(place)
    )
    .at(place)
}

fn report_findings(all: &[Findings], report: &mut Report) {
    let places = |list: fn(&Findings) -> &[Point]| all.iter().flat_map(list).map(|&p| p.into()).collect::<Vec<[f64; 2]>>();
    let worst = all.iter().filter_map(|one| one.worst).min_by(|a, b| a.0.total_cmp(&b.0));
    let place = worst.map(|worst| worst.1.into()).into_iter().collect();
    report.set_with_places(&conforming::WORST_QUALITY, worst.map_or(1.0, |worst| worst.0), place);
    let mut misses: Vec<(f64, Point)> = all.iter().flat_map(|one| &one.misses).copied().collect();
    misses.sort_by(|a, b| a.0.total_cmp(&b.0));
    report.set_target(&conforming::QUALITY_MET, misses.into_iter().map(|miss| miss.1.into()).collect());
    report.set_target(&placement::CHORD_MET, places(|one| &one.strays));
    for (key, points) in [(&placement::FORCED_ANGLES, places(|one| &one.forced)), (&placement::JUNCTIONS, places(|one| &one.junctions))] {
        report.set_with_places(key, points.len() as f64, points);
    }
    let total = |count: fn(&Findings) -> usize| all.iter().map(count).sum::<usize>() as f64;
    report.set(&conforming::POSITIVE_EDGES, total(|one| one.positive_edges));
    report.set(&conforming::SHORTEST_PATH_EDGES, total(|one| one.path_edges));
    report.set(&conforming::SELECTIONS_TRIED, total(|one| one.trials));
}

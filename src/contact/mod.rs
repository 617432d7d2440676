//! Lays curves into the patch, whatever they touch on the way.
//!
//! A curve arrives as a [`Strand`] of stations, and is laid chord by chord. One mechanism serves
//! every contact. Where a chord comes near a seam, both are halved until they lie well within the
//! snap tolerance of their true curves. The chord then passes through whatever is within that
//! tolerance, and splits what it crosses. Each junction is at last settled on the true curves.
//!
//! Only checked edits are made, so the mesh is valid after each, however rounding falls.

mod approach;
mod chord;
mod entry;
mod faces;
mod flat;
mod junction;
mod march;
mod snap;
mod strand;
mod survey;
#[cfg(test)]
mod tests;

pub(crate) use approach::SAME_POINT;
pub(crate) use faces::match_faces;
pub(crate) use flat::mend_flat_cells;
pub(crate) use junction::{MAX_GAP, is_junction, refresh_corner, settle, settle_making_room};
pub(crate) use strand::{Role, Station, Strand};

use crate::error::Result;
use crate::geometry::Point;
use crate::mesh::{BATCH, NodeId, Store, TrackId};
use approach::Way;
use march::Arrival;
use rustc_hash::FxHashMap;
use std::collections::VecDeque;

/// Seams that may be lifted and halved for each station. One curve along another takes about 15.
const LIFTS_PER_STATION: usize = 100;

/// What laying leaves to be tidied and reported.
#[derive(Debug, Default)]
pub(crate) struct Laid {
    /// New nodes that only served to find contacts.
    pub temporaries: Vec<NodeId>,
    /// The nodes at which a curve has a hardpoint, or met something.
    pub pivots: Vec<NodeId>,
    /// Where a curve strays further from its edges than its rules allow.
    pub strays: Vec<Point>,
    /// Where rounding, or the limit on halving, left a contact off its true place.
    pub inexact: Vec<Point>,
    /// The tracks that were given an edge.
    pub tracks: Vec<TrackId>,
}

/// The end of the chain that is being laid.
#[derive(Clone, Copy, Debug)]
struct Head {
    node: NodeId,
    /// The arc length from which the next ride starts.
    s: f64,
    /// The node becomes a corner as soon as it has a ride.
    is_hard: bool,
    /// No ride of this chain ends at the node yet.
    is_first: bool,
    /// The stations since the node lie on a locked edge, and have no nodes.
    is_held: bool,
}

impl Head {
    fn new(node: NodeId, s: f64, is_hard: bool) -> Self {
        Self { node, s, is_hard, is_first: true, is_held: false }
    }
}

struct Layer<'a> {
    store: &'a mut Store,
    track: TrackId,
    pending: VecDeque<Strand>,
    /// How many strands that are still to be laid end at each node.
    anchors: FxHashMap<NodeId, u32>,
    lifts_left: usize,
    survey: survey::Survey,
    laid: Laid,
    on_station: &'a mut dyn FnMut(&Store, &Laid) -> Result<()>,
}

/// Lays the strands in order. It fails if a curve would have to split something locked, or if
/// `on_station` does, which is called as each station is passed.
pub(crate) fn lay(
    store: &mut Store,
    strands: Vec<Strand>,
    on_station: &mut dyn FnMut(&Store, &Laid) -> Result<()>,
) -> Result<Laid> {
    let mut layer = Layer {
        store,
        track: TrackId(0),
        pending: VecDeque::new(),
        anchors: FxHashMap::default(),
        lifts_left: LIFTS_PER_STATION
            * strands.iter().map(|strand| strand.stations.len()).sum::<usize>(),
        survey: survey::Survey::default(),
        laid: Laid::default(),
        on_station,
    };
    strands.into_iter().for_each(|strand| layer.enqueue(strand));
    while let Some(strand) = layer.pending.pop_front() {
        let anchors: Vec<NodeId> = strand.anchors().collect();
        layer.lay_strand(strand)?;
        anchors.into_iter().for_each(|node| layer.release(node));
    }
    Ok(layer.laid)
}

impl Layer<'_> {
    /// It ends, since `from` never goes back, a chord is halved only while it strays by a fixed
    /// share of the tolerance, and each chord tries each boundary edge once.
    fn lay_strand(&mut self, strand: Strand) -> Result<()> {
        let mut ahead = strand.stations;
        ahead.reverse();
        if let Some(last) = ahead.first_mut().filter(|last| last.is_soft()) {
            last.role = Role::Firm;
        }
        self.track = strand.track;
        let Some(mut from) = ahead.pop() else { return Ok(()) };
        let mut head = self.start_at(&from)?;
        let mut tried = entry::Attempts::default();
        // Where a chord looks for doors from. Stations that merged with its exit may lie past the next.
        let mut exit = from;
        while let Some(to) = ahead.last().copied() {
            let way = match head {
                Some(head) => self.approach(head, &from, &to),
                None if self.is_too_coarse_outside(&from, &to)
                    || self.is_lost(&from, &to, &tried) =>
                {
                    Way::TooCoarse
                }
                None => Way::Cleared,
            };
            if let Way::TooCoarse | Way::TooLong = way {
                let role = if let Way::TooLong = way { Role::Ordinary } else { Role::Temporary };
                ahead.push(Station { role, ..from.halfway_to(&to, self.store, self.track) });
                continue;
            }
            let is_done = if let Some(start) = head {
                let Arrival { head: end, is_there } = match way {
                    Way::Ready(node) => self.reach(start, node, &to),
                    _ => None,
                }
                .map_or_else(|| self.march(start, from.point, &to), Ok)?;
                head = Some(end);
                if !is_there {
                    from.advance(end.s, self.store, self.track);
                    exit = from.at(end.s, self.store, self.track);
                    match self.later_exit(end.node, &from, &to) {
                        Some(station) => ahead.push(station),
                        None => head = None,
                    }
                }
                is_there
            } else {
                head = self.enter(&exit, &to, &mut tried)?;
                head.inspect(|head| from.advance(head.s, self.store, self.track));
                head.is_none()
            };
            if is_done {
                (from, exit) = (to, to);
                ahead.pop();
                (self.on_station)(self.store, &self.laid)?;
                tried = entry::Attempts::default();
                if ahead.len().is_multiple_of(BATCH) {
                    let batch = ahead.iter().rev().take(BATCH);
                    self.store.foresee_around(batch.map(|station| station.home));
                }
            }
        }
        if let Some(head) = head {
            self.finish_at(head, from.s);
        }
        Ok(())
    }

    /// Stretches the last ride over stations that were merged into its end.
    fn finish_at(&mut self, head: Head, s: f64) {
        if head.is_first || s <= head.s {
            return;
        }
        let star = self.store.star(head.node);
        for seam in self.store.seams_at(&star) {
            let record = &mut self.store.seams[seam];
            let end = record.end_of(head.node);
            for ride in record.rides.iter_mut().filter(|ride| ride.track == self.track) {
                if ride.at[end] == head.s && ride.at[1 - end] < head.s {
                    ride.at[end] = s;
                }
            }
        }
    }

    fn enqueue(&mut self, strand: Strand) {
        strand.anchors().for_each(|node| *self.anchors.entry(node).or_default() += 1);
        self.pending.push_back(strand);
    }

    fn release(&mut self, node: NodeId) {
        let count = self.anchors.entry(node).or_insert(1);
        *count -= 1;
        if *count == 0 {
            self.anchors.remove(&node);
        }
    }

    /// Whether nothing holds the node in its place.
    fn is_loose(&mut self, node: NodeId) -> bool {
        self.store.open(node);
        let record = &self.store.nodes[node];
        !(record.is_fixed || record.is_corner || self.store.is_on_seam(node))
            && (self.anchors.is_empty() || !self.anchors.contains_key(&node))
    }
}

//! The store, its transactions, and the queries that walk the patch.

use super::background::Background;
use super::loading::LinkKey;
use super::overlay::Overlay;
use super::stamps::Stamps;
use super::table::{self, Table};
use super::{Cell, CellId, Id, Journal, Node, NodeId, Seam, SeamId, Side, Track, TrackId};
use super::{NONE, view::View};
use crate::error::{Error, Result};
use crate::geometry::{Point, squared_sides};
use smallvec::SmallVec;
use std::panic::{AssertUnwindSafe, catch_unwind};

/// The sides that leave a node, counterclockwise. On the boundary the first lies on it.
pub(crate) type Star = SmallVec<[Side; USUAL_STAR]>;

/// Few nodes have more cells.
const USUAL_STAR: usize = 10;

#[derive(Clone, Debug)]
pub(crate) struct Store {
    pub(super) background: Background,
    pub nodes: Table<NodeId, Node>,
    pub cells: Table<CellId, Cell>,
    pub seams: Table<SeamId, Seam>,
    pub tracks: Table<TrackId, Option<Track>>,
    /// The cells that edits have reshaped, made or killed. The improver drains it.
    pub dirty: Vec<CellId>,
    /// Scratch for searches, each of which clears what it uses.
    pub seen_cells: Stamps<CellId>,
    pub seen_nodes: Stamps<NodeId>,
    /// The background's links as they were before this call wrote them.
    pub(super) link_log: Vec<(LinkKey, u32)>,
    /// Vertices and triangles in the mesh as it now is.
    pub(super) counts: [u32; 2],
    /// For each track, the seams that may carry it, and how many did when they were last sifted.
    pub(super) seams_by_track: Vec<(Vec<SeamId>, usize)>,
    /// The number of cells after idle ones were last unloaded.
    pub(super) cells_after_unloading: usize,
    pub(super) view: View,
    pub(super) overlay: Overlay,
    pub journal: Journal,
}

/// A state that the store can go back to.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Mark {
    tables: [table::Mark; 4],
    links: usize,
    dirty: usize,
    counts: [u32; 2],
}

pub(super) fn catching_panics<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|payload| Err(Error::from_panic(&*payload)))
}

impl Store {
    pub fn new(background: Background) -> Self {
        let counts = [background.vertex_count(), background.triangle_count()];
        Self {
            background,
            nodes: Table::default(),
            cells: Table::default(),
            seams: Table::default(),
            tracks: Table::default(),
            dirty: Vec::new(),
            seen_cells: Stamps::default(),
            seen_nodes: Stamps::default(),
            link_log: Vec::new(),
            counts,
            seams_by_track: Vec::new(),
            cells_after_unloading: 0,
            view: View::new(counts),
            overlay: Overlay::default(),
            journal: Journal::new(counts),
        }
    }

    #[inline]
    pub fn background(&self) -> &Background {
        &self.background
    }

    /// Vertices and triangles, with the edits of a call in progress.
    #[inline]
    pub fn counts(&self) -> [u32; 2] {
        self.counts
    }

    /// Makes room for what a curve of so many edges loads and makes.
    pub fn expect_edges(&mut self, count: usize) {
        self.nodes.expect(count.saturating_mul(7));
        self.cells.expect(count.saturating_mul(11));
        self.seams.expect(count + count / 8);
    }

    /// Runs `edit`, and undoes all of it if it fails or panics. A success must have been
    /// published, and must then be finished.
    pub fn transaction<T>(&mut self, edit: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let mark = self.mark();
        let outcome = catching_panics(|| edit(self));
        match outcome {
            Ok(_) => self.keep(mark),
            Err(_) => self.undo(mark),
        }
        if outcome.is_err() && self.seams_by_track.is_empty() {
            self.restore_seam_lists();
        }
        self.dirty.clear();
        outcome
    }

    /// Starts a trial, which ends in `keep` or `undo`. Trials nest.
    #[inline]
    pub fn mark(&mut self) -> Mark {
        Mark {
            tables: [self.nodes.mark(), self.cells.mark(), self.seams.mark(), self.tracks.mark()],
            links: self.link_log.len(),
            dirty: self.dirty.len(),
            counts: self.counts,
        }
    }

    #[inline]
    pub fn keep(&mut self, mark: Mark) {
        self.nodes.keep(mark.tables[0]);
        self.cells.keep(mark.tables[1]);
        self.seams.keep(mark.tables[2]);
        self.tracks.keep(mark.tables[3]);
    }

    pub fn undo(&mut self, mark: Mark) {
        self.nodes.undo(mark.tables[0]);
        self.cells.undo(mark.tables[1]);
        self.seams.undo(mark.tables[2]);
        self.tracks.undo(mark.tables[3]);
        for (key, link) in self.link_log.drain(mark.links..).rev() {
            *self.background.link_mut(key) = link;
        }
        self.dirty.truncate(mark.dirty);
        self.counts = mark.counts;
    }

    #[inline]
    pub fn track(&self, track: TrackId) -> &Track {
        self.tracks[track].as_ref().expect("a ride's track is placed")
    }

    #[inline]
    pub fn point(&self, node: NodeId) -> Point {
        self.nodes[node].point
    }

    #[inline]
    pub fn corners(&self, cell: CellId) -> [Point; 3] {
        let [a, b, c] = self.cells[cell].nodes;
        [self.point(a), self.point(b), self.point(c)]
    }

    #[inline]
    pub fn start(&self, side: Side) -> NodeId {
        self.cells[side.cell()].nodes[side.corner()]
    }

    #[inline]
    pub fn end(&self, side: Side) -> NodeId {
        self.cells[side.cell()].nodes[side.corner_on(1)]
    }

    /// The node of the side's cell that is not on it.
    #[inline]
    pub fn apex(&self, side: Side) -> NodeId {
        self.cells[side.cell()].nodes[side.corner_on(2)]
    }

    #[inline]
    pub fn segment(&self, side: Side) -> [Point; 2] {
        [self.point(self.start(side)), self.point(self.end(side))]
    }

    pub fn longest_side(&self, cell: CellId) -> Side {
        let [p, q, r] = squared_sides(self.corners(cell));
        Side::new(cell, if r >= p.max(q) { 2 } else { usize::from(q >= p) })
    }

    #[inline]
    pub fn seam(&self, side: Side) -> Option<SeamId> {
        let seam = self.cells[side.cell()].seams[side.corner()];
        (seam != SeamId::NONE).then_some(seam)
    }

    #[inline]
    pub fn is_boundary(&self, side: Side) -> bool {
        self.cells[side.cell()].twins[side.corner()] == Side::NONE
    }

    /// The same edge in the neighbouring cell, which is loaded if need be; none on the boundary.
    #[inline]
    pub fn twin(&mut self, side: Side) -> Option<Side> {
        if self.cells[side.cell()].twins[side.corner()] == Side::UNLOADED {
            self.load_across(side);
        }
        self.loaded_twin(side)
    }

    /// The same edge in the neighbouring cell, if that is in the patch.
    #[inline]
    pub fn loaded_twin(&self, side: Side) -> Option<Side> {
        let twin = self.cells[side.cell()].twins[side.corner()];
        twin.exists().then_some(twin)
    }

    /// Whether the cell is a background triangle, just as the caller gave it.
    #[inline]
    pub fn is_pristine(&self, cell: CellId) -> bool {
        let cell = &self.cells[cell];
        let is_changed = |k: usize| self.nodes[cell.nodes[k]].is_changed;
        cell.origin != NONE && !(is_changed(0) || is_changed(1) || is_changed(2))
    }

    /// Opens the node, and gives its star.
    #[inline]
    pub fn star(&mut self, node: NodeId) -> Star {
        self.open(node);
        self.loaded_star(node)
    }

    /// The star of an open node.
    #[inline]
    pub fn loaded_star(&self, node: NodeId) -> Star {
        let (first, mut sides) = (self.nodes[node].side, [Side::NONE; USUAL_STAR]);
        let mut side = first;
        for k in 0..if first.exists() { USUAL_STAR } else { 0 } {
            sides[k] = side;
            side = self.turn(side);
            if side == first {
                return Star::from_buf_and_len(sides, k + 1);
            } else if !side.exists() {
                break;
            }
        }
        self.unusual_star(first)
    }

    /// The next side counterclockwise about the start of this one, if there is one.
    #[inline(always)]
    fn turn(&self, side: Side) -> Side {
        self.cells[side.cell()].twins[side.corner_on(2)]
    }

    /// A star on the boundary, or a large one.
    fn unusual_star(&self, some: Side) -> Star {
        let mut first = some;
        while let Some(twin) = first.exists().then(|| self.loaded_twin(first)).flatten() {
            first = twin.next();
            if first == some {
                break;
            }
        }
        let next =
            |&side: &Side| Some(self.turn(side)).filter(|&side| side.exists() && side != first);
        std::iter::successors(first.exists().then_some(first), next).collect()
    }

    /// Whether a seam ends at an open node.
    #[inline]
    pub fn is_on_seam(&self, node: NodeId) -> bool {
        let first = self.nodes[node].side;
        let mut side = first;
        while side.exists() && self.seam(side).is_none() {
            side = self.turn(side);
            if side == first {
                return false;
            }
        }
        true
    }

    /// Each edge at a node once, with its other end. The last on the boundary runs into the node.
    pub fn spokes<'a>(&'a self, star: &'a Star) -> impl Iterator<Item = (Side, NodeId)> + 'a {
        let last = star.last().map(|side| side.previous()).filter(|&side| self.is_boundary(side));
        let leaving = star.iter().map(|&side| (side, self.end(side)));
        leaving.chain(last.map(|side| (side, self.start(side))))
    }

    /// A side between two nodes: from `a` to `b`, unless the boundary runs the other way.
    #[inline]
    pub fn side_between(&mut self, a: NodeId, b: NodeId) -> Option<Side> {
        let star = self.star(a);
        self.spoke_to(&star, b)
    }

    /// The edge of a star that leads to `node`.
    #[inline]
    pub fn spoke_to(&self, star: &[Side], node: NodeId) -> Option<Side> {
        let last =
            || star.last().map(|side| side.previous()).filter(|&side| self.start(side) == node);
        star.iter().copied().find(|&side| self.end(side) == node).or_else(last)
    }

    /// The seams that carried `track` when the store was last published, and still do, each once.
    pub fn seams_of(&self, track: TrackId) -> Vec<SeamId> {
        let listed = self.seams_by_track.get(track.index()).map_or(&[][..], |entry| &entry.0);
        let carries = |seam: &Seam| seam.is_alive && seam.rides.iter().any(|r| r.track == track);
        let mut seams: Vec<SeamId> =
            listed.iter().copied().filter(|&seam| carries(&self.seams[seam])).collect();
        seams.sort_unstable();
        seams.dedup();
        seams
    }
}

//! Makes the mesh that the host sees the background. The host sees no difference.

use super::background::{Background, UNLOADED};
use super::loading::LinkKey;
use super::revision::{Revision, Room, Written};
use super::{CellId, Journal, NONE, Node, SeamId, Store};
use crate::error::Result;
use crate::geometry::{Point, centroid};
use crate::memory::ensure_room;
use std::borrow::Cow;

impl Store {
    /// Whether the host sees anything but the background.
    fn differs(&self) -> bool {
        !(self.view.vertices.is_empty() && self.view.triangles.is_empty())
            || self.overlay.regions().next().is_some()
            || self.counts != [self.background.vertex_count(), self.background.triangle_count()]
    }

    /// The background that `commit` would leave, for a call that works on the whole mesh and may
    /// yet fail. If curves are placed, it is a copy.
    pub fn committed(&self) -> Result<Cow<'_, Background>> {
        if !self.differs() {
            return Ok(Cow::Borrowed(&self.background));
        }
        let mut copy = self.background.try_clone()?;
        ensure_room(self.room_for_planning())?;
        let revision = self.revision();
        copy.reserve(&revision, Room::default())?;
        ensure_room(self.room_for_revision())?;
        self.links().into_iter().for_each(|key| *copy.link_mut(key) = UNLOADED);
        copy.revise(&revision);
        Ok(Cow::Owned(copy))
    }

    /// Empties the patch into the background. Only a lack of memory can refuse it.
    pub fn commit(&mut self) -> Result<()> {
        let revision = self.prepare_commit(Room::default())?;
        self.finish_commit(&revision);
        Ok(())
    }

    /// Plans a commit, and takes the memory for it and for `room`. Nothing changes yet.
    pub(super) fn prepare_commit(&mut self, room: Room) -> Result<Revision> {
        ensure_room(self.room_for_planning())?;
        let revision = self.revision();
        self.background.reserve(&revision, room)?;
        ensure_room(self.room_for_revision())?;
        Ok(revision)
    }

    pub(super) fn finish_commit(&mut self, revision: &Revision) {
        for key in self.links() {
            *self.background.link_mut(key) = UNLOADED;
        }
        if self.differs() {
            self.background.revise(revision);
        }
        self.start_afresh();
    }

    /// Drops the patch, to which the background must have no link, and keeps the journal.
    pub(super) fn start_afresh(&mut self) {
        let journal = std::mem::replace(&mut self.journal, Journal::new([0; 2]));
        *self = Self { journal, ..Self::new(std::mem::take(&mut self.background)) };
    }

    /// The background's links to living nodes and cells.
    fn links(&self) -> Vec<LinkKey> {
        let nodes = self.nodes.iter().map(|one| one.1).filter(|n| n.is_alive && n.origin != NONE);
        let cells = self.cells.iter().map(|one| one.1).filter(|c| c.is_alive && c.origin != NONE);
        let nodes = nodes.map(|node| self.background.link_key(node.origin, node.home));
        nodes.chain(cells.map(|cell| LinkKey::Triangle(cell.origin))).collect()
    }

    fn revision(&self) -> Revision {
        let mut revision = Revision { counts: self.counts, ..Revision::default() };
        revision.points.extend(self.view.vertices.iter().map(|(slot, entry)| (slot, entry.0)));
        for (slot, (shown, cell)) in self.view.triangles.iter() {
            let seams = self.cells[*cell].seams.into_iter().filter(|&seam| seam != SeamId::NONE);
            let locked_edges = seams
                .map(|seam| &self.seams[seam])
                .filter(|seam| seam.is_feature() && self.background.is_edge_locked(seam.feature))
                .map(|seam| seam.nodes.map(|node| self.nodes[node].slot))
                .collect();
            let (shown, is_locked) = (shown.clone(), self.is_cell_locked(*cell));
            revision.triangles.push(Written { slot, shown, is_locked, locked_edges });
        }
        revision.triangles.sort_unstable_by_key(|written| written.slot);
        revision.regions.extend(self.overlay.regions());
        for node in self.view.stray_nodes.iter().map(|&node| &self.nodes[node]) {
            if self.background.is_vertex_locked(node.origin) {
                revision.unlocked_vertices.push(node.origin);
                revision.locked_vertices.push(node.slot);
            }
        }
        for (slot, &(_, node)) in self.view.vertices.iter() {
            revision.material_points.push((slot, self.material_point(&self.nodes[node])));
        }
        for (id, cell) in self.cells.iter() {
            if cell.is_alive && !self.is_in_own_slots(id) {
                revision.parents.push((cell.slot, self.parent(id)));
            }
        }
        revision
    }

    /// Whether the host sees the cell as the background has it, tags and regions aside.
    fn is_in_own_slots(&self, id: CellId) -> bool {
        let cell = &self.cells[id];
        self.is_pristine(id)
            && cell.slot == cell.origin
            && cell.nodes.iter().all(|&node| self.nodes[node].slot == self.nodes[node].origin)
    }

    fn material_point(&self, node: &Node) -> Point {
        if !node.is_changed {
            return self.background.material_point(node.origin);
        }
        // Starting under one of its cells keeps a node on a crack on its own face.
        let under = self.triangle_near(self.triangle_under(node.side.cell()), node.point);
        self.background.material_point_at(under, node.point)
    }

    /// The reference triangle under a cell.
    fn parent(&self, cell: CellId) -> u32 {
        let (background, under) = (&self.background, self.triangle_under(cell));
        let centre = background.material_point_at(under, centroid(self.corners(cell)));
        background.reference_triangle(under, centre)
    }

    /// The background triangle under a cell's centroid.
    fn triangle_under(&self, cell: CellId) -> u32 {
        self.triangle_at(cell, centroid(self.corners(cell)))
    }

    /// Rounding may put a point on the boundary just outside every triangle.
    pub(super) fn triangle_near(&self, start: u32, point: Point) -> u32 {
        let found = self.background.locate_from(start, point);
        found.unwrap_or_else(|| self.background.walk_towards(start, point))
    }
}

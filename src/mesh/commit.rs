//! Makes the mesh that the host sees the background. The host sees no difference.

use super::background::{Background, UNLOADED};
use super::loading::LinkKey;
use super::revision::{Revision, Written};
use super::{Journal, NONE, SeamId, Store};
use crate::error::Result;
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
        copy.reserve(self.counts, self.overlay.covered_count() > 0)?;
        ensure_room(self.room_for_revision())?;
        let revision = self.revision();
        self.links().into_iter().for_each(|key| *copy.link_mut(key) = UNLOADED);
        copy.revise(&revision);
        Ok(Cow::Owned(copy))
    }

    /// Empties the patch into the background. Only a lack of memory can refuse it.
    pub fn commit(&mut self) -> Result<()> {
        if self.differs() {
            self.background.reserve(self.counts, self.overlay.covered_count() > 0)?;
            ensure_room(self.room_for_revision())?;
        }
        let revision = self.differs().then(|| self.revision());
        for key in self.links() {
            *self.background.link_mut(key) = UNLOADED;
        }
        if let Some(revision) = &revision {
            self.background.revise(revision);
        }
        self.start_afresh();
        Ok(())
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
        revision
    }
}

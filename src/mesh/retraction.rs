//! Takes back what a call has shown the host, if the call fails while it is being published.
//!
//! The patch has undo logs of its own. This is the log for the view, the journal and the regions.

use super::journal::Past;
use super::overlay::{Cover, OutlinedCurve};
use super::slot_map::SlotMap;
use super::{CellId, NodeId, Shown, Store};
use crate::geometry::Point;

/// What publishing has overwritten, oldest first. An entry with nothing stands for an empty place.
#[derive(Debug, Default)]
pub(super) struct Overwritten {
    pub vertices: Vec<(u32, Option<(Point, NodeId)>)>,
    pub triangles: Vec<(u32, Option<(Shown, CellId)>)>,
    /// The journal's sources, for the vertices and for the triangles.
    pub sources: [Vec<(u32, Option<u32>)>; 2],
    pub covers: Vec<(u32, Option<Cover>)>,
    pub outlines: Vec<(i32, Option<OutlinedCurve>)>,
}

impl Store {
    /// Runs `publish` within a transaction, and takes back what it wrote if it fails or panics. The
    /// transaction then undoes the patch.
    pub(super) fn retractably(
        &mut self,
        publish: impl FnOnce(&mut Self, &mut Overwritten) -> crate::error::Result<()>,
    ) -> crate::error::Result<()> {
        let (mut log, view) = (Overwritten::default(), &self.view);
        let before = (view.counts, view.stray_nodes.clone(), view.stray_cells.clone());
        super::store::catching_panics(|| publish(self, &mut log)).inspect_err(|_| {
            (self.view.counts, self.view.stray_nodes, self.view.stray_cells) = before;
            let [vertex_sources, triangle_sources] = log.sources;
            restore(&mut self.view.vertices, log.vertices);
            restore(&mut self.view.triangles, log.triangles);
            restore_sources(&mut self.journal.vertices, vertex_sources);
            restore_sources(&mut self.journal.triangles, triangle_sources);
            self.overlay.restore(log.covers, log.outlines);
            // They are listed afresh once the transaction has undone the seams.
            self.seams_by_track.clear();
        })
    }
}

fn restore<T>(map: &mut SlotMap<T>, log: Vec<(u32, Option<T>)>) {
    for (slot, old) in log.into_iter().rev() {
        match old {
            Some(old) => map.insert(slot, old),
            None => map.remove(slot),
        };
    }
}

fn restore_sources<T>(pasts: &mut SlotMap<Past<T>>, log: Vec<(u32, Option<u32>)>) {
    for (slot, source) in log.into_iter().rev() {
        match (source, pasts.get_mut(slot)) {
            (Some(source), Some(past)) => past.source = source,
            _ => drop(pasts.remove(slot)),
        }
    }
}

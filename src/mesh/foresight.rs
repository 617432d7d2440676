//! Asks the processor for the records that a batch of work is about to read.
//!
//! A long curve's patch is larger than the nearest caches, so each pass over it misses them at
//! every record. Asked for together, the misses of a batch overlap. No result depends on this.

use super::{CellId, NodeId, Side, Store};
use prefetch_index::prefetch_index;

/// About as many misses as a processor can wait for at once.
pub(crate) const BATCH: usize = 32;

/// Most nodes have no more cells than this.
const TURNS: usize = 7;

impl Store {
    /// The cells, and their nodes.
    #[inline]
    pub fn foresee_cells(&self, cells: impl Iterator<Item = CellId> + Clone) {
        cells.clone().for_each(|cell| self.cells.foresee(cell));
        for cell in cells {
            self.cells[cell].nodes.into_iter().for_each(|node| self.nodes.foresee(node));
        }
    }

    /// The loaded cells at the first `BATCH` nodes, and their neighbours. The stars turn in step.
    pub fn foresee_stars(&self, nodes: impl Iterator<Item = NodeId> + Clone) {
        let mut sides = [Side::NONE; BATCH];
        nodes.clone().take(BATCH).for_each(|node| self.nodes.foresee(node));
        for (side, node) in sides.iter_mut().zip(nodes) {
            *side = self.nodes[node].side;
            self.cells.foresee(side.cell());
        }
        for _ in 0..TURNS {
            for side in &mut sides {
                if let Some(cell) = self.cells.records.get(side.cell().0 as usize) {
                    self.nodes.foresee(cell.nodes[side.corner_on(2)]);
                    *side = cell.twins[side.corner_on(2)];
                    self.cells.foresee(side.cell());
                }
            }
        }
    }

    /// What is loaded around some background triangles.
    pub fn foresee_around(&self, triangles: impl Iterator<Item = u32> + Clone) {
        triangles.clone().for_each(|triangle| self.background.foresee(triangle));
        self.foresee_around_cells(triangles.filter_map(|triangle| self.loaded_cell_of(triangle)));
    }

    /// What is loaded around the first `BATCH` cells.
    pub fn foresee_around_cells(&self, cells: impl Iterator<Item = CellId> + Clone) {
        cells.clone().for_each(|cell| self.cells.foresee(cell));
        for corner in 0..3 {
            self.foresee_stars(cells.clone().map(|cell| self.cells[cell].nodes[corner]));
        }
    }

    /// What the host sees in some triangles' slots, which need not exist.
    #[inline]
    pub(super) fn foresee_shown(&self, slots: impl Iterator<Item = u32> + Clone) {
        slots.clone().for_each(|slot| self.view.triangles.foresee(slot));
        for slot in slots {
            match self.view.triangles.get(slot) {
                Some(entry) => prefetch_index(std::slice::from_ref(entry), 0),
                None => self.background.foresee(slot),
            }
        }
    }
}

//! Drops idle cells from the patch, so that it does not keep all that a curve has ever passed.

use super::background::UNLOADED;
use super::loading::LinkKey;
use super::{Cell, CellId, SeamId, Side, Store};

impl Store {
    /// Drops the cells that no change needs. It runs between calls, whenever the patch has
    /// doubled, so that its cost is spread over the edits that grew the patch.
    pub(super) fn unload_idle(&mut self) {
        if self.cells_after_unloading == 0 {
            // What the first call has loaded is all near its curves.
            self.cells_after_unloading = self.cells.in_use();
        }
        if self.cells.in_use() < 2 * self.cells_after_unloading + 1024 {
            return;
        }
        let mut is_needed = vec![false; self.nodes.extent()];
        for (id, cell) in self.cells.iter().filter(|(_, cell)| cell.is_alive) {
            if !self.is_pristine(id) || self.view.triangles.contains(cell.slot) {
                cell.nodes.iter().for_each(|node| is_needed[node.0 as usize] = true);
            }
        }
        for &(_, node) in self.view.vertices.values() {
            is_needed[node.0 as usize] = true;
        }
        let is_idle = |cell: &Cell| !cell.nodes.iter().any(|node| is_needed[node.0 as usize]);
        let idle: Vec<CellId> = self
            .cells
            .iter()
            .filter(|(_, cell)| cell.is_alive && is_idle(cell))
            .map(|one| one.0)
            .collect();
        self.unload(idle);
        self.cells_after_unloading = self.cells.in_use();
    }

    /// Writes the records directly, since there is no call to undo.
    fn unload(&mut self, idle: Vec<CellId>) {
        let (mut dead_seams, mut loose) = (Vec::new(), Vec::new());
        for &id in &idle {
            let cell = self.cells[id];
            self.cells.records[id.0 as usize].is_alive = false;
            *self.background.link_mut(LinkKey::Triangle(cell.origin)) = UNLOADED;
            for (twin, seam) in cell.twins.into_iter().zip(cell.seams) {
                if twin.exists() {
                    self.cells.records[twin.cell().0 as usize].twins[twin.corner()] =
                        Side::UNLOADED;
                } else if seam != SeamId::NONE {
                    self.seams.records[seam.0 as usize].is_alive = false;
                    dead_seams.push(seam);
                }
            }
            for node in cell.nodes {
                let record = &mut self.nodes.records[node.0 as usize];
                if std::mem::replace(&mut record.side, Side::UNLOADED) != Side::UNLOADED {
                    record.is_open = false;
                    loose.push(node);
                }
            }
        }
        for (id, cell) in self.cells.iter().filter(|(_, cell)| cell.is_alive) {
            for (side, node) in id.sides().into_iter().zip(cell.nodes) {
                let node = &mut self.nodes.records[node.0 as usize];
                if node.side == Side::UNLOADED {
                    node.side = side;
                }
            }
        }
        loose.retain(|&node| self.nodes[node].side == Side::UNLOADED);
        for &id in &loose {
            let node = &mut self.nodes.records[id.0 as usize];
            node.is_alive = false;
            let key = self.background.link_key(node.origin, node.home);
            *self.background.link_mut(key) = UNLOADED;
        }
        self.nodes.settle(loose.into_iter());
        self.cells.settle(idle.into_iter());
        self.seams.settle(dead_seams.into_iter());
    }
}

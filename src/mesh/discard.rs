//! Gives whole islands of changed cells back to the background, exactly and at no risk of failing.

use super::background::{GONE, UNLOADED};
use super::foresight::BATCH;
use super::loading::LinkKey;
use super::view::FORESIGHT;
use super::{CellId, HalfEdge, NONE, Node, Side, Store};
use rustc_hash::FxHashSet;

impl Store {
    /// Every cell that is not the background's own.
    pub fn changed_cells(&self) -> Vec<CellId> {
        self.cells.iter().map(|entry| entry.0).filter(|&cell| self.is_changed(cell)).collect()
    }

    #[inline]
    pub fn is_changed(&self, cell: CellId) -> bool {
        self.cells[cell].is_alive && !self.is_pristine(cell)
    }

    /// Restores the islands of these cells that carry no curve. Says whether that was all of them.
    pub fn discard_around(&mut self, seeds: &[CellId]) -> bool {
        let (mut occupied, mut island, dirty) =
            (FxHashSet::default(), Vec::new(), self.dirty.len());
        for &seed in seeds {
            if self.is_changed(seed) && !occupied.contains(&seed) {
                if self.find_island(seed, &occupied, &mut island) {
                    self.discard(&island);
                } else {
                    occupied.extend(&island);
                }
            }
        }
        self.dirty.truncate(dirty);
        occupied.is_empty()
    }

    /// Lists the changed cells that edges join to `seed`. It stops, and says no, at a curve or at a
    /// cell that is known to lead to one.
    fn find_island(
        &mut self,
        seed: CellId,
        occupied: &FxHashSet<CellId>,
        island: &mut Vec<CellId>,
    ) -> bool {
        self.seen_cells.clear();
        self.seen_cells.insert(seed);
        island.clear();
        island.push(seed);
        let mut next = 0;
        while let Some(&cell) = island.get(next) {
            next += 1;
            for side in cell.sides() {
                if self.seam(side).is_some_and(|seam| !self.seams[seam].rides.is_empty()) {
                    return false;
                }
                let across = self.loaded_twin(side).map(Side::cell);
                if let Some(cell) = across
                    .filter(|&cell| !self.seen_cells.contains(cell) && !self.is_pristine(cell))
                {
                    if occupied.contains(&cell) {
                        return false;
                    }
                    self.seen_cells.insert(cell);
                    island.push(cell);
                }
            }
        }
        true
    }

    /// The island's cells are those in `seen_cells`.
    fn discard(&mut self, island: &[CellId]) {
        let (mut rim, mut moved, mut corner) = (Vec::with_capacity(island.len()), Vec::new(), None);
        for (k, &cell) in island.iter().enumerate() {
            if k % BATCH == 0 {
                self.foresee_cells(island[k..].iter().take(BATCH).copied());
            }
            let record = self.cells[cell];
            for (side, node) in cell.sides().into_iter().zip(record.nodes) {
                self.cut(side, &mut rim);
                let Node { is_alive, is_changed, origin, home, .. } = self.nodes[node];
                match (origin, is_changed) {
                    (NONE, _) if is_alive => self.kill_node(node, Side::NONE),
                    (NONE, _) => {}
                    (_, true) => moved.push(node),
                    (_, false) => corner = Some(home.triangle()),
                }
            }
            if record.origin != NONE {
                self.cut_link(LinkKey::Triangle(record.origin), cell.0);
            }
            self.kill_cell(cell);
        }
        let background = &self.background;
        let inner = |(k, &edge): (usize, &HalfEdge)| {
            background.foresee(rim.get(k + FORESIGHT).map_or(NONE, |ahead| ahead.triangle()));
            background.twin(edge).map(HalfEdge::triangle)
        };
        let mut triangles: Vec<u32> = rim.iter().enumerate().filter_map(inner).collect();
        if triangles.is_empty() {
            // An island with no rim is a whole piece of the mesh, whose corners are still there.
            triangles.extend(corner);
        }
        let vacated = self.vacate(triangles);
        for (k, &triangle) in vacated.iter().enumerate() {
            self.background.foresee_in_turn(&vacated[k..]);
            self.reload(triangle);
        }
        // These have wandered in from another island.
        for node in moved {
            if self.nodes[node].is_alive && self.nodes[node].is_changed {
                self.kill_node(node, Side::NONE);
            }
        }
    }

    /// Parts a side of the island from the background's cell across it, or else ends its seam.
    fn cut(&mut self, side: Side, rim: &mut Vec<HalfEdge>) {
        match self.loaded_twin(side).filter(|twin| !self.seen_cells.contains(twin.cell())) {
            Some(twin) => {
                self.cells[twin.cell()].twins[twin.corner()] = Side::UNLOADED;
                rim.extend(self.half_edge_of(twin));
            }
            None => {
                if let Some(seam) = self.seam(side) {
                    self.seams[seam].is_alive = false;
                }
            }
        }
    }

    /// Floods the background from these triangles up to its own cells. What it reaches is unloaded,
    /// and has its vertices back.
    fn vacate(&mut self, seeds: Vec<u32>) -> Vec<u32> {
        let (mut vacated, mut pending) = (Vec::with_capacity(2 * seeds.len()), Vec::new());
        for (k, &seed) in seeds.iter().enumerate() {
            self.background.foresee_in_turn(&seeds[k..]);
            pending.push(seed);
            while let Some(triangle) = pending.pop() {
                let is_elsewhere =
                    self.loaded_cell_of(triangle).is_some_and(|cell| !self.is_pristine(cell));
                if self.is_replaced(triangle) || is_elsewhere {
                    for edge in HalfEdge::all_of(triangle) {
                        self.restore_vertex(edge);
                        pending.extend(self.background.twin(edge).map(HalfEdge::triangle));
                    }
                    self.set_link(LinkKey::Triangle(triangle), UNLOADED);
                    vacated.push(triangle);
                    // Only the last seed floods on, so the others stay among what was foreseen.
                    if k + 1 < seeds.len() {
                        break;
                    }
                }
            }
        }
        vacated
    }

    /// Puts the vertex that `edge` leaves back in its place.
    fn restore_vertex(&mut self, edge: HalfEdge) {
        let vertex = self.background.start(edge);
        match self.loaded_node_of(vertex) {
            Some(node) if !self.nodes[node].is_changed => {}
            Some(node) if !self.cells[self.nodes[node].side.cell()].is_alive => {
                let (point, record) = (self.background.point(vertex), &mut self.nodes[node]);
                (record.point, record.is_changed) = (point, false);
            }
            // Its node has wandered into another island, and stays there as a new one.
            Some(node) => {
                for side in self.loaded_star(node) {
                    self.release(side.cell());
                    self.cells[side.cell()].origin = NONE;
                }
                self.nodes[node].origin = NONE;
                self.revived_node(edge);
            }
            None if self.is_removed(vertex) => _ = self.revived_node(edge),
            None => {}
        }
    }

    fn reload(&mut self, triangle: u32) {
        let cell = self.load(triangle);
        self.cells[cell].slot = NONE;
        self.counts[1] += 1;
        for (side, node) in cell.sides().into_iter().zip(self.cells[cell].nodes) {
            let own = self.nodes[node].side;
            if !own.exists() || !self.cells[own.cell()].is_alive {
                self.nodes[node].side = side;
            }
        }
    }

    #[inline]
    pub(super) fn is_removed(&self, vertex: u32) -> bool {
        self.background.link(LinkKey::Vertex(vertex)) == GONE
    }
}

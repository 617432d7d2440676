//! Finds the nodes and seams around a chord, by a flood through the cells.

use super::chord::Chord;
use crate::geometry::Point;
use crate::mesh::{CellId, NodeId, SeamId, Side, Store};

/// The findings of the last survey. It is kept for its buffers.
#[derive(Debug, Default)]
pub(super) struct Survey {
    /// With their places in the chord's coordinates.
    pub nodes: Vec<(NodeId, Point)>,
    pub seams: Vec<SeamId>,
    cells: Vec<CellId>,
}

impl Survey {
    /// Looks `margin` to each side of the chord and beyond its end, and `behind` before its start,
    /// whose star is given.
    pub fn run(
        &mut self,
        store: &mut Store,
        star: &[Side],
        chord: &Chord,
        margin: f64,
        behind: f64,
    ) {
        self.nodes.clear();
        self.seams.clear();
        store.seen_cells.clear();
        store.seen_nodes.clear();
        store.seen_nodes.insert(store.start(star[0]));
        for side in star {
            store.seen_cells.insert(side.cell());
            self.cells.push(side.cell());
        }
        // A bit for each wall of the box that a point is beyond.
        let walls = |p: Point| {
            u8::from(p.x <= -behind)
                | u8::from(p.x > chord.length + margin) << 1
                | u8::from(p.y < -margin) << 2
                | u8::from(p.y > margin) << 3
        };
        while let Some(cell) = self.cells.pop() {
            let nodes = store.cells[cell].nodes;
            let [a, b, c] = store.corners(cell);
            let places = [chord.local(a), chord.local(b), chord.local(c)];
            let beyond = [walls(places[0]), walls(places[1]), walls(places[2])];
            if beyond[0] & beyond[1] & beyond[2] != 0 {
                continue;
            }
            for k in 0..3 {
                let side = Side::new(cell, k);
                if beyond[k] == 0 && store.seen_nodes.insert(nodes[k]) {
                    self.nodes.push((nodes[k], places[k]));
                }
                if beyond[k] & beyond[(k + 1) % 3] != 0 {
                    continue;
                }
                if let Some(seam) = store.seam(side) {
                    self.seams.push(seam);
                }
                if let Some(twin) = store.twin(side)
                    && store.seen_cells.insert(twin.cell())
                {
                    self.cells.push(twin.cell());
                }
            }
        }
    }
}

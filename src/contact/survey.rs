//! Finds the nodes and seams around a chord, by a flood through the cells.

use super::chord::Chord;
use crate::geometry::Point;
use crate::mesh::{NodeId, SeamId, Side, Store};

/// The findings of the last survey. It is kept for its buffers.
#[derive(Debug, Default)]
pub(super) struct Survey {
    /// With their places in the chord's coordinates.
    pub nodes: Vec<(NodeId, Point)>,
    pub seams: Vec<SeamId>,
    /// The cells that it has crossed into, beyond those at the start.
    pub cell_count: usize,
    /// The sides still to be crossed, each with the walls that its start and its end lie beyond.
    pending: Vec<(Side, [Walls; 2])>,
}

/// A bit for each wall of the box that a point is beyond.
type Walls = u32;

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
        self.cell_count = 0;
        store.seen_cells.clear();
        store.seen_nodes.clear();
        let (start, ahead) = (store.start(star[0]), chord.length + margin);
        store.seen_nodes.insert(start);
        let visit = |survey: &mut Self, store: &mut Store, node: NodeId| {
            let place = chord.local(store.point(node));
            let walls = Walls::from(place.x <= -behind)
                | Walls::from(place.x > ahead) << 1
                | Walls::from(place.y < -margin) << 2
                | Walls::from(place.y > margin) << 3;
            if walls == 0 && store.seen_nodes.insert(node) {
                survey.nodes.push((node, place));
            }
            walls
        };
        let own = visit(self, store, start);
        let mut last = visit(self, store, store.end(star[0]));
        for &side in star {
            store.seen_cells.insert(side.cell());
            let next = visit(self, store, store.apex(side));
            if store.cells[side.cell()].seam_count() > 0 {
                self.note_seam(store, side, [own, last]);
                self.note_seam(store, side.previous(), [next, own]);
            }
            self.meet(store, side.next(), [last, next]);
            last = next;
        }
        while let Some((side, [from, to])) = self.pending.pop() {
            if let Some(twin) = store.twin(side)
                && store.seen_cells.insert(twin.cell())
            {
                self.cell_count += 1;
                let apex = visit(self, store, store.apex(twin));
                self.meet(store, twin.next(), [from, apex]);
                self.meet(store, twin.previous(), [apex, to]);
            }
        }
    }

    /// Goes on across a side, unless it lies beyond a wall.
    #[inline(always)]
    fn meet(&mut self, store: &Store, side: Side, walls: [Walls; 2]) {
        if walls[0] & walls[1] == 0 {
            if let Some(seam) = store.seam(side) {
                self.seams.push(seam);
            }
            self.pending.push((side, walls));
        }
    }

    #[inline(always)]
    fn note_seam(&mut self, store: &Store, side: Side, walls: [Walls; 2]) {
        if let Some(seam) = store.seam(side).filter(|_| walls[0] & walls[1] == 0) {
            self.seams.push(seam);
        }
    }
}

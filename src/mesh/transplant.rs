//! Copies the patch onto another background, which has the same triangles around it.
//!
//! The copy is made as one edit of the bare background, so its slots are given in the usual way.

use super::background::GONE;
use super::loading::LinkKey;
use super::{
    Background, Cell, CellId, HalfEdge, Homing, Journal, NONE, Node, NodeId, Seam, SeamId, Side,
    Store,
};
use crate::error::Result;
use rustc_hash::FxHashMap;

/// How the old background's entities are found in the new one. The triangles that the two have in
/// common are in the same order, and each lists its vertices in the same order.
pub(crate) struct Carryover<'a> {
    pub vertex: &'a dyn Fn(u32) -> Option<u32>,
    pub triangle: &'a dyn Fn(u32) -> Option<u32>,
    /// Whether the backgrounds are the same for two rings around a vertex of the new one.
    pub may_change: &'a dyn Fn(u32) -> bool,
}

impl Carryover<'_> {
    fn edge(&self, edge: HalfEdge) -> Option<HalfEdge> {
        Some(HalfEdge::new((self.triangle)(edge.triangle())?, edge.corner()))
    }
}

/// For the vertices and for the triangles that curves have made, the old slot by the new.
pub(crate) type Sources = [FxHashMap<u32, u32>; 2];

impl Store {
    /// The same patch and tracks on `background`, with nothing in the journal and no regions laid
    /// over it. None if the patch does not fit.
    pub fn transplanted(
        &self,
        background: Background,
        carryover: &Carryover,
    ) -> Result<Option<(Self, Sources)>> {
        let mut new = Self { tracks: self.tracks.clone(), ..Self::new(background) };
        let mut graft = Graft::of(self, carryover);
        let outcome = new.transaction(|new| {
            let outcome = graft.run(new).map(|()| new.prepare(Homing::Always));
            outcome.iter().try_for_each(|outcome| new.publish(outcome, Vec::new()))?;
            Ok(outcome)
        })?;
        let Some(outcome) = outcome else { return Ok(None) };
        new.finish(&outcome);
        new.journal = Journal::new(new.counts);
        let nodes =
            graft.nodes.iter().map(|(&old, &id)| (new.nodes[id].slot, self.nodes[old].slot));
        let cells =
            graft.cells.iter().map(|(&old, &id)| (new.cells[id].slot, self.cells[old].slot));
        let sources = [nodes.collect(), cells.collect()];
        Ok(Some((new, sources)))
    }
}

/// A copy in the making, with the new record of each old one so far.
struct Graft<'a> {
    old: &'a Store,
    carryover: &'a Carryover<'a>,
    /// By old node: whether it is one of a changed cell or of a curve.
    is_core: Vec<bool>,
    nodes: FxHashMap<NodeId, NodeId>,
    cells: FxHashMap<CellId, CellId>,
    seams: FxHashMap<SeamId, SeamId>,
}

impl<'a> Graft<'a> {
    fn of(old: &'a Store, carryover: &'a Carryover<'a>) -> Self {
        let changed = old.changed_cells().into_iter().flat_map(|cell| old.cells[cell].nodes);
        let ridden = old.seams.iter().filter(|(_, seam)| seam.is_alive && !seam.rides.is_empty());
        let mut is_core = vec![false; old.nodes.extent()];
        changed
            .chain(ridden.flat_map(|one| one.1.nodes))
            .for_each(|n| is_core[n.0 as usize] = true);
        let (nodes, cells, seams) = Default::default();
        Self { old, carryover, is_core, nodes, cells, seams }
    }

    fn run(&mut self, new: &mut Store) -> Option<()> {
        let old = self.old;
        let is_at_core = |cell: &Cell| cell.nodes.iter().any(|node| self.is_core[node.0 as usize]);
        let cells = old.cells.iter().filter(|(_, cell)| cell.is_alive && is_at_core(cell));
        let cells: Vec<CellId> = cells.map(|entry| entry.0).collect();
        let replaced = (0..old.background.triangle_count()).filter(|&t| old.is_replaced(t));
        let replaced = replaced.map(|triangle| new.cell_of((self.carryover.triangle)(triangle)?));
        let replaced: Vec<CellId> = replaced.collect::<Option<_>>()?;
        for &id in &cells {
            self.load(new, id)?;
        }
        self.clear(new, &replaced)?;
        for &id in &cells {
            self.write(new, id)?;
        }
        Some(())
    }

    /// Gives a cell and its nodes their records, and loads all that lies around its core nodes.
    fn load(&mut self, new: &mut Store, id: CellId) -> Option<()> {
        let cell = self.old.cells[id];
        let copy = if cell.origin == NONE {
            new.counts[1] += 1;
            new.cells.add(Cell { slot: NONE, ..cell })
        } else {
            new.cell_of((self.carryover.triangle)(cell.origin)?)?
        };
        self.cells.insert(id, copy);
        for id in cell.nodes {
            if !self.nodes.contains_key(&id) {
                let copy = self.load_node(new, id)?;
                self.nodes.insert(id, copy);
            }
        }
        Some(())
    }

    fn load_node(&self, new: &mut Store, id: NodeId) -> Option<NodeId> {
        let node = self.old.nodes[id];
        let home = self.carryover.edge(node.home);
        if node.origin == NONE {
            let under = || Some(HalfEdge::new(new.background.locate(node.point)?, 0));
            let home = home.or_else(under)?;
            new.counts[0] += 1;
            return Some(new.nodes.add(Node { home, slot: NONE, ..node }));
        }
        let copy = new.node_of(home?)?;
        if self.is_core[id.0 as usize] {
            (self.carryover.may_change)(new.nodes[copy].origin).then(|| new.open(copy))?;
        }
        Some(copy)
    }

    /// Takes away what the patch has replaced, and every seam, since the patch brings its own.
    fn clear(&self, new: &mut Store, replaced: &[CellId]) -> Option<()> {
        for &cell in replaced {
            new.set_link(LinkKey::Triangle(new.cells[cell].origin), GONE);
            new.kill_cell(cell);
        }
        for vertex in (0..self.old.background.vertex_count()).filter(|&v| self.old.is_removed(v)) {
            let node = new.loaded_node_of((self.carryover.vertex)(vertex)?)?;
            new.kill_node(node, Side::NONE);
        }
        (0..new.seams.extent() as u32).for_each(|seam| new.seams[SeamId(seam)].is_alive = false);
        Some(())
    }

    fn write(&mut self, new: &mut Store, id: CellId) -> Option<()> {
        let (cell, copy) = (self.old.cells[id], self.cells[&id]);
        let twins = cell.twins.map(|twin| match self.cells.get(&twin.cell()) {
            Some(&across) if twin.exists() => Side::new(across, twin.corner()),
            _ if twin == Side::NONE => Side::NONE,
            _ => Side::UNLOADED,
        });
        let [a, b, c] = cell.seams.map(|seam| self.seam(new, seam));
        let (nodes, seams) = (cell.nodes.map(|node| self.nodes[&node]), [a?, b?, c?]);
        let Cell { origin, slot, .. } = new.cells[copy];
        new.cells[copy] = Cell { nodes, twins, seams, origin, slot, ..cell };
        for ((old, node), side) in cell.nodes.into_iter().zip(nodes).zip(copy.sides()) {
            let Node { origin, home, strangers, slot, is_open, scale, is_fixed, .. } =
                new.nodes[node];
            let kept = self.old.nodes[old];
            // The old node's star starts where it did, so that later edits take the same course.
            let side = match self.cells.get(&kept.side.cell()) {
                Some(&first) => Side::new(first, kept.side.corner()),
                None => side,
            };
            new.nodes[node] =
                Node { side, origin, home, strangers, slot, is_open, scale, is_fixed, ..kept };
        }
        Some(())
    }

    fn seam(&mut self, new: &mut Store, id: SeamId) -> Option<SeamId> {
        if id == SeamId::NONE || self.seams.contains_key(&id) {
            return Some(self.seams.get(&id).copied().unwrap_or(id));
        }
        let seam = self.old.seams[id].clone();
        let feature =
            if seam.is_feature() { self.carryover.edge(seam.feature)? } else { seam.feature };
        let nodes = seam.nodes.map(|node| self.nodes[&node]);
        let copy = new.seams.add(Seam { nodes, feature, ..seam });
        self.seams.insert(id, copy);
        Some(copy)
    }
}

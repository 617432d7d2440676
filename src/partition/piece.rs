//! One rank's arrays: the background that the host gave, under what patches have made of it.

use super::change::{CellRow, PartChange, VertexRow};
use super::nearness::CellTree;
use super::rows::{Borders, CELLS, GlobalId, Link, Patch, Route, Tag, Triangle, VERTICES, sort};
use super::slots::Slots;
use crate::change::Renumbering;
use crate::geometry::Point;
use crate::mesh::{Background, TaggedEdge};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::{BTreeMap, BTreeSet};

#[derive(Default)]
pub(crate) struct Piece {
    pub index_base: u32,
    /// Those of the vertices, and those of the triangles.
    pub slots: [Slots; 2],
    pub shared: BTreeSet<Link>,
    pub exports: BTreeSet<Link>,
    pub ghosts: BTreeMap<Link, Triangle>,
    /// It has nothing in it on a rank with no triangles.
    pub(super) background: Background,
    pub(super) tree: CellTree,
    /// A triangle of each connected piece of the background.
    pub(super) islands: Vec<u32>,
    /// The background's vertices that other ranks have, each with such a rank; sorted.
    pub(super) sharers: Vec<(u32, u32)>,
    /// Those ranks, rising.
    pub(super) neighbours: Vec<u32>,
    pub(super) given_tags: BTreeSet<i32>,
    /// The rows of the edges' tags, as seen from both ends.
    pub(super) tags: BTreeSet<Tag>,
    /// What is not in the background, or not as it is there.
    pub(super) points: FxHashMap<GlobalId, Point>,
    pub(super) corners: FxHashMap<GlobalId, [GlobalId; 3]>,
    pub(super) regions: FxHashMap<GlobalId, i32>,
}

impl Piece {
    pub fn vertex(&self, slot: u32) -> VertexRow {
        let id = self.slots[VERTICES].id(slot);
        let given = || self.background.point(self.given(VERTICES, id, slot));
        VertexRow { slot, id, point: self.points.get(&id).copied().unwrap_or_else(given).into() }
    }

    pub fn cell(&self, slot: u32) -> CellRow {
        let (id, vertices) = (self.slots[CELLS].id(slot), &self.slots[VERTICES]);
        let given = || self.given(CELLS, id, slot);
        let slot_of = |vertex: u32| match vertices.given_id(vertex) {
            id if vertex < vertices.count() && vertices.id(vertex) == id => vertex,
            id => vertices.slot(id),
        };
        let corners = match self.corners.get(&id) {
            Some(ids) => ids.map(|id| vertices.slot(id)),
            None => self.background.given_vertices_of(given()).map(slot_of),
        };
        let region = self.regions.get(&id).copied();
        let region = region.unwrap_or_else(|| self.background.region(given()));
        CellRow { slot, id, vertices: corners, region }
    }

    /// The background's index of an entity that is most likely still in its own slot.
    fn given(&self, kind: usize, id: GlobalId, slot: u32) -> u32 {
        let slots = &self.slots[kind];
        if (slot as usize) < slots.by_id().len() && slots.given_id(slot) == id {
            return slot;
        }
        slots.given_index(id).expect("what no patch has made is the background's")
    }

    /// A bound on the bytes that `tagged_edges` takes, as its list doubles.
    pub fn room_for_tagged_edges(&self) -> usize {
        3 * size_of::<TaggedEdge>() * self.tags.len()
    }

    /// A row for each tag on an edge of the rank's triangles, sorted by tag.
    pub fn tagged_edges(&self) -> Vec<TaggedEdge> {
        let rows = self.tags.iter().filter(|row| row.is_forward).copied();
        tagged_edges(rows, |id| self.slots[VERTICES].slot(id))
    }

    /// The vertices and the triangles that a patch takes away, and those that it brings.
    fn turnover(&self, patch: &Patch) -> [[Vec<GlobalId>; 2]; 2] {
        // A vertex that the host gave, and did not use, stays when triangles cease to use it.
        let is_spare = |id: &GlobalId| {
            let given = self.slots[VERTICES].given_index(*id);
            given.is_some_and(|vertex| self.background.fans_of(vertex).is_empty())
        };
        let is_new = |kind: usize| move |id: &GlobalId| self.slots[kind].find(*id).is_none();
        let vertices = patch.added.vertices.iter().map(|vertex| vertex.id).filter(is_new(VERTICES));
        let cells = patch.added.cells.iter().map(|cell| cell.link.id).filter(is_new(CELLS));
        let gone = patch.gone_vertices.iter().copied().filter(|id| !is_spare(id));
        [[gone.collect(), vertices.collect()], [patch.gone_cells.clone(), cells.collect()]]
    }

    /// The vertices and triangles that there would be after a patch.
    pub(super) fn counts_after(&self, patch: &Patch) -> [usize; 2] {
        let turnover = self.turnover(patch);
        [VERTICES, CELLS].map(|kind| {
            self.slots[kind].count() as usize + turnover[kind][1].len() - turnover[kind][0].len()
        })
    }

    /// `regions` are new ones for triangles that the patch knows nothing of.
    pub(super) fn apply(&mut self, mut patch: Patch, regions: Vec<(GlobalId, i32)>) -> PartChange {
        patch.added.regions.extend(regions);
        let mut change = PartChange { index_base: self.index_base, ..PartChange::default() };
        let (turnover, routes) = (self.turnover(&patch), [&patch.vertex_route, &patch.cell_route]);
        let renumbered = [VERTICES, CELLS].map(|kind| {
            let slots = &mut self.slots[kind];
            let donors = routes[kind].donors.iter().map(|&id| slots.slot(id)).collect();
            change.old_counts[kind] = slots.count();
            let rows = slots.replace(&turnover[kind][0], &turnover[kind][1]);
            change.new_counts[kind] = slots.count();
            let takers = routes[kind].takers.iter().map(|&id| slots.slot(id)).collect();
            change.routes[kind] = Route { donors, takers };
            change.renumbering[kind] = rows.iter().map(|row| row.1).collect();
            rows
        });
        self.write_content(&patch);
        self.list_slots(&patch, &renumbered, &mut change);
        change.tags = self.write_tags(&patch, &renumbered[VERTICES]);
        self.write_borders(&patch.removed_borders, &patch.added.borders);
        change.borders = [patch.removed_borders, patch.added.borders];
        change
    }

    fn write_content(&mut self, patch: &Patch) {
        patch.gone_vertices.iter().for_each(|id| _ = self.points.remove(id));
        for id in &patch.gone_cells {
            self.corners.remove(id);
            self.regions.remove(id);
        }
        for vertex in &patch.added.vertices {
            let given = self.slots[VERTICES].given_index(vertex.id);
            let bits = |point: Point| [point.x, point.y].map(f64::to_bits);
            if given.is_some_and(|one| bits(self.background.point(one)) == bits(vertex.point())) {
                self.points.remove(&vertex.id);
            } else {
                self.points.insert(vertex.id, vertex.point());
            }
        }
        for Triangle { link, corners } in &patch.added.cells {
            if self.slots[CELLS].given_index(link.id).is_none() {
                self.corners.insert(link.id, corners.map(|corner| corner.id));
            }
        }
        for &(id, region) in &patch.added.regions {
            let given = self.slots[CELLS].given_index(id);
            if given.is_some_and(|triangle| self.background.region(triangle) == region) {
                self.regions.remove(&id);
            } else {
                self.regions.insert(id, region);
            }
        }
    }

    /// Lists the slots that differ, with their new content.
    fn list_slots(&self, patch: &Patch, renumbered: &[Moves; 2], change: &mut PartChange) {
        let moved = |kind: usize| {
            let rows = renumbered[kind].iter();
            rows.filter(|(_, row)| row.old.and(row.new).is_some()).map(|row| row.0)
        };
        let slots_of = |kind: usize, ids: &mut dyn Iterator<Item = GlobalId>| {
            let mut slots: Vec<u32> =
                ids.chain(moved(kind)).filter_map(|id| self.slots[kind].find(id)).collect();
            sort(&mut slots);
            slots.into_iter()
        };
        let added = &patch.added;
        let mut vertices = added.vertices.iter().map(|v| v.id).chain(patch.gone_vertices.clone());
        change.vertices = slots_of(VERTICES, &mut vertices).map(|slot| self.vertex(slot)).collect();
        let mut cells = (added.cells.iter().map(|cell| cell.link.id))
            .chain(added.regions.iter().map(|row| row.0))
            .chain(self.cells_at(&moved(VERTICES).collect()));
        change.cells = slots_of(CELLS, &mut cells).map(|slot| self.cell(slot)).collect();
    }

    /// The triangles that have one of these vertices, or had it in the background, in no order.
    fn cells_at(&self, vertices: &FxHashSet<GlobalId>) -> Vec<GlobalId> {
        let given = vertices.iter().filter_map(|&id| self.slots[VERTICES].given_index(id));
        let stars = given.flat_map(|vertex| self.background.star(vertex));
        let made = self.corners.iter().filter(|one| one.1.iter().any(|id| vertices.contains(id)));
        let ids = stars.map(|edge| self.slots[CELLS].given_id(edge.triangle()));
        ids.chain(made.map(|one| *one.0)).collect()
    }

    /// Gives the rows that the host is to remove, in the old numbering, and those to add.
    fn write_tags(&mut self, patch: &Patch, renumbered: &Moves) -> [Vec<TaggedEdge>; 2] {
        let old_slots: FxHashMap<GlobalId, u32> =
            renumbered.iter().filter_map(|(id, row)| Some((*id, row.old?))).collect();
        let at = |tags: &BTreeSet<Tag>, id: GlobalId| -> Vec<Tag> {
            let first = Tag { ends: [id, 0], tag: i32::MIN, is_forward: false };
            tags.range(first..).take_while(|row| row.ends[0] == id).copied().collect()
        };
        for row in &patch.removed_tags {
            for is_forward in [false, true] {
                self.tags.remove(&Tag { is_forward, ..*row });
                self.tags.remove(&Tag { is_forward, ..row.turned() });
            }
        }
        let restated: Vec<Tag> = renumbered.iter().flat_map(|row| at(&self.tags, row.0)).collect();
        self.tags.extend(patch.added.tags.iter().flat_map(|&row| [row, row.turned()]));
        let new_slot = |id: GlobalId| self.slots[VERTICES].slot(id);
        let old_slot = |id: GlobalId| old_slots.get(&id).copied().unwrap_or_else(|| new_slot(id));
        [
            tagged_edges(patch.removed_tags.iter().chain(&restated).copied(), old_slot),
            tagged_edges(patch.added.tags.iter().chain(&restated).copied(), new_slot),
        ]
    }

    pub(super) fn write_borders(&mut self, removed: &Borders, added: &Borders) {
        removed.shared.iter().for_each(|link| _ = self.shared.remove(link));
        removed.exports.iter().for_each(|link| _ = self.exports.remove(link));
        removed.ghosts.iter().for_each(|ghost| _ = self.ghosts.remove(&ghost.link));
        self.shared.extend(&added.shared);
        self.exports.extend(&added.exports);
        self.ghosts.extend(added.ghosts.iter().map(|ghost| (ghost.link, *ghost)));
    }
}

type Moves = Vec<(GlobalId, Renumbering)>;

fn tagged_edges(
    rows: impl Iterator<Item = Tag>,
    slot: impl Fn(GlobalId) -> u32,
) -> Vec<TaggedEdge> {
    let mut rows: Vec<_> =
        rows.map(|row| TaggedEdge { vertices: row.directed().map(&slot), tag: row.tag }).collect();
    rows.sort_unstable_by_key(|row| (row.tag, row.vertices));
    rows.dedup();
    rows
}

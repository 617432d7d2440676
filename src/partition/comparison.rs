//! Turns the band's change into a patch for each rank.
//!
//! All that each rank knows about the cells near the change is listed for the old band and for the
//! new, in global ids. What the two lists have in common drops out, the band's own renumbering too.

use super::band::{Band, GUARD_RINGS};
use super::rows::{
    CELLS, GlobalId, Link, Patch, Route, Rows, Tag, Triangle, VERTICES, Vertex, sort,
};
use crate::change::{Change, FieldLocation};
use rustc_hash::FxHashSet;
use smallvec::SmallVec;
use std::collections::BTreeMap;

/// A rank's patch, and the routes of its fields in the band's slots.
pub(super) type Dispatch = (Patch, [Route<u32>; 2]);

/// None if the change has come too near the rim to be trusted.
pub(super) fn compare(old: &Band, new: &Band, change: &Change) -> Option<BTreeMap<u32, Dispatch>> {
    let touched = touched_vertices(old, new, change);
    let [before, after] = [old, new].map(|band| Survey::of(band, &touched));
    let (mut removed, mut added) = (before.rows(), after.rows());
    let mut dispatches: BTreeMap<u32, Dispatch> = BTreeMap::new();
    for rank in removed.keys().chain(added.keys()) {
        dispatches.entry(*rank).or_default();
    }
    for (rank, (patch, _)) in &mut dispatches {
        let [mut removed, mut added] =
            [&mut removed, &mut added].map(|rows| rows.remove(rank).unwrap_or_default());
        removed.cancel(&mut added);
        let mut corners = removed.cells.iter().flat_map(|cell| cell.corners);
        if corners.any(|corner| old.margin(corner.id).is_some_and(|rings| rings < GUARD_RINGS)) {
            return None;
        }
        *patch = patch_of(removed, added);
    }
    before.route_donors(change, &mut dispatches);
    after.route_takers(&mut dispatches);
    Some(dispatches)
}

fn patch_of(removed: Rows, added: Rows) -> Patch {
    let vertices = removed.vertices.iter().map(|vertex| vertex.id);
    let cells = removed.cells.iter().map(|cell| cell.link.id);
    Patch {
        gone_vertices: vertices
            .filter(|id| added.vertices.binary_search_by_key(id, |one| one.id).is_err())
            .collect(),
        gone_cells: cells
            .filter(|id| added.cells.binary_search_by_key(id, |one| one.link.id).is_err())
            .collect(),
        removed_tags: removed.tags,
        removed_borders: removed.borders,
        added,
        ..Patch::default()
    }
}

/// The vertices around which something may differ.
fn touched_vertices(old: &Band, new: &Band, change: &Change) -> FxHashSet<GlobalId> {
    fn differing<T: PartialEq>(one: &[T], other: &[T]) -> Vec<u32> {
        let slots = 0..one.len().max(other.len());
        slots.filter(|&slot| one.get(slot) != other.get(slot)).map(|slot| slot as u32).collect()
    }
    let mut vertices = differing(&old.shown.vertices, &new.shown.vertices);
    let mut cells = differing(&old.shown.cells, &new.shown.cells);
    vertices.extend(change.vertices().map(|row| row.0));
    cells.extend(change.triangles().map(|row| row.0));
    sort(&mut cells);
    let mut touched = FxHashSet::default();
    for (band, tags) in [(old, change.removed_edge_tags()), (new, change.added_edge_tags())] {
        let cells = cells.iter().filter(|&&slot| (slot as usize) < band.shown.cells.len());
        let corners = cells.flat_map(|&slot| band.mesh.store.shown_vertices(slot));
        let slots = corners.chain(vertices.clone()).chain(tags.iter().flat_map(|row| row.vertices));
        touched.extend(slots.filter_map(|slot| band.shown.vertices.get(slot as usize)));
    }
    touched
}

/// The cells at the touched vertices, in one state of the band.
struct Survey<'a> {
    band: &'a Band,
    /// Each with its vertices.
    cells: Vec<(u32, [u32; 3])>,
    /// For each of those vertices, the ranks whose cells use it, rising.
    holders: Vec<SmallVec<[u32; 4]>>,
}

impl<'a> Survey<'a> {
    fn of(band: &'a Band, touched: &FxHashSet<GlobalId>) -> Self {
        let is_touched: Vec<bool> =
            band.shown.vertices.iter().map(|id| touched.contains(id)).collect();
        let (mut cells, mut holders) = (Vec::new(), vec![SmallVec::new(); is_touched.len()]);
        for ((slot, vertices), link) in (0..).zip(band.mesh.triangles()).zip(&band.shown.cells) {
            if vertices.iter().any(|&vertex| is_touched[vertex as usize]) {
                cells.push((slot, vertices));
            }
            for vertex in vertices {
                let ranks: &mut SmallVec<_> = &mut holders[vertex as usize];
                if let Err(place) = ranks.binary_search(&link.rank) {
                    ranks.insert(place, link.rank);
                }
            }
        }
        Self { band, cells, holders }
    }

    fn vertex(&self, slot: u32) -> Vertex {
        Vertex::new(self.band.shown.vertices[slot as usize], self.band.mesh.store.shown_point(slot))
    }

    /// The vertices of some cells, each once.
    fn vertices_of<'b>(cells: impl Iterator<Item = &'b (u32, [u32; 3])>) -> Vec<u32> {
        let mut vertices = cells.flat_map(|cell| cell.1).collect();
        sort(&mut vertices);
        vertices
    }

    fn rows(&self) -> BTreeMap<u32, Rows> {
        let (labels, mut all) = (&self.band.shown, BTreeMap::<u32, Rows>::new());
        for &(slot, vertices) in &self.cells {
            let (link, shown) = (labels.cells[slot as usize], self.band.mesh.store.shown(slot));
            let cell = Triangle { link, corners: vertices.map(|vertex| self.vertex(vertex)) };
            let ends = |ends: [u32; 2]| ends.map(|vertex| labels.vertices[vertex as usize]);
            let viewers = vertices.iter().flat_map(|&vertex| &self.holders[vertex as usize]);
            let viewers = viewers.copied().filter(|&rank| rank != link.rank);
            let rows = all.entry(link.rank).or_default();
            rows.cells.push(cell);
            rows.regions.push((link.id, self.band.mesh.store.shown_region(slot)));
            rows.tags.extend(shown.tagged_edges().map(|row| Tag::new(ends(row.vertices), row.tag)));
            rows.borders.exports.extend(viewers.clone().map(|rank| Link { rank, id: link.id }));
            viewers.for_each(|rank| all.entry(rank).or_default().borders.ghosts.push(cell));
        }
        for slot in Self::vertices_of(self.cells.iter()) {
            let (vertex, holders) = (self.vertex(slot), &self.holders[slot as usize]);
            for &holder in holders {
                let others = holders.iter().filter(|&&rank| rank != holder);
                let rows = all.entry(holder).or_default();
                rows.vertices.push(vertex);
                rows.borders.shared.extend(others.map(|&rank| Link { rank, id: vertex.id }));
            }
        }
        all
    }

    /// Asks for each old value that a transfer may read; for a vertex, from its lowest holder.
    fn route_donors(&self, change: &Change, dispatches: &mut BTreeMap<u32, Dispatch>) {
        let [mut vertices, mut cells] = [FieldLocation::Vertices, FieldLocation::Cells]
            .map(|centring| change.donor_slots(centring));
        vertices.extend(self.cells.iter().flat_map(|cell| cell.1));
        cells.extend(self.cells.iter().map(|cell| cell.0));
        sort(&mut vertices);
        sort(&mut cells);
        for slot in vertices {
            let (patch, routes) = dispatches.entry(self.holders[slot as usize][0]).or_default();
            patch.vertex_route.donors.push(self.band.shown.vertices[slot as usize]);
            routes[VERTICES].donors.push(slot);
        }
        for slot in cells {
            let link = self.band.shown.cells[slot as usize];
            let (patch, routes) = dispatches.entry(link.rank).or_default();
            patch.cell_route.donors.push(link.id);
            routes[CELLS].donors.push(slot);
        }
    }

    /// Sends new values to the cells that differ, and to every holder of their vertices.
    fn route_takers(&self, dispatches: &mut BTreeMap<u32, Dispatch>) {
        let mut changed = FxHashSet::default();
        for added in dispatches.values().map(|dispatch| &dispatch.0.added) {
            changed.extend(added.cells.iter().map(|cell| cell.link.id));
            changed.extend(added.regions.iter().map(|row| row.0));
        }
        let link = |slot: u32| self.band.shown.cells[slot as usize];
        let cells = self.cells.iter().filter(|cell| changed.contains(&link(cell.0).id));
        for &(slot, _) in cells.clone() {
            let (patch, routes) = dispatches.entry(link(slot).rank).or_default();
            patch.cell_route.takers.push(link(slot).id);
            routes[CELLS].takers.push(slot);
        }
        for slot in Self::vertices_of(cells) {
            let id = self.band.shown.vertices[slot as usize];
            // A change of region reaches the rim, where not all of a vertex's holders are known.
            let is_whole = self.band.margin(id) != Some(0);
            for &rank in self.holders[slot as usize].iter().filter(|_| is_whole) {
                let (patch, routes) = dispatches.entry(rank).or_default();
                patch.vertex_route.takers.push(id);
                routes[VERTICES].takers.push(slot);
            }
        }
    }
}

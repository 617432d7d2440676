//! What a solver needs to patch its own tables.

use super::tiling::Tiling;
use super::{Change, FieldLocation};
use crate::error::Result;
use crate::memory::ensure_room;
use crate::mesh::{Difference, NONE, Sheet, SideTag, TaggedEdge, Tile};

/// A vertex or triangle that has left its slot, or that is new.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Renumbering {
    /// Its index in the old mesh; none if it is new.
    pub old: Option<u32>,
    /// Its index in the new mesh; none if it is gone.
    pub new: Option<u32>,
}

/// A bound on the bytes of any one table for each vertex, triangle or tag, with the tilings that
/// the neighbours need.
const TABLE_BYTES: usize = 128;

impl Change {
    /// Refuses unless there is memory to make any one of the tables below, and a copy of it.
    pub(crate) fn expect_records(&self) -> Result<()> {
        ensure_room(TABLE_BYTES * self.net.size())
    }

    /// What the mesh's messages and C calls count from.
    pub fn index_base(&self) -> u32 {
        self.index_base
    }

    /// How many vertices or triangles the old mesh had.
    pub fn old_count(&self, centring: FieldLocation) -> usize {
        self.net.difference.old.counts[centring as usize] as usize
    }

    /// How many the new mesh has.
    pub fn new_count(&self, centring: FieldLocation) -> usize {
        self.net.difference.new.counts[centring as usize] as usize
    }

    /// Whether a count, or the vertex numbers of any triangle, changed. If not, a solver's matrix
    /// pattern still holds.
    pub fn is_reconnected(&self) -> bool {
        let Difference { old, new, .. } = &*self.net.difference;
        old.counts != new.counts
            || old.listed().iter().zip(new.listed()).any(|(a, b)| a.vertices != b.vertices)
    }

    /// The vertex slots that differ, rising, with their new coordinates.
    pub fn vertices(&self) -> impl ExactSizeIterator<Item = (u32, [f64; 2])> + '_ {
        let difference = &self.net.difference;
        let rows = difference.listed_vertices().iter().zip(&difference.new.points);
        rows.map(|(&slot, &point)| (slot, point.into()))
    }

    /// The triangle slots whose vertex numbers, shape or region differ, rising, with their new
    /// vertices.
    pub fn triangles(&self) -> impl ExactSizeIterator<Item = (u32, [u32; 3])> + '_ {
        let difference = &self.net.difference;
        difference.new.listed().iter().map(|tile| (tile.slot, difference.slots_of(tile)))
    }

    /// The same slots, with their new regions.
    pub fn regions(&self) -> impl ExactSizeIterator<Item = (u32, i32)> + '_ {
        self.net.difference.new.listed().iter().map(|tile| (tile.slot, tile.region))
    }

    /// The old vertices or triangles that are gone or renumbered, rising, and then the new ones.
    /// All others have kept their index.
    pub fn renumbering(&self, centring: FieldLocation) -> Vec<Renumbering> {
        let difference = &*self.net.difference;
        let slots = |sheet: &Sheet| sheet.listed().iter().map(|tile| tile.slot).collect::<Vec<_>>();
        match centring {
            FieldLocation::Vertices => {
                let listed = &difference.vertex_slots[..difference.listed_vertex_count];
                let old = &listed[..listed.partition_point(|&v| v < difference.old.counts[0])];
                renumbering(old, difference.listed_vertices(), &difference.vertex_sources)
            }
            FieldLocation::Cells => {
                let (old, new) = (slots(&difference.old), slots(&difference.new));
                renumbering(&old, &new, &difference.tile_sources)
            }
        }
    }

    /// The triangles whose vertex numbers or neighbours differ, rising, with their neighbours.
    /// The k-th lies across the side from vertex k to the next, and is none on the boundary.
    pub fn neighbours(&self) -> Vec<(u32, [Option<u32>; 3])> {
        let Difference { old, new, .. } = &*self.net.difference;
        // Only the halo's outer sides lack their neighbour in a sheet, and they lack it in both.
        let changed = |(index, tile): (usize, &Tile)| {
            let before = match index.checked_sub(new.listed_count) {
                Some(in_halo) => Some(old.listed_count + in_halo),
                None => old.find(tile.slot),
            };
            let row = neighbours_of(new, self.net.new_tiling(), index);
            let is_same = before.is_some_and(|before| {
                old.tiles[before].vertices == tile.vertices
                    && neighbours_of(old, self.net.old_tiling(), before) == row
            });
            (!is_same).then_some((tile.slot, row))
        };
        let mut rows: Vec<_> = new.tiles.iter().enumerate().filter_map(changed).collect();
        rows.sort_unstable();
        rows
    }

    /// The rows of the old mesh's tagged edges that the new one lacks, in the old numbering.
    pub fn removed_edge_tags(&self) -> Vec<TaggedEdge> {
        let difference = &self.net.difference;
        rows_lacking(difference, &difference.old, &difference.new)
    }

    /// The rows of the new mesh's tagged edges that the old one lacked.
    pub fn added_edge_tags(&self) -> Vec<TaggedEdge> {
        let difference = &self.net.difference;
        rows_lacking(difference, &difference.new, &difference.old)
    }
}

/// The slots across a tile's sides, in the host's order, as far as the sheet has them.
fn neighbours_of(sheet: &Sheet, tiling: &Tiling, tile: usize) -> [Option<u32>; 3] {
    let is_clockwise = sheet.tiles[tile].vertices != tiling.cells[tile];
    let corners = if is_clockwise { [2, 1, 0] } else { [0, 1, 2] };
    corners.map(|corner| {
        tiling.across(tile as u32, corner).map(|cell| sheet.tiles[cell as usize].slot)
    })
}

/// `sources` has, for each of the `new` slots, an index of the `old` ones or none.
fn renumbering(old: &[u32], new: &[u32], sources: &[u32]) -> Vec<Renumbering> {
    let mut rows: Vec<_> =
        old.iter().map(|&slot| Renumbering { old: Some(slot), new: None }).collect();
    for (&slot, &source) in new.iter().zip(sources) {
        match source {
            NONE => rows.push(Renumbering { old: None, new: Some(slot) }),
            _ => rows[source as usize].new = Some(slot),
        }
    }
    rows.retain(|row| row.old != row.new);
    rows
}

/// The tagged edges of `sheet` that `other` lacks.
fn rows_lacking(difference: &Difference, sheet: &Sheet, other: &Sheet) -> Vec<TaggedEdge> {
    let (mut rows, others) = (tagged_edges(difference, sheet), tagged_edges(difference, other));
    rows.retain(|row| others.binary_search_by_key(&order(row), order).is_err());
    rows
}

/// As the mesh gives them: an edge that has a tag in both directions has one row.
fn tagged_edges(difference: &Difference, sheet: &Sheet) -> Vec<TaggedEdge> {
    let row = |&(tile, one): &(u32, SideTag)| {
        let (slots, side) =
            (difference.slots_of(&sheet.tiles[tile as usize]), usize::from(one.side));
        let (a, b) = (slots[side], slots[(side + 1) % 3]);
        TaggedEdge { vertices: if one.is_forward { [a, b] } else { [b, a] }, tag: one.tag }
    };
    let mut rows: Vec<TaggedEdge> = sheet.tags.iter().map(row).collect();
    rows.sort_unstable_by_key(order);
    rows.dedup_by_key(|row| order(row).0);
    rows
}

fn order(row: &TaggedEdge) -> ((i32, u32, u32), u32) {
    let [a, b] = row.vertices;
    ((row.tag, a.min(b), a.max(b)), a)
}

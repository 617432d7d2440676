//! C calls that read a rank's part. None of them sends a message.

use super::arguments::{Rows, counted, input, output, rows, text, to_host};
use super::guard::guard;
use super::handle;
use super::mesh::{get_places, whole_figure};
use super::partition::inlay_part;
use crate::change::FieldLocation;
use crate::error::Result;
use crate::memory::ensure_room;
use crate::mesh::{NONE, TaggedEdge};
use crate::partition::{GlobalId, Link, Piece, Triangle};
use libc::c_char;

/// The output arrays of a table with these many rows.
#[derive(Clone, Copy)]
pub(super) struct Table {
    capacity: i32,
    needed: usize,
}

impl Table {
    pub unsafe fn column<T>(self, pointer: *mut T, name: &str) -> Result<Rows<T>> {
        unsafe { rows(pointer, self.capacity, self.needed, name) }
    }

    /// Serves a call that has a count.
    pub unsafe fn counted(
        capacity: i32,
        needed: usize,
        count: *mut i32,
        fill: impl FnOnce(Self) -> Result<()>,
    ) -> Result<()> {
        unsafe { counted(capacity, needed, count, || fill(Self { capacity, needed })) }
    }

    pub unsafe fn fill_ghosts<'a>(
        self,
        ghosts: impl Iterator<Item = &'a Triangle> + Clone,
        (ids, ranks, vertex_ids, xy): (*mut i64, *mut i32, *mut i64, *mut f64),
    ) -> Result<()> {
        let (ids, ranks) = unsafe { (self.column(ids, "ids")?, self.column(ranks, "ranks")?) };
        let vertex_ids = unsafe { self.column(vertex_ids.cast::<[i64; 3]>(), "vertex_ids")? };
        let xy = unsafe { self.column(xy.cast::<[[f64; 2]; 3]>(), "xy")? };
        ids.fill(ghosts.clone().map(|ghost| ghost.link.id as i64));
        ranks.fill(ghosts.clone().map(|ghost| ghost.link.rank as i32));
        vertex_ids.fill(ghosts.clone().map(|ghost| ghost.corners.map(|corner| corner.id as i64)));
        xy.fill(ghosts.map(|ghost| ghost.corners.map(|corner| corner.point().into())));
        Ok(())
    }
}

pub(super) unsafe fn get_edge_tags(
    (found, base): (&[TaggedEdge], u32),
    capacity: i32,
    [edges, tags]: [*mut i32; 2],
    count: *mut i32,
) -> Result<()> {
    unsafe {
        Table::counted(capacity, found.len(), count, |table| {
            let edges = table.column(edges.cast::<[i32; 2]>(), "edges")?;
            table.column(tags, "tags")?.fill(found.iter().map(|row| row.tag));
            edges.fill(found.iter().map(|row| row.vertices.map(|vertex| to_host(vertex, base))));
            Ok(())
        })
    }
}

unsafe fn read(part: *const inlay_part, body: impl FnOnce(&Piece) -> Result<()>) -> i32 {
    guard(|| body(&unsafe { handle::borrow(part)? }.piece))
}

/// Serves a call that gives one row for each vertex or each triangle.
unsafe fn get_column<T>(
    part: *const inlay_part,
    centring: FieldLocation,
    (capacity, pointer, name): (i32, *mut T, &str),
    row: impl Fn(&Piece, u32) -> T,
) -> i32 {
    unsafe {
        read(part, |piece| {
            let count = piece.slots[centring as usize].count();
            rows(pointer, capacity, count as usize, name)?.fill((0..count).map(|k| row(piece, k)));
            Ok(())
        })
    }
}

/// Gives the numbers of this rank's vertices and triangles.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_part_get_counts(
    part: *const inlay_part,
    n_vertices: *mut i32,
    n_triangles: *mut i32,
) -> i32 {
    unsafe {
        read(part, |piece| {
            let outputs = [output(n_vertices, "n_vertices")?, output(n_triangles, "n_triangles")?];
            outputs.iter().zip(&piece.slots).for_each(|(out, slots)| out.set(slots.count() as i32));
            Ok(())
        })
    }
}

/// Gives the coordinates of this rank's vertices.
///
/// - `capacity`: at least `n_vertices` of `inlay_part_get_counts`.
/// - `xy[capacity][2]`: receives them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_part_get_vertices(
    part: *const inlay_part,
    capacity: i32,
    xy: *mut f64,
) -> i32 {
    let point = |piece: &Piece, slot| piece.vertex(slot).point;
    unsafe { get_column(part, FieldLocation::Vertices, (capacity, xy.cast(), "xy"), point) }
}

/// Gives the global ids of this rank's vertices.
///
/// - `capacity`: at least `n_vertices` of `inlay_part_get_counts`.
/// - `ids[capacity]`: receives them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_part_get_vertex_ids(
    part: *const inlay_part,
    capacity: i32,
    ids: *mut i64,
) -> i32 {
    let id = |piece: &Piece, slot| piece.slots[FieldLocation::Vertices as usize].id(slot) as i64;
    unsafe { get_column(part, FieldLocation::Vertices, (capacity, ids, "ids"), id) }
}

/// Gives the vertices of this rank's triangles.
///
/// - `capacity`: at least `n_triangles` of `inlay_part_get_counts`.
/// - `triangles[capacity][3]`: receives them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_part_get_triangles(
    part: *const inlay_part,
    capacity: i32,
    triangles: *mut i32,
) -> i32 {
    let row = |piece: &Piece, slot| piece.cell(slot).vertices.map(|v| to_host(v, piece.index_base));
    unsafe {
        get_column(part, FieldLocation::Cells, (capacity, triangles.cast(), "triangles"), row)
    }
}

/// Gives the global ids of this rank's triangles.
///
/// - `capacity`: at least `n_triangles` of `inlay_part_get_counts`.
/// - `ids[capacity]`: receives them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_part_get_triangle_ids(
    part: *const inlay_part,
    capacity: i32,
    ids: *mut i64,
) -> i32 {
    let id = |piece: &Piece, slot| piece.slots[FieldLocation::Cells as usize].id(slot) as i64;
    unsafe { get_column(part, FieldLocation::Cells, (capacity, ids, "ids"), id) }
}

/// Gives the regions of this rank's triangles.
///
/// - `capacity`: at least `n_triangles` of `inlay_part_get_counts`.
/// - `regions[capacity]`: receives them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_part_get_regions(
    part: *const inlay_part,
    capacity: i32,
    regions: *mut i32,
) -> i32 {
    let region = |piece: &Piece, slot| piece.cell(slot).region;
    unsafe { get_column(part, FieldLocation::Cells, (capacity, regions, "regions"), region) }
}

/// Gives a row for each tag on an edge of this rank's triangles, sorted by tag. A placed curve's
/// edges run the way that it does. An edge between two ranks is listed on both.
///
/// - `edges[capacity][2]`: the ends of each edge.
/// - `tags[capacity]`: its tag.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_part_get_edge_tags(
    part: *const inlay_part,
    capacity: i32,
    edges: *mut i32,
    tags: *mut i32,
    count: *mut i32,
) -> i32 {
    unsafe {
        read(part, |piece| {
            ensure_room(piece.room_for_tagged_edges())?;
            get_edge_tags((&piece.tagged_edges(), piece.index_base), capacity, [edges, tags], count)
        })
    }
}

unsafe fn get_links(
    part: *const inlay_part,
    centring: FieldLocation,
    capacity: i32,
    [indices, ranks]: [*mut i32; 2],
    count: *mut i32,
) -> i32 {
    unsafe {
        read(part, |piece| {
            let links = [&piece.shared, &piece.exports][centring as usize];
            let slot = |link: &Link| piece.slots[centring as usize].slot(link.id);
            Table::counted(capacity, links.len(), count, |table| {
                let indices = table.column(indices, "indices")?;
                table.column(ranks, "ranks")?.fill(links.iter().map(|link| link.rank as i32));
                indices.fill(links.iter().map(|link| to_host(slot(link), piece.index_base)));
                Ok(())
            })
        })
    }
}

/// Gives a row for each vertex of this rank and each other rank whose triangles use it. Rows are
/// sorted by rank and then by global id, so two ranks list what they share in the same order.
///
/// - `indices[capacity]`: the vertex.
/// - `ranks[capacity]`: the other rank, counted from 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_part_get_shared_vertices(
    part: *const inlay_part,
    capacity: i32,
    indices: *mut i32,
    ranks: *mut i32,
    count: *mut i32,
) -> i32 {
    unsafe { get_links(part, FieldLocation::Vertices, capacity, [indices, ranks], count) }
}

/// Gives a row for each triangle of this rank and each other rank that has it as a ghost cell. Rows
/// are sorted by rank and then by global id, which is the order of that rank's ghosts.
///
/// - `indices[capacity]`: the triangle.
/// - `ranks[capacity]`: the other rank, counted from 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_part_get_exports(
    part: *const inlay_part,
    capacity: i32,
    indices: *mut i32,
    ranks: *mut i32,
    count: *mut i32,
) -> i32 {
    unsafe { get_links(part, FieldLocation::Cells, capacity, [indices, ranks], count) }
}

/// Gives the ghost cells: the triangles of other ranks that share a vertex with one of this rank.
/// They are sorted by rank and then by global id.
///
/// - `ids[capacity]`: the global id of each.
/// - `ranks[capacity]`: its owner, counted from 0.
/// - `vertex_ids[capacity][3]`: the global ids of its vertices.
/// - `xy[capacity][6]`: the two coordinates of each of them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_part_get_ghosts(
    part: *const inlay_part,
    capacity: i32,
    ids: *mut i64,
    ranks: *mut i32,
    vertex_ids: *mut i64,
    xy: *mut f64,
    count: *mut i32,
) -> i32 {
    unsafe {
        read(part, |piece| {
            Table::counted(capacity, piece.ghosts.len(), count, |table| {
                table.fill_ghosts(piece.ghosts.values(), (ids, ranks, vertex_ids, xy))
            })
        })
    }
}

unsafe fn find(
    part: *const inlay_part,
    centring: FieldLocation,
    n: i32,
    ids: *const i64,
    indices: *mut i32,
) -> i32 {
    unsafe {
        read(part, |piece| {
            let (ids, slots) = (input(ids, n, "ids")?, &piece.slots[centring as usize]);
            let found = ids.iter().map(|&id| slots.find(id as GlobalId).unwrap_or(NONE));
            let indices = rows(indices, n, ids.len(), "indices")?;
            indices.fill(found.map(|slot| to_host(slot, piece.index_base)));
            Ok(())
        })
    }
}

/// Finds this rank's vertices by their global ids.
///
/// - `ids[n]`: the global ids.
/// - `indices[n]`: the index of each, or the index base minus 1 if this rank lacks it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_part_find_vertices(
    part: *const inlay_part,
    n: i32,
    ids: *const i64,
    indices: *mut i32,
) -> i32 {
    unsafe { find(part, FieldLocation::Vertices, n, ids, indices) }
}

/// Finds this rank's triangles by their global ids.
///
/// - `ids[n]`: the global ids.
/// - `indices[n]`: the index of each, or the index base minus 1 if this rank lacks it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_part_find_triangles(
    part: *const inlay_part,
    n: i32,
    ids: *const i64,
    indices: *mut i32,
) -> i32 {
    unsafe { find(part, FieldLocation::Cells, n, ids, indices) }
}

/// Gives a figure of the last operation that succeeded. Apart from the bytes sent and received,
/// it is that of the whole mesh, and the same on every rank.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_part_get_report_real(
    part: *const inlay_part,
    key: *const c_char,
    value: *mut f64,
) -> i32 {
    guard(|| unsafe {
        output(value, "value")?.set(handle::borrow(part)?.report.value(text(key, "key")?)?);
        Ok(())
    })
}

/// Gives a count, or a yes or no as 1 or 0, of the last operation that succeeded.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_part_get_report_integer(
    part: *const inlay_part,
    key: *const c_char,
    value: *mut i32,
) -> i32 {
    guard(|| unsafe {
        let figure = whole_figure(&handle::borrow(part)?.report, text(key, "key")?)?;
        output(value, "value").map(|value| value.set(figure))
    })
}

/// Gives the places that go with a figure of the report, on whichever rank they lie.
///
/// - `xy[capacity][2]`: receives them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_part_get_report_places(
    part: *const inlay_part,
    key: *const c_char,
    capacity: i32,
    xy: *mut f64,
    count: *mut i32,
) -> i32 {
    guard(|| unsafe { get_places(&handle::borrow(part)?.report, key, capacity, xy, count) })
}

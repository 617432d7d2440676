//! The overlaps of median dual cells, for vertex-centred solvers.
//!
//! A vertex's dual cell has a third of each triangle around it, cut off along the medians.

use super::overlap::{intersection, is_same_shape};
use super::polygon::{Axis, Volume, dual_volume_of, offsets};
use super::rows::Rows;
use super::shares::{Share, Shares};
use super::tiling::Tiling;
use crate::geometry::{Point, signed_area};
use crate::mesh::{Difference, NONE};

/// A piece this small, relative to its triangle, is what rounding leaves along a shared line.
const SLIVER: f64 = 4.0 * f64::EPSILON;

/// A row for each vertex of a listed cell, and for each unused one that was renumbered.
pub(super) fn find(
    difference: &Difference,
    [old, new]: [&Tiling; 2],
    cell_shares: &Shares,
    axis: Axis,
) -> Shares {
    let mut pieces: Vec<(u32, Share)> = Vec::new();
    for (cell, row) in (0..).zip(cell_shares.iter()) {
        row.iter().for_each(|share| cut([old, new], [share.donor, cell], axis, &mut pieces));
    }
    for cell in new.listed_count as u32..new.cells.len() as u32 {
        for (corner, vertex) in new.cells[cell as usize].into_iter().enumerate() {
            if new.is_inner(vertex) {
                let volume = dual_volume_of(new.corners(cell), corner, axis);
                pieces.push((vertex, Share { donor: vertex, volume }));
            }
        }
    }
    let pieces = Rows::sorted(new.points.len(), pieces.iter().copied());
    let mut shares = Shares::with_capacity(pieces.len(), 5 * pieces.len());
    let mut merged: Vec<Share> = Vec::new();
    for (vertex, row) in (0..).zip(pieces.iter()) {
        for piece in row.iter().filter(|piece| piece.volume.measure > 0.0) {
            match merged.iter_mut().find(|share| share.donor == piece.donor) {
                Some(share) => share.volume.add(piece.volume),
                None => merged.push(*piece),
            }
        }
        if merged.is_empty() {
            merged.extend(stand_in(difference, [old, new], cell_shares, vertex).map(Share::copy));
        }
        shares.push_row(merged.drain(..));
    }
    shares
}

/// Cuts the overlap of two triangles into those of their corners' dual cells.
fn cut([old, new]: [&Tiling; 2], cells: [u32; 2], axis: Axis, pieces: &mut Vec<(u32, Share)>) {
    let (from, to) = (old.corners(cells[0]), new.corners(cells[1]));
    let (donors, takers) = (old.cells[cells[0] as usize], new.cells[cells[1] as usize]);
    if is_same_shape(from, to) {
        for (corner, donor) in donors.into_iter().enumerate() {
            let taker = to.iter().position(|&point| point == from[corner]).unwrap_or(corner);
            pieces
                .push((takers[taker], Share { donor, volume: dual_volume_of(from, corner, axis) }));
        }
        return;
    }
    let (common, origin) = (intersection(from, to), from[0]);
    let (from, to) = (offsets(from, origin), offsets(to, origin));
    let radius = to.iter().map(|&corner| axis.radius(origin + corner)).sum::<f64>() / 3.0;
    let least = SLIVER * signed_area(to) * radius;
    for (corner, donor) in donors.into_iter().enumerate() {
        let mut given = common;
        given.keep_dual(from, corner);
        if given.is_empty() {
            continue;
        }
        for (other, taker) in takers.into_iter().enumerate() {
            let mut piece = given;
            piece.keep_dual(to, other);
            let Volume { measure, centre } = piece.volume(axis, origin);
            if measure > least {
                let volume = Volume { measure, centre: centre - from[corner] };
                pieces.push((taker, Share { donor, volume }));
            }
        }
    }
}

/// The donor of a vertex whose dual cell overlaps none: the nearest vertex of the cells that its
/// own draw from or, if it has no cells, the vertex that it was.
fn stand_in(
    difference: &Difference,
    [old, new]: [&Tiling; 2],
    cell_shares: &Shares,
    vertex: u32,
) -> Option<u32> {
    let cells = new.star(vertex).iter().take_while(|spoke| new.is_listed(spoke.cell));
    let donors = cells.flat_map(|spoke| cell_shares.row(spoke.cell as usize));
    let point: Point = new.points[vertex as usize];
    let distance = |donor: &u32| (old.points[*donor as usize] - point).norm_squared();
    (donors.flat_map(|share| old.cells[share.donor as usize]))
        .min_by(|a, b| distance(a).total_cmp(&distance(b)))
        .or(difference.vertex_sources.get(vertex as usize).copied().filter(|&one| one != NONE))
}

/// A vertex's dual cell, as far as the sheet has it, with its centre as an offset from the vertex.
pub(super) fn volume_at(tiling: &Tiling, vertex: u32, axis: Axis) -> Volume {
    let mut whole = Volume::default();
    for spoke in tiling.star(vertex) {
        let corner = tiling.cells[spoke.cell as usize].iter().position(|&one| one == vertex);
        whole.add(dual_volume_of(tiling.corners(spoke.cell), corner.unwrap_or(0), axis));
    }
    whole
}

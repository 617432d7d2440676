//! Intersects the listed cells of the old mesh with those of the new.
//!
//! Each new cell walks to an old one under it, and spreads from there over the old edges that cut
//! it. So only true overlaps are clipped, however stretched the cells, and nothing leaks across a
//! crack. If the pieces do not add up to the cell, a search by place finds the rest.

use super::polygon::{Axis, Polygon, Volume, offsets, volume_of};
use super::shares::{Share, Shares};
use super::tiling::Tiling;
use crate::geometry::{Bounds, Point, centroid, cross, rounding_at, signed_area};
use crate::mesh::{Difference, NONE};
use prefetch_index::prefetch_index;

/// A piece this small, relative to the new cell, is what rounding leaves along a shared line.
const SLIVER: f64 = 4.0 * f64::EPSILON;

/// A cell is covered if no more than this part of it is missing, rounding aside. A vertex may be
/// taken off a boundary that is straight to a tenth of this.
const UNCOVERED: f64 = 1e-11;

/// A walk that is longer than this is left to the search by place.
const LONGEST_WALK: usize = 32;

/// The planar overlaps of each listed new cell. None has an empty row.
pub(super) fn find(difference: &Difference, old: &Tiling, new: &Tiling) -> Shares {
    let mut search = Search {
        old,
        shares: Shares::with_capacity(new.listed_count, 5 * new.listed_count),
        donors: (0..old.listed_count as u32).map(|cell| Donor::of(old, cell)).collect(),
        pending: Vec::new(),
        polygon: Polygon::default(),
    };
    let starts = starts(difference, old, new);
    for (cell, (&source, &start)) in (0..).zip(difference.tile_sources.iter().zip(&starts)) {
        if let Some(&ahead) = starts.get(cell as usize + 2) {
            prefetch_index(&search.donors, ahead as usize);
        }
        let corners = new.corners(cell);
        if source != NONE && is_same_shape(search.donors[source as usize].corners, corners) {
            let volume = volume_of(old.corners(source), Axis::None);
            search.shares.push(Share { donor: source, volume });
        } else {
            search.cover(corners, start);
        }
        search.shares.end_row();
    }
    search.shares
}

/// For each listed new cell, an old one nearby or none: the one that it was, or one at a vertex.
fn starts(difference: &Difference, old: &Tiling, new: &Tiling) -> Vec<u32> {
    let mut near: Vec<u32> = (0..new.points.len() as u32)
        .map(|vertex| cell_at(difference, old, vertex).unwrap_or(NONE))
        .collect();
    let mut starts = difference.tile_sources.clone();
    // A new vertex takes its cell from a neighbour, so each round reaches one ring further.
    let mut lacking: Vec<u32> =
        (0..starts.len() as u32).filter(|&cell| starts[cell as usize] == NONE).collect();
    for _ in 0..LONGEST_WALK {
        lacking.retain(|&cell| {
            let vertices = new.cells[cell as usize].map(|vertex| vertex as usize);
            let start = near[vertices[0]].min(near[vertices[1]]).min(near[vertices[2]]);
            for vertex in vertices {
                near[vertex] = if near[vertex] == NONE { start } else { near[vertex] };
            }
            starts[cell as usize] = start;
            start == NONE
        });
    }
    starts
}

pub(super) fn is_same_shape(one: [Point; 3], other: [Point; 3]) -> bool {
    one.iter().all(|corner| other.contains(corner))
}

/// An old cell at the vertex that a new one was.
fn cell_at(difference: &Difference, old: &Tiling, vertex: u32) -> Option<u32> {
    let source = difference.vertex_sources.get(vertex as usize).copied().unwrap_or(vertex);
    (source != NONE).then(|| old.star(source).first().map(|spoke| spoke.cell))?
}

/// The part of a new cell in an old one, as offsets from the old one's first corner.
pub(super) fn intersection(old: [Point; 3], new: [Point; 3]) -> Polygon {
    let mut polygon = Polygon::triangle(offsets(new, old[0]));
    polygon.keep_inside(offsets(old, old[0]));
    polygon
}

/// All that the search needs of an old cell, in one cache line.
#[derive(Clone, Copy)]
#[repr(align(64))]
struct Donor {
    corners: [Point; 3],
    /// None where the sheet ends.
    across: [u32; 3],
    /// The last new cell that has tried it.
    visitor: u32,
}

impl Donor {
    #[inline]
    fn of(old: &Tiling, cell: u32) -> Self {
        let across = |corner: usize| old.across(cell, corner).unwrap_or(NONE);
        Self {
            corners: old.corners(cell),
            across: [across(0), across(1), across(2)],
            visitor: NONE,
        }
    }
}

struct Search<'a> {
    old: &'a Tiling,
    shares: Shares,
    /// The listed old cells.
    donors: Vec<Donor>,
    pending: Vec<u32>,
    polygon: Polygon,
}

impl Search<'_> {
    /// Writes the shares of a new cell, from an old one nearby or none.
    fn cover(&mut self, corners: [Point; 3], start: u32) {
        let (area, old) = (signed_area(corners), self.old);
        let extent = (corners[1] - corners[0]).abs().sum() + (corners[2] - corners[0]).abs().sum();
        let mut missing = area * (1.0 - UNCOVERED) - rounding_at(corners[0]) * extent;
        if let Some(seed) = self.walk(start, centroid(corners)) {
            missing -= self.spread(seed, corners, area);
        }
        if missing > 0.0 || self.shares.open_row().is_empty() {
            self.search_by_place(corners, area, missing);
        }
        if self.shares.open_row().is_empty() {
            let middle = centroid(corners);
            let distance = |cell: usize| (centroid(old.corners(cell as u32)) - middle).norm();
            let (nearest, _) = old.tree().nearest(middle, distance).expect("a cell was replaced");
            self.shares.push(Share::copy(nearest as u32));
        }
    }

    /// The listed old cell that holds `point`, unless the way there leaves the sheet.
    fn walk(&self, mut cell: u32, point: Point) -> Option<u32> {
        for _ in 0..LONGEST_WALK {
            let donor = match self.donors.get(cell as usize) {
                Some(&donor) => donor,
                None => Donor::of(self.old, Some(cell).filter(|&cell| cell != NONE)?),
            };
            let corners = offsets(donor.corners, point);
            let mut exits =
                (0..3).filter(|&k| cross(corners[k], corners[(k + 1) % 3]) < 0.0).peekable();
            if exits.peek().is_none() {
                return Some(cell).filter(|&cell| self.old.is_listed(cell));
            }
            cell = exits.map(|k| donor.across[k]).min()?;
        }
        None
    }

    /// Takes the largest overlaps first, so that the slivers beyond a crack are never reached.
    #[cold]
    fn search_by_place(&mut self, corners: [Point; 3], area: f64, mut missing: f64) {
        let overlap = |cell: u32| {
            let polygon = intersection(self.old.corners(cell), corners);
            (polygon.volume(Axis::None, Point::zeros()).measure, cell)
        };
        let cells = self.old.tree().meeting(Bounds::around(corners));
        let mut found: Vec<(f64, u32)> =
            cells.into_iter().map(|cell| overlap(cell as u32)).collect();
        found.sort_by(|a, b| b.0.total_cmp(&a.0));
        for (_, cell) in found {
            missing -= self.spread(cell, corners, area);
            if missing <= 0.0 && !self.shares.open_row().is_empty() {
                return;
            }
        }
    }

    /// Adds the overlaps that hang together with `seed`, and gives their area.
    fn spread(&mut self, seed: u32, new: [Point; 3], area: f64) -> f64 {
        let mut covered = 0.0;
        self.visit(seed);
        while let Some(cell) = self.pending.pop() {
            let Donor { corners: old, across, .. } = self.donors[cell as usize];
            let Some((volume, is_cut)) =
                clip(&mut self.polygon, offsets(old, old[0]), offsets(new, old[0]))
            else {
                continue;
            };
            if volume.measure > SLIVER * area {
                covered += volume.measure;
                self.shares.push(Share { donor: cell, volume });
            }
            for corner in (0..3).filter(|&corner| is_cut[corner]) {
                self.visit(across[corner]);
            }
        }
        covered
    }

    #[inline]
    fn visit(&mut self, cell: u32) {
        let row = self.shares.len() as u32;
        if let Some(donor) = self.donors.get_mut(cell as usize).filter(|donor| donor.visitor != row)
        {
            donor.visitor = row;
            self.pending.push(cell);
        }
    }
}

/// What two triangles have in common, and which sides of the old one pass through the new one.
#[inline]
fn clip(
    polygon: &mut Polygon,
    [a, b, c]: [Point; 3],
    new: [Point; 3],
) -> Option<(Volume, [bool; 3])> {
    let [p, q, r] = new;
    // A bit for each new side that has the point outside or on its line.
    let outside = |point: Point| {
        let bit = |from: Point, to: Point| u8::from(cross(to - from, point - from) <= 0.0);
        bit(p, q) | bit(q, r) << 1 | bit(r, p) << 2
    };
    let (at_a, at_b, at_c) = (outside(a), outside(b), outside(c));
    if at_a & at_b & at_c != 0 {
        return None;
    }
    polygon.set_triangle(new);
    let mut cut = |from: Point, to: Point| {
        let is_beyond = |point: Point| cross(to - from, point - from) < 0.0;
        let cuts = is_beyond(p) | is_beyond(q) | is_beyond(r);
        if cuts {
            polygon.keep_left(from, to);
        }
        cuts
    };
    let is_cut = [
        cut(a, b) && at_a & at_b == 0,
        cut(b, c) && at_b & at_c == 0,
        cut(c, a) && at_c & at_a == 0,
    ];
    Some((polygon.volume(Axis::None, Point::zeros()), is_cut))
}

/// The same overlaps, measured about an axis.
pub(super) fn about_axis(planar: &Shares, old: &Tiling, new: &Tiling, axis: Axis) -> Shares {
    let mut shares = Shares::with_capacity(planar.len(), planar.items().len());
    for (cell, row) in (0..).zip(planar.iter()) {
        for &Share { donor, .. } in row {
            let (from, to) = (old.corners(donor), new.corners(cell));
            let volume = match is_same_shape(from, to) {
                true => volume_of(from, axis),
                false => intersection(from, to).volume(axis, from[0]),
            };
            if volume.measure > 0.0 {
                shares.push(Share { donor, volume });
            }
        }
        if shares.open_row().is_empty() {
            shares.push(Share::copy(row[0].donor));
        }
        shares.end_row();
    }
    shares
}

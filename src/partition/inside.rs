//! Gives the region of a closed curve to the cells beyond the band, with no message.
//!
//! No curve comes near those cells, so all that are joined to each other lie on one side of it,
//! and one probe tells which.

use super::Piece;
use super::request::Curves;
use super::rows::{CELLS, GlobalId};
use super::zone::Zone;
use crate::curve::Path;
use crate::geometry::{Bounds, Point, centroid, orientation};
use crate::mesh::{Background, HalfEdge};
use crate::options::{Options, time_loop::INSIDE_REGION};
use rustc_hash::FxHashSet;

/// A point this many times further from the middle of an arc than the arc's ends can be is clear
/// of both the arc and its chord, whatever the rounding.
const CLEARANCE: f64 = 1.01;

/// The new regions of the cells outside the zone, when the curves `before` become those `after`.
pub(super) fn regions_beyond(
    piece: &Piece,
    zone: &Zone,
    [before, after]: [&Curves; 2],
) -> Vec<(GlobalId, i32)> {
    let (background, mut rows, mut seen) = (&piece.background, Vec::new(), FxHashSet::default());
    if !before.values().chain(after.values()).any(|placed| region_of(&placed.1).is_some()) {
        return rows;
    }
    for &probe in zone.shores.iter().chain(&piece.islands) {
        if zone.has_cell(background, probe) || seen.contains(&probe) {
            continue;
        }
        let centre = centroid(background.corners(probe));
        let [old, new] = [before, after].map(|curves| cover(curves, centre));
        if old != new {
            flood(background, probe, &mut |triangle| {
                let is_claimed = !zone.has_cell(background, triangle) && seen.insert(triangle);
                let [old, new] = [old, new].map(|top| top.unwrap_or(background.region(triangle)));
                if is_claimed && old != new {
                    rows.push((piece.slots[CELLS].given_id(triangle), new));
                }
                is_claimed
            });
        }
    }
    rows
}

/// Spreads across edges from `first`, for as long as `claim` takes triangles. It must take none
/// twice. Says whether it took the first.
pub(super) fn flood(
    background: &Background,
    first: u32,
    claim: &mut impl FnMut(u32) -> bool,
) -> bool {
    if !claim(first) {
        return false;
    }
    let mut pending = vec![first];
    while let Some(triangle) = pending.pop() {
        let twins = HalfEdge::all_of(triangle).into_iter().filter_map(|edge| background.twin(edge));
        pending.extend(twins.map(HalfEdge::triangle).filter(|&next| claim(next)));
    }
    true
}

fn region_of(options: &Options) -> Option<i32> {
    options.is_set(&INSIDE_REGION).then(|| options.integer(&INSIDE_REGION))
}

/// The region of the highest curve around a point.
fn cover(curves: &Curves, point: Point) -> Option<i32> {
    curves.values().rev().find_map(|(curve, options)| {
        let around = || curve.paths().iter().filter(|path| encloses(path, point)).count();
        region_of(options).filter(|_| around() % 2 == 1)
    })
}

/// Counts how often a ray crosses a closed path, taking each arc that is far off as its chord.
fn encloses(path: &Path, point: Point) -> bool {
    if !path.bounds().meets(&Bounds::around([point])) {
        return false;
    }
    let (mut pending, mut is_inside) = (vec![([0.0, path.length()], [path.point(0.0); 2])], false);
    while let Some(([low, high], [a, b])) = pending.pop() {
        let half = 0.5 * (low + high);
        let middle = path.point(half);
        if (point - middle).norm() <= CLEARANCE * (half - low) && low < half && half < high {
            pending.extend([([low, half], [a, middle]), ([half, high], [middle, b])]);
        } else {
            let [a, b] = if a.y < b.y { [a, b] } else { [b, a] };
            is_inside ^= a.y <= point.y && point.y < b.y && orientation(a, b, point) > 0.0;
        }
    }
    is_inside
}

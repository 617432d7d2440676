//! The shares of linear interpolation at the new vertices.
//!
//! A vertex is sought only in the old cells that its own cells draw from. So it stays on its face
//! of a crack and, if those shares are restricted, on its side of a curve.

use super::polygon::Volume;
use super::shares::{Share, Shares};
use super::sides::{Bank, Sides};
use super::tiling::Tiling;
use crate::geometry::{Bounds, BoxTree, Point, barycentric, distance_to_segment, fraction_along};
use crate::mesh::{Difference, NONE};

/// Old vertices, and their weights.
type Blend = [(u32, f64); 3];

/// With `sides`, every vertex of a listed cell gets a value, since it may have changed sides, and
/// one on a curve gets that of the nearest place on the old curve.
pub(super) fn find(
    difference: &Difference,
    [old, new]: [&Tiling; 2],
    cell_shares: &Shares,
    sides: Option<&[Sides; 2]>,
) -> Shares {
    let curves = sides.map(|sides| Curves::new(old, new, sides));
    let count = if sides.is_some() { new.points.len() } else { difference.vertex_sources.len() };
    let mut shares = Shares::with_capacity(count, 3 * count);
    for (vertex, &point) in (0..).zip(&new.points[..count]) {
        let source = difference.vertex_sources.get(vertex as usize).filter(|&&one| one != NONE);
        let has_stayed = source.is_some_and(|&source| old.points[source as usize] == point);
        if new.is_inner(vertex) && (sides.is_some() || !has_stayed) {
            let cells = new.star(vertex).iter().take_while(|spoke| new.is_listed(spoke.cell));
            let donors = cells.flat_map(|spoke| cell_shares.row(spoke.cell as usize));
            let blend = curves.as_ref().and_then(|curves| curves.blend(vertex, point));
            let blend =
                blend.unwrap_or_else(|| nearest(old, donors.map(|share| share.donor), point));
            for (donor, measure) in blend.into_iter().filter(|one| one.1 > 0.0) {
                shares.push(Share { donor, volume: Volume { measure, centre: Point::zeros() } });
            }
        } else if let Some(&source) = source {
            shares.push(Share::copy(source));
        }
        shares.end_row();
    }
    shares
}

/// The place in these cells that is nearest to `point`.
fn nearest(old: &Tiling, cells: impl Iterator<Item = u32> + Clone, point: Point) -> Blend {
    for cell in cells.clone() {
        let (corners, [a, b, c]) = (old.corners(cell), old.cells[cell as usize]);
        let weights = match corners.iter().position(|&corner| corner == point) {
            Some(corner) => [0, 1, 2].map(|k| f64::from(k == corner)),
            None => barycentric(corners, point),
        };
        if weights.iter().all(|&weight| weight >= 0.0) {
            return [(a, weights[0]), (b, weights[1]), (c, weights[2])];
        }
    }
    let edges =
        cells.map(|cell| old.cells[cell as usize]).flat_map(|[a, b, c]| [[a, b], [b, c], [c, a]]);
    let measured = edges.map(|ends| (distance(old, ends, point), ends));
    let (_, ends) = measured.min_by(|a, b| a.0.total_cmp(&b.0)).expect("each cell has a donor");
    on_edge(old, ends, point)
}

fn distance(old: &Tiling, [a, b]: [u32; 2], point: Point) -> f64 {
    distance_to_segment(old.points[a as usize], old.points[b as usize], point)
}

fn on_edge(old: &Tiling, [a, b]: [u32; 2], point: Point) -> Blend {
    let along =
        fraction_along(old.points[a as usize], old.points[b as usize], point).clamp(0.0, 1.0);
    [(a, 1.0 - along), (b, along), (b, 0.0)]
}

/// The old curves, and which of them each new vertex is on.
struct Curves<'a> {
    old: &'a Tiling,
    curves: Vec<(&'a [Bank], BoxTree)>,
    curve_of: Vec<u32>,
}

impl<'a> Curves<'a> {
    fn new(old: &'a Tiling, new: &Tiling, [before, after]: &'a [Sides; 2]) -> Self {
        let bounds = |bank: &Bank| Bounds::around(bank.ends.map(|end| old.points[end as usize]));
        let curves: Vec<_> = (before.banks.chunk_by(|a, b| a.tag == b.tag))
            .map(|banks| (banks, BoxTree::new(banks.iter().map(bounds))))
            .collect();
        let mut curve_of = vec![NONE; new.points.len()];
        for (curve, banks) in (0..).zip(after.banks.chunk_by(|a, b| a.tag == b.tag)) {
            banks.iter().flat_map(|bank| bank.ends).for_each(|end| curve_of[end as usize] = curve);
        }
        Self { old, curves, curve_of }
    }

    fn blend(&self, vertex: u32, point: Point) -> Option<Blend> {
        let (banks, tree) = self.curves.get(self.curve_of[vertex as usize] as usize)?;
        let (k, _) = tree.nearest(point, |k| distance(self.old, banks[k].ends, point))?;
        Some(on_edge(self.old, banks[k].ends, point))
    }
}

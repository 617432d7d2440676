//! Graded meshes of rectangles, as backgrounds for conforming and for meshing contours.
//!
//! Cells of an equilateral lattice are quartered until they are small enough and neighbours differ
//! by one level at most. A cell with a finer neighbour is then halved. So every triangle is
//! equilateral or half of that, before the lattice is stretched by a few percent to fit the
//! rectangle: no angle is much under 30° or over 90°, and edges are within √2 of the size asked.

use super::{MeshData, TaggedEdge};
use crate::error::{Result, place_text, refusal, try_with_capacity};
use crate::geometry::{Bounds, BoxTree, Point, is_usable, rounding_at};
use crate::memory::{TryGrow, no_memory_for};
use rustc_hash::{FxHashMap, FxHashSet};
use std::f64::consts::SQRT_2;

/// The height of a row of the lattice, in edges.
pub(crate) const ROW_HEIGHT: f64 = 0.866_025_403_784_438_6;

/// The side of a coarsest cell, and the height of its row, in lattice units.
const ROOT: i64 = 1 << 36;

/// A cell this narrow has no room for further midpoints.
const FINEST: i64 = 16;

/// An edge must be this many roundings long for its triangles to keep their shape.
const ROUNDINGS_PER_EDGE: f64 = 64.0;

/// Beyond this, the sizes are more likely a mistake than a wish.
const MAX_CELLS: usize = 20_000_000;

/// The coarsest cells are made smaller until they fit with less stretch than this.
const MAX_STRETCH: f64 = 1.03;

type Site = [i64; 2];

/// Counterclockwise, from the level side.
type Cell = [Site; 3];

impl MeshData {
    /// The rectangle from `low` to `high`, with edges about as long as `size` says and none longer
    /// than `largest`. The function is sampled at the centres of ever smaller cells, so it should
    /// change by less than the distance moved. The bottom, right, top and left sides have the tags
    /// 1 to 4.
    pub(crate) fn graded(
        low: [f64; 2],
        high: [f64; 2],
        largest: f64,
        size: &mut dyn FnMut([f64; 2]) -> f64,
    ) -> Result<Self> {
        let mut lattice = Lattice::fitting(low.into(), high.into(), largest)?;
        let cells = lattice.refined(size)?;
        let cells = lattice.balanced(cells)?;
        lattice.mesh(&cells)
    }

    /// Like `graded`, with the size given at some places. It grows away from them
    /// by `growth` times the distance; 0.3 is usual.
    #[doc(hidden)]
    pub fn graded_around(
        low: [f64; 2],
        high: [f64; 2],
        largest: f64,
        sizes: &[([f64; 2], f64)],
        growth: f64,
    ) -> Result<Self> {
        let field = SizeField::new(sizes, growth)?;
        Self::graded(low, high, largest, &mut |place| field.at(place.into()).min(largest))
    }
}

/// The largest size that keeps under some given ones, and has a bounded slope.
pub(crate) struct SizeField<'a> {
    sizes: &'a [([f64; 2], f64)],
    growth: f64,
    /// The search is for the excess over this size, which keeps it from straying far.
    least: f64,
    tree: BoxTree,
}

impl<'a> SizeField<'a> {
    pub fn new(sizes: &'a [([f64; 2], f64)], growth: f64) -> Result<Self> {
        if !(growth > 0.0 && growth.is_finite()) {
            return Err(refusal!(Argument, "the growth is {growth}; it must be positive"));
        }
        for &(place, size) in sizes {
            if !is_usable(place.into()) {
                return Err(refusal!(Argument, "a size is given at {place:?}, which is no place"));
            }
            check_size(size, place)?;
        }
        let tree = BoxTree::new(sizes.iter().map(|one| Bounds::around([one.0.into()])));
        let least = sizes.iter().fold(f64::MAX, |least, one| one.1.min(least));
        Ok(Self { sizes, growth, least, tree })
    }

    pub fn at(&self, point: Point) -> f64 {
        let reach = |i: usize| {
            let (place, size) = self.sizes[i];
            (Point::from(place) - point).norm() + (size - self.least) / self.growth
        };
        self.tree
            .nearest(point, reach)
            .map_or(f64::INFINITY, |found| self.least + found.1 * self.growth)
    }
}

fn check_size(size: f64, place: [f64; 2]) -> Result<()> {
    if size > 0.0 {
        return Ok(());
    }
    let text = place_text(place);
    Err(refusal!(Argument, "the edge length at {text} is {size}; it must be positive").at(place))
}

fn check_count(cells: f64) -> Result<()> {
    if cells <= MAX_CELLS as f64 {
        return Ok(());
    }
    Err(refusal!(Limit, "these sizes need more than {MAX_CELLS} triangles; ask for longer edges"))
}

/// The lattice is mirrored in the left and right sides, so a cell across one is simply cut in two.
struct Lattice {
    low: Point,
    high: Point,
    extent: Site,
    midpoints: FxHashSet<Site>,
}

impl Lattice {
    fn fitting(low: Point, high: Point, largest: f64) -> Result<Self> {
        let span = high - low;
        if !(is_usable(low) && is_usable(high) && span.x > 0.0 && span.y > 0.0) {
            let (low, high) = (place_text(low), place_text(high));
            return Err(refusal!(
                Argument,
                "a rectangle from {low} to {high} has no area; give the lower left corner first"
            ));
        }
        check_size(largest, low.into())?;
        // A side that is a whole number of edges, but for rounding, keeps that number.
        let mut columns = (span.x / largest.min(span.x).min(span.y / ROW_HEIGHT) - 1e-3).ceil();
        loop {
            let exact_rows = span.y * columns / (span.x * ROW_HEIGHT);
            let rows = exact_rows.round();
            check_count((2.0 * columns + 1.0) * rows)?;
            if rows.max(exact_rows) <= MAX_STRETCH * rows.min(exact_rows) {
                let extent = [columns as i64 * ROOT, rows as i64 * ROOT];
                return Ok(Self { low, high, extent, midpoints: FxHashSet::default() });
            }
            columns += 1.0;
        }
    }

    fn roots(&self) -> impl Iterator<Item = Cell> + use<> {
        let [columns, rows] = self.extent.map(|length| length / ROOT);
        (0..rows).flat_map(move |row| {
            (0..=2 * columns).map(move |column| {
                let (x, y, half) = (column * ROOT / 2, row * ROOT, ROOT / 2);
                if (row + column) % 2 == 1 {
                    [[x - half, y], [x + half, y], [x, y + ROOT]]
                } else {
                    [[x + half, y + ROOT], [x - half, y + ROOT], [x, y]]
                }
            })
        })
    }

    fn place(&self, site: Site) -> [f64; 2] {
        [0, 1].map(|axis| match site[axis] as f64 / self.extent[axis] as f64 {
            1.0 => self.high[axis],
            fraction => self.low[axis] + (self.high[axis] - self.low[axis]) * fraction,
        })
    }

    fn mirrored(&self, [x, y]: Site) -> Site {
        [x.abs().min(2 * self.extent[0] - x), y]
    }

    fn is_split(&self, a: Site, b: Site) -> bool {
        self.midpoints.contains(&self.mirrored(middle(a, b)))
    }

    fn quarter(&mut self, [a, b, c]: Cell, cells: &mut Vec<Cell>) {
        let (ab, bc, ca) = (middle(a, b), middle(b, c), middle(c, a));
        self.midpoints.extend([ab, bc, ca].map(|site| self.mirrored(site)));
        let quarters = [[a, ab, ca], [ab, b, bc], [ca, bc, c], [bc, ca, ab]];
        cells.extend(quarters.iter().filter(|cell| (0..=self.extent[0]).contains(&cell[2][0])));
    }

    fn refined(&mut self, size: &mut dyn FnMut([f64; 2]) -> f64) -> Result<Vec<Cell>> {
        let unit = (self.high.x - self.low.x) / self.extent[0] as f64;
        let (mut kept, mut pending) = (Vec::new(), Vec::new());
        for root in self.roots() {
            pending.push(root);
            while let Some(cell @ [a, b, c]) = pending.pop() {
                let (width, centre) =
                    ((a[0] - b[0]).abs(), self.place([c[0], (2 * a[1] + c[1]) / 3]));
                let (edge, wanted) = (width as f64 * unit, size(centre));
                check_size(wanted, centre)?;
                if edge <= SQRT_2 * wanted {
                    keep(&mut kept, cell)?;
                } else if width > FINEST && edge > ROUNDINGS_PER_EDGE * rounding_at(centre.into()) {
                    self.quarter(cell, &mut pending);
                } else {
                    let text = place_text(centre);
                    let message = refusal!(
                        Limit,
                        "edges of {wanted:e} at {text} are too short for these coordinates and \
                         this rectangle; ask for longer ones"
                    );
                    return Err(message.at(centre));
                }
            }
        }
        Ok(kept)
    }

    /// Quarters cells until none has more than one midpoint on its rim.
    fn balanced(&mut self, mut cells: Vec<Cell>) -> Result<Vec<Cell>> {
        loop {
            let (mut kept, mut pending) = (try_with_capacity(cells.len())?, Vec::new());
            for &first in &cells {
                pending.push(first);
                while let Some(cell) = pending.pop() {
                    if self.is_crowded(cell) {
                        self.quarter(cell, &mut pending);
                    } else {
                        keep(&mut kept, cell)?;
                    }
                }
            }
            if kept.len() == cells.len() {
                return Ok(kept);
            }
            cells = kept;
        }
    }

    fn is_crowded(&self, [a, b, c]: Cell) -> bool {
        let mut split = [(a, b), (b, c), (c, a)].into_iter().filter(|&(p, q)| self.is_split(p, q));
        split.next().is_some_and(|(p, q)| {
            let m = middle(p, q);
            split.next().is_some() || self.is_split(p, m) || self.is_split(m, q)
        })
    }

    /// The cell, or those halves of it that lie in the rectangle.
    fn pieces(&self, cell @ [a, b, c]: Cell) -> impl Iterator<Item = Cell> + '_ {
        let is_inside = |site: &Site| (0..=self.extent[0]).contains(&site[0]);
        let turns = [[a, b, c], [b, c, a], [c, a, b]];
        let cut = if cell.iter().all(is_inside) {
            turns.into_iter().find(|&[p, q, _]| self.is_split(p, q))
        } else {
            Some(cell)
        };
        let pieces = cut.map_or([Some(cell), None], |[p, q, apex]| {
            [Some([p, middle(p, q), apex]), Some([middle(p, q), q, apex])]
        });
        pieces.into_iter().flatten().filter(move |piece| piece.iter().all(is_inside))
    }

    fn tag(&self, a: Site, b: Site) -> Option<i32> {
        let sides = [(1, 0), (0, self.extent[0]), (1, self.extent[1]), (0, 0)];
        (1..).zip(sides).find(|&(_, (axis, at))| a[axis] == at && b[axis] == at).map(|side| side.0)
    }

    fn mesh(&self, cells: &[Cell]) -> Result<MeshData> {
        let count = cells.iter().map(|&cell| self.pieces(cell).count()).sum();
        let mut data = MeshData::new(try_with_capacity(count / 2 + 2)?, try_with_capacity(count)?);
        let mut numbers = FxHashMap::default();
        for piece in cells.iter().flat_map(|&cell| self.pieces(cell)) {
            numbers.try_reserve(3).map_err(|_| no_memory_for(numbers.len()))?;
            data.vertices.make_room(3)?;
            let triangle = piece.map(|site| {
                *numbers.entry(site).or_insert_with(|| {
                    data.vertices.push(self.place(site));
                    data.vertices.len() as u32 - 1
                })
            });
            data.triangles.push(triangle);
            data.tagged_edges.extend([(0, 1), (1, 2), (2, 0)].into_iter().filter_map(|(i, j)| {
                let tag = self.tag(piece[i], piece[j])?;
                Some(TaggedEdge { vertices: [triangle[i], triangle[j]], tag })
            }));
        }
        Ok(data)
    }
}

fn middle(a: Site, b: Site) -> Site {
    [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2]
}

fn keep(cells: &mut Vec<Cell>, cell: Cell) -> Result<()> {
    check_count(cells.len() as f64 + 1.0)?;
    cells.try_reserve(1).map_err(|_| refusal!(Limit, "there is no memory for so fine a mesh"))?;
    cells.push(cell);
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::error::ErrorKind;
    use crate::geometry::{centroid, signed_area, smallest_angle, squared_sides};

    #[test]
    fn graded_meshes_are_conforming_well_shaped_and_fine_enough() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..40 {
            let high = [0.5 + 3.0 * random.f64(), 0.5 + random.f64()];
            let mut spot = |_| {
                let place = high.map(|side| (1.4 * random.f64() - 0.2).clamp(0.0, 1.0) * side);
                (place, libm::pow(10.0, -1.0 - 4.0 * random.f64()))
            };
            let sizes: Vec<_> = (0..5).map(&mut spot).collect();
            let data = MeshData::graded_around([0.0; 2], high, 0.7, &sizes, 0.4).unwrap();
            let (field, mut area) = (SizeField::new(&sizes, 0.4).unwrap(), 0.0);
            let mut edges = FxHashSet::default();
            for &[a, b, c] in &data.triangles {
                let corners = [a, b, c].map(|v| Point::from(data.vertices[v as usize]));
                assert!(smallest_angle(corners) > 29.0 && signed_area(corners) > 0.0);
                let longest = squared_sides(corners).into_iter().fold(0.0, f64::max).sqrt();
                assert!(longest < 1.7 * field.at(centroid(corners)));
                assert!([[a, b], [b, c], [c, a]].into_iter().all(|edge| edges.insert(edge)));
                area += signed_area(corners);
            }
            assert!((area / (high[0] * high[1]) - 1.0).abs() < 1e-12);
            let rim = edges.iter().filter(|&&[a, b]| !edges.contains(&[b, a])).count();
            assert_eq!(rim, data.tagged_edges.len(), "a midpoint hangs");
        }
    }

    #[test]
    fn impossible_sizes_are_refused() {
        let kind = |largest, size: f64| {
            MeshData::graded([0.0; 2], [1.0; 2], largest, &mut |_| size).unwrap_err().kind()
        };
        assert_eq!(kind(1.0, f64::NAN), ErrorKind::Argument);
        assert_eq!(kind(-1.0, 1.0), ErrorKind::Argument);
        assert_eq!(kind(1e-9, 1.0), ErrorKind::Limit);
        assert_eq!(kind(1.0, 1e-30), ErrorKind::Limit);
    }
}

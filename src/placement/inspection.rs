//! Questions about the present mesh: its quality, where a point lies, and what lies next to what.

use super::Mesh;
use crate::error::Result;
use crate::geometry::{
    Point, barycentric, degrees_of_cotangent, shape_quality, signed_area, squared_sides,
};
use crate::memory::try_results;
use crate::mesh::NONE;
use crate::options::unknown_key;

/// The least or greatest value of a measure, and the lowest triangle that has it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
#[allow(missing_docs)]
pub struct Extreme {
    pub value: f64,
    pub triangle: u32,
}

/// A summary of all triangles. Angles are in degrees, and nothing is measured in the local metric.
/// Quality is 4√3 · area / Σ side², which is 1 for an equilateral triangle.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
#[allow(missing_docs)]
pub struct Quality {
    pub min_angle: Extreme,
    pub max_angle: Extreme,
    pub min_altitude: Extreme,
    pub min_edge: Extreme,
    pub max_edge: Extreme,
    pub min_area: Extreme,
    pub max_area: Extreme,
    pub min_quality: Extreme,
    pub mean_quality: f64,
    pub area: f64,
}

/// Where a point lies.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Location {
    /// The triangle that holds it.
    pub triangle: u32,
    /// The weights of that triangle's vertices that give the point.
    pub weights: [f64; 3],
}

impl Quality {
    /// The figure whose field has this name, and its triangle if it is an extreme.
    #[doc(hidden)]
    pub fn get(&self, key: &str) -> Result<(f64, Option<u32>)> {
        let of = |extreme: Extreme| (extreme.value, Some(extreme.triangle));
        let figures = [
            ("min_angle", of(self.min_angle)),
            ("max_angle", of(self.max_angle)),
            ("min_altitude", of(self.min_altitude)),
            ("min_edge", of(self.min_edge)),
            ("max_edge", of(self.max_edge)),
            ("min_area", of(self.min_area)),
            ("max_area", of(self.max_area)),
            ("min_quality", of(self.min_quality)),
            ("mean_quality", (self.mean_quality, None)),
            ("area", (self.area, None)),
        ];
        let found = figures.iter().find(|figure| figure.0 == key).map(|figure| figure.1);
        found.ok_or_else(|| unknown_key("measure", key, figures.iter().map(|figure| figure.0)))
    }
}

/// Stand-ins for the extremes of [`Quality`], in its order: each is least where that is reached,
/// and none needs a root or an angle.
fn rankings(corners: [Point; 3]) -> [f64; 8] {
    let ([p, q, r], area) = (squared_sides(corners), signed_area(corners).abs());
    let (shortest, longest) = (p.min(q).min(r), p.max(q).max(r));
    let cotangent = |opposite: f64| (p + q + r - 2.0 * opposite) / (4.0 * area);
    let (altitude, shape) = (4.0 * area * area / longest, shape_quality(corners).abs());
    [-cotangent(shortest), cotangent(longest), altitude, shortest, -longest, area, -area, shape]
}

impl Mesh {
    /// Measures every triangle.
    pub fn quality(&self) -> Quality {
        let mut least = [Extreme { value: f64::INFINITY, triangle: 0 }; 8];
        let (mut area, mut shapes) = (0.0, 0.0);
        for triangle in 0..self.store.counts()[1] {
            let values @ [.., own_area, _, shape] = rankings(self.store.shown_corners(triangle));
            for (least, value) in least.iter_mut().zip(values) {
                if value < least.value {
                    *least = Extreme { value, triangle };
                }
            }
            (area, shapes) = (area + own_area, shapes + shape);
        }
        let extreme = |k: usize, measure: fn(f64) -> f64| Extreme {
            value: measure(least[k].value),
            ..least[k]
        };
        Quality {
            min_angle: extreme(0, |value| degrees_of_cotangent(-value)),
            max_angle: extreme(1, degrees_of_cotangent),
            min_altitude: extreme(2, f64::sqrt),
            min_edge: extreme(3, f64::sqrt),
            max_edge: extreme(4, |value| (-value).sqrt()),
            min_area: least[5],
            max_area: extreme(6, |value| -value),
            min_quality: least[7],
            mean_quality: shapes / self.triangle_count() as f64,
            area,
        }
    }

    /// Finds the triangle that holds `point`; on an edge or a vertex, the lowest of those there.
    pub fn locate(&self, point: [f64; 2]) -> Option<Location> {
        let triangle = self.store.locate(point.into())?;
        let weights = barycentric(self.store.shown_corners(triangle), point.into());
        Some(Location { triangle, weights })
    }

    /// For each triangle, those across its sides. Side k runs from its vertex k to the next.
    pub fn neighbours(&self) -> impl ExactSizeIterator<Item = [Option<u32>; 3]> + '_ {
        (0..self.store.counts()[1]).map(|slot| self.store.shown_neighbours(slot).map(some))
    }

    /// The triangles left and right of each directed edge.
    pub fn edge_sides(&self, edges: &[[u32; 2]]) -> Result<Vec<[Option<u32>; 2]>> {
        try_results(
            (0..).zip(edges).map(|(row, &ends)| Ok(self.checked_sides(row, ends)?.map(some))),
        )
    }
}

fn some(slot: u32) -> Option<u32> {
    (slot != NONE).then_some(slot)
}

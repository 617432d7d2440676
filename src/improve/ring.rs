//! The cost of a node's cells as the node moves, four cells at a time and without branches.
//!
//! Single precision serves to find a better place, since that is then checked and judged in full.
//! Double precision is kept for stretched cells and slivers.

use super::gauge::{Demand, altitude_cost, angle_cost};
use super::lanes::{Lanes, Vectors, WIDTH};
use crate::geometry::{Metric, Point};

/// The stiffness that each costly cell adds, so that a node moves no further than it must.
const DAMPING: f64 = 0.02;

/// The cost of some cells, with its gradient and Gauss-Newton matrix in the place of one corner.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Slope {
    pub cost: f64,
    pub gradient: Point,
    /// xx, xy and yy.
    pub matrix: [f64; 3],
}

/// The cells at a node as they are gathered, in units of its size. The buffers are used again.
#[derive(Debug, Default)]
pub(super) struct Fan {
    quads: Vec<Columns>,
    /// By lane, the metrics that are not the identity.
    metrics: Vec<(usize, Metric)>,
    count: usize,
    per_unit: f64,
}

/// The far corners' coordinates, each corner's `Demand::ease`, and the altitude sought.
type Columns = [[f64; WIDTH]; 8];

impl Fan {
    #[inline]
    pub fn restart(&mut self, size: f64) {
        self.quads.clear();
        self.metrics.clear();
        (self.count, self.per_unit) = (0, 1.0 / size);
    }

    /// Adds a demand on the cell with these far corners, as seen from the node.
    #[inline(always)]
    pub fn push(&mut self, b: Point, c: Point, demand: Demand) {
        let (b, c, lane) = (b * self.per_unit, c * self.per_unit, self.count % WIDTH);
        if lane == 0 {
            // A lane that stays empty repeats this cell, and asks nothing of it.
            let none = [0.0; WIDTH];
            self.quads.push([
                [b.x; WIDTH],
                [b.y; WIDTH],
                [c.x; WIDTH],
                [c.y; WIDTH],
                none,
                none,
                none,
                none,
            ]);
        }
        let (quad, [own, next, last]) = (&mut self.quads[self.count / WIDTH], demand.ease);
        let values = [b.x, b.y, c.x, c.y, own, next, last, demand.altitude * self.per_unit];
        quad.iter_mut().zip(values).for_each(|(column, value)| column[lane] = value);
        if let Some(metric) = demand.metric {
            self.metrics.push((self.count, metric));
        }
        self.count += 1;
    }

    pub fn is_stretched(&self) -> bool {
        !self.metrics.is_empty()
    }

    /// The rows of the metrics in a quad.
    fn metrics_of<L: Lanes>(&self, quad: usize) -> [Vectors<L>; 2] {
        let mut metrics = [Metric::IDENTITY; WIDTH];
        for &(lane, metric) in self.metrics.iter().filter(|entry| entry.0 / WIDTH == quad) {
            metrics[lane % WIDTH] = metric;
        }
        [Point::x(), Point::y()].map(|axis| {
            let rows = metrics.map(|metric| metric.pull_back(axis));
            Vectors { x: L::of(rows.map(|row| row.x)), y: L::of(rows.map(|row| row.y)) }
        })
    }
}

#[derive(Clone, Copy)]
struct Quad<L> {
    b: Vectors<L>,
    c: Vectors<L>,
    ease: [L; 3],
    altitude: L,
}

/// A fan in one precision. Offsets are in the fan's units.
pub(super) struct Ring<L> {
    quads: Vec<Quad<L>>,
    /// For each quad the rows of its metrics, unless no cell has one.
    metrics: Vec<[Vectors<L>; 2]>,
}

impl<L> Default for Ring<L> {
    fn default() -> Self {
        Self { quads: Vec::new(), metrics: Vec::new() }
    }
}

/// A slope in each lane.
struct Sums<L> {
    cost: L,
    gradient: Vectors<L>,
    matrix: [L; 3],
}

impl<L: Lanes> Sums<L> {
    #[inline(always)]
    fn stiffen(&mut self, direction: Vectors<L>, weight: L) -> Vectors<L> {
        let ([xx, xy, yy], weighted) = (self.matrix, direction * weight);
        self.matrix = [
            xx + weighted.x * direction.x,
            xy + weighted.x * direction.y,
            yy + weighted.y * direction.y,
        ];
        weighted
    }

    /// Adds the cost of a ratio that is above 1, given the ratio's gradient.
    #[inline(always)]
    fn add<const SLOPES: bool>(
        &mut self,
        price: impl Fn(L) -> (L, L),
        ratio: L,
        gradient: Vectors<L>,
    ) {
        let (zero, one) = (L::constant(0.0), L::constant(1.0));
        let excess = (ratio - one).larger(zero);
        let (cost, weight) = price(excess);
        self.cost = self.cost + cost;
        if SLOPES {
            let weighted = self.stiffen(gradient, excess.if_above(zero, weight));
            self.gradient = self.gradient + weighted * excess;
        }
    }
}

impl<L: Lanes> Ring<L> {
    #[inline]
    pub fn fill(&mut self, fan: &Fan) {
        self.quads.clear();
        self.quads.extend(fan.quads.iter().map(|&[bx, by, cx, cy, own, next, last, altitude]| {
            Quad {
                b: Vectors { x: L::of(bx), y: L::of(by) },
                c: Vectors { x: L::of(cx), y: L::of(cy) },
                ease: [L::of(own), L::of(next), L::of(last)],
                altitude: L::of(altitude),
            }
        }));
        self.metrics.clear();
        if fan.is_stretched() {
            self.metrics.extend((0..fan.quads.len()).map(|quad| fan.metrics_of(quad)));
        }
    }

    /// Whether twice each cell's area is above `least`, and above that share of its squared sides.
    #[inline]
    pub fn is_fuller_than(&self, least: f64) -> bool {
        self.quads.iter().all(|&Quad { b, c, .. }| {
            b.cross(c).is_all_above((b.dot(b) + c.dot(c) + L::constant(1.0)) * L::constant(least))
        })
    }

    /// None where a cell would be folded.
    #[inline(never)]
    pub fn slope(&self, offset: Point) -> Option<Slope> {
        let Sums { cost, gradient, matrix: [xx, xy, yy] } = self.sum::<true>(offset)?;
        let gradient = Point::new(gradient.x.total(), gradient.y.total());
        Some(Slope { cost: cost.total(), gradient, matrix: [xx.total(), xy.total(), yy.total()] })
    }

    #[inline(never)]
    pub fn cost(&self, offset: Point) -> Option<f64> {
        Some(self.sum::<false>(offset)?.cost.total())
    }

    #[inline(always)]
    fn sum<const SLOPES: bool>(&self, offset: Point) -> Option<Sums<L>> {
        let zero = L::constant(0.0);
        let offset = Vectors { x: L::constant(offset.x), y: L::constant(offset.y) };
        let mut sums =
            Sums { cost: zero, gradient: Vectors { x: zero, y: zero }, matrix: [zero; 3] };
        for (index, quad) in self.quads.iter().enumerate() {
            let (b, c) = (quad.b - offset, quad.c - offset);
            if !b.cross(c).is_all_above(zero) {
                return None;
            }
            let metric = self.metrics.get(index).filter(|_| L::IS_DOUBLE);
            Self::add_quad::<SLOPES>(&mut sums, &Quad { b, c, ..*quad }, metric);
        }
        Some(sums)
    }

    #[inline(always)]
    fn add_quad<const SLOPES: bool>(
        sums: &mut Sums<L>,
        quad: &Quad<L>,
        metric: Option<&[Vectors<L>; 2]>,
    ) {
        let (Quad { b, c, ease, altitude }, before) = (*quad, sums.cost);
        let (inverse, base) = (L::constant(1.0) / b.cross(c), c - b);
        // The gradient of the area, over the area.
        let swelling = base.left() * inverse;
        let apply = |v: Vectors<L>| {
            metric.map_or(v, |rows| Vectors { x: rows[0].dot(v), y: rows[1].dot(v) })
        };
        let pull_back = |v: Vectors<L>| metric.map_or(v, |rows| rows[0] * v.x + rows[1] * v.y);
        let (p, q) = (apply(b), apply(c));
        let (shared, to_b, to_c, along) = (p.dot(q), p.dot(p), q.dot(q), pull_back(q - p));
        let mut add_angle = |dot: L, gradient: Vectors<L>, ease: L| {
            let scale = inverse * ease;
            let ratio = dot * scale;
            sums.add::<SLOPES>(angle_cost, ratio, gradient * scale - swelling * ratio);
        };
        add_angle(shared, pull_back(p + q).map(|one| -one), ease[0]);
        add_angle(to_b - shared, along, ease[1]);
        add_angle(to_c - shared, along.map(|one| -one), ease[2]);

        // A lane with a metric seeks no altitude, so these lengths are those of the plane.
        let (spoke, rim) = (to_b.larger(to_c), base.dot(base));
        let (longest, ratio) = (spoke.larger(rim), altitude * inverse);
        let ratio = ratio * longest.root();
        // Of the longest side, the end that stays.
        let far =
            (b + base.map(|one| to_c.if_above(to_b, one))).map(|one| spoke.if_above(rim, one));
        let stretching = far * (L::constant(-1.0) / longest);
        sums.add::<SLOPES>(altitude_cost, ratio, (stretching - swelling) * ratio);
        if SLOPES {
            // In these terms the damping is the same in any metric.
            let damping = sums.cost.if_above(before, L::constant(DAMPING) * inverse * inverse);
            sums.stiffen(b.left(), damping);
            sums.stiffen(c.left(), damping);
        }
    }
}

//! What a cell costs: how far it falls short of the targets, in the local metric.
//!
//! An angle is measured by its cotangent, which needs no root or trigonometry, and grows without
//! bound as a cell flattens. Its cost starts a little above the target, so that the least cost
//! lies safely beyond it.

use super::{Improver, Targets};
use crate::geometry::{Metric, Point, centroid, cross, greatest, largest_cotangent, least};
use crate::mesh::{CellId, Frame, HalfEdge, Mobility, Side};

/// The degrees above the target from which an angle costs, and the fewer for a last attempt.
const MARGIN: f64 = 4.0;
const NARROW_MARGIN: f64 = 0.4;

/// The factor above its target from which an altitude costs.
const ALTITUDE_MARGIN: f64 = 1.2;

/// An altitude costs no more than this, so that the angle wins where they conflict.
const ALTITUDE_WEIGHT: f64 = 0.04;

/// The shortfall, as a share of the altitude, that has half that cost; squared.
const ALTITUDE_KNEE: f64 = 0.1;

/// What a cell costs for missing the target angle at all. Cells that meet it cost less in sum.
pub(super) const SHARP_COST: f32 = 0.1;

/// What it costs for missing the target altitude at all.
const LOW_COST: f32 = 0.04;

/// The most that is asked of stretched cells, whose metric is only roughly known.
const STRETCHED_ANGLE: f64 = 24.0;

/// How much sharper than the background's a stretched cell may be in the plane, and the share of
/// that from which it costs.
const STRETCHED_SHARPENING: f64 = 1.1;
const SHARPENING_MARGIN: f64 = 0.9;

/// The stiffness that each costly cell adds, so that a node moves no further than it must.
const DAMPING: f64 = 0.02;

/// The cotangents of a target and its margins.
#[derive(Clone, Copy, Debug)]
pub(super) struct Bar {
    required: f64,
    sought: f64,
    narrow: f64,
}

impl Bar {
    fn at(degrees: f64) -> Self {
        let cotangent = |margin: f64| 1.0 / libm::tan((degrees + margin).to_radians());
        let required = cotangent(0.0);
        let or_none = |cotangent: f64| if degrees > 0.0 { cotangent } else { required };
        Self {
            required,
            sought: or_none(cotangent(MARGIN)),
            narrow: or_none(cotangent(NARROW_MARGIN)),
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Bars {
    plain: Bar,
    stretched: Bar,
    /// Thin cells need only be no sharper than the background's.
    thin: Bar,
}

impl Bars {
    pub fn new(targets: &Targets) -> Self {
        Self {
            thin: Bar::at(0.0),
            plain: Bar::at(targets.min_angle),
            stretched: Bar::at(targets.min_angle.min(STRETCHED_ANGLE)),
        }
    }
}

/// How one cell is measured.
#[derive(Clone, Copy, Debug)]
pub(super) struct Gauge {
    bar: Bar,
    /// The shortest altitude that meets the target.
    pub altitude: f64,
    /// For a stretched cell, its metric, and the largest cotangent that it may have in the plane.
    stretching: Option<(Metric, f64)>,
    /// A bit for each corner whose angle no edit can widen.
    forced: u8,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Verdict {
    pub cost: f32,
    pub is_sharp: bool,
    pub is_low: bool,
    /// A bit for each corner that misses the target angle, and is forced.
    pub forced: u8,
}

/// The cost of some cells, with its gradient and Gauss-Newton matrix in the place of one corner.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Slope {
    pub cost: f64,
    pub gradient: Point,
    /// xx, xy and yy.
    pub matrix: [f64; 3],
}

impl Slope {
    #[inline]
    fn stiffen(&mut self, direction: Point, weight: f64) {
        self.matrix[0] += weight * direction.x * direction.x;
        self.matrix[1] += weight * direction.x * direction.y;
        self.matrix[2] += weight * direction.y * direction.y;
    }

    #[inline]
    fn add(&mut self, (cost, weight): (f64, f64), excess: f64, gradient: Point) {
        self.cost += cost;
        self.gradient += gradient * (weight * excess);
        self.stiffen(gradient, weight);
    }
}

/// The cost of a cotangent's relative excess, and its slope over the excess. It turns linear, so
/// that a hopeless sliver does not outweigh all its neighbours.
#[inline]
fn angle_cost(excess: f64) -> (f64, f64) {
    let damping = 1.0 / (1.0 + excess);
    (excess * excess * damping, (2.0 + excess) * damping * damping)
}

#[inline]
fn altitude_cost(excess: f64) -> (f64, f64) {
    let damping = 1.0 / (ALTITUDE_KNEE + excess * excess);
    (
        ALTITUDE_WEIGHT * excess * excess * damping,
        2.0 * ALTITUDE_WEIGHT * ALTITUDE_KNEE * damping * damping,
    )
}

/// For the triangle with a corner at the origin, each corner's cotangent times twice the area.
#[inline]
fn dots(b: Point, c: Point) -> [f64; 3] {
    let shared = b.dot(&c);
    [shared, b.norm_squared() - shared, c.norm_squared() - shared]
}

#[inline(always)]
fn longest_squared(dots: [f64; 3]) -> f64 {
    dots[0] + dots[1] + dots[2] - least(dots)
}

impl Gauge {
    /// This gauge for the cell as seen from one of its corners.
    #[inline]
    pub fn seen_from(mut self, corner: usize) -> Self {
        self.forced = (self.forced >> corner | self.forced << (3 - corner)) & 7;
        self
    }

    /// This gauge for a last attempt, which seeks the angle alone.
    #[inline]
    pub fn narrowed(mut self) -> Self {
        (self.bar.sought, self.altitude) = (self.bar.narrow, 0.0);
        self
    }

    #[inline]
    pub fn metric(&self) -> Metric {
        self.stretching.map_or(Metric::IDENTITY, |stretching| stretching.0)
    }

    /// Whether a plain triangle, with these `dots` and twice this area, costs nothing. Most do.
    #[inline(always)]
    fn is_ample(&self, dots: [f64; 3], twice: f64) -> bool {
        let sought = ALTITUDE_MARGIN * self.altitude;
        greatest(dots) <= self.bar.sought * twice
            && sought * sought * longest_squared(dots) <= twice * twice
            && self.stretching.is_none()
    }

    /// Judges the triangle with its first corner at the origin.
    #[inline]
    pub fn judge(&self, b: Point, c: Point) -> Verdict {
        let (twice, plain, mut verdict) = (cross(b, c), dots(b, c), Verdict::default());
        if twice <= 0.0 {
            return Verdict { cost: f32::INFINITY, is_sharp: true, ..verdict };
        } else if self.is_ample(plain, twice) {
            return verdict;
        }
        if let Some((metric, limit)) = &self.stretching {
            self.judge_angles(
                dots(metric.apply(b), metric.apply(c)),
                twice,
                [self.bar.required, self.bar.sought],
                &mut verdict,
            );
            self.judge_angles(plain, twice, [*limit, SHARPENING_MARGIN * limit], &mut verdict);
        } else {
            self.judge_angles(plain, twice, [self.bar.required, self.bar.sought], &mut verdict);
        }
        let (longest, sought) = (longest_squared(plain), ALTITUDE_MARGIN * self.altitude);
        if sought * sought * longest > twice * twice && verdict.forced == 0 {
            let ratio = sought * longest.sqrt() / twice;
            verdict.cost += altitude_cost(ratio - 1.0).0 as f32;
            verdict.is_low = ratio > ALTITUDE_MARGIN;
        }
        verdict
    }

    #[inline(always)]
    fn judge_angles(
        &self,
        dots: [f64; 3],
        twice: f64,
        [required, sought]: [f64; 2],
        verdict: &mut Verdict,
    ) {
        for (k, &dot) in dots.iter().enumerate() {
            if dot > sought * twice && self.forced & 1 << k == 0 {
                verdict.cost += angle_cost(dot / (sought * twice) - 1.0).0 as f32;
                verdict.is_sharp |= dot > required * twice;
            } else if dot > required * twice {
                verdict.forced |= 1 << k;
            }
        }
    }

    /// Adds the cost of the triangle with its first corner at the origin, as that corner moves.
    #[inline(always)]
    pub fn add_slope(&self, b: Point, c: Point, slope: &mut Slope) {
        let (twice, plain) = (cross(b, c), dots(b, c));
        if self.is_ample(plain, twice) {
            return;
        }
        let (inverse, base) = (1.0 / twice, c - b);
        // The gradient of the area, over the area.
        let swelling = Point::new(-base.y, base.x) * inverse;
        let mut add_angles = |dots: [f64; 3], gradients: [Point; 3], sought: f64| {
            let scale = inverse / sought;
            for k in 0..3 {
                let ratio = dots[k] * scale;
                if ratio > 1.0 && self.forced & 1 << k == 0 {
                    slope.add(
                        angle_cost(ratio - 1.0),
                        ratio - 1.0,
                        gradients[k] * scale - swelling * ratio,
                    );
                }
            }
        };
        let mut sought = self.bar.sought;
        if let Some((metric, limit)) = &self.stretching {
            let (p, q) = (metric.apply(b), metric.apply(c));
            let along = metric.pull_back(q - p);
            add_angles(dots(p, q), [-metric.pull_back(p + q), along, -along], sought);
            sought = SHARPENING_MARGIN * limit;
        }
        add_angles(plain, [-(b + c), base, -base], sought);
        let (longest, sought) = (longest_squared(plain), ALTITUDE_MARGIN * self.altitude * inverse);
        if sought * sought * longest > 1.0 && self.forced == 0 {
            let (ratio, widest) = (sought * longest.sqrt(), least(plain));
            // Of the longest side, the end that stays.
            let far = [(1, c), (2, b)]
                .into_iter()
                .find(|end| plain[end.0] == widest)
                .map_or(Point::zeros(), |end| end.1);
            slope.add(altitude_cost(ratio - 1.0), ratio - 1.0, (far / -longest - swelling) * ratio);
        }
        // In these terms the damping is the same in any metric.
        slope.stiffen(Point::new(-b.y, b.x) * inverse, DAMPING);
        slope.stiffen(Point::new(-c.y, c.x) * inverse, DAMPING);
    }
}

impl Improver<'_> {
    /// The gauge of a cell whose nodes are open.
    #[inline(always)]
    pub(super) fn gauge(&mut self, cell: CellId) -> Gauge {
        let (nodes, record) = (&self.store.nodes, &self.store.cells[cell]);
        let [a, b, c] = record.nodes;
        let (a, b, c) = (&nodes[a].scale, &nodes[b].scale, &nodes[c].scale);
        let altitude = self.targets.altitude_ratio * least([a.altitude, b.altitude, c.altitude]);
        let mut gauge = Gauge { bar: self.bars.plain, altitude, stretching: None, forced: 0 };
        let has_corner = record.seam_count() >= 2;
        if a.is_stretched | b.is_stretched | c.is_stretched {
            gauge.stretching = self.stretching(cell);
            if let Some((metric, _)) = gauge.stretching {
                gauge.bar = if (Frame { metric, size: 0.0 }).is_thin() {
                    self.bars.thin
                } else {
                    self.bars.stretched
                };
            }
        }
        if has_corner {
            gauge.forced = self.forced_corners(cell);
        }
        gauge
    }

    #[cold]
    fn stretching(&mut self, cell: CellId) -> Option<(Metric, f64)> {
        let (centre, node) = (centroid(self.store.corners(cell)), self.store.cells[cell].nodes[0]);
        let under =
            self.store.background().walk_towards(self.store.nodes[node].home.triangle(), centre);
        if let Some(&known) = self.stretchings.get(&under) {
            return known;
        }
        let frame = self.store.frame_at(under, centre);
        let background = self.store.background();
        let beside =
            (0..3).filter_map(|k| background.twin(HalfEdge::new(under, k))).map(HalfEdge::triangle);
        let sharpest = beside
            .chain([under])
            .map(|one| largest_cotangent(background.corners(one)))
            .fold(0.0, f64::max);
        let limit = (STRETCHED_SHARPENING * sharpest).max(self.bars.stretched.required);
        *self
            .stretchings
            .entry(under)
            .or_insert(frame.is_stretched().then_some((frame.metric, limit)))
    }

    #[cold]
    fn forced_corners(&mut self, cell: CellId) -> u8 {
        let seams = cell.sides().map(|side| self.store.seam(side));
        let mut is_forced = |k: usize| {
            seams[k].is_some() && seams[(k + 2) % 3].is_some() && {
                let node = self.store.start(Side::new(cell, k));
                let star = self.store.star(node);
                matches!(self.store.mobility(node, &star), Mobility::Fixed)
            }
        };
        (0..3).map(|k| u8::from(is_forced(k)) << k).sum()
    }

    /// A dead cell, or one of the background's own, costs nothing.
    #[inline]
    pub(super) fn judge(&mut self, cell: CellId) -> Verdict {
        if !self.store.cells[cell].is_alive || self.store.is_pristine(cell) {
            return Verdict::default();
        }
        let [a, b, c] = self.store.corners(cell);
        let mut verdict = self.gauge(cell).judge(b - a, c - a);
        verdict.cost += if verdict.is_low { LOW_COST } else { 0.0 };
        verdict.cost = if verdict.is_sharp {
            verdict.cost + SHARP_COST
        } else {
            verdict.cost.min(0.99 * SHARP_COST)
        };
        verdict
    }

    /// Whether the cell missed the target angle when it was last judged.
    #[inline]
    pub(super) fn is_sharp(&self, cell: CellId) -> bool {
        self.store.cells[cell].cost >= SHARP_COST
    }
}

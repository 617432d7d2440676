//! What a cell costs: how far it falls short of the targets, in the local metric.
//!
//! An angle is measured by its cotangent, which needs no root or trigonometry, and grows without
//! bound as a cell flattens. Its cost starts a little above the target, so that the least cost
//! lies safely beyond it.

use super::Targets;
use super::lanes::Real;
use crate::geometry::{Metric, Point, cross, greatest, least};

/// The degrees above the target from which an angle costs, and the fewer for a last attempt.
const MARGIN: f64 = 4.0;
const NARROW_MARGIN: f64 = 0.4;

/// The factor above its target from which an altitude costs.
const ALTITUDE_MARGIN: f64 = 1.2;

/// An altitude costs no more than this, so that the angle wins where they conflict.
const ALTITUDE_WEIGHT: f64 = 0.04;

/// The shortfall, as a share of the altitude, that has half that cost; squared.
const ALTITUDE_KNEE: f64 = 0.1;

/// The most that is asked of stretched cells, whose metric is only roughly known.
const STRETCHED_ANGLE: f64 = 24.0;

/// The share of its limit in the plane from which a stretched cell costs.
const SHARPENING_MARGIN: f64 = 0.9;

/// A cell's widest angle costs from this share of the way from a right angle to `max_angle`.
const WIDE_MARGIN: f64 = 0.8;

/// The cotangent of a target of 1°.
const ROUGH_BAR: f64 = 57.3;

/// That of 14°.
const NEEDLE_COTANGENT: f64 = 4.0;

/// The cotangents of a target and its margin.
#[derive(Clone, Copy, Debug)]
pub(super) struct Bar {
    pub required: f64,
    sought: f64,
    /// The tangents at the margin and at the narrow one.
    ease: [f64; 2],
    /// Minus the cotangents of the widest angle allowed, and of that from which it costs.
    widest: [f64; 2],
}

impl Bar {
    fn at(degrees: f64, max_angle: f64) -> Self {
        let excess = (max_angle - 90.0).to_radians();
        let widest = if max_angle < 180.0 {
            [excess, WIDE_MARGIN * excess].map(libm::tan)
        } else {
            [f64::INFINITY; 2]
        };
        let tangent = |margin: f64| libm::tan((degrees + margin).to_radians());
        let ease = if degrees > 0.0 { [MARGIN, NARROW_MARGIN].map(tangent) } else { [0.0; 2] };
        Self { required: 1.0 / tangent(0.0), sought: 1.0 / ease[0], ease, widest }
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Bars {
    pub plain: Bar,
    pub stretched: Bar,
    /// Thin cells need only be no sharper than the background's.
    pub thin: Bar,
}

impl Bars {
    pub fn new(targets: &Targets) -> Self {
        Self {
            thin: Bar::at(0.0, 180.0),
            plain: Bar::at(targets.min_angle, targets.max_angle),
            stretched: Bar::at(targets.min_angle.min(STRETCHED_ANGLE), targets.max_angle),
        }
    }
}

/// How one cell is measured.
#[derive(Clone, Copy, Debug)]
pub(super) struct Gauge {
    pub bar: Bar,
    /// The shortest altitude that meets the target.
    pub altitude: f64,
    /// For a stretched cell, its metric, and the largest cotangent that it may have in the plane.
    pub stretching: Option<(Metric, f64)>,
    /// A bit for each corner whose angle no edit can widen.
    pub forced: u8,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Verdict {
    pub cost: f32,
    pub is_sharp: bool,
    pub is_low: bool,
    pub is_wide: bool,
    /// Its bars are too low or too rough to tell whether it is flat.
    pub may_be_flat: bool,
    /// A bit for each corner that misses the target angle, and is forced.
    pub forced: u8,
}

/// What is asked of a cell in one metric, for the node at its first corner to seek.
#[derive(Clone, Copy, Debug)]
pub(super) struct Demand {
    /// None for the plane.
    pub metric: Option<Metric>,
    /// For each corner, one over the cotangent from which it costs; 0 if it is forced.
    pub ease: [f64; 3],
    /// The altitude under which it costs.
    pub altitude: f64,
}

/// The cost of a cotangent's relative excess, and its slope over the excess. It turns linear, so
/// that a hopeless sliver does not outweigh all its neighbours.
#[inline(always)]
pub(super) fn angle_cost<R: Real>(excess: R) -> (R, R) {
    let damping = R::constant(1.0) / (R::constant(1.0) + excess);
    (excess * excess * damping, damping + damping * damping)
}

#[inline(always)]
pub(super) fn altitude_cost<R: Real>(excess: R) -> (R, R) {
    let damping = R::constant(1.0) / (R::constant(ALTITUDE_KNEE) + excess * excess);
    (
        R::constant(ALTITUDE_WEIGHT) * excess * excess * damping,
        R::constant(2.0 * ALTITUDE_WEIGHT * ALTITUDE_KNEE) * damping * damping,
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
    #[inline]
    pub fn metric(&self) -> Metric {
        self.stretching.map_or(Metric::IDENTITY, |stretching| stretching.0)
    }

    /// Whether a plain triangle, with these `dots` and twice this area, costs nothing. Most do.
    #[inline(always)]
    fn is_ample(&self, dots: [f64; 3], twice: f64) -> bool {
        let sought = ALTITUDE_MARGIN * self.altitude;
        greatest(dots) <= self.bar.sought * twice
            && -least(dots) <= self.bar.widest[1] * twice
            && sought * sought * longest_squared(dots) <= twice * twice
            && self.stretching.is_none()
    }

    /// Judges the triangle with its first corner at the origin.
    #[inline(always)]
    pub fn judge(&self, b: Point, c: Point) -> Verdict {
        let may_be_flat = self.stretching.is_some() || self.bar.required > ROUGH_BAR;
        let (twice, plain) = (cross(b, c), dots(b, c));
        let mut verdict = Verdict { may_be_flat, ..Verdict::default() };
        if twice <= 0.0 {
            return Verdict { cost: f32::INFINITY, is_sharp: true, ..verdict };
        } else if self.is_ample(plain, twice) {
            return verdict;
        }
        if let Some((metric, limit)) = &self.stretching {
            let own = dots(metric.apply(b), metric.apply(c));
            self.judge_angles(own, twice, [self.bar.required, self.bar.sought], &mut verdict);
            self.judge_width(own, twice, &mut verdict);
            self.judge_angles(plain, twice, [*limit, SHARPENING_MARGIN * limit], &mut verdict);
        } else {
            self.judge_angles(plain, twice, [self.bar.required, self.bar.sought], &mut verdict);
            self.judge_width(plain, twice, &mut verdict);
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

    #[inline(always)]
    fn judge_width(&self, dots: [f64; 3], twice: f64, verdict: &mut Verdict) {
        let ([allowed, sought], width) = (self.bar.widest, -least(dots));
        if width > sought * twice {
            verdict.cost += angle_cost(width / (sought * twice) - 1.0).0 as f32;
            verdict.is_wide = width > allowed * twice;
        }
    }

    /// The demand that no angle be wide, for the cell with its first corner at the origin. A cell
    /// that is far from that gets none, which keeps the smoothing of the usual ones cheap.
    #[inline(always)]
    pub fn width_demand(&self, b: Point, c: Point) -> Option<Demand> {
        let metric = self.stretching.map(|stretching| stretching.0);
        let own = metric.map_or_else(|| dots(b, c), |one| dots(one.apply(b), one.apply(c)));
        let (twice, sought) = (cross(b, c), self.bar.widest[1]);
        // A needle is not wide, but a small move makes it so.
        let is_at_risk = -least(own) > sought * twice || greatest(own) > NEEDLE_COTANGENT * twice;
        // The cost of an angle rises with its cotangent times its ease, so a negative ease
        // makes it rise as the angle opens.
        (is_at_risk && sought.is_finite()).then(|| Demand {
            metric,
            ease: [-1.0 / sought; 3],
            altitude: 0.0,
        })
    }

    /// Gives each of its demands, as seen from a corner. A last attempt seeks the angle alone, with
    /// little margin.
    #[inline(always)]
    pub fn demands(&self, corner: usize, is_last_attempt: bool, mut give: impl FnMut(Demand)) {
        let forced = (self.forced >> corner | self.forced << (3 - corner)) & 7;
        let unless = |is_exempt: bool, value: f64| if is_exempt { 0.0 } else { value };
        let eases = |ease: f64| {
            [
                unless(forced & 1 != 0, ease),
                unless(forced & 2 != 0, ease),
                unless(forced & 4 != 0, ease),
            ]
        };
        let mut ease = self.bar.ease[usize::from(is_last_attempt)];
        if let Some((metric, limit)) = self.stretching {
            give(Demand { metric: Some(metric), ease: eases(ease), altitude: 0.0 });
            ease = 1.0 / (SHARPENING_MARGIN * limit);
        }
        let altitude = unless(is_last_attempt || self.forced != 0, ALTITUDE_MARGIN * self.altitude);
        give(Demand { metric: None, ease: eases(ease), altitude });
    }
}

//! Roots of the small polynomials that cubic links give rise to.

/// Halving a bracket this often takes it below the rounding of its ends.
const MAX_STEPS: usize = 60;

/// Roots that this many halvings do not part are taken as one.
const MAX_DEPTH: u32 = 40;

/// The roots of a u² + b u + c. One that does not exist is NaN or infinite.
pub(super) fn quadratic_roots(a: f64, b: f64, c: f64) -> [f64; 2] {
    let pivot = -0.5 * (b + (b * b - 4.0 * a * c).sqrt().copysign(b));
    [pivot / a, c / pivot]
}

/// Where a function that rises through zero between 0 and 1 does so, by Newton's method kept inside
/// a bracket. `function` gives its value and slope.
pub(crate) fn rising_root(guess: f64, function: impl Fn(f64) -> (f64, f64)) -> f64 {
    let (mut low, mut high, mut x) = (0.0, 1.0, guess);
    for _ in 0..MAX_STEPS {
        let (value, slope) = function(x);
        let next = x - value / slope;
        if value == 0.0 || (next - x).abs() <= f64::EPSILON {
            break;
        }
        *(if value < 0.0 { &mut low } else { &mut high }) = x;
        x = if low < next && next < high { next } else { 0.5 * (low + high) };
        if high - low <= f64::EPSILON {
            break;
        }
    }
    x
}

/// Visits each place between 0 and 1 where a quintic, given by its Bernstein coefficients, rises
/// through zero. It has no more roots than the coefficients have changes of sign.
pub(super) fn rising_roots(quintic: [f64; 6], visit: &mut impl FnMut(f64)) {
    isolate(quintic, 0.0, 1.0, MAX_DEPTH, visit);
}

fn isolate(quintic: [f64; 6], start: f64, width: f64, depth: u32, visit: &mut impl FnMut(f64)) {
    let changes = quintic.windows(2).filter(|pair| (pair[0] < 0.0) != (pair[1] < 0.0)).count();
    if changes > 1 && depth > 0 {
        let (left, right) = split(quintic, 0.5);
        isolate(left, start, 0.5 * width, depth - 1, visit);
        isolate(right, start + 0.5 * width, 0.5 * width, depth - 1, visit);
    } else if quintic[0] < 0.0 && quintic[5] >= 0.0 {
        let root = rising_root(quintic[0] / (quintic[0] - quintic[5]), |x| {
            let (left, right) = split(quintic, x);
            (left[5], 5.0 * (right[1] - left[4]))
        });
        visit(start + width * root);
    }
}

/// De Casteljau's construction: the coefficients on each side of `x`.
#[inline]
fn split(quintic: [f64; 6], x: f64) -> ([f64; 6], [f64; 6]) {
    let (mut left, mut right) = (quintic, quintic);
    for (level, coefficient) in left.iter_mut().enumerate().skip(1) {
        for k in 0..6 - level {
            right[k] += (right[k + 1] - right[k]) * x;
        }
        *coefficient = right[0];
    }
    (left, right)
}

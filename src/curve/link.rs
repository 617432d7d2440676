//! One link of a path: a line, a cubic or a circular arc, by its own parameter u from 0 to 1.
//!
//! A shape is stored as its departure from the chord. So the ends are exact, a straight link keeps
//! a coordinate that its ends share, and nothing is lost far from the origin.

use super::roots::{quadratic_roots, rising_roots};
use crate::geometry::{Point, cross, fraction_along};

#[derive(Clone, Copy, Debug)]
pub(super) enum Form {
    Line,
    /// The chord plus u(1 − u)((1 − u) lead + u trail).
    Cubic {
        lead: Point,
        trail: Point,
    },
    /// Turns by `sweep`, at most a right angle. The centre lies `depth` chords left of the chord.
    Arc {
        sweep: f64,
        depth: f64,
    },
}

impl Form {
    pub fn arc(sweep: f64) -> Self {
        Self::Arc { sweep, depth: 0.5 / libm::tan(0.5 * sweep) }
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Link {
    pub from: Point,
    pub to: Point,
    pub form: Form,
    /// The caller's own parameter at each end; it is linear in u.
    pub parameters: [f64; 2],
    /// Whether `from` is a corner.
    pub is_corner: bool,
    /// Whether a reader only guessed that corner, so that it may give way at a mesh's scale.
    pub is_guessed: bool,
}

fn left_of(vector: Point) -> Point {
    Point::new(-vector.y, vector.x)
}

impl Link {
    #[inline]
    pub fn chord(&self) -> Point {
        self.to - self.from
    }

    /// From an arc's centre to its start.
    fn radial(&self, depth: f64) -> Point {
        self.chord() * -0.5 - left_of(self.chord()) * depth
    }

    /// The point at `u`, less `from`.
    #[inline]
    pub fn offset(&self, u: f64) -> Point {
        match self.form {
            Form::Line => self.chord() * u,
            Form::Cubic { lead, trail } => {
                (self.chord() + (lead * (1.0 - u) + trail * u) * (1.0 - u)) * u
            }
            Form::Arc { sweep, depth } => {
                let radial = self.radial(depth);
                let (sine, cosine) = libm::sincos(0.5 * sweep * u);
                (left_of(radial) * cosine - radial * sine) * (2.0 * sine)
            }
        }
    }

    #[inline]
    pub fn point(&self, u: f64) -> Point {
        if u <= 0.0 {
            self.from
        } else if u >= 1.0 {
            self.to
        } else {
            self.from + self.offset(u)
        }
    }

    #[inline]
    pub fn velocity(&self, u: f64) -> Point {
        match self.form {
            Form::Line => self.chord(),
            Form::Cubic { lead, trail } => {
                self.chord() + lead * ((1.0 - u) * (1.0 - 3.0 * u)) + trail * (u * (2.0 - 3.0 * u))
            }
            Form::Arc { sweep, depth } => {
                let radial = self.radial(depth);
                let (sine, cosine) = libm::sincos(sweep * u);
                (left_of(radial) * cosine - radial * sine) * sweep
            }
        }
    }

    #[inline]
    pub fn acceleration(&self, u: f64) -> Point {
        match self.form {
            Form::Line => Point::zeros(),
            Form::Cubic { lead, trail } => lead * (6.0 * u - 4.0) + trail * (2.0 - 6.0 * u),
            Form::Arc { sweep, .. } => left_of(self.velocity(u)) * sweep,
        }
    }

    /// The unit tangent. At a cusp it is the one that leaves, but at the link's end the one that
    /// arrives.
    #[inline]
    pub fn tangent(&self, u: f64) -> Point {
        let unit = |vector: Point| vector.try_normalize(0.0);
        unit(self.velocity(u))
            .or_else(|| unit(self.acceleration(u) * if u < 1.0 { 1.0 } else { -1.0 }))
            .or_else(|| unit(self.chord()))
            .unwrap_or(Point::x())
    }

    /// Positive where the link turns left; 0 at a cusp, where it has no value.
    pub fn curvature(&self, u: f64) -> f64 {
        let velocity = self.velocity(u);
        let speed_cubed = velocity.norm_squared() * velocity.norm();
        if speed_cubed > 0.0 { cross(velocity, self.acceleration(u)) / speed_cubed } else { 0.0 }
    }

    pub fn parameter(&self, u: f64) -> f64 {
        let [first, last] = self.parameters;
        if u >= 1.0 { last } else { first + (last - first) * u }
    }

    /// No point of the link is further than this from its chord.
    pub fn bulge(&self) -> f64 {
        match self.form {
            Form::Line => 0.0,
            Form::Cubic { lead, trail } => {
                0.25 * lead.norm_squared().max(trail.norm_squared()).sqrt()
            }
            Form::Arc { depth, .. } => 0.125 * self.chord().norm() / depth.abs(),
        }
    }

    /// The same shape run backwards, with no corner.
    pub fn reversed(&self) -> Self {
        let form = match self.form {
            Form::Line => Form::Line,
            Form::Cubic { lead, trail } => Form::Cubic { lead: trail, trail: lead },
            Form::Arc { sweep, .. } => Form::arc(-sweep),
        };
        let [first, last] = self.parameters;
        Self {
            from: self.to,
            to: self.from,
            form,
            parameters: [last, first],
            is_corner: false,
            is_guessed: false,
        }
    }

    /// Visits every u inside the link where the distance to `target` has a local minimum, and
    /// perhaps other values, which may lie outside it or be NaN.
    pub fn approaches(&self, target: Point, mut visit: impl FnMut(f64)) {
        let away = self.from - target;
        match self.form {
            Form::Line => visit(fraction_along(self.from, self.to, target)),
            Form::Cubic { lead, trail } => {
                // Position times velocity, from the Bézier points of each.
                let chord = self.chord();
                let (v0, v1, v2) = (chord + lead, chord - lead + trail, chord - trail);
                let (p0, p3) = (away, away + chord);
                let (p1, p2) = (p0 + v0 / 3.0, p3 - v2 / 3.0);
                let product = [
                    p0.dot(&v0),
                    0.4 * p0.dot(&v1) + 0.6 * p1.dot(&v0),
                    0.1 * p0.dot(&v2) + 0.6 * p1.dot(&v1) + 0.3 * p2.dot(&v0),
                    0.3 * p1.dot(&v2) + 0.6 * p2.dot(&v1) + 0.1 * p3.dot(&v0),
                    0.6 * p2.dot(&v2) + 0.4 * p3.dot(&v1),
                    p3.dot(&v2),
                ];
                rising_roots(product, &mut visit);
            }
            Form::Arc { sweep, depth } => {
                let radial = self.radial(depth);
                visit(libm::atan2(cross(away, radial), radial.dot(&(radial - away))) / sweep);
            }
        }
    }

    /// Values among which is every u where a curved link runs parallel to `direction`. The others
    /// lie outside the link or are NaN.
    pub fn parallels(&self, direction: Point) -> [f64; 2] {
        match self.form {
            Form::Line => [f64::NAN; 2],
            Form::Cubic { lead, trail } => {
                let [chord, lead, trail] = [self.chord(), lead, trail].map(|v| cross(direction, v));
                quadratic_roots(3.0 * (lead - trail), 2.0 * trail - 4.0 * lead, chord + lead)
            }
            Form::Arc { sweep, depth } => {
                let radial = self.radial(depth);
                [libm::atan(-radial.dot(&direction) / cross(radial, direction)) / sweep, f64::NAN]
            }
        }
    }
}

//! Curves that are described by what they aim at, so that they still hit it as a sequence shrinks.

use crate::geometry::{Bounds, Point, between, centroid};
use crate::scenarios::checks::{corners, point};
use crate::{Curve, MeshData, Result};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use std::f64::consts::TAU;

/// An offset in cells: from nothing, through rounding and the snap tolerance, to a whole cell.
pub type Hair = [f64; 2];

pub fn hair() -> impl Strategy<Value = Hair> {
    let sizes = vec![0.0, 0.0, 0.0, 1e-15, 1e-12, 1e-7, 1e-3, 0.005, 0.01, 0.025, 0.1, 0.5];
    (select(sizes), -2.0..2.0, -2.0..2.0).prop_map(|(size, x, y)| [size * x, size * y])
}

#[derive(Clone, Debug)]
pub enum Aim {
    /// In the mesh's box, whose corners are 0 and 1.
    Anywhere([f64; 2]),
    /// This fraction of the way along the first side of a triangle.
    Side(Index, f64, Hair),
    /// Likewise along a tagged edge.
    Tagged(Index, f64, Hair),
    /// Likewise along a curve that was drawn before.
    Curve(Index, f64, Hair),
}

pub fn aim() -> impl Strategy<Value = Aim> {
    let on =
        || (any::<Index>(), prop_oneof![2 => Just(0.0), 1 => Just(0.5), 2 => 0.0..1.0], hair());
    prop_oneof![
        3 => [-0.2..1.2, -0.2..1.2].prop_map(Aim::Anywhere),
        3 => on().prop_map(|(which, along, hair)| Aim::Side(which, along, hair)),
        1 => on().prop_map(|(which, along, hair)| Aim::Tagged(which, along, hair)),
        2 => on().prop_map(|(which, along, hair)| Aim::Curve(which, along, hair)),
    ]
}

#[derive(Clone, Debug)]
pub enum Sketch {
    Through {
        aims: Vec<Aim>,
        is_spline: bool,
        is_closed: bool,
    },
    Arc {
        centre: Aim,
        start: Aim,
        sweep: f64,
    },
    /// A circle that touches an earlier curve, or nearly. The radius is a share of the mesh's width.
    Grazing {
        curve: Index,
        along: f64,
        radius: f64,
        hair: Hair,
    },
    /// A random walk with steps of so many cells.
    Scribble {
        start: Aim,
        step: f64,
        seed: u64,
        is_spline: bool,
    },
    /// An earlier curve, shifted.
    Again(Index, Hair),
}

pub fn sketch() -> impl Strategy<Value = Sketch> {
    let seldom = || proptest::bool::weighted(0.3);
    prop_oneof![
        8 => (proptest::collection::vec(aim(), 2..5), seldom(), seldom())
            .prop_map(|(aims, is_spline, is_closed)| Sketch::Through { aims, is_spline, is_closed }),
        4 => (aim(), aim(), prop_oneof![Just(TAU), 0.1..5.0])
            .prop_map(|(centre, start, sweep)| Sketch::Arc { centre, start, sweep }),
        2 => (any::<Index>(), 0.0..1.0, -0.3..0.3, hair())
            .prop_map(|(curve, along, radius, hair)| Sketch::Grazing { curve, along, radius, hair }),
        1 => (aim(), select(vec![0.3, 0.06, 0.01]), (0..u64::MAX).no_shrink(), seldom())
            .prop_map(|(start, step, seed, is_spline)| Sketch::Scribble { start, step, seed, is_spline }),
        2 => (any::<Index>(), hair()).prop_map(|(which, hair)| Sketch::Again(which, hair)),
    ]
}

/// A sketch with its points found.
#[derive(Clone, Debug)]
pub enum Shape {
    Points { points: Vec<Point>, is_spline: bool, is_closed: bool },
    Arc { centre: Point, radius: f64, start: f64, sweep: f64 },
}

impl Shape {
    pub fn curve(&self) -> Result<Curve> {
        match self {
            &Self::Arc { centre, radius, start, sweep } => {
                Curve::arc(centre.into(), radius, start, sweep)
            }
            Self::Points { points, is_spline, is_closed } => {
                let points: Vec<[f64; 2]> = points.iter().map(|&point| point.into()).collect();
                let join = if *is_spline { Curve::spline } else { Curve::polyline };
                join(&points, None, *is_closed)
            }
        }
    }

    /// The point and the tangent at a fraction of its length.
    fn at(&self, fraction: f64) -> (Point, Point) {
        let curve = self.curve().expect("only shapes that make curves are kept");
        let sample = curve.evaluate(fraction * curve.length()).unwrap();
        (sample.point.into(), sample.tangent.into())
    }
}

/// What sketches aim at.
pub struct Scene<'a> {
    pub data: &'a MeshData,
    pub drawn: &'a [Shape],
}

impl Scene<'_> {
    pub fn width(&self) -> f64 {
        self.bounds().diagonal() / 2f64.sqrt()
    }

    fn bounds(&self) -> Bounds {
        Bounds::around(self.data.vertices.iter().map(|&point| point.into()))
    }

    /// A hair as a vector, in the sides of the cell nearest to `place`, however stretched that is.
    pub fn offset(&self, place: Point, [x, y]: Hair) -> Point {
        let cells = self.data.triangles.iter().map(|&triangle| corners(self.data, triangle));
        let distance = |cell: &[Point; 3]| (centroid(*cell) - place).norm_squared();
        let [a, b, c] =
            cells.min_by(|one, other| distance(one).total_cmp(&distance(other))).unwrap();
        (b - a) * x + (c - a) * y
    }

    pub fn point(&self, aim: &Aim) -> Point {
        let (data, drawn) = (self.data, self.drawn);
        let (place, hair) = match *aim {
            Aim::Anywhere(shares) => {
                let Bounds { low, high } = self.bounds();
                return low + (high - low).component_mul(&shares.into());
            }
            Aim::Curve(which, along, hair) if !drawn.is_empty() => {
                (which.get(drawn).at(along).0, hair)
            }
            Aim::Tagged(which, along, hair) if !data.tagged_edges.is_empty() => {
                let [a, b] = which.get(&data.tagged_edges).vertices;
                (between(point(data, a), point(data, b), along), hair)
            }
            Aim::Side(which, along, hair)
            | Aim::Tagged(which, along, hair)
            | Aim::Curve(which, along, hair) => {
                let [a, b, _] = corners(data, *which.get(&data.triangles));
                (between(a, b, along), hair)
            }
        };
        place + self.offset(place, hair)
    }

    /// None if the sketch refers to an earlier curve, and there is none.
    pub fn shape(&self, sketch: &Sketch) -> Option<Shape> {
        Some(match *sketch {
            Sketch::Through { ref aims, is_spline, is_closed } => {
                let points = aims.iter().map(|aim| self.point(aim)).collect();
                Shape::Points { points, is_spline, is_closed }
            }
            Sketch::Arc { ref centre, ref start, sweep } => {
                let centre = self.point(centre);
                let arm = self.point(start) - centre;
                Shape::Arc { centre, radius: arm.norm(), start: libm::atan2(arm.y, arm.x), sweep }
            }
            Sketch::Grazing { .. } | Sketch::Again(..) if self.drawn.is_empty() => return None,
            Sketch::Grazing { curve, along, radius, hair } => {
                let ((foot, tangent), radius) =
                    (curve.get(self.drawn).at(along), radius * self.width());
                let centre = foot + Point::new(-tangent.y, tangent.x) * radius;
                let centre = centre + self.offset(foot, hair);
                Shape::Arc { centre, radius: radius.abs(), start: 0.0, sweep: TAU }
            }
            Sketch::Scribble { ref start, step, seed, is_spline } => {
                let (mut rng, mut point) = (fastrand::Rng::with_seed(seed), self.point(start));
                let [along, across] = [[step, 0.0], [0.0, step]].map(|one| self.offset(point, one));
                let mut wander = || {
                    point += along * (2.0 * rng.f64() - 0.7) + across * (2.0 * rng.f64() - 1.0);
                    point
                };
                let points = (0..20).map(|_| wander()).collect();
                Shape::Points { points, is_spline, is_closed: false }
            }
            Sketch::Again(which, hair) => self.shifted(which.get(self.drawn), hair, true),
        })
    }

    /// The shape a hair away. Unless it is rigid, its points move by different amounts.
    pub fn shifted(&self, shape: &Shape, hair: Hair, is_rigid: bool) -> Shape {
        let (shift, mut shape) = (self.offset(shape.at(0.5).0, hair), shape.clone());
        let bending = if is_rigid { 0.0 } else { 1.0 };
        match &mut shape {
            Shape::Arc { centre, radius, .. } => {
                *centre += shift;
                *radius += bending * shift.x;
            }
            Shape::Points { points, .. } => {
                for (point, k) in points.iter_mut().zip(0..) {
                    *point += shift * (1.0 - bending * f64::from(k % 3));
                }
            }
        }
        shape
    }
}

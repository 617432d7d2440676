//! Curves by arc length: polylines, cubic splines, arcs, sampled functions, and chains of those.
//!
//! A [`Curve`] is a list of separate [`Path`]s, and a path a list of links, each a line, a cubic or
//! an arc. Curves never change, so copies share their data. Making one costs time and memory in
//! proportion to its points; a point on it costs constant time, and a closest point logarithmic.

mod arc;
mod chain;
mod corners;
mod link;
mod parameter;
mod parametric;
mod part;
mod path;
mod points;
mod roots;
mod ruler;
mod search;
mod span;
mod spline;
mod words;

#[cfg(test)]
mod tests;

pub(crate) use path::Path;
pub(crate) use points::check_point;
pub(crate) use roots::rising_root;

use crate::error::{Entity, Result, ordinal, refusal};
use crate::geometry::{BoxTree, Point};
use crate::memory::{try_gather, try_results};
use std::fmt;
use std::sync::{Arc, OnceLock};

/// An arc length may pass an end by this fraction of the length, as a caller's sum of steps does.
const OVERRUN: f64 = 1e-9;

/// A plane curve in one piece or several. Arc length starts at 0 and runs on through the pieces.
///
/// Cloning is cheap. Curves are equal when the data that define them have the same bits.
#[derive(Clone)]
pub struct Curve(Arc<Pieces>);

struct Pieces {
    paths: Vec<Arc<Path>>,
    /// The arc length at the start of each path, and at the end of the last.
    starts: Vec<f64>,
    boxes: OnceLock<BoxTree>,
    /// For the curve of a level set, where contours were too thin to be among the paths.
    dropped: Option<Vec<[f64; 2]>>,
}

/// A curve at one arc length. At a corner, the values are those just after it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct CurveSample {
    /// The place.
    pub point: [f64; 2],
    /// The unit tangent.
    pub tangent: [f64; 2],
    /// Positive where the curve turns left.
    pub curvature: f64,
    /// The caller's own parameter. It counts the points of a polyline or spline from 0, and is the
    /// angle on an arc. Each piece of a chain or group keeps its own.
    pub parameter: f64,
}

impl Curve {
    /// Straight lines through `points`. Without `is_corner`, every point is a corner.
    ///
    /// Repeated points count once, and so does a last point that repeats the first of a closed curve.
    pub fn polyline(points: &[[f64; 2]], is_corner: Option<&[bool]>, closed: bool) -> Result<Self> {
        let links = points::straight_links(points, is_corner, true, closed)?;
        Path::new(links, closed, None).map(Self::from_path)
    }

    /// The cubic spline in chord length through `points`: C² between corners, and periodic if it is
    /// closed and has none. Without `is_corner`, no point is a corner.
    pub fn spline(points: &[[f64; 2]], is_corner: Option<&[bool]>, closed: bool) -> Result<Self> {
        let mut links = points::straight_links(points, is_corner, false, closed)?;
        spline::bend(&mut links, closed)?;
        Path::new(links, closed, None).map(Self::from_path)
    }

    /// A circular arc from the angle `start`, in radians, counterclockwise if `sweep` is positive.
    /// A full turn is closed.
    pub fn arc(centre: [f64; 2], radius: f64, start: f64, sweep: f64) -> Result<Self> {
        arc::arc(centre.into(), radius, start, sweep).map(Self::from_path)
    }

    /// Samples a smooth `function`, which fills in a point for each of a batch of parameters, from
    /// the first value of `range` to the second. The curve stays within the distance `tolerance` of
    /// it; 0 stands for 10⁻⁸ of the curve's size. For corners, chain several.
    pub fn parametric(
        mut function: impl FnMut(&[f64], &mut [[f64; 2]]) -> Result<()>,
        range: [f64; 2],
        closed: bool,
        tolerance: f64,
    ) -> Result<Self> {
        parametric::parametric(&mut function, range, closed, tolerance).map(Self::from_path)
    }

    /// Joins open curves end to end. A joint is a corner unless the tangents agree there.
    pub fn chain(pieces: &[Self], closed: bool) -> Result<Self> {
        let paths = pieces.iter().enumerate().map(|(index, piece)| match piece.paths() {
            [path] if !path.is_closed() => Ok(&**path),
            _ => Err(refusal!(
                Curve,
                "the {} piece is closed or is a group; only single open curves can be chained",
                ordinal(index)
            )
            .about(Entity::Item(index as i64 + 1))),
        });
        let paths = paths.collect::<Result<Vec<_>>>()?;
        if paths.is_empty() {
            return Err(refusal!(Argument, "a chain needs one piece at least"));
        }
        chain::chain(&paths, closed).map(Self::from_path)
    }

    /// Several separate curves as one, to be placed under one tag.
    pub fn group(pieces: &[Self]) -> Result<Self> {
        if pieces.is_empty() {
            return Err(refusal!(Argument, "a group needs one piece at least"));
        }
        let paths = try_gather(pieces.iter().flat_map(Self::paths).cloned())?;
        Self::from_contours(paths, Self::dropped_from(pieces.iter()))
    }

    /// The same curve run backwards.
    pub fn reversed(&self) -> Result<Self> {
        let paths = self.paths().iter().rev().map(|path| chain::reversed(path).map(Arc::new));
        Self::from_contours(try_results(paths)?, self.0.dropped.clone())
    }

    /// The stretch between two arc lengths. On a closed curve it may pass the start, and one whole
    /// turn gives the closed curve with a new start.
    pub fn part(&self, from: f64, to: f64) -> Result<Self> {
        part::part(self.only_path()?, from, to).map(Self::from_path)
    }

    /// The same shape, with its given points at these rising arc lengths. Corners, and the ends of
    /// an open curve, are added. The option `keep_points` makes them the mesh's vertices.
    pub fn with_given_points(&self, arc_lengths: &[f64]) -> Result<Self> {
        part::with_given_points(self.only_path()?, arc_lengths).map(Self::from_path)
    }

    /// The whole arc length.
    pub fn length(&self) -> f64 {
        self.0.starts[self.paths().len()]
    }

    /// Whether every piece is closed.
    pub fn is_closed(&self) -> bool {
        self.paths().iter().all(|path| path.is_closed())
    }

    /// The separate pieces, each as a curve. A chain is one piece.
    pub fn pieces(&self) -> impl ExactSizeIterator<Item = Self> {
        self.paths().iter().map(|path| Self::from_paths(vec![path.clone()]))
    }

    /// The rising arc lengths of the corners. The ends of an open piece are not among them.
    pub fn corners(&self) -> Vec<f64> {
        self.gather(Path::corners)
    }

    /// The rising arc lengths of the points that the option `keep_points` makes vertices.
    pub fn given_points(&self) -> Vec<f64> {
        self.gather(Path::given_points)
    }

    /// The curve at an arc length. That wraps on a single closed piece, and must otherwise lie
    /// between 0 and the length. Where one piece ends and the next starts, it means the next.
    pub fn evaluate(&self, arc_length: f64) -> Result<CurveSample> {
        let (paths, length) = (self.paths(), self.length());
        let wraps = paths.len() == 1 && self.is_closed() && arc_length.is_finite();
        let is_within = (-OVERRUN * length..=length + OVERRUN * length).contains(&arc_length);
        if paths.is_empty() || !(wraps || is_within) {
            return Err(refusal!(
                Argument,
                "the arc length {arc_length:?} is not on the curve, which runs from 0 to {length:?}"
            ));
        }
        let index = self.0.starts[1..paths.len()].partition_point(|&start| start <= arc_length);
        let (path, s) = (&paths[index], arc_length - self.0.starts[index]);
        let (point, tangent) = path.point_and_tangent(s);
        let (curvature, parameter) = (path.curvature(s), path.parameter(s));
        Ok(CurveSample { point: point.into(), tangent: tangent.into(), curvature, parameter })
    }

    /// The arc length at each value of [`CurveSample::parameter`], which must take none twice.
    pub fn arc_lengths_at(&self, parameters: &[f64]) -> Result<Vec<f64>> {
        parameter::arc_lengths_at(self.only_path()?, parameters)
    }

    /// The arc length of the point of the curve that is closest to `point`.
    pub fn closest(&self, point: [f64; 2]) -> Result<f64> {
        self.closest_to(check_point(point, 0)?)
    }

    pub(crate) fn closest_to(&self, target: Point) -> Result<f64> {
        let paths = self.paths();
        let index = match paths.len() {
            0 => return Err(refusal!(Curve, "the curve has no pieces, so no closest point")),
            1 => 0,
            _ => {
                let boxes = || BoxTree::new(paths.iter().map(|path| path.bounds()));
                let distance =
                    |k: usize| (paths[k].point(paths[k].closest(target)) - target).norm();
                self.0.boxes.get_or_init(boxes).nearest(target, distance).map_or(0, |(k, _)| k)
            }
        };
        Ok(self.run_on(index, paths[index].closest(target)))
    }

    /// An arc length of one path as one of the curve. It stops short of the next path's start.
    fn run_on(&self, index: usize, s: f64) -> f64 {
        let (start, end) = (self.0.starts[index], self.0.starts[index + 1]);
        let is_last = index + 1 == self.paths().len();
        (start + s).min(if is_last { end } else { end.next_down() }).max(start)
    }

    fn gather(&self, list: fn(&Path) -> &[f64]) -> Vec<f64> {
        let of_path =
            |index: usize| list(&self.paths()[index]).iter().map(move |&s| self.run_on(index, s));
        (0..self.paths().len()).flat_map(of_path).collect()
    }

    pub(crate) fn paths(&self) -> &[Arc<Path>] {
        &self.0.paths
    }

    pub(crate) fn only_path(&self) -> Result<&Arc<Path>> {
        match self.paths() {
            [path] => Ok(path),
            paths => Err(refusal!(
                Curve,
                "the curve is a group of {} pieces, but this call needs one; take each in turn",
                paths.len()
            )),
        }
    }

    pub(crate) fn from_paths(paths: Vec<Arc<Path>>) -> Self {
        let starts = starts_of(&paths).collect();
        Self(Arc::new(Pieces { paths, starts, boxes: OnceLock::new(), dropped: None }))
    }

    /// A curve that remembers where contours were dropped, for the report of the call that places it.
    pub(crate) fn from_contours(
        paths: Vec<Arc<Path>>,
        dropped: Option<Vec<[f64; 2]>>,
    ) -> Result<Self> {
        let starts = try_gather(starts_of(&paths))?;
        Ok(Self(Arc::new(Pieces { paths, starts, boxes: OnceLock::new(), dropped })))
    }

    /// Where contours were dropped from these curves; nothing if none came from a level set.
    pub(crate) fn dropped_from<'a>(
        curves: impl Iterator<Item = &'a Self>,
    ) -> Option<Vec<[f64; 2]>> {
        let mut all: Option<Vec<[f64; 2]>> = None;
        for curve in curves {
            if let Some(places) = &curve.0.dropped {
                all.get_or_insert_default().extend(places);
            }
        }
        all
    }

    pub(crate) fn from_path(path: Path) -> Self {
        Self::from_paths(vec![Arc::new(path)])
    }
}

/// The arc length at the start of each path, and at the end of the last.
fn starts_of(paths: &[Arc<Path>]) -> impl Iterator<Item = f64> {
    let mut length = 0.0;
    std::iter::once(0.0).chain(paths.iter().map(move |path| {
        length += path.length();
        length
    }))
}

impl PartialEq for Curve {
    fn eq(&self, other: &Self) -> bool {
        self.paths() == other.paths()
    }
}

impl fmt::Debug for Curve {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = formatter.debug_struct("Curve");
        fields.field("pieces", &self.paths().len()).field("length", &self.length()).finish()
    }
}

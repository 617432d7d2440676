//! Turns the points of a contour into a curve, and smooths it if asked.

use crate::curve::Curve;
use crate::error::Result;
use crate::geometry::{Point, between, cross, rounding_at};

/// Points nearer than this, in cell sizes, count once. A contour through a vertex has many there,
/// and the directions between them are noise.
const SAME_POINT: f64 = 1e-7;

/// The boundary has a corner where the sine of its turn is above this.
const STRAIGHT: f64 = 1e-9;

/// Smoothing keeps at least this many points on a loop, which would shrink with fewer.
const LOOP_POINTS: usize = 12;

/// A point of a contour, and what is known of the segment that leaves it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Station {
    pub point: Point,
    /// That of the cell.
    pub size: f64,
    pub leads_along_boundary: bool,
}

/// The curve through `stations`, whose last repeats the first if it is closed. There is none if it
/// only touches the level.
pub(super) fn curve(
    stations: Vec<Station>,
    is_closed: bool,
    passes: usize,
) -> Result<Option<Curve>> {
    let mut stations = distinct(stations);
    if stations.len() < if is_closed { 4 } else { 2 } {
        return Ok(None);
    }
    if is_closed {
        stations.pop();
        let corner = (0..stations.len()).find(|&k| is_corner(&stations, k));
        stations.rotate_left(corner.unwrap_or(0));
    }
    let count = stations.len();
    let mut breaks: Vec<usize> =
        (0..count).filter(|&k| is_closed && is_corner(&stations, k)).collect();
    let (has_corners, is_loop) = (!breaks.is_empty(), is_closed && breaks.is_empty());
    if is_closed {
        stations.push(stations[0]);
    }
    if !has_corners {
        breaks.push(0);
    }
    breaks.push(stations.len() - 1);

    let (mut points, mut corners) = (Vec::<[f64; 2]>::new(), Vec::new());
    for run in breaks.windows(2).map(|pair| &stations[pair[0]..=pair[1]]) {
        let shaped = shaped(run, is_loop, passes);
        corners.extend((1..shaped.len()).map(|k| k == 1 && has_corners));
        points.extend(shaped[..shaped.len() - 1].iter().map(|&point| <[f64; 2]>::from(point)));
    }
    if !is_closed {
        points.push(stations[count - 1].point.into());
        corners.push(false);
    }
    let join = if passes == 0 { Curve::polyline } else { Curve::spline };
    join(&points, Some(&corners), is_closed).map(Some)
}

/// Drops the starts of segments that have no length to speak of. Both ends stay where they are.
fn distinct(stations: Vec<Station>) -> Vec<Station> {
    let mut kept: Vec<Station> = Vec::with_capacity(stations.len());
    let end = stations[stations.len() - 1].point;
    for station in stations {
        let near = SAME_POINT * station.size + rounding_at(station.point);
        match kept.last_mut() {
            Some(last) if (station.point - last.point).norm() <= near => {
                *last = Station { point: last.point, ..station };
            }
            _ => kept.push(station),
        }
    }
    if let Some(last) = kept.last_mut() {
        last.point = end;
    }
    kept
}

/// Whether a closed contour joins or leaves the boundary there, or turns with it.
fn is_corner(stations: &[Station], index: usize) -> bool {
    let count = stations.len();
    let [before, here, after] = [count - 1, 0, 1].map(|step| stations[(index + step) % count]);
    if !(before.leads_along_boundary && here.leads_along_boundary) {
        return before.leads_along_boundary != here.leads_along_boundary;
    }
    let (u, v) = (here.point - before.point, after.point - here.point);
    let slack = STRAIGHT * u.norm() * v.norm() + rounding_at(here.point) * (u.norm() + v.norm());
    u.dot(&v) <= 0.0 || cross(u, v).abs() > slack
}

/// The points of a run between corners, both ends included. They stay, unless it is a whole loop.
fn shaped(run: &[Station], is_loop: bool, passes: usize) -> Vec<Point> {
    if run[0].leads_along_boundary {
        return vec![run[0].point, run[run.len() - 1].point];
    }
    if passes == 0 {
        return run.iter().map(|station| station.point).collect();
    }
    let is_ring = run[0].point == run[run.len() - 1].point;
    let mut points = evenly(run, if is_ring { LOOP_POINTS } else { 1 });
    // A step towards the neighbours and an equal step back damp a wave of k radians a point by
    // sin⁴(k/2). So noise goes, and a circle hardly shrinks.
    for weight in [0.5, -0.5].into_iter().cycle().take(2 * passes) {
        let (old, last) = (points.clone(), points.len() - 1);
        let relaxed = |before: usize, k: usize| {
            between(old[k], between(old[before], old[k + 1], 0.5), weight)
        };
        (1..last).for_each(|k| points[k] = relaxed(k - 1, k));
        if is_loop {
            points[0] = relaxed(last - 1, 0);
            points[last] = points[0];
        }
    }
    points
}

/// Points along a run, about a cell apart, with at least `least` gaps.
fn evenly(run: &[Station], least: usize) -> Vec<Point> {
    let cells = |pair: &[Station]| ((pair[1].point - pair[0].point).norm() / pair[0].size).min(1.5);
    let total: f64 = run.windows(2).map(cells).sum();
    let gaps = (total.round() as usize).max(least);
    let (mut points, mut passed) = (vec![run[0].point], 0.0);
    for pair in run.windows(2) {
        let next = |points: &[Point]| total * points.len() as f64 / gaps as f64;
        while points.len() < gaps && next(&points) <= passed + cells(pair) {
            let fraction = (next(&points) - passed) / cells(pair);
            points.push(between(pair[0].point, pair[1].point, fraction));
        }
        passed += cells(pair);
    }
    points.push(run[run.len() - 1].point);
    points
}

//! Turns the points of a contour into a curve, and smooths it if asked.

use crate::curve::Curve;
use crate::error::{ErrorKind, Result, try_collect, try_with_capacity};
use crate::geometry::{Point, between, cross, rounding_at};
use crate::memory::{TryGrow, try_copy, try_gather};
use std::f64::consts::PI;

/// Points nearer than this, in cell sizes, count once. A contour through a vertex has many there,
/// and the directions between them are noise.
const SAME_POINT: f64 = 1e-7;

/// The boundary has a corner where the sine of its turn is above this.
const STRAIGHT: f64 = 1e-9;

/// Smoothing keeps at least this many points on a loop, which would shrink with fewer.
const LOOP_POINTS: usize = 12;

/// Smoothing stops before it takes more than this part off the radius of a drop, so that it makes
/// no speck of one.
const MOST_SHRINKAGE: f64 = 0.02;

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
    let mut stations = distinct(stations)?;
    if stations.len() < if is_closed { 4 } else { 2 } {
        return Ok(None);
    }
    if is_closed {
        stations.pop();
        let corner = (0..stations.len()).find(|&k| is_corner(&stations, k));
        stations.rotate_left(corner.unwrap_or(0));
    }
    match joined(&stations, is_closed, passes)? {
        // Near the limits of the coordinates, smoothed points may fall together or out of range.
        None if passes > 0 => joined(&stations, is_closed, 0),
        curve => Ok(curve),
    }
}

/// Shapes the runs between corners, and joins them. There is no curve if too few points are
/// distinct, as when a contour runs along a wall and straight back.
fn joined(stations: &[Station], is_closed: bool, passes: usize) -> Result<Option<Curve>> {
    let count = stations.len();
    let mut breaks = try_gather((0..count).filter(|&k| is_closed && is_corner(stations, k)))?;
    let has_corners = !breaks.is_empty();
    let mut stations = try_copy(stations)?;
    if is_closed {
        stations.try_push(stations[0])?;
    }
    if !has_corners {
        breaks.push(0);
    }
    breaks.try_push(stations.len() - 1)?;

    let (mut points, mut corners) = (Vec::<[f64; 2]>::new(), Vec::new());
    for run in breaks.windows(2).map(|pair| &stations[pair[0]..=pair[1]]) {
        let shaped = shaped(run, is_closed && !has_corners, passes)?;
        corners.try_extend((1..shaped.len()).map(|k| k == 1 && has_corners))?;
        points.try_extend(shaped[..shaped.len() - 1].iter().map(|&point| point.into()))?;
    }
    if !is_closed {
        points.try_push(stations[count - 1].point.into())?;
        corners.try_push(false)?;
    }
    let join = if passes == 0 { Curve::polyline } else { Curve::spline };
    match join(&points, Some(&corners), is_closed) {
        Err(error) if error.kind() == ErrorKind::Curve => Ok(None),
        outcome => outcome.map(Some),
    }
}

/// Drops the starts of segments that have no length to speak of. Both ends stay where they are.
fn distinct(stations: Vec<Station>) -> Result<Vec<Station>> {
    let mut kept: Vec<Station> = try_with_capacity(stations.len())?;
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
    Ok(kept)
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
fn shaped(run: &[Station], is_loop: bool, passes: usize) -> Result<Vec<Point>> {
    let (first, last) = (run[0].point, run[run.len() - 1].point);
    if run[0].leads_along_boundary {
        return Ok(vec![first, last]);
    }
    if passes == 0 {
        return try_collect(run.iter().map(|station| station.point));
    }
    // A drop on a wall is half a loop. With a single gap it would lie flat on the wall.
    let mut points = evenly(run, if first == last { LOOP_POINTS } else { LOOP_POINTS / 2 })?;
    let turn = if is_loop { 2.0 * PI } else { PI };
    let passes = passes.min(most_passes(turn / (points.len() - 1) as f64));
    let mut old = try_copy(&points)?;
    // A step towards the neighbours and an equal step back damp a wave of k radians a point by
    // sin⁴(k/2). So noise goes, and a circle hardly shrinks.
    for weight in [0.5, -0.5].into_iter().cycle().take(2 * passes) {
        old.copy_from_slice(&points);
        let last = points.len() - 1;
        let relaxed = |before: usize, k: usize| {
            between(old[k], between(old[before], old[k + 1], 0.5), weight)
        };
        (1..last).for_each(|k| points[k] = relaxed(k - 1, k));
        if is_loop {
            points[0] = relaxed(last - 1, 0);
            points[last] = points[0];
        }
    }
    Ok(points)
}

/// The passes that a wave of `k` radians a point can bear.
fn most_passes(k: f64) -> usize {
    let sine = libm::sin(0.5 * k);
    (MOST_SHRINKAGE / (sine * sine * sine * sine)) as usize
}

/// Points along a run, about a cell apart, with at least `least` gaps.
fn evenly(run: &[Station], least: usize) -> Result<Vec<Point>> {
    let cells = |pair: &[Station]| ((pair[1].point - pair[0].point).norm() / pair[0].size).min(1.5);
    let total: f64 = run.windows(2).map(cells).sum();
    let gaps = (total.round() as usize).max(least);
    let (mut points, mut passed) = (try_with_capacity(gaps + 1)?, 0.0);
    points.push(run[0].point);
    for pair in run.windows(2) {
        let next = |points: &[Point]| total * points.len() as f64 / gaps as f64;
        while points.len() < gaps && next(&points) <= passed + cells(pair) {
            let fraction = (next(&points) - passed) / cells(pair);
            points.push(between(pair[0].point, pair[1].point, fraction));
        }
        passed += cells(pair);
    }
    points.push(run[run.len() - 1].point);
    Ok(points)
}

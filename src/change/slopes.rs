//! Second order: a limited linear reconstruction in each old cell or dual cell.
//!
//! The slope is a least-squares fit to the neighbours' averages. It turns about the cell's centre,
//! so mass is kept. As in Barth and Jespersen's limiter it is scaled down until no value leaves
//! the range of those averages, but only the centres of the overlaps are tried, since nothing else
//! is ever read.

use super::dual;
use super::polygon::{Axis, volume_of};
use super::rows::Rows;
use super::shares::{Share, Shares, within};
use super::sides::Material;
use super::tiling::Tiling;
use crate::error::{Result, try_collect};
use crate::geometry::Point;
use crate::mesh::NONE;

/// Neighbours lie on a line, and give no slope, if the determinant of the fit is below this,
/// relative to its terms.
const COLLINEAR: f64 = 1e-12;

/// The geometry of the fit and of the limiter, for any field.
#[derive(Debug)]
pub(super) struct Stencils {
    /// As offsets from what the shares' centres are offsets from.
    centres: Vec<Point>,
    /// For each donor, its neighbours, and what a unit of difference there adds to the slope.
    terms: Rows<(u32, Point)>,
    /// For each donor, where its shares lie from its centre.
    probes: Rows<Point>,
}

/// One component of a field in one donor.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Profile {
    value: f64,
    slope: Point,
    range: [f64; 2],
}

impl Stencils {
    /// A cell's neighbours are those at its vertices that are of its material.
    pub fn of_cells(
        old: &Tiling,
        shares: &Shares,
        axis: Axis,
        materials: Option<&[Material]>,
    ) -> Self {
        let cells = 0..old.cells.len() as u32;
        let anchors: Vec<Point> = cells.clone().map(|cell| old.corners(cell)[0]).collect();
        let centres = cells.map(|cell| volume_of(old.corners(cell), axis).centre).collect();
        Self::new(
            &anchors,
            centres,
            shares,
            |_| true,
            |cell, found| {
                let around =
                    old.cells[cell as usize].into_iter().flat_map(|vertex| old.star(vertex));
                found.extend(around.map(|spoke| spoke.cell).filter(|&other| {
                    materials.is_none_or(|all| all[cell as usize].matches(&all[other as usize]))
                }));
            },
        )
    }

    /// A vertex's neighbours are those of its cells. One that lies between materials has none, and
    /// is none.
    pub fn of_vertices(
        old: &Tiling,
        shares: &Shares,
        axis: Axis,
        materials: Option<&[Material]>,
    ) -> Self {
        let vertices = 0..old.points.len() as u32;
        let is_pure = |vertex: u32| {
            let star = old.star(vertex);
            materials.is_none_or(|all| {
                star.iter()
                    .all(|spoke| all[spoke.cell as usize].matches(&all[star[0].cell as usize]))
            })
        };
        let is_usable: Vec<bool> = vertices.clone().map(is_pure).collect();
        let centres = vertices.map(|vertex| dual::volume_at(old, vertex, axis).centre).collect();
        Self::new(
            &old.points,
            centres,
            shares,
            |vertex| old.is_inner(vertex),
            |vertex, found| {
                let around =
                    old.star(vertex).iter().flat_map(|spoke| old.cells[spoke.cell as usize]);
                found.extend(
                    around.filter(|&v| is_usable[vertex as usize] && is_usable[v as usize]),
                );
            },
        )
    }

    /// `neighbours` may list one several times, and the donor itself. One that the sheet does not
    /// have whole has no known centre, so it only widens the range.
    fn new(
        anchors: &[Point],
        centres: Vec<Point>,
        shares: &Shares,
        is_whole: impl Fn(u32) -> bool,
        neighbours: impl Fn(u32, &mut Vec<u32>),
    ) -> Self {
        let offsets = shares.items().iter().map(|share| (share.donor, offset(&centres, share)));
        let probes = Rows::sorted(centres.len(), offsets.filter(|one| one.1 != Point::zeros()));
        let mut terms = Rows::with_capacity(centres.len(), 8 * centres.len());
        let (mut found, mut steps, mut finder) =
            (Vec::new(), Vec::new(), vec![NONE; centres.len()]);
        for (donor, (anchor, centre)) in (0..).zip(anchors.iter().zip(&centres)) {
            if !probes.row(donor as usize).is_empty() {
                neighbours(donor, &mut found);
            }
            finder[donor as usize] = donor;
            for other in found.drain(..) {
                if std::mem::replace(&mut finder[other as usize], donor) != donor {
                    let step =
                        (anchors[other as usize] - anchor) + (centres[other as usize] - centre);
                    match is_whole(other) {
                        true => steps.push((other, step)),
                        false => terms.push((other, Point::zeros())),
                    }
                }
            }
            fit(&mut steps);
            terms.push_row(steps.drain(..));
        }
        Self { centres, terms, probes }
    }

    /// The limited profile in each donor, given each one's average.
    pub fn profiles(&self, average: impl Fn(u32) -> f64) -> Result<Vec<Profile>> {
        let profile = |donor: usize| {
            let value = average(donor as u32);
            let (mut slope, mut low, mut high) = (Point::zeros(), value, value);
            for &(other, term) in self.terms.row(donor) {
                let other = average(other);
                slope += term * (other - value);
                low = if other < low { other } else { low };
                high = if other > high { other } else { high };
            }
            let (mut fall, mut rise) = (0.0, 0.0);
            for step in self.probes.row(donor).iter().map(|probe| slope.dot(probe)) {
                fall = if step < fall { step } else { fall };
                rise = if step > rise { step } else { rise };
            }
            let part = |room: f64, step: f64| if step > room { room / step } else { 1.0 };
            slope *= part(high - value, rise).min(part(value - low, -fall));
            // A neighbour that is not a number must not spoil this cell.
            let slope = if slope.sum().is_finite() { slope } else { Point::zeros() };
            Profile { value, slope, range: [low, high] }
        };
        try_collect((0..self.centres.len()).map(profile))
    }

    /// The average of a donor's profile over a share.
    #[inline]
    pub fn value(&self, profiles: &[Profile], share: &Share) -> f64 {
        let Profile { value, slope, range: [low, high] } = profiles[share.donor as usize];
        let step = slope.dot(&offset(&self.centres, share));
        if step == 0.0 { value } else { within(value + step, low, high) }
    }
}

/// A share with no measure stands for the donor's own average.
#[inline]
fn offset(centres: &[Point], share: &Share) -> Point {
    match share.volume.measure > 0.0 {
        true => share.volume.centre - centres[share.donor as usize],
        false => Point::zeros(),
    }
}

/// Turns the steps to the neighbours into the terms of the slope, weighted by inverse distance.
fn fit(steps: &mut Vec<(u32, Point)>) {
    let (mut xx, mut xy, mut yy) = (0.0, 0.0, 0.0);
    for (_, step) in steps.iter_mut() {
        let weighted = *step * (1.0 / step.norm_squared());
        xx += weighted.x * step.x;
        xy += weighted.x * step.y;
        yy += weighted.y * step.y;
        *step = weighted;
    }
    let determinant = xx * yy - xy * xy;
    if determinant > COLLINEAR * xx * yy {
        let scale = 1.0 / determinant;
        for (_, step) in steps {
            *step = Point::new(yy * step.x - xy * step.y, xx * step.y - xy * step.x) * scale;
        }
    } else {
        steps.clear();
    }
}

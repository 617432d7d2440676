//! The report of a deformation, and the caller's hard limits.

use super::domain::{Domain, at_corners};
use super::flow::Run;
use crate::error::{Result, place_text, refusal};
use crate::geometry::{
    Point, centroid, degrees_of_cotangent, largest_cotangent, shape_quality, shortest_altitude,
};
use crate::options::Options;
use crate::options::insertion::{HARD_MIN_ALTITUDE, HARD_MIN_ANGLE};
use crate::report::deformation::*;
use crate::report::placement::{
    MIN_ALTITUDE_AFTER, MIN_ALTITUDE_BEFORE, MIN_ANGLE_AFTER, MIN_ANGLE_BEFORE, VERTICES_MOVED,
};
use crate::report::{Report, ReportKey};

/// The least angle, altitude and quality of some cells, each with the centre of its cell.
struct Worst([(f64, Point); 3]);

impl Worst {
    fn of(cells: impl Iterator<Item = [Point; 3]>) -> Option<Self> {
        let mut worst = [(f64::INFINITY, Point::zeros()); 3];
        for corners in cells {
            let values =
                [-largest_cotangent(corners), shortest_altitude(corners), shape_quality(corners)];
            for (least, value) in worst.iter_mut().zip(values) {
                if value < least.0 {
                    *least = (value, centroid(corners));
                }
            }
        }
        worst[0].0 = degrees_of_cotangent(-worst[0].0);
        worst[1].0.is_finite().then_some(Self(worst))
    }

    fn record(&self, report: &mut Report, keys: [&ReportKey; 3]) {
        for (key, (value, place)) in keys.into_iter().zip(self.0) {
            report.set_with_places(key, value, vec![place.into()]);
        }
    }

    fn check(&self, options: &Options) -> Result<()> {
        let limits = [(&HARD_MIN_ANGLE, "an angle"), (&HARD_MIN_ALTITUDE, "an altitude")];
        for ((spec, what), (value, place)) in limits.into_iter().zip(self.0) {
            let (key, limit, text) = (spec.key, options.real(spec), place_text(place));
            if value < limit {
                let error = refusal!(
                    Limit,
                    "deforming would leave {what} of {value:.4e} at {text}, under the {key} of \
                     {limit}; deform less, or lower the limit"
                );
                return Err(error.at(place));
            }
        }
        Ok(())
    }
}

/// `errors` has each cell's ln(area / wanted area), after sizing.
pub(super) fn report(
    domain: &Domain,
    [before, after]: [&[Point]; 2],
    errors: Option<Vec<f64>>,
    run: &Run,
) -> Result<Report> {
    let mut report = of_shapes(domain, before, after, run.options)?;
    if let Some(errors) = errors {
        add_area_errors(&mut report, domain, after, errors);
    }
    report.set(&STEPS, run.steps as f64);
    report.set(&STEP_LIMIT_REACHED, u8::from(run.is_cut_short).into());
    report.set(&FACTORISATIONS, run.factorisations as f64);
    Ok(report)
}

/// Describes the shapes of all cells, unless one that has moved breaks a hard limit.
fn of_shapes(
    domain: &Domain,
    before: &[Point],
    after: &[Point],
    options: &Options,
) -> Result<Report> {
    if options.is_set(&HARD_MIN_ANGLE) || options.is_set(&HARD_MIN_ALTITUDE) {
        let cells = domain.corners(after).zip(domain.corners(before));
        let moved = cells.filter(|(new, old)| new != old).map(|cell| cell.0);
        Worst::of(moved).map_or(Ok(()), |worst| worst.check(options))?;
    }
    let mut report = Report::default();
    report.set(
        &VERTICES_MOVED,
        before.iter().zip(after).filter(|(old, new)| old != new).count() as f64,
    );
    for (points, keys) in [
        (before, [&MIN_ANGLE_BEFORE, &MIN_ALTITUDE_BEFORE, &MIN_QUALITY_BEFORE]),
        (after, [&MIN_ANGLE_AFTER, &MIN_ALTITUDE_AFTER, &MIN_QUALITY_AFTER]),
    ] {
        if let Some(worst) = Worst::of(domain.corners(points)) {
            worst.record(&mut report, keys);
        }
    }
    Ok(report)
}

fn add_area_errors(report: &mut Report, domain: &Domain, points: &[Point], mut errors: Vec<f64>) {
    errors.iter_mut().for_each(|error| *error = libm::expm1(*error).abs());
    let worst = (0..errors.len()).max_by(|&i, &j| errors[i].total_cmp(&errors[j])).unwrap_or(0);
    let place = centroid(at_corners(points, domain.cells[worst]));
    report.set_with_places(&AREA_ERROR_MAX, errors[worst], vec![place.into()]);
    for (key, percent) in [(&AREA_ERROR_MEDIAN, 50), (&AREA_ERROR_95, 95)] {
        let rank = errors.len() * percent / 100;
        report.set(key, *errors.select_nth_unstable_by(rank, f64::total_cmp).1);
    }
}

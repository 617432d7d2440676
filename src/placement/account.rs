//! Measures the net effect of a call for its report, and refuses it if a hard limit is broken.

use crate::error::{Result, place_text, refusal};
use crate::geometry::{
    Point, centroid, degrees_of_cotangent, greatest, least, signed_area, squared_sides,
};
use crate::mesh::{BATCH, Outcome, Store};
use crate::options::{Options, insertion};
use crate::report::{Report, placement};

/// The worst of some triangles by two measures, and where each lies.
struct Worst {
    cotangent: (f64, Point),
    altitude_squared: (f64, Point),
}

impl Worst {
    fn new() -> Self {
        Self {
            cotangent: (1.0 / 3f64.sqrt(), Point::zeros()),
            altitude_squared: (f64::INFINITY, Point::zeros()),
        }
    }

    #[inline(always)]
    fn add(&mut self, corners: [Point; 3]) {
        let ([p, q, r], twice) = (squared_sides(corners), 2.0 * signed_area(corners).abs());
        let cotangent = (0.5 * (p + q + r) - least([p, q, r])) / twice;
        if cotangent > self.cotangent.0 {
            self.cotangent = (cotangent, centroid(corners));
        }
        let altitude_squared = twice * twice / greatest([p, q, r]);
        if altitude_squared < self.altitude_squared.0 {
            self.altitude_squared = (altitude_squared, centroid(corners));
        }
    }

    fn angle(&self) -> f64 {
        degrees_of_cotangent(self.cotangent.0)
    }

    fn altitude(&self) -> Option<f64> {
        Some(self.altitude_squared.0.sqrt()).filter(|altitude| altitude.is_finite())
    }
}

pub(super) fn check_counts(store: &Store, options: &Options) -> Result<()> {
    let limits = [(&insertion::MAX_VERTICES, "vertices"), (&insertion::MAX_TRIANGLES, "triangles")];
    for ((spec, name), count) in limits.into_iter().zip(store.counts()) {
        let (key, limit) = (spec.key, options.integer(spec));
        if i64::from(count) > i64::from(limit) {
            return Err(refusal!(
                Limit,
                "the mesh would have {count} {name}, but {key} is {limit}; raise it, or ask for \
                 a smaller min_angle or a wider spacing"
            ));
        }
    }
    Ok(())
}

pub(super) fn measure(
    store: &Store,
    outcome: &Outcome,
    options: &Options,
    report: &mut Report,
) -> Result<()> {
    let (mut before, mut after) = (Worst::new(), Worst::new());
    for batch in outcome.new_cells.chunks(BATCH) {
        store.foresee_cells(batch.iter().copied());
        for &cell in batch.iter().filter(|&&cell| store.is_changed(cell)) {
            after.add(store.corners(cell));
        }
    }
    store.each_shown_corners(&outcome.old_triangles, |corners| before.add(corners));
    check_quality(&after, options)?;
    for (key, value) in [
        (&placement::VERTICES_REMOVED, outcome.vertices_removed as f64),
        (&placement::VERTICES_INSERTED, outcome.vertices_inserted as f64),
        (&placement::VERTICES_MOVED, outcome.vertices_moved as f64),
        (&placement::TRIANGLES_REMOVED, outcome.old_triangles.len() as f64),
        (&placement::TRIANGLES_INSERTED, outcome.new_cells.len() as f64),
        (&placement::MIN_ANGLE_BEFORE, before.angle()),
        (&placement::MIN_ANGLE_AFTER, after.angle()),
        (&placement::MIN_ALTITUDE_BEFORE, before.altitude().unwrap_or(0.0)),
        (&placement::MIN_ALTITUDE_AFTER, after.altitude().unwrap_or(0.0)),
    ] {
        report.set(key, value);
    }
    Ok(())
}

fn check_quality(after: &Worst, options: &Options) -> Result<()> {
    let Some(altitude) = after.altitude() else { return Ok(()) };
    for (spec, what, value, place) in [
        (&insertion::HARD_MIN_ANGLE, "an angle", after.angle(), after.cotangent.1),
        (&insertion::HARD_MIN_ALTITUDE, "an altitude", altitude, after.altitude_squared.1),
    ] {
        let (key, limit) = (spec.key, options.real(spec));
        if value < limit {
            return Err(refusal!(
                Limit,
                "the cell at {} would have {what} of {value:.4e}, but {key} is {limit}; lower \
                 it, or keep the curve clear of other features there",
                place_text(place)
            )
            .at(place));
        }
    }
    Ok(())
}

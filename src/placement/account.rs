//! Measures the net effect of a call for its report, and refuses it if a hard limit is broken or
//! a cell is unusable.

use crate::error::{Result, place_text, refusal};
use crate::geometry::{
    Point, centroid, degrees_of_cotangent, greatest, is_sound, least, signed_area, squared_sides,
};
use crate::mesh::{BATCH, CellId, Outcome, Store};
use crate::options::{Options, insertion};
use crate::report::{Report, placement};

/// A cell whose `Store::fullness` is less is never handed to the host.
const UNUSABLE: f64 = 0.1;

/// The worst of some triangles by each measure, and where each lies.
struct Worst {
    /// That of the widest angle.
    least_cotangent: (f64, Point),
    cotangent: (f64, Point),
    altitude_squared: (f64, Point),
}

impl Worst {
    fn new() -> Self {
        Self {
            cotangent: (1.0 / 3f64.sqrt(), Point::zeros()),
            least_cotangent: (1.0 / 3f64.sqrt(), Point::zeros()),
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
        let widest = 0.5 * (p + q + r) - greatest([p, q, r]);
        if widest < self.least_cotangent.0 * twice {
            self.least_cotangent = (widest / twice, centroid(corners));
        }
        let altitude_squared = twice * twice / greatest([p, q, r]);
        if altitude_squared < self.altitude_squared.0 {
            self.altitude_squared = (altitude_squared, centroid(corners));
        }
    }

    fn angle(&self) -> f64 {
        degrees_of_cotangent(self.cotangent.0)
    }

    fn widest(&self) -> f64 {
        degrees_of_cotangent(self.least_cotangent.0)
    }

    fn altitude(&self) -> Option<f64> {
        Some(self.altitude_squared.0.sqrt()).filter(|altitude| altitude.is_finite())
    }
}

pub(super) fn measure(
    store: &Store,
    outcome: &Outcome,
    options: &Options,
    report: &mut Report,
) -> Result<()> {
    let (mut before, mut after) = (Worst::new(), Worst::new());
    // Whether any of the replaced triangles turns counterclockwise, and whether any the other way.
    let mut turns = [false; 2];
    store.each_shown_corners(&outcome.old_triangles, |corners| {
        before.add(corners);
        turns[usize::from(signed_area(corners) < 0.0)] = true;
    });
    for batch in outcome.new_cells.chunks(BATCH) {
        store.foresee_cells(batch.iter().copied());
        for &cell in batch.iter().filter(|&&cell| store.is_changed(cell)) {
            after.add(store.corners(cell));
            check_usable(store, cell, &mut turns)?;
        }
    }
    check_quality(&after, options)?;
    for (key, value) in [
        (&placement::VERTICES_REMOVED, outcome.vertices_removed as f64),
        (&placement::VERTICES_INSERTED, outcome.vertices_inserted as f64),
        (&placement::VERTICES_MOVED, outcome.vertices_moved as f64),
        (&placement::TRIANGLES_REMOVED, outcome.old_triangles.len() as f64),
        (&placement::TRIANGLES_INSERTED, outcome.new_cells.len() as f64),
        (&placement::MIN_ANGLE_BEFORE, before.angle()),
        (&placement::MIN_ANGLE_AFTER, after.angle()),
        (&placement::MAX_ANGLE_BEFORE, before.widest()),
        (&placement::MAX_ANGLE_AFTER, after.widest()),
        (&placement::MIN_ALTITUDE_BEFORE, before.altitude().unwrap_or(0.0)),
        (&placement::MIN_ALTITUDE_AFTER, after.altitude().unwrap_or(0.0)),
    ] {
        report.set(key, value);
    }
    Ok(())
}

/// The last check on a new cell. Meshing is meant to leave none that fails it.
#[inline]
fn check_usable(store: &Store, cell: CellId, turns: &mut [bool; 2]) -> Result<()> {
    let ([a, b, c], is_clockwise) = (store.corners(cell), store.cells[cell].is_clockwise);
    let is_known = &mut turns[usize::from(is_clockwise)];
    if !*is_known {
        // In a mesh that turns both ways, a cell may take after one that an earlier call replaced.
        let background = store.background();
        *is_known = (0..background.triangle_count()).any(|one| {
            (background.given_vertices_of(one) != background.vertices_of(one)) == is_clockwise
        });
    }
    let fault = if !*is_known || !is_sound(a, b, c) {
        "turned over"
    } else if store.fullness(cell) < UNUSABLE {
        "flat"
    } else {
        return Ok(());
    };
    let place = centroid([a, b, c]);
    let error = refusal!(
        Infeasible,
        "the cell at {} would be {fault}, and so unusable; shift the curve there by more than \
         snap_tolerance, or lift the locks near it",
        place_text(place)
    );
    Err(error.at(place))
}

fn check_quality(after: &Worst, options: &Options) -> Result<()> {
    let Some(altitude) = after.altitude() else { return Ok(()) };
    for (spec, what, value, place) in [
        (&insertion::HARD_MIN_ANGLE, "an angle", after.angle(), after.cotangent.1),
        (&insertion::HARD_MAX_ANGLE, "an angle", after.widest(), after.least_cotangent.1),
        (&insertion::HARD_MIN_ALTITUDE, "an altitude", altitude, after.altitude_squared.1),
    ] {
        let (key, limit) = (spec.key, options.real(spec));
        let (is_broken, remedy) = if key == insertion::HARD_MAX_ANGLE.key {
            (value > limit, "raise")
        } else {
            (value < limit, "lower")
        };
        if is_broken {
            return Err(refusal!(
                Limit,
                "the cell at {} would have {what} of {value:.4e}, but {key} is {limit}; {remedy} \
                 it, or keep the curve clear of other features there",
                place_text(place)
            )
            .at(place));
        }
    }
    Ok(())
}

//! How much mass a transfer gains or loses.

use super::field::Carried;
use super::mode::Mode;
use super::polygon::{Axis, dual_volume_of, volume_of};
use super::tiling::Tiling;
use super::{Change, FieldLocation, Layout};
use crate::error::{Result, place_text, refusal};
use crate::geometry::Bounds;
use crate::memory::try_gather;
use crate::mesh::{Difference, Sheet};
use crate::options::Options;

/// A vertex this little beyond the axis, relative to the size of its cell, is meant to be on it.
const ON_AXIS: f64 = 1e-9;

impl Change {
    /// For each component, the integral of the field after the transfer less that before. `values`
    /// is the old field. About an axis, the integral is that of one radian.
    pub fn mass_defect(
        &self,
        centring: FieldLocation,
        components: usize,
        values: &[f64],
        options: &Options,
    ) -> Result<Vec<f64>> {
        let layout = Layout::within(values.len(), self.old_count(centring), components, options)?;
        let read = |slot: u32, row: &mut [f64]| layout.read(values, slot, row);
        let (mode, difference) = (Mode::new(centring, options), &*self.net.difference);
        let (before, after) =
            (Carried::new(components, &read), self.carry(mode, components, &read)?);
        self.net.expect_tilings()?;
        let (mut defects, mut row) = (vec![0.0; components], vec![0.0; components]);
        for (field, sheet, tiling, sign) in [
            (after, &difference.new, self.net.new_tiling(), 1.0),
            (before, &difference.old, self.net.old_tiling(), -1.0),
        ] {
            for (slot, measure) in measures(difference, sheet, tiling, mode)? {
                field.read(slot, &mut row);
                defects
                    .iter_mut()
                    .zip(&row)
                    .for_each(|(sum, value)| *sum += sign * measure * value);
            }
        }
        Ok(defects)
    }
}

/// The slots whose mass may differ between the sheets, each with its measure or a part of that.
fn measures(
    difference: &Difference,
    sheet: &Sheet,
    tiling: &Tiling,
    mode: Mode,
) -> Result<Vec<(u32, f64)>> {
    if mode.centring() == FieldLocation::Cells {
        let measure = |cell: u32| volume_of(tiling.corners(cell), mode.axis).measure;
        return try_gather(
            (0..).zip(sheet.listed()).map(|(cell, tile)| (tile.slot, measure(cell))),
        );
    }
    let parts = (0..).zip(&tiling.cells).flat_map(|(cell, vertices)| {
        [0, 1, 2].map(|corner| {
            let slot = difference.vertex_slots[vertices[corner] as usize];
            (slot, dual_volume_of(tiling.corners(cell), corner, mode.axis).measure)
        })
    });
    try_gather(parts)
}

/// Refuses cells beyond the axis, whose volume would be negative.
pub(super) fn check_axis(difference: &Difference, axis: Axis) -> Result<()> {
    let sheets = if axis == Axis::None { vec![] } else { vec![&difference.old, &difference.new] };
    let cells =
        sheets.into_iter().flat_map(|sheet| sheet.listed().iter().map(|t| sheet.corners(t)));
    for corners in cells {
        let is_beyond =
            |radius| radius < 0.0 && radius < -ON_AXIS * Bounds::around(corners).diagonal();
        if let Some(place) = corners.into_iter().find(|&corner| is_beyond(axis.radius(corner))) {
            let (name, radius) = if axis == Axis::X { ("x", "y") } else { ("y", "x") };
            let error = refusal!(
                Argument,
                "symmetry_axis is {name}, so {radius} is the radius, but it is negative at {}; \
                 check the axis, or mirror the mesh",
                place_text(place)
            );
            return Err(error.at(place));
        }
    }
    Ok(())
}

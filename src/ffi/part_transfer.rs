//! C calls that carry fields across the change of a partitioned mesh.

use super::arguments::{length, output, rows};
use super::communicator::{collective, inlay_communicator};
use super::handle;
use super::options::{inlay_options, options_or_default};
use super::part_change::inlay_part_change;
use crate::change::{FieldLocation, Layout};
use crate::error::{Result, refusal};
use crate::partition::{Field, Value};
use std::ptr::{self, NonNull};

/// A field as the host describes it.
struct Given<T> {
    centring: FieldLocation,
    n_components: i32,
    options: *const inlay_options,
    /// The entities that the array has room for.
    room: i32,
    values: *mut T,
}

impl<T: Value> Given<T> {
    /// The field, and the part of its array that has the first `needed` entities.
    unsafe fn view(&self, needed: usize) -> Result<(Field, *mut [T])> {
        let (centring, room) = (self.centring, self.room);
        let options = unsafe { options_or_default(self.options)? }.into_owned();
        let components = length(self.n_components, "n_components")?;
        if i64::from(room) < needed as i64 {
            let what = if centring == FieldLocation::Cells { "triangles" } else { "vertices" };
            return Err(refusal!(
                Argument,
                "the field's array has room for {room} {what}, but {needed} are needed; \
                 inlay_part_change_get_counts gives the old and the new count"
            ));
        }
        let mut values = ptr::slice_from_raw_parts_mut(NonNull::dangling().as_ptr(), 0);
        if needed > 0 {
            unsafe { output(self.values, "the field's array")? };
            let extent = Layout::new(needed, components, &options)?.extent;
            values = ptr::slice_from_raw_parts_mut(self.values, extent);
        }
        Ok((Field { centring, components, options }, values))
    }

    unsafe fn transfer(
        &self,
        change: *const inlay_part_change,
        communicator: *const inlay_communicator,
    ) -> i32 {
        unsafe {
            collective(communicator, |team| {
                let (change, (field, values)) = team.admit(|| {
                    let change = handle::borrow(change)?;
                    Ok((change, self.view(change.larger_count(self.centring))?))
                })?;
                change.transfer(team, &field, &mut *values)
            })
        }
    }
}

impl Given<f64> {
    unsafe fn mass_defect(
        &self,
        change: *const inlay_part_change,
        communicator: *const inlay_communicator,
        (capacity, defects): (i32, *mut f64),
    ) -> i32 {
        unsafe {
            collective(communicator, |team| {
                let (change, defects, field, values) = team.admit(|| {
                    let change = handle::borrow(change)?;
                    let count = change.old_counts[self.centring as usize];
                    let (field, values) = self.view(count as usize)?;
                    Ok((
                        change,
                        rows(defects, capacity, field.components, "defects")?,
                        field,
                        values,
                    ))
                })?;
                defects.fill(change.mass_defect(team, &field, &*values)?);
                Ok(())
            })
        }
    }
}

/// As `inlay_change_transfer_vertex_field`, on all parts.
/// The copies of a shared vertex must have one value, and they have one afterwards.
///
/// - `values[capacity][n_components]` strided: has room for both the old and the new count.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_part_change_transfer_vertex_field(
    change: *const inlay_part_change,
    communicator: *const inlay_communicator,
    n_components: i32,
    options: *const inlay_options,
    capacity: i32,
    values: *mut f64,
) -> i32 {
    let given =
        Given { centring: FieldLocation::Vertices, n_components, options, room: capacity, values };
    unsafe { given.transfer(change, communicator) }
}

/// As `inlay_change_transfer_cell_field`, on all parts.
/// Ghost cells are no part of the array.
///
/// - `values[capacity][n_components]` strided: has room for both the old and the new count.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_part_change_transfer_cell_field(
    change: *const inlay_part_change,
    communicator: *const inlay_communicator,
    n_components: i32,
    options: *const inlay_options,
    capacity: i32,
    values: *mut f64,
) -> i32 {
    let given =
        Given { centring: FieldLocation::Cells, n_components, options, room: capacity, values };
    unsafe { given.transfer(change, communicator) }
}

/// As `inlay_change_transfer_vertex_labels`, on all parts.
/// The copies of a shared vertex must have one value, and they have one afterwards.
///
/// - `labels[capacity][n_components]` strided: has room for both the old and the new count.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_part_change_transfer_vertex_labels(
    change: *const inlay_part_change,
    communicator: *const inlay_communicator,
    n_components: i32,
    options: *const inlay_options,
    capacity: i32,
    labels: *mut i32,
) -> i32 {
    let given = Given {
        centring: FieldLocation::Vertices,
        n_components,
        options,
        room: capacity,
        values: labels,
    };
    unsafe { given.transfer(change, communicator) }
}

/// As `inlay_change_transfer_cell_labels`, on all parts.
/// Ghost cells are no part of the array.
///
/// - `labels[capacity][n_components]` strided: has room for both the old and the new count.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_part_change_transfer_cell_labels(
    change: *const inlay_part_change,
    communicator: *const inlay_communicator,
    n_components: i32,
    options: *const inlay_options,
    capacity: i32,
    labels: *mut i32,
) -> i32 {
    let given = Given {
        centring: FieldLocation::Cells,
        n_components,
        options,
        room: capacity,
        values: labels,
    };
    unsafe { given.transfer(change, communicator) }
}

/// As `inlay_change_get_vertex_mass_defect`. Every rank gets that of the whole mesh.
///
/// - `values[n_old][n_components]` strided: those of the old part; `n_old` is at least its count.
/// - `capacity`: at least `n_components`.
/// - `defects[capacity]`: the mass gained; about an axis, that in one radian.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_part_change_get_vertex_mass_defect(
    change: *const inlay_part_change,
    communicator: *const inlay_communicator,
    n_components: i32,
    n_old: i32,
    values: *const f64,
    options: *const inlay_options,
    capacity: i32,
    defects: *mut f64,
) -> i32 {
    let (centring, values) = (FieldLocation::Vertices, values.cast_mut());
    let given = Given { centring, n_components, options, room: n_old, values };
    unsafe { given.mass_defect(change, communicator, (capacity, defects)) }
}

/// As `inlay_change_get_cell_mass_defect`. Every rank gets that of the whole mesh.
///
/// - `values[n_old][n_components]` strided: those of the old part; `n_old` is at least its count.
/// - `capacity`: at least `n_components`.
/// - `defects[capacity]`: the mass gained; about an axis, that in one radian.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_part_change_get_cell_mass_defect(
    change: *const inlay_part_change,
    communicator: *const inlay_communicator,
    n_components: i32,
    n_old: i32,
    values: *const f64,
    options: *const inlay_options,
    capacity: i32,
    defects: *mut f64,
) -> i32 {
    let (centring, values) = (FieldLocation::Cells, values.cast_mut());
    let given = Given { centring, n_components, options, room: n_old, values };
    unsafe { given.mass_defect(change, communicator, (capacity, defects)) }
}

//! C calls that carry fields across a change.

use super::arguments::{counted, length, output, rows, to_host};
use super::change::inlay_change;
use super::guard::guard;
use super::handle;
use super::options::{inlay_options, options_or_default};
use crate::change::{Change, FieldLocation, Layout, ListedValues};
use crate::error::{Result, refusal};
use crate::options::Options;
use std::ptr;

/// A field as the host describes it.
struct Field<T> {
    centring: FieldLocation,
    n_components: i32,
    /// The entities that the array has room for.
    room: i32,
    values: *mut T,
}

impl<T> Field<T> {
    /// The number of components, and the part of the array that has the first `needed` entities.
    unsafe fn view(&self, needed: usize, options: &Options) -> Result<(usize, *mut [T])> {
        let components = length(self.n_components, "n_components")?;
        if i64::from(self.room) < needed as i64 {
            let what = if self.centring == FieldLocation::Cells { "triangles" } else { "vertices" };
            return Err(refusal!(
                Argument,
                "the field's array has room for {} {what}, but {needed} are needed; \
                 inlay_change_get_counts gives the old and the new count",
                self.room
            ));
        }
        let layout = Layout::new(needed, components, options)?;
        unsafe { output(self.values, "the field's array")? };
        Ok((components, ptr::slice_from_raw_parts_mut(self.values, layout.extent)))
    }

    unsafe fn transfer(
        &self,
        change: *const inlay_change,
        options: *const inlay_options,
        transfer: fn(&Change, FieldLocation, usize, &Options, &mut [T]) -> Result<()>,
    ) -> i32 {
        guard(|| unsafe {
            let (change, options) = (handle::borrow(change)?, options_or_default(options)?);
            let (components, values) = self.view(change.larger_count(self.centring), &options)?;
            transfer(change, self.centring, components, &options, &mut *values)
        })
    }

    unsafe fn evaluate(
        &self,
        change: *const inlay_change,
        options: *const inlay_options,
        (capacity, indices, new_values, count): (i32, *mut i32, *mut T, *mut i32),
        evaluate: Evaluation<T>,
    ) -> i32 {
        guard(|| unsafe {
            let (change, options) = (handle::borrow(change)?, options_or_default(options)?);
            let needed = change.written_slots(self.centring, &options)?.len();
            counted(capacity, needed, count, || {
                let (components, values) = self.view(change.old_count(self.centring), &options)?;
                let indices = rows(indices, capacity, needed, "indices")?;
                output(new_values, "the array for the new values")?;
                let listed = evaluate(change, self.centring, components, &*values, &options)?;
                indices.fill(listed.slots.iter().map(|&slot| to_host(slot, change.index_base())));
                new_values.copy_from(listed.values.as_ptr(), listed.values.len());
                Ok(())
            })
        })
    }
}

type Evaluation<T> = fn(&Change, FieldLocation, usize, &[T], &Options) -> Result<ListedValues<T>>;

impl Field<f64> {
    unsafe fn mass_defect(
        &self,
        change: *const inlay_change,
        options: *const inlay_options,
        (capacity, defects): (i32, *mut f64),
    ) -> i32 {
        guard(|| unsafe {
            let (change, options) = (handle::borrow(change)?, options_or_default(options)?);
            let (components, values) = self.view(change.old_count(self.centring), &options)?;
            let defects = rows(defects, capacity, components, "defects")?;
            defects.fill(change.mass_defect(self.centring, components, &*values, &options)?);
            Ok(())
        })
    }
}

/// Turns a vertex field on the old mesh into one on the new, in place. By default it is
/// interpolated, which is exact for linear fields and makes no new extrema.
///
/// - `values[capacity][n_components]` strided: has room for both the old and the new count.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_change_transfer_vertex_field(
    change: *const inlay_change,
    n_components: i32,
    options: *const inlay_options,
    capacity: i32,
    values: *mut f64,
) -> i32 {
    let field = Field { centring: FieldLocation::Vertices, n_components, room: capacity, values };
    unsafe { field.transfer(change, options, Change::transfer_field) }
}

/// Turns cell averages on the old mesh into those on the new, in place. By default mass and bounds
/// are kept. Triangles that the change does not list are not written.
///
/// - `values[capacity][n_components]` strided: has room for both the old and the new count.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_change_transfer_cell_field(
    change: *const inlay_change,
    n_components: i32,
    options: *const inlay_options,
    capacity: i32,
    values: *mut f64,
) -> i32 {
    let field = Field { centring: FieldLocation::Cells, n_components, room: capacity, values };
    unsafe { field.transfer(change, options, Change::transfer_field) }
}

/// Carries whole numbers at the vertices across the change, in place. Each vertex gets the label
/// that would have the largest weight in `inlay_change_transfer_vertex_field`.
///
/// - `labels[capacity][n_components]` strided: has room for both the old and the new count.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_change_transfer_vertex_labels(
    change: *const inlay_change,
    n_components: i32,
    options: *const inlay_options,
    capacity: i32,
    labels: *mut i32,
) -> i32 {
    let field =
        Field { centring: FieldLocation::Vertices, n_components, room: capacity, values: labels };
    unsafe { field.transfer(change, options, Change::transfer_labels) }
}

/// Carries whole numbers in the triangles across the change, in place. Each triangle gets the label
/// that covers most of it; of equals, the lowest.
///
/// - `labels[capacity][n_components]` strided: has room for both the old and the new count.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_change_transfer_cell_labels(
    change: *const inlay_change,
    n_components: i32,
    options: *const inlay_options,
    capacity: i32,
    labels: *mut i32,
) -> i32 {
    let field =
        Field { centring: FieldLocation::Cells, n_components, room: capacity, values: labels };
    unsafe { field.transfer(change, options, Change::transfer_labels) }
}

/// Gives just the slots that `inlay_change_transfer_vertex_field` would write, with their values.
///
/// - `values[n_old][n_components]` strided: those of the old mesh; `n_old` is at least its count.
/// - `indices[capacity]`: the slots, rising.
/// - `new_values[capacity][n_components]`: their values, packed whatever the strides.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_change_evaluate_vertex_field(
    change: *const inlay_change,
    n_components: i32,
    n_old: i32,
    values: *const f64,
    options: *const inlay_options,
    capacity: i32,
    indices: *mut i32,
    new_values: *mut f64,
    count: *mut i32,
) -> i32 {
    let (centring, values) = (FieldLocation::Vertices, values.cast_mut());
    let (field, out) = (
        Field { centring, n_components, room: n_old, values },
        (capacity, indices, new_values, count),
    );
    unsafe { field.evaluate(change, options, out, Change::evaluate_field) }
}

/// Gives just the slots that `inlay_change_transfer_cell_field` would write, with their values.
///
/// - `values[n_old][n_components]` strided: those of the old mesh; `n_old` is at least its count.
/// - `indices[capacity]`: the slots, rising.
/// - `new_values[capacity][n_components]`: their values, packed whatever the strides.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_change_evaluate_cell_field(
    change: *const inlay_change,
    n_components: i32,
    n_old: i32,
    values: *const f64,
    options: *const inlay_options,
    capacity: i32,
    indices: *mut i32,
    new_values: *mut f64,
    count: *mut i32,
) -> i32 {
    let (centring, values) = (FieldLocation::Cells, values.cast_mut());
    let (field, out) = (
        Field { centring, n_components, room: n_old, values },
        (capacity, indices, new_values, count),
    );
    unsafe { field.evaluate(change, options, out, Change::evaluate_field) }
}

/// Gives just the slots that `inlay_change_transfer_vertex_labels` would write, with their values.
///
/// - `labels[n_old][n_components]` strided: those of the old mesh; `n_old` is at least its count.
/// - `indices[capacity]`: the slots, rising.
/// - `new_labels[capacity][n_components]`: their labels, packed whatever the strides.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_change_evaluate_vertex_labels(
    change: *const inlay_change,
    n_components: i32,
    n_old: i32,
    labels: *const i32,
    options: *const inlay_options,
    capacity: i32,
    indices: *mut i32,
    new_labels: *mut i32,
    count: *mut i32,
) -> i32 {
    let (centring, values) = (FieldLocation::Vertices, labels.cast_mut());
    let (field, out) = (
        Field { centring, n_components, room: n_old, values },
        (capacity, indices, new_labels, count),
    );
    unsafe { field.evaluate(change, options, out, Change::evaluate_labels) }
}

/// Gives just the slots that `inlay_change_transfer_cell_labels` would write, with their values.
///
/// - `labels[n_old][n_components]` strided: those of the old mesh; `n_old` is at least its count.
/// - `indices[capacity]`: the slots, rising.
/// - `new_labels[capacity][n_components]`: their labels, packed whatever the strides.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_change_evaluate_cell_labels(
    change: *const inlay_change,
    n_components: i32,
    n_old: i32,
    labels: *const i32,
    options: *const inlay_options,
    capacity: i32,
    indices: *mut i32,
    new_labels: *mut i32,
    count: *mut i32,
) -> i32 {
    let (centring, values) = (FieldLocation::Cells, labels.cast_mut());
    let (field, out) = (
        Field { centring, n_components, room: n_old, values },
        (capacity, indices, new_labels, count),
    );
    unsafe { field.evaluate(change, options, out, Change::evaluate_labels) }
}

/// Gives the mass that `inlay_change_transfer_vertex_field` would add to each component: the
/// integral over the new dual cells less that over the old. Call it before the transfer.
///
/// - `values[n_old][n_components]` strided: those of the old mesh; `n_old` is at least its count.
/// - `capacity`: at least `n_components`.
/// - `defects[capacity]`: the mass gained; about an axis, that in one radian.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_change_get_vertex_mass_defect(
    change: *const inlay_change,
    n_components: i32,
    n_old: i32,
    values: *const f64,
    options: *const inlay_options,
    capacity: i32,
    defects: *mut f64,
) -> i32 {
    let (centring, values) = (FieldLocation::Vertices, values.cast_mut());
    let field = Field { centring, n_components, room: n_old, values };
    unsafe { field.mass_defect(change, options, (capacity, defects)) }
}

/// Gives the mass that `inlay_change_transfer_cell_field` would add to each component: the
/// integral over the new triangles less that over the old. Call it before the transfer.
///
/// - `values[n_old][n_components]` strided: those of the old mesh; `n_old` is at least its count.
/// - `capacity`: at least `n_components`.
/// - `defects[capacity]`: the mass gained; about an axis, that in one radian.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_change_get_cell_mass_defect(
    change: *const inlay_change,
    n_components: i32,
    n_old: i32,
    values: *const f64,
    options: *const inlay_options,
    capacity: i32,
    defects: *mut f64,
) -> i32 {
    let (centring, values) = (FieldLocation::Cells, values.cast_mut());
    let field = Field { centring, n_components, room: n_old, values };
    unsafe { field.mass_defect(change, options, (capacity, defects)) }
}

/// Gives the overlaps of old triangles with the listed new ones, by rising new triangle, for a
/// solver with a scheme of its own. The options `same_side` and `symmetry_axis` apply.
///
/// - `old_triangles[capacity]`: the old triangle of each overlap.
/// - `new_triangles[capacity]`: its new triangle.
/// - `areas[capacity]`: its area or, about an axis, its volume in one radian.
/// - `centroids[capacity][2]`: its centroid, under the same weight.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_change_get_overlaps(
    change: *const inlay_change,
    options: *const inlay_options,
    capacity: i32,
    old_triangles: *mut i32,
    new_triangles: *mut i32,
    areas: *mut f64,
    centroids: *mut f64,
    count: *mut i32,
) -> i32 {
    guard(|| unsafe {
        let (change, options) = (handle::borrow(change)?, options_or_default(options)?);
        let (overlaps, base) = (change.overlaps(&options)?, change.index_base());
        let needed = overlaps.len();
        counted(capacity, needed, count, || {
            let old = rows(old_triangles, capacity, needed, "old_triangles")?;
            let new = rows(new_triangles, capacity, needed, "new_triangles")?;
            let areas = rows(areas, capacity, needed, "areas")?;
            let centroids = rows(centroids.cast::<[f64; 2]>(), capacity, needed, "centroids")?;
            old.fill(overlaps.iter().map(|overlap| to_host(overlap.old, base)));
            new.fill(overlaps.iter().map(|overlap| to_host(overlap.new, base)));
            areas.fill(overlaps.iter().map(|overlap| overlap.area));
            centroids.fill(overlaps.iter().map(|overlap| overlap.centroid));
            Ok(())
        })
    })
}

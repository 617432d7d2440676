//! A field on its way: the caller's old array, under the values that steps have written so far.

use super::ListedValues;
use super::mass::check_axis;
use super::mode::Mode;
use super::remeshing::Remeshing;
use super::shares::{Share, majority, mean};
use crate::error::{Result, try_with_capacity};
use crate::mesh::NONE;

pub(super) struct Carried<'a, T> {
    components: usize,
    read_old: &'a dyn Fn(u32, &mut [T]),
    pub written: ListedValues<T>,
}

impl<'a, T: Value> Carried<'a, T> {
    pub fn new(components: usize, read_old: &'a dyn Fn(u32, &mut [T])) -> Self {
        let written = ListedValues { slots: Vec::new(), values: Vec::new() };
        Self { components, read_old, written }
    }

    #[inline]
    pub fn read(&self, slot: u32, row: &mut [T]) {
        match self.written.slots.binary_search(&slot) {
            Ok(k) => {
                row.copy_from_slice(&self.written.values[k * self.components..][..self.components])
            }
            Err(_) => (self.read_old)(slot, row),
        }
    }

    /// The rows of these slots, one after another; zeros for none.
    pub fn gather(&self, slots: &[u32]) -> Result<Vec<T>> {
        let mut values = zeros(slots.len(), self.components)?;
        let rows = slots.iter().zip(values.chunks_mut(self.components));
        rows.filter(|one| *one.0 != NONE).for_each(|(&slot, row)| self.read(slot, row));
        Ok(values)
    }

    pub fn overwrite(&mut self, later: ListedValues<T>) -> Result<()> {
        let earlier = std::mem::replace(&mut self.written, later);
        if earlier.slots.is_empty() {
            return Ok(());
        }
        let mut rows: Vec<(u32, &[T])> = Vec::new();
        for listed in [&self.written, &earlier] {
            rows.extend(listed.slots.iter().copied().zip(listed.values.chunks(self.components)));
        }
        rows.sort_by_key(|row| row.0);
        rows.dedup_by_key(|row| row.0);
        let mut values = try_with_capacity(rows.len().saturating_mul(self.components))?;
        values.extend(rows.iter().flat_map(|row| row.1));
        self.written = ListedValues { slots: rows.iter().map(|row| row.0).collect(), values };
        Ok(())
    }
}

fn zeros<T: Value>(rows: usize, components: usize) -> Result<Vec<T>> {
    let mut values = try_with_capacity(rows.saturating_mul(components))?;
    values.resize(rows * components, T::default());
    Ok(values)
}

/// The values that one remeshing gives.
pub(super) fn remap<T: Value>(
    remeshing: &Remeshing,
    mode: Mode,
    field: &Carried<T>,
) -> Result<ListedValues<T>> {
    check_axis(&remeshing.difference, mode.axis)?;
    let (shares, components) = (remeshing.shares(mode), field.components);
    let mut takers: Vec<(u32, &[Share])> = (shares.iter().enumerate())
        .filter(|(_, row)| !row.is_empty())
        .map(|(index, row)| (remeshing.taker_slot(mode.centring(), index), row))
        .collect();
    takers.sort_unstable_by_key(|taker| taker.0);
    let given = field.gather(&remeshing.donor_slots(mode))?;
    let mut values = zeros(takers.len(), components)?;
    for component in 0..components {
        let donor = |donor: u32| given[donor as usize * components + component];
        let places = values.iter_mut().skip(component).step_by(components);
        T::blend(remeshing, mode, donor, places.zip(takers.iter().map(|taker| taker.1)));
    }
    Ok(ListedValues { slots: takers.iter().map(|taker| taker.0).collect(), values })
}

/// What a field is made of.
pub(super) trait Value: Copy + Default + 'static {
    /// Fills each place from its shares, given the value of each donor.
    fn blend<'a>(
        remeshing: &Remeshing,
        mode: Mode,
        donor: impl Fn(u32) -> Self,
        places: impl Iterator<Item = (&'a mut Self, &'a [Share])>,
    );
}

impl Value for f64 {
    fn blend<'a>(
        remeshing: &Remeshing,
        mode: Mode,
        donor: impl Fn(u32) -> Self,
        places: impl Iterator<Item = (&'a mut Self, &'a [Share])>,
    ) {
        if mode.has_slopes {
            let stencils = remeshing.stencils(mode);
            let profiles = stencils.profiles(donor);
            places
                .for_each(|(place, row)| *place = mean(row, |one| stencils.value(&profiles, one)));
        } else {
            places.for_each(|(place, row)| *place = mean(row, |share| donor(share.donor)));
        }
    }
}

impl Value for i32 {
    fn blend<'a>(
        _: &Remeshing,
        _: Mode,
        donor: impl Fn(u32) -> Self,
        places: impl Iterator<Item = (&'a mut Self, &'a [Share])>,
    ) {
        places.for_each(|(place, row)| *place = majority(row, |share| donor(share.donor)));
    }
}

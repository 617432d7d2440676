//! A field on its way: the caller's old array, under the values that steps have written so far.

use super::ListedValues;
use super::mass::check_axis;
use super::mode::Mode;
use super::remeshing::Remeshing;
use super::shares::{Share, majority, mean};
use crate::error::{Result, try_collect, try_with_capacity};
use crate::memory::ensure_room;
use crate::mesh::NONE;
use std::ops::Range;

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
        let mut rows = try_with_capacity(self.written.slots.len() + earlier.slots.len())?;
        for listed in [&self.written, &earlier] {
            rows.extend(listed.slots.iter().copied().zip(listed.values.chunks(self.components)));
        }
        // The sort is stable, so the later row stays. It takes at most a copy of the list.
        ensure_room(size_of_val(&rows[..]))?;
        rows.sort_by_key(|row: &(u32, &[T])| row.0);
        rows.dedup_by_key(|row| row.0);
        let mut values = try_with_capacity(rows.len().saturating_mul(self.components))?;
        values.extend(rows.iter().flat_map(|row| row.1));
        self.written = ListedValues { slots: try_collect(rows.iter().map(|row| row.0))?, values };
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
    let (shares, components) = (remeshing.shares(mode)?, field.components);
    let mut takers: Vec<(u32, &[Share])> = try_with_capacity(shares.len())?;
    takers.extend(
        (shares.iter().enumerate())
            .filter(|(_, row)| !row.is_empty())
            .map(|(index, row)| (remeshing.taker_slot(mode.centring(), index), row)),
    );
    takers.sort_unstable_by_key(|taker| taker.0);
    let given = field.gather(&remeshing.donor_slots(mode)?)?;
    let mut values = zeros(takers.len(), components)?;
    T::blend(remeshing, mode, &Blend { given: &given, components, takers: &takers }, &mut values)?;
    Ok(ListedValues { slots: try_collect(takers.iter().map(|taker| taker.0))?, values })
}

/// The donors' rows, and the shares of each row that is to be filled from them.
pub(super) struct Blend<'a, T> {
    given: &'a [T],
    components: usize,
    takers: &'a [(u32, &'a [Share])],
}

impl<T: Copy> Blend<'_, T> {
    #[inline(always)]
    fn given(&self, donor: u32, component: usize) -> T {
        self.given[donor as usize * self.components + component]
    }

    /// Fills these components of each row, from its shares and the component.
    #[inline(always)]
    fn fill(
        &self,
        values: &mut [T],
        components: Range<usize>,
        value: impl Fn(&[Share], usize) -> T,
    ) {
        for (row, taker) in values.chunks_mut(self.components).zip(self.takers) {
            components.clone().for_each(|component| row[component] = value(taker.1, component));
        }
    }
}

/// What a field is made of.
pub(super) trait Value: Copy + Default + 'static {
    fn blend(
        remeshing: &Remeshing,
        mode: Mode,
        blend: &Blend<Self>,
        values: &mut [Self],
    ) -> Result<()>;
}

impl Value for f64 {
    fn blend(
        remeshing: &Remeshing,
        mode: Mode,
        blend: &Blend<Self>,
        values: &mut [Self],
    ) -> Result<()> {
        if !mode.has_slopes {
            blend.fill(values, 0..blend.components, |row, k| {
                mean(row, |share| blend.given(share.donor, k))
            });
            return Ok(());
        }
        let stencils = remeshing.stencils(mode)?;
        for k in 0..blend.components {
            let profiles = stencils.profiles(|donor| blend.given(donor, k))?;
            blend.fill(values, k..k + 1, |row, _| mean(row, |one| stencils.value(&profiles, one)));
        }
        Ok(())
    }
}

impl Value for i32 {
    fn blend(_: &Remeshing, _: Mode, blend: &Blend<Self>, values: &mut [Self]) -> Result<()> {
        blend.fill(values, 0..blend.components, |row, k| {
            majority(row, |share| blend.given(share.donor, k))
        });
        Ok(())
    }
}

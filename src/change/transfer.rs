//! Carries fields through the steps of a change.

use super::field::{Carried, Value, remap};
use super::mass::check_axis;
use super::mode::{Mode, Scheme};
use super::polygon::volume_of;
use super::remeshing::Remeshing;
use super::shares::Share;
use super::{Change, FieldLocation, Layout, Step};
use crate::error::{Result, refusal, try_collect};
use crate::memory::{TryGrow, try_copy};
use crate::options::Options;

/// The new values of just the slots that a transfer writes.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ListedValues<T> {
    /// Rising.
    pub slots: Vec<u32>,
    /// The components of the first slot, then those of the next.
    pub values: Vec<T>,
}

/// The part that an old triangle and a new one have in common.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Overlap {
    /// The old triangle.
    pub old: u32,
    /// The new triangle.
    pub new: u32,
    /// Its area or, about an axis, its volume in one radian.
    pub area: f64,
    /// Its centroid, under the same weight.
    pub centroid: [f64; 2],
}

impl Change {
    /// Turns a field on the old mesh into one on the new, in place. `values` has room for the
    /// larger of the two, with the components of an entity together unless options give strides.
    pub fn transfer_field(
        &self,
        centring: FieldLocation,
        components: usize,
        options: &Options,
        values: &mut [f64],
    ) -> Result<()> {
        self.transfer(centring, components, options, values)
    }

    /// As [`Change::transfer_field`], for labels: each entity gets the one that covers most of it.
    pub fn transfer_labels(
        &self,
        centring: FieldLocation,
        components: usize,
        options: &Options,
        labels: &mut [i32],
    ) -> Result<()> {
        self.transfer(centring, components, options, labels)
    }

    /// What [`Change::transfer_field`] would write, given a field on the old mesh.
    pub fn evaluate_field(
        &self,
        centring: FieldLocation,
        components: usize,
        values: &[f64],
        options: &Options,
    ) -> Result<ListedValues<f64>> {
        self.evaluate(centring, components, options, values)
    }

    /// What [`Change::transfer_labels`] would write, given labels on the old mesh.
    pub fn evaluate_labels(
        &self,
        centring: FieldLocation,
        components: usize,
        labels: &[i32],
        options: &Options,
    ) -> Result<ListedValues<i32>> {
        self.evaluate(centring, components, options, labels)
    }

    /// The slots that a transfer writes, rising: the listed ones and, where dual cells or sides
    /// are concerned, the other vertices of the listed triangles.
    pub(crate) fn written_slots(
        &self,
        centring: FieldLocation,
        options: &Options,
    ) -> Result<Vec<u32>> {
        let (mode, difference) = (Mode::new(centring, options), &self.net.difference);
        let tiles = difference.new.listed().iter();
        if centring == FieldLocation::Cells {
            return try_collect(tiles.map(|tile| tile.slot));
        }
        let mut slots = try_copy(difference.listed_vertices())?;
        if mode.scheme == Scheme::DualAverages || mode.is_same_side {
            slots.try_extend(tiles.flat_map(|tile| difference.slots_of(tile)))?;
            slots.sort_unstable();
            slots.dedup();
        }
        Ok(slots)
    }

    /// The room that a field needs to be transferred in place, in entities.
    pub(crate) fn larger_count(&self, centring: FieldLocation) -> usize {
        self.old_count(centring).max(self.new_count(centring))
    }

    fn transfer<T: Value>(
        &self,
        centring: FieldLocation,
        components: usize,
        options: &Options,
        values: &mut [T],
    ) -> Result<()> {
        let layout =
            Layout::within(values.len(), self.larger_count(centring), components, options)?;
        let listed = self.evaluate(centring, components, options, values)?;
        for (&slot, row) in listed.slots.iter().zip(listed.values.chunks(components)) {
            layout.write(values, slot, row);
        }
        Ok(())
    }

    fn evaluate<T: Value>(
        &self,
        centring: FieldLocation,
        components: usize,
        options: &Options,
        values: &[T],
    ) -> Result<ListedValues<T>> {
        let layout = Layout::within(values.len(), self.old_count(centring), components, options)?;
        let read = |slot: u32, row: &mut [T]| layout.read(values, slot, row);
        let field = self.carry(Mode::new(centring, options), components, &read)?;
        let slots = self.written_slots(centring, options)?;
        if slots == field.written.slots {
            return Ok(field.written);
        }
        Ok(ListedValues { values: field.gather(&slots)?, slots })
    }

    /// The field at the end of all steps. `read` gives the row of a slot of the old mesh.
    pub(super) fn carry<'a, T: Value>(
        &self,
        mode: Mode,
        components: usize,
        read: &'a dyn Fn(u32, &mut [T]),
    ) -> Result<Carried<'a, T>> {
        let mut field = Carried::new(components, read);
        for step in self.steps()? {
            let written = match step {
                Step::Remeshing(remeshing) => remap(remeshing, mode, &field)?,
                Step::Doubling { .. } if mode.centring() == FieldLocation::Cells => continue,
                Step::Doubling { first, originals } => ListedValues {
                    slots: (*first..).take(originals.len()).collect(),
                    values: field.gather(originals)?,
                },
            };
            field.overwrite(written)?;
        }
        Ok(field)
    }

    fn steps(&self) -> Result<&[Step]> {
        self.steps.as_deref().ok_or_else(|| {
            refusal!(
                Limit,
                "this change spans so many turns of remeshing and moving vertices that their \
                 geometry was not kept, so it cannot carry fields; take a change in each time step"
            )
        })
    }

    /// The overlaps of each listed triangle, by rising new triangle. One that has only ridden
    /// along overlaps itself. Under `same_side`, a stand-in donor has an overlap of no area.
    pub fn overlaps(&self, options: &Options) -> Result<Vec<Overlap>> {
        let mode = Mode::new(FieldLocation::Cells, options);
        let mut remeshings = self.steps()?.iter().filter_map(|step| match step {
            Step::Remeshing(remeshing) => Some(remeshing),
            Step::Doubling { .. } => None,
        });
        let remeshing = remeshings.next();
        if remeshings.next().is_some() {
            return Err(refusal!(
                Infeasible,
                "the mesh was remeshed both before and after its vertices were moved or a crack \
                 was opened, so old and new cells have no overlaps; take a change in between"
            ));
        }
        check_axis(&self.net.difference, mode.axis)?;
        self.net.expect_tilings()?;
        let new = self.net.new_tiling();
        let mut overlaps = Vec::new();
        for (cell, tile) in (0..).zip(self.net.difference.new.listed()) {
            match remeshing.and_then(|one| Some((one, one.difference.new.find(tile.slot)?))) {
                Some((remeshing, row)) => {
                    let shares = remeshing.shares(mode)?.row(row).iter();
                    overlaps.try_extend(
                        shares.map(|share| overlap(remeshing, share, tile.slot, mode)),
                    )?;
                }
                None => {
                    let corners = new.corners(cell);
                    let whole = volume_of(corners, mode.axis);
                    let centroid = (corners[0] + whole.centre).into();
                    overlaps.try_push(Overlap {
                        old: tile.slot,
                        new: tile.slot,
                        area: whole.measure,
                        centroid,
                    })?;
                }
            }
        }
        Ok(overlaps)
    }
}

fn overlap(
    remeshing: &Remeshing,
    &Share { donor, volume }: &Share,
    new: u32,
    mode: Mode,
) -> Overlap {
    let corners = remeshing.old_tiling().corners(donor);
    let centre =
        if volume.measure > 0.0 { volume.centre } else { volume_of(corners, mode.axis).centre };
    let old = remeshing.difference.old.tiles[donor as usize].slot;
    Overlap { old, new, area: volume.measure, centroid: (corners[0] + centre).into() }
}

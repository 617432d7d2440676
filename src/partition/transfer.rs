//! Carries fields across a change: old values near it go to the lead, and new ones come back.

use super::change::{Hub, PartChange};
use super::request::{OTHER_CALL, OTHER_OPTIONS, digest_of};
use super::rows::Route;
use super::team::{Mail, Team, decode, digest, encode, garbled};
use crate::change::{Change, FieldLocation, Layout};
use crate::error::{Result, try_with_capacity};
use crate::mesh::Stored;
use crate::options::{Options, transfer};

const FAULTS: [&str; 4] = [
    OTHER_CALL,
    "were given the changes of different operations",
    "were given different numbers of components",
    OTHER_OPTIONS,
];

/// A field of this rank, but for its values.
pub(crate) struct Field {
    pub centring: FieldLocation,
    pub components: usize,
    pub options: Options,
}

/// What a field is made of.
pub(crate) trait Value: Stored + Copy + Default {
    const CALL: &'static str;
    const TRANSFER: fn(&Change, FieldLocation, usize, &Options, &mut [Self]) -> Result<()>;
}

impl Value for f64 {
    const CALL: &'static str = "field";
    const TRANSFER: fn(&Change, FieldLocation, usize, &Options, &mut [Self]) -> Result<()> =
        Change::transfer_field;
}

impl Value for i32 {
    const CALL: &'static str = "labels";
    const TRANSFER: fn(&Change, FieldLocation, usize, &Options, &mut [Self]) -> Result<()> =
        Change::transfer_labels;
}

impl PartChange {
    /// The room that a field needs to be transferred in place, in entities.
    pub fn larger_count(&self, centring: FieldLocation) -> usize {
        self.old_counts[centring as usize].max(self.new_counts[centring as usize]) as usize
    }

    /// Turns a field on the old part into one on the new, in place.
    pub fn transfer<T: Value>(&self, team: &Team, field: &Field, values: &mut [T]) -> Result<()> {
        let count = self.larger_count(field.centring);
        let (layout, donations) = self.gather(team, T::CALL, field, count, values)?;
        let (answers, []) = team.settle_unnamed(|| {
            Ok((self.hub.as_ref().map(|hub| hub.answer::<T>(field, &donations)).transpose()?, []))
        })?;
        let mail = team.deliver(answers.unwrap_or_default(), self.lead.as_slice())?;
        let (kind, components) = (field.centring as usize, field.components);
        let moves = self.renumbering[kind].iter().filter_map(|row| row.old.zip(row.new));
        let (from, to): (Vec<u32>, Vec<u32>) = moves.unzip();
        let takers = &self.routes[kind].takers;
        let rows = team.settle(|| {
            let mut rows = read_rows(layout, components, values, &from)?;
            for (_, bytes) in &mail {
                rows.extend(decode::<Vec<T>>(bytes)?);
            }
            let is_whole = rows.len() == (to.len() + takers.len()) * components;
            if is_whole { Ok(rows) } else { Err(garbled()) }
        })?;
        for (&slot, row) in to.iter().chain(takers).zip(rows.chunks(components)) {
            layout.write(values, slot, row);
        }
        Ok(())
    }

    /// For each component, the mass that a transfer would add to the whole mesh.
    pub fn mass_defect(&self, team: &Team, field: &Field, values: &[f64]) -> Result<Vec<f64>> {
        let count = self.old_counts[field.centring as usize] as usize;
        let (_, donations) = self.gather(team, "mass", field, count, values)?;
        let measure = |hub: &Hub| {
            let (options, values) = hub.field(field, &donations)?;
            encode(&hub.change.mass_defect(field.centring, field.components, &values, &options)?)
        };
        let (defects, []) =
            team.settle_unnamed(|| Ok((self.hub.as_ref().map(measure).transpose()?, [])))?;
        decode(&team.broadcast(defects.as_deref())?)
    }

    /// Starts a call on a field of `count` entities, and sends the lead the donors' values.
    fn gather<T: Value>(
        &self,
        team: &Team,
        call: &str,
        &Field { centring, components, ref options }: &Field,
        count: usize,
        values: &[T],
    ) -> Result<(Layout, Mail)> {
        let pack = || {
            let layout = match count {
                0 => Layout::new(0, components, &Options::new())?,
                _ => Layout::within(values.len(), count, components, options)?,
            };
            let rows =
                read_rows(layout, components, values, &self.routes[centring as usize].donors);
            let (bytes, call) = (encode(&rows?)?, digest((call, centring as usize)));
            let mail: Mail = self.lead.map(|lead| (lead, bytes)).into_iter().collect();
            Ok(((layout, mail), [call, self.history, components as i64, digest_of(options)]))
        };
        let (layout, mail) = team.enter(pack, FAULTS)?;
        let senders = self.hub.iter().flat_map(|hub| &hub.routes).map(|route| route.0);
        Ok((layout, team.deliver(mail, &senders.collect::<Vec<_>>())?))
    }
}

impl Hub {
    /// The field on the band, with the donors' values in it, and the options that describe it.
    fn field<T: Value>(&self, field: &Field, donations: &Mail) -> Result<(Options, Vec<T>)> {
        let Field { centring, components, .. } = *field;
        let mut options = field.options.clone();
        options.set_integer(transfer::ENTITY_STRIDE.key, 0)?;
        options.set_integer(transfer::COMPONENT_STRIDE.key, 1)?;
        let layout = Layout::new(self.change.larger_count(centring), components, &options)?;
        let mut values = try_with_capacity(layout.extent)?;
        values.resize(layout.extent, T::default());
        for ((_, routes), (_, bytes)) in self.routes.iter().zip(donations) {
            let rows: Vec<T> = decode(bytes)?;
            for (&slot, row) in routes[centring as usize].donors.iter().zip(rows.chunks(components))
            {
                layout.write(&mut values, slot, row);
            }
        }
        Ok((options, values))
    }

    /// Transfers the field on the band, and gives each rank's new values.
    fn answer<T: Value>(&self, field: &Field, donations: &Mail) -> Result<Mail> {
        let (&Field { centring, components, .. }, (options, mut values)) =
            (field, self.field(field, donations)?);
        T::TRANSFER(&self.change, centring, components, &options, &mut values)?;
        let layout = Layout::new(self.change.new_count(centring), components, &options)?;
        let answer = |(rank, routes): &(u32, [Route<u32>; 2])| {
            let rows = read_rows(layout, components, &values, &routes[centring as usize].takers)?;
            Ok((*rank, encode(&rows)?))
        };
        self.routes.iter().map(answer).collect()
    }
}

/// The values of these slots, one after another.
fn read_rows<T: Value>(
    layout: Layout,
    components: usize,
    values: &[T],
    slots: &[u32],
) -> Result<Vec<T>> {
    let mut rows = try_with_capacity(slots.len().saturating_mul(components))?;
    rows.resize(slots.len() * components, T::default());
    for (&slot, row) in slots.iter().zip(rows.chunks_mut(components)) {
        layout.read(values, slot, row);
    }
    Ok(rows)
}

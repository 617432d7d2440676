//! Which vertex, or which triangle, is in each slot of a rank's arrays.

use super::GlobalId;
use crate::change::Renumbering;
use crate::error::{Result, try_collect};
use crate::mesh::{Claim, Homing, NONE, assign};
use rustc_hash::FxHashMap;

/// The arrays stay dense, and what the host gave returns to its own slot whenever that exists.
#[derive(Default)]
pub(crate) struct Slots {
    /// As the host gave them.
    given: Vec<GlobalId>,
    /// Their indices, by rising id.
    order: Vec<u32>,
    count: u32,
    /// The entities that are in a slot other than one that the host gave them, both ways round.
    occupants: FxHashMap<u32, GlobalId>,
    places: FxHashMap<GlobalId, u32>,
}

impl Slots {
    pub(super) fn new(given: Vec<GlobalId>) -> Result<Self> {
        let count = given.len() as u32;
        let mut order = try_collect(0..count)?;
        order.sort_unstable_by_key(|&index| (given[index as usize], index));
        Ok(Self { given, order, count, ..Self::default() })
    }

    /// Two of the given entities that have one id, if there are any.
    pub(super) fn repeated(&self) -> Option<[u32; 2]> {
        let is_repeated = |pair: &&[u32]| self.given_id(pair[0]) == self.given_id(pair[1]);
        self.order.windows(2).find(is_repeated).map(|pair| [pair[0], pair[1]])
    }

    /// The indices of the given entities, by rising id.
    pub(super) fn by_id(&self) -> &[u32] {
        &self.order
    }

    pub(super) fn given_id(&self, index: u32) -> GlobalId {
        self.given[index as usize]
    }

    /// The index under which the host gave an id, if it did.
    pub(super) fn given_index(&self, id: GlobalId) -> Option<u32> {
        let found = self.order.binary_search_by_key(&id, |&index| self.given_id(index));
        found.ok().map(|place| self.order[place])
    }

    pub fn count(&self) -> u32 {
        self.count
    }

    pub fn id(&self, slot: u32) -> GlobalId {
        self.occupants.get(&slot).copied().unwrap_or_else(|| self.given_id(slot))
    }

    pub fn find(&self, id: GlobalId) -> Option<u32> {
        let is_home = |own: &u32| *own < self.count && !self.occupants.contains_key(own);
        self.places.get(&id).copied().or_else(|| self.given_index(id).filter(is_home))
    }

    /// The slot of an entity that is known to be here.
    pub fn slot(&self, id: GlobalId) -> u32 {
        self.find(id).expect("the rank has the entity")
    }

    /// Lets some entities go and others come. Gives all that have left a slot, by rising slot, and
    /// then those that have come.
    pub(super) fn replace(
        &mut self,
        gone: &[GlobalId],
        arrivals: &[GlobalId],
    ) -> Vec<(GlobalId, Renumbering)> {
        let count = self.count + arrivals.len() as u32 - gone.len() as u32;
        let leaving = |&id: &GlobalId| (id, Renumbering { old: Some(self.slot(id)), new: None });
        let mut rows: Vec<_> = gone.iter().map(leaving).collect();
        let mut empty: Vec<u32> = rows.iter().filter_map(|row| row.1.old).collect();
        empty.sort_unstable();
        let own = |id: GlobalId| self.given_index(id).unwrap_or(NONE);
        let mut claims: Vec<Claim> =
            (0..).zip(arrivals).map(|(k, &id)| Claim::new(k, NONE, own(id), NONE)).collect();
        // Those that were moved down when the count fell go home when it rises again.
        for home in self.count..count.min(self.given.len() as u32) {
            let slot = self.places.get(&self.given_id(home));
            if let Some(&slot) = slot.filter(|slot| empty.binary_search(slot).is_err()) {
                claims.push(Claim::new(NONE, slot, home, NONE));
            }
        }
        empty.extend(claims[arrivals.len()..].iter().map(|claim| claim.from));
        assign(&mut claims, &empty, [self.count, count], Homing::Always, |slot| {
            Claim::new(NONE, slot, own(self.id(slot)), NONE)
        });
        rows.extend(claims.iter().map(|claim| {
            let old = Some(claim.from).filter(|&from| from != NONE);
            let id = old.map_or_else(|| arrivals[claim.id as usize], |slot| self.id(slot));
            (id, Renumbering { old, new: Some(claim.to) })
        }));
        rows.sort_unstable_by_key(|row| (row.1.old.unwrap_or(NONE), row.1.new));
        self.write(&rows, count);
        rows
    }

    fn write(&mut self, rows: &[(GlobalId, Renumbering)], count: u32) {
        for (id, slot) in rows.iter().filter_map(|(id, row)| Some((id, row.old?))) {
            self.occupants.remove(&slot);
            self.places.remove(id);
        }
        for (id, slot) in rows.iter().filter_map(|&(id, row)| Some((id, row.new?))) {
            if self.given.get(slot as usize) != Some(&id) {
                self.occupants.insert(slot, id);
                self.places.insert(id, slot);
            }
        }
        self.count = count;
    }
}

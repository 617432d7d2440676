//! A map from slots, for the few of a large mesh that have changed.
//!
//! Its entries lie together in the order of their coming, which is mostly along a curve, and only a
//! small index is scattered. A general hash map scatters the entries too, and spends most of its
//! time in cache misses.

use super::NONE;
use crate::error::{Result, refusal, try_collect};
use prefetch_index::prefetch_index;

#[derive(Clone, Debug)]
pub(crate) struct SlotMap<T> {
    entries: Vec<(u32, T)>,
    /// Slots with their places in `entries`, by linear probing. Its length is a power of two, and
    /// at most half of it is in use.
    index: Vec<Bucket>,
}

#[derive(Clone, Copy, Debug)]
struct Bucket {
    slot: u32,
    /// None if it is empty.
    place: u32,
}

const EMPTY: Bucket = Bucket { slot: NONE, place: NONE };

impl<T> Default for SlotMap<T> {
    fn default() -> Self {
        Self { entries: Vec::new(), index: Vec::new() }
    }
}

impl<T> SlotMap<T> {
    pub fn with_capacity(count: usize) -> Self {
        let mut map = Self::default();
        map.reserve(count);
        map
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = (u32, &T)> {
        self.entries.iter().map(|(slot, value)| (*slot, value))
    }

    pub fn slots(&self) -> impl ExactSizeIterator<Item = u32> {
        self.entries.iter().map(|entry| entry.0)
    }

    pub fn values(&self) -> impl Iterator<Item = &T> {
        self.entries.iter().map(|entry| &entry.1)
    }

    pub fn values_mut(&mut self) -> impl Iterator<Item = &mut T> {
        self.entries.iter_mut().map(|entry| &mut entry.1)
    }

    pub fn into_entries(self) -> Vec<(u32, T)> {
        self.entries
    }

    /// The entries by rising slot.
    pub fn sorted(&self) -> impl ExactSizeIterator<Item = (u32, &T)> + Clone {
        let key = |(place, slot): (usize, u32)| u64::from(slot) << 32 | place as u64;
        let mut keys: Vec<u64> = self.slots().enumerate().map(key).collect();
        keys.sort_unstable();
        keys.into_iter().map(|key| ((key >> 32) as u32, &self.entries[key as u32 as usize].1))
    }

    #[inline(always)]
    fn first_bucket(&self, slot: u32) -> usize {
        ((u64::from(slot.wrapping_mul(0x9E37_79B9)) * self.index.len() as u64) >> 32) as usize
    }

    /// Asks the processor for the start of a slot's probe.
    #[inline(always)]
    pub fn foresee(&self, slot: u32) {
        prefetch_index(&self.index, self.first_bucket(slot));
    }

    /// The bucket that has the slot, or else would take it.
    #[inline(always)]
    fn probe(&self, slot: u32) -> (usize, Bucket) {
        let mut at = self.first_bucket(slot);
        while let Some(&bucket) = self.index.get(at) {
            if bucket.slot == slot || bucket.place == NONE {
                return (at, bucket);
            }
            at = (at + 1) & (self.index.len() - 1);
        }
        (at, EMPTY)
    }

    /// How many entries came before the slot's, as long as none has been removed.
    #[inline(always)]
    pub fn place_of(&self, slot: u32) -> Option<u32> {
        Some(self.probe(slot).1.place).filter(|&place| place != NONE)
    }

    #[inline(always)]
    pub fn contains(&self, slot: u32) -> bool {
        self.place_of(slot).is_some()
    }

    #[inline(always)]
    pub fn get(&self, slot: u32) -> Option<&T> {
        self.entries.get(self.probe(slot).1.place as usize).map(|entry| &entry.1)
    }

    #[inline(always)]
    pub fn get_mut(&mut self, slot: u32) -> Option<&mut T> {
        let place = self.probe(slot).1.place;
        self.entries.get_mut(place as usize).map(|entry| &mut entry.1)
    }

    /// The place of the slot's entry, which `make` gives if there is none.
    #[inline(always)]
    pub fn enter(&mut self, slot: u32, make: impl FnOnce() -> T) -> u32 {
        if 2 * self.entries.len() >= self.index.len() {
            self.reserve(1);
        }
        let (at, bucket) = self.probe(slot);
        if bucket.place != NONE {
            return bucket.place;
        }
        let place = self.entries.len() as u32;
        self.entries.push((slot, make()));
        self.index[at] = Bucket { slot, place };
        place
    }

    #[inline(always)]
    pub fn get_or_insert_with(&mut self, slot: u32, make: impl FnOnce() -> T) -> &mut T {
        let place = self.enter(slot, make);
        &mut self.entries[place as usize].1
    }

    /// Gives what the slot had.
    #[inline(always)]
    pub fn insert(&mut self, slot: u32, value: T) -> Option<T> {
        if let Some(old) = self.get_mut(slot) {
            return Some(std::mem::replace(old, value));
        }
        self.enter(slot, || value);
        None
    }

    /// The last entry takes the place of the one that goes.
    pub fn remove(&mut self, slot: u32) -> Option<T> {
        let (mut hole, Bucket { place, .. }) = self.probe(slot);
        (place != NONE).then_some(())?;
        let (mask, mut at) = (self.index.len() - 1, hole);
        loop {
            at = (at + 1) & mask;
            let bucket = self.index[at];
            if bucket.place == NONE {
                break;
            }
            // It moves back if its own probe passes the hole.
            if at.wrapping_sub(self.first_bucket(bucket.slot)) & mask
                >= at.wrapping_sub(hole) & mask
            {
                (self.index[hole], hole) = (bucket, at);
            }
        }
        self.index[hole] = EMPTY;
        let (_, value) = self.entries.swap_remove(place as usize);
        if let Some(&(moved, _)) = self.entries.get(place as usize) {
            let at = self.probe(moved).0;
            self.index[at].place = place;
        }
        Some(value)
    }

    #[inline(never)]
    pub fn reserve(&mut self, more: usize) {
        self.entries.reserve(more);
        let wanted = 2 * (self.entries.len() + more);
        if wanted > self.index.len() {
            self.reindex(vec![EMPTY; wanted.next_power_of_two()]);
        }
    }

    /// As `reserve`, for entries that may be as many as the mesh's slots.
    pub fn try_reserve(&mut self, more: usize) -> Result<()> {
        let count = self.entries.len() + more;
        self.entries
            .try_reserve(more)
            .map_err(|_| refusal!(Limit, "there is no memory to record {count} changes"))?;
        // `enter` wants room for one more, even if the slot is there.
        let wanted = (2 * (count + 1)).next_power_of_two();
        if wanted > self.index.len() {
            self.reindex(try_collect(std::iter::repeat_n(EMPTY, wanted))?);
        }
        Ok(())
    }

    fn reindex(&mut self, empty: Vec<Bucket>) {
        self.index = empty;
        for place in 0..self.entries.len() {
            let slot = self.entries[place].0;
            let at = self.probe(slot).0;
            self.index[at] = Bucket { slot, place: place as u32 };
        }
    }
}

/// The order of the entries is no matter.
impl<T: PartialEq> PartialEq for SlotMap<T> {
    fn eq(&self, other: &Self) -> bool {
        self.len() == other.len() && self.iter().all(|(slot, value)| other.get(slot) == Some(value))
    }
}

impl<T> FromIterator<(u32, T)> for SlotMap<T> {
    fn from_iter<I: IntoIterator<Item = (u32, T)>>(entries: I) -> Self {
        let entries = entries.into_iter();
        let mut map = Self::with_capacity(entries.size_hint().0);
        entries.for_each(|(slot, value)| _ = map.insert(slot, value));
        map
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::collections::BTreeMap;

    #[test]
    fn it_does_what_an_ordered_map_does() {
        let mut random = fastrand::Rng::with_seed(1);
        for range in [1, 3, 40, 700] {
            let slots: Vec<u32> = (0..range).map(|_| random.u32(..)).chain([NONE]).collect();
            let (mut map, mut model) = (SlotMap::default(), BTreeMap::new());
            for value in 0..4000 {
                let slot = slots[random.usize(..slots.len())];
                match random.u8(..3) {
                    0 => assert_eq!(map.remove(slot), model.remove(&slot)),
                    1 => assert_eq!(map.insert(slot, value), model.insert(slot, value)),
                    _ => assert_eq!(map.get(slot), model.get(&slot)),
                }
            }
            assert!(map.sorted().eq(model.iter().map(|(&slot, value)| (slot, value))));
            assert_eq!(map, model.into_iter().collect());
        }
    }
}

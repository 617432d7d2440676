//! Sets of records that are emptied in constant time, for searches in the patch.

use super::Id;
use std::marker::PhantomData;

#[derive(Clone, Debug)]
pub(crate) struct Stamps<I> {
    stamps: Vec<u32>,
    now: u32,
    id: PhantomData<I>,
}

impl<I> Default for Stamps<I> {
    fn default() -> Self {
        Self { stamps: Vec::new(), now: 1, id: PhantomData }
    }
}

impl<I: Id> Stamps<I> {
    #[inline]
    pub fn clear(&mut self) {
        if self.now == u32::MAX {
            *self = Self::default();
        }
        self.now += 1;
    }

    /// Adds a record, and says whether it is new to the set.
    #[inline]
    pub fn insert(&mut self, id: I) -> bool {
        if id.index() >= self.stamps.len() {
            self.grow(id);
        }
        std::mem::replace(&mut self.stamps[id.index()], self.now) != self.now
    }

    #[cold]
    fn grow(&mut self, id: I) {
        self.stamps.resize(2 * id.index() + 64, 0);
    }

    #[inline]
    pub fn contains(&self, id: I) -> bool {
        self.stamps.get(id.index()) == Some(&self.now)
    }
}

//! An array whose edits can be undone, for both failed calls and trial edits.

use std::marker::PhantomData;
use std::ops::{Index, IndexMut};

/// An index into one kind of table.
pub(crate) trait Id: Copy {
    fn from_index(index: usize) -> Self;
    fn index(self) -> usize;
}

/// Every write through `IndexMut` is logged, unless its record is newer than the last mark.
#[derive(Clone, Debug)]
pub(crate) struct Table<I, T> {
    pub(super) records: Vec<T>,
    /// Records that died in earlier calls. None is used again within the call that kills it.
    pub(super) free: Vec<u32>,
    /// How many at the end of `free` this call has taken.
    taken: usize,
    log: Vec<(u32, T)>,
    /// The length at the last mark, and at the start of the call.
    marked: usize,
    settled: usize,
    id: PhantomData<I>,
}

/// A state that a table can go back to.
#[derive(Clone, Copy, Debug)]
pub(super) struct Mark {
    length: usize,
    taken: usize,
    logged: usize,
    outer: usize,
}

impl<I, T> Default for Table<I, T> {
    fn default() -> Self {
        Self::from_parts(Vec::new(), Vec::new())
    }
}

impl<I, T> Table<I, T> {
    pub(super) fn from_parts(records: Vec<T>, free: Vec<u32>) -> Self {
        let length = records.len();
        Self {
            records,
            free,
            taken: 0,
            log: Vec::new(),
            marked: length,
            settled: length,
            id: PhantomData,
        }
    }

    /// One more than the largest index, dead records included.
    pub fn extent(&self) -> usize {
        self.records.len()
    }

    pub(super) fn in_use(&self) -> usize {
        self.records.len() - self.free.len()
    }
}

impl<I: Id, T: Clone> Table<I, T> {
    /// Every record, dead ones included.
    pub fn iter(&self) -> impl Iterator<Item = (I, &T)> {
        self.records.iter().enumerate().map(|(index, record)| (I::from_index(index), record))
    }

    #[inline]
    pub fn add(&mut self, record: T) -> I {
        if self.taken == self.free.len() {
            self.records.push(record);
            return I::from_index(self.records.len() - 1);
        }
        self.taken += 1;
        let id = I::from_index(self.free[self.free.len() - self.taken] as usize);
        self[id] = record;
        id
    }

    /// Counts the record as written by this call.
    pub fn touch(&mut self, id: I) {
        self.index_mut(id);
    }

    /// The records that this call has written, in order and once each.
    pub fn touched(&self) -> Vec<I> {
        let logged = self.log.iter().map(|entry| entry.0 as usize).filter(|&i| i < self.settled);
        let mut old: Vec<usize> = Vec::new();
        // A bit for each record costs less than a sort, unless the call has written few of them.
        if self.settled / 64 <= 4 * self.log.len() {
            let mut bits = vec![0u64; self.settled.div_ceil(64)];
            logged.for_each(|index| bits[index / 64] |= 1 << (index % 64));
            for (word, mut rest) in bits.into_iter().enumerate() {
                while rest != 0 {
                    old.push(64 * word + rest.trailing_zeros() as usize);
                    rest &= rest - 1;
                }
            }
        } else {
            old.extend(logged);
            old.sort_unstable();
            old.dedup();
        }
        old.into_iter().chain(self.settled..self.records.len()).map(I::from_index).collect()
    }

    #[inline]
    pub(super) fn mark(&mut self) -> Mark {
        let length = self.records.len();
        let outer = std::mem::replace(&mut self.marked, length);
        Mark { length, taken: self.taken, logged: self.log.len(), outer }
    }

    /// Keeps the edits since `mark`; an earlier mark can still undo them.
    #[inline]
    pub(super) fn keep(&mut self, mark: Mark) {
        self.marked = mark.outer;
    }

    #[inline]
    pub(super) fn undo(&mut self, mark: Mark) {
        for (index, record) in self.log.drain(mark.logged..).rev() {
            self.records[index as usize] = record;
        }
        self.records.truncate(mark.length);
        (self.taken, self.marked) = (mark.taken, mark.outer);
    }

    /// Ends the call: its edits are final, and the records in `dead` may be used again.
    pub(super) fn settle(&mut self, dead: impl DoubleEndedIterator<Item = I>) {
        self.free.truncate(self.free.len() - self.taken);
        self.free.extend(dead.rev().map(|id| id.index() as u32));
        self.log.clear();
        (self.taken, self.marked, self.settled) = (0, self.records.len(), self.records.len());
    }
}

impl<I: Id, T> Index<I> for Table<I, T> {
    type Output = T;

    #[inline(always)]
    fn index(&self, id: I) -> &T {
        &self.records[id.index()]
    }
}

impl<I: Id, T: Clone> IndexMut<I> for Table<I, T> {
    #[inline(always)]
    fn index_mut(&mut self, id: I) -> &mut T {
        #[cfg(test)]
        super::validate::burn_fuse();
        let record = &mut self.records[id.index()];
        if id.index() < self.marked {
            self.log.push((id.index() as u32, record.clone()));
        }
        record
    }
}

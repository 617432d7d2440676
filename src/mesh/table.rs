//! An array whose edits can be undone, for both failed calls and trial edits.

use prefetch_index::prefetch_index;
use std::marker::PhantomData;
use std::ops::{Index, IndexMut};

/// An index into one kind of table.
pub(crate) trait Id: Copy {
    fn from_index(index: usize) -> Self;
    fn index(self) -> usize;
}

/// A write through `IndexMut` logs the record, once for each mark that is older than it.
#[derive(Clone, Debug)]
pub(crate) struct Table<I, T> {
    pub(super) records: Vec<T>,
    /// Records that died in earlier calls. None is used again within the call that kills it.
    pub(super) free: Vec<u32>,
    /// How many at the end of `free` this call has taken.
    taken: usize,
    log: Vec<Entry>,
    /// The records of the log's entries.
    copies: Vec<T>,
    /// For each record that is older than a mark, the time at which it was last logged.
    times: Vec<u64>,
    /// Each mark advances it.
    clock: u64,
    marked: Moment,
    /// The length at the start of the call.
    settled: usize,
    id: PhantomData<I>,
}

/// A record's time, as it was before a write.
#[derive(Clone, Debug)]
struct Entry {
    index: u32,
    time: u64,
}

#[derive(Clone, Copy, Debug)]
struct Moment {
    length: usize,
    time: u64,
}

impl Moment {
    /// Whether going back to it needs a record that was last logged at `time`.
    #[inline(always)]
    fn needs(&self, index: usize, time: impl FnOnce() -> u64) -> bool {
        index < self.length && time() < self.time
    }
}

/// A state that a table can go back to.
#[derive(Clone, Copy, Debug)]
pub(super) struct Mark {
    length: usize,
    taken: usize,
    logged: usize,
    outer: Moment,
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
            copies: Vec::new(),
            times: vec![0; length],
            clock: 1,
            marked: Moment { length, time: 1 },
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

    /// Asks the processor for a record, which need not exist.
    #[inline(always)]
    pub fn foresee(&self, id: I) {
        prefetch_index(&self.records, id.index());
    }

    /// The index that `add` will give next.
    #[inline(always)]
    pub fn next_id(&self) -> I {
        let free = self.free[..self.free.len() - self.taken].last();
        I::from_index(free.map_or(self.records.len(), |&index| index as usize))
    }

    #[inline(always)]
    pub fn add(&mut self, record: T) -> I {
        let id = self.next_id();
        if id.index() == self.records.len() {
            self.records.push(record);
        } else {
            self.taken += 1;
            self[id] = record;
        }
        id
    }

    /// Makes room for `count` more records at once, which saves copying them as the table grows.
    pub fn expect(&mut self, count: usize) {
        // It is only a hint, so a lack of memory is left for later.
        _ = self.records.try_reserve(count.saturating_sub(self.free.len() - self.taken));
    }

    #[inline(never)]
    fn save(&mut self, index: usize) {
        let time = std::mem::replace(&mut self.times[index], self.clock);
        self.log.push(Entry { index: index as u32, time });
        self.copies.push(self.records[index].clone());
    }

    /// Makes the present the last mark, and gives the one before.
    #[inline]
    fn advance(&mut self) -> Moment {
        let length = self.records.len();
        if self.times.len() < length {
            self.times.resize(length + length / 8, 0);
        }
        self.clock += 1;
        std::mem::replace(&mut self.marked, Moment { length, time: self.clock })
    }

    /// Counts the record as written by this call.
    pub fn touch(&mut self, id: I) {
        self.index_mut(id);
    }

    /// The records that this call has written, in order and once each.
    pub fn touched(&self) -> Vec<I> {
        let logged =
            self.log.iter().map(|entry| entry.index as usize).filter(|&i| i < self.settled);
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
        let outer = self.advance();
        Mark { length: self.records.len(), taken: self.taken, logged: self.log.len(), outer }
    }

    /// Keeps the edits since `mark`; an earlier mark can still undo them.
    #[inline]
    pub(super) fn keep(&mut self, mark: Mark) {
        let mut end = mark.logged;
        for k in mark.logged..self.log.len() {
            if mark.outer.needs(self.log[k].index as usize, || self.log[k].time) {
                if end < k {
                    self.log.swap(end, k);
                    self.copies.swap(end, k);
                }
                end += 1;
            }
        }
        self.log.truncate(end);
        self.copies.truncate(end);
        self.marked = mark.outer;
    }

    #[inline]
    pub(super) fn undo(&mut self, mark: Mark) {
        let copies = self.copies.drain(mark.logged..).rev();
        for (Entry { index, time }, record) in self.log.drain(mark.logged..).rev().zip(copies) {
            (self.records[index as usize], self.times[index as usize]) = (record, time);
        }
        self.records.truncate(mark.length);
        (self.taken, self.marked) = (mark.taken, mark.outer);
    }

    /// Ends the call: its edits are final, and the records in `dead` may be used again.
    pub(super) fn settle(&mut self, dead: impl DoubleEndedIterator<Item = I>) {
        self.free.truncate(self.free.len() - self.taken);
        self.free.extend(dead.rev().map(|id| id.index() as u32));
        self.log.clear();
        self.copies.clear();
        self.advance();
        (self.taken, self.settled) = (0, self.records.len());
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
        if self.marked.needs(id.index(), || self.times[id.index()]) {
            self.save(id.index());
        }
        &mut self.records[id.index()]
    }
}

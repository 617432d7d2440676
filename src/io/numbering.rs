//! Finds the entity that a file's number stands for. The numbers may be sparse and unsorted.

use super::limits::{filled, push};
use super::scanner::Scanner;
use crate::error::{Result, try_collect};

const ABSENT: u32 = u32::MAX;

/// A table is used while it has at most this many slots for each entity.
const MAX_SPARSENESS: u64 = 8;

/// A file's numbers in its own order. They take no memory while each is one above the last.
#[derive(Default)]
pub(super) struct Numbers {
    run: std::ops::Range<i64>,
    /// Empty, or all of them.
    listed: Vec<i64>,
}

impl Numbers {
    #[inline]
    pub(super) fn push(&mut self, number: i64) -> Result<()> {
        if self.listed.is_empty() {
            if self.run.is_empty() {
                self.run = number..number;
            }
            if number == self.run.end && number < i64::MAX {
                self.run.end += 1;
                return Ok(());
            }
            self.listed = std::mem::take(self).into_list()?;
        }
        push(&mut self.listed, number)
    }

    /// Their numbering, if each is one above the last.
    pub(super) fn as_run(&self) -> Option<Numbering> {
        let (first, count) = (self.run.start, self.run.end.abs_diff(self.run.start) as usize);
        self.listed.is_empty().then_some(Numbering::Consecutive { first, count })
    }

    pub(super) fn into_list(self) -> Result<Vec<i64>> {
        match self.as_run() {
            Some(Numbering::Consecutive { first, count }) => {
                try_collect((0..count).map(|k| first + k as i64))
            }
            _ => Ok(self.listed),
        }
    }
}

pub(super) enum Numbering {
    Consecutive { first: i64, count: usize },
    Table { first: i64, indices: Vec<u32> },
    Sorted(Vec<i64>),
}

impl Numbering {
    /// Numbers the entities in the order of `numbers`, which rise strictly.
    pub(super) fn new(numbers: Vec<i64>) -> Result<Self> {
        let (first, count) = (numbers.first().copied().unwrap_or(0), numbers.len());
        let span = numbers.last().map_or(0, |last| last.abs_diff(first));
        if span < count.max(1) as u64 {
            return Ok(Self::Consecutive { first, count });
        }
        if span > MAX_SPARSENESS * count as u64 {
            return Ok(Self::Sorted(numbers));
        }
        let mut indices = filled(ABSENT, span as usize + 1)?;
        for (index, number) in numbers.iter().enumerate() {
            indices[number.abs_diff(first) as usize] = index as u32;
        }
        Ok(Self::Table { first, indices })
    }

    #[inline]
    pub(super) fn find(&self, number: i64) -> Option<u32> {
        let offset = |first: &i64| usize::try_from(number.checked_sub(*first)?).ok();
        match self {
            Self::Consecutive { first, count } => {
                offset(first).filter(|index| index < count).map(|index| index as u32)
            }
            Self::Table { first, indices } => {
                indices.get(offset(first)?).copied().filter(|&index| index != ABSENT)
            }
            Self::Sorted(numbers) => numbers.binary_search(&number).ok().map(|index| index as u32),
        }
    }

    /// Reads the numbers of `N` vertices, and gives their indices.
    #[inline]
    pub(super) fn read<const N: usize>(&self, scanner: &mut Scanner) -> Result<[u32; N]> {
        let mut vertices = [0; N];
        for vertex in &mut vertices {
            let number = scanner.integer("a node's number")?;
            *vertex = self.find(number).ok_or_else(|| {
                scanner.error(format_args!("node {number} is used, but is not among the nodes"))
            })?;
        }
        Ok(vertices)
    }
}

/// The indices of `numbers` from the least to the greatest, with ties in their given order.
pub(super) fn rising_order(numbers: &[i64]) -> Result<Vec<u32>> {
    let mut order = try_collect(0..numbers.len() as u32)?;
    if !numbers.is_sorted() {
        order.sort_unstable_by_key(|&index| (numbers[index as usize], index));
    }
    Ok(order)
}

pub(super) fn gather<T: Copy>(items: &[T], order: &[u32]) -> Result<Vec<T>> {
    try_collect(order.iter().map(|&index| items[index as usize]))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_come_back_as_they_were_given() {
        let most = i64::MAX;
        for (given, is_run) in [
            (vec![], true),
            (vec![-1, 0, 1], true),
            (vec![4, 5, 7, 8], false),
            (vec![2, 2], false),
            (vec![most - 1, most], false),
            (vec![most, 1, 2], false),
        ] {
            let mut numbers = Numbers::default();
            given.iter().for_each(|&number| numbers.push(number).unwrap());
            assert_eq!(numbers.as_run().is_some(), is_run);
            assert_eq!(numbers.into_list().unwrap(), given);
        }
    }
}

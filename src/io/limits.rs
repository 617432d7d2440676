//! Keeps the memory of reading in proportion to the file, whatever its headers claim.

use crate::error::{Result, refusal};
use crate::options::{Options, files::MAX_EXPANSION};

/// Vertices and cells are counted in 32 signed bits.
pub(super) const MAX_COUNT: usize = i32::MAX as usize;

/// Far more fields than a solver writes, and few enough to compare their names pair by pair.
pub(super) const MAX_FIELDS: usize = 4096;

/// Later columns of a curve file are not looked at.
pub(super) const MAX_COLUMNS: usize = 1024;

/// How deep XML elements may nest. A VTU file needs 7 levels.
pub(super) const MAX_DEPTH: usize = 32;

pub(super) const MEBIBYTE: f64 = 1_048_576.0;

/// A bound on the tables of the compressor, which cannot do without them.
pub(super) const COMPRESSOR_BYTES: usize = 1 << 20;

/// The bytes left for what the file's own size does not bound: compressed arrays, sparse fields,
/// and elements that are repeated for each of their groups.
pub(super) struct Allowance(usize);

impl Allowance {
    pub(super) fn new(file_size: usize, options: &Options) -> Self {
        Self((16.0 * MEBIBYTE + options.real(&MAX_EXPANSION) * file_size as f64) as usize)
    }

    /// Takes room for `count` items of `size` bytes.
    pub(super) fn take(&mut self, count: usize, size: usize) -> Result<()> {
        self.0 = self.0.checked_sub(count.saturating_mul(size)).ok_or_else(|| {
            refusal!(
                Limit,
                "{count} more values are out of all proportion to the file's size, as in a \
                 compression bomb; if the file is sound, raise the option max_expansion"
            )
        })?;
        Ok(())
    }
}

/// Makes room for `more` items, or refuses when there is no memory.
#[inline]
pub(super) fn reserve<T>(items: &mut Vec<T>, more: usize) -> Result<()> {
    items.try_reserve(more).map_err(|_| refusal!(Limit, "there is no memory for {more} more items"))
}

#[inline]
pub(super) fn push<T>(items: &mut Vec<T>, item: T) -> Result<()> {
    reserve(items, 1)?;
    items.push(item);
    Ok(())
}

pub(super) fn filled<T: Clone>(value: T, count: usize) -> Result<Vec<T>> {
    let mut items = crate::error::try_with_capacity(count)?;
    items.resize(count, value);
    Ok(items)
}

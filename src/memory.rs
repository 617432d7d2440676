//! Growth of arrays that may be as large as the mesh. A lack of memory for them is a refusal, where
//! the standard library would abort.

use crate::error::{Error, Result, refusal, try_with_capacity};

#[cold]
pub(crate) fn no_memory_for(count: usize) -> Error {
    refusal!(Limit, "there is no memory for a list of {count} entries")
}

/// As `vec![value; count]`.
pub(crate) fn try_filled<T: Clone>(value: T, count: usize) -> Result<Vec<T>> {
    let mut items = try_with_capacity(count)?;
    items.resize(count, value);
    Ok(items)
}

/// As `to_vec`.
pub(crate) fn try_copy<T: Clone>(items: &[T]) -> Result<Vec<T>> {
    let mut copy = try_with_capacity(items.len())?;
    copy.extend_from_slice(items);
    Ok(copy)
}

/// Collects items whose count is not known beforehand.
pub(crate) fn try_gather<T>(items: impl IntoIterator<Item = T>) -> Result<Vec<T>> {
    let mut all = Vec::new();
    all.try_extend(items)?;
    Ok(all)
}

/// Collects the values, or gives the first error.
pub(crate) fn try_results<T>(results: impl IntoIterator<Item = Result<T>>) -> Result<Vec<T>> {
    let results = results.into_iter();
    let mut all = try_with_capacity(results.size_hint().0)?;
    for result in results {
        all.try_push(result?)?;
    }
    Ok(all)
}

/// The ways of a vector to grow.
pub(crate) trait TryGrow<T> {
    fn make_room(&mut self, more: usize) -> Result<()>;
    fn try_push(&mut self, item: T) -> Result<()>;
    fn try_extend(&mut self, items: impl IntoIterator<Item = T>) -> Result<()>;
}

impl<T> TryGrow<T> for Vec<T> {
    #[inline]
    fn make_room(&mut self, more: usize) -> Result<()> {
        self.try_reserve(more).map_err(|_| no_memory_for(self.len().saturating_add(more)))
    }

    #[inline(always)]
    fn try_push(&mut self, item: T) -> Result<()> {
        if self.len() == self.capacity() {
            self.make_room(1)?;
        }
        self.push(item);
        Ok(())
    }

    #[inline]
    fn try_extend(&mut self, items: impl IntoIterator<Item = T>) -> Result<()> {
        let mut items = items.into_iter();
        let (least, most) = items.size_hint();
        self.make_room(least)?;
        if most == Some(least) {
            self.extend(items);
            return Ok(());
        }
        items.try_for_each(|item| self.try_push(item))
    }
}

/// Refuses unless `bytes` more could be had now. This guards work that cannot be taken back half
/// done, or whose containers have no fallible form. The block is never touched, so it costs no page.
pub(crate) fn ensure_room(bytes: usize) -> Result<()> {
    let mut block = Vec::<u8>::new();
    let outcome = block.try_reserve_exact(bytes);
    // The compiler would otherwise leave out an allocation that nothing uses.
    std::hint::black_box(&mut block);
    outcome.map_err(|_| refusal!(Limit, "there is no memory for {bytes} bytes of working space"))
}

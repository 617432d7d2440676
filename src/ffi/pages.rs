//! Advice to the kernel about the pages of large arrays.

/// Smaller arrays may hold no whole huge page.
const LEAST_BYTES: usize = 4 << 20;

/// Asks for huge pages under the room of a vector. A walk through a large mesh lands on another
/// small page at nearly every step, and waits longer for its address than for its content.
pub(crate) fn prefer_huge_pages<T>(items: &mut Vec<T>) {
    let bytes = items.capacity() * size_of::<T>();
    if bytes >= LEAST_BYTES {
        advise(items.as_mut_ptr().cast(), bytes);
    }
}

#[cfg(target_os = "linux")]
fn advise(start: *mut u8, bytes: usize) {
    // SAFETY: the pages are mapped, since the array lies on them, and the advice changes no byte.
    // A kernel without huge pages refuses it, which does no harm.
    unsafe {
        let offset = start.addr() % libc::sysconf(libc::_SC_PAGESIZE).max(1) as usize;
        libc::madvise(start.wrapping_sub(offset).cast(), bytes + offset, libc::MADV_HUGEPAGE);
    }
}

#[cfg(not(target_os = "linux"))]
fn advise(_: *mut u8, _: usize) {}

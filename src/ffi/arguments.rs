//! Checked views of the host's pointers. A call makes all its views before it changes anything,
//! and writes its outputs last, so a failure leaves both the handle and the outputs as they were.

use crate::error::{Result, refusal};
use libc::c_char;
use std::{ffi::CStr, ptr::NonNull};

pub(super) fn length(count: i32, name: &str) -> Result<usize> {
    usize::try_from(count).map_err(|_| refusal!(Argument, "{name} is negative ({count})"))
}

fn checked<T>(pointer: *mut T, name: &str) -> Result<NonNull<T>> {
    let pointer = NonNull::new(pointer).ok_or_else(|| refusal!(Argument, "{name} is null"))?;
    if !pointer.is_aligned() {
        return Err(refusal!(Argument, "{name} is not aligned for its type"));
    }
    Ok(pointer)
}

/// An input of `count` items. For rows, cast the pointer to an array type.
pub(super) unsafe fn input<'a, T>(pointer: *const T, count: i32, name: &str) -> Result<&'a [T]> {
    match length(count, &format!("the count of {name}"))? {
        0 => Ok(&[]),
        n => Ok(unsafe {
            std::slice::from_raw_parts(checked(pointer.cast_mut(), name)?.as_ptr(), n)
        }),
    }
}

/// An input that may be absent.
pub(super) unsafe fn optional_input<'a, T>(
    pointer: *const T,
    count: i32,
    name: &str,
) -> Result<Option<&'a [T]>> {
    if pointer.is_null() { Ok(None) } else { unsafe { input(pointer, count, name).map(Some) } }
}

pub(super) unsafe fn text<'a>(pointer: *const c_char, name: &str) -> Result<&'a str> {
    let text = unsafe { CStr::from_ptr(checked(pointer.cast_mut(), name)?.as_ptr()) };
    text.to_str().map_err(|_| refusal!(Argument, "{name} is not UTF-8 text"))
}

/// Where one value is to be written.
pub(super) struct Output<T>(NonNull<T>);

pub(super) unsafe fn output<T>(pointer: *mut T, name: &str) -> Result<Output<T>> {
    checked(pointer, name).map(Output)
}

impl<T> Output<T> {
    pub(super) fn set(&self, value: T) {
        unsafe { self.0.write(value) }
    }
}

/// An output array that is known to have room for `count` items.
pub(super) struct Rows<T> {
    start: NonNull<T>,
    count: usize,
}

/// Checks that the array has room for the `needed` items.
pub(super) unsafe fn rows<T>(
    pointer: *mut T,
    capacity: i32,
    needed: usize,
    name: &str,
) -> Result<Rows<T>> {
    if length(capacity, "capacity")? < needed {
        return Err(refusal!(Argument, "{name} has room for {capacity}, but {needed} are needed"));
    }
    let start = if needed == 0 { NonNull::dangling() } else { checked(pointer, name)? };
    Ok(Rows { start, count: needed })
}

impl<T> Rows<T> {
    pub(super) fn fill(&self, items: impl IntoIterator<Item = T>) {
        for (i, item) in items.into_iter().take(self.count).enumerate() {
            unsafe { self.start.add(i).write(item) };
        }
    }
}

/// Serves a call that has a `count`. With capacity 0 that is all it gives; otherwise `fill` is run,
/// and makes its [`rows`]. The count is also written when the capacity is too small.
pub(super) unsafe fn counted(
    capacity: i32,
    needed: usize,
    count: *mut i32,
    fill: impl FnOnce() -> Result<()>,
) -> Result<()> {
    let count = unsafe { output(count, "count")? };
    let capacity = length(capacity, "capacity")?;
    let whole = i32::try_from(needed)
        .map_err(|_| refusal!(Limit, "{needed} entries do not fit a 32-bit count"))?;
    let outcome = if capacity == 0 { Ok(()) } else { fill() };
    if outcome.is_ok() || capacity < needed {
        count.set(whole);
    }
    outcome
}

/// Checks an index base.
pub(super) fn base(index_base: i32) -> Result<u32> {
    match index_base {
        0 | 1 => Ok(index_base as u32),
        _ => Err(refusal!(Argument, "index_base is {index_base}; it must be 0 or 1")),
    }
}

/// An index as the host counts. `u32::MAX` stands for none, and becomes the base minus 1.
pub(super) fn to_host(index: u32, base: u32) -> i32 {
    index.wrapping_add(base) as i32
}

/// A host's index, counted from 0. One below the base becomes too large for any mesh, and
/// `to_host` gives it back for the message.
pub(super) fn from_host(index: i32, base: u32) -> u32 {
    (index as u32).wrapping_sub(base)
}

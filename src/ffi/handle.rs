//! Opaque handles. Each starts with a mark, so that one of the wrong kind is refused.

use super::guard::guard;
use crate::error::{Result, refusal};

/// An opaque C type, and the value that it stands for.
pub(super) trait Handle {
    type Value;
    /// As messages name it. Its first eight bytes are the mark, so they must be unique.
    const KIND: &'static str;
}

#[repr(C)]
struct Marked<T> {
    mark: [u8; 8],
    value: T,
}

fn mark<H: Handle>() -> [u8; 8] {
    std::array::from_fn(|i| H::KIND.as_bytes().get(i).copied().unwrap_or(0) ^ 0xA5)
}

/// Hands `value` to the host.
pub(super) fn create<H: Handle>(value: H::Value) -> *mut H {
    Box::into_raw(Box::new(Marked { mark: mark::<H>(), value })).cast()
}

unsafe fn checked<H: Handle>(handle: *const H) -> Result<*mut Marked<H::Value>> {
    if handle.is_null() {
        return Err(refusal!(Argument, "the {} handle is null; create it first", H::KIND));
    }
    if unsafe { handle.cast::<[u8; 8]>().read() } != mark::<H>() {
        return Err(refusal!(Argument, "the {} argument is a handle of another kind", H::KIND));
    }
    Ok(handle.cast_mut().cast())
}

pub(super) unsafe fn borrow<'a, H: Handle>(handle: *const H) -> Result<&'a H::Value> {
    unsafe { Ok(&(*checked(handle)?).value) }
}

pub(super) unsafe fn borrow_mut<'a, H: Handle>(handle: *mut H) -> Result<&'a mut H::Value> {
    unsafe { Ok(&mut (*checked(handle)?).value) }
}

/// Frees a handle. Null, or a handle of another kind, is left alone.
pub(super) unsafe fn destroy<H: Handle>(handle: *mut H) {
    guard(|| {
        if let Ok(marked) = unsafe { checked(handle) } {
            drop(unsafe { Box::from_raw(marked) });
        }
        Ok(())
    });
}

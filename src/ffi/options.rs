//! C calls for options.

use super::arguments::{output, text};
use super::guard::{call_host, guard};
use super::handle::{self, Handle};
use crate::error::Result;
use crate::options::Options;
use libc::{c_char, c_void};
use std::borrow::Cow;

/// Settings by key. Each call reads the ones that concern it.
pub struct inlay_options;

impl Handle for inlay_options {
    type Value = Options;
    const KIND: &'static str = "options";
}

/// Told the fraction of a long call that is done. A status other than 0 cancels the call.
pub type inlay_progress_function =
    Option<unsafe extern "C" fn(context: *mut c_void, fraction: f64) -> i32>;

/// The options behind a handle, or the defaults for null.
pub(super) unsafe fn options_or_default<'a>(
    options: *const inlay_options,
) -> Result<Cow<'a, Options>> {
    if options.is_null() {
        return Ok(Cow::Owned(Options::new()));
    }
    unsafe { handle::borrow(options).map(Cow::Borrowed) }
}

/// Creates options that hold the defaults.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_options_create(out: *mut *mut inlay_options) -> i32 {
    guard(|| {
        unsafe { output(out, "out")? }.set(handle::create(Options::new()));
        Ok(())
    })
}

/// Sets an option to a real number. An unknown key is refused with the nearest known one.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_options_set_real(
    options: *mut inlay_options,
    key: *const c_char,
    value: f64,
) -> i32 {
    guard(|| unsafe { handle::borrow_mut(options)?.set_real(text(key, "key")?, value).map(drop) })
}

/// Sets an option to a whole number, or a flag to 0 or 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_options_set_integer(
    options: *mut inlay_options,
    key: *const c_char,
    value: i32,
) -> i32 {
    guard(|| unsafe {
        handle::borrow_mut(options)?.set_integer(text(key, "key")?, value).map(drop)
    })
}

/// Sets an option to a word or a text.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_options_set_text(
    options: *mut inlay_options,
    key: *const c_char,
    value: *const c_char,
) -> i32 {
    guard(|| unsafe {
        handle::borrow_mut(options)?.set_text(text(key, "key")?, text(value, "value")?).map(drop)
    })
}

/// Sets the callback that long calls report to, or clears it with NULL. It runs only inside calls
/// that are given these options, and must not use the mesh of that call.
///
/// - `progress` or NULL, kept: the callback.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_options_set_progress(
    options: *mut inlay_options,
    progress: inlay_progress_function,
    context: *mut c_void,
) -> i32 {
    guard(|| {
        let options = unsafe { handle::borrow_mut(options)? };
        let context = context.expose_provenance();
        match progress {
            None => options.clear_progress(),
            Some(progress) => options.set_progress(move |fraction| {
                let context = std::ptr::with_exposed_provenance_mut(context);
                call_host(|| unsafe { progress(context, fraction) }) == 0
            }),
        }
        Ok(())
    })
}

/// Frees the options. NULL is allowed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_options_destroy(options: *mut inlay_options) {
    unsafe { handle::destroy(options) }
}

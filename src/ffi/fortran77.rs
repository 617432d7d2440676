//! Entry points for Fortran without interfaces: `inlay_f77_x` takes the arguments of `inlay_x` by
//! reference, then the status, then the hidden lengths of its strings. `build.rs` generates them;
//! here is what they share. An `INTEGER*8` serves as a handle, so pointers must have 64 bits.

use super::status::remember;
use crate::error::{Result, refusal};
use libc::{c_char, c_void};
use std::{ffi::CStr, mem::transmute, ptr::NonNull};

type Address = *mut c_void;
const NULL: Address = std::ptr::null_mut();

/// The slot of a call's only callback, whose context is the subroutine itself.
const ALONE: usize = usize::MAX;

/// Exports a subroutine under the names that compilers look for: with one underscore after it as
/// is usual, with two (`-ff2c`, `-fsecond-underscore`), and with none (`-fno-underscoring`).
macro_rules! entry {
    ($name:literal, fn $call:ident $c_parameters:tt $(-> $result:ty)?,
     ($($parameter:ident: $kind:ty),*) $body:block) => {
        #[allow(clippy::useless_conversion, reason = "a capacity has 32 bits or 64")]
        const _: () = {
            unsafe extern "C" {
                fn $call $c_parameters $(-> $result)?;
            }
            #[inline(never)]
            #[unsafe(export_name = concat!("inlay_f77_", $name, "_"))]
            unsafe extern "C" fn usual($($parameter: $kind),*) {
                unsafe { $body }
            }
            #[unsafe(export_name = concat!("inlay_f77_", $name, "__"))]
            unsafe extern "C" fn doubled($($parameter: $kind),*) {
                unsafe { usual($($parameter),*) }
            }
            #[unsafe(export_name = concat!("inlay_f77_", $name))]
            unsafe extern "C" fn bare($($parameter: $kind),*) {
                unsafe { usual($($parameter),*) }
            }
        };
    };
}

include!(concat!(env!("OUT_DIR"), "/fortran77.rs"));

/// Makes a call and stores its status. With nowhere to store that, it does nothing.
#[inline(never)]
unsafe fn serve(status: Address, call: &mut dyn FnMut() -> Result<i32>) {
    if !status.is_null() {
        unsafe { status.cast::<i32>().write_unaligned(call().unwrap_or_else(remember)) }
    }
}

fn present(argument: Address, name: &str) -> Result<NonNull<c_void>> {
    NonNull::new(argument).ok_or_else(|| refusal!(Argument, "{name} is null"))
}

/// Reads an argument, which in a packed COMMON block may be unaligned.
unsafe fn value<T>(argument: Address, name: &str) -> Result<T> {
    Ok(unsafe { present(argument, name)?.cast::<T>().read_unaligned() })
}

fn address<T>(value: &mut T) -> Address {
    std::ptr::from_mut(value).cast()
}

unsafe fn destroy(handle: Address, destroy: unsafe extern "C" fn(Address)) {
    if let Ok(old) = unsafe { value(handle, "handle") } {
        unsafe {
            destroy(old);
            handle.cast::<Address>().write_unaligned(NULL);
        }
    }
}

fn relay_or_null(subroutine: Address, relay: Address) -> Address {
    if subroutine.is_null() { NULL } else { relay }
}

/// The user's subroutine that a context stands for.
unsafe fn subroutine<const SLOT: usize>(context: Address) -> Address {
    if SLOT == ALONE { context } else { unsafe { context.cast::<Address>().add(SLOT).read() } }
}

/// Old compilers pass a hidden length in 32 bits, and leave the rest of the register undefined.
fn string_length(hidden: usize) -> usize {
    hidden & i32::MAX as usize
}

/// Fills a Fortran string with as much of `text` as fits, and then blanks.
unsafe fn pad(text: &[u8], string: Address, length: usize) {
    if !string.is_null() {
        for i in 0..string_length(length) {
            unsafe { string.cast::<u8>().add(i).write(text.get(i).copied().unwrap_or(b' ')) }
        }
    }
}

/// A Fortran string as C has it.
struct Text(Vec<u8>);

#[allow(dead_code, reason = "which are used depends on the calls that there are")]
impl Text {
    unsafe fn read(string: Address, length: usize, name: &str) -> Result<Self> {
        let start = present(string, name)?.cast::<u8>().as_ptr();
        let letters = unsafe { std::slice::from_raw_parts(start, string_length(length)) };
        Ok(Self([letters.trim_ascii_end(), &[0]].concat()))
    }

    fn room(string: Address, length: usize, name: &str) -> Result<Self> {
        present(string, name).map(|_| Self(vec![0; string_length(length) + 1]))
    }

    fn address(&mut self) -> Address {
        self.0.as_mut_ptr().cast()
    }

    fn capacity(&self) -> i32 {
        i32::try_from(self.0.len()).unwrap_or(i32::MAX)
    }

    unsafe fn write(&self, string: Address, length: usize) {
        let text = CStr::from_bytes_until_nul(&self.0).map_or(&self.0[..], CStr::to_bytes);
        unsafe { pad(text, string, length) }
    }
}

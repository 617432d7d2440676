//! Keeps the host safe from a call: its floating-point state is set aside, and panics stop here.

use crate::error::{Error, Result};
use crate::ffi::status::{INLAY_OK, remember};
use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

/// Room for an `fenv_t`.
#[repr(C, align(16))]
struct Environment([u8; 256]);

unsafe extern "C" {
    fn inlay_private_hold_environment(saved: *mut Environment);
    fn inlay_private_restore_environment(saved: *const Environment);
}

thread_local! {
    /// The host's environment while this thread is inside a call, and null otherwise.
    static HOST: Cell<*mut Environment> = const { Cell::new(std::ptr::null_mut()) };
}

/// Runs the body of a C call, and gives its status.
pub(super) fn guard(body: impl FnOnce() -> Result<()>) -> i32 {
    let mut body = Some(body);
    run(&mut || body.take().map_or(Ok(()), |body| body()))
}

// Dynamic and never inlined, so that no arithmetic of the body moves across the reset.
#[inline(never)]
fn run(body: &mut dyn FnMut() -> Result<()>) -> i32 {
    let mut environment = Environment([0; 256]);
    let host = &raw mut environment;
    unsafe { inlay_private_hold_environment(host) };
    silence_own_panics();
    let outer = HOST.replace(host);
    let outcome = panic::catch_unwind(AssertUnwindSafe(std::hint::black_box(body)));
    let status = match outcome.unwrap_or_else(|payload| Err(Error::from_panic(&*payload))) {
        Ok(()) => INLAY_OK,
        Err(error) => remember(error),
    };
    HOST.set(outer);
    unsafe { inlay_private_restore_environment(host) };
    status
}

/// Runs a callback of the host's in the host's floating-point environment.
#[inline(never)]
pub(super) fn call_host<T>(callback: impl FnOnce() -> T) -> T {
    let host = HOST.replace(std::ptr::null_mut());
    if host.is_null() {
        return callback();
    }
    unsafe { inlay_private_restore_environment(host) };
    let result = callback();
    // What the callback did to the environment is the host's own doing, and is kept.
    unsafe { inlay_private_hold_environment(host) };
    HOST.set(host);
    result
}

fn silence_own_panics() {
    static INSTALL: Once = Once::new();
    // The hook cannot be changed from a thread that is unwinding.
    if std::thread::panicking() {
        return;
    }
    INSTALL.call_once(|| {
        let previous = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            if HOST.get().is_null() {
                previous(info);
            }
        }));
    });
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ffi::status::{INLAY_ERROR_INTERNAL, inlay_last_error};

    #[test]
    fn a_panic_becomes_a_status() {
        assert_eq!(guard(|| panic!("on purpose")), INLAY_ERROR_INTERNAL);
        let message = unsafe { std::ffi::CStr::from_ptr(inlay_last_error()) };
        assert!(message.to_string_lossy().contains("on purpose"));
        assert!(HOST.get().is_null());
    }

    fn signal_handlers() -> Vec<libc::sighandler_t> {
        let handler = |signal| unsafe {
            let mut action: libc::sigaction = std::mem::zeroed();
            libc::sigaction(signal, std::ptr::null(), &mut action);
            action.sa_sigaction
        };
        (1..32).map(handler).collect()
    }

    /// The test runs itself again in a process of its own, to read what that prints.
    #[test]
    fn only_the_hosts_own_panics_are_printed() {
        const INSIDE: &str = "INLAY_TEST_PANICS";
        if std::env::var_os(INSIDE).is_some() {
            let before = signal_handlers();
            assert_eq!(guard(|| panic!("ours")), INLAY_ERROR_INTERNAL);
            assert_eq!(signal_handlers(), before);
            assert!(panic::catch_unwind(|| panic!("the host's")).is_err());
            return;
        }
        let mut again = std::process::Command::new(std::env::current_exe().unwrap());
        again.args(["only_the_hosts_own_panics_are_printed", "--nocapture"]);
        let output = again.env(INSIDE, "1").output().unwrap();
        let printed =
            String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
        assert!(output.status.success(), "{printed}");
        assert!(printed.contains("the host's"), "{printed}");
        assert_eq!(printed.matches("panicked").count(), 1, "{printed}");
    }
}

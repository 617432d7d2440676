//! C calls by which the host lends Inlay its message passing.

use super::arguments::{output, text};
use super::guard::{call_host, guard};
use super::handle::{self, Handle};
use crate::error::{Error, ErrorKind, Result, refusal};
use crate::partition::{Communicator, Parcels, Team};
use libc::{c_char, c_void};

/// The ranks that share a mesh, and the callbacks by which they reach each other. For MPI,
/// `inlay_mpi_create` of inlay_mpi.h makes one. A call that takes a communicator is collective:
/// all ranks make it, and it succeeds on all or on none.
pub struct inlay_communicator;

impl Handle for inlay_communicator {
    type Value = Callbacks;
    const KIND: &'static str = "communicator";
}

/// Replaces each value by its minimum over all ranks, as `MPI_Allreduce` does.
///
/// - `values[n]` in place: the values.
pub type inlay_minimum_function =
    Option<unsafe extern "C" fn(context: *mut c_void, n: i32, values: *mut i64) -> i32>;

/// Sends one number to each rank and receives one from each, as `MPI_Alltoall` does.
///
/// - `sent[n_ranks]`: what goes to each.
/// - `received[n_ranks]`: what comes from each.
pub type inlay_all_to_all_function = Option<
    unsafe extern "C" fn(
        context: *mut c_void,
        n_ranks: i32,
        sent: *const i32,
        received: *mut i32,
    ) -> i32,
>;

/// Sends a message to each of some other ranks, receives one from each of some, and waits for all
/// of them. Only those ranks take part. Messages between two ranks must arrive in order. Each
/// is under 2 GiB, so its size is a count that MPI takes.
///
/// - `targets[n_targets]`: the ranks to send to.
/// - `sent_sizes[n_targets]`: the bytes of each message.
/// - `sent[sent_size]`: the messages, one after another.
/// - `sources[n_sources]`: the ranks to receive from.
/// - `received_sizes[n_sources]`: the bytes of each message.
/// - `received[received_size]`: room for the messages, one after another.
pub type inlay_exchange_function = Option<
    unsafe extern "C" fn(
        context: *mut c_void,
        n_targets: i32,
        targets: *const i32,
        sent_sizes: *const i32,
        sent_size: i64,
        sent: *const c_void,
        n_sources: i32,
        sources: *const i32,
        received_sizes: *const i32,
        received_size: i64,
        received: *mut c_void,
    ) -> i32,
>;

/// Frees what the other callbacks have used. Its status is ignored.
pub type inlay_release_function = Option<unsafe extern "C" fn(context: *mut c_void) -> i32>;

/// Each callback is kept with its context.
#[derive(Default)]
pub(super) struct Callbacks {
    rank: u32,
    size: u32,
    minimum: (inlay_minimum_function, *mut c_void),
    all_to_all: (inlay_all_to_all_function, *mut c_void),
    exchange: (inlay_exchange_function, *mut c_void),
    release: (inlay_release_function, *mut c_void),
}

fn required<F>(callback: Option<F>, name: &str) -> Result<Option<F>> {
    callback.map(Some).ok_or_else(|| refusal!(Argument, "{name} is null"))
}

fn call_back<F>(callback: Option<F>, name: &str, call: impl FnOnce(F) -> i32) -> Result<()> {
    let callback = callback.ok_or_else(|| {
        refusal!(Argument, "the communicator has no {name}; see inlay_communicator_set_{name}")
    })?;
    match call_host(|| call(callback)) {
        0 => Ok(()),
        status => Err(refusal!(
            Callback,
            "the communicator's {name} failed with status {status}; the ranks may now disagree, \
             so stop the program"
        )),
    }
}

impl Communicator for Callbacks {
    fn rank(&self) -> u32 {
        self.rank
    }

    fn size(&self) -> u32 {
        self.size
    }

    fn minimum(&self, values: &mut [i64]) -> Result<()> {
        let (callback, context) = self.minimum;
        call_back(callback, "minimum", |minimum| unsafe {
            minimum(context, values.len() as i32, values.as_mut_ptr())
        })
    }

    fn all_to_all(&self, sent: &[i32], received: &mut [i32]) -> Result<()> {
        let (callback, context) = self.all_to_all;
        call_back(callback, "all_to_all", |all_to_all| unsafe {
            all_to_all(context, sent.len() as i32, sent.as_ptr(), received.as_mut_ptr())
        })
    }

    fn exchange(&self, sent: &Parcels, received: &mut Parcels) -> Result<()> {
        call_back(self.exchange.0, "exchange", |exchange| unsafe {
            exchange(
                self.exchange.1,
                sent.ranks.len() as i32,
                sent.ranks.as_ptr(),
                sent.sizes.as_ptr(),
                sent.bytes.len() as i64,
                sent.bytes.as_ptr().cast(),
                received.ranks.len() as i32,
                received.ranks.as_ptr(),
                received.sizes.as_ptr(),
                received.bytes.len() as i64,
                received.bytes.as_mut_ptr().cast(),
            )
        })
    }
}

impl Drop for Callbacks {
    fn drop(&mut self) {
        if let (Some(release), context) = self.release {
            call_host(|| unsafe { release(context) });
        }
    }
}

/// Serves a collective call. `body` must check its arguments with [`Team::admit`].
pub(super) unsafe fn collective(
    communicator: *const inlay_communicator,
    body: impl FnOnce(&Team) -> Result<()>,
) -> i32 {
    guard(|| body(&Team::new(unsafe { handle::borrow(communicator)? })))
}

/// Creates a communicator for message passing other than MPI's. Ranks count from 0. Unless there
/// is only one, set its minimum, its all-to-all and its exchange next.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_communicator_create(
    rank: i32,
    n_ranks: i32,
    out: *mut *mut inlay_communicator,
) -> i32 {
    guard(|| {
        let out = unsafe { output(out, "out")? };
        if !(0..n_ranks).contains(&rank) {
            return Err(refusal!(
                Argument,
                "there is no rank {rank} among {n_ranks}; they count from 0"
            ));
        }
        let mut callbacks = Callbacks::default();
        (callbacks.rank, callbacks.size) = (rank as u32, n_ranks as u32);
        out.set(handle::create(callbacks));
        Ok(())
    })
}

/// Sets the communicator's minimum.
///
/// - `minimum` kept: the callback.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_communicator_set_minimum(
    communicator: *mut inlay_communicator,
    minimum: inlay_minimum_function,
    context: *mut c_void,
) -> i32 {
    guard(|| {
        unsafe { handle::borrow_mut(communicator)? }.minimum =
            (required(minimum, "minimum")?, context);
        Ok(())
    })
}

/// Sets the communicator's all-to-all.
///
/// - `all_to_all` kept: the callback.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_communicator_set_all_to_all(
    communicator: *mut inlay_communicator,
    all_to_all: inlay_all_to_all_function,
    context: *mut c_void,
) -> i32 {
    guard(|| {
        unsafe { handle::borrow_mut(communicator)? }.all_to_all =
            (required(all_to_all, "all_to_all")?, context);
        Ok(())
    })
}

/// Sets the communicator's exchange.
///
/// - `exchange` kept: the callback.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_communicator_set_exchange(
    communicator: *mut inlay_communicator,
    exchange: inlay_exchange_function,
    context: *mut c_void,
) -> i32 {
    guard(|| {
        unsafe { handle::borrow_mut(communicator)? }.exchange =
            (required(exchange, "exchange")?, context);
        Ok(())
    })
}

/// Sets a callback that runs when the communicator is destroyed.
///
/// - `release` or NULL, kept: the callback.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_communicator_set_release(
    communicator: *mut inlay_communicator,
    release: inlay_release_function,
    context: *mut c_void,
) -> i32 {
    guard(|| {
        unsafe { handle::borrow_mut(communicator) }.map(|own| own.release = (release, context))
    })
}

/// Stands in for any collective call, on a rank that cannot make it. That call then fails on all
/// ranks with `error`, an `INLAY_ERROR_` status, and with this message.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_communicator_refuse(
    communicator: *const inlay_communicator,
    error: i32,
    message: *const c_char,
) -> i32 {
    let refusal =
        || Err(Error::new(ErrorKind::of_status(error)?, unsafe { text(message, "message")? }));
    unsafe { collective(communicator, |team| team.admit(refusal)) }
}

/// Frees the communicator. NULL is allowed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_communicator_destroy(communicator: *mut inlay_communicator) {
    unsafe { handle::destroy(communicator) }
}

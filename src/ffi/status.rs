//! Statuses, and the last error of each thread.

use super::arguments::{output, text};
use super::guard::guard;
use crate::error::{Entity, Error, ErrorKind};
use libc::c_char;
use std::{cell::RefCell, ffi::CString};

/// The call succeeded.
pub const INLAY_OK: i32 = 0;
/// An argument or option is null, out of range or unknown.
pub const INLAY_ERROR_ARGUMENT: i32 = 1;
/// The mesh is malformed.
pub const INLAY_ERROR_MESH: i32 = 2;
/// The curve is malformed, or misses the mesh.
pub const INLAY_ERROR_CURVE: i32 = 3;
/// The request is well formed, but has no answer.
pub const INLAY_ERROR_INFEASIBLE: i32 = 4;
/// A limit on size, quality or memory would be broken.
pub const INLAY_ERROR_LIMIT: i32 = 5;
/// A file cannot be read or written.
pub const INLAY_ERROR_FILE: i32 = 6;
/// A callback failed or cancelled.
pub const INLAY_ERROR_CALLBACK: i32 = 7;
/// A fault in Inlay.
pub const INLAY_ERROR_INTERNAL: i32 = 8;

/// The error names no entity.
pub const INLAY_ENTITY_NONE: i32 = 0;
/// A vertex, in the mesh's index base.
pub const INLAY_ENTITY_VERTEX: i32 = 1;
/// A triangle, in the mesh's index base.
pub const INLAY_ENTITY_TRIANGLE: i32 = 2;
/// A row of a list of edges, in the mesh's index base.
pub const INLAY_ENTITY_EDGE: i32 = 3;
/// A point of a curve or a value of a list; the first is 1.
pub const INLAY_ENTITY_ITEM: i32 = 4;
/// A tag.
pub const INLAY_ENTITY_TAG: i32 = 5;
/// A line of a file; the first is 1.
pub const INLAY_ENTITY_LINE: i32 = 6;

thread_local! {
    static LAST: RefCell<Option<(Error, CString)>> = const { RefCell::new(None) };
}

fn status_of(kind: ErrorKind) -> i32 {
    match kind {
        ErrorKind::Argument => INLAY_ERROR_ARGUMENT,
        ErrorKind::Mesh => INLAY_ERROR_MESH,
        ErrorKind::Curve => INLAY_ERROR_CURVE,
        ErrorKind::Infeasible => INLAY_ERROR_INFEASIBLE,
        ErrorKind::Limit => INLAY_ERROR_LIMIT,
        ErrorKind::File => INLAY_ERROR_FILE,
        ErrorKind::Callback => INLAY_ERROR_CALLBACK,
        ErrorKind::Internal => INLAY_ERROR_INTERNAL,
    }
}

/// Keeps `error` for the getters, and gives its status.
pub(super) fn remember(error: Error) -> i32 {
    let status = status_of(error.kind());
    let text = CString::new(error.to_string().replace('\0', " ")).unwrap_or_default();
    // A host may call from an exit handler, when this thread's storage is gone.
    let _ = LAST.try_with(|last| last.replace(Some((error, text))));
    status
}

fn last<T>(read: impl FnOnce(&(Error, CString)) -> Option<T>) -> Option<T> {
    LAST.try_with(|last| last.borrow().as_ref().and_then(read)).ok().flatten()
}

/// The message of this thread's last failed call, or "". It lasts until the next failure.
#[unsafe(no_mangle)]
pub extern "C" fn inlay_last_error() -> *const c_char {
    last(|(_, text)| Some(text.as_ptr())).unwrap_or(c"".as_ptr())
}

/// The library's version, as "major.minor.patch".
#[unsafe(no_mangle)]
pub extern "C" fn inlay_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// The entity that this thread's last error names: an `INLAY_ENTITY_` constant, and its number.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_error_get_entity(kind: *mut i32, number: *mut i32) -> i32 {
    guard(|| {
        let (kind, number) = unsafe { (output(kind, "kind")?, output(number, "number")?) };
        let (found_kind, found) = match last(|(error, _)| error.entity()) {
            None => (INLAY_ENTITY_NONE, 0),
            Some(Entity::Vertex(n)) => (INLAY_ENTITY_VERTEX, n),
            Some(Entity::Triangle(n)) => (INLAY_ENTITY_TRIANGLE, n),
            Some(Entity::Edge(n)) => (INLAY_ENTITY_EDGE, n),
            Some(Entity::Item(n)) => (INLAY_ENTITY_ITEM, n),
            Some(Entity::Tag(n)) => (INLAY_ENTITY_TAG, n),
            Some(Entity::Line(n)) => (INLAY_ENTITY_LINE, n),
        };
        kind.set(found_kind);
        number.set(i32::try_from(found).unwrap_or(i32::MAX));
        Ok(())
    })
}

/// The place of this thread's last error. If it has none, all three outputs are 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_error_get_place(
    has_place: *mut i32,
    x: *mut f64,
    y: *mut f64,
) -> i32 {
    guard(|| {
        let has_place = unsafe { output(has_place, "has_place")? };
        let (x, y) = unsafe { (output(x, "x")?, output(y, "y")?) };
        let place = last(|(error, _)| error.place());
        has_place.set(place.is_some().into());
        x.set(place.map_or(0.0, |p| p[0]));
        y.set(place.map_or(0.0, |p| p[1]));
        Ok(())
    })
}

/// Makes `message` this thread's last error, and returns `error`, an `INLAY_ERROR_` status. Bindings
/// and other layers over Inlay report their own refusals with it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_error_raise(error: i32, message: *const c_char) -> i32 {
    guard(|| Err(Error::new(ErrorKind::of_status(error)?, unsafe { text(message, "message")? })))
}

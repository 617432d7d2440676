//! The C boundary: the only unsafe code, with no algorithm in it.
//!
//! Doc comments here become the header, and the Fortran and C++ bindings are derived from that. So
//! each array argument has a line of the form "- `xy[n][2]`: text", with " or NULL" before the
//! colon if it may be absent. A pointer to a number with no such line is a single output.
//!
//! Every call has the same contract: a pointer is null, or valid for what the header says.
#![allow(non_camel_case_types, clippy::missing_safety_doc, clippy::too_many_arguments)]

mod arguments;
mod guard;
mod handle;

mod options;
mod status;

mod curve;
mod mesh;
mod placement;

mod change;
mod conform;
mod deform;
mod distribute;
mod files;
mod time_loop;

mod fortran77;
mod partition;

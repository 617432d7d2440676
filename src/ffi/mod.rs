//! The C boundary: the only unsafe code, with no algorithm in it.
//!
//! Every call has the same contract: a pointer is null, or valid for what the header says.
//!
//! Doc comments here become the header, and `generator/` derives the Fortran, C++ and Fortran 77
//! bindings from that; `make generate` rewrites them. So comments describe arguments exactly:
//!
//! - Each array has a line "- `xy[n][2]`: text", in calls and in callback types. `const` makes it an
//!   input. A pointer to a number or a handle with no such line is a single output.
//! - An extent is made of numbers, integer arguments, `+ - *` and `sum(counts)`.
//! - Marks go before the colon: "or NULL" (any pointer or callback; `const` options always may be),
//!   "in place" (read and written), "strided" (in place, and options may give another layout),
//!   "flag" (0 or 1; implied by the names `is_*`, `has_*` and `closed`), and "kept" (a callback that
//!   outlives the call). Commas part them.
//! - `capacity` pairs with an output `count`, and `edge_capacity` with `edge_count`. Bindings make
//!   such a call twice, first with capacity 0, so it must change nothing.
//! - A capacity with no count has a line "- `capacity`: at least `n_vertices` of
//!   `inlay_mesh_get_counts`.", whose inputs this call has under the same names, or "- `capacity`:
//!   at least `n + 1`.". That of an array changed in place needs none. Another extent of outputs
//!   is asked for too, if that call or the handle's `get_counts` gives it under the same name.
//! - Bytes are `c_void` arrays with `i64` sizes. Text comes out in a `c_char` array, and its count
//!   includes the closing NUL. A call's callbacks share one argument named `context`, and a
//!   kept one comes alone.
//! - A call on a part that takes a `communicator` is collective. A binding that refuses its
//!   arguments tells the other ranks so.
#![allow(non_camel_case_types, clippy::missing_safety_doc, clippy::too_many_arguments)]

mod arguments;
mod guard;
mod handle;
mod pages;

pub(crate) use pages::prefer_huge_pages;

mod options;
mod status;

mod attributes;
mod curve;
mod curve_queries;
mod inspection;
mod mesh;
#[cfg(test)]
mod mesh_tests;
mod placement;

mod change;
#[cfg(test)]
mod change_tests;
mod conform;
mod deform;
mod distribute;
mod distribution;
mod files;
mod proposal;
mod time_loop;
mod transfer;

mod communicator;
mod part_arrays;
mod part_change;
mod part_transfer;
mod partition;

#[cfg(target_pointer_width = "64")]
mod fortran77;

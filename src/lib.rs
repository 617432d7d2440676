//! Inlay makes a triangle mesh that a solver already has follow curves. It changes only the cells
//! near them, and says exactly what changed.
//!
//! Indices in this API count from 0. `docs/architecture.md` describes the layers.

mod error;
mod options;
mod report;

mod geometry;

mod curve;
mod mesh;

mod contact;
mod improve;

mod conform;
mod deform;
mod distribute;
mod insert;

mod change;
mod placement;

mod io;
mod partition;

#[allow(unsafe_code)]
mod ffi;

#[cfg(test)]
mod scenarios;

pub use error::{Entity, Error, ErrorKind, Result};
pub use mesh::{MeshData, Names, Pattern, TaggedEdge};
pub use options::{OptionKind, OptionSpec, Options};
pub use report::{Report, ReportKey};
// Each of these marks `pub` just what is supported.
#[allow(unused_imports)]
pub use {change::*, conform::*, curve::*, deform::*, distribute::*, io::*, placement::*};

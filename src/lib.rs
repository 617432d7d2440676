//! Inlay makes a triangle mesh that a solver already has follow curves. It changes only the cells
//! near them, and says exactly what changed.
//!
//! Indices in this API count from 0. `docs/architecture.md` describes the layers.
//!
//! Items marked `#[doc(hidden)]` serve the program `inlay`, and may change in any release.

mod error;
mod options;
mod report;
mod watch;

mod geometry;

mod curve;
mod memory;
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

pub use change::{Change, FieldLocation, ListedValues, Overlap, Renumbering};
pub use conform::Breach;
pub use curve::{Curve, CurveSample};
pub use deform::{Block, SizeFunction, Sizes};
pub use distribute::{Constraints, Distribution, Fit, Proposal};
pub use error::{Entity, Error, ErrorKind, Result};
pub use io::{CurveFile, Field, MeshFile, Picture};
pub use mesh::{MeshData, Names, Pattern, TaggedEdge};
pub use options::{OptionKind, OptionSpec, Options};
pub use placement::{CurveVertex, Extreme, Location, Mesh, Quality};
pub use report::{Report, ReportKey};

#[doc(hidden)]
pub use io::{read_rows, write_rows};

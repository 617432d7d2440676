//! Curves on a mesh that is divided among the ranks of a parallel program.
//!
//! Each rank keeps its own piece. The background cells within some rings of the curves, the *band*,
//! are sent to one rank that the curves cross, the *lead*. That places the curves with the serial
//! methods, and sends each rank a patch for its arrays. The band is ordered by global id, and is
//! renewed on conditions that know nothing of ranks, so no result depends on the partition.
//!
//! Every call here is collective, and succeeds on all ranks or on none.

mod band;
mod change;
mod comparison;
mod creation;
mod inside;
mod locks;
mod nearness;
mod operation;
mod piece;
mod request;
mod rows;
mod slots;
mod team;
#[cfg(test)]
mod tests;
mod transfer;
mod zone;

pub(crate) use change::PartChange;
pub(crate) use locks::Lock;
pub(crate) use piece::Piece;
pub(crate) use request::Request;
pub(crate) use rows::{GlobalId, Link, Triangle};
pub(crate) use team::{Communicator, Parcels, Team};
pub(crate) use transfer::{Field, Value};

use crate::report::Report;

/// One rank's part of a mesh, and what it knows of the whole.
pub(crate) struct Part {
    pub piece: Piece,
    /// The figures of the last operation.
    pub report: Report,
    curves: request::Curves,
    locks: Vec<Lock>,
    /// None while no curve is placed.
    zone: Option<zone::Zone>,
    /// On the lead alone.
    band: Option<band::Band>,
    /// The rings that the band has had to gain, beyond what the options led one to expect.
    extra_rings: u32,
    /// The first ids that no vertex and no triangle has had.
    next_ids: [GlobalId; 2],
    /// A digest of every call so far, by which ranks know that they mean the same mesh.
    history: i64,
}

//! The mesh store: the caller's background, and a sparse patch of edits over it.
//!
//! The [`Background`] is dense, numbered as the caller gave it, and is not edited by placing a
//! curve. The [`Store`] copies the cells near an operation into a compact patch, and edits them
//! there under an undo log. When a call succeeds, its net effect is published: entities get their
//! slots in the host's arrays, and the [`Journal`] keeps what those slots held before.
//!
//! Vertices, triangles and half-edges are the background's or the host's. Nodes, cells and sides
//! are the patch's, and a seam is an edge of the patch that lies on a feature or a curve.

mod amendment;
mod background;
mod box_index;
mod codec;
mod collapse;
mod commit;
mod coordinates;
mod crack;
mod data;
mod difference;
mod discard;
mod edits;
mod features;
mod flatness;
mod foresight;
mod generate;
pub(crate) mod graded;
mod healing;
mod identity;
mod journal;
mod journal_words;
mod linking;
mod loading;
mod locate;
mod outline;
mod overlay;
mod pairing;
mod publish;
mod queries;
mod records;
mod reference;
mod removal;
mod retraction;
mod revision;
mod room;
mod saving;
mod scale;
mod scout;
mod seams;
mod size_field;
mod slot_map;
mod slots;
mod stamps;
mod store;
mod table;
mod track;
mod transplant;
mod triangulation;
mod unloading;
#[cfg(test)]
pub(crate) mod validate;
mod view;
mod walk;

pub(crate) use background::{Background, HalfEdge};
pub(crate) use codec::{Reader, Stored, Writer, ensure, malformed, stored_fields};
pub(crate) use coordinates::Motion;
pub use data::{MeshData, Names, TaggedEdge};
pub(crate) use difference::{Difference, Sheet, Tile};
pub(crate) use features::Freedom;
pub(crate) use foresight::BATCH;
pub use generate::Pattern;
pub(crate) use journal::{Journal, Stage};
pub(crate) use overlay::Inside;
pub(crate) use publish::Outcome;
pub(crate) use records::*;
pub(crate) use scale::{Frame, LENGTH_SCALE_PER_SIZE, Scale};
pub(crate) use scout::Scout;
pub(crate) use seams::{Guide, Mobility, Rail, SeamPoint};
pub(crate) use slots::{Claim, Homing, assign};
pub(crate) use store::{Star, Store};
pub(crate) use track::{Rules, SNAP_PER_LENGTH, Track};
pub(crate) use transplant::{Carryover, Sources};
pub(crate) use view::{Shown, SideTag};
pub(crate) use walk::Step;

/// No vertex, triangle or slot.
pub(crate) const NONE: u32 = u32::MAX;

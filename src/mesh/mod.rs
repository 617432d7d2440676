//! The mesh store.

mod data;
pub(crate) mod graded;

pub use data::{MeshData, Names, TaggedEdge};

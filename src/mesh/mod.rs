//! The mesh store.

mod data;

pub use data::{MeshData, Names, TaggedEdge};

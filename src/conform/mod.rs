//! Universal meshes.

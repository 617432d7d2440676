//! C calls for meshes.

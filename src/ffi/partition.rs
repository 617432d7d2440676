//! C calls for partitioned meshes.

//! Tests of deformation, through `Mesh` and `Block`.

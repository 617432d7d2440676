//! C calls for deformation.

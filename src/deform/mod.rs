//! Deformation.

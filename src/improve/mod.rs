//! Patch improvement.

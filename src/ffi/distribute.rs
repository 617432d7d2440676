//! C calls for vertex distributions.

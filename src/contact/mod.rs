//! Where curves meet features.

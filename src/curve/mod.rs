//! Curves by arc length.

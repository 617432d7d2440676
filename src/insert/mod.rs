//! Curve insertion.

//! Tests of curve files.

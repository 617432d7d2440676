//! C calls for curves.

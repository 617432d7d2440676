//! C calls for placed curves.

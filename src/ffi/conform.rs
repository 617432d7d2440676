//! C calls for conforming.

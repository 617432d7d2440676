//! C calls for the time loop.

//! Placed curves over the background.

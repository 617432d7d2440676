//! Vertex distributions under constraints.

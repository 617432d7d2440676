//! C calls for files and pictures.

//! A file for each command: its arguments, its examples and its steps.

pub mod convert;
pub mod deform;
pub mod distribute;
pub mod draw;
pub mod generate;
pub mod info;
pub mod place;

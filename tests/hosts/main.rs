//! Tests from the host's side: the generated bindings, and programs in C, C++ and Fortran that are
//! compiled against them and run.

#[allow(dead_code, reason = "build.rs uses the rest")]
#[path = "../../src/ffi/generator/mod.rs"]
mod generator;

mod abi;
mod documents;
mod examples;
mod generated;
mod guest;
mod memory;
mod misuse;
mod mpi;
mod packages;
mod tables;
mod tools;
mod wrappers;

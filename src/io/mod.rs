//! Files of meshes and curves, and pictures.
//!
//! A reader takes time and memory in proportion to its file, believes no count that the file is too
//! short for, and names the line of each fault. What it leaves out, it says in a note. A writer
//! keeps every bit of the coordinates, and replaces a file only once the new one is whole.

mod disk;
mod limits;
mod notes;
mod scanner;
mod sink;
mod text;

mod columns;
mod draft;
mod edges;
mod export;
mod field;
mod format;
mod numbering;
mod remarks;

mod gmsh;
mod medit;
mod su2;
mod triangle;
mod vtk;

mod curves;
mod mesh_file;
mod meshes;
mod picture;

#[cfg(test)]
mod tests;

pub use curves::{CurveFile, read_rows, write_rows};
pub use field::{Field, FieldLocation};
pub use mesh_file::MeshFile;
pub use picture::Picture;

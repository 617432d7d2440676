//! Medit's format as libMeshb defines it: `.mesh` text and `.meshb` binary, with the fields in a
//! `.sol` or `.solb` file beside it. References become regions and edge tags.

mod read;
mod write;

pub(super) use read::read;
pub(super) use write::write;

use super::scanner::Encoding;

/// A keyword as text, and its code in a binary file.
type Keyword = (&'static str, i32);

const DIMENSION: Keyword = ("Dimension", 3);
const VERTICES: Keyword = ("Vertices", 4);
const EDGES: Keyword = ("Edges", 5);
const TRIANGLES: Keyword = ("Triangles", 6);
const END: Keyword = ("End", 54);
/// In the order of `FieldLocation::BOTH`.
const SOLUTIONS: [Keyword; 2] = [("SolAtVertices", 62), ("SolAtTriangles", 64)];

/// The components of a scalar, a vector, a symmetric matrix and a matrix: types 1 to 4.
fn components_by_type(dimension: usize) -> [usize; 4] {
    [1, dimension, dimension * (dimension + 1) / 2, dimension * dimension]
}

/// The byte order, if the file is binary.
pub(super) fn binary_encoding(bytes: &[u8]) -> Option<Encoding> {
    match bytes {
        [1, 0, 0, 0, ..] => Some(Encoding::LittleEndian),
        [0, 0, 0, 1, ..] => Some(Encoding::BigEndian),
        _ => None,
    }
}

fn solution_suffix(encoding: Encoding) -> &'static str {
    if encoding == Encoding::Text { "sol" } else { "solb" }
}

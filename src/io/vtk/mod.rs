//! VTK's legacy and XML formats, after "VTK File Formats" in its documentation.
//!
//! Lines become tagged edges. Regions and tags are cell arrays, and their names are the names of
//! field data, as in `region 3: steel`.

mod arrays;
mod document;
mod grid;
mod legacy;
mod packing;
mod write;
mod xml;

pub(super) use legacy::read as read_legacy;
pub(super) use write::{write_legacy, write_xml};
pub(super) use xml::read as read_xml;

const POLY_VERTEX: i32 = 2;
pub(super) const LINE: i32 = 3;
const POLY_LINE: i32 = 4;
pub(super) const TRIANGLE: i32 = 5;
const STRIP: i32 = 6;
const POLYGON: i32 = 7;

/// The kinds of cell in polygonal data, in the order that its cell arrays follow.
const POLYGONAL_KINDS: [i32; 4] = [POLY_VERTEX, POLY_LINE, POLYGON, STRIP];

const REGION_NAME: &str = "region";
const TAG_NAME: &str = "edge_tag";

/// What cells of a type are called. SU2 uses the same numbers.
pub(super) fn kind_name(kind: i32) -> String {
    let name = match kind {
        1 | POLY_VERTEX => "points",
        LINE | POLY_LINE => "lines",
        TRIANGLE | STRIP => "triangles",
        POLYGON | 36 => "polygons",
        8 | 9 => "quadrilaterals",
        10 => "tetrahedra",
        11 | 12 => "hexahedra",
        13 | 15 | 16 => "prisms",
        14 => "pyramids",
        21 | 35 | 68 | 75 => "high-order lines",
        22 | 34 | 69 | 76 => "high-order triangles",
        23 | 28 | 30 | 70 | 77 => "high-order quadrilaterals",
        24 | 71 | 78 => "high-order tetrahedra",
        25..=27 | 29 | 31..=33 | 72..=74 | 79..=81 => "high-order volume cells",
        41 | 42 => "polyhedra",
        _ => "cells of another kind",
    };
    format!("{name} (type {kind})")
}

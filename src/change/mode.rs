//! The options of a transfer, as its steps read them.

use super::FieldLocation;
use super::polygon::Axis;
use crate::options::{Options, transfer};

/// What a field's values stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Scheme {
    CellAverages,
    PointValues,
    DualAverages,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Mode {
    pub scheme: Scheme,
    pub axis: Axis,
    pub is_same_side: bool,
    pub has_slopes: bool,
}

impl Mode {
    /// How many have different shares.
    pub const COUNT: usize = 18;

    pub fn new(centring: FieldLocation, options: &Options) -> Self {
        let scheme = match (centring, options.text(&transfer::VERTEX_TRANSFER)) {
            (FieldLocation::Cells, _) => Scheme::CellAverages,
            (FieldLocation::Vertices, "conservative") => Scheme::DualAverages,
            (FieldLocation::Vertices, _) => Scheme::PointValues,
        };
        let axis = match options.text(&transfer::SYMMETRY_AXIS) {
            "x" => Axis::X,
            "y" => Axis::Y,
            _ => Axis::None,
        };
        let is_second_order = options.integer(&transfer::TRANSFER_ORDER) == 2;
        let has_slopes = is_second_order && scheme != Scheme::PointValues;
        Self { scheme, axis, is_same_side: options.flag(&transfer::SAME_SIDE), has_slopes }
    }

    /// Below `COUNT`.
    pub fn number(self) -> usize {
        (3 * self.scheme as usize + self.axis as usize) * 2 + usize::from(self.is_same_side)
    }

    pub fn centring(self) -> FieldLocation {
        if self.scheme == Scheme::CellAverages {
            FieldLocation::Cells
        } else {
            FieldLocation::Vertices
        }
    }

    /// The planar overlaps of cells, from which the other modes start.
    pub fn of_overlaps(self) -> Self {
        Self { scheme: Scheme::CellAverages, axis: Axis::None, ..self }
    }
}

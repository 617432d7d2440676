//! Two meshes of one place, and what has been worked out about them so far.

use super::mode::{Mode, Scheme};
use super::polygon::Axis;
use super::shares::Shares;
use super::sides::{self, Sides};
use super::slopes::Stencils;
use super::tiling::Tiling;
use super::{FieldLocation, dual, interpolation, overlap};
use crate::mesh::{Difference, NONE};
use std::sync::{Arc, OnceLock};

#[derive(Debug)]
pub(super) struct Remeshing {
    pub difference: Arc<Difference>,
    tilings: [OnceLock<Tiling>; 2],
    sides: OnceLock<[Sides; 2]>,
    shares: [OnceLock<Shares>; Mode::COUNT],
    stencils: [OnceLock<Stencils>; Mode::COUNT],
}

impl Remeshing {
    pub fn new(difference: Arc<Difference>) -> Self {
        let (tilings, sides, shares, stencils) = Default::default();
        Self { difference, tilings, sides, shares, stencils }
    }

    pub fn old_tiling(&self) -> &Tiling {
        self.tilings[0].get_or_init(|| Tiling::new(&self.difference.old))
    }

    pub fn new_tiling(&self) -> &Tiling {
        self.tilings[1].get_or_init(|| Tiling::new(&self.difference.new))
    }

    fn sides(&self) -> &[Sides; 2] {
        self.sides
            .get_or_init(|| Sides::find(&self.difference, self.old_tiling(), self.new_tiling()))
    }

    pub fn shares(&self, mode: Mode) -> &Shares {
        self.shares[mode.number()].get_or_init(|| {
            let (difference, old, new) = (&*self.difference, self.old_tiling(), self.new_tiling());
            let overlaps = || self.shares(mode.of_overlaps());
            match mode.scheme {
                Scheme::PointValues => {
                    let sides = mode.is_same_side.then(|| self.sides());
                    interpolation::find(difference, [old, new], overlaps(), sides)
                }
                Scheme::DualAverages => dual::find(difference, [old, new], overlaps(), mode.axis),
                Scheme::CellAverages if mode.axis != Axis::None => {
                    overlap::about_axis(overlaps(), old, new, mode.axis)
                }
                Scheme::CellAverages if mode.is_same_side => {
                    let all = self.shares(Mode { is_same_side: false, ..mode });
                    sides::restrict(all, old, new, self.sides())
                }
                Scheme::CellAverages => overlap::find(difference, old, new),
            }
        })
    }

    pub fn stencils(&self, mode: Mode) -> &Stencils {
        self.stencils[mode.number()].get_or_init(|| {
            let (old, shares) = (self.old_tiling(), self.shares(mode));
            let materials = mode.is_same_side.then(|| &self.sides()[0].materials[..]);
            match mode.centring() {
                FieldLocation::Cells => Stencils::of_cells(old, shares, mode.axis, materials),
                FieldLocation::Vertices => Stencils::of_vertices(old, shares, mode.axis, materials),
            }
        })
    }

    /// The old slot of each donor that a mode may read, or none where a vertex is new.
    pub fn donor_slots(&self, mode: Mode) -> Vec<u32> {
        let Difference { old, vertex_slots, .. } = &*self.difference;
        if mode.centring() == FieldLocation::Vertices {
            return vertex_slots
                .iter()
                .map(|&v| if v < old.counts[0] { v } else { NONE })
                .collect();
        }
        let tiles = if mode.has_slopes || mode.is_same_side { &old.tiles } else { old.listed() };
        tiles.iter().map(|tile| tile.slot).collect()
    }

    /// The new slot of a row of shares.
    pub fn taker_slot(&self, centring: FieldLocation, row: usize) -> u32 {
        match centring {
            FieldLocation::Vertices => self.difference.vertex_slots[row],
            FieldLocation::Cells => self.difference.new.tiles[row].slot,
        }
    }
}

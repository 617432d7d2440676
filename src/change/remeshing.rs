//! Two meshes of one place, and what has been worked out about them so far.

use super::mode::{Mode, Scheme};
use super::polygon::Axis;
use super::shares::Shares;
use super::sides::{self, Sides};
use super::slopes::Stencils;
use super::tiling::Tiling;
use super::{FieldLocation, dual, interpolation, overlap};
use crate::error::{Result, try_collect};
use crate::memory::ensure_room;
use crate::mesh::{Difference, NONE};
use std::sync::{Arc, OnceLock};

// Bounds on the bytes that each step takes for an entry of `Remeshing::size`. They allow for a list
// that doubles while its old block is still held.
const TILING_BYTES: usize = 96;
const SHARE_BYTES: usize = 400;
const STENCIL_BYTES: usize = 600;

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

    /// The vertices, triangles and tags of the larger sheet.
    pub fn size(&self) -> usize {
        let Difference { old, new, vertex_slots, .. } = &*self.difference;
        vertex_slots.len()
            + old.tiles.len().max(new.tiles.len())
            + old.tags.len().max(new.tags.len())
    }

    /// Refuses unless there is memory for the tilings that are not yet made.
    pub fn expect_tilings(&self) -> Result<()> {
        if self.tilings.iter().all(|tiling| tiling.get().is_some()) {
            return Ok(());
        }
        ensure_room(TILING_BYTES * self.size())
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

    pub fn shares(&self, mode: Mode) -> Result<&Shares> {
        let kept = &self.shares[mode.number()];
        if let Some(shares) = kept.get() {
            return Ok(shares);
        }
        // All others start from the plain overlaps, or from those within a material.
        let is_planar = mode.scheme == Scheme::CellAverages && mode.axis == Axis::None;
        let overlaps = match (is_planar, mode.is_same_side) {
            (true, false) => None,
            (true, true) => Some(self.shares(Mode { is_same_side: false, ..mode })?),
            (false, _) => Some(self.shares(mode.of_overlaps())?),
        };
        ensure_room((TILING_BYTES + SHARE_BYTES) * self.size())?;
        Ok(kept.get_or_init(|| self.find_shares(mode, overlaps)))
    }

    fn find_shares(&self, mode: Mode, overlaps: Option<&Shares>) -> Shares {
        let (difference, old, new) = (&*self.difference, self.old_tiling(), self.new_tiling());
        let Some(overlaps) = overlaps else { return overlap::find(difference, old, new) };
        match mode.scheme {
            Scheme::PointValues => {
                let sides = mode.is_same_side.then(|| self.sides());
                interpolation::find(difference, [old, new], overlaps, sides)
            }
            Scheme::DualAverages => dual::find(difference, [old, new], overlaps, mode.axis),
            Scheme::CellAverages if mode.axis != Axis::None => {
                overlap::about_axis(overlaps, old, new, mode.axis)
            }
            Scheme::CellAverages => sides::restrict(overlaps, old, new, self.sides()),
        }
    }

    pub fn stencils(&self, mode: Mode) -> Result<&Stencils> {
        let (kept, shares) = (&self.stencils[mode.number()], self.shares(mode)?);
        if kept.get().is_none() {
            ensure_room(STENCIL_BYTES * self.size())?;
        }
        Ok(kept.get_or_init(|| {
            let old = self.old_tiling();
            let materials = mode.is_same_side.then(|| &self.sides()[0].materials[..]);
            match mode.centring() {
                FieldLocation::Cells => Stencils::of_cells(old, shares, mode.axis, materials),
                FieldLocation::Vertices => Stencils::of_vertices(old, shares, mode.axis, materials),
            }
        }))
    }

    /// The old slot of each donor that a mode may read, or none where a vertex is new.
    pub fn donor_slots(&self, mode: Mode) -> Result<Vec<u32>> {
        let Difference { old, vertex_slots, .. } = &*self.difference;
        if mode.centring() == FieldLocation::Vertices {
            return try_collect(
                vertex_slots.iter().map(|&v| if v < old.counts[0] { v } else { NONE }),
            );
        }
        let tiles = if mode.has_slopes || mode.is_same_side { &old.tiles } else { old.listed() };
        try_collect(tiles.iter().map(|tile| tile.slot))
    }

    /// The new slot of a row of shares.
    pub fn taker_slot(&self, centring: FieldLocation, row: usize) -> u32 {
        match centring {
            FieldLocation::Vertices => self.difference.vertex_slots[row],
            FieldLocation::Cells => self.difference.new.tiles[row].slot,
        }
    }
}

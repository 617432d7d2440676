//! The records of the patch, and their typed indices.

pub(crate) use super::table::Id;
use super::{HalfEdge, NONE, Scale};
use crate::geometry::Point;
use smallvec::SmallVec;

macro_rules! typed_index {
    ($($name:ident),*) => {$(
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub(crate) struct $name(pub u32);

        impl Id for $name {
            #[inline]
            fn from_index(index: usize) -> Self {
                Self(index as u32)
            }

            #[inline]
            fn index(self) -> usize {
                self.0 as usize
            }
        }
    )*};
}

typed_index!(NodeId, CellId, SeamId, TrackId);

impl SeamId {
    pub const NONE: Self = Self(NONE);
}

impl CellId {
    #[inline]
    pub fn sides(self) -> [Side; 3] {
        [Side::new(self, 0), Side::new(self, 1), Side::new(self, 2)]
    }
}

/// A directed edge of a cell, which lies on its left.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Side(pub u32);

impl Side {
    /// As a twin, the boundary. As a node's side, an unused vertex.
    pub(super) const NONE: Self = Self(NONE);
    /// As a twin, a triangle that is still only in the background.
    pub(super) const UNLOADED: Self = Self(NONE - 1);

    /// The side that leaves `corner` of `cell`.
    #[inline]
    pub fn new(cell: CellId, corner: usize) -> Self {
        Self(cell.0 << 2 | corner as u32)
    }

    #[inline]
    pub fn cell(self) -> CellId {
        CellId(self.0 >> 2)
    }

    #[inline]
    pub fn corner(self) -> usize {
        self.corner_on(0)
    }

    /// The corner that lies up to two steps counterclockwise from its own.
    #[inline(always)]
    pub fn corner_on(self, steps: usize) -> usize {
        HalfEdge(self.0).corner_on(steps)
    }

    #[inline]
    pub fn next(self) -> Self {
        Self(HalfEdge(self.0).next().0)
    }

    #[inline]
    pub fn previous(self) -> Self {
        Self(HalfEdge(self.0).previous().0)
    }

    #[inline]
    pub(super) fn exists(self) -> bool {
        self.0 < Self::UNLOADED.0
    }
}

/// A vertex of the patch, in one cache line.
#[derive(Clone, Copy, Debug)]
#[repr(align(64))]
pub(crate) struct Node {
    pub point: Point,
    /// Known once it is open.
    pub scale: Scale,
    /// A side that leaves it.
    pub(super) side: Side,
    /// The background vertex that it is, or none.
    pub origin: u32,
    /// With an origin, the first half-edge of its fan. Otherwise one of a triangle nearby.
    pub home: HalfEdge,
    /// Bits that `Node::bit` gives for none of its neighbours in the background. It may lack any.
    pub(super) strangers: u32,
    /// Where the host last saw it, or none.
    pub slot: u32,
    /// How far moves of its curve have carried it since it was placed, in h.
    pub drift: f32,
    pub is_alive: bool,
    /// All its cells are in the patch. So it is for every node of a cell that was ever edited.
    pub(super) is_open: bool,
    /// The background's features or locks hold it in place. Known once it is open.
    pub is_fixed: bool,
    /// It is new, or away from its place in the background.
    pub is_changed: bool,
    /// A curve needs a vertex just here.
    pub is_corner: bool,
}

impl Node {
    #[inline(always)]
    pub(super) fn bit(vertex: u32) -> u32 {
        1 << (vertex.wrapping_mul(0x9E37_79B9) >> 27)
    }
}

const _: () = assert!(size_of::<Node>() == 64 && size_of::<Cell>() == 64);

/// A triangle of the patch, in one cache line.
#[derive(Clone, Copy, Debug)]
#[repr(align(64))]
pub(crate) struct Cell {
    /// Counterclockwise.
    pub nodes: [NodeId; 3],
    pub(super) twins: [Side; 3],
    pub(super) seams: [SeamId; 3],
    /// The background's region here.
    pub region: i32,
    /// The background triangle that has the same vertices, or none.
    pub origin: u32,
    /// The slot that this record had when the host last saw it, or none.
    pub slot: u32,
    /// How far it falls short of the quality targets, and whether it misses one. The improver keeps
    /// these within a call; between calls they are 0 and false.
    pub cost: f32,
    pub is_poor: bool,
    pub is_alive: bool,
    /// The host sees it turned the other way.
    pub is_clockwise: bool,
    /// The corner that the host sees first. With an origin, it is that triangle's first.
    pub(super) first: u8,
}

impl Cell {
    /// The corner at one of its nodes.
    #[inline(always)]
    pub fn corner_of(&self, node: NodeId) -> usize {
        debug_assert!(self.nodes.contains(&node));
        if self.nodes[2] == node { 2 } else { usize::from(self.nodes[1] == node) }
    }

    #[inline]
    pub fn seam_count(&self) -> u8 {
        let count = |k: usize| u8::from(self.seams[k] != SeamId::NONE);
        count(0) + count(1) + count(2)
    }
}

/// A stretch of a curve that lies on a seam.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Ride {
    pub track: TrackId,
    /// The arc lengths at the seam's two nodes. On a closed path they may lie a lap off.
    pub at: [f64; 2],
}

impl Ride {
    /// Whether the curve runs from the seam's first node to its second.
    #[inline]
    pub fn is_forward(&self) -> bool {
        self.at[0] < self.at[1]
    }

    /// The lower and the higher arc length.
    #[inline]
    pub fn span(&self) -> [f64; 2] {
        if self.is_forward() { self.at } else { [self.at[1], self.at[0]] }
    }
}

/// An edge that is a feature of the background, or carries curves, or both.
#[derive(Debug)]
pub(crate) struct Seam {
    pub nodes: [NodeId; 2],
    /// The key of a feature on the same straight line and with the same tags, or none.
    pub feature: HalfEdge,
    pub rides: SmallVec<[Ride; 1]>,
    pub is_alive: bool,
}

/// The derived one copies the rides one by one, which takes several times as long.
impl Clone for Seam {
    #[inline]
    fn clone(&self) -> Self {
        let rides = match self.rides[..] {
            [only] => SmallVec::from_buf([only]),
            _ => SmallVec::from_slice(&self.rides),
        };
        Self { rides, ..*self }
    }
}

impl Seam {
    #[inline]
    pub fn is_feature(&self) -> bool {
        self.feature != HalfEdge::NONE
    }

    /// Which end `node` is.
    #[inline]
    pub fn end_of(&self, node: NodeId) -> usize {
        usize::from(self.nodes[1] == node)
    }
}

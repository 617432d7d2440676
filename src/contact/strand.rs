//! A stretch of a curve, with the places along it that are to become vertices.

use crate::geometry::Point;
use crate::mesh::{NodeId, SNAP_PER_LENGTH, Scale, Store, TrackId};

/// Why a curve has a station.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Role {
    /// For the spacing alone.
    Ordinary,
    /// A corner, an end, or a point that the caller wants kept.
    Hard,
    /// To find a contact. Its node goes again if the chord tolerance allows.
    Temporary,
    /// As temporary, but it must be reached: the end of a loop, or the middle of a lifted seam.
    Firm,
    /// The curve already has this node there.
    Anchor(NodeId),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Station {
    pub s: f64,
    /// On the true curve, even if the station's node is not.
    pub point: Point,
    pub role: Role,
    /// A background triangle near it.
    pub home: u32,
    pub scale: Scale,
    /// The snap tolerance is no longer than this, so that a small curve keeps its shape.
    pub max_tolerance: f64,
    /// The curve lies on an edge of the background from the station before.
    pub ends_edge: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Strand {
    pub track: TrackId,
    /// By rising arc length. A whole closed path ends with its first station, a lap on.
    pub stations: Vec<Station>,
}

impl Station {
    pub fn new(s: f64, point: Point, role: Role, home: u32, scale: Scale, extent: f64) -> Self {
        Self {
            s,
            point,
            role,
            home,
            scale,
            max_tolerance: SNAP_PER_LENGTH * extent,
            ends_edge: false,
        }
    }

    pub(super) fn at_node(store: &Store, track: TrackId, node: NodeId, s: f64) -> Self {
        let (record, track) = (&store.nodes[node], store.track(track));
        let extent = track.path.length().min(track.rules.max_spacing);
        Self::new(
            s,
            track.path.point(s),
            Role::Anchor(node),
            record.home.triangle(),
            record.scale,
            extent,
        )
    }

    pub(super) fn halfway_to(&self, other: &Self, store: &Store, track: TrackId) -> Self {
        let finer = if self.scale.size < other.scale.size { self } else { other };
        finer.at(0.5 * (self.s + other.s), store, track)
    }

    /// Moves on to `s`, if that lies ahead.
    pub(super) fn advance(&mut self, s: f64, store: &Store, track: TrackId) {
        if s > self.s {
            *self = self.at(s, store, track);
        }
    }

    /// A station like this at a nearby arc length.
    pub(super) fn at(&self, s: f64, store: &Store, track: TrackId) -> Self {
        Self {
            s,
            point: store.track(track).path.point(s),
            role: Role::Temporary,
            ends_edge: false,
            ..*self
        }
    }

    /// Whether there is an arc length between the two.
    pub(super) fn is_apart_from(&self, other: &Self) -> bool {
        let middle = 0.5 * (self.s + other.s);
        self.s < middle && middle < other.s
    }

    /// Whether the curve can do without a vertex just here.
    pub(super) fn is_soft(&self) -> bool {
        matches!(self.role, Role::Ordinary | Role::Temporary)
    }
}

impl Strand {
    pub(super) fn anchors(&self) -> impl Iterator<Item = NodeId> + '_ {
        let ends = self.stations.first().into_iter().chain(self.stations.last());
        ends.filter_map(|end| if let Role::Anchor(node) = end.role { Some(node) } else { None })
    }
}

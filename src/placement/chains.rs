//! The edges and vertices of a placed curve, in order along it.

use super::Mesh;
use crate::curve::Curve;
use crate::error::Result;
use crate::mesh::{NodeId, SeamId, Store, TrackId};

/// A vertex of a placed curve.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct CurveVertex {
    /// The mesh's vertex.
    pub vertex: u32,
    /// Its arc length on the curve.
    pub arc_length: f64,
    /// The caller's own parameter there.
    pub parameter: f64,
}

/// One edge of a track, directed along it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Leg {
    pub track: TrackId,
    pub seam: SeamId,
    pub nodes: [NodeId; 2],
    /// The ride's own arc lengths, which on a closed path may lie a lap off.
    pub span: [f64; 2],
}

/// The legs of a track as it was last published, in order. A clipped loop starts where it enters.
pub(crate) fn legs_of(store: &Store, track: TrackId) -> Vec<Leg> {
    let (record, mut legs) = (store.track(track), Vec::new());
    for seam in store.seams_of(track) {
        let [a, b] = store.seams[seam].nodes;
        for ride in store.seams[seam].rides.iter().filter(|ride| ride.track == track) {
            let (nodes, span) = (if ride.is_forward() { [a, b] } else { [b, a] }, ride.span());
            legs.push((record.wrapped(span[0]), Leg { track, seam, nodes, span }));
        }
    }
    legs.sort_by(|one, other| one.0.total_cmp(&other.0));
    let mut legs: Vec<Leg> = legs.into_iter().map(|entry| entry.1).collect();
    let starts_chain =
        |k: usize| legs[k].nodes[0] != legs[(k + legs.len() - 1) % legs.len()].nodes[1];
    if let Some(first) = (0..legs.len()).find(|&k| record.path.is_closed() && starts_chain(k)) {
        legs.rotate_left(first);
    }
    legs
}

impl Mesh {
    /// The tags of the placed curves, rising.
    pub fn curve_tags(&self) -> Vec<i32> {
        self.placed.keys().copied().collect()
    }

    /// The mesh's copy of a placed curve.
    pub fn curve(&self, tag: i32) -> Result<&Curve> {
        Ok(&self.placed(tag)?.curve)
    }

    /// The curve's edges, directed and ordered along it. A clipped curve gives several chains.
    pub fn curve_edges(&self, tag: i32) -> Result<Vec<[u32; 2]>> {
        let slots = |leg: &Leg| leg.nodes.map(|node| self.store.nodes[node].slot);
        Ok(self.legs(tag)?.iter().map(slots).collect())
    }

    /// The curve's vertices in order. One that it passes twice is listed twice, but a closed
    /// chain does not repeat its first.
    pub fn curve_vertices(&self, tag: i32) -> Result<Vec<CurveVertex>> {
        let (mut vertices, mut start) = (Vec::new(), 0.0);
        for &id in &self.placed(tag)?.tracks {
            let (track, legs) = (self.store.track(id), legs_of(&self.store, id));
            for (k, leg) in legs.iter().enumerate() {
                let next = legs.get(k + 1).or(legs.first().filter(|_| track.path.is_closed()));
                let ends_chain = next.is_none_or(|next| next.nodes[0] != leg.nodes[1]);
                vertices.extend((0..=usize::from(ends_chain)).map(|end| {
                    let s = track.wrapped(leg.span[end]).clamp(0.0, track.path.length());
                    let vertex = self.store.nodes[leg.nodes[end]].slot;
                    CurveVertex {
                        vertex,
                        arc_length: start + s,
                        parameter: track.path.parameter(s),
                    }
                }));
            }
            start += track.path.length();
        }
        Ok(vertices)
    }

    /// The legs of all the curve's tracks, in the order of `curve_edges`.
    pub(crate) fn legs(&self, tag: i32) -> Result<Vec<Leg>> {
        Ok(self.placed(tag)?.tracks.iter().flat_map(|&track| legs_of(&self.store, track)).collect())
    }
}

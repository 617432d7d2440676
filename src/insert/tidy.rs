//! Removes what only served to find contacts, settles the junctions, and makes room around them.

use crate::contact::{self, Laid};
use crate::geometry::{between, largest_cotangent};
use crate::mesh::{Mobility, NONE, NodeId, Store};

/// A seam under this many h, which is half the usual spacing, loses a node if it can.
const SHORT_SEAM: f64 = 0.45;

/// A cell with a larger cotangent, 2°, may be lower than the snap tolerance.
const SLIVER_COTANGENT: f64 = 29.0;

pub(super) fn tidy(store: &mut Store, laid: &mut Laid) {
    // One node's removal may clear the way for another's.
    loop {
        let count = laid.temporaries.len();
        laid.temporaries
            .retain(|&node| store.nodes[node].is_alive && !store.remove_if_fitting(node));
        if laid.temporaries.len() == count {
            break;
        }
    }
    laid.pivots.sort_unstable();
    laid.pivots.dedup();
    for &node in &laid.pivots {
        flip_slivers(store, node);
        let is_settled = !store.nodes[node].is_alive || contact::settle(store, node);
        widen(store, node);
        if !is_settled && store.nodes[node].is_alive {
            contact::settle(store, node);
        }
    }
}

/// Flips away the slivers that laying has left at a node, which would keep it from settling.
fn flip_slivers(store: &mut Store, node: NodeId) {
    if !store.nodes[node].is_alive || store.nodes[node].scale.is_stretched {
        return;
    }
    let star = store.star(node);
    for cell in star.iter().map(|side| side.cell()) {
        let is_sliver =
            largest_cotangent(store.corners(cell)) > SLIVER_COTANGENT && store.is_changed(cell);
        let side = store.longest_side(cell);
        if is_sliver && store.can_flip(side) {
            store.flip(side);
        }
    }
}

/// Removes the nodes that make short seams at a pivot, new ones first.
pub(crate) fn widen(store: &mut Store, pivot: NodeId) {
    while store.nodes[pivot].is_alive {
        let star = store.star(pivot);
        let is_rail = matches!(store.mobility(pivot, &star), Mobility::Rail(_));
        let ends: Vec<NodeId> = store
            .seams_at(&star)
            .iter()
            .map(|&seam| {
                let seam = &store.seams[seam];
                seam.nodes[1 - seam.end_of(pivot)]
            })
            .collect();
        let is_new = |store: &Store, node: NodeId| store.nodes[node].slot == NONE;
        let mut shorten = |end: NodeId| {
            // An edge of the background is no fault of the curve's, however short.
            (store.nodes[pivot].is_changed || store.nodes[end].is_changed)
                && is_short(store, pivot, end)
                && match (is_rail, is_new(store, pivot), is_new(store, end)) {
                    (true, true, false) => store.remove_if_fitting(pivot),
                    (true, false, false) if !store.nodes[end].is_changed => false,
                    _ => store.remove_if_fitting(end),
                }
        };
        if !ends.into_iter().any(&mut shorten) {
            return;
        }
    }
}

fn is_short(store: &mut Store, a: NodeId, b: NodeId) -> bool {
    store.open(b);
    let (p, q) = (store.point(a), store.point(b));
    let frame = store.frame_near(a, between(p, q, 0.5));
    let size =
        if frame.is_stretched() { frame.size } else { frame.size.min(store.nodes[b].scale.size) };
    frame.metric.length(q - p) < SHORT_SEAM * size
}

//! Removes what only served to find contacts, settles the junctions, and makes room around them.

use crate::contact::{self, Laid};
use crate::geometry::{Point, between, largest_cotangent};
use crate::mesh::{Mobility, NONE, NodeId, Store};

/// A seam under this many h, which is half the usual spacing, loses a node if it can.
const SHORT_SEAM: f64 = 0.45;

/// A cell with a larger cotangent, 2°, may be lower than the snap tolerance.
const SLIVER_COTANGENT: f64 = 29.0;

/// Halving helps no further once the pieces are as short as the pivot is off its curve.
const MAX_HALVINGS: u32 = 4;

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
        if !is_settled && store.nodes[node].is_alive && !contact::settle_making_room(store, node) {
            laid.inexact.push(store.point(node));
        }
    }
    for &node in &laid.pivots {
        laid.strays.extend(split_straying_seams(store, node));
    }
}

/// Halves the seams at a pivot that stray too far from their curves. Their chords kept the
/// tolerance, but the pivot lies a little off its chord. Gives the middles of those that resist.
fn split_straying_seams(store: &mut Store, pivot: NodeId) -> Vec<Point> {
    let mut strays = Vec::new();
    if !store.nodes[pivot].is_alive {
        return strays;
    }
    let star = store.star(pivot);
    let seams = store.seams_at(&star).into_iter().map(|id| (store.seams[id].nodes, 0));
    let mut pending: Vec<([NodeId; 2], u32)> = seams.collect();
    while let Some(([a, b], halvings)) = pending.pop() {
        let side = store.side_between(a, b).expect("a seam is an edge");
        let seam = store.seams[store.seam(side).expect("the edge is a seam")].clone();
        if seam.is_feature() || store.fits(&seam) {
            continue;
        }
        let middle = if halvings < MAX_HALVINGS { store.split_on_guide(side, 0.5) } else { None };
        match middle {
            Some(node) => pending.extend([([a, node], halvings + 1), ([node, b], halvings + 1)]),
            None => strays.push(between(store.point(a), store.point(b), 0.5)),
        }
    }
    strays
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

//! Gets rid of flat cells, whatever work that takes.
//!
//! A flat triangle is a needle, with one very short side, or a cap, with a corner very near the
//! opposite side. Where nothing holds it, a flip or a removal mends it. Where curves do, they are
//! nearer than the snap tolerance, and should have met: so a needle's short side is collapsed, and
//! a cap's corner is put on its long side. Every edit that is kept lowers the sum of the cells'
//! penalties by a fixed amount, so the edits end.

use super::junction::{keeps_hardpoints, passes_through};
use crate::geometry::{Point, centroid, fraction_along};
use crate::mesh::{CellId, Id, NodeId, Side, Store};

/// A cell is mended if `Store::fullness` is less than this.
const FLAT: f64 = 0.5;

/// The least by which an edit must lower the sum of the penalties.
const MIN_GAIN: f64 = 0.05;

#[derive(Clone, Copy, Debug)]
enum Edit {
    Flip(Side),
    Remove(NodeId),
    /// Splits the side where it faces its apex, on its true curve.
    Split(Side),
    Collapse {
        gone: NodeId,
        kept: NodeId,
    },
    /// Bends the side through its apex or, for a feature, moves the apex onto it.
    Absorb(Side),
}

/// Mends those of the cells that are flat, and gives their places. Their successors are left dirty.
pub(crate) fn mend_flat_cells(store: &mut Store, mut pending: Vec<CellId>) -> Vec<Point> {
    let mut mended = Vec::new();
    while let Some(cell) = pending.pop() {
        if penalty(store, cell) == 0.0 {
            continue;
        }
        let mut best: Option<(f64, Edit)> = None;
        for edit in edits(store, cell) {
            let Some([before, after]) = penalties_around(store, edit) else { continue };
            if before - after > best.map_or(0.0, |best| best.0) + MIN_GAIN {
                best = Some((before - after, edit));
                if after == 0.0 {
                    break;
                }
            }
        }
        if let Some((_, edit)) = best {
            mended.push(centroid(store.corners(cell)));
            let dirty = store.dirty.len();
            apply(store, edit);
            // A neighbour that resisted before may give way now.
            let nodes = store.dirty[dirty..].iter().map(|&cell| &store.cells[cell]);
            let nodes: Vec<NodeId> =
                nodes.filter(|cell| cell.is_alive).flat_map(|cell| cell.nodes).collect();
            pending.extend(store.cells_at(&nodes));
        }
    }
    mended
}

fn penalty(store: &Store, cell: CellId) -> f64 {
    if cell.index() >= store.cells.extent() || !store.cells[cell].is_alive {
        return 0.0;
    }
    let fullness = store.fullness(cell).max(f64::MIN_POSITIVE);
    if fullness < FLAT { 1.0 + libm::log(FLAT / fullness) } else { 0.0 }
}

/// Those that keep the curves where they are come first.
fn edits(store: &Store, cell: CellId) -> Vec<Edit> {
    let longest = store.longest_side(cell);
    let sides = [longest, longest.next(), longest.previous()];
    let mut edits: Vec<Edit> = sides.map(Edit::Flip).into();
    edits.extend(sides.map(|side| Edit::Remove(store.apex(side))));
    edits.push(Edit::Split(longest));
    for side in sides.into_iter().rev() {
        let (mut gone, mut kept) = (store.start(side), store.end(side));
        if store.nodes[gone].is_corner {
            (gone, kept) = (kept, gone);
        }
        edits.extend([Edit::Collapse { gone, kept }, Edit::Collapse { gone: kept, kept: gone }]);
    }
    edits.extend(sides.map(Edit::Absorb));
    edits
}

/// The penalties of the cells that an edit would touch, before it and after it.
fn penalties_around(store: &mut Store, edit: Edit) -> Option<[f64; 2]> {
    let (mark, dirty) = (store.mark(), store.dirty.len());
    let is_made = apply(store, edit);
    let mut cells = store.dirty[dirty..].to_vec();
    cells.sort_unstable();
    cells.dedup();
    let sum = |store: &Store| cells.iter().map(|&cell| penalty(store, cell)).sum::<f64>();
    let after = is_made.then(|| sum(store));
    store.undo(mark);
    Some([after?, sum(store)]).map(|[after, before]| [before, after])
}

/// Says whether the edit could be made. If not, it may be half made, and must be undone.
fn apply(store: &mut Store, edit: Edit) -> bool {
    match edit {
        Edit::Flip(side) => {
            let can = store.can_flip(side);
            if can {
                store.flip(side);
            }
            can
        }
        Edit::Remove(node) => store.remove_if_fitting(node),
        Edit::Split(side) => {
            let Some(fraction) = foot(store, side) else { return false };
            !store.has_given_edge(side) && store.split_on_guide(side, fraction).is_some()
        }
        Edit::Collapse { gone, kept } => merge(store, gone, kept),
        Edit::Absorb(side) => {
            let (apex, is_feature) = (store.apex(side), store.is_feature(side));
            let place = foot(store, side).and_then(|along| store.point_on_chord(side, along));
            let Some(place) = place.filter(|_| !store.is_side_locked(side)) else { return false };
            let [a, b] = store.segment(side);
            let twin = store.twin(side).map(|twin| store.point(store.apex(twin)));
            // The cells beyond the side outlast the collapse, and it checks only those at `gone`.
            let keeps_far_cells = twin.is_none_or(|far| {
                crate::geometry::is_sound(b, place.point, far)
                    && crate::geometry::is_sound(place.point, a, far)
            });
            let node = store.new_node_near(apex, place.point);
            store.split_side(side, node, &place.arc_lengths);
            if is_feature {
                keeps_far_cells && merge(store, apex, node)
            } else {
                merge(store, node, apex)
            }
        }
    }
}

/// The fraction of a side at which it faces its apex, if it does.
fn foot(store: &mut Store, side: Side) -> Option<f64> {
    let ([a, b], apex) = (store.segment(side), store.apex(side));
    let point = store.point(apex);
    let metric = store.frame_near(apex, point).metric;
    let fractions = [metric.project(a, b, point).0, fraction_along(a, b, point)];
    fractions.into_iter().find(|&fraction| 0.0 < fraction && fraction < 1.0)
}

/// Collapses an edge, if every curve at either end then keeps its tolerances.
fn merge(store: &mut Store, gone: NodeId, kept: NodeId) -> bool {
    if !(keeps_hardpoints(store, gone, store.point(kept)) && store.collapse(gone, kept)) {
        return false;
    }
    passes_through(store, kept) && {
        let star = store.star(kept);
        store.seams_at(&star).into_iter().all(|seam| store.fits(&store.seams[seam].clone()))
    }
}

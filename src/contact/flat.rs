//! Gets rid of flat cells, whatever work that takes.
//!
//! A flat triangle is a needle, with one very short side, or a cap, with a corner very near the
//! opposite side. Where nothing holds it, a flip or a removal mends it. Where curves do, they are
//! nearer than the snap tolerance, and should have met: so a needle's short side is collapsed, and
//! a cap's corner is put on its long side. Every edit that is kept lowers the sum of the cells'
//! penalties by a fixed amount, so the edits end.

use super::junction::{keeps_hardpoints, passes_through};
use crate::geometry::{
    Point, centroid, fraction_along, greatest, shortest_altitude, signed_area, squared_sides,
};
use crate::mesh::{CellId, Frame, Id, Mobility, NodeId, Seam, Side, Store};

/// A cell is mended if `Store::fullness` is less than this. A cap is mended up to 1, since it
/// could not be split without leaving a flat cell.
const FLAT: f64 = 0.5;

/// The most steps of `unstack`.
const MAX_UNSTACKED: usize = 512;

/// In snap tolerances.
const NEGLIGIBLE_SHIFT: f64 = 0.25;

/// The least by which an edit must lower the sum of the penalties.
const MIN_GAIN: f64 = 0.05;

#[derive(Clone, Copy, Debug)]
enum Edit {
    Flip(Side),
    /// Flips the caps that lie beyond a cell's longest side, from the outermost in, and then that.
    Unstack(CellId),
    Remove(NodeId),
    /// Moves a free node to the mean of its neighbours.
    Centre(NodeId),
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
        let under = frame_under(store, cell);
        let mut best: Option<(f64, Edit)> = None;
        for edit in edits(store, cell) {
            let Some([before, after]) = penalties_around(store, edit, under) else { continue };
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
            apply(store, edit, under);
            // A neighbour that resisted before may give way now.
            let nodes = store.dirty[dirty..].iter().map(|&cell| &store.cells[cell]);
            let nodes: Vec<NodeId> =
                nodes.filter(|cell| cell.is_alive).flat_map(|cell| cell.nodes).collect();
            pending.extend(store.cells_at(&nodes));
        }
    }
    mended
}

/// The scale against which the cell was found flat. Beside a sliver of the background, the size
/// field is stretched as that is, and would keep apart curves that all but touch.
fn frame_under(store: &Store, cell: CellId) -> Frame {
    let triangle = store.triangle_at(cell, centroid(store.corners(cell)));
    Frame::plain(shortest_altitude(store.background().corners(triangle)))
}

fn penalty(store: &Store, cell: CellId) -> f64 {
    if cell.index() >= store.cells.extent() || !store.cells[cell].is_alive {
        return 0.0;
    }
    let fullness = store.fullness(cell).max(f64::MIN_POSITIVE);
    let least = if fullness < 1.0 && is_cap(store.corners(cell)) { 1.0 } else { FLAT };
    if fullness < least { 1.0 + libm::log(least / fullness) } else { 0.0 }
}

/// Whether an angle is over 135°.
fn is_cap(corners: [Point; 3]) -> bool {
    let [p, q, r] = squared_sides(corners);
    2.0 * greatest([p, q, r]) - (p + q + r) > 4.0 * signed_area(corners)
}

/// Those that keep the curves where they are come first.
fn edits(store: &Store, cell: CellId) -> Vec<Edit> {
    let longest = store.longest_side(cell);
    let sides = [longest, longest.next(), longest.previous()];
    let mut edits: Vec<Edit> = sides.map(Edit::Flip).into();
    edits.extend(sides.map(|side| Edit::Remove(store.apex(side))));
    edits.extend(sides.map(|side| Edit::Centre(store.apex(side))));
    edits.extend([Edit::Unstack(cell), Edit::Split(longest)]);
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
fn penalties_around(store: &mut Store, edit: Edit, under: Frame) -> Option<[f64; 2]> {
    let (mark, dirty) = (store.mark(), store.dirty.len());
    let is_made = apply(store, edit, under);
    let mut cells = store.dirty[dirty..].to_vec();
    cells.sort_unstable();
    cells.dedup();
    let sum = |store: &Store| cells.iter().map(|&cell| penalty(store, cell)).sum::<f64>();
    let after = is_made.then(|| sum(store));
    store.undo(mark);
    after.map(|after| [sum(store), after])
}

/// Says whether the edit could be made. If not, it may be half made, and must be undone.
fn apply(store: &mut Store, edit: Edit, under: Frame) -> bool {
    match edit {
        Edit::Flip(side) => {
            let can = store.can_flip(side);
            if can {
                store.flip(side);
            }
            can
        }
        Edit::Unstack(cell) => unstack(store, cell),
        Edit::Centre(node) => {
            let (star, point) = (store.star(node), store.point(node));
            let spokes = star.iter().map(|&side| store.point(store.end(side)) - point);
            let centre =
                point + spokes.fold(Point::zeros(), |sum, one| sum + one) / star.len() as f64;
            let can = matches!(store.mobility(node, &star), Mobility::Free)
                && store.can_move(&star, centre);
            if can {
                store.move_node(node, &star, centre);
            }
            can
        }
        Edit::Remove(node) => store.remove_if_fitting(node),
        Edit::Split(side) => {
            let Some(fraction) = foot(store, side) else { return false };
            !store.has_given_edge(side) && store.split_on_guide(side, fraction).is_some()
        }
        Edit::Collapse { gone, kept } => merge(store, gone, kept, under),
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
                keeps_far_cells && merge(store, apex, node, under)
            } else {
                merge(store, node, apex, under)
            }
        }
    }
}

/// Along a row of vertices, caps lie one on another, and only the outermost gains by a flip.
fn unstack(store: &mut Store, cell: CellId) -> bool {
    let mut stack = vec![store.longest_side(cell)];
    for _ in 0..MAX_UNSTACKED {
        let Some(&side) = stack.last() else { return true };
        let Some(twin) = store.twin(side).filter(|_| store.seam(side).is_none()) else {
            return false;
        };
        let beyond = store.longest_side(twin.cell());
        if beyond != twin && is_cap(store.corners(twin.cell())) {
            stack.push(beyond);
        } else if store.can_flip(side) {
            store.flip(side);
            stack.pop();
        } else {
            return false;
        }
    }
    false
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
fn merge(store: &mut Store, gone: NodeId, kept: NodeId, under: Frame) -> bool {
    let point = store.point(kept);
    let own = store.frame_near(kept, point);
    let frames = [own, under].map(|frame| (frame, keeps_hardpoints(store, gone, point, frame)));
    let shift = (point - store.point(gone)).norm();
    if !store.collapse(gone, kept) {
        return false;
    }
    let star = store.star(kept);
    let seams: Vec<Seam> =
        store.seams_at(&star).iter().map(|&id| store.seams[id].clone()).collect();
    let rides = seams.iter().flat_map(|seam| &seam.rides);
    let snap = rides.map(|ride| store.track(ride.track).rules.snap_tolerance).fold(1.0, f64::min);
    let passes =
        frames.into_iter().any(|(frame, keeps)| keeps && passes_through(store, kept, frame));
    // A curve that barely moves is followed as well as it was.
    shift <= NEGLIGIBLE_SHIFT * snap * under.size
        || passes && (shift <= snap * under.size || seams.iter().all(|seam| store.fits(seam)))
}

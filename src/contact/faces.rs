//! Keeps the two faces of a crack or a slit matched, vertex for vertex.
//!
//! Edits are made on one face at a time. Afterwards each is repeated on the other: a vertex
//! without a partner draws one to it, or goes as its partner did, or gets a new one.

use super::SAME_POINT;
use super::junction::{keeps_hardpoints, passes_through};
use crate::error::{Error, Result, place_text, refusal};
use crate::geometry::{Point, between, fraction_along, rounding_at};
use crate::mesh::{Guide, Mobility, NONE, NodeId, Side, Store};

/// Two vertices without partners become a pair if they are nearer than this share of their edges.
const NEAR: f64 = 0.5;

/// A round mends one fault of each edge, and may halve it, so few rounds are ever needed.
const MAX_ROUNDS: usize = 200;

/// Matches the faces that this call has edited. Says whether that took an edit.
pub(crate) fn match_faces(store: &mut Store) -> Result<bool> {
    let mut has_edited = restore_idle_faces(store);
    let mut fault = Point::zeros();
    for _ in 0..MAX_ROUNDS {
        let mut is_matched = true;
        for ends in edited_faces(store) {
            let Some([side, facing]) = facing_sides(store, ends) else { continue };
            if let Some(stray) = Stray::between(store, side, facing) {
                (is_matched, has_edited, fault) = (false, true, store.point(stray.node));
                stray.mend(store)?;
            }
        }
        if is_matched {
            return Ok(has_edited);
        }
    }
    Err(unmatched(fault))
}

/// The ends of the paired edges that this call has made or moved.
fn edited_faces(store: &Store) -> Vec<[NodeId; 2]> {
    let seams = store.seams.touched().into_iter().map(|seam| &store.seams[seam]);
    seams.filter(|seam| seam.is_alive && store.is_paired(seam)).map(|seam| seam.nodes).collect()
}

/// The side between two nodes, if there still is one, and the side that faces its middle.
fn facing_sides(store: &mut Store, [a, b]: [NodeId; 2]) -> Option<[Side; 2]> {
    if !(store.nodes[a].is_alive && store.nodes[b].is_alive) {
        return None;
    }
    let side = store.side_between(a, b).filter(|&side| store.is_boundary(side))?;
    Some([side, store.side_facing(side, between(store.point(a), store.point(b), 0.5))?])
}

/// Where a curve has left one face, gives the other back to the background too, if no curve needs
/// it. Says whether there was such a place.
fn restore_idle_faces(store: &mut Store) -> bool {
    let mut has_edited = false;
    for ends in edited_faces(store) {
        if let Some([side, facing]) = facing_sides(store, ends)
            && store.is_pristine(side.cell())
            && Stray::between(store, side, facing).is_some()
        {
            has_edited |= store.discard_around(&[facing.cell()]);
        }
    }
    has_edited
}

/// A node of one face that lies within a side of the other.
struct Stray {
    node: NodeId,
    facing: Side,
    /// The end of `facing` beyond it.
    beyond: NodeId,
}

impl Stray {
    fn between(store: &Store, one: Side, other: Side) -> Option<Self> {
        let pairs = [[store.start(one), store.end(other)], [store.end(one), store.start(other)]];
        let [a, b] = pairs.into_iter().find(|&[a, b]| store.point(a) != store.point(b))?;
        let [p, q] = store.segment(one);
        let distance = |node: NodeId| (store.point(node) - between(p, q, 0.5)).norm();
        Some(if distance(a) < distance(b) {
            Self { node: a, facing: other, beyond: b }
        } else {
            Self { node: b, facing: one, beyond: a }
        })
    }

    fn mend(&self, store: &mut Store) -> Result<()> {
        let (node, point) = (self.node, store.point(self.node));
        store.open(node);
        store.open(self.beyond);
        if self.is_near_another(store) {
            // The one that this call has put in its place is the last to give way.
            let [first, second] =
                if is_fresh(store, node) { [self.beyond, node] } else { [node, self.beyond] };
            if bring(store, first, second) || bring(store, second, first) {
                return Ok(());
            }
        }
        if !is_fresh(store, node) && store.remove_if_fitting(node) {
            return Ok(());
        }
        if self.mirror(store).is_some() {
            return Ok(());
        }
        // Rounding can fold the halves of a sliver. After a flip, the next round has room.
        let others = [self.facing.next(), self.facing.previous()];
        let side = others.into_iter().find(|&side| store.can_flip(side));
        side.map(|side| _ = store.flip(side)).ok_or_else(|| unmatched(point))
    }

    /// Whether the node beyond it is near, and no other on its own face is nearer to that.
    fn is_near_another(&self, store: &mut Store) -> bool {
        let length = |[a, b]: [Point; 2]| (b - a).norm();
        let (point, far) = (store.point(self.node), store.point(self.beyond));
        let across = store.side_facing(self.facing, far);
        let gap = length([point, far]);
        let has_nearer =
            |side: Side| store.segment(side).into_iter().any(|end| length([end, far]) < gap);
        gap < NEAR * length(store.segment(self.facing)) && !across.is_some_and(has_nearer)
    }

    /// Gives it a new partner.
    fn mirror(&self, store: &mut Store) -> Option<()> {
        let (point, [a, b]) = (store.point(self.node), store.segment(self.facing));
        let place = store.point_on_chord(self.facing, fraction_along(a, b, point))?;
        store.can_split_side(self.facing, point).then(|| {
            let partner = store.new_node_near(self.beyond, point);
            store.split_side(self.facing, partner, &place.arc_lengths);
        })
    }
}

/// Whether this call has made or moved the node.
fn is_fresh(store: &Store, node: NodeId) -> bool {
    let slot = store.nodes[node].slot;
    slot == NONE || store.shown_point(slot) != store.point(node)
}

/// Moves a node along its face to the place of another, if the curves at it allow.
fn bring(store: &mut Store, node: NodeId, to: NodeId) -> bool {
    let (star, point) = (store.star(node), store.point(to));
    if store.nodes[node].is_fixed || !store.can_move(&star, point) {
        return false;
    }
    if (point - store.point(node)).norm()
        <= 4.0 * rounding_at(point) + SAME_POINT * store.nodes[node].scale.size
    {
        store.move_node(node, &star, point);
        return true;
    }
    if let Mobility::Rail(rail) = store.mobility(node, &star)
        && let Guide::Line([a, b]) = rail.guide
    {
        return store.slide(&rail, &star, fraction_along(a, b, point), point);
    }
    let mark = store.mark();
    let frame = store.frame_near(node, point);
    let keeps_corners = keeps_hardpoints(store, node, point, frame);
    store.move_node(node, &star, point);
    let fits = keeps_corners && passes_through(store, node, frame);
    if fits {
        store.keep(mark)
    } else {
        store.undo(mark)
    }
    fits
}

fn unmatched(place: Point) -> Error {
    let error = refusal!(
        Infeasible,
        "the two faces of the crack at {} could not both be split, so they would no longer match; \
         lift the lock on either, or keep the curve away from them",
        place_text(place)
    );
    error.at(place)
}

//! Takes stretches of curves off the mesh, and brings the background back where they were.

use super::chains::Leg;
use crate::contact;
use crate::improve::Budget;
use crate::insert;
use crate::mesh::{NodeId, Store};
use rustc_hash::FxHashSet;

/// The nodes that lifted legs have left, until the mesh around them is restored.
#[derive(Default)]
pub(super) struct Scar(Vec<NodeId>);

impl Scar {
    /// Takes a leg's ride off its seam, which has no other ride of that track or one of that span.
    pub fn lift(&mut self, store: &mut Store, leg: &Leg) {
        let is_alone = store.seams[leg.seam].rides.len() == 1;
        store.lift_rides(leg.seam, |ride| {
            is_alone || ride.track == leg.track && ride.span() == leg.span
        });
        if self.0.last() != Some(&leg.nodes[0]) {
            self.0.push(leg.nodes[0]);
        }
        self.0.push(leg.nodes[1]);
    }

    /// Restores the background. `is_bare` says that no curve is left anywhere, and stretches
    /// are to be joined to `anchors` as they are. Where curves are near, their cells are left dirty,
    /// and the budget is for improving those.
    pub fn heal(self, store: &mut Store, is_bare: bool, anchors: &FxHashSet<NodeId>) -> Budget {
        let mut nodes = self.0;
        for &node in &nodes {
            contact::refresh_corner(store, node);
            if store.nodes[node].drift != 0.0 && !anchors.contains(&node) {
                store.nodes[node].drift = 0.0;
            }
        }
        let seeds = if is_bare { store.changed_cells() } else { store.cells_at(&nodes) };
        if store.discard_around(&seeds) {
            return Budget::default();
        }
        nodes.retain(|&node| store.nodes[node].is_alive);
        let dirty = store.dirty.len();
        let on_curves = store.heal_around(&nodes);
        nodes.sort_unstable();
        for &node in on_curves.iter().filter(|node| !anchors.contains(node)) {
            let was_junction = store.nodes[node].is_alive && nodes.binary_search(&node).is_ok();
            // One that cannot get back onto its curve, as on a feature, goes if it can.
            if was_junction && !contact::settle(store, node) && !store.remove_if_fitting(node) {
                contact::settle_making_room(store, node);
            }
            insert::widen(store, node);
        }
        let edited = store.dirty[dirty..].to_vec();
        store.discard_around(&[seeds, edited].concat());
        #[cfg(test)]
        store.validate_patch();
        Budget { edges: on_curves.len(), length: on_curves.len() as f64 }
    }
}

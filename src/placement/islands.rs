//! Finds the curves whose cells touch, and gives all their cells back to the background.

use crate::contact;
use crate::mesh::{CellId, NONE, NodeId, SeamId, Store, TrackId};
use std::collections::BTreeSet;

/// Whole curves, with every changed cell that is joined to them.
#[derive(Default)]
pub(super) struct Island {
    pub tags: BTreeSet<i32>,
    pub nodes: Vec<NodeId>,
    seams: Vec<SeamId>,
    /// The cells that are no triangles of the background.
    remeshed: Vec<CellId>,
    has_changed: bool,
}

impl Island {
    /// The island of some nodes, and of the curve `tag`. `seams_of` gives the seams of any tag.
    pub fn around(
        store: &mut Store,
        mut pending: Vec<NodeId>,
        tag: Option<i32>,
        seams_of: impl Fn(&Store, i32) -> Vec<SeamId>,
    ) -> Self {
        let (mut island, mut tags) = (Self::default(), Vec::from_iter(tag));
        store.seen_nodes.clear();
        pending.retain(|&node| store.seen_nodes.insert(node));
        loop {
            for tag in tags.drain(..).filter(|&tag| island.tags.insert(tag)) {
                for seam in seams_of(store, tag) {
                    island.seams.push(seam);
                    let ends = store.seams[seam].nodes.into_iter();
                    pending.extend(ends.filter(|&node| store.seen_nodes.insert(node)));
                }
            }
            let Some(node) = pending.pop() else { return island };
            island.nodes.push(node);
            let star = store.star(node);
            for cell in star.iter().map(|side| side.cell()) {
                if store.is_changed(cell) {
                    let record = store.cells[cell];
                    island.has_changed = true;
                    island.remeshed.extend((record.origin == NONE).then_some(cell));
                    pending.extend(
                        record.nodes.into_iter().filter(|&one| store.seen_nodes.insert(one)),
                    );
                }
            }
            let rides = store.seams_at(&star).into_iter().flat_map(|seam| &store.seams[seam].rides);
            tags.extend(rides.map(|ride| store.track(ride.track).tag));
        }
    }

    pub fn is_empty(&self) -> bool {
        self.tags.is_empty() && !self.has_changed
    }

    /// Takes the curves off, and brings the background back. Their tracks stay.
    pub fn restore(&self, store: &mut Store) {
        for &seam in &self.seams {
            if !store.seams[seam].rides.is_empty() {
                store.lift_rides(seam, |_| true);
            }
        }
        for &node in &self.nodes {
            if store.nodes[node].is_corner || store.nodes[node].drift != 0.0 {
                let record = &mut store.nodes[node];
                (record.is_corner, record.drift) = (false, 0.0);
            }
        }
        store.discard_around(&self.remeshed);
        for &node in &self.nodes {
            if store.nodes[node].is_alive && store.nodes[node].is_changed {
                let home = store.background().point(store.nodes[node].origin);
                let star = store.star(node);
                store.move_node(node, &star, home);
            }
        }
    }
}

/// Takes tracks off the mesh, and restores only the cells that no other curve is joined to.
pub(super) fn abandon(store: &mut Store, tracks: &[TrackId]) {
    let (mut nodes, mut cells) = (Vec::new(), Vec::new());
    for &track in tracks {
        for seam in store.seams_of(track) {
            nodes.extend(store.seams[seam].nodes);
            store.lift_rides(seam, |ride| ride.track == track);
        }
        store.tracks[track] = None;
    }
    for node in nodes {
        contact::refresh_corner(store, node);
        cells.extend(store.star(node).iter().map(|side| side.cell()));
    }
    store.discard_around(&cells);
}

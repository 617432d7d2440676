//! Adds vertices until the counts are no lower than the background's, so that nothing of the
//! background is renumbered.

use crate::geometry::{centroid, signed_area};
use crate::mesh::{CellId, Store};

/// Splits the largest changed cells, those of this call if it has any. Says whether it split one.
pub(crate) fn restore_counts(store: &mut Store) -> bool {
    let wanted = [store.background().vertex_count(), store.background().triangle_count()];
    let is_short = |store: &Store| {
        store.counts().into_iter().zip(wanted).any(|(count, wanted)| count < wanted)
    };
    let start = store.counts();
    while is_short(store) {
        let mut cells = store.cells.touched();
        cells.retain(|&cell| store.is_changed(cell));
        if cells.is_empty() {
            cells = store.changed_cells();
        }
        let size = |cell: &CellId| {
            let size = store.nodes[store.cells[*cell].nodes[0]].scale.size;
            signed_area(store.corners(*cell)) / (size * size)
        };
        cells.sort_by(|one, other| size(other).total_cmp(&size(one)));
        let before = store.counts();
        store.seen_nodes.clear();
        for cell in cells {
            // Two new nodes side by side would crowd each other.
            let nodes = store.cells[cell].nodes;
            if is_short(store)
                && !nodes.iter().any(|&node| store.seen_nodes.contains(node))
                && split(store, cell)
            {
                nodes.into_iter().for_each(|node| _ = store.seen_nodes.insert(node));
            }
        }
        if store.counts() == before {
            break;
        }
    }
    store.counts() != start
}

/// Splits the cell's longest side, or the cell itself if that is a seam.
fn split(store: &mut Store, cell: CellId) -> bool {
    let side = store.longest_side(cell);
    let ([a, b], start) = (store.segment(side), store.start(side));
    let (middle, centre) = (0.5 * (a + b), centroid(store.corners(cell)));
    if store.seam(side).is_none() && store.can_split_side(side, middle) {
        let node = store.new_node_near(start, middle);
        store.split_side(side, node, &[]);
    } else if store.can_split_cell(cell, centre) {
        let node = store.new_node_near(start, centre);
        store.split_cell(cell, node);
    } else {
        return false;
    }
    true
}

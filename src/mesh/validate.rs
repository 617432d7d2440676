//! For tests: checks every invariant of the store, and injects failures into its edits.

use super::background::{GONE, UNLOADED};
use super::loading::LinkKey;
use super::{NONE, Side, Store};
use crate::geometry::{is_sound, signed_area};
use std::cell::Cell;

thread_local! {
    static FUSE: Cell<u64> = const { Cell::new(u64::MAX) };
}

/// Makes the write after the next `writes` to the store panic. Gives what was left of the last fuse.
pub(crate) fn set_fuse(writes: u64) -> u64 {
    FUSE.replace(writes)
}

pub(super) fn burn_fuse() {
    let left = FUSE.get();
    FUSE.set(left.wrapping_sub(1));
    if left == 0 {
        // This skips the panic hook, which would print.
        std::panic::resume_unwind(Box::new("an injected failure"));
    }
}

impl Store {
    /// Panics unless the store is sound between calls.
    pub fn validate(&self) {
        self.validate_patch();
        self.validate_view();
    }

    /// Panics unless the patch is sound, as it must be between any two edits.
    pub fn validate_patch(&self) {
        for (id, cell) in self.cells.iter().filter(|(_, cell)| cell.is_alive) {
            let [a, b, c] = self.corners(id);
            assert!(is_sound(a, b, c) || self.is_pristine(id), "{id:?} is flat or folded");
            if cell.origin != NONE {
                assert_eq!(self.loaded_cell_of(cell.origin), Some(id));
            }
            id.sides().into_iter().for_each(|side| self.validate_side(side));
        }
        for (id, node) in self.nodes.iter().filter(|(_, node)| node.is_alive) {
            assert!(node.side == Side::NONE || self.start(node.side) == id, "{id:?} lost its side");
            assert!(
                node.side == Side::NONE || self.cells[node.side.cell()].is_alive,
                "{id:?} is in a dead cell"
            );
            let is_own = node.origin != NONE && self.background.point(node.origin) == node.point;
            assert_eq!(node.is_changed, !is_own);
        }
        for (id, seam) in self.seams.iter().filter(|(_, seam)| seam.is_alive) {
            assert!(seam.is_feature() || !seam.rides.is_empty(), "{id:?} carries nothing");
            assert!(seam.nodes.iter().all(|&node| self.nodes[node].is_alive), "{id:?} is loose");
            assert!(
                seam.rides.iter().all(|ride| ride.at[0] != ride.at[1]),
                "{seam:?} has no length"
            );
            assert!(seam.rides.iter().all(|ride| self.tracks[ride.track].is_some()));
        }
    }

    fn validate_side(&self, side: Side) {
        let (start, end) = (self.start(side), self.end(side));
        assert!(self.nodes[start].is_alive);
        assert!(
            self.nodes[start].is_open || self.is_pristine(side.cell()),
            "{start:?} is not open"
        );
        assert!(
            self.rim(side).0 != Side::UNLOADED || !self.nodes[start].is_open,
            "{side:?} is at an open node"
        );
        if let Some(twin) = self.loaded_twin(side) {
            assert!(self.cells[twin.cell()].is_alive && self.loaded_twin(twin) == Some(side));
            assert_eq!((self.end(twin), self.start(twin)), (start, end));
            assert_eq!(self.seam(twin), self.seam(side));
            let regions = [side, twin].map(|side| self.cells[side.cell()].region);
            assert!(regions[0] == regions[1] || self.seam(side).is_some(), "regions have mixed");
        }
        match self.seam(side).map(|seam| &self.seams[seam]) {
            Some(seam) => {
                assert!(seam.is_alive && [[start, end], [end, start]].contains(&seam.nodes))
            }
            None => assert!(!self.is_boundary(side), "the boundary has no seam at {side:?}"),
        }
    }

    fn validate_view(&self) {
        assert_eq!(self.counts, self.view.counts);
        for (id, node) in self.nodes.iter().filter(|(_, node)| node.is_alive) {
            assert!(node.slot < self.counts[0], "{id:?} has no slot");
            assert_eq!(self.shown_point(node.slot), node.point, "{id:?} is shown elsewhere");
        }
        for (id, cell) in self.cells.iter().filter(|(_, cell)| cell.is_alive) {
            assert_eq!(self.cell_in(cell.slot), Some(id));
            assert_eq!(
                self.shown_uncovered(cell.slot),
                self.to_show(id),
                "{id:?} is shown otherwise"
            );
        }
        let background = &self.background;
        let link = |triangle: u32| background.link(LinkKey::Triangle(triangle));
        for slot in (0..self.counts[1]).filter(|slot| !self.view.triangles.contains(*slot)) {
            assert!(link(slot) != GONE, "slot {slot} shows a replaced triangle");
        }
        let unloaded = (0..background.triangle_count()).filter(|&t| link(t) == UNLOADED).count();
        let alive = self.cells.iter().filter(|(_, cell)| cell.is_alive).count();
        assert_eq!(unloaded + alive, self.counts[1] as usize);
        let area: f64 = (0..self.counts[1]).map(|t| signed_area(self.shown_corners(t)).abs()).sum();
        let own: f64 =
            (0..background.triangle_count()).map(|t| signed_area(background.corners(t))).sum();
        assert!((area / own - 1.0).abs() < 1e-7, "the area has changed by {:e}", area / own - 1.0);
    }
}

impl super::Background {
    /// Panics unless this is just what creation makes of its arrays, and has no links.
    pub fn validate(&self) {
        let mut writer = super::Writer::default();
        writer.put(self);
        let fresh: Self = super::Reader(&writer.finish().unwrap()).get().unwrap();
        let lines = |one: &Self| {
            let features = one.feature_edges().map(|key| format!("{key:?} {:?}", one.feature(key)));
            let vertices = one.vertices.iter().map(|vertex| format!("{vertex:?}"));
            let triangles = one.triangles.iter().map(|triangle| format!("{triangle:?}"));
            let fans = format!("{:?}", one.fans);
            vertices.chain(triangles).chain(features).chain([fans]).collect::<Vec<_>>()
        };
        lines(self).into_iter().zip(lines(&fresh)).for_each(|(own, new)| assert_eq!(own, new));
    }
}

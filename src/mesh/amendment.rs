//! Changes the background's regions, tags and locks under a patch, and brings the patch up to date.

use super::background::Background;
use super::{CellId, HalfEdge, NONE, NodeId, Seam, SeamId, Shown, Side, Store};
use crate::geometry::{Bounds, between, centroid, distance_to_segment};

impl Store {
    /// Runs `edit`, which may take features away anywhere, but may add them only to edges that
    /// are intact. The journal is not told, since the host knows what it has set.
    pub fn amend<T>(&mut self, edit: impl FnOnce(&mut Background) -> T) -> T {
        for index in 0..self.seams.extent() as u32 {
            self.release_borrowed_feature(SeamId(index));
        }
        let result = edit(&mut self.background);
        for cell in (0..self.cells.extent() as u32).map(CellId) {
            if self.cells[cell].is_alive {
                self.renew_region(cell);
                cell.sides().into_iter().for_each(|side| self.renew_seam(side));
            }
        }
        for id in (0..self.nodes.extent() as u32).map(NodeId) {
            let node = &self.nodes[id];
            if node.is_alive && node.is_open && node.origin != NONE {
                self.nodes[id].is_fixed = self.background.is_fixed(node.origin);
            }
        }
        self.renew_view();
        self.settle(&[], &[]);
        result
    }

    /// A seam that has turned to another feature may now show a tag the other way round. The host
    /// has not asked for that, so the journal is told.
    fn renew_view(&mut self) {
        let entries: Vec<(u32, CellId)> =
            self.view.triangles.iter().map(|(slot, &(_, cell))| (slot, cell)).collect();
        for (slot, cell) in entries {
            let (old, new) = (self.shown_uncovered(slot), self.to_show(cell));
            if reverses_a_tag(&old, &new) {
                self.note_triangle(slot);
            }
            self.view.triangles.insert(slot, (new, cell));
        }
    }

    /// A seam may take its tags from an intact edge further along its line, which is about to
    /// get others. Such a seam turns to the feature that lies under it.
    fn release_borrowed_feature(&mut self, id: SeamId) {
        let (seam, background) = (&self.seams[id], &self.background);
        if !(seam.is_alive && seam.is_feature() && self.is_intact(seam.feature)) {
            return;
        }
        let ([a, b], [p, q]) =
            (seam.nodes.map(|n| self.point(n)), background.segment(seam.feature));
        let middle = between(a, b, 0.5);
        let is_on_same_face = |&edge: &HalfEdge| {
            let [from, to] = background.segment(edge);
            match background.twin(seam.feature) {
                Some(_) => background.twin(edge).is_some(),
                None => background.twin(edge).is_none() && (to - from).dot(&(q - p)) > 0.0,
            }
        };
        let distance = |&edge: &HalfEdge| {
            let [from, to] = background.segment(edge);
            distance_to_segment(from, to, middle).to_bits()
        };
        if [a, b] != [p, q] && [a, b] != [q, p] {
            let near = background.features_near(Bounds::around([middle]).grown((b - a).norm()));
            if let Some(under) = near.filter(is_on_same_face).min_by_key(distance) {
                self.seams[id].feature = under;
            }
        }
    }

    fn renew_region(&mut self, id: CellId) {
        let cell = &self.cells[id];
        let below = match cell.origin {
            NONE if self.background.regions.is_empty() => return,
            NONE => {
                let start = self.nodes[cell.nodes[0]].home.triangle();
                self.background.locate_from(start, centroid(self.corners(id)))
            }
            origin => Some(origin),
        };
        if let Some(triangle) = below {
            self.cells[id].region = self.background.region(triangle);
        }
    }

    fn renew_seam(&mut self, side: Side) {
        let (seam, nodes) = (self.seam(side), [self.start(side), self.end(side)]);
        let feature = self.feature_on(side).unwrap_or(HalfEdge::NONE);
        let seam = match seam {
            None if feature == HalfEdge::NONE => return,
            None => {
                self.seams.add(Seam { nodes, feature, rides: Default::default(), is_alive: true })
            }
            Some(seam) => {
                let record = &mut self.seams[seam];
                record.feature = feature;
                record.is_alive = record.is_feature() || !record.rides.is_empty();
                if record.is_alive { seam } else { SeamId::NONE }
            }
        };
        for side in [Some(side), self.loaded_twin(side)].into_iter().flatten() {
            self.cells[side.cell()].seams[side.corner()] = seam;
        }
    }

    /// The key of the feature that a side now lies on.
    fn feature_on(&self, side: Side) -> Option<HalfEdge> {
        let background = &self.background;
        let (start, end) = (&self.nodes[self.start(side)], &self.nodes[self.end(side)]);
        let own = (!start.is_changed && !end.is_changed)
            .then(|| background.fan(start.home).find(|&edge| background.end(edge) == end.origin));
        let former = self.seam(side).map(|seam| self.seams[seam].feature);
        let edge = own.flatten().or(former).filter(|&edge| edge != HalfEdge::NONE)?;
        background.is_feature(edge).then(|| background.key(edge))
    }
}

fn reverses_a_tag(old: &Shown, new: &Shown) -> bool {
    old.tags.iter().any(|one| {
        new.tags.iter().any(|other| {
            (one.side, one.tag) == (other.side, other.tag) && one.is_forward != other.is_forward
        })
    })
}

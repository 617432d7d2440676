//! Collapses an edge: one end goes, and the other takes over its cells and its seams.
//!
//! ```text
//!       w                 w
//!      / \                |
//!  gone---kept    ->    kept
//! ```
//!
//! The two cells on the edge vanish, and in each the two other sides become one.

use super::edits::Rim;
use super::{NodeId, Seam, SeamId, Side, Store};
use crate::geometry::is_sound;
use smallvec::SmallVec;

impl Store {
    /// Merges `gone` into its neighbour `kept`, unless that would bend a feature, fold a cell or
    /// leave a curve without an edge. The caller answers for how well curves follow `kept`.
    pub fn collapse(&mut self, gone: NodeId, kept: NodeId) -> bool {
        let star = self.star(gone);
        let Some(edge) = self.spoke_to(&star, kept) else { return false };
        let (wings, others): (SmallVec<[Side; 2]>, SmallVec<[Side; 2]>) =
            star.iter().copied().partition(|side| self.cells[side.cell()].nodes.contains(&kept));
        let seams = self.seams_at(&star);
        let keeps_features = !self.nodes[gone].is_fixed
            && (self.is_feature(edge) || !seams.iter().any(|&seam| self.seams[seam].is_feature()));
        let stays_sound = |&side: &Side| {
            let [b, c] = self.segment(side.next());
            is_sound(self.point(kept), b, c)
        };
        if !keeps_features
            || !others.iter().all(stays_sound)
            || wings.iter().any(|&side| self.is_feature(self.wing_sides(side, kept)[0]))
            || self.would_close_crack(gone)
            || !self.hand_over_rides(edge, gone, kept)
        {
            return false;
        }
        star.iter().for_each(|side| self.release(side.cell()));
        for &id in &seams {
            let mut seam = self.seams[id].clone();
            seam.is_alive = !seam.nodes.contains(&kept);
            seam.nodes[seam.end_of(gone)] = kept;
            self.seams[id] = if seam.is_alive { self.with_own_feature(seam) } else { seam };
        }
        let folds: SmallVec<[(Side, Rim); 2]> =
            wings.iter().map(|&side| self.fold_wing(side, kept)).collect();
        for side in others {
            let nodes =
                self.cells[side.cell()].nodes.map(|one| if one == gone { kept } else { one });
            let rims = side.cell().sides().map(|side| {
                folds.iter().find(|fold| fold.0 == side).map_or(self.rim(side), |fold| fold.1)
            });
            self.write(side.cell(), nodes, rims);
        }
        folds.iter().for_each(|&(side, (_, seam))| self.set_seam(side, seam));
        wings.iter().for_each(|side| self.kill_cell(side.cell()));
        if self.nodes[gone].is_corner {
            self.nodes[kept].is_corner = true;
        }
        self.kill_node(gone, self.nodes[kept].side);
        true
    }

    pub fn is_feature(&self, side: Side) -> bool {
        self.seam(side).is_some_and(|seam| self.seams[seam].is_feature())
    }

    /// For a cell on the edge, given by its side that leaves `gone`: its other side at `gone`, and
    /// its other side at `kept`.
    fn wing_sides(&self, side: Side, kept: NodeId) -> [Side; 2] {
        [if self.end(side) == kept { side.previous() } else { side }, side.next()]
    }

    /// Joins the seams of a vanishing cell. Gives the side that faced it at `gone`, and its new rim.
    fn fold_wing(&mut self, side: Side, kept: NodeId) -> (Side, Rim) {
        let [(facing, moving), (beyond, staying)] =
            self.wing_sides(side, kept).map(|side| self.rim(side));
        if moving == SeamId::NONE || staying == SeamId::NONE {
            return (facing, (beyond, if moving == SeamId::NONE { staying } else { moving }));
        }
        let Seam { nodes, rides, .. } = self.seams[moving].clone();
        self.seams[moving].is_alive = false;
        let seam = &mut self.seams[staying];
        for mut ride in rides {
            if nodes[0] != seam.nodes[0] {
                ride.at.reverse();
            }
            seam.rides.push(ride);
        }
        (facing, (beyond, staying))
    }

    /// Adds each stretch of a curve on the edge to the stretch before or after it. Says whether all
    /// have one; if not, nothing has changed.
    fn hand_over_rides(&mut self, edge: Side, gone: NodeId, kept: NodeId) -> bool {
        let Some(id) = self.seam(edge) else { return true };
        let (seam, mut writes) = (self.seams[id].clone(), Vec::new());
        for ride in &seam.rides {
            let heir = [gone, kept].into_iter().find_map(|node| {
                let (star, own) = (self.star(node), seam.end_of(node));
                let (s, run) = (ride.at[own], ride.at[1 - own] - ride.at[own]);
                self.seams_at(&star).into_iter().filter(|&other| other != id).find_map(|other| {
                    let (record, end) = (&self.seams[other], self.seams[other].end_of(node));
                    let k = record.rides.iter().position(|next| {
                        next.track == ride.track
                            && self.track(ride.track).is_same_place(next.at[end], s)
                            && (next.at[end] > next.at[1 - end]) == (run > 0.0)
                    })?;
                    Some((other, k, end, ride.at[1 - own] + (record.rides[k].at[end] - s)))
                })
            });
            let Some(heir) = heir else { return false };
            writes.push(heir);
        }
        for (seam, k, end, s) in writes {
            self.seams[seam].rides[k].at[end] = s;
        }
        true
    }
}

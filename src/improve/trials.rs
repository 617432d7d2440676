//! Trial edits around the cells that the cheap repairs have left poor.
//!
//! Each edit is made, relaxed and costed. One that mends the cell and spoils none is kept at once.
//! Otherwise the best gain for its price is kept, where each vertex of the background that is
//! newly changed has a price. The cells that resist are tried again with two edits in a row, and
//! the few that are still sharp with three.

use super::adding::Site;
use super::judging::SHARP_COST;
use super::{Improver, relax};
use crate::error::Result;
use crate::geometry::Metric;
use crate::mesh::{CellId, Mobility, NodeId, Side};
use smallvec::SmallVec;
use std::cmp::Reverse;
use std::collections::VecDeque;

/// The prices of changing a vertex of the background, and of adding one.
const CHANGE_PRICE: f64 = 0.3 * SHARP_COST as f64;
const GROWTH_PRICE: f64 = 0.1 * SHARP_COST as f64;

/// An edit must gain this much beyond its price, and this share of the cell's cost, so that edits end.
const MIN_GAIN: f64 = 0.02 * SHARP_COST as f64;
const MIN_GAIN_SHARE: f64 = 0.05;

/// Edits in a row are tried for cells that cost less than this, which is about 18°. Sharper ones
/// are forced by the input, unless an end of their short side is free.
const NEAR_MISS: f32 = 1.0;

/// An edit is followed by one more, or by two, only if it leaves no more poor cells than these, and
/// has lost no more than these. In a poor background, moving one vertex lays bare many sharp cells.
const MAX_FOLLOWED: [usize; 2] = [3, 6];
const MAX_SETBACK: [f64; 2] = [2.0 * SHARP_COST as f64, 10.0 * SHARP_COST as f64];

/// An edit that changes no vertex of the background comes first where it is likely to serve: the
/// split of a side over this many h, and the flip of one this near to failing Delaunay's test.
const LONG_SIDE: f64 = 1.2;
const NEAR_TIE: f64 = 0.8;

/// How many edits may follow the first of a trial.
pub(super) const SINGLE: usize = 0;
pub(super) const PAIRED: usize = 1;
pub(super) const TRIPLED: usize = 2;

#[derive(Clone, Copy, Debug)]
enum Edit {
    /// Smooths a node that is not changed yet.
    Release(NodeId),
    Flip(Side),
    Remove(NodeId),
    Add(Site),
    /// Adds a node at the cell's off-centre.
    Centre,
}

type Edits = SmallVec<[Edit; 24]>;

impl Improver<'_> {
    /// Mends what it can of the poor cells, and leaves those that resist in their list.
    pub(super) fn try_edits(&mut self, depth: usize) -> Result<()> {
        let mut queue: VecDeque<CellId> = self.poor.drain(..).collect();
        let mut resisting = Vec::new();
        while let Some(cell) = queue.pop_front() {
            if !self.store.cells[cell].is_poor {
                continue;
            }
            self.step()?;
            if self.is_worth(cell, depth) && self.mend(cell, depth, &[]).is_some() {
                queue.extend(self.poor.drain(..));
            } else {
                resisting.push(cell);
            }
        }
        self.poor = resisting;
        self.relax(relax::FINAL);
        Ok(())
    }

    fn is_worth(&mut self, cell: CellId, depth: usize) -> bool {
        let has_hope = match depth {
            SINGLE => true,
            PAIRED => self.store.cells[cell].cost < NEAR_MISS || self.has_free_base(cell),
            _ => self.is_sharp(cell) && self.has_free_base(cell),
        };
        has_hope && !self.is_in_thin_gap(cell)
    }

    /// Whether the cell is not stretched, and no feature holds both ends of its shortest side.
    fn has_free_base(&mut self, cell: CellId) -> bool {
        let metric = self.gauge(cell).metric();
        let base = self.sides_by_length(cell, &metric)[0];
        metric == Metric::IDENTITY
            && [self.store.start(base), self.store.end(base)].into_iter().any(|node| {
                matches!(self.store.mobility(node, &self.store.loaded_star(node)), Mobility::Free)
            })
    }

    /// Keeps the best edit at a cell, if one gains, and gives its price. The list of poor cells is
    /// empty at the start, and at the end has those that the edit has touched.
    fn mend(&mut self, cell: CellId, depth: usize, spared: &[NodeId]) -> Option<f64> {
        if self.trials_left < 1.0 {
            self.is_limit_reached = true;
            return None;
        }
        let least = MIN_GAIN.max(MIN_GAIN_SHARE * f64::from(self.store.cells[cell].cost));
        let mut best: Option<(f64, Edit)> = None;
        for is_far in [false, true] {
            for edit in if is_far { self.far_edits(cell) } else { self.near_edits(cell) } {
                if self.trials_left < 1.0 {
                    self.is_limit_reached = true;
                    break;
                }
                let (mark, total, noted) = (self.store.mark(), self.total, self.noted.len());
                if let Some(price) = self.attempt(cell, edit, depth, spared) {
                    let score = total - self.total - price;
                    if self.poor.is_empty() && total > self.total {
                        self.store.keep(mark);
                        return Some(price);
                    }
                    if score > best.map_or(least, |best| best.0) {
                        best = Some((score, edit));
                    }
                }
                self.store.undo(mark);
                self.total = total;
                self.noted.truncate(noted);
                self.poor.clear();
            }
            if let Some((_, edit)) = best {
                return self.attempt_again(cell, edit, depth, spared);
            }
        }
        None
    }

    /// Repeats a trial, with no regard to the work that is left, so that it ends as it did.
    fn attempt_again(
        &mut self,
        cell: CellId,
        edit: Edit,
        depth: usize,
        spared: &[NodeId],
    ) -> Option<f64> {
        const PLENTY: f64 = 1e9;
        self.trials_left += PLENTY;
        let price = self.attempt(cell, edit, depth, spared);
        self.trials_left -= PLENTY;
        price
    }

    /// Makes an edit and what follows from it, and gives their price; none if it cannot be made.
    fn attempt(
        &mut self,
        cell: CellId,
        edit: Edit,
        depth: usize,
        spared: &[NodeId],
    ) -> Option<f64> {
        let (total, mut price) = (self.total, self.apply(cell, edit, spared)?);
        self.trials_left -= 1.0;
        self.poor.push(cell);
        self.relax(relax::BRIEF);
        if depth > 0
            && self.poor.len() <= MAX_FOLLOWED[depth - 1]
            && self.total <= total + MAX_SETBACK[depth - 1]
        {
            let added = self.store.cells[cell]
                .nodes
                .into_iter()
                .filter(|_| matches!(edit, Edit::Add(_) | Edit::Centre));
            let spared: SmallVec<[NodeId; 3]> =
                added.filter(|&node| self.store.nodes[node].is_changed).collect();
            let (mut left, mut rest) = (std::mem::take(&mut self.poor), Vec::new());
            left.sort_by(|&one, &other| {
                self.store.cells[other].cost.total_cmp(&self.store.cells[one].cost)
            });
            for &next in &left {
                if self.store.cells[next].is_poor {
                    price += self.mend(next, depth - 1, &spared).unwrap_or(0.0);
                    rest.append(&mut self.poor);
                }
            }
            rest.extend(left);
            rest.retain(|&cell| self.store.cells[cell].is_poor);
            self.poor = rest;
        }
        Some(price)
    }

    fn apply(&mut self, cell: CellId, edit: Edit, spared: &[NodeId]) -> Option<f64> {
        match edit {
            Edit::Release(node) => {
                let star = self.store.star(node);
                let moved = self.is_within_reach(node, self.store.point(node))
                    && self.smooth(node, &star, false);
                moved.then_some(CHANGE_PRICE)
            }
            Edit::Flip(side) => self.store.can_flip(side).then(|| {
                // A flip that is not Delaunay would be undone at once, so its nodes move first.
                let side = self.store.flip(side);
                let twin = self.store.loaded_twin(side).unwrap_or(side);
                for node in [
                    self.store.start(side),
                    self.store.end(side),
                    self.store.apex(side),
                    self.store.apex(twin),
                ] {
                    if self.store.nodes[node].is_changed {
                        self.smooth(node, &self.store.loaded_star(node), false);
                    }
                }
                0.0
            }),
            Edit::Remove(node) => {
                let is_original = !self.store.nodes[node].is_changed;
                let may = !self.store.nodes[node].is_fixed
                    && !spared.contains(&node)
                    && self.may_shrink()
                    && !self.is_held(&self.store.loaded_star(node))
                    && (!is_original || self.is_within_reach(node, self.store.point(node)));
                (may && self.store.remove_if_fitting(node)).then_some(if is_original {
                    CHANGE_PRICE
                } else {
                    0.0
                })
            }
            Edit::Centre => {
                self.site_for(cell).and_then(|site| self.apply(cell, Edit::Add(site), spared))
            }
            Edit::Add(site) => {
                (self.may_grow() && self.add_node_for(cell, site)).then_some(GROWTH_PRICE)
            }
        }
    }

    /// Whether a node, and two cells with it, may go.
    pub(super) fn may_shrink(&self) -> bool {
        let (background, [vertices, triangles]) = (self.store.background(), self.store.counts());
        !self.targets.keeps_counts
            || vertices > background.vertex_count() && triangles > background.triangle_count() + 1
    }

    /// The edits of the cell's own nodes and sides, the likeliest first.
    fn near_edits(&mut self, cell: CellId) -> Edits {
        let metric = self.gauge(cell).metric();
        let [base, middle, longest] = self.sides_by_length(cell, &metric);
        let nodes = [self.store.apex(longest), self.store.apex(middle), self.store.apex(base)];
        let ([a, b], apex) = (self.store.segment(longest), self.store.point(nodes[0]));
        let is_long = metric.length(b - a) > LONG_SIDE * self.store.frame_near(nodes[0], apex).size;
        let is_near_tie = self.delaunay_margin(longest, Some(metric)) < NEAR_TIE;
        let (flip, split) =
            (Edit::Flip(longest), Edit::Add(self.matching_site(longest, apex, &metric)));
        let mut originals: SmallVec<[NodeId; 3]> = nodes
            .into_iter()
            .filter(|&node| !self.store.nodes[node].is_changed && !self.store.nodes[node].is_fixed)
            .collect();
        // The node with the most sharp cells may mend them all for one price.
        originals.sort_by_key(|&node| {
            Reverse(
                self.store
                    .loaded_star(node)
                    .iter()
                    .filter(|side| self.is_sharp(side.cell()))
                    .count(),
            )
        });

        let mut edits = Edits::new();
        edits.extend(is_near_tie.then_some(flip));
        edits.extend(is_long.then_some(split));
        edits.extend(originals.into_iter().map(Edit::Release));
        edits.extend((!is_long).then_some(split));
        edits.extend(nodes[..2].iter().copied().map(Edit::Remove));
        edits.extend((!is_near_tie).then_some(flip));
        edits.extend([
            Edit::Centre,
            Edit::Flip(middle),
            Edit::Add(Site::Side(middle, 0.5)),
            Edit::Remove(nodes[2]),
        ]);
        edits
    }

    /// The edits that free the cell's changed nodes from their other cells.
    fn far_edits(&mut self, cell: CellId) -> Edits {
        let (own, mut edits) = (self.store.cells[cell].nodes, Edits::new());
        let mut seen: SmallVec<[NodeId; 24]> = own.into_iter().collect();
        for node in own {
            let star = self.store.star(node);
            if !self.store.nodes[node].is_changed
                || matches!(self.store.mobility(node, &star), Mobility::Fixed)
            {
                continue;
            }
            for &side in star
                .iter()
                .filter(|side| side.cell() != cell && self.store.cells[side.cell()].cost > 0.0)
            {
                for other in [self.store.end(side), self.store.apex(side)] {
                    if !seen.contains(&other) {
                        seen.push(other);
                        edits.push(if self.store.nodes[other].is_changed {
                            Edit::Remove(other)
                        } else {
                            Edit::Release(other)
                        });
                    }
                }
                edits.push(Edit::Flip(side.next()));
            }
        }
        edits
    }
}

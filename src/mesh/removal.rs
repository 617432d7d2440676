//! Removes a node, and fills the hole with the triangles whose smallest angle is largest.
//!
//! The hole's rim is a simple polygon, so any set of counterclockwise triangles that fits it
//! combinatorially is a true triangulation. Nothing is edited unless such a set is found.

use super::background::GONE;
use super::edits::Rim;
use super::loading::LinkKey;
use super::{CellId, Mobility, NONE, NodeId, Rail, SeamId, Side, Star, Store};
use crate::geometry::{Point, cross, is_sound};
use smallvec::SmallVec;

/// The search is cubic in the rim's length, so flips first shorten a longer one.
const MAX_RIM: usize = 13;

/// For a run of the rim from one node to another, the apex of the triangle on its closing edge.
type Apexes = [[u8; MAX_RIM + 1]; MAX_RIM + 1];

/// The rim of a hole, counterclockwise, with the first node again at the end if it is closed.
struct Hole {
    nodes: SmallVec<[NodeId; MAX_RIM + 1]>,
    rims: SmallVec<[Rim; MAX_RIM + 1]>,
    cells: SmallVec<[CellId; MAX_RIM + 1]>,
    /// A bit for each node of the rim at which a feature runs straight on along it.
    straight: u16,
    apexes: Apexes,
}

impl Store {
    /// Removes a node, unless a feature or a curve needs it. Says whether it could.
    pub fn remove_if_fitting(&mut self, node: NodeId) -> bool {
        let star = self.star(node);
        let mobility = self.mobility(node, &star);
        let fits = match &mobility {
            Mobility::Rail(rail) => self.fits(&self.joined(rail)),
            _ => true,
        };
        fits && self.remove_node(node, &mobility)
    }

    /// Removes a node that is not fixed, and joins its two seams if it has any. Says whether it
    /// could. The caller answers for how well the joined seam follows its curves.
    pub fn remove_node(&mut self, node: NodeId, mobility: &Mobility) -> bool {
        let rail = match mobility {
            Mobility::Fixed => return false,
            Mobility::Free => None,
            Mobility::Rail(rail) => Some(rail),
        };
        if self.would_close_crack(node) {
            return false;
        }
        let Some(mut star) = self.short_star(node) else { return false };
        let is_seam = |side: &Side| self.seam(*side).is_some();
        let first = star.iter().position(is_seam).unwrap_or(0);
        star.rotate_left(first);
        let (count, second) = (star.len(), star.iter().rposition(is_seam).filter(|&k| k > 0));
        let mut hole = Hole {
            nodes: star.iter().map(|&side| self.end(side)).collect(),
            rims: SmallVec::new(),
            cells: star.iter().map(|side| side.cell()).collect(),
            straight: 0,
            apexes: Apexes::default(),
        };
        hole.nodes.push(self.apex(star[count - 1]));
        for k in 0..count {
            let is_straight =
                self.is_straight_between(star[(k + count - 1) % count].next(), star[k].next());
            hole.straight |= u16::from(is_straight) << k;
        }
        let runs = match (rail, second) {
            (None, _) => [(0, count - 1), (0, 0)],
            (Some(_), None) => [(0, count), (0, 0)],
            (Some(_), Some(middle)) => [(0, middle), (middle, count)],
        };
        // Where one cell lies between the two seams, its far side takes their place.
        let is_barred = |&(low, high): &(usize, usize)| {
            high == low + 1 && (second.is_none() || self.seam(star[low].next()).is_some())
        };
        if runs.iter().any(is_barred) || !runs.iter().all(|&run| self.plan(node, &mut hole, run)) {
            return false;
        }
        hole.cells.iter().for_each(|&cell| self.release(cell));
        hole.rims = star.iter().map(|side| self.rim(side.next())).collect();
        match rail {
            None => {
                self.fill(&hole, runs[0], hole.rims[count - 1]);
                self.kill_cell(hole.cells[count - 1]);
            }
            Some(rail) => self.fill_around(&hole, runs, rail),
        }
        self.kill_node(node, self.nodes[hole.nodes[0]].side);
        true
    }

    /// Whether the node is the last on a crack between two tips, whose other face is one edge already.
    pub(super) fn would_close_crack(&mut self, node: NodeId) -> bool {
        let star = self.star(node);
        let (Some(&first), Some(&last)) = (star.first(), star.last()) else { return false };
        self.is_boundary(first) && {
            let (ahead, behind) = (self.end(first), self.apex(last));
            let leaving = self.star(ahead)[0];
            self.is_boundary(leaving) && self.end(leaving) == behind
        }
    }

    fn short_star(&mut self, node: NodeId) -> Option<Star> {
        let mut star = self.star(node);
        while star.len() > MAX_RIM {
            let count = star.len();
            for &side in &star {
                // An earlier flip may have rewritten the side's cell.
                if self.start(side) == node && self.can_flip(side) {
                    self.flip(side);
                }
            }
            star = self.star(node);
            if star.len() == count {
                return None;
            }
        }
        (!star.is_empty()).then_some(star)
    }

    /// Chooses the triangles of one run of the rim, by dynamic programming.
    fn plan(&mut self, node: NodeId, hole: &mut Hole, (low, high): (usize, usize)) -> bool {
        if high < low + 2 {
            return true;
        }
        let centre = self.point(node);
        let metric = self.frame_near(node, centre).metric;
        let mut points = [Point::zeros(); MAX_RIM + 1];
        (low..=high).for_each(|k| points[k] = metric.apply(self.point(hole.nodes[k]) - centre));
        let mut worst = [[0f32; MAX_RIM + 1]; MAX_RIM + 1];
        for span in 2..=high - low {
            for (i, j) in (low..).zip(low + span..=high) {
                let (base, mut least) = (points[j] - points[i], f32::INFINITY);
                for k in i + 1..j {
                    let (u, v) = (points[k] - points[i], points[j] - points[k]);
                    let (turn, rest) = (cross(u, base), worst[i][k].max(worst[k][j]));
                    // The last triangle of a closed rim may be an ear at either end too.
                    let closes = j + 2 == hole.nodes.len() && i == 0;
                    let ears = u16::from(span == 2) << k
                        | u16::from(closes && k == 1)
                        | u16::from(closes && k + 1 == j) << j;
                    if turn > 0.0 && rest < least && ears & hole.straight == 0 {
                        let dot = (-u.dot(&v)).max(u.dot(&base)).max(v.dot(&base));
                        let cotangent = ((dot / turn) as f32).max(rest);
                        if cotangent < least {
                            (least, hole.apexes[i][j]) = (cotangent, k as u8);
                        }
                    }
                }
                worst[i][j] = least;
            }
        }
        worst[low][high] < f32::INFINITY && self.is_plan_sound(hole, low, high)
    }

    fn is_plan_sound(&self, hole: &Hole, i: usize, j: usize) -> bool {
        let (k, point) = (usize::from(hole.apexes[i][j]), |k: usize| self.point(hole.nodes[k]));
        j < i + 2
            || is_sound(point(i), point(k), point(j))
                && self.is_plan_sound(hole, i, k)
                && self.is_plan_sound(hole, k, j)
    }

    /// Writes a run's triangles. The one with apex k takes the record of cell k - 1, which leaves
    /// the run's last record over.
    fn fill(&mut self, hole: &Hole, run: (usize, usize), closing: Rim) {
        self.fill_from(hole, run, closing);
        self.kill_cell(hole.cells[run.1 - 1]);
    }

    fn fill_from(&mut self, hole: &Hole, (i, j): (usize, usize), closing: Rim) {
        if j < i + 2 {
            return;
        }
        let k = usize::from(hole.apexes[i][j]);
        let cell = hole.cells[k - 1];
        let rims = [hole.inside((i, k)), hole.inside((k, j)), closing];
        self.write(cell, [hole.nodes[i], hole.nodes[k], hole.nodes[j]], rims);
        self.fill_from(hole, (i, k), (Side::new(cell, 0), SeamId::NONE));
        self.fill_from(hole, (k, j), (Side::new(cell, 1), SeamId::NONE));
    }

    /// Fills the hole on both sides of the seam that replaces the rail's two.
    fn fill_around(&mut self, hole: &Hole, runs: [(usize, usize); 2], rail: &Rail) {
        let seam = rail.seams[0];
        self.seams[seam] = self.with_own_feature(self.joined(rail));
        self.seams[rail.seams[1]].is_alive = false;
        let is_inner = runs[1] != (0, 0);
        for (run, other) in [(runs[0], runs[1]), (runs[1], runs[0])] {
            if run != (0, 0) {
                let across = if is_inner { hole.inside(other).0 } else { Side::NONE };
                if across.exists() && other.1 == other.0 + 1 {
                    self.cells[across.cell()].seams[across.corner()] = seam;
                }
                self.fill(hole, run, (across, seam));
            }
        }
    }

    pub(super) fn kill_cell(&mut self, cell: CellId) {
        let record = &mut self.cells[cell];
        (record.is_alive, record.origin) = (false, NONE);
        self.counts[1] -= 1;
        self.dirty.push(cell);
    }

    /// `nearby` is a side by which the node's slot can later find an heir.
    pub(super) fn kill_node(&mut self, node: NodeId, nearby: Side) {
        let record = &mut self.nodes[node];
        (record.is_alive, record.side) = (false, nearby);
        let origin = record.origin;
        if origin != NONE {
            self.set_link(LinkKey::Vertex(origin), GONE);
        }
        self.counts[0] -= 1;
    }
}

impl Hole {
    /// What the closing edge of a run meets on the run's side.
    fn inside(&self, (i, j): (usize, usize)) -> Rim {
        if j == i + 1 {
            return self.rims[i];
        }
        (Side::new(self.cells[usize::from(self.apexes[i][j]) - 1], 2), SeamId::NONE)
    }
}

//! Brings the background back by single edits, where other curves keep an island from being
//! discarded whole. It is an effort, not a promise: what is in a curve's way stays as it is.

use super::{CellId, Frame, Freedom, HalfEdge, NONE, NodeId, Side, Store};
use crate::geometry::{Point, rounding_at};

/// A curve's changes lie within this many h of it, unless its reach was raised. Changes beyond go
/// with their island.
const ZONE: f64 = 4.5;

/// Beside a curve that stays, changes this many h from the lifted one are put down to the former.
const SHARED_ZONE: f64 = 2.0;

/// A removed vertex lies within this many h of the seam that it was on.
const ON_SEAM: f64 = 1e-9;

/// One removal may clear the way for another.
const PASSES: usize = 3;

impl Store {
    /// Undoes the changes around nodes that a curve has left. Gives the nodes of other curves there.
    pub fn heal_around(&mut self, lifted: &[NodeId]) -> Vec<NodeId> {
        let (mut zone, mut on_curves) = (self.zone_around(lifted), Vec::new());
        let mut triangles = Vec::new();
        for &node in &zone {
            let record = &self.nodes[node];
            triangles.push(self.background.walk_towards(record.home.triangle(), record.point));
            if record.origin != NONE {
                triangles.extend(self.background.fan(record.home).map(HalfEdge::triangle));
            }
        }
        zone.retain(|&node| {
            let has_rides = self.has_rides_at(&self.loaded_star(node));
            on_curves.extend(has_rides.then_some(node));
            !has_rides && self.nodes[node].is_changed
        });
        zone.sort_by_key(|&node| self.nodes[node].origin != NONE);
        for _ in 0..PASSES {
            zone.retain(|&node| !self.send_home(node));
        }
        self.revive_in(&mut triangles);
        for &triangle in &triangles {
            self.recover(triangle);
        }
        on_curves
    }

    /// The nodes of changed cells that those cells join to the lifted nodes, and that are near them.
    fn zone_around(&mut self, lifted: &[NodeId]) -> Vec<NodeId> {
        self.seen_nodes.clear();
        let mut zone: Vec<(NodeId, Point, Frame)> = Vec::new();
        for &node in lifted {
            if self.nodes[node].is_alive && self.seen_nodes.insert(node) {
                let (point, home) = (self.point(node), self.nodes[node].home.triangle());
                zone.push((
                    node,
                    point,
                    self.frame_at(self.background.walk_towards(home, point), point),
                ));
            }
        }
        let mut next = 0;
        while let Some(&(node, source, frame)) = zone.get(next) {
            next += 1;
            for side in self.star(node).into_iter() {
                for end in [self.end(side), self.apex(side)] {
                    if self.is_pristine(side.cell()) || self.seen_nodes.contains(end) {
                        continue;
                    }
                    let distance = frame.metric.length(self.point(end) - source) / frame.size;
                    if distance <= SHARED_ZONE || distance <= ZONE && !self.is_beside_curve(end) {
                        self.seen_nodes.insert(end);
                        zone.push((end, source, frame));
                    }
                }
            }
        }
        zone.into_iter().map(|entry| entry.0).collect()
    }

    fn is_beside_curve(&mut self, node: NodeId) -> bool {
        self.star(node).into_iter().any(|side| {
            let star = self.star(self.end(side));
            self.has_rides_at(&star)
        })
    }

    /// Removes a new node, or moves one of the background's back. One that cannot get there is
    /// removed, to be revived. Says whether it is done with.
    fn send_home(&mut self, node: NodeId) -> bool {
        let origin = self.nodes[node].origin;
        if origin != NONE {
            let (home, star) = (self.background.point(origin), self.star(node));
            if self.can_move(&star, home) {
                if self.is_clear_of_curves(&star, node, home) {
                    self.move_node(node, &star, home);
                }
                return true;
            }
        }
        self.remove_if_fitting(node)
    }

    /// Whether `point` is outside the clearing of each curve on the cells of these sides.
    fn is_clear_of_curves(&mut self, sides: &[Side], near: NodeId, point: Point) -> bool {
        let frame = self.frame_near(near, point);
        sides.iter().all(|&side| {
            let star = self.star(self.end(side));
            self.seams_at(&star).iter().all(|&seam| {
                let [a, b] = self.seams[seam].nodes.map(|node| self.point(node));
                let distance = frame.metric.project(a, b, point).1 / frame.size;
                self.seams[seam].rides.iter().all(|ride| {
                    let rules = &self.track(ride.track).rules;
                    distance > rules.clearing.max(rules.chord_tolerance + rules.snap_tolerance)
                })
            })
        })
    }

    /// Revives the removed vertices of the triangles, and adds the triangles at each of those.
    fn revive_in(&mut self, triangles: &mut Vec<u32>) {
        let mut next = 0;
        while let Some(&triangle) = triangles.get(next) {
            next += 1;
            for edge in (0..3).map(|corner| HalfEdge::new(triangle, corner)) {
                if self.is_removed(self.background.start(edge)) && self.revive(edge) {
                    let fan = self.background.fan(self.background.first_of_fan(edge));
                    triangles.extend(fan.map(HalfEdge::triangle));
                }
            }
        }
        triangles.sort_unstable();
        triangles.dedup();
    }

    fn revive(&mut self, edge: HalfEdge) -> bool {
        let vertex = self.background.start(edge);
        let (point, size) = (
            self.background.point(vertex),
            self.background.scale(self.background.first_of_fan(edge)).size,
        );
        let slack = ON_SEAM * size + 4.0 * rounding_at(point);
        let first = self.background.first_of_fan(edge);
        let cell = match self.background.twin(first) {
            None => self.find_wall(first, point).cell(),
            Some(_) => self.find_cell(edge.triangle(), point, slack),
        };
        if !self.is_clear_of_curves(&cell.sides(), self.cells[cell].nodes[0], point) {
            return false;
        }
        let is_free = self.background.freedom(vertex) == Freedom::Free;
        if is_free && self.can_split_cell(cell, point) {
            let node = self.revived_node(edge);
            self.split_cell(cell, node);
            return true;
        }
        let side = self.side_through(cell, point, slack, !is_free);
        side.map(|side| {
            let node = self.revived_node(edge);
            self.split_side(side, node, &[]);
        })
        .is_some()
    }

    /// A side of the cell that passes through `point` and can be split there: a feature, or no seam.
    fn side_through(
        &mut self,
        cell: CellId,
        point: Point,
        slack: f64,
        is_feature: bool,
    ) -> Option<Side> {
        cell.sides().into_iter().find(|&side| {
            let [a, b] = self.segment(side);
            let seam = self.seam(side).map(|seam| &self.seams[seam]);
            seam.map_or(!is_feature, |seam| is_feature && seam.rides.is_empty())
                && crate::geometry::distance_to_segment(a, b, point) <= slack
                && self.can_split_side(side, point)
        })
    }

    /// Makes those edges of a triangle whose ends are both in their places.
    fn recover(&mut self, triangle: u32) {
        for edge in (0..3).map(|corner| HalfEdge::new(triangle, corner)) {
            if self.is_replaced(triangle)
                && let (Some(a), Some(b)) = (self.node_of(edge), self.node_of(edge.next()))
                && !self.nodes[a].is_changed
                && !self.nodes[b].is_changed
            {
                self.recover_edge(a, b);
            }
        }
    }
}

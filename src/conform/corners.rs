//! Matches vertices to corners, and prices the edges by which segments may leave them.
//!
//! The paper takes the nearest vertex. Here its ring counts too, since the triangles between two
//! segments must suit the angle between them: a sharp tip takes one, and a right angle one or two.

use super::Selection;
use super::band::{Duty, Local, Nature, Spoke};
use super::contacts::Anchor;
use super::costs::{Variant, cheapest, steps, turn};
use super::fitting::Fitting;
use crate::geometry::{Point, between, cross, fraction_along};
use smallvec::{SmallVec, smallvec};
use std::f64::consts::TAU;

/// The cost of turning an edge at a corner by one radian.
const TURN_COST: f64 = 1.0;

/// Moving a corner's vertex drags its neighbourhood along, so it costs more than moving another.
const MOVE_COST: f64 = 1.5;

/// The faces of a slit are taken to part by this angle, which keeps them in order at its tip.
const SLIT_ANGLE: f64 = 1e-6;

/// A cost for each spoke of a vertex; infinite where it cannot be used.
pub(super) type SpokeCosts = SmallVec<[f64; 12]>;

/// A segment or a feature that leaves a corner.
struct Ray {
    angle: f64,
    arm: Option<(usize, usize)>,
    costs: SpokeCosts,
}

impl Fitting<'_> {
    /// Gives the corner a vertex and moves it there, unless none is left that could serve.
    pub fn match_corner(&mut self, corner: usize, variant: Variant) -> Option<Local> {
        let place = self.network.corners[corner].point;
        let candidates = self.corner_candidates(corner);
        let priced = candidates.into_iter().map(|vertex| {
            let (record, rays) = (&self.band[vertex], self.rays(corner, vertex, variant));
            let distance =
                record.frame.metric.length(place - record.state.point) / record.frame.size;
            let fans = self.first_ray_costs(vertex, &rays, 0, variant).into_iter().reduce(f64::min);
            let jitter = variant.jitter(record.origin);
            (vertex, MOVE_COST * distance * distance + fans.unwrap_or(0.0) + jitter)
        });
        let vertex = cheapest(priced)?;
        self.set_corner_vertex(corner, Some(vertex));
        let state = self.state_mut(vertex);
        (state.duty, state.depth) = (Duty::Corner(corner), 0);
        Some(vertex)
    }

    fn corner_candidates(&mut self, corner: usize) -> Vec<Local> {
        let (record, background) = (&self.network.corners[corner], self.band.background());
        let seeds = match record.anchor {
            Anchor::Free => background.vertices_of(record.triangle).to_vec(),
            Anchor::Feature(edge) => vec![background.start(edge), background.end(edge)],
            Anchor::Vertex(vertex) => vec![vertex],
        };
        let seeds: Vec<Local> = seeds.into_iter().map(|origin| self.band.local(origin)).collect();
        let nearby = self.band.around(&seeds, 2);
        let slides = |vertex: Local| matches!(self.band[vertex].nature, Nature::Sliding(_));
        let follows = |seed: Local, vertex: Local| {
            let leads = |spoke: &Spoke| spoke.is_feature && spoke.to == vertex;
            slides(seed) && (seed == vertex || self.band.ring(seed).iter().any(leads))
        };
        let is_positive = |vertex: Local| {
            let ahead = record.arms.iter().find(|arm| arm.end == 0).map(|arm| arm.tangent);
            ahead.is_none_or(|ahead| cross(ahead, self.band[vertex].home - record.point) >= 0.0)
        };
        let serves = |&vertex: &Local| match record.anchor {
            // The paper has no corner here, so the vertex must be one that its rule would take.
            Anchor::Free if self.is_papers_cut(corner) => {
                self.band[vertex].nature == Nature::Free
                    && seeds.contains(&vertex)
                    && is_positive(vertex)
            }
            Anchor::Free => {
                let is_next = |&seed: &Local| self.band.spoke_to(seed, vertex).is_some();
                self.band[vertex].nature == Nature::Free && seeds.iter().any(is_next)
            }
            Anchor::Feature(_) => slides(vertex) && seeds.iter().any(|&seed| follows(seed, vertex)),
            Anchor::Vertex(_) => vertex == seeds[0] && self.band[vertex].nature != Nature::Taken,
        };
        nearby.into_iter().filter(|&vertex| self.band[vertex].is_idle()).filter(serves).collect()
    }

    fn is_papers_cut(&self, corner: usize) -> bool {
        self.network.corners[corner].is_smooth
            && self.settings.selection == Selection::PositiveEdges
    }

    /// The paper's equation 1: carries `vertex` to its corner, and the vertices near it that
    /// `may_move` part of the way.
    pub fn perturb(&mut self, corner: usize, vertex: Local, may_move: impl Fn(Local) -> bool) {
        let (place, centre) = (self.network.corners[corner].point, self.band.point(vertex));
        let (frame, radius) = (self.band[vertex].frame, self.settings.corner_radius);
        self.state_mut(vertex).point = place;
        if place == centre || self.is_papers_cut(corner) {
            return;
        }
        for other in self.band.around(&[vertex], (radius.ceil() as usize).min(self.settings.rings))
        {
            let point = self.band.point(other);
            let share = 1.0 - frame.metric.length(point - centre) / (radius * frame.size);
            if share > 0.0 && self.band[other].is_idle() && may_move(other) {
                self.shift(other, (place - centre) * share);
            }
        }
    }

    /// Moves an idle vertex by as much of `offset` as its nature allows.
    pub fn shift(&mut self, vertex: Local, offset: Point) {
        let target = self.band.point(vertex) + offset;
        self.state_mut(vertex).point = match self.band[vertex].nature {
            Nature::Free => target,
            Nature::Sliding(edge) => {
                let [a, b] = self.band.background().segment(edge);
                between(a, b, fraction_along(a, b, target))
            }
            Nature::Held | Nature::Taken => return,
        };
    }

    /// The cost of each spoke as the port of a segment, with the best ports for the other segments
    /// at that corner.
    pub fn port_costs(&self, arm: (usize, usize), vertex: Local, variant: Variant) -> SpokeCosts {
        let rays = self.rays(self.network.segments[arm.0].corners[arm.1], vertex, variant);
        let first = rays.iter().position(|ray| ray.arm == Some(arm));
        self.first_ray_costs(vertex, &rays, first.expect("a corner lists its arms"), variant)
    }

    /// What leaves the corner if `vertex` serves it, counterclockwise.
    fn rays(&self, corner: usize, vertex: Local, variant: Variant) -> SmallVec<[Ray; 4]> {
        let (ring, metric) = (self.band.ring(vertex), &self.band[vertex].frame.metric);
        let only =
            |k: usize| (0..ring.len()).map(move |j| if j == k { 0.0 } else { f64::INFINITY });
        let mut rays: SmallVec<[Ray; 4]> = SmallVec::new();
        for (k, spoke) in ring.iter().enumerate().filter(|(_, spoke)| spoke.is_feature) {
            let angle = turn(metric, Point::x(), self.band[spoke.to].home - self.band[vertex].home);
            let angle = if spoke.has_cell() { angle } else { angle - SLIT_ANGLE };
            rays.push(Ray { angle, arm: None, costs: only(k).collect() });
        }
        for arm in &self.network.corners[corner].arms {
            let far = self.network.segments[arm.segment].corners[1 - arm.end];
            let cost = |spoke: &Spoke| {
                let other = &self.band[spoke.to];
                let is_usable = match other.state.duty {
                    Duty::None => other.nature == Nature::Free || self.corner_vertex(far).is_none(),
                    Duty::Corner(one) => one == far,
                    Duty::Station(station) => station.segment == arm.segment,
                };
                let angle =
                    turn(metric, other.state.point - self.band.point(vertex), arm.direction);
                let cost = TURN_COST * angle * angle + 0.5 * variant.jitter(!other.origin);
                if is_usable { cost } else { f64::INFINITY }
            };
            let port =
                self.port(arm.segment, arm.end).and_then(|port| self.band.spoke_to(vertex, port));
            let costs = port.map_or_else(|| ring.iter().map(cost).collect(), |k| only(k).collect());
            let angle = turn(metric, Point::x(), arm.direction);
            rays.push(Ray { angle, arm: Some((arm.segment, arm.end)), costs });
        }
        rays.sort_by(|a, b| a.angle.total_cmp(&b.angle));
        rays
    }

    /// For each spoke that the ray `first` could take, the least cost of giving the others theirs
    /// in order around the vertex.
    fn first_ray_costs(
        &self,
        vertex: Local,
        rays: &[Ray],
        first: usize,
        variant: Variant,
    ) -> SpokeCosts {
        let (ring, count) = (self.band.ring(vertex), rays.len());
        let size = ring.len();
        let ray = |k: usize| &rays[(first + k) % count];
        let fan = |k: usize, from: usize, to: usize| {
            let (from, cells) = (from % size, steps(from % size, to % size, size));
            let lap = if (first + k + 1).is_multiple_of(count) { TAU } else { 0.0 };
            match (ring[from].has_cell(), cells) {
                (true, _) => variant.fan_cost(cells, ray(k + 1).angle + lap - ray(k).angle),
                (false, 1) => 0.0,
                (false, _) => f64::INFINITY,
            }
        };
        let total = |start: usize| {
            // By the number of steps from `start` to the spoke of the latest ray.
            let mut least: SpokeCosts = smallvec![f64::INFINITY; size + 1];
            least[0] = ray(0).costs[start];
            for k in 0..count {
                for to in (0..=size).rev() {
                    let is_last = k + 1 == count;
                    let own = if is_last { 0.0 } else { ray(k + 1).costs[(start + to) % size] };
                    let ways =
                        (0..to).filter(|&from| is_last == (to == size) && least[from].is_finite());
                    let ways = ways.map(|from| least[from] + fan(k, start + from, start + to));
                    least[to] = own + ways.fold(f64::INFINITY, f64::min);
                }
            }
            least[size]
        };
        if count == 0 { SpokeCosts::new() } else { (0..size).map(total).collect() }
    }
}

//! The way that listed vertices take to their targets.
//!
//! On straight lines a turning body would shrink, and at half a turn vanish. So a connected group
//! of them that moves much like a rigid body turns about the point that this motion leaves fixed.

use super::domain::Domain;
use super::solver::filled;
use crate::error::{Result, try_with_capacity};
use crate::geometry::{Point, cross};
use crate::mesh::HalfEdge;
use std::ops::Range;

/// A group turns if that leaves under this fraction of the squared misfit of shifting alone.
const TURNING_MISFIT: f64 = 0.25;

/// Under this angle, in radians, the arc is as good as its chord.
const LEAST_TURN: f64 = 1e-3;

pub(super) struct Path {
    /// Each vertex with its start and its target, group by group.
    journeys: Vec<(u32, [Point; 2])>,
    groups: Vec<Group>,
}

struct Group {
    journeys: Range<usize>,
    centres: [Point; 2],
    turn: f64,
}

impl Path {
    pub fn new(domain: &Domain) -> Result<Self> {
        let (background, targets) = (domain.background, domain.targets);
        let mut is_taken = filled(false, targets.len())?;
        let mut path = Self { journeys: try_with_capacity(targets.len())?, groups: Vec::new() };
        for seed in 0..targets.len() {
            let (first, mut pending) = (path.journeys.len(), vec![seed]);
            while let Some(index) = pending.pop() {
                if std::mem::replace(&mut is_taken[index], true) {
                    continue;
                }
                let vertex = targets[index].vertex;
                path.journeys.push((vertex, [background.point(vertex), targets[index].point]));
                let others =
                    |edge: HalfEdge| [background.end(edge), background.start(edge.previous())];
                let listed = |other| targets.binary_search_by_key(&other, |one| one.vertex).ok();
                pending.extend(background.star(vertex).flat_map(others).filter_map(listed));
            }
            if path.journeys.len() > first {
                path.groups.push(Group::fitting(&path.journeys, first));
            }
        }
        Ok(path)
    }

    /// In radians.
    pub fn largest_turn(&self) -> f64 {
        self.groups.iter().fold(0.0, |most, group| group.turn.abs().max(most))
    }

    pub fn straighten(&mut self) {
        self.groups.iter_mut().for_each(|group| group.turn = 0.0);
    }

    /// Where the vertices should be at a pseudo-time from 0 to 1.
    pub fn at(&self, time: f64) -> impl Iterator<Item = (u32, Point)> + '_ {
        self.groups.iter().flat_map(move |group| {
            let (done, left) = (direction(time * group.turn), direction((time - 1.0) * group.turn));
            let [from, to] = group.centres;
            let chord = libm::sin(0.5 * time * group.turn) / libm::sin(0.5 * group.turn);
            let centre =
                from + turned(to - from, direction(0.5 * (time - 1.0) * group.turn)) * chord;
            self.journeys[group.journeys.clone()].iter().map(move |&(vertex, [start, end])| {
                let point = if time == 1.0 {
                    end
                } else if group.turn == 0.0 || start == end {
                    start + (end - start) * time
                } else {
                    centre
                        + turned(start - from, done) * (1.0 - time)
                        + turned(end - to, left) * time
                };
                (vertex, point)
            })
        })
    }
}

impl Group {
    /// The rigid motion nearest to the journeys from `first` on.
    fn fitting(journeys: &[(u32, [Point; 2])], first: usize) -> Self {
        let own = &journeys[first..];
        let centres =
            [0, 1].map(|k| own.iter().map(|one| one.1[k]).sum::<Point>() / own.len() as f64);
        let arms = || own.iter().map(|(_, [start, end])| (start - centres[0], end - centres[1]));
        let sum: Point = arms().map(|(u, v)| Point::new(u.dot(&v), cross(u, v))).sum();
        let turn = libm::atan2(sum.y, sum.x);
        let misfit = |by| arms().map(|(u, v)| (turned(u, by) - v).norm_squared()).sum::<f64>();
        let turns = turn.abs() >= LEAST_TURN
            && misfit(direction(turn)) < TURNING_MISFIT * misfit(Point::x());
        Self { journeys: first..journeys.len(), centres, turn: if turns { turn } else { 0.0 } }
    }
}

fn direction(angle: f64) -> Point {
    Point::new(libm::cos(angle), libm::sin(angle))
}

fn turned(vector: Point, by: Point) -> Point {
    Point::new(vector.x * by.x - vector.y * by.y, vector.x * by.y + vector.y * by.x)
}

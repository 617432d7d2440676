//! Which vertex serves which place of the curves, and the trials that can be taken back.

use super::Settings;
use super::band::{Band, Duty, Local, State};
use super::network::Network;
use crate::geometry::Point;
use crate::mesh::Store;

pub(super) struct Fitting<'a> {
    pub band: Band<'a>,
    pub network: &'a Network,
    pub settings: &'a Settings,
    /// The vertex of each corner, then the ports of each segment.
    choices: Vec<Option<Local>>,
    trial: Trial,
}

/// What the trial in progress has overwritten. Outside one the number is 0.
#[derive(Default)]
struct Trial {
    number: u32,
    count: u32,
    states: Vec<(Local, State)>,
    choices: Vec<(usize, Option<Local>)>,
}

impl<'a> Fitting<'a> {
    pub fn new(store: &'a Store, network: &'a Network, settings: &'a Settings) -> Self {
        let samples: usize = network.segments.iter().map(|segment| segment.samples.len()).sum();
        let choices = vec![None; network.corners.len() + 2 * network.segments.len()];
        let band = Band::new(store, 4 * samples);
        Self { band, network, settings, choices, trial: Trial::default() }
    }

    #[inline]
    pub fn state_mut(&mut self, vertex: Local) -> &mut State {
        let record = &mut self.band[vertex];
        if record.logged_in < self.trial.number {
            record.logged_in = self.trial.number;
            self.trial.states.push((vertex, record.state));
        }
        &mut record.state
    }

    fn choose(&mut self, index: usize, vertex: Option<Local>) {
        let old = std::mem::replace(&mut self.choices[index], vertex);
        if self.trial.number > 0 && self.trial.choices.iter().all(|entry| entry.0 != index) {
            self.trial.choices.push((index, old));
        }
    }

    pub fn corner_vertex(&self, corner: usize) -> Option<Local> {
        self.choices[corner]
    }

    pub fn set_corner_vertex(&mut self, corner: usize, vertex: Option<Local>) {
        self.choose(corner, vertex);
    }

    /// The vertex of a segment's chain that is next to the corner at its start (0) or end (1).
    pub fn port(&self, segment: usize, end: usize) -> Option<Local> {
        self.choices[self.network.corners.len() + 2 * segment + end]
    }

    pub fn set_port(&mut self, segment: usize, end: usize, vertex: Option<Local>) {
        self.choose(self.network.corners.len() + 2 * segment + end, vertex);
    }

    /// The arc length of a vertex of a segment's chain; if it is a corner, the one at `end`.
    #[inline]
    pub fn arc_length(&self, segment: usize, vertex: Local, end: usize) -> f64 {
        match self.band[vertex].state.duty {
            Duty::Station(station) => station.s,
            _ => self.network.segments[segment].span[end],
        }
    }

    /// The vertices of a segment's chain with their arc lengths, corners included.
    pub fn chain(&self, segment: usize) -> Option<Vec<(Local, f64)>> {
        let record = &self.network.segments[segment];
        let mut chain = vec![(self.corner_vertex(record.corners[0])?, record.span[0])];
        let mut next = self.port(segment, 0)?;
        while let Duty::Station(station) = self.band[next].state.duty {
            chain.push((next, station.s));
            next = station.links[1];
        }
        chain.push((next, record.span[1]));
        Some(chain)
    }

    pub fn corners_of(&self, vertices: [Local; 3]) -> [Point; 3] {
        vertices.map(|vertex| self.band.point(vertex))
    }

    pub fn begin_trial(&mut self) {
        self.trial.count += 1;
        self.trial.number = self.trial.count;
    }

    /// The vertices that the trial has written.
    pub fn tried(&self) -> Vec<Local> {
        self.trial.states.iter().map(|entry| entry.0).collect()
    }

    /// Goes to the state before the trial, or back from there.
    pub fn swap_trial(&mut self) {
        for (vertex, state) in &mut self.trial.states {
            std::mem::swap(&mut self.band[*vertex].state, state);
        }
        for (index, choice) in &mut self.trial.choices {
            std::mem::swap(&mut self.choices[*index], choice);
        }
    }

    /// Keeps whichever state is now in place.
    pub fn end_trial(&mut self) {
        self.trial.number = 0;
        self.trial.states.clear();
        self.trial.choices.clear();
    }
}

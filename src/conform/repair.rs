//! Where cells stay poor, tries other vertices and edges nearby, and keeps what proves better.

use super::Selection;
use super::band::{Duty, Local, Spoke};
use super::candidates::Gap;
use super::chains::Rule;
use super::costs::Variant;
use super::energy::raised;
use super::fitting::Fitting;
use super::network::Course;
use crate::error::Result;
use rustc_hash::FxHashSet;

/// Rings of vertices around a poor cell whose corners are matched again, and around both whose
/// chains are selected again.
const CORNER_RINGS: usize = 2;
const CHAIN_RINGS: usize = 3;

/// A cell meets the target if it has this share of the quality that it had in the background, or
/// of the most that the angle of its corner allows.
const SHARE_OF_BACKGROUND: f64 = 0.9;
const SHARE_OF_CAP: f64 = 0.98;

/// Trials seldom pay on a background that is not equilateral, so there they seek the target times
/// the cell's own quality, down to this share of it.
const LEAST_AIM: f64 = 0.88;

/// A cell under this share of what is sought for it gets `PATIENCE` times the trials.
const FAR_SHORT: f64 = 0.93;
const PATIENCE: u32 = 5;

/// A trial must lower the energy by this share, or it only stirs the mesh.
const WORTHWHILE_GAIN: f64 = 1e-3;

/// The curve strays too far from an edge of this energy: by about h/4.
const STRAYING: f64 = 16.0;

/// Added to the energy of a folded cell, so that fewer of them is always better.
const FOLD_ENERGY: f64 = 1e18;

/// A cell that falls short.
#[derive(Clone, Copy, Debug)]
pub(super) struct Flaw {
    pub vertices: [Local; 3],
    /// Its quality over the quality sought for it.
    pub share: f64,
}

impl Fitting<'_> {
    /// Q of a cell, and the most that its background and its corners let one expect of it.
    pub fn appraise(&self, vertex: Local, spoke: &Spoke, third: Local) -> (f64, f64) {
        let vertices = [vertex, spoke.to, third];
        let quality = self.band.quality(spoke, self.corners_of(vertices));
        let homes = vertices.map(|vertex| self.band[vertex].home);
        let cap = |vertex: Local| match self.band[vertex].state.duty {
            Duty::Corner(corner) => SHARE_OF_CAP * self.network.corners[corner].quality_cap,
            _ => 1.0,
        };
        let own = SHARE_OF_BACKGROUND * self.band.quality(spoke, homes);
        (quality, vertices.into_iter().map(cap).fold(own, f64::min))
    }

    /// The worst cell at an open vertex, if it falls short or the curve strays there.
    fn flaw_at(&self, vertex: Local) -> Option<Flaw> {
        let (target, state) = (self.settings.min_quality, &self.band[vertex].state);
        let mut worst = Flaw { vertices: [vertex; 3], share: 1.0 };
        if let Duty::Station(station) = &state.duty {
            let [one, other] = self.sag_energies(vertex, station, station.s, state.point);
            worst.share = (STRAYING / one.max(other).max(STRAYING)).sqrt().sqrt();
        }
        for (spoke, third) in self.band.cells(vertex) {
            let vertices = [vertex, spoke.to, third];
            if self.band.quality(spoke, self.corners_of(vertices)) <= target {
                let (quality, expected) = self.appraise(vertex, spoke, third);
                let own = self.band.quality(spoke, vertices.map(|vertex| self.band[vertex].home));
                let aim =
                    expected.min(target * own.max(LEAST_AIM)).max(self.settings.floor(expected));
                let share = if quality > 0.0 { quality / aim } else { quality };
                worst = if share < worst.share { Flaw { vertices, share } } else { worst };
            }
        }
        (worst.share < 1.0).then_some(worst)
    }

    /// Runs rounds of trials, worst cell first, and gives how many it ran.
    pub fn repair(&mut self, progress: &dyn Fn(f64) -> Result<()>) -> Result<usize> {
        let mut suspects: Vec<Local> =
            self.band.all().filter(|&v| self.band[v].is_involved()).collect();
        let (rounds, mut trials) = (PATIENCE * self.settings.trials, 0);
        for round in 1..=rounds {
            let bar = if round <= self.settings.trials { 1.0 } else { FAR_SHORT };
            let flaws = suspects.iter().filter_map(|&vertex| self.flaw_at(vertex));
            let mut flaws: Vec<Flaw> = flaws.filter(|flaw| flaw.share < bar).collect();
            flaws.sort_by(|a, b| a.share.total_cmp(&b.share));
            suspects = flaws.iter().map(|flaw| flaw.vertices[0]).collect();
            let mut covered = FxHashSet::default();
            for flaw in flaws {
                if !covered.contains(&flaw.vertices[0]) {
                    progress(f64::from(round) / f64::from(rounds))?;
                    covered.extend(self.band.around(&flaw.vertices, CORNER_RINGS));
                    suspects.extend(self.try_again(&flaw.vertices, Variant(round)));
                    trials += 1;
                }
            }
            suspects.retain(|&vertex| self.band[vertex].is_involved());
            suspects.sort_unstable();
            suspects.dedup();
        }
        Ok(trials)
    }

    /// One trial around these vertices. Gives the vertices that it changed, if it was kept.
    fn try_again(&mut self, seeds: &[Local], variant: Variant) -> Vec<Local> {
        self.begin_trial();
        let is_whole = self.reselect(seeds, None, variant);
        if is_whole {
            self.relax(self.tried());
        }
        let tried = self.tried();
        let after = if is_whole { self.energy_at(&tried) } else { f64::INFINITY };
        self.swap_trial();
        let is_better = is_whole && after < (1.0 - WORTHWHILE_GAIN) * self.energy_at(&tried);
        if is_better {
            self.swap_trial();
        }
        self.end_trial();
        if is_better { tried } else { Vec::new() }
    }

    /// Seeks a chain for a segment that has none, by clearing the way at its ends and at `stuck`.
    pub fn unblock(&mut self, segment: usize, stuck: Local) -> bool {
        let ends = self.network.segments[segment].corners.map(|corner| self.corner_vertex(corner));
        let seeds: Vec<Local> = ends.into_iter().flatten().chain([stuck]).collect();
        (1..=PATIENCE * self.settings.trials).any(|round| {
            self.begin_trial();
            let is_whole = self.reselect(&seeds, Some(segment), Variant(round));
            if !is_whole {
                self.swap_trial();
            }
            self.end_trial();
            is_whole
        })
    }

    /// What the cells and curve edges at these vertices have beyond the energy of the target.
    fn energy_at(&self, vertices: &[Local]) -> f64 {
        let harmless = raised(1.0 / self.settings.min_quality.max(0.1));
        let mut total = 0.0;
        for &vertex in vertices {
            for (spoke, third) in self.band.cells(vertex) {
                let quality = self.band.quality(spoke, self.corners_of([vertex, spoke.to, third]));
                let fold = if quality > 0.0 { 0.0 } else { FOLD_ENERGY * (1.0 - quality) };
                total += (raised(1.0 / quality.max(0.01)) - harmless).max(0.0) + fold;
            }
            let state = &self.band[vertex].state;
            if let Duty::Station(station) = &state.duty {
                let sags = self.sag_energies(vertex, station, station.s, state.point);
                total += sags.into_iter().map(|sag| (sag - harmless).max(0.0)).sum::<f64>();
            }
        }
        total
    }

    /// Sends the vertices around `seeds` home, and chooses corners and chains there anew, also for
    /// the segment `missing`. Gives whether all were found.
    fn reselect(&mut self, seeds: &[Local], missing: Option<usize>, variant: Variant) -> bool {
        let corner_of = |fitting: &Self, vertex: Local| match fitting.band[vertex].state.duty {
            Duty::Corner(corner) => Some((corner, vertex)),
            _ => None,
        };
        let near = self.band.around(seeds, CORNER_RINGS);
        let loose: Vec<(usize, Local)> = near.iter().filter_map(|&v| corner_of(self, v)).collect();
        let centres: Vec<Local> =
            seeds.iter().copied().chain(loose.iter().map(|one| one.1)).collect();
        let mut window = self.band.around(&centres, CHAIN_RINGS + variant.0 as usize % 2);
        window.sort_unstable();
        let is_inside = |vertex: Local| window.binary_search(&vertex).is_ok();
        let mut cuts = self.cuts(&window, &loose);
        cuts.extend(missing.map(|segment| (segment, [None; 2])));
        let corners: Vec<(usize, Local)> =
            window.iter().filter_map(|&v| corner_of(self, v)).collect();
        for &vertex in &window {
            if self.band[vertex].is_involved() {
                let home = self.band[vertex].home;
                let state = self.state_mut(vertex);
                state.point = home;
                if !matches!(state.duty, Duty::Corner(corner) if !loose.contains(&(corner, vertex)))
                {
                    state.duty = Duty::None;
                }
            }
        }
        for &(segment, ends) in &cuts {
            (0..2)
                .filter(|&end| ends[end].is_none())
                .for_each(|end| self.set_port(segment, end, None));
        }
        loose.iter().for_each(|&(corner, _)| self.set_corner_vertex(corner, None));
        for &(corner, vertex) in corners.iter().filter(|one| !loose.contains(one)) {
            self.perturb(corner, vertex, is_inside);
        }
        for &(corner, _) in &loose {
            let Some(vertex) = self.match_corner(corner, variant) else { return false };
            self.perturb(corner, vertex, is_inside);
        }
        self.refill(&cuts, missing.is_some(), variant)
    }

    /// The stretches that lose their chains: each one's segment, and the stations that stay at its
    /// ends. None stands for a corner.
    fn cuts(&self, window: &[Local], loose: &[(usize, Local)]) -> Vec<(usize, [Option<Local>; 2])> {
        let station = |vertex: Local| match self.band[vertex].state.duty {
            Duty::Station(station) => Some(station),
            _ => None,
        };
        let kept_beyond = |mut vertex: Local, end: usize| loop {
            match station(vertex) {
                Some(one) if window.binary_search(&vertex).is_ok() => vertex = one.links[end],
                found => return found.map(|_| vertex),
            }
        };
        let mut cuts = Vec::new();
        for &vertex in window {
            cuts.extend(
                station(vertex)
                    .map(|one| (one.segment, [0, 1].map(|end| kept_beyond(vertex, end)))),
            );
        }
        for arm in loose.iter().flat_map(|one| &self.network.corners[one.0].arms) {
            if self.port(arm.segment, arm.end).is_some_and(|port| station(port).is_none()) {
                cuts.push((arm.segment, [None; 2]));
            }
        }
        cuts.sort_unstable();
        cuts.dedup();
        cuts
    }

    fn refill(
        &mut self,
        cuts: &[(usize, [Option<Local>; 2])],
        is_urgent: bool,
        variant: Variant,
    ) -> bool {
        let gap = |&(segment, kept): &(usize, [Option<Local>; 2])| self.gap(segment, kept);
        let Some(mut gaps) = cuts.iter().map(gap).collect::<Option<Vec<Gap>>>() else {
            return false;
        };
        // The chain that is selected first has the first choice of vertices.
        if is_urgent || variant.0 % 2 == 1 {
            gaps.reverse();
        }
        let selection = match (self.settings.selection, variant.0) {
            (Selection::Best, 5 | 6) => Selection::PositiveEdges,
            (Selection::Best, _) => Selection::ShortestPath,
            (selection, _) => selection,
        };
        let sides = |segment: usize| [variant.0 >> (segment % 2) & 1 == 1; 2];
        self.fill(&gaps, Rule { selection, variant, sides: &sides }).is_empty()
    }

    /// The gap of a segment between two of its stations, or its corners where there are none.
    pub fn gap(&self, segment: usize, kept: [Option<Local>; 2]) -> Option<Gap> {
        let record = &self.network.segments[segment];
        let [start, end] = [0, 1].map(|end| kept[end].or(self.corner_vertex(record.corners[end])));
        let ends = [start?, end?];
        let span = [0, 1].map(|end| self.arc_length(segment, ends[end], end));
        (record.course == Course::Own).then_some(Gap { segment, ends, span })
    }
}

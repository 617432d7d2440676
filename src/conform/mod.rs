//! Universal meshes: vertices of the background move onto curves, and its connectivity stays.
//!
//! After Kim and Lew, "Universal meshes for domains with piecewise C²-regular boundaries" (2017).
//! Beside their positive edges there is a selection by shortest path, which also serves junctions,
//! features, and backgrounds with right or obtuse angles.
//!
//! The store is only read. The answer is a [`Plan`] in which no cell is folded and no feature has
//! changed its shape, or a refusal. It depends on the background and the curves alone, and its cost
//! follows the curves.

mod band;
mod candidates;
mod chains;
mod conditions;
mod contacts;
mod corners;
mod costs;
mod energy;
mod fitting;
mod network;
mod pieces;
mod plan;
mod positive;
mod refusals;
mod relax;
mod repair;
mod room;
mod sampling;
mod shortest;
mod suited;
#[cfg(test)]
mod tests;

pub(crate) use band::is_taken;
pub use conditions::Breach;
pub(crate) use conditions::breaches;
pub(crate) use plan::{Findings, Plan};

use crate::error::Result;
use crate::mesh::{Store, Track};
use crate::options::{Options, conforming, insertion};
use candidates::Gap;
use chains::Rule;
use contacts::Anchor;
use costs::Variant;
use fitting::Fitting;
use network::Network;
use plan::{Cause, Failure};

/// Relaxation goes on this far beyond the target, so that neighbours make room for poorer cells.
const AMPLE_MARGIN: f64 = 0.1;

/// Unless the caller has set `hard_min_quality`, a cell that its corner or its background keeps
/// poor need only have this share of what those allow.
const HARD_SHARE: f64 = 0.25;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Selection {
    Best,
    PositiveEdges,
    ShortestPath,
}

/// The options that conforming reads.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Settings {
    selection: Selection,
    min_quality: f64,
    ample_quality: f64,
    hard_min_quality: f64,
    is_limit_set: bool,
    corner_radius: f64,
    rings: usize,
    trials: u32,
    snap_tolerance: f64,
    max_curve_vertices: usize,
}

impl Settings {
    pub fn from_options(options: &Options) -> Self {
        let hard_min_quality = options.real(&conforming::HARD_MIN_QUALITY);
        let min_quality = options.real(&conforming::MIN_QUALITY).max(hard_min_quality);
        Self {
            selection: match options.text(&conforming::SELECTION) {
                "positive_edges" => Selection::PositiveEdges,
                "shortest_path" => Selection::ShortestPath,
                _ => Selection::Best,
            },
            min_quality,
            ample_quality: min_quality + AMPLE_MARGIN,
            hard_min_quality,
            is_limit_set: options.is_set(&conforming::HARD_MIN_QUALITY),
            corner_radius: options.real(&conforming::CORNER_RADIUS),
            rings: options.integer(&conforming::RELAX_RINGS) as usize,
            trials: options.integer(&conforming::SELECTION_TRIALS) as u32,
            snap_tolerance: options.real(&insertion::SNAP_TOLERANCE),
            max_curve_vertices: options.integer(&insertion::MAX_CURVE_VERTICES) as usize,
        }
    }

    /// The Q under which a cell is refused, if `expected` is the most that it could have.
    fn floor(&self, expected: f64) -> f64 {
        let limit = self.hard_min_quality;
        if self.is_limit_set { limit } else { limit.min(HARD_SHARE * expected) }
    }
}

/// The answer of [`conform`], and the triangles of placed curves that it met and had to spare.
pub(crate) struct Attempt {
    pub plan: Result<Plan>,
    pub obstacles: Vec<u32>,
}

/// Plans how the background is to follow `tracks`. A track outside the mesh gets no edges.
pub(crate) fn conform(
    store: &Store,
    tracks: &[Track],
    settings: &Settings,
    progress: &dyn Fn(f64) -> Result<()>,
) -> Result<Attempt> {
    let paths: Vec<_> = tracks.iter().map(|track| track.path.clone()).collect();
    progress(0.0)?;
    let network = Network::new(store.background(), &paths, settings)?;
    if let Some(attempt) = refusals::of_taken_cells(store, &network) {
        return Ok(attempt);
    }
    let mut fitting = Fitting::new(store, &network, settings);
    let plan = match fitting.match_corners().and_then(|()| fitting.select_and_project()) {
        Ok(()) => {
            progress(0.3)?;
            let involved = fitting.involved();
            fitting.relax(involved);
            let trials = fitting.repair(&|fraction| progress(0.6 + 0.4 * fraction))?;
            fitting.plan(tracks, trials)
        }
        Err(failure) => Err(failure),
    };
    let plan =
        plan.map_err(|failure| refusals::explain(store, &network, &paths, settings, failure));
    Ok(Attempt { plan, obstacles: fitting.band.obstacles })
}

impl Fitting<'_> {
    /// The corners that have the least choice choose first.
    fn match_corners(&mut self) -> std::result::Result<(), Failure> {
        let mut order: Vec<usize> = (0..self.network.corners.len()).collect();
        order.sort_by_key(|&corner| self.network.corners[corner].anchor == Anchor::Free);
        for corner in order {
            let failure =
                Failure { cause: Cause::NoVertex, place: self.network.corners[corner].point };
            let vertex = self.match_corner(corner, Variant::PLAIN).ok_or(failure)?;
            self.perturb(corner, vertex, |_| true);
        }
        Ok(())
    }

    /// The shortest segments have the least choice.
    fn select_and_project(&mut self) -> std::result::Result<(), Failure> {
        let segments = 0..self.network.segments.len();
        let mut gaps: Vec<Gap> =
            segments.filter_map(|segment| self.gap(segment, [None; 2])).collect();
        gaps.sort_by(|a, b| (a.span[1] - a.span[0]).total_cmp(&(b.span[1] - b.span[0])));
        let sides = positive::positive_sides(self.network);
        let selection = self.settings.selection;
        let rule = Rule { selection, variant: Variant::PLAIN, sides: &|segment| sides[segment] };
        for (segment, stuck) in self.fill(&gaps, rule) {
            let failure = Failure { cause: Cause::NoChain, place: self.band.point(stuck) };
            self.unblock(segment, stuck).then_some(()).ok_or(failure)?;
        }
        Ok(())
    }
}

//! Inserts curves by local retriangulation, after Zaide and Ollivier-Gooch.
//!
//! The result is valid, keeps every feature, and follows each curve within its tolerances. Quality
//! is sought within bounded work, and the findings say where it was missed.

mod shared;
mod spacing;
#[cfg(test)]
mod tests;
mod tidy;
mod trace;

pub(crate) use tidy::widen;

use crate::contact::{self, Laid, Strand};
use crate::error::{Result, refusal};
use crate::geometry::Point;
use crate::improve::{self, Budget, Shortfalls, Targets};
use crate::mesh::{NodeId, Store, TrackId};
use crate::options::{Options, insertion};
use crate::watch::Watch;

/// The share of a call's time that has passed when its curves are laid.
const LAID_SHARE: f64 = 0.3;

/// No more of the mesh's vertices than these are removed for each cell that a curve crosses.
const REMOVED_PER_SAMPLE: usize = 16;

/// A part of a track that is to be inserted.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Stretch {
    pub track: TrackId,
    /// On a closed path it may run past the end.
    pub span: [f64; 2],
    /// The nodes at which the rest of the track stops.
    pub anchors: [Option<NodeId>; 2],
}

impl Stretch {
    pub fn whole(store: &Store, track: TrackId) -> Self {
        let record = store.track(track);
        let first = record.hardpoints().first().filter(|_| record.path.is_closed());
        let start = first.copied().unwrap_or(0.0);
        Self { track, span: [start, start + record.path.length()], anchors: [None; 2] }
    }
}

/// What an insertion has to report.
#[derive(Debug, Default)]
pub(crate) struct Findings {
    /// The tracks that were given an edge.
    pub tracks: Vec<TrackId>,
    pub junctions: Vec<NodeId>,
    pub strays: Vec<Point>,
    pub inexact: Vec<Point>,
    pub shortfalls: Shortfalls,
}

impl Findings {
    /// Adds those of the nodes that are junctions.
    pub fn add_junctions(&mut self, store: &mut Store, mut nodes: Vec<NodeId>) {
        nodes.retain(|&node| store.nodes[node].is_alive && contact::is_junction(store, node));
        self.junctions.extend(nodes);
        self.junctions.sort_unstable();
        self.junctions.dedup();
    }
}

/// Inserts the stretches, and improves every dirty cell. `budget` is for work done before.
pub(crate) fn insert(
    store: &mut Store,
    stretches: &[Stretch],
    options: &Options,
    watch: &Watch,
    mut budget: Budget,
) -> Result<Findings> {
    let mut plans = Vec::with_capacity(stretches.len());
    for &stretch in stretches {
        let trace = trace::follow(store, stretch, watch)?;
        plans.push(spacing::Plan::new(store, trace));
    }
    check_size(plans.iter().map(spacing::Plan::edge_count).sum(), options)?;
    let strands: Vec<Strand> =
        plans.iter().map(|plan| plan.strand(store)).collect::<Result<_>>()?;
    let stations: usize = strands.iter().map(|strand| strand.stations.len()).sum();
    let samples: usize = plans.iter().map(spacing::Plan::sample_count).sum();
    let limit = Ceiling::new(store, REMOVED_PER_SAMPLE * (samples + budget.edges));
    budget.length += plans.iter().map(spacing::Plan::length_in_sizes).sum::<f64>();
    budget.edges += stations;
    drop(plans);

    let mut passed = 0;
    let mut laid = contact::lay(store, strands, &mut |store, laid| {
        passed += 1;
        watch.step(|| LAID_SHARE * (f64::from(passed) / stations as f64).min(1.0))?;
        limit.check(store, watch, laid.temporaries.len())
    })?;
    tidy::tidy(store, &mut laid);
    // This comes first, or the mesh would be graded towards what is about to go.
    laid.pivots.retain(|&node| store.nodes[node].is_alive);
    let at_contacts = store.cells_at(&laid.pivots);
    let mended = contact::mend_flat_cells(store, at_contacts);
    let on_step = |store: &Store, done: f64| {
        watch.step(|| LAID_SHARE + (1.0 - LAID_SHARE) * done)?;
        limit.check(store, watch, 0)
    };
    let mut shortfalls =
        improve::improve(store, &Targets::from_options(options), budget, &on_step)?;
    shortfalls.flat_mended.extend(mended);

    let Laid { tracks, strays, inexact, pivots, .. } = laid;
    let mut findings = Findings { tracks, junctions: Vec::new(), strays, inexact, shortfalls };
    findings.add_junctions(store, pivots);
    Ok(findings)
}

/// Tells when the mesh has grown so far that nothing could bring it back under the host's limits.
struct Ceiling {
    vertices_before: u32,
    /// The most of those that may yet go.
    removable: u32,
}

impl Ceiling {
    fn new(store: &Store, within_reach: usize) -> Self {
        let vertices_before = store.counts()[0];
        Self { vertices_before, removable: within_reach.min(vertices_before as usize) as u32 }
    }

    #[inline]
    fn check(&self, store: &Store, watch: &Watch, temporaries: usize) -> Result<()> {
        // Improvement takes back a few of the new vertices, but nowhere near a quarter.
        let new = store.counts()[0].saturating_sub(self.vertices_before) / 4;
        watch
            .check_counts(store.counts(), (self.removable + new).saturating_add(temporaries as u32))
    }
}

fn check_size(edges: f64, options: &Options) -> Result<()> {
    let limit = options.integer(&insertion::MAX_CURVE_VERTICES);
    if edges <= f64::from(limit) {
        return Ok(());
    }
    Err(refusal!(
        Limit,
        "the curves would need about {edges:.0} vertices, but max_curve_vertices is {limit}; \
         raise it, or max_spacing or chord_tolerance"
    ))
}

//! Inserts curves by local retriangulation, after Zaide and Ollivier-Gooch.
//!
//! The result is valid, keeps every feature, and follows each curve within its tolerances. Quality
//! is sought within bounded work, and the findings say where it was missed.

mod spacing;
mod tidy;
mod trace;

pub(crate) use tidy::widen;

use crate::contact::{self, Strand};
use crate::error::{Result, refusal};
use crate::geometry::Point;
use crate::improve::{self, Budget, Shortfalls, Targets};
use crate::mesh::{NodeId, Store, TrackId};
use crate::options::{Options, insertion};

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
    mut budget: Budget,
) -> Result<Findings> {
    let traces: Vec<trace::Trace> =
        stretches.iter().map(|&one| trace::follow(store, one)).collect();
    let plans: Vec<spacing::Plan> =
        traces.into_iter().map(|one| spacing::Plan::new(store, one)).collect();
    check_size(plans.iter().map(spacing::Plan::edge_count).sum(), options)?;
    let strands: Vec<Strand> =
        plans.iter().map(|plan| plan.strand(store)).collect::<Result<_>>()?;
    budget.length += plans.iter().map(spacing::Plan::length_in_sizes).sum::<f64>();
    budget.edges += strands.iter().map(|strand| strand.stations.len()).sum::<usize>();
    drop(plans);

    let mut laid = contact::lay(store, strands)?;
    tidy::tidy(store, &mut laid);
    let shortfalls = improve::improve(store, &Targets::from_options(options), budget);

    let mut findings =
        Findings { tracks: laid.tracks, junctions: Vec::new(), strays: laid.strays, shortfalls };
    findings.add_junctions(store, laid.pivots);
    Ok(findings)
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

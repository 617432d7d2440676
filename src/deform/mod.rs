//! Moves the vertices of a mesh to targets or to sizes, and folds no cell.
//!
//! After Liao, Chen, Cai, Hildebrand and Fleitas, "A New Method for Triangular Mesh Generation":
//! least-squares finite elements give a velocity from its divergence and curl, which is integrated
//! in pseudo-time. `docs/deformation.md` has the equations, and says where they differ from the
//! paper's.
//!
//! Listed vertices end at their targets to the bit, locked ones stay, sliding ones stay on their
//! lines, and every cell keeps its orientation at every step.

mod block;
mod cell;
mod contours;
mod domain;
mod flow;
mod memory;
mod outline;
mod overlap;
mod path;
mod reaching;
mod sizes;
mod sizing;
mod solver;
mod summary;
mod system;
#[cfg(test)]
mod tests;

pub use block::Block;
pub(crate) use contours::mesh_contours;
pub(crate) use memory::Memory;
pub use sizes::{SizeFunction, Sizes};

use crate::error::{Result, try_collect};
use crate::geometry::Point;
use crate::mesh::Background;
use crate::options::Options;
use crate::report::Report;
use domain::{Brace, Domain, Stage, checked_targets};
use flow::Run;
use memory::{References, shapes_of};
use std::sync::Arc;

/// The part of the progress of a call with both targets and sizes that the targets take.
const TARGETS_SHARE: f64 = 0.3;

/// What is asked of a deformation.
pub(crate) struct Request<'a, 'b> {
    pub background: &'a Background,
    pub braces: &'a [Brace],
    pub targets: &'a [(u32, [f64; 2])],
    pub sizes: Option<Sizes<'b>>,
    pub options: &'a Options,
}

/// A deformation that is ready to be kept.
pub(crate) struct Deformed {
    pub points: Vec<Point>,
    pub report: Report,
    pub memory: Memory,
}

/// Finds the new places of the vertices. It may take the factor out of `memory` to reuse its room,
/// which changes no later result.
pub(crate) fn deform(request: Request, memory: &mut Memory) -> Result<Deformed> {
    let Request { background, braces, targets, sizes, options } = request;
    let targets = checked_targets(background, targets)?;
    sizes.iter().try_for_each(|sizes| sizes.check(background))?;
    let has_motion = targets.iter().any(|one| one.point != background.point(one.vertex));
    let (has_sizes, mut run) = (sizes.is_some(), Run::new(options, memory.cache.lend()));
    let domain_for = |stage| Domain::new(background, braces, &targets, stage, options);
    run.progress(0.0)?;

    let mut domain = domain_for(if has_sizes && !has_motion {
        Stage::Sizing { has_moved: false }
    } else {
        Stage::Reaching { has_sizes }
    })?;
    let (start, mut points, mut errors) = (domain.points()?, domain.points()?, None);
    let [mut before_moving, mut before_sizing] = memory.recall(&domain, &start, options)?;
    if has_motion {
        run.span = [0.0, if has_sizes { TARGETS_SHARE } else { 1.0 }];
        points = reaching::reach_targets(&domain, &before_moving, &mut run)?;
    }
    if let Some(sizes) = sizes {
        if has_motion {
            (domain, run.span) =
                (domain_for(Stage::Sizing { has_moved: true })?, [TARGETS_SHARE, 1.0]);
        }
        if before_sizing.is_empty() {
            before_sizing = shapes_of(&domain, &start)?;
        }
        let state = sizing::reach_sizes(&domain, &before_sizing, sizes, points, &mut run)?;
        (points, errors, before_moving) = (state.points, Some(state.errors), Vec::new());
    }
    if has_motion {
        overlap::check_result(&domain, &points)?;
    }

    let report = summary::report(&domain, [&start, &points], errors, &run)?;
    let kept = try_collect(points.iter().copied())?;
    let references = References { cells: domain.cells, points: kept, before_sizing, before_moving };
    options.progress(1.0)?;
    Ok(Deformed {
        points,
        report,
        memory: Memory { references: Some(Arc::new(references)), cache: run.cache },
    })
}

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
mod sizes;
mod solver;
mod summary;
mod system;
#[cfg(test)]
pub(crate) mod tests;

pub use block::Block;
pub(crate) use contours::mesh_contours;
pub(crate) use memory::Memory;
pub use sizes::{SizeFunction, Sizes};

use crate::error::{Result, try_collect};
use crate::geometry::Point;
use crate::mesh::Background;
use crate::options::Options;
use crate::options::deformation::{KEEP_FACTOR, RESET_REFERENCE};
use crate::report::Report;
use crate::report::deformation::{FACTORISATIONS, STEP_LIMIT_REACHED, STEPS};
use domain::{Brace, Domain};
use flow::{Flow, Tally};
use memory::{References, shapes_of};
use sizes::Field;
use solver::Solver;
use std::sync::Arc;

/// The part of the progress of a call with both targets and sizes that the targets take.
const TARGETS_SHARE: f64 = 0.3;

/// What is asked of a deformation.
pub(crate) struct Request<'a, 'b> {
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
pub(crate) fn deform(
    background: &Background,
    request: Request,
    memory: &mut Memory,
) -> Result<Deformed> {
    deform_braced(background, &[], request, memory)
}

fn deform_braced(
    background: &Background,
    braces: &[Brace],
    Request { targets, sizes, options }: Request,
    memory: &mut Memory,
) -> Result<Deformed> {
    let domain = &Domain::new(background, braces, targets, sizes.is_some(), options)?;
    let mut field = sizes.map(|sizes| Field::new(sizes, domain)).transpose()?;
    let start = domain.points()?;
    let has_motion = domain.targets.iter().any(|one| one.point != start[one.vertex as usize]);
    if has_motion {
        overlap::check_targets(domain)?;
    }
    options.progress(0.0)?;

    let known =
        memory.references.clone().filter(|_| !options.flag(&RESET_REFERENCE)).unwrap_or_default();
    let mut before_moving = known.for_targets(domain, &start)?;
    let mut before_sizing = known.for_sizes(domain, &start)?;
    let solver = &mut Solver::new(start.len(), &domain.cells, domain.key(), &mut memory.cache)?;
    let tally = &mut Tally::default();
    let mut points = try_collect(start.iter().copied())?;
    if has_motion {
        tally.span = [0.0, if field.is_some() { TARGETS_SHARE } else { 1.0 }];
        points = Flow { domain, shapes: &before_moving, field: None, solver, options, tally }
            .reach_targets()?;
    }
    let mut errors = None;
    if let Some(field) = &mut field {
        if before_sizing.is_empty() {
            before_sizing = shapes_of(domain, &start)?;
        }
        before_moving = Vec::new();
        tally.span = [tally.span[1], 1.0];
        let mut flow =
            Flow { domain, shapes: &before_sizing, field: Some(field), solver, options, tally };
        (points, errors) =
            flow.reach_sizes(points).map(|(points, errors)| (points, Some(errors)))?;
    }
    if has_motion && domain.has_sliding() {
        overlap::check_result(domain, &points)?;
    }

    let mut report = summary::of_shapes(domain, &start, &points, options)?;
    if let Some(errors) = errors {
        summary::add_area_errors(&mut report, domain, &points, errors);
    }
    report.set(&STEPS, tally.steps as f64);
    report.set(&STEP_LIMIT_REACHED, u8::from(tally.is_cut_short).into());
    report.set(&FACTORISATIONS, solver.factorisations() as f64);
    let references = References {
        cells: try_collect(domain.cells.iter().copied())?,
        points: try_collect(points.iter().copied())?,
        before_sizing,
        before_moving,
    };
    let cache = solver.cache(options.flag(&KEEP_FACTOR));
    options.progress(1.0)?;
    Ok(Deformed {
        points,
        report,
        memory: Memory { references: Some(Arc::new(references)), cache },
    })
}

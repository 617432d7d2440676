//! Meshes the inside or the outside of closed contours, whose nodes and edges become exactly the
//! boundary. This is the job of Liao and others' paper, with its gaps filled.

mod cut;
mod ground;
mod input;
mod polish;
mod selection;

use crate::error::Result;
use crate::memory::ensure_room;
use crate::mesh::Background;
use crate::options::Options;
use crate::report::Report;
use input::Contours;

/// A bound on the bytes for each triangle when a whole mesh is loaded into a patch and edited there.
const PATCH_BYTES: usize = 768;

/// The contours' nodes are the first vertices, in the order given.
pub(crate) fn mesh_contours(
    contours: &[&[[f64; 2]]],
    index_base: u32,
    options: &Options,
) -> Result<(Background, Report)> {
    let contours = Contours::new(contours, options)?;
    options.progress(0.0)?;
    let mut grid = ground::lay(&contours, options)?;
    options.progress(0.2)?;
    let selected = selection::select_and_deform(&contours, &mut grid)?;
    options.progress(0.5)?;
    ensure_room(PATCH_BYTES * grid.triangles.len())?;
    let kept = cut::keep_side(&contours, &grid, &selected)?;
    options.progress(0.6)?;
    ensure_room(PATCH_BYTES * kept.triangles.len())?;
    let outcome = polish::polish(&contours, kept, index_base, options)?;
    options.progress(1.0)?;
    Ok(outcome)
}

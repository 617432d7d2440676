//! C calls that propose distributions of vertices.

use super::arguments::{input, length, rows};
use super::guard::guard;
use crate::distribute::Proposal;
use crate::error::Result;

unsafe fn fill(proposal: Proposal, range: [f64; 2], n: i32, values: *mut f64) -> Result<()> {
    let count = length(n, "n")?;
    let values = unsafe { rows(values, n, count, "values")? };
    values.fill(proposal.values(range, count)?);
    Ok(())
}

/// Proposes `n` vertices with equal edges.
///
/// - `values[n]`: receives them, rising from `first` to `last`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_proposal_fill_uniform(
    first: f64,
    last: f64,
    n: i32,
    values: *mut f64,
) -> i32 {
    guard(|| unsafe { fill(Proposal::Uniform, [first, last], n, values) })
}

/// Proposes `n` vertices, with each edge `ratio` times as long as the one before.
///
/// - `values[n]`: receives them, rising from `first` to `last`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_proposal_fill_ratio(
    first: f64,
    last: f64,
    ratio: f64,
    n: i32,
    values: *mut f64,
) -> i32 {
    guard(|| unsafe { fill(Proposal::Ratio(ratio), [first, last], n, values) })
}

/// Proposes `n` vertices whose edges grow in a constant ratio. Give the length of the first edge or
/// of the last, and 0 for the other.
///
/// - `values[n]`: receives them, rising from `first` to `last`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_proposal_fill_geometric(
    first: f64,
    last: f64,
    first_spacing: f64,
    last_spacing: f64,
    n: i32,
    values: *mut f64,
) -> i32 {
    let proposal = Proposal::Geometric([first_spacing, last_spacing]);
    guard(|| unsafe { fill(proposal, [first, last], n, values) })
}

/// Proposes `n` vertices by Vinokur's hyperbolic tangent, with the given lengths of the first and
/// last edges. A spacing of 0 leaves that end free.
///
/// - `values[n]`: receives them, rising from `first` to `last`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_proposal_fill_tanh(
    first: f64,
    last: f64,
    first_spacing: f64,
    last_spacing: f64,
    n: i32,
    values: *mut f64,
) -> i32 {
    let proposal = Proposal::Tanh([first_spacing, last_spacing]);
    guard(|| unsafe { fill(proposal, [first, last], n, values) })
}

/// Proposes `n` vertices in the proportions of another distribution, turned end for end if
/// `is_reversed`. With half its edges every second vertex is kept; with twice, all are, and the new
/// ones follow its grading. Any other count works too.
///
/// - `source[n_source]`: rising values, over any range.
/// - `values[n]`: receives the vertices, rising from `first` to `last`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_proposal_fill_copy(
    first: f64,
    last: f64,
    n_source: i32,
    source: *const f64,
    is_reversed: i32,
    n: i32,
    values: *mut f64,
) -> i32 {
    guard(|| unsafe {
        let source = input(source, n_source, "source")?;
        fill(Proposal::Copy { source, reversed: is_reversed != 0 }, [first, last], n, values)
    })
}

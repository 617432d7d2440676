//! Meshes of rectangles.

use super::{MeshData, TaggedEdge};
use crate::error::{Result, refusal, try_with_capacity};
use crate::geometry::is_usable;

/// How a rectangle is divided.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Pattern {
    /// Squares, each cut along its rising diagonal.
    Cartesian,
    /// Rows of equilateral triangles, with half of one at either end.
    Equilateral,
}

const MAX_CELLS: f64 = 1e9;

impl MeshData {
    /// The rectangle from `low` to `high`, with edges as near to `size` as fills it exactly. Its
    /// bottom, right, top and left sides have the tags 1 to 4.
    pub fn rectangle(low: [f64; 2], high: [f64; 2], size: f64, pattern: Pattern) -> Result<Self> {
        let (width, height) = (high[0] - low[0], high[1] - low[1]);
        if !(is_usable(low.into()) && is_usable(high.into()) && width > 0.0 && height > 0.0) {
            return Err(refusal!(
                Argument,
                "a rectangle from {low:?} to {high:?} has no area; give the lower left corner first"
            ));
        }
        if !(size > 0.0 && size.is_finite()) {
            return Err(refusal!(Argument, "the edge length is {size}; it must be positive"));
        }
        let is_staggered = pattern == Pattern::Equilateral;
        let columns = (width / size).round().max(1.0);
        let row_height = if is_staggered { 0.5 * 3f64.sqrt() * size } else { size };
        let rows = (height / row_height).round().max(1.0);
        if (2.0 * columns + 1.0) * rows > MAX_CELLS {
            return Err(refusal!(
                Limit,
                "edges of {size} would make more than {MAX_CELLS:e} triangles; ask for longer ones"
            ));
        }
        lattice(low, high, columns as u32, rows as u32, is_staggered)
    }
}

fn lattice(
    low: [f64; 2],
    high: [f64; 2],
    nx: u32,
    ny: u32,
    is_staggered: bool,
) -> Result<MeshData> {
    let at = |axis: usize, t: f64| {
        if t >= 1.0 { high[axis] } else { low[axis] + (high[axis] - low[axis]) * t.max(0.0) }
    };
    let room = (nx as usize + 2) * (ny as usize + 1);
    let mut data = MeshData::new(try_with_capacity(room)?, try_with_capacity(2 * room)?);
    let mut below = 0..0;
    for row in 0..=ny {
        let shift = u32::from(is_staggered && row % 2 == 1);
        let here = below.end..below.end + nx + 1 + shift;
        data.vertices.extend((0..=nx + shift).map(|column| {
            let t = (f64::from(column) - 0.5 * f64::from(shift)) / f64::from(nx);
            [at(0, t), at(1, f64::from(row) / f64::from(ny))]
        }));
        let mut tag = |a: u32, b: u32, tag: i32| {
            data.tagged_edges.push(TaggedEdge { vertices: [a, b], tag });
        };
        if row == 0 {
            (here.start..here.end - 1).for_each(|v| tag(v, v + 1, 1));
        } else {
            tag(below.end - 1, here.end - 1, 2);
            tag(here.start, below.start, 4);
        }
        if row == ny {
            (here.start..here.end - 1).for_each(|v| tag(v + 1, v, 3));
        }
        if row > 0 {
            stitch(&mut data, [below.start, below.end - 1], [here.start, here.end - 1]);
        }
        below = here;
    }
    Ok(data)
}

/// Fills the strip between two rows, each given by its first and last vertex.
fn stitch(data: &mut MeshData, [mut lower, lower_end]: [u32; 2], [mut upper, upper_end]: [u32; 2]) {
    let x = |vertex: u32| data.vertices[vertex as usize][0];
    while lower < lower_end || upper < upper_end {
        let rises = lower == lower_end
            || upper < upper_end && x(upper) + x(upper + 1) <= x(lower) + x(lower + 1);
        data.triangles.push([lower, if rises { upper + 1 } else { lower + 1 }, upper]);
        (lower, upper) = if rises { (lower, upper + 1) } else { (lower + 1, upper) };
    }
}

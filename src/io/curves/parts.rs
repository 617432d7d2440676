//! Divides the rows of a table into the parts of a curve.

use super::outline::{is_ring, step};
use super::table::line_error;
use super::{Layout, Part, airfoil};
use crate::error::{Result, refusal};
use crate::io::limits::push;
use crate::io::notes::Notes;
use crate::io::text::whole;
use crate::options::{Options, files::BLANK_ROWS};

/// Between the elements of an airfoil, as MSES writes them.
const ELEMENT_SEPARATOR: [f64; 2] = [999.0; 2];

/// A jump is no step of the curve if it is this many times the longest other.
const JUMP: f64 = 2.0;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Row {
    Point([f64; 2]),
    Blank,
    /// Surely starts a new part.
    Separator,
    /// Starts a new part of so many points.
    Count(i64),
}

/// Points with no blank row between them.
struct Block {
    line: usize,
    points: Vec<[f64; 2]>,
}

pub(super) fn divide(
    rows: &[(usize, Row)],
    options: &Options,
    notes: &mut Notes,
) -> Result<Vec<Part>> {
    let is_marker = |row: Row| row == Row::Point(ELEMENT_SEPARATOR);
    let is_small = |row: &(usize, Row)| {
        !matches!(row.1, Row::Point([x, _]) if x.abs() > 10.0) || is_marker(row.1)
    };
    let has_elements = rows.iter().all(is_small);
    let starts_part =
        |row: Row| matches!(row, Row::Separator | Row::Count(_)) || has_elements && is_marker(row);
    let mut parts = Vec::new();
    for rows in rows.chunk_by(|_, next| !starts_part(next.1)) {
        let blocks = find_blocks(&rows[usize::from(starts_part(rows[0].1))..])?;
        let found: usize = blocks.iter().map(|block| block.points.len()).sum();
        if let (line, Row::Count(count)) = rows[0]
            && count != found as i64
        {
            return Err(line_error(
                line,
                format_args!(
                    "the lone number {count} is no point, nor the count of the {found} that follow; the \
                 file is cut short, or that line needs a #"
                ),
            ));
        }
        if found > 0 {
            add_parts(blocks, options, notes, &mut parts)?;
        }
    }
    if parts.is_empty() { Err(refusal!(File, "the file has no points")) } else { Ok(parts) }
}

/// Whether the first of several steps is far longer than any other.
pub(super) fn starts_with_jump(rows: &[(usize, Row)]) -> bool {
    let points = rows
        .iter()
        .filter_map(|row| if let Row::Point(point) = row.1 { Some(point) } else { None });
    let mut steps = points.clone().zip(points.skip(1)).map(|(one, next)| step(one, next));
    let (first, longest) = (steps.next(), steps.reduce(f64::max));
    first.zip(longest).is_some_and(|(first, longest)| first > JUMP * longest)
}

fn find_blocks(rows: &[(usize, Row)]) -> Result<Vec<Block>> {
    let mut blocks = Vec::new();
    for run in rows.split(|row| row.1 == Row::Blank).filter(|run| !run.is_empty()) {
        let mut points = Vec::new();
        for (_, row) in run {
            if let Row::Point(point) = row {
                push(&mut points, *point)?;
            }
        }
        push(&mut blocks, Block { line: run[0].0, points })?;
    }
    Ok(blocks)
}

fn add_parts(
    blocks: Vec<Block>,
    options: &Options,
    notes: &mut Notes,
    parts: &mut Vec<Part>,
) -> Result<()> {
    let mut all = Vec::new();
    blocks.iter().flat_map(|block| &block.points).try_for_each(|&point| push(&mut all, point))?;
    let (line, choice) = (blocks[0].line, options.text(&BLANK_ROWS));
    if choice != "split"
        && let Some(points) = airfoil::from_lednicer(&all, line, notes)?
    {
        return push(parts, Part { points, layout: Layout::Airfoil });
    }
    let mut add = |points: Vec<_>| {
        let layout = if airfoil::is_selig(&points) { Layout::Airfoil } else { Layout::Columns };
        push(parts, Part { points, layout })
    };
    if choice == "split" || choice == "auto" && blocks.len() > 1 && are_apart(&blocks, notes)? {
        return blocks.into_iter().try_for_each(|block| add(block.points));
    }
    if is_shape_header(&all) {
        notes.add(format_args!("line {line} is taken as the number of points, not as a point"));
        all.remove(0);
    }
    add(all)
}

/// Whether the first point, as in "43 2", counts the others, which are not whole.
fn is_shape_header(points: &[[f64; 2]]) -> bool {
    let [[count, other], rest @ ..] = points else { return false };
    let is_beyond = |point: &[f64; 2]| 2.0 * point[0].abs() < *count;
    *count == rest.len() as f64
        && matches!(whole(*other), Some(0..=3))
        && rest.iter().all(is_beyond)
        && rest.as_flattened().iter().any(|&value| whole(value).is_none())
}

/// Whether blank rows part separate curves.
fn are_apart(blocks: &[Block], notes: &mut Notes) -> Result<bool> {
    if blocks.iter().all(|block| is_ring(&block.points) || airfoil::is_selig(&block.points)) {
        return Ok(true);
    }
    if blocks.iter().all(|block| block.points.len() == 1) {
        return Ok(false);
    }
    let steps =
        blocks.iter().flat_map(|block| block.points.windows(2)).map(|two| step(two[0], two[1]));
    let longest = steps.fold(0.0, f64::max);
    let are_segments = blocks.iter().all(|block| block.points.len() == 2);
    let is_doubtful = |two: &&[Block]| {
        let jump = step(two[0].points[two[0].points.len() - 1], two[1].points[0]);
        jump > JUMP * longest
            || jump > 0.0 && are_segments
            || two.iter().any(|block| is_ring(&block.points))
    };
    if let Some(two) = blocks.windows(2).find(is_doubtful) {
        return Err(line_error(
            two[1].line,
            "the blank row above may or may not start a new curve; set the option blank_rows to split or ignore",
        ));
    }
    notes.add(
        "blank rows are ignored; if they part separate curves, set the option blank_rows to split",
    );
    Ok(false)
}

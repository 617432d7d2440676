//! Plain tables of numbers, such as the targets of a deformation.

use super::dialect::{Dialect, split_comment, trim};
use super::table::line_error;
use crate::error::{Result, refusal};
use crate::io::disk::{self, Staging, in_file};
use crate::io::format::{Format, suffix};
use crate::io::limits::push;
use crate::io::text::{decode, quote, to_text};
use crate::options::Options;
use std::path::Path;

/// Reads rows of `N` finite numbers, spelled in any way that a curve's columns may be.
pub fn read_rows<const N: usize>(
    path: impl AsRef<Path>,
    options: &Options,
) -> Result<Vec<[f64; N]>> {
    let path = path.as_ref();
    let read = || parse(&to_text(&decode(&disk::load(path, options)?)?), N, options);
    read().map(|values| values.as_chunks().0.to_vec()).map_err(in_file(path))
}

fn parse(text: &str, width: usize, options: &Options) -> Result<Vec<f64>> {
    let (dialect, mut values) = (Dialect::find(text, width..=width, options)?, Vec::new());
    for (number, line) in (1..).zip(text.lines()) {
        let cells = || dialect.cells(split_comment(line).0).filter(|cell| !cell.is_empty());
        let Some(first) = cells().next() else { continue };
        let finite = |cell| dialect.number(cell).filter(|value| value.is_finite());
        if cells().count() == width && cells().all(|cell| finite(cell).is_some()) {
            cells().filter_map(finite).try_for_each(|value| push(&mut values, value))?;
        } else if !(values.is_empty()
            && first.starts_with(char::is_alphabetic)
            && dialect.number(first).is_none())
        {
            return Err(line_error(
                number,
                format_args!("{} is not a row of {width} finite numbers", quote(trim(line))),
            ));
        }
    }
    if values.is_empty() {
        Err(refusal!(File, "no line is a row of {width} numbers"))
    } else {
        Ok(values)
    }
}

/// Writes rows of numbers with every bit kept: with commas for `.csv`, and otherwise with spaces.
pub fn write_rows<const N: usize>(path: impl AsRef<Path>, rows: &[[f64; N]]) -> Result<()> {
    let path = path.as_ref();
    if Format::of_suffix(path).is_some() {
        let error = refusal!(
            File,
            "the suffix is that of a mesh or a picture; rows of numbers go in .xy or .csv"
        );
        return Err(error.within(path.display()));
    }
    let separator = if suffix(path) == "csv" { "," } else { " " };
    let line = |row: &[f64; N]| row.map(|value| format!("{value:?}")).join(separator);
    let mut staging = Staging::default();
    let written = staging
        .write(path, &mut |out| rows.iter().try_for_each(|row| writeln!(out, "{}", line(row))));
    written.and_then(|()| staging.commit()).map_err(in_file(path))
}

//! Curves from files: columns of numbers, airfoils and GeoJSON.

mod airfoil;
mod dialect;
mod geojson;
mod headings;
mod numbers;
mod outline;
mod parts;
mod table;
#[cfg(test)]
mod tests;

pub use numbers::{read_rows, write_rows};

use super::disk::{self, in_file};
use super::format::{Format, stranger};
use super::notes::Notes;
use super::text::{decode, to_text};
use crate::curve::Curve;
use crate::error::{Result, ordinal, refusal};
use crate::options::{Options, files::CURVE_PART};
use std::path::Path;

/// What a file's layout says of its points.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Layout {
    /// Nothing.
    Columns,
    /// They run from the trailing edge round the nose and back.
    Airfoil,
    /// They are joined by straight lines, and closed only if they say so.
    Line,
    Ring,
}

/// The points of one piece of a curve.
struct Part {
    points: Vec<[f64; 2]>,
    layout: Layout,
}

/// The content of a curve file. `docs/files.md` describes the formats.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CurveFile {
    /// The curve, with a piece for each part of the file.
    pub curve: Curve,
    /// The points of each piece, in order, with no repeats.
    pub points: Vec<Vec<[f64; 2]>>,
    /// How many of the pieces are splines. The others are polylines.
    pub splines: usize,
    /// What reading left out or had to guess, a sentence for each.
    pub notes: Vec<String>,
}

impl CurveFile {
    /// Reads a file in any of the formats.
    pub fn read(path: impl AsRef<Path>, options: &Options) -> Result<Self> {
        let path = path.as_ref();
        disk::load(path, options)
            .and_then(|bytes| Self::parse(&bytes, options))
            .map_err(in_file(path))
    }

    fn parse(bytes: &[u8], options: &Options) -> Result<Self> {
        let mut notes = Notes::default();
        let mut parts = find_parts(&decode(bytes)?, options, &mut notes)?;
        let (count, wanted) = (parts.len(), options.integer(&CURVE_PART) as usize);
        if wanted > count {
            return Err(refusal!(File, "curve_part is {wanted}, but the file has only {count}"));
        } else if wanted > 0 {
            parts = vec![parts.swap_remove(wanted - 1)];
        }
        let (mut pieces, mut splines) = (Vec::new(), 0);
        let is_single = parts.len() == 1;
        for (index, part) in parts.iter_mut().enumerate() {
            let (piece, is_spline) = outline::join(part, options, &mut notes).map_err(|error| {
                if is_single {
                    error
                } else {
                    error.within(format_args!("the {} part", ordinal(index)))
                }
            })?;
            pieces.push(piece);
            splines += usize::from(is_spline);
        }
        let points = parts.into_iter().map(|part| part.points).collect();
        Ok(Self { curve: Curve::group(&pieces)?, points, splines, notes: notes.finish(options)? })
    }
}

impl Curve {
    /// Reads columns of x and y, an airfoil or GeoJSON. [`CurveFile`] also tells what was guessed.
    pub fn read(path: impl AsRef<Path>, options: &Options) -> Result<Self> {
        CurveFile::read(path, options).map(|file| file.curve)
    }
}

fn find_parts(bytes: &[u8], options: &Options, notes: &mut Notes) -> Result<Vec<Part>> {
    let start = bytes.trim_ascii_start();
    let is_list = start.starts_with(b"[")
        && matches!(start[1..].trim_ascii_start().first(), Some(b'[' | b'{'));
    if is_list || start.starts_with(b"{") {
        return geojson::read(to_text(bytes).trim_end_matches(['\0', '\x1a']), notes);
    }
    if start.is_empty() {
        return Err(refusal!(File, "the file is empty"));
    }
    let refuse = |what: &str| {
        refusal!(
            File,
            "the file is {what}. A curve is read from columns of x and y, or from GeoJSON"
        )
    };
    // A title may start with $ or <, as Gmsh's files and XML do.
    let format = Format::of_content(bytes);
    if matches!(format, Some(Format::Medit | Format::Su2 | Format::Vtk))
        || start.starts_with(b"$MeshFormat")
    {
        return Err(refuse("a mesh"));
    }
    table::read(&to_text(bytes), options, notes).map_err(|error| match format {
        Some(Format::Vtu) => refuse("XML"),
        _ if bytes.iter().take(1000).any(|&byte| byte == 0) => {
            refuse(stranger(bytes).unwrap_or("binary"))
        }
        _ => error,
    })
}

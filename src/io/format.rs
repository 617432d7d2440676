//! Tells the formats apart: by content when reading, and by suffix when writing.

use super::scanner::Scanner;
use crate::error::{Result, refusal};
use crate::options::{Options, files::FILE_FORMAT};
use std::path::Path;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Format {
    Gmsh,
    Medit,
    Su2,
    Triangle,
    Vtk,
    Vtu,
    Svg,
}

const FORMATS: [(Format, &str, &[&str]); 7] = [
    (Format::Gmsh, "gmsh", &["msh", "gmsh"]),
    (Format::Medit, "medit", &["mesh", "meshb"]),
    (Format::Su2, "su2", &["su2"]),
    (Format::Triangle, "triangle", &["ele", "node", "poly"]),
    (Format::Vtk, "vtk", &["vtk"]),
    (Format::Vtu, "vtu", &["vtu"]),
    (Format::Svg, "svg", &["svg"]),
];

const KNOWN: &str = "Gmsh (.msh), Medit (.mesh, .meshb), SU2 (.su2), Triangle (.ele), legacy VTK \
                     (.vtk) and VTU (.vtu)";

/// How some files start that are mistaken for those above, and what they are.
const STRANGERS: [(&[u8], &str); 7] = [
    (b"\x1f\x8b", "compressed with gzip; unpack it first"),
    (b"PK\x03\x04", "a zip archive or a spreadsheet; unpack or export it first"),
    (b"\x89HDF", "an HDF5 file"),
    (b"MFEM", "an MFEM mesh"),
    (b"(", "a Fluent mesh, by the look of it"),
    (b"$NOD\n", "in Gmsh's format 1; save it again as 2.2 or 4.1"),
    (b"version https://git-lfs", "a Git LFS pointer; fetch the real file"),
];

pub(super) fn suffix(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

/// What a file is, if it is of a well-known kind that Inlay does not read.
pub(super) fn stranger(bytes: &[u8]) -> Option<&'static str> {
    STRANGERS.iter().find(|(start, _)| bytes.starts_with(start)).map(|&(_, what)| what)
}

impl Format {
    pub(super) fn name(self) -> &'static str {
        FORMATS[self as usize].1
    }

    pub(super) fn of_suffix(path: &Path) -> Option<Self> {
        let suffix = suffix(path);
        FORMATS.iter().find(|row| row.2.contains(&suffix.as_str())).map(|row| row.0)
    }

    pub(super) fn to_write(path: &Path, options: &Options) -> Result<Self> {
        if Self::of_suffix(path) == Some(Self::Svg) {
            return Ok(Self::Svg);
        }
        let named = FORMATS.iter().find(|row| row.1 == options.text(&FILE_FORMAT));
        named.map(|row| row.0).or(Self::of_suffix(path)).ok_or_else(|| {
            refusal!(
                File,
                "the suffix names no format; Inlay writes {KNOWN}, and pictures (.svg), or set \
                 the option file_format"
            )
        })
    }

    pub(super) fn to_read(bytes: &[u8], path: &Path) -> Result<Self> {
        if let Some(what) = stranger(bytes) {
            return Err(refusal!(File, "the file is {what}. Inlay reads {KNOWN}"));
        }
        if bytes.trim_ascii().is_empty() {
            return Err(refusal!(File, "the file is empty"));
        }
        let by_suffix = Self::of_suffix(path).filter(|&format| format != Self::Svg);
        Self::of_content(bytes)
            .or(by_suffix)
            .ok_or_else(|| refusal!(File, "neither its content nor its suffix is that of {KNOWN}"))
    }

    pub(super) fn of_content(bytes: &[u8]) -> Option<Self> {
        let starts = |comment, keyword: &str| {
            let mut scanner = Scanner::new(bytes, comment);
            scanner.skip_blanks();
            let start = scanner.rest().get(..keyword.len());
            start.is_some_and(|start| start.eq_ignore_ascii_case(keyword.as_bytes()))
        };
        if super::medit::binary_encoding(bytes).is_some() || starts(Some(b'#'), "MeshVersion") {
            Some(Self::Medit)
        } else if starts(None, "$") {
            Some(Self::Gmsh)
        } else if starts(None, "# vtk DataFile") {
            Some(Self::Vtk)
        } else if starts(None, "<") {
            Some(Self::Vtu)
        } else {
            (starts(Some(b'%'), "NDIME") || starts(Some(b'%'), "NZONE")).then_some(Self::Su2)
        }
    }
}

//! A mesh file's content, and the choice of reader or writer for it.

use super::disk::{self, Staging, in_file};
use super::draft::Draft;
use super::export::Export;
use super::field::Field;
use super::format::Format;
use super::picture::Picture;
use super::scanner::Encoding;
use super::{gmsh, medit, su2, text, triangle, vtk};
use crate::error::Result;
use crate::mesh::MeshData;
use crate::options::Options;
use std::collections::{BTreeMap, HashMap};
use std::path::Path;

/// What a file held besides its mesh and fields. Writing the same format puts it back.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Origin {
    pub(super) format: Option<Format>,
    pub(super) encoding: Encoding,
    pub(super) is_gmsh_4: bool,
    /// Whether a Triangle file counts from 0.
    pub(super) counts_from_zero: bool,
    /// The array of a VTK file that held both regions and tags.
    pub(super) region_array: Option<String>,
    /// The constant z, which is put back in any format that has one.
    pub(super) height: f64,
    /// Vertices with a number: Gmsh's physical points, Medit's references, Triangle's markers.
    pub(super) marks: Vec<(u32, i32)>,
    pub(super) mark_names: BTreeMap<i32, String>,
}

impl Origin {
    /// The same for a changed mesh: the marks follow the vertices that are left.
    pub(super) fn carried(&self, old: &MeshData, new: &MeshData) -> Self {
        let mut origin = self.clone();
        let is_same_numbering =
            old.triangles == new.triangles && old.vertices.len() == new.vertices.len();
        if self.marks.is_empty() || is_same_numbering {
            return origin;
        }
        let bits = |data: &MeshData, vertex: usize| {
            data.vertices.get(vertex).map(|xy| xy.map(f64::to_bits))
        };
        let has_changed = |&vertex: &usize| bits(old, vertex) != bits(new, vertex);
        let changed = (0..new.vertices.len()).filter(has_changed);
        let arrivals: HashMap<_, _> =
            changed.map(|vertex| (bits(new, vertex), vertex as u32)).collect();
        origin.marks.retain_mut(|(vertex, _)| {
            !has_changed(&(*vertex as usize))
                || arrivals
                    .get(&bits(old, *vertex as usize))
                    .map(|&found| *vertex = found)
                    .is_some()
        });
        origin
    }
}

/// The content of a mesh file. `docs/files.md` describes the formats.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct MeshFile {
    pub(super) data: MeshData,
    /// The values on its vertices and cells.
    pub fields: Vec<Field>,
    pub(super) notes: Vec<String>,
    pub(super) origin: Origin,
}

impl MeshFile {
    /// Content to write.
    pub fn new(data: MeshData, fields: Vec<Field>) -> Self {
        Self { data, fields, ..Self::default() }
    }

    /// Reads a file in any of the formats, with the companion files that its format has.
    pub fn read(path: impl AsRef<Path>, options: &Options) -> Result<Self> {
        Self::read_path(path.as_ref(), options, true)
    }

    pub(super) fn read_path(path: &Path, options: &Options, wants_fields: bool) -> Result<Self> {
        let bytes = disk::load(path, options).map_err(in_file(path))?;
        let bytes = text::decode(&bytes).map_err(in_file(path))?;
        let format = Format::to_read(&bytes, path).map_err(in_file(path))?;
        let mut draft = Draft::new(bytes.len(), options);
        draft.origin.format = Some(format);
        match format {
            Format::Gmsh => gmsh::read(&bytes, &mut draft).map_err(in_file(path))?,
            Format::Medit => medit::read(&bytes, path, wants_fields, &mut draft)?,
            Format::Su2 => su2::read(&bytes, &mut draft).map_err(in_file(path))?,
            Format::Triangle => triangle::read(&bytes, path, &mut draft)?,
            Format::Vtk => vtk::read_legacy(&bytes, &mut draft).map_err(in_file(path))?,
            Format::Vtu | Format::Svg => {
                vtk::read_xml(&bytes, &mut draft).map_err(in_file(path))?
            }
        }
        draft.finish().map_err(in_file(path))
    }

    /// Whether the suffix or the start of the file is that of a mesh, and so not of a curve.
    #[doc(hidden)]
    pub fn recognises(path: impl AsRef<Path>) -> bool {
        let start = disk::load_start(path.as_ref()).unwrap_or_default();
        let start = text::decode(&start).unwrap_or_default();
        let has = |word: &str| memchr::memmem::find(&start, word.as_bytes()).is_some();
        // A curve's title may start with $ or <, as Gmsh's files and XML do.
        let is_mesh = match Format::of_content(&start) {
            Some(Format::Gmsh) => has("$MeshFormat"),
            Some(Format::Vtu) => has("<VTKFile"),
            format => format.is_some(),
        };
        is_mesh || Format::of_suffix(path.as_ref()).is_some()
    }

    /// Refuses at once a path that names no format or lies in no folder, before long work for it.
    #[doc(hidden)]
    pub fn check_destination(path: impl AsRef<Path>, options: &Options) -> Result<()> {
        let path = path.as_ref();
        Format::to_write(path, options)
            .and_then(|_| disk::check_folder(path))
            .map_err(in_file(path))
    }

    /// The mesh. Its indices are in range, but only `Mesh::from_data` checks its geometry.
    pub fn data(&self) -> &MeshData {
        &self.data
    }

    /// The format that it was read from, as the option `file_format` names it.
    pub fn format(&self) -> Option<&'static str> {
        self.origin.format.map(Format::name)
    }

    /// The number that the file gives its first vertex: 0 or 1.
    pub fn index_base(&self) -> u32 {
        let counts_from_one =
            matches!(self.origin.format, Some(Format::Gmsh | Format::Medit | Format::Triangle));
        (counts_from_one && !self.origin.counts_from_zero).into()
    }

    /// What reading left out or had to guess, a sentence for each.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// The vertices that a Gmsh file put in physical groups.
    pub fn physical_points(&self) -> Vec<u32> {
        let is_gmsh = self.origin.format == Some(Format::Gmsh);
        self.origin.marks.iter().filter(|_| is_gmsh).map(|mark| mark.0).collect()
    }

    /// Writes the format that the suffix or the options name, and says what it could not hold.
    /// An existing file is replaced only once the new one is whole.
    pub fn write(&self, path: impl AsRef<Path>, options: &Options) -> Result<Vec<String>> {
        write(&self.data, &self.fields, &self.origin, path.as_ref(), options)
    }
}

pub(super) fn write(
    data: &MeshData,
    fields: &[Field],
    origin: &Origin,
    path: &Path,
    options: &Options,
) -> Result<Vec<String>> {
    let format = Format::to_write(path, options).map_err(in_file(path))?;
    if format == Format::Svg {
        return Picture::new(data).write(path, options).map(|()| Vec::new());
    }
    let attempt = || {
        let mut export = Export::new(data, fields, origin, format, options)?;
        let mut staging = Staging::default();
        let writer = match format {
            Format::Gmsh => gmsh::write,
            Format::Medit => medit::write,
            Format::Su2 => su2::write,
            Format::Triangle => triangle::write,
            Format::Vtk => vtk::write_legacy,
            Format::Vtu => vtk::write_xml,
            Format::Svg => unreachable!("pictures are drawn above"),
        };
        writer(&mut export, path, &mut staging)?;
        let notes = export.notes.finish(options)?;
        staging.commit()?;
        Ok(notes)
    };
    attempt().map_err(in_file(path))
}

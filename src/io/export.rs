//! What every mesh writer is given: content that has been checked, and a place for notes.

use super::edges::triangles_beside;
use super::field::{Field, FieldLocation};
use super::format::Format;
use super::limits::MAX_COUNT;
use super::mesh_file::Origin;
use super::notes::Notes;
use super::scanner::Encoding;
use super::text::quote;
use crate::error::{Result, ordinal, refusal};
use crate::memory::try_results;
use crate::mesh::MeshData;
use crate::options::Options;
use crate::options::files::{FILE_ENCODING, FILE_TIME};
use std::collections::HashSet;

pub(super) struct Export<'a> {
    pub(super) data: &'a MeshData,
    pub(super) fields: &'a [Field],
    pub(super) options: &'a Options,
    /// Only its height is kept if it was another format.
    pub(super) origin: Origin,
    /// For each tagged edge, a triangle beside it. Where edges are cells and must have a value,
    /// they take that triangle's, so that the field's range stays the same.
    pub(super) beside: Vec<u32>,
    pub(super) notes: Notes,
}

impl<'a> Export<'a> {
    pub(super) fn new(
        data: &'a MeshData,
        fields: &'a [Field],
        origin: &Origin,
        format: Format,
        options: &'a Options,
    ) -> Result<Self> {
        check(data, fields)?;
        let beside = triangles_beside(data)?.into_iter().enumerate().map(|(row, triangle)| {
            triangle.ok_or_else(|| {
                refusal!(Mesh, "the {} tagged edge is no side of a triangle", ordinal(row))
            })
        });
        let mut notes = Notes::default();
        let origin = if origin.format == Some(format) {
            origin.clone()
        } else {
            if !origin.marks.is_empty() {
                notes.add("the numbers that the input gave to single vertices are left out");
            }
            Origin { height: origin.height, ..Origin::default() }
        };
        Ok(Self { data, fields, options, origin, beside: try_results(beside)?, notes })
    }

    pub(super) fn fields_on(
        &self,
        location: FieldLocation,
    ) -> impl Iterator<Item = &'a Field> + Clone + use<'a> {
        self.fields.iter().filter(move |field| field.location == location)
    }

    pub(super) fn point(&self, vertex: usize) -> [f64; 3] {
        let [x, y] = self.data.vertices[vertex];
        [x, y, self.origin.height]
    }

    pub(super) fn time(&self) -> Option<f64> {
        self.options.is_set(&FILE_TIME).then(|| self.options.real(&FILE_TIME))
    }

    /// The encoding asked for, or else the input's, in a format whose binary form is `binary`.
    pub(super) fn encoding(&self, binary: Encoding) -> Encoding {
        match (self.options.text(&FILE_ENCODING), self.origin.encoding) {
            ("text", _) | ("auto", Encoding::Text) => Encoding::Text,
            _ => binary,
        }
    }

    /// Notes what a format of plain text and two coordinates cannot do.
    pub(super) fn note_plain_format(&mut self) {
        if self.encoding(Encoding::LittleEndian) != Encoding::Text {
            self.notes.add("the format has no binary form, so it is written as text");
        }
        self.note_lost_height();
    }

    pub(super) fn note_lost_height(&mut self) {
        if self.origin.height != 0.0 {
            self.notes.add(format_args!("the constant z of {:?} is left out", self.origin.height));
        }
    }
}

fn check(data: &MeshData, fields: &[Field]) -> Result<()> {
    let (vertices, triangles) = (data.vertices.len(), data.triangles.len());
    check_indices(data)?;
    if triangles == 0 {
        return Err(refusal!(Mesh, "the mesh has no triangles"));
    }
    // Some formats count the numbers in their list of cells, and in 32 bits.
    if vertices.max(4 * (triangles + data.tagged_edges.len())) > MAX_COUNT {
        return Err(refusal!(Limit, "{triangles} triangles are too many for one file"));
    }
    let mut names = HashSet::new();
    for field in fields {
        field.check(data)?;
        if !names.insert((field.location, &field.name)) {
            return Err(refusal!(Argument, "two fields are named {}", quote(&field.name)));
        }
    }
    Ok(())
}

/// Checks that the arrays fit each other.
pub(super) fn check_indices(data: &MeshData) -> Result<()> {
    let (regions, triangles) = (data.regions.len(), data.triangles.len());
    if regions != 0 && regions != triangles {
        return Err(refusal!(Mesh, "there are {regions} regions for {triangles} triangles"));
    }
    let ends = data.tagged_edges.iter().flat_map(|edge| &edge.vertices);
    let count = data.vertices.len();
    match data.triangles.as_flattened().iter().chain(ends).find(|&&v| v as usize >= count) {
        Some(vertex) => Err(refusal!(Mesh, "vertex {vertex} is used, but there are only {count}")),
        None => Ok(()),
    }
}

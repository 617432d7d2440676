//! What every mesh reader fills in, and the checks that do not depend on the format.

use super::edges::{edge_key, triangles_beside};
use super::field::{Field, FieldLocation};
use super::limits::{Allowance, MAX_COUNT, MAX_FIELDS, filled, push};
use super::mesh_file::{MeshFile, Origin};
use super::notes::Notes;
use super::numbering::{Numbering, Numbers, gather, rising_order};
use super::scanner::Scanner;
use crate::error::{Error, Result, place_text, refusal};
use crate::memory::no_memory_for;
use crate::mesh::{MeshData, TaggedEdge};
use crate::options::{Options, files::STRAY_EDGES};
use std::collections::HashSet;

/// z counts as constant if it varies by less than this fraction of the mesh's extent. That is
/// above the noise of a CAD kernel, and far below any slope that is meant.
const FLATNESS: f64 = 1e-9;

pub(super) struct Draft<'a> {
    pub(super) options: &'a Options,
    pub(super) data: MeshData,
    pub(super) fields: Vec<Field>,
    pub(super) origin: Origin,
    pub(super) notes: Notes,
    pub(super) allowance: Allowance,
    /// The z of each vertex, but just one for as long as all are the same.
    heights: Vec<f64>,
    /// The refusal for the first vertex that left the plane, in case triangles do too.
    off_plane: Option<Error>,
}

impl<'a> Draft<'a> {
    pub(super) fn new(file_size: usize, options: &'a Options) -> Self {
        Self {
            options,
            data: MeshData::default(),
            fields: Vec::new(),
            origin: Origin::default(),
            notes: Notes::default(),
            allowance: Allowance::new(file_size, options),
            heights: Vec::new(),
            off_plane: None,
        }
    }

    /// Adds the vertex that `scanner` has just read.
    #[inline]
    pub(super) fn add_vertex(&mut self, point: [f64; 3], scanner: &Scanner) -> Result<()> {
        let [x, y, z] = point;
        if !point.iter().all(|value| value.is_finite()) {
            return Err(
                scanner.error(format_args!("the point ({x:?}, {y:?}, {z:?}) is not finite"))
            );
        }
        push(&mut self.data.vertices, [x, y])?;
        if let [only] = self.heights[..] {
            if z.to_bits() == only.to_bits() {
                return Ok(());
            }
            self.heights = filled(only, self.data.vertices.len() - 1)?;
        }
        push(&mut self.heights, z)?;
        let ([first_x, first_y], first_z) = (self.data.vertices[0], self.heights[0]);
        let distance = (x - first_x).abs().max((y - first_y).abs());
        if (z - first_z).abs() > FLATNESS * distance && self.off_plane.is_none() {
            self.off_plane = Some(scanner.error(format_args!(
                "z changes from {first_z:?} to {z:?}, so the mesh is a curved or tilted surface; \
                 Inlay takes only planar meshes, so turn or project it into the x-y plane"
            )));
        }
        Ok(())
    }

    #[inline]
    pub(super) fn add_triangle(&mut self, vertices: [u32; 3], region: i32) -> Result<()> {
        push(&mut self.data.triangles, vertices)?;
        push(&mut self.data.regions, region)
    }

    pub(super) fn add_edge(&mut self, vertices: [u32; 2], tag: i32) -> Result<()> {
        push(&mut self.data.tagged_edges, TaggedEdge { vertices, tag })
    }

    pub(super) fn count(&self, location: FieldLocation) -> usize {
        location.count(&self.data)
    }

    pub(super) fn add_field(&mut self, field: Field) -> Result<()> {
        if self.fields.len() == MAX_FIELDS {
            return Err(refusal!(Limit, "the file has more than {MAX_FIELDS} fields"));
        }
        self.fields.push(field);
        Ok(())
    }

    /// Puts the vertices in the order of the `numbers` that the file gave them.
    pub(super) fn number_vertices(&mut self, numbers: Numbers) -> Result<Numbering> {
        if let Some(numbering) = numbers.as_run() {
            return Ok(numbering);
        }
        let mut numbers = numbers.into_list()?;
        if !numbers.is_sorted() {
            let order = rising_order(&numbers)?;
            numbers = gather(&numbers, &order)?;
            self.data.vertices = gather(&self.data.vertices, &order)?;
            if self.heights.len() > 1 {
                self.heights = gather(&self.heights, &order)?;
            }
        }
        match numbers.windows(2).find(|pair| pair[0] == pair[1]) {
            Some(pair) => Err(refusal!(File, "node {} is defined twice", pair[0])),
            None => Numbering::new(numbers),
        }
    }

    pub(super) fn finish(mut self) -> Result<MeshFile> {
        if self.data.triangles.is_empty() {
            return Err(refusal!(
                File,
                "the file has no triangles; mesh the surface first (and in Gmsh, put it in a \
                 physical group, or it is not saved)"
            ));
        }
        if self.data.vertices.len().max(self.data.triangles.len()) > MAX_COUNT {
            return Err(refusal!(Limit, "there are more than {MAX_COUNT} vertices or triangles"));
        }
        self.check_plane()?;
        self.settle_edges()?;
        super::field::make_names_unique(&mut self.fields);
        let notes = self.notes.finish(self.options)?;
        Ok(MeshFile { data: self.data, fields: self.fields, notes, origin: self.origin })
    }

    /// Unused vertices may lie anywhere.
    fn check_plane(&mut self) -> Result<()> {
        let first = self.data.triangles[0][0] as usize;
        let [first_x, first_y] = self.data.vertices[first];
        let first_z = self.heights[first.min(self.heights.len() - 1)];
        self.origin.height = first_z;
        let Some(refusal) = self.off_plane.take() else { return Ok(()) };
        let (mut extent, mut rise) = (0.0, 0.0);
        for &vertex in self.data.triangles.as_flattened() {
            let [x, y] = self.data.vertices[vertex as usize];
            extent = (x - first_x).abs().max((y - first_y).abs()).max(extent);
            rise = (self.heights[vertex as usize] - first_z).abs().max(rise);
        }
        if rise > FLATNESS * extent { Err(refusal) } else { Ok(()) }
    }

    /// Drops repeated rows, and deals with edges that belong to no triangle.
    fn settle_edges(&mut self) -> Result<()> {
        let mut seen = HashSet::new();
        let count = self.data.tagged_edges.len();
        seen.try_reserve(count).map_err(|_| no_memory_for(count))?;
        self.data.tagged_edges.retain(|edge| seen.insert((edge_key(edge.vertices), edge.tag)));
        let beside = triangles_beside(&self.data)?;
        let rows = || self.data.tagged_edges.iter().zip(&beside);
        if let Some((edge, _)) = rows().find(|(edge, found)| found.is_none() && edge.tag != 0)
            && self.options.text(&STRAY_EDGES) == "refuse"
        {
            let [from, to] = edge.vertices.map(|vertex| self.data.vertices[vertex as usize]);
            return Err(refusal!(
                File,
                "the edge with tag {} from {} to {} is no side of a triangle; embed its curve in \
                 the surface, or set the option stray_edges to drop",
                edge.tag,
                place_text(from),
                place_text(to)
            )
            .at(from));
        }
        let strays = rows().filter(|(_, found)| found.is_none()).count();
        if strays > 0 {
            self.notes
                .add(format_args!("edges that are no side of a triangle are left out ({strays})"));
            let mut found = beside.iter();
            self.data.tagged_edges.retain(|_| found.next().is_some_and(Option::is_some));
        }
        Ok(())
    }
}

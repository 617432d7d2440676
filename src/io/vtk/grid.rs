//! Turns the points, cells and arrays of either VTK format into a mesh.

use super::*;
use crate::error::{Result, refusal, try_collect, try_with_capacity};
use crate::io::draft::Draft;
use crate::io::field::{Field, FieldLocation};
use crate::io::limits::{MAX_FIELDS, push, reserve};
use crate::io::scanner::Scanner;
use crate::io::text::{quote, to_label, whole};
use crate::options::files::REGION_ARRAY;
use std::ops::Range;

/// What well-known programs call their regions, in lower case. The first that is there is taken.
const REGION_NAMES: [&str; 14] = [
    REGION_NAME,
    "regions",
    "region_id",
    "gmsh:physical",
    "medit:ref",
    "su2:tag",
    "triangle:ref",
    "cellentityids",
    "mat_id",
    "material",
    "materialid",
    "materialids",
    "material_id",
    "attribute",
];

/// Cells as VTK lists them: each ends at its offset in `connectivity`.
#[derive(Default)]
pub(super) struct Cells {
    pub(super) offsets: Vec<f64>,
    pub(super) connectivity: Vec<f64>,
}

pub(super) struct Grid<'a, 'b> {
    pub(super) draft: &'a mut Draft<'b>,
    /// The vertices of the present piece.
    piece: Range<usize>,
    pub(super) cell_count: usize,
    /// The cell that each triangle and each tagged edge came from.
    triangle_cells: Vec<usize>,
    edge_cells: Vec<usize>,
    /// Cell arrays have a row for each of VTK's cells until the end.
    arrays: Vec<Field>,
}

impl<'a, 'b> Grid<'a, 'b> {
    pub(super) fn new(draft: &'a mut Draft<'b>) -> Self {
        let (triangle_cells, edge_cells, arrays) = Default::default();
        Self { draft, piece: 0..0, cell_count: 0, triangle_cells, edge_cells, arrays }
    }

    /// Starts a piece.
    pub(super) fn add_points(
        &mut self,
        values: &[f64],
        dimension: usize,
        place: &Scanner,
    ) -> Result<()> {
        for point in values.chunks_exact(dimension) {
            self.draft
                .add_vertex([point[0], point[1], point.get(2).copied().unwrap_or(0.0)], place)?;
        }
        self.piece = self.piece.end..self.draft.data.vertices.len();
        Ok(())
    }

    pub(super) fn add_cells(
        &mut self,
        cells: &Cells,
        kind_of: impl Fn(usize) -> f64,
        place: &Scanner,
    ) -> Result<()> {
        let (mut start, mut vertices) = (0, Vec::new());
        for (index, &offset) in cells.offsets.iter().enumerate() {
            let end = to_index(offset).unwrap_or(usize::MAX);
            let points = cells.connectivity.get(start..end).ok_or_else(|| {
                place.error(format_args!(
                    "cell {index} ends at {offset}, which does not fit the connectivity"
                ))
            })?;
            vertices.clear();
            for &point in points {
                let count = self.piece.len();
                let vertex = to_index(point).filter(|&vertex| vertex < count).ok_or_else(|| {
                    place.error(format_args!(
                        "cell {index} uses point {point}, but there are {count}, counted from 0"
                    ))
                })?;
                push(&mut vertices, (self.piece.start + vertex) as u32)?;
            }
            self.add_cell(to_label(kind_of(index)).unwrap_or(-1), &vertices, place)?;
            start = end;
        }
        if start < cells.connectivity.len() {
            return Err(place.error("the connectivity goes on after the last cell"));
        }
        Ok(())
    }

    fn add_cell(&mut self, kind: i32, vertices: &[u32], place: &Scanner) -> Result<()> {
        const LAGRANGE_LINE: i32 = 68;
        const LAGRANGE_TRIANGLE: i32 = 69;
        match (kind, vertices.len()) {
            (TRIANGLE | POLYGON | LAGRANGE_TRIANGLE, 3) | (STRIP, 3..) => {
                for (index, three) in vertices.windows(3).enumerate() {
                    let flip = index % 2;
                    self.draft.add_triangle([three[flip], three[1 - flip], three[2]], 0)?;
                    push(&mut self.triangle_cells, self.cell_count)?;
                }
            }
            (LINE | LAGRANGE_LINE, 2) | (POLY_LINE, 2..) => {
                for two in vertices.windows(2) {
                    self.draft.add_edge([two[0], two[1]], 0)?;
                    push(&mut self.edge_cells, self.cell_count)?;
                }
            }
            (0..=POLY_VERTEX, _) => {
                self.draft.notes.add("cells that are single points are left out")
            }
            (POLYGON, 4) => return Err(place.unsupported("quadrilaterals")),
            (LINE..=STRIP, count) | (POLYGON, count @ ..3) => {
                return Err(
                    place.error(format_args!("one of the {} has {count} points", kind_name(kind)))
                );
            }
            _ => return Err(place.unsupported(kind_name(kind))),
        }
        self.cell_count += 1;
        Ok(())
    }

    /// Adds an array, or continues that of an earlier piece.
    pub(super) fn add_array(&mut self, array: Field) -> Result<()> {
        let rows = match array.location {
            FieldLocation::Vertices => self.piece.end,
            FieldLocation::Cells => self.cell_count,
        };
        let is_continued = |old: &&mut Field| {
            (&old.name, old.location, old.components)
                == (&array.name, array.location, array.components)
                && old.values.len() + array.values.len() == rows.saturating_mul(old.components)
        };
        if let Some(old) = self.arrays.iter_mut().find(is_continued) {
            reserve(&mut old.values, array.values.len())?;
            old.values.extend(array.values);
        } else if self.arrays.len() < MAX_FIELDS {
            self.arrays.push(array);
        } else {
            return Err(refusal!(Limit, "the file has more than {MAX_FIELDS} arrays"));
        }
        Ok(())
    }

    /// Takes a name from field data, or notes that it is left out.
    pub(super) fn add_field_data(&mut self, name: &str) {
        let names = &mut self.draft.data.names;
        for (kind, names) in [(REGION_NAME, &mut names.regions), (TAG_NAME, &mut names.tags)] {
            if let Some((number, name)) =
                name.strip_prefix(kind).and_then(|rest| rest.split_once(": "))
                && let Ok(number) = number.trim_start().parse()
            {
                names.insert(number, name.to_owned());
                return;
            }
        }
        self.draft.notes.add(format_args!("the field data {} is left out", quote(name)));
    }

    pub(super) fn finish(mut self) -> Result<()> {
        for array in &self.arrays {
            let (rows, items) = match array.location {
                FieldLocation::Vertices => (self.piece.end, "points"),
                FieldLocation::Cells => (self.cell_count, "cells"),
            };
            let (name, found) = (quote(&array.name), array.values.len() / array.components);
            if found != rows {
                return Err(refusal!(File, "the array {name} has {found} rows for {rows} {items}"));
            }
        }
        self.take_labels()?;
        for mut array in self.arrays {
            if array.location == FieldLocation::Cells {
                let size = self.triangle_cells.len().saturating_mul(array.components);
                // A strip repeats its row for each of its triangles.
                self.draft
                    .allowance
                    .take(size.saturating_sub(array.values.len()), size_of::<f64>())?;
                let mut values = try_with_capacity(size)?;
                self.triangle_cells
                    .iter()
                    .for_each(|&cell| values.extend_from_slice(array.row(cell)));
                array.values = values;
            }
            self.draft.add_field(array)?;
        }
        Ok(())
    }

    fn take_labels(&mut self) -> Result<()> {
        let tags = self.take_array(|name| name == TAG_NAME);
        let regions = match self.draft.options.text(&REGION_ARRAY) {
            "none" => None,
            "" => self.find_regions(),
            wanted => Some(self.take_array(|name| name == wanted).ok_or_else(|| {
                refusal!(
                    File,
                    "region_array is {}, but no cell array of whole numbers has that name",
                    quote(wanted)
                )
            })?),
        };
        if let Some(regions) = &regions {
            self.draft.data.regions =
                try_collect(self.triangle_cells.iter().map(|&cell| regions.values[cell] as i32))?;
            self.draft.origin.region_array =
                (tags.is_none() && regions.name != REGION_NAME).then(|| regions.name.clone());
        }
        if let Some(tags) = tags.or(regions) {
            for (edge, &cell) in self.draft.data.tagged_edges.iter_mut().zip(&self.edge_cells) {
                edge.tag = tags.values[cell] as i32;
            }
        }
        Ok(())
    }

    fn find_regions(&mut self) -> Option<Field> {
        let found = REGION_NAMES
            .iter()
            .find_map(|known| self.take_array(|name| name.eq_ignore_ascii_case(known)));
        if found.is_none()
            && let Some(array) =
                self.arrays.iter().find(|array| array.is_integer && could_label(array))
        {
            let name = quote(&array.name);
            self.draft.notes.add(format_args!(
                "{name} is read as a field; if it holds regions, set the option region_array"
            ));
        }
        found
    }

    fn take_array(&mut self, is_wanted: impl Fn(&str) -> bool) -> Option<Field> {
        let index =
            self.arrays.iter().position(|array| is_wanted(&array.name) && could_label(array))?;
        Some(self.arrays.remove(index))
    }
}

fn could_label(array: &Field) -> bool {
    (array.location, array.components) == (FieldLocation::Cells, 1)
        && array.values.iter().all(|&value| to_label(value).is_some())
}

pub(super) fn to_index(value: f64) -> Option<usize> {
    whole(value)?.try_into().ok()
}

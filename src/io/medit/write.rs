//! Writes Medit meshes and solutions: version 2 as text, and 3 as binary.

use super::*;
use crate::error::Result;
use crate::io::disk::{Staging, companion};
use crate::io::edges::region_of;
use crate::io::export::Export;
use crate::io::field::{Field, FieldLocation};
use crate::io::limits::filled;
use crate::io::sink::Sink;
use crate::io::{format, remarks};
use crate::mesh::Names;
use std::{io, path::Path};

pub(in crate::io) fn write(export: &mut Export, path: &Path, staging: &mut Staging) -> Result<()> {
    // Other programs go by the suffix alone.
    let asked = export.encoding(Encoding::LittleEndian);
    let encoding = match format::suffix(path).as_str() {
        "mesh" => Encoding::Text,
        "meshb" => Encoding::LittleEndian,
        _ => asked,
    };
    if encoding == Encoding::Text && asked != encoding {
        export.notes.add("a .mesh file is text; name it .meshb for binary");
    }
    if encoding != Encoding::Text
        && (export.data.names != Names::default() || !export.fields.is_empty())
    {
        export.notes.add("a binary Medit file holds no names, so they are left out");
    }
    export.note_lost_height();
    let mut references = filled(0, export.data.vertices.len())?;
    export.origin.marks.iter().for_each(|&(vertex, mark)| references[vertex as usize] = mark);
    staging.write(path, &mut |out| {
        Writer::start(Sink::new(out, encoding))?.write_mesh(export, &references)
    })?;
    let solution = companion(path, solution_suffix(encoding));
    if !export.fields.is_empty() {
        staging.write(&solution, &mut |out| {
            Writer::start(Sink::new(out, encoding))?.write_solutions(export)
        })?;
    } else if solution.exists() {
        export
            .notes
            .add(format_args!("{} is older, and may not fit this mesh", solution.display()));
    }
    Ok(())
}

struct Writer<'a> {
    sink: Sink<'a>,
    /// Where the next binary block starts.
    position: usize,
}

impl<'a> Writer<'a> {
    fn start(mut sink: Sink<'a>) -> io::Result<Self> {
        let is_text = sink.is_text();
        if is_text {
            writeln!(sink, "MeshVersionFormatted 2\n\nDimension 2")?;
        } else {
            sink.labels(&[1, 3])?;
        }
        let mut writer = Self { sink, position: 8 };
        if !is_text {
            writer.open(DIMENSION, 2, 0)?;
        }
        Ok(writer)
    }

    /// Starts a block of one number, and then `size` bytes.
    fn open(&mut self, (word, code): Keyword, number: usize, size: usize) -> io::Result<()> {
        if self.sink.is_text() {
            return writeln!(self.sink, "\n{word}\n{number}");
        }
        self.position += 16 + size;
        self.sink.labels(&[code])?;
        self.sink.sizes(&[self.position])?;
        self.sink.labels(&[number as i32])
    }

    fn end(mut self) -> io::Result<()> {
        if self.sink.is_text() {
            writeln!(self.sink, "\nEnd")
        } else {
            self.sink.labels(&[END.1, 0, 0])
        }
    }

    fn write_mesh(mut self, export: &Export, references: &[i32]) -> io::Result<()> {
        let data = export.data;
        if self.sink.is_text() {
            remarks::write_names(&mut self.sink, '#', &data.names)?;
        }
        self.open(VERTICES, data.vertices.len(), 20 * data.vertices.len())?;
        for (vertex, &reference) in data.vertices.iter().zip(references) {
            self.sink.reals(vertex)?;
            self.end_row(reference)?;
        }
        if !data.tagged_edges.is_empty() {
            self.open(EDGES, data.tagged_edges.len(), 12 * data.tagged_edges.len())?;
        }
        for edge in &data.tagged_edges {
            self.sink.indices(&edge.vertices, 1, 4)?;
            self.end_row(edge.tag)?;
        }
        self.open(TRIANGLES, data.triangles.len(), 16 * data.triangles.len())?;
        for (index, triangle) in data.triangles.iter().enumerate() {
            self.sink.indices(triangle, 1, 4)?;
            self.end_row(region_of(data, index))?;
        }
        self.end()
    }

    fn end_row(&mut self, reference: i32) -> io::Result<()> {
        self.sink.labels(&[reference])?;
        self.sink.end_row()
    }

    fn write_solutions(mut self, export: &Export) -> io::Result<()> {
        if self.sink.is_text() {
            export
                .fields
                .iter()
                .try_for_each(|field| remarks::write_field(&mut self.sink, field))?;
        }
        for (keyword, location) in SOLUTIONS.into_iter().zip(FieldLocation::BOTH) {
            let (fields, rows) = (export.fields_on(location), location.count(export.data));
            let types: Vec<i32> = fields.clone().flat_map(types_of).collect();
            if types.is_empty() {
                continue;
            }
            let values: usize = fields.clone().map(|field| field.values.len()).sum();
            self.open(keyword, rows, 4 * (1 + types.len()) + 8 * values)?;
            self.sink.labels(&[types.len() as i32])?;
            self.sink.labels(&types)?;
            self.sink.end_row()?;
            for row in 0..rows {
                fields.clone().try_for_each(|field| self.sink.reals(field.row(row)))?;
                self.sink.end_row()?;
            }
        }
        self.end()
    }
}

/// A field that fits no type is written as scalars.
fn types_of(field: &Field) -> Vec<i32> {
    match components_by_type(2).iter().position(|&size| size == field.components) {
        Some(index) => vec![index as i32 + 1],
        None => vec![1; field.components],
    }
}

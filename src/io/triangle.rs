//! The files of Shewchuk's Triangle, after its manual: `.node` and `.ele`, with the edge tags in
//! `.poly` or else `.edge`. Any of them names the set.
//!
//! The first attribute of the triangles is their region if it is whole. Other attributes are fields.

use super::disk::{self, Staging, companion, find_companion, in_file};
use super::draft::Draft;
use super::edges::region_of;
use super::export::Export;
use super::field::FieldLocation;
use super::limits::{filled, push};
use super::numbering::Numbering;
use super::scanner::{Encoding, Scanner};
use super::sink::Sink;
use super::text::{decode, to_label};
use super::{columns, remarks};
use crate::error::{Result, refusal, try_collect};
use std::{io, path::Path};

/// `bytes` are those of `path`.
pub(super) fn read(bytes: &[u8], path: &Path, draft: &mut Draft) -> Result<()> {
    let options = draft.options;
    let read_file = |suffix: &str, read: &mut dyn FnMut(&[u8]) -> Result<()>| {
        let Some(other) = find_companion(path, suffix) else {
            let name = companion(path, suffix);
            let message =
                refusal!(File, "{} is missing; a mesh needs .node and .ele", name.display());
            return Err(message.within(path.display()));
        };
        let mut load_and_read = || read(&decode(&disk::load(&other, options)?)?);
        if other == path { read(bytes) } else { load_and_read() }.map_err(in_file(&other))
    };
    let mut nodes = Numbering::Consecutive { first: 0, count: 0 };
    // A .poly file may hold the vertices itself.
    let has = |suffix| find_companion(path, suffix).is_some();
    let node_suffix = if has("poly") && !has("node") { "poly" } else { "node" };
    read_file(node_suffix, &mut |bytes| read_nodes(bytes, draft).map(|found| nodes = found))?;
    read_file("ele", &mut |bytes| read_triangles(bytes, &nodes, draft))?;
    match ["poly", "edge"].into_iter().find(|&suffix| has(suffix)) {
        Some(suffix) => {
            read_file(suffix, &mut |bytes| read_edges(bytes, suffix == "poly", &nodes, draft))
        }
        None => Ok(()),
    }
}

/// A number that a row may leave out.
fn optional(row: &mut Scanner, default: i32, what: &str) -> Result<i32> {
    if row.is_done() { Ok(default) } else { row.label(what) }
}

fn attribute_count(header: &mut Scanner, file: &Scanner, rows: usize) -> Result<usize> {
    file.believe(optional(header, 0, "the number of attributes")?.into(), "attributes", rows.max(1))
}

fn read_nodes(bytes: &[u8], draft: &mut Draft) -> Result<Numbering> {
    let mut file = Scanner::new(bytes, Some(b'#'));
    let mut header = file.row("the number of vertices")?;
    let count = file.believe(header.integer("the number of vertices")?, "vertices", 3)?;
    if count == 0 {
        return Err(header.error("there are no vertices; is the .node file missing?"));
    }
    let dimension =
        optional(&mut header, 2, "a dimension").and_then(|n| header.dimension(n.into()))?;
    let width = attribute_count(&mut header, &file, count)?;
    let has_markers = optional(&mut header, 0, "0 or 1")? != 0;
    let (mut table, mut first) = (Vec::new(), 0);
    for index in 0..count {
        let mut row = file.row("a vertex")?;
        let number = i64::from(row.label("a vertex's number")?);
        if index == 0 {
            first = number;
        } else if number != first + index as i64 {
            return Err(
                row.error(format_args!("vertex {number} is out of turn; they must be consecutive"))
            );
        }
        draft.add_vertex(row.point(dimension)?, &row)?;
        (0..width).try_for_each(|_| push(&mut table, row.real("an attribute")?))?;
        match if has_markers { optional(&mut row, 0, "a marker")? } else { 0 } {
            0 => {}
            marker => push(&mut draft.origin.marks, (index as u32, marker))?,
        }
    }
    draft.origin.counts_from_zero = first == 0;
    add_attributes(bytes, FieldLocation::Vertices, (&table, width), 0, draft)?;
    Ok(Numbering::Consecutive { first, count })
}

fn read_triangles(bytes: &[u8], nodes: &Numbering, draft: &mut Draft) -> Result<()> {
    let mut file = Scanner::new(bytes, Some(b'#'));
    let mut header = file.row("the number of triangles")?;
    let count = file.believe(header.integer("the number of triangles")?, "triangles", 4)?;
    match optional(&mut header, 3, "the number of corners")? {
        3 => {}
        4 | 10 => return Err(header.unsupported("tetrahedra")),
        n => return Err(header.unsupported(format_args!("high-order triangles of {n} nodes"))),
    }
    let width = attribute_count(&mut header, &file, count)?;
    let mut table = Vec::new();
    for _ in 0..count {
        let mut row = file.row("a triangle")?;
        row.integer("a triangle's number")?;
        draft.add_triangle(nodes.read(&mut row)?, 0)?;
        (0..width).try_for_each(|_| push(&mut table, row.real("an attribute")?))?;
    }
    file.finish()?;
    let regions = table.iter().step_by(width.max(1)).map(|&value| to_label(value));
    let has_regions = !table.is_empty() && regions.clone().all(|region| region.is_some());
    if has_regions {
        draft.data.regions = try_collect(regions.map(Option::unwrap_or_default))?;
    }
    remarks::read_names(bytes, &mut draft.data.names);
    add_attributes(bytes, FieldLocation::Cells, (&table, width), has_regions.into(), draft)
}

fn add_attributes(
    bytes: &[u8],
    location: FieldLocation,
    table: (&[f64], usize),
    first: usize,
    draft: &mut Draft,
) -> Result<()> {
    let unnamed = (first..table.1).map(|column| (1, format!("attribute_{}", column + 1)));
    match remarks::read_fields(bytes, location, table.1 - first) {
        Some(named) => columns::add_fields(draft, location, table, first, named),
        None => columns::add_fields(draft, location, table, first, unnamed),
    }
}

fn read_edges(bytes: &[u8], is_poly: bool, nodes: &Numbering, draft: &mut Draft) -> Result<()> {
    let mut file = Scanner::new(bytes, Some(b'#'));
    if is_poly {
        let claim = file.row("the number of vertices")?.integer("the number of vertices")?;
        for index in 0..file.believe(claim, "vertices", 3)? {
            let mut row = file.row("a vertex")?;
            row.integer("a vertex's number")?;
            let [x, y, _] = row.point(2)?;
            if draft.data.vertices.get(index) != Some(&[x, y]) {
                return Err(row.error("this vertex is not that of the .node file, so the files do not belong together"));
            }
        }
    }
    let mut header = file.row("the number of edges")?;
    let count = file.believe(header.integer("the number of edges")?, "edges", 3)?;
    let has_markers = optional(&mut header, 0, "0 or 1")? != 0;
    for _ in 0..count {
        let mut row = file.row("an edge")?;
        row.integer("an edge's number")?;
        let vertices = nodes.read(&mut row)?;
        let tag = if has_markers { optional(&mut row, 0, "a marker")? } else { 0 };
        // An .edge file lists every edge, tagged or not.
        if is_poly || tag != 0 {
            draft.add_edge(vertices, tag)?;
        }
    }
    if !is_poly {
        return file.finish();
    }
    let holes = file.row("the number of holes")?.integer("the number of holes")?;
    (0..holes).try_for_each(|_| file.row("a hole").map(drop))
}

pub(super) fn write(export: &mut Export, path: &Path, staging: &mut Staging) -> Result<()> {
    export.note_plain_format();
    let mut markers = filled(0, export.data.vertices.len())?;
    for edge in export.data.tagged_edges.iter().rev().filter(|edge| edge.tag != 0) {
        edge.vertices.iter().for_each(|&vertex| markers[vertex as usize] = edge.tag);
    }
    export.origin.marks.iter().for_each(|&(vertex, marker)| markers[vertex as usize] = marker);
    let writer = Writer { export, base: (!export.origin.counts_from_zero).into(), markers };
    let mut stage = |suffix, write: &dyn Fn(&mut Sink) -> io::Result<()>| {
        staging
            .write(&companion(path, suffix), &mut |out| write(&mut Sink::new(out, Encoding::Text)))
    };
    stage("node", &|sink| writer.write_nodes(sink))?;
    stage("ele", &|sink| writer.write_triangles(sink))?;
    stage("poly", &|sink| writer.write_segments(sink))
}

struct Writer<'a> {
    export: &'a Export<'a>,
    base: i64,
    markers: Vec<i32>,
}

impl Writer<'_> {
    fn width(&self, location: FieldLocation) -> usize {
        self.export.fields_on(location).map(|field| field.components).sum()
    }

    fn write_nodes(&self, sink: &mut Sink) -> io::Result<()> {
        let (vertices, fields) =
            (&self.export.data.vertices, self.export.fields_on(FieldLocation::Vertices));
        writeln!(sink, "{} 2 {} 1", vertices.len(), self.width(FieldLocation::Vertices))?;
        for (index, vertex) in vertices.iter().enumerate() {
            sink.indices(&[index as u32], self.base, 4)?;
            sink.reals(vertex)?;
            fields.clone().try_for_each(|field| sink.reals(field.row(index)))?;
            sink.labels(&[self.markers[index]])?;
            sink.end_row()?;
        }
        fields.into_iter().try_for_each(|field| remarks::write_field(sink, field))
    }

    fn write_triangles(&self, sink: &mut Sink) -> io::Result<()> {
        let (data, fields) = (self.export.data, self.export.fields_on(FieldLocation::Cells));
        let width = self.width(FieldLocation::Cells);
        // Without regions before it, a field of whole numbers would be read as them.
        let has_regions = data.regions.iter().any(|&region| region != 0)
            || fields.clone().next().is_some_and(|first| {
                first
                    .values
                    .iter()
                    .step_by(first.components)
                    .all(|&value| to_label(value).is_some())
            });
        writeln!(sink, "{} 3 {}", data.triangles.len(), width + usize::from(has_regions))?;
        for (index, triangle) in data.triangles.iter().enumerate() {
            sink.indices(&[index as u32], self.base, 4)?;
            sink.indices(triangle, self.base, 4)?;
            if has_regions {
                sink.labels(&[region_of(data, index)])?;
            }
            fields.clone().try_for_each(|field| sink.reals(field.row(index)))?;
            sink.end_row()?;
        }
        remarks::write_names(sink, '#', &data.names)?;
        fields.into_iter().try_for_each(|field| remarks::write_field(sink, field))
    }

    /// It lists no holes, as the triangles already show them.
    fn write_segments(&self, sink: &mut Sink) -> io::Result<()> {
        let edges = &self.export.data.tagged_edges;
        writeln!(sink, "0 2 {} 1\n{} 1", self.width(FieldLocation::Vertices), edges.len())?;
        for (index, edge) in (0..).zip(edges) {
            sink.indices(&[index, edge.vertices[0], edge.vertices[1]], self.base, 4)?;
            sink.labels(&[edge.tag])?;
            sink.end_row()?;
        }
        writeln!(sink, "0")
    }
}

//! SU2's native mesh format, after the "Mesh File" page of the SU2 documentation.
//!
//! Markers become edge tags: one named by a number has that tag, and the others count from 1. The
//! zones of a multizone file become regions. The format has no regions or tag numbers of its own,
//! so the writer keeps them in comments.

use super::disk::Staging;
use super::draft::Draft;
use super::export::Export;
use super::field::UniqueNames;
use super::limits::{filled, push};
use super::numbering::Numbering;
use super::scanner::{Encoding, Scanner};
use super::sink::Sink;
use super::text::{quote, replace, to_text};
use super::{remarks, vtk};
use crate::error::Result;
use std::collections::{BTreeMap, HashMap, HashSet};
use std::{io, path::Path};

/// The rows that a keyword announced.
#[derive(Clone, Copy)]
struct Rows<'a> {
    start: Scanner<'a>,
    count: usize,
}

/// A zone's blocks, which may come in any order.
#[derive(Default)]
struct Zone<'a> {
    dimension: Option<usize>,
    points: Option<Rows<'a>>,
    elements: Option<Rows<'a>>,
    marker_count: Option<i64>,
    markers: Vec<(String, Rows<'a>)>,
}

pub(super) fn read(bytes: &[u8], draft: &mut Draft) -> Result<()> {
    let mut file = Scanner::new(bytes, Some(b'%'));
    let zones = find_zones(&mut file, draft)?;
    remarks::read_names(bytes, &mut draft.data.names);
    let tags = number_markers(&zones, bytes, draft);
    for (region, zone) in (i32::from(zones.len() > 1)..).zip(&zones) {
        let missing = |keyword| file.unexpected(b"", keyword);
        let dimension = zone.dimension.ok_or_else(|| missing("NDIME="))?;
        let points = zone.points.ok_or_else(|| missing("NPOIN="))?;
        let elements = zone.elements.ok_or_else(|| missing("NELEM="))?;
        let nodes = Numbering::Consecutive { first: 0, count: points.count };
        let first = draft.data.vertices.len() as u32;
        points.for_each(|row| draft.add_vertex(row.point(dimension)?, row))?;
        elements.for_each(|row| match row.label("an element's type")? {
            vtk::TRIANGLE => draft.add_triangle(nodes.read(row)?.map(|v| first + v), region),
            kind => Err(row.unsupported(vtk::kind_name(kind))),
        })?;
        let found = zone.markers.len();
        let announced = match zone.marker_count {
            Some(count) => count,
            // Gmsh writes none for a mesh with no physical groups.
            None if found == 0 && bytes.ends_with(b"\n") => {
                draft.notes.add("the file has no NMARK=, so it has no markers or is cut short");
                0
            }
            None => return Err(missing("NMARK=")),
        };
        if announced != found as i64 {
            return Err(file.error(format_args!(
                "{announced} markers are announced, but {found} follow; is the file cut short?"
            )));
        }
        for (name, rows) in &zone.markers {
            rows.for_each(|row| match row.label("an element's type")? {
                vtk::LINE => draft.add_edge(nodes.read(row)?.map(|v| first + v), tags[name]),
                kind => Err(row.unsupported(format_args!("a marker of {}", vtk::kind_name(kind)))),
            })?;
        }
    }
    read_regions(bytes, draft)
}

impl Rows<'_> {
    fn for_each(mut self, mut read: impl FnMut(&mut Scanner) -> Result<()>) -> Result<()> {
        (0..self.count).try_for_each(|_| read(&mut self.start.row("a row")?))
    }
}

fn find_zones<'a>(file: &mut Scanner<'a>, draft: &mut Draft) -> Result<Vec<Zone<'a>>> {
    let (mut zones, mut zone) = (Vec::new(), Zone::default());
    let (mut zone_count, mut marker, mut is_in_unknown_block) = (1, None, false);
    while !file.is_done() {
        let mut row = file.rest_of_row();
        let Some(equals) = memchr::memchr(b'=', row.rest()) else {
            if is_in_unknown_block {
                continue;
            }
            return Err(row.unexpected(row.rest().trim_ascii(), "a keyword such as NPOIN="));
        };
        let keyword = row.rest()[..equals].trim_ascii().to_ascii_uppercase();
        row.advance(equals + 1);
        is_in_unknown_block = false;
        match keyword.as_slice() {
            b"NZONE" => zone_count = row.integer("the number of zones")?,
            b"IZONE" if zone.points.is_some() => push(&mut zones, std::mem::take(&mut zone))?,
            b"IZONE" => {}
            b"NDIME" => {
                zone.dimension = Some(row.integer("a dimension").and_then(|n| row.dimension(n))?)
            }
            b"NPOIN" if zone.points.is_none() => {
                zone.points = Some(skip_rows(file, row, "points")?)
            }
            b"NELEM" if zone.elements.is_none() => {
                zone.elements = Some(skip_rows(file, row, "elements")?)
            }
            b"NPOIN" | b"NELEM" => return Err(row.error("a second mesh starts with no IZONE=")),
            b"NMARK" => zone.marker_count = Some(row.integer("the number of markers")?),
            b"MARKER_TAG" => marker = Some(to_text(row.line()).into_owned()),
            b"MARKER_ELEMS" => {
                let name = marker.take().ok_or_else(|| row.error("MARKER_TAG= must come first"))?;
                push(&mut zone.markers, (name, skip_rows(file, row, "edges")?))?;
            }
            _ => {
                is_in_unknown_block = true;
                if keyword.starts_with(b"FFD") || keyword.starts_with(b"BSPLINE") {
                    draft.notes.add("the FFD boxes are left out");
                } else if row.word() != b"0" {
                    draft.notes.add(format_args!("the keyword {} is left out", quote(keyword)));
                }
            }
        }
    }
    zones.push(zone);
    if (zones.len() as i64) < zone_count {
        return Err(file.unexpected(b"", "the next IZONE="));
    }
    Ok(zones)
}

fn skip_rows<'a>(file: &mut Scanner<'a>, mut header: Scanner, items: &str) -> Result<Rows<'a>> {
    let count = file.believe(header.integer("a count")?, items, 2)?;
    let rows = Rows { start: *file, count };
    (0..count).try_for_each(|_| file.row("another row").map(drop))?;
    Ok(rows)
}

/// The tag of each marker's name.
fn number_markers(zones: &[Zone], bytes: &[u8], draft: &mut Draft) -> HashMap<String, i32> {
    let markers = || zones.iter().flat_map(|zone| &zone.markers).map(|marker| &marker.0);
    let mut tags: HashMap<_, _> =
        markers().filter_map(|name| Some((name.clone(), name.parse().ok()?))).collect();
    tags.extend(remarks::read(bytes, "marker").map(|(tag, name)| (name, tag)));
    let taken: HashSet<i32> = tags.values().copied().collect();
    let mut free = (1..).filter(|tag| !taken.contains(tag));
    for name in markers() {
        if !tags.contains_key(name) {
            let tag = free.next().unwrap_or_default();
            tags.insert(name.clone(), tag);
            draft.data.names.tags.insert(tag, name.clone());
        }
    }
    tags
}

/// Takes the regions from the comments, unless another program has since changed the mesh.
fn read_regions(bytes: &[u8], draft: &mut Draft) -> Result<()> {
    let runs =
        || remarks::read(bytes, "run").map(|(count, region)| (count.max(0) as usize, region));
    let total = runs().fold(0, |total: usize, run| total.saturating_add(run.0));
    if total == draft.data.triangles.len() {
        draft.data.regions = filled(0, total)?;
        let regions = runs()
            .flat_map(|(count, region)| std::iter::repeat_n(region.parse().unwrap_or(0), count));
        draft.data.regions.iter_mut().zip(regions).for_each(|(slot, region)| *slot = region);
    } else if total > 0 {
        draft.notes.add("the regions in its comments no longer fit the mesh, and are left out");
    }
    Ok(())
}

pub(super) fn write(export: &mut Export, path: &Path, staging: &mut Staging) -> Result<()> {
    export.note_plain_format();
    if !export.fields.is_empty() {
        export.notes.add("an SU2 mesh holds no fields, so they are left out");
    }
    staging.write(path, &mut |out| write_mesh(export, &mut Sink::new(out, Encoding::Text)))
}

fn write_mesh(export: &Export, sink: &mut Sink) -> io::Result<()> {
    let data = export.data;
    writeln!(sink, "NDIME= 2\nNELEM= {}", data.triangles.len())?;
    for (index, triangle) in data.triangles.iter().enumerate() {
        sink.labels(&[vtk::TRIANGLE])?;
        sink.indices(triangle, 0, 4)?;
        sink.sizes(&[index])?;
        sink.end_row()?;
    }
    writeln!(sink, "NPOIN= {}", data.vertices.len())?;
    for (index, vertex) in data.vertices.iter().enumerate() {
        sink.reals(vertex)?;
        sink.sizes(&[index])?;
        sink.end_row()?;
    }
    write_markers(export, sink)?;
    remarks::write_names(sink, '%', &data.names)?;
    if data.regions.iter().any(|&region| region != 0) {
        for run in data.regions.chunk_by(|a, b| a == b) {
            remarks::write(sink, '%', "run", run.len() as i64, &run[0].to_string())?;
        }
    }
    Ok(())
}

fn write_markers(export: &Export, sink: &mut Sink) -> io::Result<()> {
    let mut markers = BTreeMap::<i32, Vec<[u32; 2]>>::new();
    for edge in &export.data.tagged_edges {
        let edges = markers.entry(edge.tag).or_default();
        edges.try_reserve(1)?;
        edges.push(edge.vertices);
    }
    writeln!(sink, "NMARK= {}", markers.len())?;
    let (mut unique, mut names) = (UniqueNames::default(), Vec::new());
    for (&tag, edges) in &markers {
        // These would end the name, here or in a configuration file.
        let name = export.data.names.tags.get(&tag).map(|name| replace(name, " =%,;()[]{}:", '_'));
        let name = unique.claim(&name.filter(|name| !name.is_empty()).unwrap_or(tag.to_string()));
        writeln!(sink, "MARKER_TAG= {name}\nMARKER_ELEMS= {}", edges.len())?;
        for edge in edges {
            sink.labels(&[vtk::LINE])?;
            sink.indices(edge, 0, 4)?;
            sink.end_row()?;
        }
        names.push((tag, name));
    }
    names
        .iter()
        .try_for_each(|(tag, name)| remarks::write(sink, '%', "marker", (*tag).into(), name))
}

//! Writes Gmsh's formats 2.2 and 4.1. Vertex i and triangle i get the tag i + 1.

use super::{LINE, POINT, TRIANGLE};
use crate::error::{Result, refusal};
use crate::io::disk::Staging;
use crate::io::edges::{edge_key, region_of};
use crate::io::export::Export;
use crate::io::field::{Field, FieldLocation};
use crate::io::limits::push;
use crate::io::scanner::Encoding;
use crate::io::sink::Sink;
use crate::io::text::{quote, replace};
use crate::memory::no_memory_for;
use crate::options::files::GMSH_VERSION;
use std::collections::{BTreeMap, HashMap};
use std::{io, ops::Range, path::Path};

/// The longest name that the format allows, in bytes.
const MAX_NAME: usize = 127;

const KINDS: [i32; 3] = [POINT, LINE, TRIANGLE];

/// The tags of one edge, which seldom need a block of their own.
type Groups = smallvec::SmallVec<[i32; 4]>;

/// The elements of one dimension that are in the same groups.
struct Entity {
    dimension: usize,
    tag: i32,
    groups: Vec<i32>,
    /// Indices of marks, tagged edges or triangles.
    members: Vec<u32>,
}

struct Writer<'a> {
    export: &'a Export<'a>,
    /// In the order of their dimensions.
    entities: Vec<Entity>,
    is_version_4: bool,
}

/// An element as it is written.
#[derive(Clone, Copy)]
struct Element<'a> {
    entity: &'a Entity,
    member: u32,
    tag: i64,
    group: i32,
}

pub(in crate::io) fn write(export: &mut Export, path: &Path, staging: &mut Staging) -> Result<()> {
    let version = export.options.text(&GMSH_VERSION);
    let is_version_4 = version == "4.1" || (version == "auto" && export.origin.is_gmsh_4);
    let entities = find_entities(export)?;
    let mut groups = entities.iter().flat_map(|entity| &entity.groups);
    if let Some(group) = groups.find(|&&group| is_version_4 && group < 0) {
        return Err(refusal!(
            File,
            "Gmsh's format 4.1 cannot hold the negative region or tag {group}; set the option \
             gmsh_version to 2.2"
        ));
    }
    note_changes(export);
    let writer = Writer { export, entities, is_version_4 };
    let encoding = export.encoding(Encoding::LittleEndian);
    staging.write(path, &mut |out| writer.write(&mut Sink::new(out, encoding)))
}

fn safe_name(name: &str) -> String {
    let mut name = replace(name, "\"\\$", '_');
    name.truncate((0..=MAX_NAME).rfind(|&end| name.is_char_boundary(end)).unwrap_or(0));
    name
}

fn note_changes(export: &mut Export) {
    let names = &export.data.names;
    let fields = export.fields.iter().map(|field| &field.name);
    for name in names.regions.values().chain(names.tags.values()).chain(fields) {
        if safe_name(name) != *name {
            export.notes.add(format_args!(
                "{} is written as {}",
                quote(name),
                quote(safe_name(name))
            ));
        }
    }
    for field in export.fields.iter().filter(|field| !matches!(field.components, 1 | 3 | 9)) {
        let how = if field.components == 2 { "gets a third of 0" } else { "is split into scalars" };
        let name = quote(&field.name);
        export.notes.add(format_args!("a view has 1, 3 or 9 components, so {name} {how}"));
    }
}

fn find_entities(export: &Export) -> Result<Vec<Entity>> {
    let data = export.data;
    let mut points = BTreeMap::<u32, (Vec<i32>, Vec<u32>)>::new();
    for (row, &(vertex, group)) in (0..).zip(&export.origin.marks) {
        points.entry(vertex).or_insert((Vec::new(), vec![row])).0.push(group);
    }
    let mut edges = HashMap::<[u32; 2], Groups>::new();
    let count = data.tagged_edges.len();
    edges.try_reserve(count).map_err(|_| no_memory_for(count))?;
    for edge in &data.tagged_edges {
        edges.entry(edge_key(edge.vertices)).or_default().push(edge.tag);
    }
    let mut curves = BTreeMap::<Vec<i32>, Vec<u32>>::new();
    for (row, edge) in (0..).zip(&data.tagged_edges) {
        if let Some(mut groups) = edges.remove(&edge_key(edge.vertices)) {
            groups.sort_unstable();
            push(curves.entry(groups.into_vec()).or_default(), row)?;
        }
    }
    let mut surfaces = BTreeMap::<i32, Vec<u32>>::new();
    for triangle in 0..data.triangles.len() {
        push(surfaces.entry(region_of(data, triangle)).or_default(), triangle as u32)?;
    }
    let surfaces = surfaces.into_iter().map(|(region, members)| (vec![region], members));
    let all: [Vec<_>; 3] =
        [points.into_values().collect(), curves.into_iter().collect(), surfaces.collect()];
    let numbered = all.into_iter().enumerate().flat_map(|(dimension, entities)| {
        (1..).zip(entities).map(move |(tag, (groups, members))| Entity {
            dimension,
            tag,
            groups,
            members,
        })
    });
    Ok(numbered.collect())
}

impl Writer<'_> {
    fn write(&self, sink: &mut Sink) -> io::Result<()> {
        let version = if self.is_version_4 { "4.1" } else { "2.2" };
        writeln!(sink, "$MeshFormat\n{version} {} 8", u8::from(!sink.is_text()))?;
        if !sink.is_text() {
            sink.labels(&[1])?;
        }
        end_section(sink, "MeshFormat")?;
        self.write_names(sink)?;
        // meshio reads a binary view only if its tags rise, and takes them to be in the file's order.
        let has_cell_views = self.export.fields_on(FieldLocation::Cells).next().is_some();
        let by_entity = self.is_version_4 && (sink.is_text() || !has_cell_views);
        let elements = self.elements(by_entity)?;
        if self.is_version_4 {
            self.write_entities(sink)?;
            self.write_node_block(sink)?;
            self.write_element_blocks(sink, &elements)?;
        } else {
            self.write_node_list(sink)?;
            self.write_element_list(sink, &elements)?;
        }
        for field in self.export.fields {
            if matches!(field.components, 1..=3 | 9) {
                self.write_view(sink, field, &field.name, 0..field.components, &elements)?;
            } else {
                for i in 0..field.components {
                    self.write_view(
                        sink,
                        field,
                        &format!("{}_{}", field.name, i + 1),
                        i..i + 1,
                        &elements,
                    )?;
                }
            }
        }
        Ok(())
    }

    /// Those of each entity together, or else in the order of their tags, the triangles first.
    fn elements(&self, by_entity: bool) -> io::Result<Vec<Element<'_>>> {
        let (data, marks) = (self.export.data, self.export.origin.marks.len());
        let mut elements = Vec::new();
        elements.try_reserve_exact(data.triangles.len() + data.tagged_edges.len() + marks)?;
        let mut last_tag = data.triangles.len() as i64;
        for entity in self.entities.iter().rev() {
            let copies = if self.is_version_4 { 1 } else { entity.groups.len() };
            for &member in &entity.members {
                for &group in &entity.groups[..copies] {
                    last_tag += i64::from(entity.dimension < 2);
                    let tag = if entity.dimension < 2 { last_tag } else { i64::from(member) + 1 };
                    elements.push(Element { entity, member, tag, group });
                }
            }
        }
        if by_entity {
            elements.sort_unstable_by_key(|one| (one.entity.dimension, one.entity.tag, one.tag));
        } else {
            elements.sort_unstable_by_key(|one| one.tag);
        }
        Ok(elements)
    }

    fn vertices(&self, entity: &Entity, member: u32) -> &[u32] {
        let (export, member) = (self.export, member as usize);
        match entity.dimension {
            0 => std::slice::from_ref(&export.origin.marks[member].0),
            1 => &export.data.tagged_edges[member].vertices,
            _ => &export.data.triangles[member],
        }
    }

    fn write_names(&self, sink: &mut Sink) -> io::Result<()> {
        let names = &self.export.data.names;
        let all = [&self.export.origin.mark_names, &names.tags, &names.regions];
        let count: usize = all.iter().map(|names| names.len()).sum();
        if count == 0 {
            return Ok(());
        }
        writeln!(sink, "$PhysicalNames\n{count}")?;
        for (dimension, names) in all.into_iter().enumerate() {
            for (number, name) in names {
                writeln!(sink, "{dimension} {number} \"{}\"", safe_name(name))?;
            }
        }
        writeln!(sink, "$EndPhysicalNames")
    }

    fn write_entities(&self, sink: &mut Sink) -> io::Result<()> {
        writeln!(sink, "$Entities")?;
        let count =
            |dimension| self.entities.iter().filter(|one| one.dimension == dimension).count();
        sink.sizes(&[0, 1, 2, 3].map(count))?;
        sink.end_row()?;
        for entity in &self.entities {
            let vertices = entity.members.iter().flat_map(|&member| self.vertices(entity, member));
            let points = vertices.map(|&vertex| self.export.point(vertex as usize));
            let corner = |pick: fn(f64, f64) -> f64| {
                points
                    .clone()
                    .reduce(|a, b| [0, 1, 2].map(|i| pick(a[i], b[i])))
                    .unwrap_or_default()
            };
            sink.labels(&[entity.tag])?;
            sink.reals(&corner(f64::min))?;
            if entity.dimension > 0 {
                sink.reals(&corner(f64::max))?;
            }
            sink.sizes(&[entity.groups.len()])?;
            sink.labels(&entity.groups)?;
            if entity.dimension > 0 {
                sink.sizes(&[0])?;
            }
            sink.end_row()?;
        }
        end_section(sink, "Entities")
    }

    /// All nodes go on the first surface, so that readers which ignore tags keep their order.
    fn write_node_block(&self, sink: &mut Sink) -> io::Result<()> {
        let count = self.export.data.vertices.len();
        writeln!(sink, "$Nodes")?;
        sink.sizes(&[1, count, 1, count])?;
        sink.end_row()?;
        sink.labels(&[2, 1, 0])?;
        sink.sizes(&[count])?;
        sink.end_row()?;
        for tag in 1..=count {
            sink.sizes(&[tag])?;
            sink.end_row()?;
        }
        for vertex in 0..count {
            sink.reals(&self.export.point(vertex))?;
            sink.end_row()?;
        }
        end_section(sink, "Nodes")
    }

    fn write_node_list(&self, sink: &mut Sink) -> io::Result<()> {
        let count = self.export.data.vertices.len();
        writeln!(sink, "$Nodes\n{count}")?;
        for vertex in 0..count {
            sink.indices(&[vertex as u32], 1, 4)?;
            sink.reals(&self.export.point(vertex))?;
            sink.end_row()?;
        }
        end_section(sink, "Nodes")
    }

    fn write_element_blocks(&self, sink: &mut Sink, elements: &[Element]) -> io::Result<()> {
        writeln!(sink, "$Elements")?;
        let blocks = || elements.chunk_by(|a, b| std::ptr::eq(a.entity, b.entity));
        sink.sizes(&[blocks().count(), elements.len(), 1, elements.len()])?;
        sink.end_row()?;
        for block in blocks() {
            let entity = block[0].entity;
            sink.labels(&[entity.dimension as i32, entity.tag, KINDS[entity.dimension]])?;
            sink.sizes(&[block.len()])?;
            sink.end_row()?;
            for element in block {
                sink.integer(element.tag, 8)?;
                sink.indices(self.vertices(entity, element.member), 1, 8)?;
                sink.end_row()?;
            }
        }
        end_section(sink, "Elements")
    }

    fn write_element_list(&self, sink: &mut Sink, elements: &[Element]) -> io::Result<()> {
        writeln!(sink, "$Elements\n{}", elements.len())?;
        for run in elements.chunk_by(|a, b| a.entity.dimension == b.entity.dimension) {
            let kind = KINDS[run[0].entity.dimension];
            if !sink.is_text() {
                sink.labels(&[kind, run.len() as i32, 2])?;
            }
            for element in run {
                sink.integer(element.tag, 4)?;
                if sink.is_text() {
                    sink.labels(&[kind, 2])?;
                }
                sink.labels(&[element.group, element.entity.tag])?;
                sink.indices(self.vertices(element.entity, element.member), 1, 4)?;
                sink.end_row()?;
            }
        }
        end_section(sink, "Elements")
    }

    /// Some readers need a value for every element, in the order of the file.
    fn write_view(
        &self,
        sink: &mut Sink,
        field: &Field,
        name: &str,
        columns: Range<usize>,
        elements: &[Element],
    ) -> io::Result<()> {
        let (section, count) = match field.location {
            FieldLocation::Vertices => ("NodeData", self.export.data.vertices.len()),
            FieldLocation::Cells => ("ElementData", elements.len()),
        };
        let padding: &[f64] = if columns.len() == 2 { &[0.0] } else { &[] };
        let (time, components) = (self.export.time().unwrap_or(0.0), columns.len() + padding.len());
        writeln!(
            sink,
            "${section}\n1\n\"{}\"\n1\n{time:?}\n3\n0\n{components}\n{count}",
            safe_name(name)
        )?;
        let tag_and_row = |index: usize| match field.location {
            FieldLocation::Vertices => (index as i64 + 1, index),
            FieldLocation::Cells => (elements[index].tag, self.triangle_of(elements[index])),
        };
        for (tag, row) in (0..count).map(tag_and_row) {
            sink.integer(tag, 4)?;
            sink.reals(&field.row(row)[columns.clone()])?;
            sink.reals(padding)?;
            sink.end_row()?;
        }
        end_section(sink, section)
    }

    /// The triangle whose values the element takes.
    fn triangle_of(&self, element: Element) -> usize {
        match element.entity.dimension {
            0 => 0,
            1 => self.export.beside[element.member as usize] as usize,
            _ => element.member as usize,
        }
    }
}

fn end_section(sink: &mut Sink, name: &str) -> io::Result<()> {
    sink.end_block()?;
    writeln!(sink, "$End{name}")
}

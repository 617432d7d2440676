//! The elements of a Gmsh file. Format 2 repeats an element for each of its groups; those of
//! format 4 are spelled out the same way, and then each triangle is given one region.

use super::entities::{self, Entities};
use super::sections::{Sections, read_blocks, text_count};
use super::{LINE, POINT, TRIANGLE};
use crate::error::{Result, try_collect};
use crate::io::draft::Draft;
use crate::io::limits::{filled, push};
use crate::io::numbering::{Numbering, Numbers, gather, rising_order};
use crate::io::scanner::Scanner;
use std::collections::BTreeMap;

/// The memory that one more group costs an element, in bytes.
const ROW_SIZE: usize = 64;

/// The tag of each triangle element and the triangle that it became, in the order of the tags.
/// It is empty unless the file has a field on its elements.
pub(super) type Cells = Vec<(i64, u32)>;

struct Reader<'a, 'b> {
    draft: &'a mut Draft<'b>,
    nodes: &'a Numbering,
    by_entity: bool,
    /// Of each triangle.
    tags: Numbers,
    may_repeat: bool,
}

pub(super) fn read(
    sections: &Sections,
    nodes: &Numbering,
    by_entity: bool,
    draft: &mut Draft,
) -> Result<Cells> {
    let entities = entities::read(sections)?;
    let may_repeat = !sections.is_version_4;
    let mut reader = Reader { draft, nodes, by_entity, tags: Numbers::default(), may_repeat };
    for mut section in sections.encoded("Elements") {
        if sections.is_version_4 {
            read_blocks(&mut section, "elements", &mut |block| {
                reader.read_block(block, &entities)
            })?;
        } else {
            reader.read_list(&mut section)?;
        }
        section.finish()?;
    }
    reader.finish(sections.named("ElementData").next().is_some())
}

impl Reader<'_, '_> {
    fn read_list(&mut self, section: &mut Scanner) -> Result<()> {
        let mut left = text_count(section, "elements", 2)?;
        while left > 0 {
            let (mut kind, mut run, mut labels) = (0, 1, 0);
            if !section.is_text() {
                kind = section.label("an element's type")?;
                run = section.count("elements", 2)?;
                labels = section.count("tags", 1)?;
            }
            left = left
                .checked_sub(run)
                .ok_or_else(|| section.error("a block of elements is too long"))?;
            for _ in 0..run {
                let tag = section.integer("an element's tag")?;
                if section.is_text() {
                    kind = section.label("an element's type")?;
                    labels = section.count("tags", 1)?;
                }
                let mut group = 0;
                for index in 0..labels {
                    let label = section.label("a tag")?;
                    if index == usize::from(self.by_entity) {
                        group = label;
                    }
                }
                self.read_nodes(section, kind, tag, &[group])?;
            }
        }
        Ok(())
    }

    fn read_block(&mut self, section: &mut Scanner, entities: &Entities) -> Result<usize> {
        let dimension = section.label_of_size(4, "a dimension")?;
        let entity = section.label_of_size(4, "an entity")?;
        let kind = section.label_of_size(4, "an element's type")?;
        let count = section.count("elements", 2)?;
        let groups: &[i32] = match entities.get(&(dimension, entity)) {
            Some(None) => &[],
            _ if self.by_entity => &[entity],
            Some(Some(groups)) if !groups.is_empty() => groups,
            _ => &[0],
        };
        if groups.len() > 1 {
            self.may_repeat |= kind == TRIANGLE;
            let rows = count.saturating_mul(groups.len() - 1);
            self.draft.allowance.take(rows, ROW_SIZE).map_err(|error| section.locate(error))?;
        }
        for _ in 0..count {
            let tag = section.integer("an element's tag")?;
            self.read_nodes(section, kind, tag, groups)?;
        }
        Ok(count)
    }

    #[inline(always)]
    fn read_nodes(
        &mut self,
        section: &mut Scanner,
        kind: i32,
        tag: i64,
        groups: &[i32],
    ) -> Result<()> {
        match kind {
            TRIANGLE => {
                let vertices = self.nodes.read(section)?;
                groups.iter().try_for_each(|&group| {
                    self.tags.push(tag)?;
                    self.draft.add_triangle(vertices, group)
                })
            }
            LINE => {
                let vertices = self.nodes.read(section)?;
                groups.iter().try_for_each(|&group| self.draft.add_edge(vertices, group))
            }
            POINT => {
                let [vertex] = self.nodes.read(section)?;
                let mut groups = groups.iter().filter(|&&group| group != 0);
                groups.try_for_each(|&group| push(&mut self.draft.origin.marks, (vertex, group)))
            }
            _ => Err(section.unsupported(format_args!("{} (type {kind})", kind_name(kind)))),
        }
    }

    /// Sorts the triangles by tag, and merges those that differ only in their group.
    fn finish(self, has_fields: bool) -> Result<Cells> {
        let data = &mut self.draft.data;
        let needs_tags = has_fields || self.tags.as_run().is_none();
        let mut tags = if needs_tags { self.tags.into_list()? } else { Vec::new() };
        if !tags.is_sorted() {
            let order = rising_order(&tags)?;
            tags = gather(&tags, &order)?;
            data.triangles = gather(&data.triangles, &order)?;
            data.regions = gather(&data.regions, &order)?;
        }
        if !has_fields {
            tags.clear();
        }
        let mut cells: Cells =
            try_collect(tags.into_iter().enumerate().map(|(i, tag)| (tag, i as u32)))?;
        if !self.may_repeat || data.regions.windows(2).all(|pair| pair[0] == pair[1]) {
            return Ok(cells);
        }
        let keepers = find_keepers(&data.triangles, &data.regions)?;
        let mut kept = try_collect(0..keepers.len() as u32)?;
        kept.retain(|&row| keepers[row as usize] == row);
        if kept.len() < keepers.len() {
            let mut new_index = filled(0, keepers.len())?;
            (0..).zip(&kept).for_each(|(index, &row)| new_index[row as usize] = index);
            cells.iter_mut().for_each(|cell| cell.1 = new_index[keepers[cell.1 as usize] as usize]);
            data.triangles = gather(&data.triangles, &kept)?;
            data.regions = gather(&data.regions, &kept)?;
            self.draft
                .notes
                .add("a triangle in several physical groups takes the smallest as its region");
        }
        Ok(cells)
    }
}

/// For each row, the row that stands for it. The group of fewest triangles is taken, since it
/// says the most: "steel" rather than "everything".
fn find_keepers(triangles: &[[u32; 3]], regions: &[i32]) -> Result<Vec<u32>> {
    let mut sizes = BTreeMap::new();
    for run in regions.chunk_by(|a, b| a == b) {
        *sizes.entry(run[0]).or_insert(0) += run.len();
    }
    let mut rows = try_collect(triangles.iter().enumerate().map(|(row, &(mut vertices))| {
        vertices.sort_unstable();
        (vertices, row as u32)
    }))?;
    rows.sort_unstable();
    let region = |row: u32| regions[row as usize];
    let mut keepers = try_collect(0..triangles.len() as u32)?;
    for copies in rows.chunk_by(|a, b| a.0 == b.0).filter(|copies| copies.len() > 1) {
        let copies = || copies.iter().map(|copy| copy.1);
        let rank = |&row: &u32| (region(row) == 0, sizes[&region(row)], region(row));
        let Some(best) = copies().min_by_key(rank) else { continue };
        copies()
            .filter(|&row| region(row) != region(best))
            .for_each(|row| keepers[row as usize] = best);
    }
    Ok(keepers)
}

fn kind_name(kind: i32) -> &'static str {
    match kind {
        3 => "quadrilaterals",
        4 => "tetrahedra",
        5 => "hexahedra",
        6 => "prisms",
        7 => "pyramids",
        8 | 26..=28 | 62..=66 => "high-order lines",
        9 | 20..=25 | 42..=46 | 52..=56 => "high-order triangles",
        10 | 16 | 36..=41 | 47..=51 | 57..=61 => "high-order quadrilaterals",
        11 | 29..=33 | 71..=75 => "high-order tetrahedra",
        12..=14 | 17..=19 | 90..=132 => "high-order volume cells",
        _ => "elements of another kind",
    }
}

//! Gmsh's MSH formats 2.x and 4.1, as text and binary, after chapter 10 of the Gmsh manual.
//!
//! Physical groups become regions and edge tags, and an element in no group gets 0. Vertices and
//! triangles take the order of their tags, so dense tags give the numbering that Gmsh shows.

mod elements;
mod entities;
mod nodes;
mod sections;
mod views;
mod write;

pub(super) use write::write;

use super::draft::Draft;
use super::scanner::Scanner;
use super::text::to_text;
use crate::error::Result;
use crate::options::files::GMSH_TAGS;
use sections::Sections;

const LINE: i32 = 1;
const TRIANGLE: i32 = 2;
const POINT: i32 = 15;

pub(super) fn read(bytes: &[u8], draft: &mut Draft) -> Result<()> {
    let sections = Sections::find(bytes, draft)?;
    let by_entity = draft.options.text(&GMSH_TAGS) == "elementary";
    for section in sections.named("PhysicalNames").filter(|_| !by_entity) {
        read_names(section, draft)?;
    }
    let nodes = nodes::read(&sections, draft)?;
    let cells = elements::read(&sections, &nodes, by_entity, draft)?;
    views::read(&sections, &nodes, &cells, draft)
}

fn read_names(mut section: Scanner, draft: &mut Draft) -> Result<()> {
    for _ in 0..section.count("names", 3)? {
        let (dimension, number) = (section.integer("a dimension")?, section.label("a group")?);
        let names = match dimension {
            0 => Some(&mut draft.origin.mark_names),
            1 => Some(&mut draft.data.names.tags),
            2 => Some(&mut draft.data.names.regions),
            _ => None,
        };
        let name = quoted_line(&mut section);
        if let Some(names) = names.filter(|_| !name.is_empty()) {
            names.insert(number, name);
        }
    }
    section.finish()
}

fn quoted_line(section: &mut Scanner) -> String {
    let line = section.line();
    let inner = line.strip_prefix(b"\"").and_then(|rest| rest.strip_suffix(b"\""));
    to_text(inner.unwrap_or(line)).into_owned()
}

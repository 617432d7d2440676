//! The nodes of a Gmsh file.

use super::sections::{Sections, read_blocks, text_count};
use crate::error::Result;
use crate::io::draft::Draft;
use crate::io::numbering::{Numbering, Numbers};
use crate::io::scanner::Scanner;

pub(super) fn read(sections: &Sections, draft: &mut Draft) -> Result<Numbering> {
    let mut tags = Numbers::default();
    for (name, is_parametric) in [("Nodes", false), ("ParametricNodes", true)] {
        for mut section in sections.encoded(name) {
            if sections.is_version_4 {
                read_blocks(&mut section, "nodes", &mut |block| {
                    read_block(block, &mut tags, draft)
                })?;
            } else {
                read_list(&mut section, is_parametric, &mut tags, draft)?;
            }
            section.finish()?;
        }
    }
    draft.number_vertices(tags)
}

fn read_list(
    section: &mut Scanner,
    is_parametric: bool,
    tags: &mut Numbers,
    draft: &mut Draft,
) -> Result<()> {
    let count = text_count(section, "nodes", 4)?;
    for _ in 0..count {
        tags.push(section.integer("a node's tag")?)?;
        draft.add_vertex(section.point(3)?, section)?;
        if is_parametric {
            let dimension = section.label("a dimension")?;
            section.integer("an entity")?;
            skip_parameters(section, dimension % 3)?;
        }
    }
    Ok(())
}

fn read_block(section: &mut Scanner, tags: &mut Numbers, draft: &mut Draft) -> Result<usize> {
    let dimension = section.label_of_size(4, "a dimension")?;
    section.label_of_size(4, "an entity")?;
    let is_parametric = section.label_of_size(4, "0 or 1")? != 0;
    let count = section.count("nodes", 4)?;
    for _ in 0..count {
        tags.push(section.integer("a node's tag")?)?;
    }
    for _ in 0..count {
        draft.add_vertex(section.point(3)?, section)?;
        if is_parametric {
            skip_parameters(section, dimension)?;
        }
    }
    Ok(count)
}

fn skip_parameters(section: &mut Scanner, count: i32) -> Result<()> {
    (0..count).try_for_each(|_| section.real("a parametric coordinate").map(drop))
}

//! The fields of a Gmsh file. Each time step of a view becomes a field of its own.

use super::elements::Cells;
use super::quoted_line;
use super::sections::Sections;
use crate::error::Result;
use crate::io::draft::Draft;
use crate::io::field::{Field, FieldLocation};
use crate::io::limits::filled;
use crate::io::numbering::Numbering;
use crate::io::scanner::Scanner;
use crate::io::text::quote;
use std::collections::HashMap;

struct Header {
    name: String,
    step: i64,
    components: usize,
    rows: usize,
}

pub(super) fn read(
    sections: &Sections,
    nodes: &Numbering,
    cells: &Cells,
    draft: &mut Draft,
) -> Result<()> {
    let find = |location, tag| match location {
        FieldLocation::Vertices => nodes.find(tag),
        FieldLocation::Cells => {
            cells.binary_search_by_key(&tag, |cell| cell.0).ok().map(|i| cells[i].1)
        }
    };
    for (name, location) in ["NodeData", "ElementData"].into_iter().zip(FieldLocation::BOTH) {
        // The partitions of one step come in sections of their own.
        let mut known = HashMap::new();
        for mut section in sections.named(name) {
            let Header { name, step, components, rows } = read_header(&mut section)?;
            let index =
                *known.entry((name.clone(), step, components)).or_insert(draft.fields.len());
            if index == draft.fields.len() {
                let size = draft.count(location).saturating_mul(components);
                draft
                    .allowance
                    .take(size, size_of::<f64>())
                    .map_err(|error| section.locate(error))?;
                draft.add_field(Field::new(name, location, components, filled(f64::NAN, size)?))?;
            }
            section.encoding = sections.encoding;
            for _ in 0..rows {
                let row = find(location, section.integer("a tag")?);
                for component in 0..components {
                    let value = section.real("a field's value")?;
                    if let Some(row) = row {
                        draft.fields[index].values[row as usize * components + component] = value;
                    }
                }
            }
            section.finish()?;
        }
    }
    for field in draft.fields.iter().filter(|field| field.values.iter().any(|value| value.is_nan()))
    {
        draft
            .notes
            .add(format_args!("the field {} is NaN where it has no value", quote(&field.name)));
    }
    Ok(())
}

fn read_header(section: &mut Scanner) -> Result<Header> {
    let mut name = None;
    for _ in 0..section.count("string tags", 1)? {
        section.skip_blanks();
        name.get_or_insert(quoted_line(section));
    }
    for _ in 0..section.count("real tags", 1)? {
        section.real("a real tag")?;
    }
    let count = section.count("integer tags", 1)?;
    let tags = (0..count).map(|_| section.label("an integer tag")).collect::<Result<Vec<_>>>()?;
    let &[step, components @ 1..=i32::MAX, rows, ..] = tags.as_slice() else {
        return Err(section.error("a view needs its time step, components and number of values"));
    };
    let rows = section.believe(rows.into(), "values", 1 + components as usize)?;
    section.line();
    Ok(Header {
        name: name.unwrap_or_default(),
        step: step.into(),
        components: components as usize,
        rows,
    })
}

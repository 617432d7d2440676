//! Fields that a file stores side by side in one table, as Medit and Triangle do.

use super::draft::Draft;
use super::field::{Field, FieldLocation};
use crate::error::{Result, try_with_capacity};

/// Cuts rows of `width` values into fields of the given components and names, from column `first`.
pub(super) fn add_fields(
    draft: &mut Draft,
    location: FieldLocation,
    (table, width): (&[f64], usize),
    mut first: usize,
    fields: impl IntoIterator<Item = (usize, String)>,
) -> Result<()> {
    for (components, name) in fields {
        let mut values = try_with_capacity(table.len() / width * components)?;
        for row in table.chunks_exact(width) {
            values.extend_from_slice(&row[first..first + components]);
        }
        draft.add_field(Field::new(name, location, components, values))?;
        first += components;
    }
    Ok(())
}

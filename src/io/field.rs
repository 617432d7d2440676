//! Named values on the vertices or cells of a mesh.

use super::text::{quote, to_label};
pub use crate::change::FieldLocation;
use crate::error::{Result, refusal};
use crate::mesh::MeshData;
use std::collections::{HashMap, HashSet};

impl FieldLocation {
    pub(super) const BOTH: [Self; 2] = [Self::Vertices, Self::Cells];

    pub(super) fn count(self, data: &MeshData) -> usize {
        match self {
            Self::Vertices => data.vertices.len(),
            Self::Cells => data.triangles.len(),
        }
    }

    pub(super) fn word(self) -> &'static str {
        match self {
            Self::Vertices => "vertex",
            Self::Cells => "cell",
        }
    }
}

/// Named values on the vertices or cells of a mesh.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Field {
    /// Its name.
    pub name: String,
    /// Where its values lie.
    pub location: FieldLocation,
    /// The values in each row.
    pub components: usize,
    /// The rows, one after another. NaN stands where a file gave no value.
    pub values: Vec<f64>,
    /// Whether the file stored integers, which name things and should not be averaged.
    pub is_integer: bool,
}

impl Field {
    /// A field of real numbers.
    pub fn new(
        name: impl Into<String>,
        location: FieldLocation,
        components: usize,
        values: Vec<f64>,
    ) -> Self {
        Self { name: name.into(), location, components, values, is_integer: false }
    }

    pub(super) fn row(&self, index: usize) -> &[f64] {
        &self.values[index * self.components..][..self.components]
    }

    /// Whether it is of integers that fit 32 bits, as `Change::transfer_labels` takes them.
    #[doc(hidden)]
    pub fn holds_labels(&self) -> bool {
        self.is_integer && self.values.iter().all(|&value| to_label(value).is_some())
    }

    pub(super) fn check(&self, data: &MeshData) -> Result<()> {
        let (rows, components) = (self.location.count(data), self.components);
        if self.name.is_empty() {
            return Err(refusal!(Argument, "a field has no name"));
        }
        if components == 0 || rows.checked_mul(components) != Some(self.values.len()) {
            return Err(refusal!(
                Argument,
                "the {} field {} has {} values, but the mesh needs {rows} rows of {components}; \
                 transfer it to the present mesh first",
                self.location.word(),
                quote(&self.name),
                self.values.len()
            ));
        }
        Ok(())
    }
}

/// Hands out names, with a number after any that is already taken.
#[derive(Default)]
pub(super) struct UniqueNames {
    taken: HashSet<String>,
    last_number: HashMap<String, usize>,
}

impl UniqueNames {
    pub(super) fn claim(&mut self, wanted: &str) -> String {
        let mut name = wanted.to_owned();
        while !self.taken.insert(name.clone()) {
            let number = self.last_number.entry(wanted.to_owned()).or_insert(1);
            *number += 1;
            name = format!("{wanted}_{number}");
        }
        name
    }
}

pub(super) fn make_names_unique(fields: &mut [Field]) {
    for location in FieldLocation::BOTH {
        let mut names = UniqueNames::default();
        for field in fields.iter_mut().filter(|field| field.location == location) {
            field.name = names.claim(if field.name.is_empty() { "field" } else { &field.name });
        }
    }
}

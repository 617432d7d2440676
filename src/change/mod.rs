//! Change records, and the transfer of fields from the old mesh to the new.
//!
//! A [`Change`] owns the part of the mesh that differs, in both states, so it outlives the mesh
//! and costs nothing for the mesh's size. Every mode of transfer comes down to *shares*: for each
//! new cell or vertex, the old ones that it draws from, and how much. They are found when first
//! needed, and kept for the next field.

mod donors;
mod dual;
mod field;
mod interpolation;
mod layout;
mod mass;
mod mode;
mod overlap;
mod polygon;
mod records;
mod remeshing;
mod rows;
mod shares;
mod sides;
mod slopes;
#[cfg(test)]
mod tests;
mod tiling;
mod transfer;

pub(crate) use layout::Layout;
pub use records::Renumbering;
pub use transfer::{ListedValues, Overlap};

use crate::error::Result;
use crate::memory::ensure_room;
use crate::mesh::Stage;
use crate::placement::Mesh;
use remeshing::Remeshing;
use std::sync::Arc;

/// Everything that happened to a mesh between two calls of [`Mesh::take_change`].
#[derive(Debug)]
pub struct Change {
    net: Arc<Remeshing>,
    /// Nothing if there were too many to keep.
    steps: Option<Vec<Step>>,
    index_base: u32,
}

/// One step on a field's way from the old mesh to the new.
#[derive(Debug)]
enum Step {
    Remeshing(Arc<Remeshing>),
    /// The vertex slots from `first` on get the values of these.
    Doubling {
        first: u32,
        originals: Vec<u32>,
    },
}

/// What a field's values belong to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FieldLocation {
    /// Each vertex has a value.
    Vertices,
    /// Each triangle has one, which a transfer takes as its average.
    Cells,
}

impl Mesh {
    /// As `take_change`, but a lack of memory is a refusal, and the change stays to be taken.
    pub(crate) fn try_take_change(&mut self) -> Result<Change> {
        ensure_room(self.store.room_for_change())?;
        Ok(self.take_change())
    }

    /// Gives all that has happened since the last change was taken, or since creation.
    pub fn take_change(&mut self) -> Change {
        let (difference, stages) = self.store.take_journal();
        let index_base = self.index_base();
        let net = Arc::new(Remeshing::new(difference.clone()));
        let step = |stage| match stage {
            Stage::Remeshing(own) if Arc::ptr_eq(&own, &difference) => Step::Remeshing(net.clone()),
            Stage::Remeshing(own) => Step::Remeshing(Arc::new(Remeshing::new(own))),
            Stage::Doubling { first, originals } => Step::Doubling { first, originals },
        };
        let steps = stages.map(|stages| stages.into_iter().map(step).collect());
        Change { net, steps, index_base }
    }
}

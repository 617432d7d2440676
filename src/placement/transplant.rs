//! Carries the placed curves over to another background, just as they lie.

use super::Mesh;
use crate::error::Result;
use crate::mesh::{Background, Carryover, Sources};

impl Mesh {
    /// This mesh's curves on `background`. None if their cells do not fit in it.
    pub(crate) fn transplanted(
        &self,
        background: Background,
        carryover: &Carryover,
    ) -> Result<Option<(Self, Sources)>> {
        let Some((mut store, sources)) = self.store.transplanted(background, carryover)? else {
            return Ok(None);
        };
        store
            .restore_regions(self.placed.iter().map(|(&tag, one)| (tag, one.inside())).collect())?;
        #[cfg(test)]
        store.validate();
        Ok(Some((Self { placed: self.placed.clone(), ..Self::from_store(store) }, sources)))
    }
}

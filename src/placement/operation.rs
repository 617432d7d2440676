//! The frame of every call that places, moves or removes curves: all of it happens, or none.

use super::{Mesh, Placed, account};
use crate::error::Result;
use crate::mesh::{Homing, Store};
use crate::options::Options;
use crate::report::Report;

/// The curves that a call has placed or moved, and those that it has removed.
pub(crate) type Placements = Vec<(i32, Option<Placed>)>;

impl Mesh {
    /// Runs `edit`, checks the hard limits of `options`, and shows the host the result. `edit` is
    /// given the mesh's curves as they were, and a report to add its own figures to.
    pub(crate) fn operate(
        &mut self,
        homing: Homing,
        options: &Options,
        edit: impl FnOnce(&mut Store, &super::BTreeMap<i32, Placed>, &mut Report) -> Result<Placements>,
    ) -> Result<()> {
        let (placed, mut report) = (&self.placed, Report::default());
        let (placements, outcome) = self.store.transaction(|store| {
            let placements = edit(store, placed, &mut report)?;
            let outcome = store.prepare(homing);
            account::check_counts(store, options)?;
            account::measure(store, &outcome, options, &mut report)?;
            Ok((placements, outcome))
        })?;
        self.store.publish(&outcome);
        for (tag, placed) in placements {
            match placed {
                Some(placed) => self.placed.insert(tag, placed),
                None => self.placed.remove(&tag),
            };
        }
        self.report = report;
        #[cfg(test)]
        self.store.validate();
        Ok(())
    }
}

//! The frame of every call that places, moves or removes curves: all of it happens, or none.

use super::{Mesh, Placed, account};
use crate::contact;
use crate::error::{Entity, Result, refusal};
use crate::mesh::{Homing, Inside, Store};
use crate::options::Options;
use crate::report::Report;
use crate::watch::Watch;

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
            check_insides(&placements)?;
            // Restoring the background around a conformed curve does not pass through improvement.
            contact::match_faces(store)?;
            let outcome = store.prepare(homing);
            Watch::new(options).check_counts(store.counts(), 0)?;
            account::measure(store, &outcome, options, &mut report)?;
            options.progress(1.0)?;
            store.publish(&outcome, insides_of(&placements))?;
            Ok((placements, outcome))
        })?;
        self.store.finish(&outcome);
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

fn insides_of(placements: &Placements) -> Vec<(i32, Option<Inside>)> {
    placements.iter().map(|(tag, one)| (*tag, one.as_ref().and_then(Placed::inside))).collect()
}

fn check_insides(placements: &Placements) -> Result<()> {
    let has_no_inside = |placed: &Placed| placed.inside().is_some() && !placed.curve.is_closed();
    let open = placements.iter().find(|one| one.1.as_ref().is_some_and(has_no_inside));
    open.map_or(Ok(()), |&(tag, _)| {
        let error = refusal!(
            Curve,
            "inside_region is set, but the curve with tag {tag} is open; close it, outside the \
             mesh if need be, or for a level set use close_level_set"
        );
        Err(error.about(Entity::Tag(tag.into())))
    })
}

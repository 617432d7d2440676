//! Locks on a partitioned mesh. They are kept as rules, and put on each band as it is made.

use super::Part;
use super::request::{OTHER_CALL, OTHER_MESH};
use super::team::{Team, digest};
use crate::error::{Result, refusal};
use crate::mesh::Background;
use crate::placement::Mesh;

#[derive(Clone, Copy, Hash)]
pub(crate) enum Lock {
    Tag(i32),
    Region(i32),
    /// That of the whole mesh. In a band it takes in the rim, which no change comes near.
    Boundary,
}

impl Lock {
    fn concerns(self, background: &Background) -> bool {
        let mut triangles = 0..background.triangle_count();
        match self {
            Self::Tag(tag) => background.has_tag(tag),
            Self::Region(region) => triangles.any(|one| background.region(one) == region),
            Self::Boundary => true,
        }
    }

    /// `band` has no curve in it yet.
    pub(super) fn put_on(self, band: &mut Mesh) -> Result<()> {
        match self {
            _ if !self.concerns(band.store.background()) => Ok(()),
            Self::Tag(tag) => band.lock_tag(tag),
            Self::Region(region) => band.lock_region(region),
            Self::Boundary => band.lock_boundary(),
        }
    }
}

impl Part {
    /// Adds a lock or, with none, lifts them all.
    pub fn lock(&mut self, team: &Team, lock: Option<Lock>) -> Result<()> {
        let digests = [digest("lock"), self.history, digest(lock)];
        team.enter(|| Ok(((), digests)), [OTHER_CALL, OTHER_MESH, "were given different locks"])?;
        if let Some(tag) = self.curves.keys().next() {
            return Err(refusal!(
                Infeasible,
                "curve {tag} is placed; change the locks of a part before any is, or remove it first"
            ));
        }
        let is_idle = lock.is_some_and(|lock| !lock.concerns(&self.piece.background));
        match (lock, team.least([is_idle.into()])?) {
            (Some(Lock::Tag(tag)), [1]) => return Err(refusal!(Argument, "no edge has tag {tag}")),
            (Some(Lock::Region(region)), [1]) => {
                return Err(refusal!(Argument, "no triangle is in region {region}"));
            }
            (Some(lock), _) => self.locks.push(lock),
            (None, _) => self.locks.clear(),
        }
        self.history = digest(digests);
        Ok(())
    }
}

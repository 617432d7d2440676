//! Which old values a transfer needs, for a caller that has to fetch them.

use super::{Change, FieldLocation};

impl Change {
    /// The old slots that a transfer may read, whatever its options, if no vertex has ridden.
    pub(crate) fn donor_slots(&self, centring: FieldLocation) -> Vec<u32> {
        let (slots, old) = (&self.net.difference.vertex_slots, &self.net.difference.old);
        match centring {
            FieldLocation::Vertices => {
                slots.iter().copied().filter(|&v| v < old.counts[0]).collect()
            }
            FieldLocation::Cells => old.tiles.iter().map(|tile| tile.slot).collect(),
        }
    }
}

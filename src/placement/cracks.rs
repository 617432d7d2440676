//! Cracks: opening the mesh along a tag, and pairing the vertices of the two faces.

use super::Mesh;
use crate::error::{Entity, Result, refusal};
use crate::mesh::NONE;
use crate::report::{Report, placement};
use std::collections::BTreeMap;

impl Mesh {
    /// Commits, and opens the mesh along the edges with a tag, a placed curve's or the caller's.
    ///
    /// The vertices keep the left face, and copies at the end of the array get the right one. A tip
    /// inside the mesh stays whole, an end on the boundary is doubled, and where k branches meet
    /// there are k vertices. Both faces have the tag.
    pub fn open_crack(&mut self, tag: i32) -> Result<()> {
        let new_vertices = self.store.open_crack(tag)?;
        self.placed.clear();
        self.report = Report::default();
        self.report.set(&placement::VERTICES_INSERTED, new_vertices.into());
        Ok(())
    }

    /// The vertices that face each other across the crack with a tag, left and then right, sorted.
    /// Faces are matched by their coordinates, so ask before moving them apart.
    pub fn crack_pairs(&self, tag: i32) -> Result<Vec<[u32; 2]>> {
        let place =
            |vertex: u32| <[f64; 2]>::from(self.store.shown_point(vertex)).map(f64::to_bits);
        let (mut waiting, mut pairs) = (BTreeMap::new(), Vec::new());
        for row in self.store.shown_edges_with(tag) {
            let [left, right] = self.store.shown_sides(row.vertices);
            let mut ends = row.vertices;
            ends.sort_by_key(|&vertex| place(vertex));
            if left != NONE && right != NONE {
                continue;
            }
            if let Some(other) = waiting.insert(ends.map(place), ends) {
                let [left, right] = if left == NONE { [other, ends] } else { [ends, other] };
                pairs.extend([0, 1].map(|k| [left[k], right[k]]));
            }
        }
        pairs.retain(|pair| pair[0] != pair[1]);
        pairs.sort_unstable();
        pairs.dedup();
        if pairs.is_empty() {
            let error = refusal!(
                Argument,
                "no two boundary edges with tag {tag} lie on each other; open the crack first, \
                 and ask before its faces move apart"
            );
            return Err(error.about(Entity::Tag(tag.into())));
        }
        Ok(pairs)
    }
}

//! What a solver needs of each edge of a placed curve: the cells beside it, and the true curve.

use super::Mesh;
use crate::error::{Entity, Result, ordinal, refusal, try_with_capacity};

impl Mesh {
    /// The triangles left and right of each of [`Mesh::curve_edges`]; none beyond the boundary.
    pub fn curve_sides(&self, tag: i32) -> Result<Vec<[Option<u32>; 2]>> {
        self.edge_sides(&self.curve_edges(tag)?)
    }

    /// For each of [`Mesh::curve_edges`] in turn, the points of the true curve at these fractions
    /// of the edge's arc length: the nodes of curved elements.
    pub fn curve_edge_points(&self, tag: i32, fractions: &[f64]) -> Result<Vec<[f64; 2]>> {
        if let Some(index) = fractions.iter().position(|one| !(0.0..=1.0).contains(one)) {
            let (which, value) = (ordinal(index), fractions[index]);
            let error =
                refusal!(Argument, "the {which} fraction is {value}; it must be from 0 to 1");
            return Err(error.about(Entity::Item(index as i64 + 1)));
        }
        let legs = self.legs(tag)?;
        let mut points = try_with_capacity(legs.len().saturating_mul(fractions.len()))?;
        for leg in legs {
            let (path, [low, high]) = (&self.store.track(leg.track).path, leg.span);
            let point =
                |fraction: &f64| <[f64; 2]>::from(path.point(low + fraction * (high - low)));
            points.extend(fractions.iter().map(point));
        }
        Ok(points)
    }
}

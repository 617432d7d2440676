//! Finds the pieces of either phase that are too thin to mesh, and gives them to the other phase.
//!
//! A piece is a set of vertices on one side of the level that edges join. Its width in a triangle
//! is measured in fractions of that triangle's edges, so a film that stretched cells resolve stays.

use super::{Field, Segment};
use crate::error::Result;
use crate::memory::{TryGrow, try_filled};

#[derive(Clone, Copy, PartialEq)]
enum Visit {
    NotYet,
    Now,
    Earlier,
}

impl Field<'_> {
    /// Turns over each piece that is thinner than `width` in all its triangles, and gives a vertex
    /// of each. Up to a width of a half, no two such pieces touch, so their order is no matter.
    pub(super) fn drop_specks(
        &mut self,
        segments: &[Segment],
        width: f64,
    ) -> Result<Vec<[f64; 2]>> {
        let mut seeds = Vec::new();
        for segment in segments.iter().filter(|segment| !segment.is_on_boundary) {
            for vertex in segment.from {
                if self.width_in(segment.triangle, vertex) < width {
                    seeds.try_push(vertex)?;
                }
            }
        }
        if seeds.is_empty() {
            return Ok(Vec::new());
        }
        let mut visits = try_filled(Visit::NotYet, self.values.len())?;
        let (mut piece, mut turned, mut places) = (Vec::new(), Vec::new(), Vec::new());
        for seed in seeds {
            if visits[seed as usize] != Visit::NotYet {
                continue;
            }
            if self.gather_if_thin(seed, width, &mut visits, &mut piece)? {
                places.try_push(self.store.shown_point(seed).into())?;
                turned.try_extend(piece.iter().copied())?;
            }
            for vertex in piece.drain(..) {
                visits[vertex as usize] = Visit::Earlier;
            }
        }
        for vertex in turned {
            self.is_below[vertex as usize] ^= true;
        }
        Ok(places)
    }

    /// Gathers the piece of `seed`, but stops as soon as it proves wide.
    fn gather_if_thin(
        &self,
        seed: u32,
        width: f64,
        visits: &mut [Visit],
        piece: &mut Vec<u32>,
    ) -> Result<bool> {
        piece.try_push(seed)?;
        visits[seed as usize] = Visit::Now;
        let mut done = 0;
        while let Some(&vertex) = piece.get(done) {
            done += 1;
            for triangle in self.store.shown_star(vertex) {
                if self.width_in(triangle, vertex) >= width {
                    return Ok(false);
                }
                for other in self.store.shown_vertices(triangle) {
                    if self.is_below(other) != self.is_below(seed) {
                        continue;
                    }
                    match visits[other as usize] {
                        // Only the search of a wide piece leaves some of it for a later one.
                        Visit::Earlier => return Ok(false),
                        Visit::Now => {}
                        Visit::NotYet => {
                            visits[other as usize] = Visit::Now;
                            piece.try_push(other)?;
                        }
                    }
                }
            }
        }
        Ok(true)
    }

    /// The width of the part of a triangle that lies on the side of its corner `vertex`.
    fn width_in(&self, triangle: u32, vertex: u32) -> f64 {
        let mut corners = self.store.shown_vertices(triangle);
        let own = corners.iter().position(|&corner| corner == vertex).unwrap_or(0);
        corners.rotate_left(own);
        let [a, b, c] = corners;
        match [b, c].map(|other| self.is_below(other) == self.is_below(a)) {
            [true, true] => 1.0,
            [true, false] => self.crossing(a, c).max(self.crossing(b, c)),
            [false, true] => self.crossing(a, b).max(self.crossing(c, b)),
            [false, false] => self.crossing(a, b).min(self.crossing(a, c)),
        }
    }
}

//! Gives vertices the places that the caller has chosen, unless that folds the mesh.

use super::linking::{check_point, faces_east};
use super::revision::Room;
use super::{HalfEdge, Store};
use crate::error::{Entity, Error, Result, place_text, refusal, try_collect, try_with_capacity};
use crate::geometry::{MIN_LENGTH, Point, centroid, clear_orientation};

/// With fewer moved vertices than one in this many, sorting their indices beats a bit for each.
const SPARSE_MOTION: usize = 2048;

/// New places for some vertices, checked against the mesh that the host sees.
pub(crate) struct Motion {
    /// Sorted by vertex. None is where it was.
    pub moves: Vec<(u32, Point)>,
    /// The triangles at those vertices, sorted.
    pub triangles: Vec<u32>,
}

impl Store {
    /// Checks `moves`, which are sorted by vertex and name each once. `point` gives every vertex's
    /// place after them.
    pub fn check_motion(
        &self,
        mut moves: Vec<(u32, Point)>,
        point: impl Fn(u32) -> Point,
    ) -> Result<Motion> {
        let bits = |point: Point| [point.x, point.y].map(f64::to_bits);
        moves.retain(|&(vertex, to)| bits(to) != bits(self.shown_point(vertex)));
        let named = |index: u32| self.background.named(index);
        moves.iter().try_for_each(|&(vertex, to)| check_point(to, named(vertex)))?;
        let is_sparse = moves.len() < self.counts[0] as usize / SPARSE_MOTION;
        let around = moves.iter().flat_map(|&(vertex, _)| self.shown_star(vertex));
        let triangles = distinct(around, self.counts[1], is_sparse)?;
        for &triangle in &triangles {
            let corners = self.shown_turning_left(triangle).map(&point);
            if clear_orientation(corners) < MIN_LENGTH * MIN_LENGTH {
                return Err(self.fold(triangle, corners));
            }
        }
        let corners = triangles.iter().flat_map(|&triangle| self.shown_vertices(triangle));
        for vertex in distinct(corners, self.counts[0], is_sparse)? {
            if self.winds_twice(vertex, &point) {
                let name = named(vertex);
                let error = refusal!(Mesh, "the triangles around vertex {name} would overlap");
                return Err(error.about(Entity::Vertex(name)).at(point(vertex)));
            }
        }
        Ok(Motion { moves, triangles })
    }

    /// Whether the triangles at an inner vertex would go round it more than once.
    fn winds_twice(&self, vertex: u32, point: impl Fn(u32) -> Point) -> bool {
        let is_turn = |corners: &[u32; 3]| faces_east(corners.map(|corner| point(corner).y));
        let background = &self.background;
        let turn_count = match self.unloaded_fan(vertex) {
            Some(first) => {
                let corners = |edge| [vertex, background.end(edge), background.turn(edge).0];
                background.fan(first).map(corners).filter(is_turn).count()
            }
            None => {
                let corners = |triangle| self.shown_from(triangle, vertex);
                self.shown_star(vertex).into_iter().map(corners).filter(is_turn).count()
            }
        };
        turn_count > 1 && self.is_inner_vertex(vertex)
    }

    /// The start of the only fan of a vertex in use, if the patch has none of it. Nearly all
    /// vertices are such, and the background gives their triangles much faster than the view.
    fn unloaded_fan(&self, slot: u32) -> Option<HalfEdge> {
        if self.node_in(slot).is_some() {
            return None;
        }
        let first = self.background.vertices[slot as usize].edge;
        if self.background.is_pinched(first) { None } else { Some(first) }
    }

    fn fold(&self, triangle: u32, corners: [Point; 3]) -> Error {
        let (name, place) = (self.background.named(triangle), centroid(corners));
        let [a, b, c] = self.shown_vertices(triangle).map(|vertex| self.background.named(vertex));
        let error = refusal!(
            Mesh,
            "triangle {name}, with the vertices {a}, {b} and {c}, would be flat or folded at {}; \
             take a shorter step",
            place_text(place)
        );
        error.about(Entity::Triangle(name)).at(place)
    }

    /// Commits, and carries out a motion. Only a lack of memory can refuse it.
    pub fn displace(&mut self, motion: &Motion) -> Result<()> {
        let room = Room { moved_vertices: motion.moves.len(), ..Room::default() };
        let revision = self.prepare_commit(room)?;
        self.expect_motion(motion)?;
        self.finish_commit(&revision);
        self.note_motion(motion);
        let background = &mut self.background;
        motion.moves.iter().for_each(|&(vertex, point)| background.move_vertex(vertex, point));
        background.renew_indexes(&motion.triangles, background.triangle_count());
        Ok(())
    }
}

/// The indices, which are below `count`, sorted and each once. Unless they are sparse, it takes a
/// bit for each possible one.
fn distinct(indices: impl Iterator<Item = u32>, count: u32, is_sparse: bool) -> Result<Vec<u32>> {
    if is_sparse {
        let mut all: Vec<u32> = indices.collect();
        all.sort_unstable();
        all.dedup();
        return Ok(all);
    }
    let mut words = try_collect(std::iter::repeat_n(0u64, count.div_ceil(64) as usize))?;
    indices.for_each(|index| words[index as usize / 64] |= 1 << (index % 64));
    let mut all = try_with_capacity(words.iter().map(|word| word.count_ones() as usize).sum())?;
    for (block, mut word) in (0..).zip(words) {
        while word != 0 {
            all.push(64 * block + word.trailing_zeros());
            word &= word - 1;
        }
    }
    Ok(all)
}

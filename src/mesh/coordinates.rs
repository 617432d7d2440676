//! Gives vertices the places that the caller has chosen, unless that folds the mesh.

use super::Store;
use super::linking::{check_point, faces_east};
use super::revision::Room;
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
            let turns = |&triangle: &u32| {
                faces_east(self.shown_from(triangle, vertex).map(|corner| point(corner).y))
            };
            let turn_count = self.shown_star(vertex).into_iter().filter(turns).count();
            if turn_count > 1 && self.is_inner_vertex(vertex) {
                let name = named(vertex);
                let error = refusal!(Mesh, "the triangles around vertex {name} would overlap");
                return Err(error.about(Entity::Vertex(name)).at(point(vertex)));
            }
        }
        Ok(Motion { moves, triangles })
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

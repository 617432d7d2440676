//! Gives vertices the places that the caller has chosen, unless that folds the mesh.

use super::background::Background;
use super::linking::{check_point, faces_east};
use super::{HalfEdge, Store, locate::Sample};
use crate::error::{Entity, Error, Result, place_text, refusal, try_with_capacity};
use crate::geometry::{MIN_LENGTH, Point, centroid, clear_orientation};

/// New places for some vertices, checked against the background that a commit would leave.
pub(crate) struct Motion {
    /// Sorted by vertex. None is where it was.
    pub moves: Vec<(u32, Point)>,
    /// The triangles at those vertices, sorted.
    pub triangles: Vec<u32>,
}

impl Background {
    /// Checks `moves`, which are sorted by vertex and name each once. `point` gives every vertex's
    /// place after them.
    pub fn check_motion(
        &self,
        mut moves: Vec<(u32, Point)>,
        point: impl Fn(u32) -> Point,
    ) -> Result<Motion> {
        let bits = |point: Point| [point.x, point.y].map(f64::to_bits);
        moves.retain(|&(vertex, to)| bits(to) != bits(self.point(vertex)));
        moves.iter().try_for_each(|&(vertex, to)| check_point(to, self.named(vertex)))?;
        let around = moves.iter().flat_map(|one| self.star(one.0)).map(HalfEdge::triangle);
        let triangles = distinct(around, self.triangle_count())?;
        for &triangle in &triangles {
            let corners = self.vertices_of(triangle).map(&point);
            if clear_orientation(corners) < MIN_LENGTH * MIN_LENGTH {
                return Err(self.fold(triangle, corners));
            }
        }
        let corners = triangles.iter().flat_map(|&triangle| self.vertices_of(triangle));
        for vertex in distinct(corners, self.vertex_count())? {
            let first = self.vertices[vertex as usize].edge;
            let y = |edge: HalfEdge| point(self.start(edge)).y;
            let turns = |&e: &HalfEdge| faces_east([e, e.next(), e.previous()].map(y));
            if self.twin(first).is_some() && self.fan(first).filter(turns).count() > 1 {
                let name = self.named(vertex);
                let error = refusal!(Mesh, "the triangles around vertex {name} would overlap");
                return Err(error.about(Entity::Vertex(name)).at(point(vertex)));
            }
        }
        Ok(Motion { moves, triangles })
    }

    fn fold(&self, triangle: u32, corners: [Point; 3]) -> Error {
        let (name, place) = (self.named(triangle), centroid(corners));
        let [a, b, c] = self.given_vertices_of(triangle).map(|vertex| self.named(vertex));
        let error = refusal!(
            Mesh,
            "triangle {name}, with the vertices {a}, {b} and {c}, would be flat or folded at {}; \
             take a shorter step",
            place_text(place)
        );
        error.about(Entity::Triangle(name)).at(place)
    }
}

/// The indices, which are below `count`, sorted and each once. It takes a bit for each possible one.
fn distinct(indices: impl Iterator<Item = u32>, count: u32) -> Result<Vec<u32>> {
    let mut words = vec![0u64; count.div_ceil(64) as usize];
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

impl Store {
    /// Carries out a motion, just after a commit.
    pub fn displace(&mut self, motion: &Motion) {
        self.note_motion(motion);
        let background = &mut self.background;
        for &(vertex, point) in &motion.moves {
            background.vertices[vertex as usize].point = point;
        }
        background.index_features();
        background.sample = Sample::of(background);
    }
}

//! Committing, and the setting of coordinates, which commits.

use super::Mesh;
use crate::error::{Entity, Result, refusal, try_collect};
use crate::geometry::Point;
use crate::memory::no_memory_for;
use crate::mesh::Motion;
use rustc_hash::FxHashMap;

impl Mesh {
    /// Makes the present mesh the background, and its placed curves ordinary tagged edges. No
    /// index or coordinate changes.
    pub fn commit(&mut self) -> Result<()> {
        self.store.commit()?;
        self.placed.clear();
        Ok(())
    }

    /// Commits, and gives every vertex a new place. Fields ride with their vertices and cells.
    /// It is refused if a triangle would be flat or folded.
    pub fn set_vertices(&mut self, points: &[[f64; 2]]) -> Result<()> {
        let (given, count) = (points.len(), self.vertex_count());
        if given != count {
            return Err(refusal!(Argument, "there are {given} points for {count} vertices"));
        }
        let point = |vertex: u32| Point::from(points[vertex as usize]);
        let moves = try_collect((0..count as u32).map(|vertex| (vertex, point(vertex))))?;
        let motion = self.store.check_motion(moves, point)?;
        self.displace(&motion)
    }

    /// As [`Mesh::set_vertices`], for the listed vertices alone.
    pub fn move_vertices(&mut self, vertices: &[u32], points: &[[f64; 2]]) -> Result<()> {
        let (given, count) = (points.len(), vertices.len());
        if given != count {
            return Err(refusal!(Argument, "there are {given} points for {count} vertices"));
        }
        let mut places: FxHashMap<u32, Point> = FxHashMap::default();
        places.try_reserve(count).map_err(|_| no_memory_for(count))?;
        for (&vertex, &point) in vertices.iter().zip(points) {
            self.check_vertex(vertex)?;
            if places.insert(vertex, point.into()).is_some_and(|old| old != Point::from(point)) {
                let name = self.store.background().named(vertex);
                let error = refusal!(Argument, "vertex {name} is listed with two different places");
                return Err(error.about(Entity::Vertex(name)));
            }
        }
        let mut moves = try_collect(places.iter().map(|(&v, &point)| (v, point)))?;
        moves.sort_unstable_by_key(|one| one.0);
        let point = |v: u32| places.get(&v).copied().unwrap_or_else(|| self.store.shown_point(v));
        let motion = self.store.check_motion(moves, point)?;
        self.displace(&motion)
    }

    /// Commits, and carries out a motion that was checked by `Store::check_motion`.
    pub(crate) fn displace(&mut self, motion: &Motion) -> Result<()> {
        self.store.displace(motion)?;
        self.placed.clear();
        Ok(())
    }
}

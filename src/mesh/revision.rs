//! Rewrites some slots of the background, at a cost that follows them.
//!
//! The result is just what creation would make of the same arrays, so a checkpoint need not save
//! the neighbours or the fans.

use super::background::{Background, Fan, HalfEdge, Triangle, UNLOADED, Vertex};
use super::{Shown, TaggedEdge};
use crate::error::{Result, refusal};
use crate::geometry::{Point, turns_left};
use rustc_hash::{FxHashMap, FxHashSet};

/// New content for a slot of the triangles.
#[derive(Clone, Debug)]
pub(super) struct Written {
    pub slot: u32,
    pub shown: Shown,
    pub is_locked: bool,
    /// The ends of its locked sides.
    pub locked_edges: Vec<[u32; 2]>,
}

/// Edits that leave a valid mesh. An edge of a triangle that is not listed keeps its vertices,
/// and has a neighbour if it had one.
#[derive(Clone, Debug, Default)]
pub(super) struct Revision {
    pub counts: [u32; 2],
    pub points: Vec<(u32, Point)>,
    pub triangles: Vec<Written>,
    /// New regions, applied after the triangles.
    pub regions: Vec<(u32, i32)>,
    pub unlocked_vertices: Vec<u32>,
    pub locked_vertices: Vec<u32>,
    /// The material point of each of `points`.
    pub material_points: Vec<(u32, Point)>,
    /// The reference triangle under each slot whose vertices or shape change.
    pub parents: Vec<(u32, u32)>,
}

impl Revision {
    /// Whether it changes more than tags and regions.
    pub fn changes_cells(&self) -> bool {
        !self.parents.is_empty() || !self.points.is_empty()
    }
}

/// What a call will do to the background once it has committed.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Room {
    pub moved_vertices: usize,
    pub new_vertices: u32,
    pub written_triangles: usize,
}

/// The half-edges that wait for a twin, by their start and end.
type Unpaired = FxHashMap<[u32; 2], HalfEdge>;

impl Background {
    /// Takes the memory for a revision and for what follows it, so that neither can fail.
    pub(super) fn reserve(&mut self, revision: &Revision, room: Room) -> Result<()> {
        fn grow<T>(items: &mut Vec<T>, count: u32) -> Result<()> {
            items
                .try_reserve((count as usize).saturating_sub(items.len()))
                .map_err(|_| refusal!(Limit, "there is no memory for a mesh of {count} entities"))
        }
        let counts = revision.counts;
        grow(&mut self.vertices, counts[0] + room.new_vertices)?;
        grow(&mut self.triangles, counts[1])?;
        if !revision.regions.is_empty() || !self.regions.is_empty() {
            grow(&mut self.regions, counts[1].max(self.triangles.len() as u32))?;
        }
        if self.reference.is_kept() || revision.changes_cells() || room.new_vertices > 0 {
            let dropped = |old: u32, new: u32| old.saturating_sub(new) as usize;
            let vertices = revision.points.len() + dropped(self.vertex_count(), counts[0]);
            let triangles = revision.triangles.len().max(revision.parents.len())
                + dropped(self.triangle_count(), counts[1]);
            let written =
                [vertices + room.new_vertices as usize, triangles + room.written_triangles];
            self.reserve_reference(room.moved_vertices, written)?;
        }
        Ok(())
    }

    pub(super) fn revise(&mut self, revision: &Revision) {
        let (old_count, count) = (self.triangle_count(), revision.counts[1]);
        let slots = || revision.triangles.iter().map(|written| written.slot);
        let old: Vec<u32> = slots().filter(|&t| t < old_count).chain(count..old_count).collect();
        self.keep_reference(revision, &old);
        let (mut unpaired, mut leaving) = self.detach(&old);
        self.write_slots(revision);
        for edge in slots().flat_map(HalfEdge::all_of) {
            let (start, end) = (self.start(edge), self.end(edge));
            leaving.push((start, edge));
            match unpaired.remove(&[end, start]) {
                Some(twin) => self.join(edge, twin),
                None => drop(unpaired.insert([start, end], edge)),
            }
        }
        self.restart_fans(leaving);
        self.write_features(revision);
        let around = revision.points.iter().flat_map(|&(vertex, _)| self.star(vertex));
        let changed: Vec<u32> = around.map(HalfEdge::triangle).chain(slots()).collect();
        self.renew_indexes(&changed, old_count);
    }

    /// Brings the searches by place up to date, after `changed` were rewritten or reshaped in a mesh
    /// that had `old_count` triangles.
    pub(super) fn renew_indexes(&mut self, changed: &[u32], old_count: u32) {
        changed.iter().for_each(|&triangle| self.touch_features(triangle));
        self.index_features();
        self.renew_sample(changed, old_count);
    }

    /// Cuts triangles loose. Gives the half-edges that faced them, and for each of their vertices
    /// the starts of the fans that outlast them, or none.
    fn detach(&mut self, triangles: &[u32]) -> (Unpaired, Vec<(u32, HalfEdge)>) {
        let gone: FxHashSet<u32> = triangles.iter().copied().collect();
        let stays = |edge: &HalfEdge| !gone.contains(&edge.triangle());
        let (mut unpaired, mut leaving) = (Unpaired::default(), Vec::new());
        for edge in triangles.iter().copied().flat_map(HalfEdge::all_of) {
            let vertex = self.start(edge);
            leaving.push((vertex, HalfEdge::NONE));
            leaving.extend(self.fans_of(vertex).into_iter().filter(stays).map(|e| (vertex, e)));
            self.drop_feature(edge);
            if let Some(twin) = self.twin(edge).filter(stays) {
                unpaired.insert([self.end(edge), vertex], twin);
                self.set_flag(twin.triangle(), Triangle::FEATURE << twin.corner(), false);
            }
        }
        (unpaired, leaving)
    }

    fn write_slots(&mut self, revision: &Revision) {
        let [vertex_count, triangle_count] = revision.counts.map(|count| count as usize);
        let unused = Vertex { point: Point::zeros(), edge: HalfEdge::NONE, link: UNLOADED };
        self.vertices.resize(vertex_count, unused);
        for &(slot, point) in &revision.points {
            let vertex = &mut self.vertices[slot as usize];
            (vertex.point, vertex.link) = (point, UNLOADED);
        }
        let blank =
            Triangle { vertices: [0; 3], twins: [HalfEdge::NONE; 3], link: UNLOADED, flags: 0 };
        self.triangles.resize(triangle_count, blank);
        if !self.regions.is_empty() {
            self.regions.resize(triangle_count, 0);
        }
        for Written { slot, shown, is_locked, .. } in &revision.triangles {
            let [a, b, c] = shown.vertices;
            let is_clockwise = !turns_left(self.point(a), self.point(b), self.point(c));
            let vertices = if is_clockwise { [a, c, b] } else { [a, b, c] };
            self.triangles[*slot as usize] = Triangle { vertices, ..blank };
            self.set_flag(*slot, Triangle::CLOCKWISE, is_clockwise);
            self.set_flag(*slot, Triangle::LOCKED, *is_locked);
            self.write_region(*slot, shown.region);
        }
        revision.regions.iter().for_each(|&(slot, region)| self.write_region(slot, region));
    }

    /// Finds the fans of some vertices, given every half-edge that may start one.
    fn restart_fans(&mut self, mut leaving: Vec<(u32, HalfEdge)>) {
        leaving.sort_unstable();
        leaving.dedup();
        if leaving.iter().any(|&(vertex, _)| !self.fan_range(vertex).is_empty()) {
            self.fans.retain(|fan| leaving.binary_search_by_key(&fan.vertex, |one| one.0).is_err());
        }
        let kept_count = self.fans.len();
        leaving.retain(|one| one.0 < self.vertex_count());
        for group in leaving.chunk_by(|a, b| a.0 == b.0) {
            let vertex = group[0].0;
            let edges = group.iter().map(|one| one.1).filter(|&edge| edge != HalfEdge::NONE);
            let starts: Vec<HalfEdge> = edges.filter(|&edge| self.twin(edge).is_none()).collect();
            let star: Vec<HalfEdge> = match starts[..] {
                [] => self.fan(group[0].1).collect(),
                _ => starts.iter().flat_map(|&start| self.fan(start)).collect(),
            };
            let first = starts.first().or(star.iter().max());
            self.vertices[vertex as usize].edge = first.copied().unwrap_or(HalfEdge::NONE);
            for edge in star {
                self.set_flag(edge.triangle(), Triangle::PINCH << edge.corner(), starts.len() > 1);
            }
            if starts.len() > 1 {
                self.fans.extend(starts.iter().map(|&edge| Fan { vertex, edge, link: UNLOADED }));
            }
        }
        if self.fans.len() > kept_count {
            self.fans.sort_by_key(|fan| fan.vertex);
        }
    }

    fn write_features(&mut self, revision: &Revision) {
        for Written { slot, shown, locked_edges, .. } in &revision.triangles {
            // An edge keeps one row of a tag. Where a curve runs both ways, that must be the one
            // that the host has seen, which starts at the lower vertex.
            let mut rows: Vec<TaggedEdge> = shown.tagged_edges().collect();
            rows.sort_unstable();
            for edge in HalfEdge::all_of(*slot) {
                let (a, b) = (self.start(edge), self.end(edge));
                let is_this = |ends: &[u32; 2]| *ends == [a, b] || *ends == [b, a];
                for &row in rows.iter().filter(|row| is_this(&row.vertices)) {
                    self.add_tag(edge, row);
                }
                if locked_edges.iter().any(is_this) {
                    self.feature_mut(edge).is_locked = true;
                }
            }
        }
        let slots = revision.triangles.iter().map(|written| written.slot);
        self.list_borders(slots.chain(revision.regions.iter().map(|one| one.0)));
        let locked = &mut self.features.locked_vertices;
        revision.unlocked_vertices.iter().for_each(|vertex| _ = locked.remove(vertex));
        locked.extend(&revision.locked_vertices);
    }
}

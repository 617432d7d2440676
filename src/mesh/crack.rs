//! Opens the mesh along tagged edges, by giving each wedge between them a vertex of its own.

use super::background::Background;
use super::revision::{Revision, Room, Written};
use super::{HalfEdge, NONE, Store};
use crate::error::{Entity, Error, Result, place_text, refusal};
use crate::geometry::{Point, between};
use crate::memory::ensure_room;
use std::collections::{BTreeMap, BTreeSet};

impl Store {
    /// Commits, and opens the mesh along the inner edges with a tag. Gives the number of new vertices.
    pub fn open_crack(&mut self, tag: i32) -> Result<u32> {
        let room = self.check_crack(tag)?;
        let commit = self.prepare_commit(room)?;
        ensure_room(self.room_for_ride())?;
        self.finish_commit(&commit);
        let Crack { revision, originals } = self.background.plan_crack(tag);
        debug_assert_eq!(originals.len(), room.new_vertices as usize);
        let slots: Vec<u32> = revision.triangles.iter().map(|written| written.slot).collect();
        self.note_crack(&slots, &originals);
        self.background.revise(&revision);
        self.start_afresh();
        Ok(room.new_vertices)
    }

    /// Finds every refusal in the mesh that the host sees, since a commit cannot be undone.
    fn check_crack(&self, tag: i32) -> Result<Room> {
        let mut rows = self.shown_edges_with(tag);
        rows.retain(|row| !self.shown_sides(row.vertices).contains(&NONE));
        if rows.is_empty() {
            let error = refusal!(Argument, "no edge inside the mesh has tag {tag}");
            return Err(error.about(Entity::Tag(tag.into())));
        }
        // Each edge cuts off a wedge, but the first at an inner vertex only opens its fan.
        let mut copies: BTreeMap<u32, u32> = BTreeMap::new();
        for vertex in rows.iter().flat_map(|row| row.vertices) {
            *copies.entry(vertex).or_default() += 1;
        }
        for (&vertex, count) in &mut copies {
            *count -= u32::from(self.is_inner_vertex(vertex));
            if *count > 0 {
                self.check_unlocked(vertex)?;
            }
        }
        if let Some(row) = rows.iter().find(|row| row.vertices.iter().all(|end| copies[end] == 0)) {
            let [a, b] = row.vertices.map(|vertex| self.shown_point(vertex));
            return Err(too_short(between(a, b, 0.5)).about(Entity::Tag(tag.into())));
        }
        Ok(Room {
            new_vertices: copies.values().sum(),
            written_triangles: copies.keys().map(|&vertex| self.shown_star(vertex).len()).sum(),
            ..Room::default()
        })
    }

    fn check_unlocked(&self, slot: u32) -> Result<()> {
        let background = &self.background;
        // Curves leave locked vertices and edges as they are, so those are the background's own.
        let Some(vertex) = self.own_vertex(slot) else { return Ok(()) };
        let is_locked = |edge: HalfEdge| {
            background.is_edge_locked(edge) || background.is_edge_locked(edge.previous())
        };
        if !background.is_vertex_locked(vertex) && !background.star(vertex).any(is_locked) {
            return Ok(());
        }
        let (name, place) = (background.named(slot), background.point(vertex));
        let error = refusal!(
            Infeasible,
            "the crack would double vertex {name} at {}, which is locked; lift the locks first",
            place_text(place)
        );
        Err(error.about(Entity::Vertex(name)).at(place))
    }
}

/// How to open a crack in the background.
struct Crack {
    revision: Revision,
    /// For each new vertex, the one that it doubles.
    originals: Vec<u32>,
}

impl Background {
    fn plan_crack(&self, tag: i32) -> Crack {
        let mut edges = self.edges_with(tag);
        edges.retain(|&edge| self.twin(edge).is_some());
        let vertices: BTreeSet<u32> =
            edges.iter().flat_map(|&e| [self.start(e), self.end(e)]).collect();
        let (mut originals, mut renamed) = (Vec::new(), BTreeMap::new());
        for vertex in vertices {
            for wedge in self.fans_of(vertex).into_iter().flat_map(|fan| self.wedges(fan, tag)) {
                let copy = self.vertex_count() + originals.len() as u32;
                renamed.extend(wedge.into_iter().map(|edge| (edge, copy)));
                originals.push(vertex);
            }
        }
        let around = originals.iter().flat_map(|&vertex| self.star(vertex));
        let triangles: BTreeSet<u32> = around.map(HalfEdge::triangle).collect();
        let copies = || (self.vertex_count()..).zip(originals.iter().copied());
        let parent = |slot: u32| self.reference.parent(slot).unwrap_or(slot);
        let revision = Revision {
            counts: [self.vertex_count() + originals.len() as u32, self.triangle_count()],
            points: copies().map(|(copy, vertex)| (copy, self.point(vertex))).collect(),
            material_points: copies()
                .map(|(copy, vertex)| (copy, self.material_point(vertex)))
                .collect(),
            parents: triangles.iter().map(|&slot| (slot, parent(slot))).collect(),
            triangles: triangles.into_iter().map(|slot| self.rewritten(slot, &renamed)).collect(),
            ..Revision::default()
        };
        Crack { revision, originals }
    }

    /// Cuts a fan at the crack's edges, and gives all the wedges but the one that keeps the vertex:
    /// the first that lies left of the crack. At a tip there is no other.
    fn wedges(&self, first: HalfEdge, tag: i32) -> Vec<Vec<HalfEdge>> {
        let row = |edge: HalfEdge| self.twin(edge).and(self.tags_of(edge).find(|r| r.tag == tag));
        let mut fan: Vec<HalfEdge> = self.fan(first).collect();
        if self.twin(first).is_some() {
            let cut = fan.iter().position(|&edge| row(edge).is_some()).unwrap_or(0);
            fan.rotate_left(cut);
        }
        let mut wedges: Vec<Vec<HalfEdge>> =
            fan.chunk_by(|_, &next| row(next).is_none()).map(<[_]>::to_vec).collect();
        let is_left = |edge: HalfEdge| row(edge).is_some_and(|r| r.vertices[0] == self.start(edge));
        let lies_left =
            |wedge: &Vec<HalfEdge>| is_left(wedge[0]) || is_left(wedge[wedge.len() - 1].previous());
        wedges.remove(wedges.iter().position(lies_left).unwrap_or(0));
        wedges
    }

    /// A triangle with the new vertices that `renamed` gives to its half-edges.
    fn rewritten(&self, slot: u32, renamed: &BTreeMap<HalfEdge, u32>) -> Written {
        let edges = HalfEdge::all_of(slot);
        let rename = |vertex: u32| {
            let edge = edges.iter().find(|&&edge| self.start(edge) == vertex);
            edge.and_then(|edge| renamed.get(edge)).copied().unwrap_or(vertex)
        };
        let mut shown = self.shown(slot);
        shown.vertices = shown.vertices.map(rename);
        let locked = edges.into_iter().filter(|&edge| self.is_edge_locked(edge));
        let locked_edges = locked.map(|edge| [self.start(edge), self.end(edge)]).collect();
        Written { slot, shown, is_locked: self.is_triangle_locked(slot), locked_edges }
    }
}

fn too_short(place: Point) -> Error {
    let error = refusal!(
        Infeasible,
        "the crack at {} is one edge between two tips, so it has no vertex to double; place it \
         with a smaller max_spacing",
        place_text(place)
    );
    error.at(place)
}

//! Regions, tags and locks. They belong to the background, but are set in the present numbering.

use super::Mesh;
use crate::error::{Entity, Error, Result, place_text, refusal, try_collect};
use crate::geometry::{Point, between, centroid};
use crate::memory::{ensure_room, try_results};
use crate::mesh::{HalfEdge, NONE, TaggedEdge};

impl Mesh {
    /// Sets the region of every triangle. One that a placed curve has made or encloses must be
    /// given the region that it has.
    pub fn set_regions(&mut self, regions: &[i32]) -> Result<()> {
        let (given, count) = (regions.len(), self.triangle_count());
        if given != count {
            return Err(refusal!(Argument, "there are {given} regions for {count} triangles"));
        }
        let background = self.store.background();
        let mut own = try_collect((0..background.triangle_count()).map(|t| background.region(t)))?;
        for (slot, &region) in (0..).zip(regions) {
            if region != self.store.shown_region(slot) {
                if self.store.is_covered(slot) {
                    return Err(self.made_triangle(slot, "has its region from a placed curve"));
                }
                own[self.own_triangle(slot)? as usize] = region;
            }
        }
        ensure_room(self.store.room_for_stage() + background.room_for_regions(&own))?;
        self.store.close_stage();
        self.store.amend(|background| background.set_regions(own))
    }

    /// Adds tags to edges, which keep the ones that they have.
    pub fn add_edge_tags(&mut self, rows: &[TaggedEdge]) -> Result<()> {
        if let Some(row) = rows.iter().find(|row| self.placed.contains_key(&row.tag)) {
            return self.check_tag_is_free(row.tag);
        }
        let own = |(index, row): (u32, &TaggedEdge)| {
            Ok(TaggedEdge { vertices: self.own_edge(index, row.vertices)?.0, tag: row.tag })
        };
        let rows = try_results((0..).zip(rows).map(own))?;
        // An amendment touches the patch even if its edit is refused.
        self.expect_features(2 * rows.len())?;
        self.store.amend(|background| background.add_tags(&rows))
    }

    /// Takes a tag off all its edges.
    pub fn remove_edge_tag(&mut self, tag: i32) -> Result<()> {
        self.background_edges(tag, "remove the curve instead")?;
        self.store.amend(|background| background.remove_tag(tag));
        Ok(())
    }

    /// Keeps curves from moving or removing these vertices.
    pub fn lock_vertices(&mut self, vertices: &[u32]) -> Result<()> {
        let own = |&slot: &u32| {
            self.check_vertex(slot)?;
            self.store.own_vertex(slot).ok_or_else(|| {
                let name = self.store.background().named(slot);
                let fault = format!("vertex {name} was made or moved by a placed curve");
                made(&fault, self.store.shown_point(slot)).about(Entity::Vertex(name))
            })
        };
        let vertices = try_results(vertices.iter().map(own))?;
        self.lock(&vertices, &[], &[])
    }

    /// Keeps curves from moving, splitting or removing these edges.
    pub fn lock_edges(&mut self, edges: &[[u32; 2]]) -> Result<()> {
        let own = (0..).zip(edges).map(|(row, &ends)| Ok(self.own_edge(row, ends)?.1));
        self.lock(&[], &try_results(own)?, &[])
    }

    /// Keeps curves from changing these triangles.
    pub fn lock_triangles(&mut self, triangles: &[u32]) -> Result<()> {
        let own = |&slot: &u32| self.check_triangle(slot).and_then(|()| self.own_triangle(slot));
        self.lock(&[], &[], &try_results(triangles.iter().map(own))?)
    }

    /// Locks the edges that now have this tag.
    pub fn lock_tag(&mut self, tag: i32) -> Result<()> {
        self.lock_intact(&self.background_edges(tag, "commit it first")?)
    }

    /// Locks the triangles that are now in this region.
    pub fn lock_region(&mut self, region: i32) -> Result<()> {
        self.lock_triangles(&self.region_triangles(region)?)
    }

    /// Locks every edge of the boundary.
    pub fn lock_boundary(&mut self) -> Result<()> {
        let edges = self.store.background().boundary().to_vec();
        self.lock_intact(&edges)
    }

    /// Lifts every lock.
    pub fn unlock_all(&mut self) {
        self.store.amend(|background| background.unlock());
    }

    /// As `unlock_all`, but a lack of memory is a refusal.
    pub(crate) fn try_unlock_all(&mut self) -> Result<()> {
        self.expect_features(0)?;
        self.unlock_all();
        Ok(())
    }

    /// Refuses unless there is memory to list or edit the features, and to add `more`.
    pub(super) fn expect_features(&self, more: usize) -> Result<()> {
        ensure_room(self.store.background().room_for_features(more))
    }

    fn lock(&mut self, vertices: &[u32], edges: &[HalfEdge], triangles: &[u32]) -> Result<()> {
        ensure_room(self.store.background().room_for_locks(vertices, edges, triangles))?;
        self.store.amend(|background| background.lock(vertices, edges, triangles));
        Ok(())
    }

    fn lock_intact(&mut self, edges: &[HalfEdge]) -> Result<()> {
        if let Some(&edge) = edges.iter().find(|&&edge| !self.store.is_intact(edge)) {
            let [a, b] = self.store.background().segment(edge);
            let place = between(a, b, 0.5);
            let fault = format!("a placed curve has changed the edges at {}", place_text(place));
            return Err(made(&fault, place));
        }
        self.lock(&[], edges, &[])
    }

    /// The background's edges with a tag. `advice` is for when the tag is a placed curve's.
    pub(super) fn background_edges(&self, tag: i32, advice: &str) -> Result<Vec<HalfEdge>> {
        self.expect_features(0)?;
        let edges = self.store.background().edges_with(tag);
        let error = if self.placed.contains_key(&tag) {
            refusal!(Argument, "tag {tag} is that of a placed curve; {advice}")
        } else if edges.is_empty() {
            refusal!(Argument, "no edge has tag {tag}")
        } else {
            return Ok(edges);
        };
        Err(error.about(Entity::Tag(tag.into())))
    }

    /// The triangles left and right of a row of a list of edges.
    pub(super) fn checked_sides(&self, row: u32, ends: [u32; 2]) -> Result<[u32; 2]> {
        Some(self.store.shown_sides(ends)).filter(|&sides| sides != [NONE; 2]).ok_or_else(|| {
            let [row, a, b] = [row, ends[0], ends[1]].map(|i| self.store.background().named(i));
            refusal!(Argument, "edge {row}, from vertex {a} to {b}, is no edge of the mesh")
                .about(Entity::Edge(row))
        })
    }

    /// A row of a list of edges, as the background's vertices and half-edge.
    fn own_edge(&self, row: u32, ends: [u32; 2]) -> Result<([u32; 2], HalfEdge)> {
        self.checked_sides(row, ends)?;
        let (store, background) = (&self.store, self.store.background());
        let own = store.own_vertex(ends[0]).zip(store.own_vertex(ends[1]));
        own.and_then(|(a, b)| Some(([a, b], background.edge_between(a, b)?))).ok_or_else(|| {
            let [row, a, b] = [row, ends[0], ends[1]].map(|index| background.named(index));
            let [p, q] = ends.map(|vertex| store.shown_point(vertex));
            let fault = format!("edge {row}, from vertex {a} to {b}, was made by a placed curve");
            made(&fault, between(p, q, 0.5)).about(Entity::Edge(row))
        })
    }

    fn own_triangle(&self, slot: u32) -> Result<u32> {
        let refuse = || self.made_triangle(slot, "was made or reshaped by a placed curve");
        self.store.own_triangle(slot).ok_or_else(refuse)
    }

    fn made_triangle(&self, slot: u32, fault: &str) -> Error {
        let name = self.store.background().named(slot);
        made(&format!("triangle {name} {fault}"), centroid(self.store.shown_corners(slot)))
            .about(Entity::Triangle(name))
    }
}

fn made(fault: &str, place: Point) -> Error {
    refusal!(Infeasible, "{fault}; commit the mesh first, or do this before placing the curve")
        .at(place)
}

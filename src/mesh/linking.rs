//! Checks the caller's arrays, and finds each triangle's neighbours, in linear time.

use super::background::{Background, Fan, HalfEdge, Triangle, UNLOADED, Vertex, named};
use super::{MeshData, box_index::BoxIndex, features::Features, reference::Reference};
use crate::error::{Entity, Error, Result, place_text, refusal, try_collect, try_with_capacity};
use crate::geometry::{MAX_COORDINATE, MIN_LENGTH, Point, centroid, clear_orientation, is_usable};

/// A half-edge needs two bits for its corner, and the largest numbers mean "none".
const MAX_TRIANGLES: usize = (1 << 30) - 2;

/// While linking, a vertex's link counts its triangles, and these bits how often they go round it.
const ONE_TURN: u32 = 1 << 30;

impl Background {
    pub fn from_data(data: &MeshData, index_base: u32) -> Result<Self> {
        let (vertices, triangles) = (&data.vertices, data.triangles.iter().copied());
        let mut background = Self::new(vertices, triangles, index_base)?;
        if !data.regions.is_empty() {
            background.set_regions(try_collect(data.regions.iter().copied())?)?;
        }
        if !data.tagged_edges.is_empty() {
            background.add_tags(&data.tagged_edges)?;
        }
        Ok(background)
    }

    pub fn new(
        points: &[[f64; 2]],
        triangles: impl ExactSizeIterator<Item = [u32; 3]>,
        index_base: u32,
    ) -> Result<Self> {
        check_counts(points.len(), triangles.len(), index_base)?;
        let mut background = Self {
            vertices: checked_vertices(points, index_base)?,
            triangles: try_with_capacity(with_headroom(triangles.len()))?,
            regions: Vec::new(),
            fans: Vec::new(),
            features: Features::default(),
            sample: BoxIndex::default(),
            reference: Reference::default(),
            index_base,
        };
        for vertices in triangles {
            background.push_triangle(vertices)?;
        }
        let boundary = background.pair_half_edges()?;
        background.find_fans(&boundary)?;
        background.set_boundary(&boundary);
        background.renew_sample(&[], 0);
        Ok(background)
    }

    fn push_triangle(&mut self, mut vertices: [u32; 3]) -> Result<()> {
        let triangle = self.triangle_count();
        if let Some(&bad) = vertices.iter().find(|&&v| v >= self.vertex_count()) {
            let (first, last) = (self.named(0), self.named(self.vertex_count() - 1));
            let fault = format!(
                "has vertex {}, but the vertices are {first} to {last}; check the index base",
                self.named(bad)
            );
            return Err(self.bad_triangle(triangle, &fault));
        }
        let mut corners = vertices.map(|vertex| self.point(vertex));
        let turn = clear_orientation(corners);
        if turn.abs() < MIN_LENGTH * MIN_LENGTH {
            let [a, b, c] = vertices.map(|vertex| self.named(vertex));
            let place = place_text(corners[0]);
            let fault = format!("at {place} is flat: its vertices {a}, {b} and {c} lie on a line");
            return Err(self.bad_triangle(triangle, &fault).at(centroid(corners)));
        }
        let flags = if turn < 0.0 { Triangle::CLOCKWISE } else { 0 };
        if turn < 0.0 {
            vertices.swap(1, 2);
            corners.swap(1, 2);
        }
        for corner in 0..3 {
            let turns = faces_east([0, 1, 2].map(|k| corners[(corner + k) % 3].y));
            let vertex = &mut self.vertices[vertices[corner] as usize];
            vertex.edge = HalfEdge::new(triangle, corner);
            vertex.link += 1 + if turns && vertex.link < 2 * ONE_TURN { ONE_TURN } else { 0 };
        }
        let twins = [HalfEdge::NONE; 3];
        self.triangles.push(Triangle { vertices, twins, link: UNLOADED, flags });
        Ok(())
    }

    fn bad_triangle(&self, triangle: u32, fault: &str) -> Error {
        let name = self.named(triangle);
        refusal!(Mesh, "triangle {name} {fault}").about(Entity::Triangle(name))
    }

    /// Sorts the half-edges by their lower vertex, and pairs them there. Gives the boundary.
    fn pair_half_edges(&mut self) -> Result<Vec<HalfEdge>> {
        let mut ends: Vec<u32> = try_with_capacity(self.vertices.len() + 1)?;
        ends.resize(self.vertices.len() + 1, 0);
        for &Triangle { vertices: [a, b, c], .. } in &self.triangles {
            for lower in [a.min(b), b.min(c), c.min(a)] {
                ends[lower as usize + 1] += 1;
            }
        }
        for vertex in 1..ends.len() {
            ends[vertex] += ends[vertex - 1];
        }
        // From the top: the higher vertex, whether the half-edge runs down, and the half-edge.
        let mut keys: Vec<u64> = try_with_capacity(3 * self.triangles.len())?;
        keys.resize(3 * self.triangles.len(), 0);
        for (triangle, record) in (0..).zip(&self.triangles) {
            for corner in 0..3 {
                let (a, b) = (record.vertices[corner], record.vertices[(corner + 1) % 3]);
                let end = &mut ends[a.min(b) as usize];
                keys[*end as usize] = u64::from(a.max(b) << 1 | u32::from(a > b)) << 32
                    | u64::from(HalfEdge::new(triangle, corner).0);
                *end += 1;
            }
        }
        let (mut boundary, mut start) = (Vec::new(), 0);
        for &end in &ends[..self.vertices.len()] {
            let bucket = &mut keys[start..end as usize];
            bucket.sort_unstable();
            for edge in bucket.chunk_by(|a, b| a >> 33 == b >> 33) {
                match *edge {
                    [only] => boundary.push(HalfEdge(only as u32)),
                    [up, down] if up >> 32 != down >> 32 => {
                        self.join(HalfEdge(up as u32), HalfEdge(down as u32));
                    }
                    _ => return Err(self.overlap(edge)),
                }
            }
            start = end as usize;
        }
        Ok(boundary)
    }

    pub(super) fn join(&mut self, one: HalfEdge, other: HalfEdge) {
        self.triangles[one.triangle() as usize].twins[one.corner()] = other;
        self.triangles[other.triangle() as usize].twins[other.corner()] = one;
    }

    /// The error for an edge that has two triangles on one side.
    fn overlap(&self, keys: &[u64]) -> Error {
        let pair = keys.windows(2).find(|pair| pair[0] >> 32 == pair[1] >> 32).unwrap_or(keys);
        let (first, second) = (HalfEdge(pair[0] as u32), HalfEdge(pair[1] as u32));
        let other = self.named(first.triangle());
        let fault = if self.start(first.previous()) == self.start(second.previous()) {
            format!("repeats triangle {other}; remove one of them")
        } else {
            let (a, b) = (self.named(self.start(first)), self.named(self.end(first)));
            format!(
                "is folded over triangle {other}: both lie on one side of the edge from vertex \
                 {a} to vertex {b}"
            )
        };
        self.bad_triangle(second.triangle(), &fault).at(centroid(self.corners(second.triangle())))
    }

    /// Starts each boundary vertex's fans at the boundary, and refuses overlaps around a vertex.
    fn find_fans(&mut self, boundary: &[HalfEdge]) -> Result<()> {
        let mut fans: Vec<Fan> = boundary
            .iter()
            .map(|&edge| Fan { vertex: self.start(edge), edge, link: UNLOADED })
            .collect();
        fans.sort_unstable_by_key(|fan| (fan.vertex, fan.edge));
        for group in fans.chunk_by(|a, b| a.vertex == b.vertex) {
            let edges: Vec<HalfEdge> = group.iter().flat_map(|fan| self.fan(fan.edge)).collect();
            let vertex = &mut self.vertices[group[0].vertex as usize];
            vertex.edge = group[0].edge;
            // The faces of a crack may touch, so only a whole turn beside the fans counts here.
            let is_whole = edges.len() == (vertex.link % ONE_TURN) as usize;
            vertex.link = if is_whole { 0 } else { 2 * ONE_TURN };
            if group.len() > 1 {
                self.fans.extend(group);
                for edge in edges {
                    self.triangles[edge.triangle() as usize].flags |=
                        Triangle::PINCH << edge.corner();
                }
            }
        }
        for (index, vertex) in (0..).zip(&mut self.vertices) {
            if std::mem::replace(&mut vertex.link, UNLOADED) >= 2 * ONE_TURN {
                let name = named(index, self.index_base);
                let error = refusal!(Mesh, "the triangles around vertex {name} overlap");
                return Err(error.about(Entity::Vertex(name)).at(vertex.point));
            }
        }
        Ok(())
    }
}

/// Whether the ray east from a counterclockwise triangle's first corner runs through it, given the
/// corners' heights. Around an inner vertex, just one triangle does so.
#[inline]
pub(super) fn faces_east([own, next, previous]: [f64; 3]) -> bool {
    next <= own && own < previous
}

/// Room for what commits add, so that they do not copy the mesh.
fn with_headroom(count: usize) -> usize {
    count + count / 16
}

fn check_counts(vertices: usize, triangles: usize, index_base: u32) -> Result<()> {
    if index_base > 1 {
        Err(refusal!(Argument, "index_base is {index_base}; it must be 0 or 1"))
    } else if vertices < 3 || triangles == 0 {
        Err(refusal!(
            Mesh,
            "a mesh needs at least 3 vertices and a triangle; this has {vertices} and {triangles}"
        ))
    } else if vertices.max(triangles) > MAX_TRIANGLES {
        Err(refusal!(Limit, "a mesh holds at most {MAX_TRIANGLES} vertices or triangles"))
    } else {
        Ok(())
    }
}

fn checked_vertices(points: &[[f64; 2]], index_base: u32) -> Result<Vec<Vertex>> {
    let mut vertices = try_with_capacity(with_headroom(points.len()))?;
    for (index, &point) in (0..).zip(points) {
        let point = Point::from(point);
        check_point(point, named(index, index_base))?;
        vertices.push(Vertex { point, edge: HalfEdge::NONE, link: 0 });
    }
    Ok(vertices)
}

pub(super) fn check_point(point: Point, name: i64) -> Result<()> {
    if is_usable(point) {
        return Ok(());
    }
    let error = refusal!(
        Mesh,
        "vertex {name} is at ({:?}, {:?}); coordinates must be finite, and under {MAX_COORDINATE:e}",
        point.x,
        point.y
    );
    Err(error.about(Entity::Vertex(name)))
}

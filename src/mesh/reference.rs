//! The reference mesh: the caller's mesh as it stood before a commit first changed its cells.
//!
//! The size field is that of the reference mesh, so it is kept for good. It shares with the
//! background whatever is still the same, and holds a copy only of what has been overwritten. As in
//! continuum mechanics, a vertex has a *material point*: its place in the reference mesh, which
//! stays when the vertex is moved.

use super::background::{Background, HalfEdge};
use super::codec::{Reader, Stored, Writer, ensure};
use super::revision::Revision;
use super::triangulation::Triangulation;
use crate::error::{Result, refusal};
use crate::geometry::{Point, barycentric, is_usable, turns_left};
use rustc_hash::FxHashMap;

#[derive(Clone, Debug, Default)]
pub(super) struct Reference {
    /// Its vertices and triangles; none while the background is still the caller's mesh.
    counts: [u32; 2],
    /// Those of its points that the background no longer has in the same slot.
    points: FxHashMap<u32, Point>,
    /// Likewise its triangles, as their vertices and twins.
    triangles: FxHashMap<u32, ([u32; 3], [HalfEdge; 3])>,
    /// For each vertex of the background that is not its vertex of the same slot.
    material_points: FxHashMap<u32, Point>,
    /// For each triangle of the background that is not its triangle of the same slot, the one that
    /// holds the material point of the centroid.
    parents: FxHashMap<u32, u32>,
    /// Whether any vertex has left its material point.
    pub has_moved: bool,
}

impl Reference {
    #[inline]
    pub fn is_kept(&self) -> bool {
        self.counts[1] > 0
    }

    /// The triangle under one that a commit or a crack has written.
    #[inline]
    pub fn parent(&self, triangle: u32) -> Option<u32> {
        self.parents.get(&triangle).copied()
    }

    /// As `clone`, but a lack of memory is a refusal.
    pub fn try_clone(&self) -> Result<Self> {
        fn copy<T: Copy>(map: &FxHashMap<u32, T>) -> Result<FxHashMap<u32, T>> {
            let mut copy = FxHashMap::default();
            grow(&mut copy, map.len())?;
            copy.extend(map);
            Ok(copy)
        }
        Ok(Self {
            points: copy(&self.points)?,
            triangles: copy(&self.triangles)?,
            material_points: copy(&self.material_points)?,
            parents: copy(&self.parents)?,
            ..*self
        })
    }
}

fn grow<T>(map: &mut FxHashMap<u32, T>, more: usize) -> Result<()> {
    map.try_reserve(more).map_err(|_| refusal!(Limit, "there is no memory for the size field"))
}

/// The reference mesh in full.
pub(super) struct ReferenceMesh<'a>(pub &'a Background);

impl Triangulation for ReferenceMesh<'_> {
    #[inline]
    fn point(&self, vertex: u32) -> Point {
        match self.0.reference.points.get(&vertex) {
            Some(&point) => point,
            None => self.0.point(vertex),
        }
    }

    #[inline]
    fn triangle(&self, triangle: u32) -> (&[u32; 3], &[HalfEdge; 3]) {
        match self.0.reference.triangles.get(&triangle) {
            Some((vertices, twins)) => (vertices, twins),
            None => self.0.triangle(triangle),
        }
    }
}

impl Background {
    pub(super) fn material_point(&self, vertex: u32) -> Point {
        match self.reference.material_points.get(&vertex) {
            Some(&point) => point,
            None => ReferenceMesh(self).point(vertex),
        }
    }

    /// The material point of `point`, which lies in or near `triangle`.
    pub(super) fn material_point_at(&self, triangle: u32, point: Point) -> Point {
        if !self.reference.has_moved {
            return point;
        }
        let [a, b, c] = self.vertices_of(triangle).map(|vertex| self.material_point(vertex));
        let weights = barycentric(self.corners(triangle), point).map(|weight| weight.max(0.0));
        let total: f64 = weights.iter().sum();
        a + (b - a) * (weights[1] / total) + (c - a) * (weights[2] / total)
    }

    /// The reference triangle that holds a material point of a place in or near `triangle`.
    pub(super) fn reference_triangle(&self, triangle: u32, material_point: Point) -> u32 {
        let start = self.reference.parent(triangle).unwrap_or(triangle);
        ReferenceMesh(self).walk_towards(start, material_point)
    }

    /// Whether commits or cracks have changed the caller's cells.
    #[inline]
    pub fn is_remeshed(&self) -> bool {
        self.reference.is_kept()
    }

    /// Whether a curve that has been committed made or displaced the vertex that `edge` leaves.
    pub fn is_left_by_curve(&self, edge: HalfEdge) -> bool {
        let Some(&point) = self.reference.material_points.get(&self.start(edge)) else {
            return false;
        };
        let under = self.reference_triangle(edge.triangle(), point);
        !ReferenceMesh(self).corners(under).contains(&point)
    }

    /// Takes the memory to move, and to write or drop, so many vertices and triangles.
    pub(super) fn reserve_reference(&mut self, moved: usize, written: [usize; 2]) -> Result<()> {
        let counts = [self.vertices.len(), self.triangles.len()];
        let reference = &mut self.reference;
        let counts =
            if reference.is_kept() { reference.counts.map(|n| n as usize) } else { counts };
        let unsaved = counts[0].saturating_sub(reference.points.len());
        grow(&mut reference.points, unsaved.min(moved + written[0]))?;
        // A written triangle changes the twins of its three neighbours.
        let unsaved = counts[1].saturating_sub(reference.triangles.len());
        grow(&mut reference.triangles, unsaved.min(4 * written[1]))?;
        grow(&mut reference.material_points, written[0])?;
        grow(&mut reference.parents, written[1])
    }

    /// Saves what a revision is about to overwrite. `old` has the triangles that it writes or drops.
    pub(super) fn keep_reference(&mut self, revision: &Revision, old: &[u32]) {
        let counts = [self.vertex_count(), self.triangle_count()];
        if !self.reference.is_kept() {
            if !revision.changes_cells() {
                return;
            }
            self.reference.counts = counts;
        }
        for &triangle in old {
            let twins = self.triangles[triangle as usize].twins;
            self.save_triangle(triangle);
            for twin in twins.into_iter().filter(|&twin| twin != HalfEdge::NONE) {
                self.save_triangle(twin.triangle());
            }
        }
        for vertex in revision.counts[0]..counts[0] {
            self.save_point(vertex);
            self.reference.material_points.remove(&vertex);
        }
        for triangle in revision.counts[1]..counts[1] {
            self.reference.parents.remove(&triangle);
        }
        for &(vertex, material_point) in &revision.material_points {
            if vertex < counts[0] {
                self.save_point(vertex);
            }
            self.reference.material_points.insert(vertex, material_point);
        }
        for &(triangle, parent) in &revision.parents {
            self.reference.parents.insert(triangle, parent);
        }
    }

    /// Moves a vertex, and leaves its material point where it is.
    pub(super) fn move_vertex(&mut self, vertex: u32, point: Point) {
        if self.reference.is_kept() {
            self.save_point(vertex);
            self.reference.has_moved = true;
        }
        self.vertices[vertex as usize].point = point;
    }

    fn save_point(&mut self, vertex: u32) {
        let reference = &mut self.reference;
        if vertex < reference.counts[0] {
            reference.points.entry(vertex).or_insert(self.vertices[vertex as usize].point);
        }
    }

    fn save_triangle(&mut self, triangle: u32) {
        let (reference, record) = (&mut self.reference, &self.triangles[triangle as usize]);
        if triangle < reference.counts[1] {
            reference.triangles.entry(triangle).or_insert((record.vertices, record.twins));
        }
    }

    /// Writes what version 2 of the checkpoint adds.
    pub fn write_reference(&self, writer: &mut Writer) {
        let reference = &self.reference;
        writer.put(&(reference.counts, reference.has_moved));
        write_map(writer, &reference.points, reference.counts[0]);
        write_map(writer, &reference.triangles, reference.counts[1]);
        write_map(writer, &reference.material_points, self.vertex_count());
        write_map(writer, &reference.parents, self.triangle_count());
    }

    pub(super) fn read_reference(&mut self, reader: &mut Reader) -> Result<()> {
        let (counts, has_moved): ([u32; 2], bool) = reader.get()?;
        self.reference = Reference {
            counts,
            points: read_map(reader, counts[0])?,
            triangles: read_map(reader, counts[1])?,
            material_points: read_map(reader, self.vertex_count())?,
            parents: read_map(reader, self.triangle_count())?,
            has_moved,
        };
        if self.reference.is_kept() {
            ensure(self.is_reference_complete() && self.is_reference_mesh_sound())
        } else {
            ensure(counts[0] == 0 && !has_moved && self.reference.parents.is_empty())
        }
    }

    /// Whether each of the two meshes has what the other's slots cannot give it.
    fn is_reference_complete(&self) -> bool {
        let Reference { counts, points, triangles, material_points, parents, .. } = &self.reference;
        (self.vertex_count()..counts[0]).all(|vertex| points.contains_key(&vertex))
            && (self.triangle_count()..counts[1]).all(|triangle| triangles.contains_key(&triangle))
            && (counts[0]..self.vertex_count()).all(|vertex| material_points.contains_key(&vertex))
            && (counts[1]..self.triangle_count()).all(|triangle| parents.contains_key(&triangle))
            && parents.values().all(|&parent| parent < counts[1])
            && points.values().chain(material_points.values()).all(|&point| is_usable(point))
    }

    /// Whether every index is in range, twins agree and no triangle is folded, so that walks end.
    fn is_reference_mesh_sound(&self) -> bool {
        let (mesh, counts) = (ReferenceMesh(self), self.reference.counts);
        let start = |edge: HalfEdge| mesh.triangle(edge.triangle()).0[edge.corner()];
        let is_joined = |edge: HalfEdge| {
            mesh.twin(edge).is_none_or(|twin| {
                twin.triangle() < counts[1]
                    && twin.0 & 3 < 3
                    && mesh.twin(twin) == Some(edge)
                    && start(twin) == start(edge.next())
            })
        };
        (0..counts[1]).all(|triangle| {
            if mesh.triangle(triangle).0.iter().any(|&vertex| vertex >= counts[0]) {
                return false;
            }
            let [a, b, c] = mesh.corners(triangle);
            turns_left(a, b, c) && HalfEdge::all_of(triangle).into_iter().all(is_joined)
        })
    }
}

/// Writes the entries, whose slots are below `count`, by rising slot.
fn write_map<T: Stored + Copy>(writer: &mut Writer, map: &FxHashMap<u32, T>, count: u32) {
    writer.put(&map.len());
    let entries = (0..count).filter_map(|slot| Some((slot, *map.get(&slot)?)));
    entries.take(map.len()).for_each(|entry| writer.put(&entry));
}

fn read_map<T: Stored>(reader: &mut Reader, count: u32) -> Result<FxHashMap<u32, T>> {
    let (entries, mut map): (Vec<(u32, T)>, _) = (reader.get()?, FxHashMap::default());
    ensure(entries.iter().all(|&(slot, _)| slot < count))?;
    grow(&mut map, entries.len())?;
    map.extend(entries);
    Ok(map)
}

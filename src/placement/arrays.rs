//! The mesh as arrays: what the host gives, and what it reads back.

use super::Mesh;
use crate::error::{Result, try_collect};
use crate::mesh::{Background, MeshData, Names, TaggedEdge};

impl Mesh {
    /// Checks and copies the arrays. Messages count vertices and triangles from `index_base`.
    pub fn from_data(data: &MeshData, index_base: u32) -> Result<Self> {
        let mut mesh = Self::from_background(Background::from_data(data, index_base)?);
        mesh.names = data.names.clone();
        Ok(mesh)
    }

    /// What messages and C calls count from: 0 or 1.
    pub fn index_base(&self) -> u32 {
        self.store.background().index_base()
    }

    /// The number of vertices, unused ones included.
    pub fn vertex_count(&self) -> usize {
        self.store.counts()[0] as usize
    }

    /// The number of triangles.
    pub fn triangle_count(&self) -> usize {
        self.store.counts()[1] as usize
    }

    /// The coordinates of each vertex.
    pub fn vertices(&self) -> impl ExactSizeIterator<Item = [f64; 2]> + '_ {
        (0..self.store.counts()[0]).map(|slot| self.store.shown_point(slot).into())
    }

    /// The vertices of each triangle.
    pub fn triangles(&self) -> impl ExactSizeIterator<Item = [u32; 3]> + '_ {
        (0..self.store.counts()[1]).map(|slot| self.store.shown_vertices(slot))
    }

    /// The region of each triangle.
    pub fn regions(&self) -> impl ExactSizeIterator<Item = i32> + '_ {
        (0..self.store.counts()[1]).map(|slot| self.store.shown_region(slot))
    }

    /// A row for each tag of each edge, placed curves' included, sorted by tag.
    pub fn tagged_edges(&self) -> Vec<TaggedEdge> {
        self.store.shown_tagged_edges()
    }

    /// As `tagged_edges`, but a lack of memory is a refusal.
    pub(crate) fn try_tagged_edges(&self) -> Result<Vec<TaggedEdge>> {
        self.expect_features(0)?;
        Ok(self.tagged_edges())
    }

    /// The names of regions and tags, which files keep.
    pub fn names(&self) -> &Names {
        &self.names
    }

    /// The names, to be edited.
    pub fn names_mut(&mut self) -> &mut Names {
        &mut self.names
    }

    /// A copy of the mesh as it now is.
    pub fn to_data(&self) -> MeshData {
        self.try_to_data().expect("there is memory for a copy of the mesh")
    }

    /// As `to_data`, but a lack of memory is a refusal.
    pub(crate) fn try_to_data(&self) -> Result<MeshData> {
        let data = MeshData::new(try_collect(self.vertices())?, try_collect(self.triangles())?);
        Ok(self.completed(data, try_collect(self.regions())?, self.try_tagged_edges()?))
    }

    /// A copy of the mesh as it would be with no curve placed.
    pub fn background_data(&self) -> MeshData {
        self.try_background_data().expect("there is memory for a copy of the mesh")
    }

    /// As `background_data`, but a lack of memory is a refusal.
    pub(crate) fn try_background_data(&self) -> Result<MeshData> {
        let background = self.store.background();
        let triangles = 0..background.triangle_count();
        let data = MeshData::new(
            try_collect(
                (0..background.vertex_count()).map(|vertex| background.point(vertex).into()),
            )?,
            try_collect(triangles.clone().map(|triangle| background.given_vertices_of(triangle)))?,
        );
        let regions = try_collect(triangles.map(|triangle| background.region(triangle)))?;
        self.expect_features(0)?;
        Ok(self.completed(data, regions, background.tagged_edges()))
    }

    fn completed(&self, data: MeshData, regions: Vec<i32>, tags: Vec<TaggedEdge>) -> MeshData {
        let regions = if regions.iter().any(|&region| region != 0) { regions } else { Vec::new() };
        MeshData { regions, tagged_edges: tags, names: self.names.clone(), ..data }
    }

    /// The triangles that placed curves have made or reshaped, in rising order.
    pub fn changed_triangles(&self) -> Vec<u32> {
        let store = &self.store;
        let cells =
            store.cells.iter().filter(|(id, cell)| cell.is_alive && !store.is_pristine(*id));
        let mut slots: Vec<u32> = cells.map(|(_, cell)| cell.slot).collect();
        slots.sort_unstable();
        slots
    }
}

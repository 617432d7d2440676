//! The band, as the lead holds it: a mesh, and the global id and owner of everything in it.

use super::request::Request;
use super::rows::{CELLS, GlobalId, Link, VERTICES, sort};
use super::team::{Mail, decode, encode, garbled_unless_limit};
use super::zone::Extract;
use crate::change::{Change, FieldLocation};
use crate::error::{Entity, Error, Result};
use crate::geometry::centroid;
use crate::mesh::{Background, Carryover, CellId, MeshData, NONE, TaggedEdge, stored_fields};
use crate::placement::Mesh;
use rustc_hash::{FxHashMap, FxHashSet};

/// The rings that must lie between a changed cell and the band's rim. The methods take the rim
/// for a boundary, and measure the cells around the neighbours of what they change.
pub(super) const GUARD_RINGS: u32 = 3;

pub(super) struct Band {
    pub mesh: Mesh,
    /// Those of the background, whose ids rise.
    given: Labels,
    /// Those of the mesh's slots.
    pub shown: Labels,
    /// For each vertex of the background, the rings between it and the rim.
    margins: Vec<u32>,
}

#[derive(Clone, Default)]
pub(super) struct Labels {
    pub vertices: Vec<GlobalId>,
    /// Each triangle's owner and id.
    pub cells: Vec<Link>,
}

stored_fields! { Labels { vertices, cells } }

impl Band {
    /// The band, with no curve in it, that the ranks' extracts make up.
    pub fn assemble(extracts: &Mail) -> Result<Self> {
        let (mut vertices, mut cells, mut tags) = (Vec::new(), Vec::new(), Vec::new());
        for &(rank, ref bytes) in extracts {
            let extract: Extract = decode(bytes)?;
            vertices.extend(extract.vertices);
            cells.extend(extract.cells.into_iter().map(|cell| (Link { rank, id: cell.id }, cell)));
            tags.extend(extract.tags);
        }
        sort(&mut vertices);
        sort(&mut tags);
        cells.sort_unstable_by_key(|cell| cell.0.id);
        let given = Labels {
            vertices: vertices.iter().map(|vertex| vertex.0.id).collect(),
            cells: cells.iter().map(|cell| cell.0).collect(),
        };
        let indices: FxHashMap<GlobalId, u32> = given.vertices.iter().copied().zip(0..).collect();
        let index = |id: GlobalId| indices.get(&id).copied().unwrap_or(NONE);
        let edge = |vertices, tag| TaggedEdge { vertices, tag };
        let data = MeshData {
            vertices: vertices.iter().map(|vertex| vertex.0.point().into()).collect(),
            triangles: cells.iter().map(|cell| cell.1.vertices.map(index)).collect(),
            regions: cells.iter().map(|cell| cell.1.region).collect(),
            tagged_edges: tags.iter().map(|row| edge(row.directed().map(index), row.tag)).collect(),
            ..MeshData::default()
        };
        let background = Background::from_data(&data, 0).map_err(|error| given.explain(error))?;
        let margins = vertices.iter().map(|vertex| vertex.1).collect();
        Ok(Self { mesh: Mesh::from_background(background), shown: given.clone(), given, margins })
    }

    /// Takes over the curves of an earlier band just as they lie. None if this one is too narrow.
    pub fn inherit(self, old: &Self) -> Result<Option<Self>> {
        let is_guarded = |vertex: u32| self.margins[vertex as usize] >= GUARD_RINGS;
        let (given, earlier) = (&self.given, &old.given);
        let carryover = Carryover {
            vertex: &|vertex| given.find_vertex(earlier.vertices[vertex as usize]),
            triangle: &|triangle| given.find_cell(earlier.cells[triangle as usize].id),
            may_change: &is_guarded,
        };
        let Some((mesh, sources)) =
            old.mesh.transplanted(self.mesh.store.background().clone(), &carryover)?
        else {
            return Ok(None);
        };
        let mut band = Self { mesh, ..self };
        band.label(old, &sources, &mut [0; 2]);
        Ok(Some(band))
    }

    /// The band after a request, and its change. What is new gets the next of `next_ids`.
    pub fn after(&self, request: &Request, next_ids: &mut [GlobalId; 2]) -> Result<(Self, Change)> {
        let mut mesh = self.mesh.clone();
        request.run(&mut mesh).map_err(|error| self.shown.explain(error))?;
        let change = mesh.take_change();
        let sources = [FieldLocation::Vertices, FieldLocation::Cells].map(|centring| {
            let rows = change.renumbering(centring).into_iter();
            rows.filter_map(|row| Some((row.new?, row.old.unwrap_or(NONE)))).collect()
        });
        let (given, margins) = (self.given.clone(), self.margins.clone());
        let mut band = Self { mesh, given, margins, shown: Labels::default() };
        band.label(self, &sources, next_ids);
        Ok((band, change))
    }

    /// Works out the labels of the slots. An entity of the background has its own, even when it
    /// comes back. Another keeps what it had in `old`, in its slot there if `sources` has none.
    fn label(&mut self, old: &Self, sources: &[FxHashMap<u32, u32>; 2], next: &mut [GlobalId; 2]) {
        let (store, given) = (&self.mesh.store, &self.given);
        let source = |kind: usize, slot: u32| *sources[kind].get(&slot).unwrap_or(&slot) as usize;
        let mut fresh = |kind: usize| {
            next[kind] += 1;
            next[kind] - 1
        };
        let (mut shown, mut taken) = (given.clone(), FxHashSet::default());
        shown.vertices.resize(self.mesh.vertex_count(), 0);
        shown.cells.resize(self.mesh.triangle_count(), Link { rank: 0, id: 0 });
        for (_, node) in store.nodes.iter().filter(|(_, node)| node.is_alive) {
            let mut is_free = |&id: &u64| old.given.find_vertex(id).is_none() && taken.insert(id);
            let kept =
                || old.shown.vertices.get(source(VERTICES, node.slot)).filter(|id| is_free(id));
            let id = given.vertices.get(node.origin as usize).or_else(kept);
            shown.vertices[node.slot as usize] = id.copied().unwrap_or_else(|| fresh(VERTICES));
        }
        taken.clear();
        for (id, cell) in store.cells.iter().filter(|(_, cell)| cell.is_alive) {
            let mut is_free = |id| old.given.find_cell(id).is_none() && taken.insert(id);
            let kept =
                || old.shown.cells.get(source(CELLS, cell.slot)).filter(|one| is_free(one.id));
            let link = given.cells.get(cell.origin as usize).or_else(kept).copied();
            shown.cells[cell.slot as usize] =
                link.unwrap_or_else(|| Link { rank: self.rank_under(id), id: fresh(CELLS) });
        }
        self.shown = shown;
    }

    /// The owner of the background's triangle under a cell's centroid.
    fn rank_under(&self, cell: CellId) -> u32 {
        let store = &self.mesh.store;
        let near = store.nodes[store.cells[cell].nodes[0]].home.triangle();
        let under = store.background().locate_from(near, centroid(store.corners(cell)));
        self.given.cells[under.unwrap_or(near) as usize].rank
    }

    /// The rings between a vertex of the background and the rim; none for any other vertex.
    pub fn margin(&self, id: GlobalId) -> Option<u32> {
        self.given.find_vertex(id).map(|vertex| self.margins[vertex as usize])
    }

    /// The message that makes another rank the lead.
    pub fn to_message(&self) -> Result<Vec<u8>> {
        let labels = (self.given.clone(), self.shown.clone());
        encode(&((self.mesh.save_checkpoint()?, self.margins.clone()), labels))
    }

    pub fn from_message(bytes: &[u8]) -> Result<Self> {
        let ((checkpoint, margins), (given, shown)): ((Vec<u8>, _), _) = decode(bytes)?;
        let mesh = Mesh::load_checkpoint(&checkpoint).map_err(garbled_unless_limit)?;
        Ok(Self { mesh, given, shown, margins })
    }
}

impl Labels {
    /// These two need ids that rise.
    fn find_vertex(&self, id: GlobalId) -> Option<u32> {
        self.vertices.binary_search(&id).ok().map(|index| index as u32)
    }

    fn find_cell(&self, id: GlobalId) -> Option<u32> {
        self.cells.binary_search_by_key(&id, |link| link.id).ok().map(|index| index as u32)
    }

    /// Gives the global id of an entity that a message numbers as the band does.
    fn explain(&self, error: Error) -> Error {
        let (noun, index, id) = match error.entity() {
            Some(Entity::Vertex(n)) => ("vertex", n, self.vertices.get(n as usize).copied()),
            Some(Entity::Triangle(n)) => ("triangle", n, self.cells.get(n as usize).map(|c| c.id)),
            _ => return error,
        };
        let Some(id) = id else { return error };
        let message = format!(
            "{error} (these numbers count the cells near the curves; {noun} {index} has global \
             id {id})"
        );
        error.place().into_iter().fold(Error::new(error.kind(), message), Error::at)
    }
}

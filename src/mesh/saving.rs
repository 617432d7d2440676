//! The store in a checkpoint, and in a copy.
//!
//! The background is saved as the arrays that would create it. The patch is saved record for
//! record, free lists included, since the order of records steers later edits. What follows from
//! those, such as links and what slots show, is worked out again.

use super::background::{Background, GONE, UNLOADED};
use super::codec::{Reader, Stored, Writer, ensure, malformed, stored_fields};
use super::loading::LinkKey;
use super::records::*;
use super::table::Table;
use super::track::{Rules, Track};
use super::{HalfEdge, Journal, NONE, Scale, Store, TaggedEdge};
use crate::curve::Path;
use crate::error::Result;
use crate::geometry::is_usable;
use crate::memory::ensure_room;
use std::sync::Arc;

// Any change to these lists is a new version of the format.
stored_fields! {
    NodeId { 0 }
    CellId { 0 }
    SeamId { 0 }
    TrackId { 0 }
    Side { 0 }
    HalfEdge { 0 }
    TaggedEdge { vertices, tag }
    Node { point, scale, side, origin, home, slot, drift, is_alive, is_open,
        is_fixed, is_changed, is_corner; strangers }
    Cell { nodes, twins, seams, region, origin, slot, is_alive, is_clockwise, first; cost, is_poor }
    Ride { track, at }
    Seam { nodes, feature, rides, is_alive }
    Rules { spacing, max_spacing, clearing, altitude_ratio, chord_tolerance, snap_tolerance, keeps_points }
    Track { path, tag, rules }
}

impl Stored for Arc<Path> {
    fn write(&self, writer: &mut Writer) {
        let mut words = Vec::new();
        self.to_words(&mut words);
        writer.put(&words);
    }

    fn read(reader: &mut Reader) -> Result<Self> {
        Path::from_words(&mut &reader.get::<Vec<u64>>()?[..]).map(Arc::new)
    }
}

impl<I, T: Stored> Stored for Table<I, T> {
    fn write(&self, writer: &mut Writer) {
        writer.put(&self.records);
        writer.put(&self.free);
    }

    fn read(reader: &mut Reader) -> Result<Self> {
        let (records, free): (Vec<T>, Vec<u32>) = reader.get()?;
        ensure(free.len() <= records.len() && free.iter().all(|&i| (i as usize) < records.len()))?;
        Ok(Self::from_parts(records, free))
    }
}

impl Stored for Background {
    fn write(&self, writer: &mut Writer) {
        let triangles = 0..self.triangle_count();
        writer.put(&self.index_base);
        writer.list(self.vertices.iter().map(|vertex| vertex.point));
        writer.list(triangles.clone().map(|triangle| self.given_vertices_of(triangle)));
        writer.put(&self.regions);
        if !writer.has_room(self.room_for_features(0)) {
            return;
        }
        let tags = self.tagged_edges();
        let mut vertices: Vec<u32> = self.features.locked_vertices.iter().copied().collect();
        vertices.sort_unstable();

        let edges = self.feature_edges().filter(|&edge| self.is_edge_locked(edge));
        let edges: Vec<_> = edges.map(|edge| [self.start(edge), self.end(edge)]).collect();
        let triangles: Vec<u32> = triangles.filter(|&t| self.is_triangle_locked(t)).collect();
        writer.put(&((tags, vertices), (edges, triangles)));
    }

    fn read(reader: &mut Reader) -> Result<Self> {
        let index_base = reader.get()?;
        let (points, triangles): (Vec<[f64; 2]>, Vec<[u32; 3]>) = reader.get()?;
        let mut background = Self::new(&points, triangles.into_iter(), index_base)?;
        let (regions, tags): (Vec<i32>, Vec<TaggedEdge>) = reader.get()?;
        if !regions.is_empty() {
            background.set_regions(regions)?;
        }
        background.add_tags(&tags)?;
        let (vertices, edges): (Vec<u32>, Vec<[u32; 2]>) = reader.get()?;
        let triangles: Vec<u32> = reader.get()?;
        ensure(vertices.iter().all(|&vertex| vertex < background.vertex_count()))?;
        ensure(triangles.iter().all(|&triangle| triangle < background.triangle_count()))?;
        let edges = background.find_edges(edges.into_iter())?;
        ensure_room(background.room_for_locks(&vertices, &edges, &triangles))?;
        background.lock(&vertices, &edges, &triangles);
        Ok(background)
    }
}

impl Stored for Store {
    fn write(&self, writer: &mut Writer) {
        let Self {
            background,
            nodes,
            cells,
            seams,
            tracks,
            counts,
            cells_after_unloading,
            view,
            journal,
            // These are empty between calls, or follow from the rest.
            dirty: _,
            seen_cells: _,
            seen_nodes: _,
            link_log: _,
            seams_by_track: _,
            overlay: _,
        } = self;
        writer.put(background);
        writer.put(&(*counts, *cells_after_unloading));
        writer.put(nodes);
        writer.put(cells);
        writer.put(seams);
        writer.put(tracks);
        writer.put(&sorted(view.vertices.values().map(|entry| entry.1)));
        writer.put(&sorted(view.triangles.values().map(|entry| entry.1)));
        writer.put(&view.stray_nodes);
        writer.put(&view.stray_cells);
        if writer.has_room(journal.room_for_copy()) {
            writer.put(&journal.to_words());
        }
    }

    fn read(reader: &mut Reader) -> Result<Self> {
        let mut store = Self::new(reader.get()?);
        (store.counts, store.cells_after_unloading) = reader.get()?;
        (store.nodes, store.cells) = reader.get()?;
        (store.seams, store.tracks) = reader.get()?;
        let (nodes, cells): (Vec<NodeId>, Vec<CellId>) = reader.get()?;
        (store.view.stray_nodes, store.view.stray_cells) = reader.get()?;
        ensure(nodes.iter().chain(&store.view.stray_nodes).all(|&node| store.has_node(node)))?;
        ensure(cells.iter().chain(&store.view.stray_cells).all(|&cell| store.has_cell(cell)))?;
        ensure(store.is_patch_well_formed())?;
        store.restore_view(&nodes, &cells)?;
        store.restore_links();
        store.restore_seam_lists();
        let words: Vec<u32> = reader.get()?;
        ensure_room(Journal::room_for_reading(&words))?;
        store.journal = Journal::from_words(&words, store.counts).ok_or_else(malformed)?;
        Ok(store)
    }
}

fn sorted<T: Ord>(items: impl Iterator<Item = T>) -> Vec<T> {
    let mut items: Vec<T> = items.collect();
    items.sort_unstable();
    items
}

impl Store {
    /// Reads what `Background::write_reference` wrote.
    pub fn read_reference(&mut self, reader: &mut Reader) -> Result<()> {
        self.background.read_reference(reader)
    }

    /// As `clone`, but a lack of memory is a refusal.
    pub fn try_clone(&self) -> Result<Self> {
        let background = self.background.try_clone()?;
        ensure_room(self.room_for_copy())?;
        Ok(Self {
            nodes: self.nodes.clone(),
            cells: self.cells.clone(),
            seams: self.seams.clone(),
            tracks: self.tracks.clone(),
            counts: self.counts,
            seams_by_track: self.seams_by_track.clone(),
            cells_after_unloading: self.cells_after_unloading,
            view: self.view.clone(),
            overlay: self.overlay.clone(),
            journal: self.journal.clone(),
            ..Self::new(background)
        })
    }

    fn has_node(&self, node: NodeId) -> bool {
        self.nodes.records.get(node.index()).is_some_and(|node| node.is_alive)
    }

    fn has_cell(&self, cell: CellId) -> bool {
        self.cells.records.get(cell.index()).is_some_and(|cell| cell.is_alive)
    }

    pub fn has_track(&self, track: TrackId) -> bool {
        self.tracks.records.get(track.index()).is_some_and(Option::is_some)
    }

    /// Whether every index of a living record is in range and twins agree, so that walks end.
    fn is_patch_well_formed(&self) -> bool {
        let background = &self.background;
        let is_within = |index: u32, count: u32| index == NONE || index < count;
        let is_edge = |edge: HalfEdge| {
            edge == HalfEdge::NONE
                || edge.triangle() < background.triangle_count() && edge.0 & 3 < 3
        };
        let has_side = |side: Side| self.has_cell(side.cell()) && side.0 & 3 < 3;
        let is_node_sound = |(id, node): (NodeId, &Node)| {
            is_usable(node.point)
                && node.slot < self.counts[0]
                && is_within(node.origin, background.vertex_count())
                && is_edge(node.home)
                && (node.origin == NONE
                    || node.home == HalfEdge::NONE
                    || background.start(node.home) == node.origin)
                && (node.side == Side::NONE || has_side(node.side) && self.start(node.side) == id)
        };
        let is_side_sound = |side: Side| {
            let has_seam =
                |id: SeamId| self.seams.records.get(id.index()).is_some_and(|s| s.is_alive);
            let faces = |twin: Side| has_side(twin) && self.loaded_twin(twin) == Some(side);
            self.has_node(self.start(side))
                && self.seam(side).is_none_or(has_seam)
                && self.loaded_twin(side).is_none_or(faces)
        };
        let is_cell_sound = |(id, cell): (CellId, &Cell)| {
            cell.slot < self.counts[1]
                && cell.first < 3
                && is_within(cell.origin, background.triangle_count())
                && id.sides().into_iter().all(is_side_sound)
        };
        let is_ride_sound = |ride: &Ride| {
            let [low, high] = ride.span();
            self.has_track(ride.track) && high - low <= 2.0 * self.track(ride.track).path.length()
        };
        let is_seam_sound = |(_, seam): (SeamId, &Seam)| {
            is_edge(seam.feature)
                && seam.nodes.iter().all(|&node| self.has_node(node))
                && seam.rides.iter().all(is_ride_sound)
        };
        self.nodes.iter().filter(|one| one.1.is_alive).all(is_node_sound)
            && self.cells.iter().filter(|one| one.1.is_alive).all(is_cell_sound)
            && self.seams.iter().filter(|one| one.1.is_alive).all(is_seam_sound)
    }

    fn restore_view(&mut self, nodes: &[NodeId], cells: &[CellId]) -> Result<()> {
        self.view.counts = self.counts;
        for &id in nodes {
            self.view.vertices.insert(self.nodes[id].slot, (self.point(id), id));
        }
        for &id in cells {
            self.view.triangles.insert(self.cells[id].slot, (self.to_show(id), id));
        }
        let (background, view) = (&self.background, &self.view);
        let mut added_vertices = background.vertex_count()..self.counts[0];
        let mut added_triangles = background.triangle_count()..self.counts[1];
        ensure(added_vertices.all(|slot| view.vertices.contains(slot)))?;
        ensure(added_triangles.all(|slot| view.triangles.contains(slot)))
    }

    /// An entity of the background that is not in its own slot is gone, unless the patch has it.
    fn restore_links(&mut self) {
        let (background, view) = (&mut self.background, &self.view);
        let [vertices, triangles] = [background.vertex_count(), background.triangle_count()];
        for slot in view.vertices.slots().chain(self.counts[0]..vertices) {
            if slot < vertices {
                let is_pinched = !background.fan_range(slot).is_empty();
                *background.link_mut(LinkKey::Vertex(slot)) =
                    if is_pinched { UNLOADED } else { GONE };
            }
        }
        for slot in view.triangles.slots().chain(self.counts[1]..triangles) {
            if slot < triangles {
                *background.link_mut(LinkKey::Triangle(slot)) = GONE;
            }
        }
        for (id, node) in self.nodes.iter().filter(|(_, n)| n.is_alive && n.origin != NONE) {
            *background.link_mut(background.link_key(node.origin, node.home)) = id.0;
        }
        for (id, cell) in self.cells.iter().filter(|(_, c)| c.is_alive && c.origin != NONE) {
            *background.link_mut(LinkKey::Triangle(cell.origin)) = id.0;
        }
    }

    pub(super) fn restore_seam_lists(&mut self) {
        self.seams_by_track = vec![Default::default(); self.tracks.extent()];
        for (id, seam) in self.seams.iter().filter(|one| one.1.is_alive) {
            for ride in &seam.rides {
                let (listed, sifted) = &mut self.seams_by_track[ride.track.index()];
                listed.push(id);
                *sifted += 1;
            }
        }
    }
}

impl Stored for Scale {
    fn write(&self, writer: &mut Writer) {
        writer.put(&([self.size, self.altitude], self.is_stretched));
    }

    fn read(reader: &mut Reader) -> Result<Self> {
        let ([size, altitude], is_stretched) = reader.get()?;
        Ok(Self { size, altitude, is_stretched })
    }
}

//! The part of the mesh that a journal has seen change, as it was and as it is, in arrays of its
//! own. It needs nothing of the mesh afterwards.

use super::foresight::BATCH;
use super::journal::Past;
use super::slot_map::SlotMap;
use super::view::FORESIGHT;
use super::{Journal, NONE, Shown, SideTag, Store};
use crate::geometry::Point;
use prefetch_index::prefetch_index;
use rustc_hash::FxHashSet;

/// A triangle of a sheet.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Tile {
    pub slot: u32,
    /// Indices of the sheet's points, in the host's order.
    pub vertices: [u32; 3],
    pub region: i32,
}

/// One state of the changed part.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Sheet {
    /// The vertices and triangles of the whole mesh.
    pub counts: [u32; 2],
    /// By index, as in `Difference::vertex_slots`. Zero for a slot beyond the count.
    pub points: Vec<Point>,
    /// The listed triangles, by rising slot, and then the halo: unchanged triangles, the same in
    /// both sheets, among them all that share a vertex with a listed one.
    pub tiles: Vec<Tile>,
    pub listed_count: usize,
    /// By rising tile.
    pub tags: Vec<(u32, SideTag)>,
}

impl Sheet {
    pub fn listed(&self) -> &[Tile] {
        &self.tiles[..self.listed_count]
    }

    /// The index of the listed tile in `slot`.
    pub fn find(&self, slot: u32) -> Option<usize> {
        self.listed().binary_search_by_key(&slot, |tile| tile.slot).ok()
    }

    /// In the host's order.
    #[inline]
    pub fn corners(&self, tile: &Tile) -> [Point; 3] {
        let [a, b, c] = tile.vertices;
        [self.points[a as usize], self.points[b as usize], self.points[c as usize]]
    }

    #[inline]
    fn push(&mut self, slot: u32, vertices: [u32; 3], shown: &Shown) {
        let index = self.tiles.len() as u32;
        shown.tags.iter().for_each(|&tag| self.tags.push((index, tag)));
        self.tiles.push(Tile { slot, vertices, region: shown.region });
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Difference {
    /// The slot of each vertex that a sheet uses. The listed ones come first, by rising slot.
    pub vertex_slots: Vec<u32>,
    /// For each listed vertex that the new mesh has, the index that it had, or none.
    pub vertex_sources: Vec<u32>,
    /// The listed vertices, those beyond the new count included.
    pub listed_vertex_count: usize,
    /// For each listed new tile, the listed old tile that it was, or none.
    pub tile_sources: Vec<u32>,
    pub old: Sheet,
    pub new: Sheet,
}

impl Difference {
    /// Whether no slot is listed.
    pub fn is_empty(&self) -> bool {
        self.listed_vertex_count + self.old.listed_count + self.new.listed_count == 0
    }

    /// The slots of the new mesh's listed vertices.
    pub fn listed_vertices(&self) -> &[u32] {
        &self.vertex_slots[..self.vertex_sources.len()]
    }

    /// A tile's vertices, as the host numbers them.
    pub fn slots_of(&self, tile: &Tile) -> [u32; 3] {
        tile.vertices.map(|vertex| self.vertex_slots[vertex as usize])
    }
}

impl Store {
    /// What differs since `journal` began. The vertices and triangles in `forced` are listed even
    /// if they are as they were.
    pub(super) fn difference(&self, journal: &Journal, forced: &[FxHashSet<u32>; 2]) -> Difference {
        let mut survey =
            Survey { store: self, has_moved: SlotMap::default(), found: Difference::default() };
        survey.reserve(journal);
        (survey.found.old.counts, survey.found.new.counts) = (journal.counts, self.counts);
        survey.list_vertices(&journal.vertices, &forced[0]);
        let unchanged = survey.list_triangles(&journal.triangles, &forced[1]);
        let inner_count = survey.has_moved.len();
        for (slot, old) in unchanged {
            let vertices = survey.indices(old.vertices);
            survey.found.old.push(slot, vertices, old);
            survey.found.new.push(slot, vertices, &self.shown(slot));
        }
        survey.add_halo(inner_count);
        survey.add_unchanged_points();
        survey.found
    }
}

/// A difference in the making.
struct Survey<'a> {
    store: &'a Store,
    /// The vertices that the sheets use so far, each at the place of its index.
    has_moved: SlotMap<bool>,
    found: Difference,
}

impl Survey<'_> {
    /// Along a curve, the halo is about as large as what it surrounds.
    fn reserve(&mut self, journal: &Journal) {
        let (noted, counts) =
            (journal.triangles.len(), self.store.counts.map(|count| count as usize));
        let (vertices, tiles) = ((3 * noted / 2).min(counts[0]), (5 * noted / 2).min(counts[1]));
        self.has_moved.reserve(vertices);
        for sheet in [&mut self.found.old, &mut self.found.new] {
            sheet.points.reserve(vertices);
            sheet.tiles.reserve(tiles);
        }
    }

    fn list_vertices(&mut self, pasts: &SlotMap<Past<Point>>, forced: &FxHashSet<u32>) {
        let mut sources = Vec::new();
        for (slot, past) in pasts.sorted() {
            let new = (slot < self.store.counts[0]).then(|| self.store.shown_point(slot));
            // On the faces of a crack, a vertex can take the slot of another at the same place.
            let is_other = past.source != slot && past.source != NONE;
            let is_forced = new.is_some() && forced.contains(&slot);
            if past.old.map(bits) != new.map(bits) || is_other || is_forced {
                let has_moved = bits(past.old.unwrap_or_default()) != bits(new.unwrap_or_default());
                self.has_moved.insert(slot, has_moved);
                self.found.old.points.push(past.old.unwrap_or_default());
                self.found.new.points.push(new.unwrap_or_default());
                sources.extend(new.map(|_| past.source));
            }
        }
        self.found.listed_vertex_count = self.has_moved.len();
        let index = |source: u32| self.has_moved.place_of(source).unwrap_or(NONE);
        self.found.vertex_sources = sources.into_iter().map(index).collect();
    }

    /// Gives the journal's triangles that are as they were, but perhaps for their tags.
    fn list_triangles<'a>(
        &mut self,
        pasts: &'a SlotMap<Past<Shown>>,
        forced: &FxHashSet<u32>,
    ) -> Vec<(u32, &'a Shown)> {
        let (mut unchanged, mut sources) = (Vec::new(), Vec::new());
        let (store, pasts) = (self.store, pasts.sorted().collect::<Vec<_>>());
        for (k, &(slot, past)) in pasts.iter().enumerate() {
            if k % BATCH == 0 {
                let batch = pasts[k..].iter().take(BATCH);
                batch.clone().for_each(|entry| prefetch_index(std::slice::from_ref(entry.1), 0));
                store.foresee_shown(batch.map(|entry| entry.0));
            }
            let new = (slot < store.counts[1]).then(|| store.shown(slot));
            let mut shared = None;
            if let (Some(old), Some(new)) = (&past.old, &new)
                && old.vertices == new.vertices
            {
                let is_same = old.region == new.region
                    && !old
                        .vertices
                        .iter()
                        .any(|&vertex| self.has_moved.get(vertex) == Some(&true));
                if is_same && !forced.contains(&slot) {
                    unchanged.push((slot, old));
                    continue;
                }
                shared = Some(self.indices(old.vertices));
            }
            if let Some(old) = &past.old {
                let vertices = shared.unwrap_or_else(|| self.indices(old.vertices));
                self.found.old.push(slot, vertices, old);
            }
            if let Some(new) = &new {
                let vertices = shared.unwrap_or_else(|| self.indices(new.vertices));
                self.found.new.push(slot, vertices, new);
                let has_stayed = past.source == slot && past.old.is_some();
                sources.push(if has_stayed {
                    Ok(self.found.old.tiles.len() - 1)
                } else {
                    Err(past.source)
                });
            }
        }
        let Difference { old, new, tile_sources, .. } = &mut self.found;
        (old.listed_count, new.listed_count) = (old.tiles.len(), new.tiles.len());
        let find = |slot: u32| if slot == NONE { None } else { old.find(slot) };
        let tiles = sources.into_iter().map(|source| source.map_or_else(find, Some));
        *tile_sources = tiles.map(|tile| tile.map_or(NONE, |tile| tile as u32)).collect();
        unchanged
    }

    /// Adds the triangles around the first `inner_count` vertices.
    fn add_halo(&mut self, inner_count: usize) {
        let store = self.store;
        let inner = self.has_moved.slots().take(inner_count).filter(|&slot| slot < store.counts[0]);
        let mut known = SlotMap::with_capacity(self.found.new.tiles.capacity());
        self.found.new.tiles.iter().for_each(|tile| _ = known.enter(tile.slot, || ()));
        store.each_shown_star(&inner.collect::<Vec<u32>>(), |slot| _ = known.enter(slot, || ()));
        let mut slots: Vec<u32> = known.slots().skip(self.found.new.tiles.len()).collect();
        // Where a star starts depends on the patch, but the order of sums must not.
        slots.sort_unstable();
        for (k, &slot) in slots.iter().enumerate() {
            if let Some(&ahead) = slots.get(k + FORESIGHT) {
                store.background.foresee(ahead);
            }
            let shown = store.shown(slot);
            let vertices = self.indices(shown.vertices);
            self.found.old.push(slot, vertices, &shown);
            self.found.new.push(slot, vertices, &shown);
        }
    }

    /// Gives the sheets the vertices that their triangles use beside the listed ones.
    fn add_unchanged_points(&mut self) {
        let Difference { vertex_slots, listed_vertex_count, old, new, .. } = &mut self.found;
        *vertex_slots = self.has_moved.slots().collect();
        for (k, &slot) in vertex_slots.iter().enumerate().skip(*listed_vertex_count) {
            if let Some(&ahead) = vertex_slots.get(k + FORESIGHT) {
                prefetch_index(&self.store.background.vertices, ahead as usize);
            }
            new.points.push(self.store.shown_point(slot));
        }
        old.points.extend(&new.points[*listed_vertex_count..]);
    }

    #[inline(always)]
    fn indices(&mut self, [a, b, c]: [u32; 3]) -> [u32; 3] {
        let known = &mut self.has_moved;
        [known.enter(a, || false), known.enter(b, || false), known.enter(c, || false)]
    }
}

fn bits(point: Point) -> [u64; 2] {
    [point.x.to_bits(), point.y.to_bits()]
}

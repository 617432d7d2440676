//! A rank's share of the band: its vertices within some rings of the curves, and their cells.

use super::Piece;
use super::creation::mail_of;
use super::inside::flood;
use super::rows::{CELLS, GlobalId, Tag, VERTICES, Vertex, sort};
use super::team::{Mail, SILENT, Team, decode};
use crate::curve::Curve;
use crate::error::Result;
use crate::mesh::{Background, stored_fields};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::{BTreeMap, VecDeque};

pub(super) struct Zone {
    /// These three are the same on every rank.
    pub lead: u32,
    pub width: u32,
    /// A curve has been removed, so the band is larger than it need be.
    pub is_stale: bool,
    /// The edges between a vertex and the cells that the curves passed, where that is under `width`.
    depths: FxHashMap<u32, u32>,
    /// One cell of each stretch of those just outside.
    pub shores: Vec<u32>,
}

/// A zone's cells, as they are sent to the lead.
#[derive(Default)]
pub(super) struct Extract {
    /// Each with the rings between it and the band's rim.
    pub vertices: Vec<(Vertex, u32)>,
    pub cells: Vec<ExtractedCell>,
    pub tags: Vec<Tag>,
}

pub(super) struct ExtractedCell {
    pub id: GlobalId,
    pub vertices: [GlobalId; 3],
    pub region: i32,
}

stored_fields! {
    Extract { vertices, cells, tags }
    ExtractedCell { id, vertices, region }
}

impl Zone {
    /// The zone of `width` rings around the curves that `stay` and those that `go`.
    pub fn grow(
        team: &Team,
        piece: &Piece,
        [stay, go]: [&[&Curve]; 2],
        width: u32,
        old_lead: Option<u32>,
    ) -> Result<Self> {
        let (background, cells) = (&piece.background, &piece.slots[CELLS]);
        let passed = |curves: &[&Curve]| -> Vec<u32> {
            curves.iter().flat_map(|curve| piece.tree.passed(background, curve, |_| true)).collect()
        };
        let first = cells.by_id().first().map(|&cell| (cell, cells.given_id(cell) as i64));
        let (mut seeds, [bid, is_missed, lowest]) = team.settle_least(|| {
            let (staying, going) = (passed(stay), passed(go));
            let bid = bid(team.rank, staying.len(), old_lead == Some(team.rank));
            let seeds = [staying, going].concat();
            let words = [bid, seeds.is_empty().into(), first.map_or(SILENT, |first| first.1)];
            Ok((seeds, words))
        })?;
        // Curves that miss the mesh get a band of any cell, so that the lead can judge them.
        seeds.extend(first.filter(|first| is_missed == 1 && first.1 == lowest).map(|one| one.0));
        let (depths, shores) = Default::default();
        let mut zone = Self { lead: bid as u32, width, is_stale: false, depths, shores };
        let vertices = seeds.into_iter().flat_map(|cell| background.vertices_of(cell));
        let (mut starts, mut mail) = (vertices.map(|v| (v, 0)).collect::<Vec<_>>(), Mail::new());
        loop {
            let (news, [is_done]) = team.settle_least(|| {
                for (_, bytes) in &mail {
                    let rows = decode::<Vec<(GlobalId, u32)>>(bytes)?.into_iter();
                    let index = |id| piece.slots[VERTICES].given_index(id);
                    starts.extend(rows.filter_map(|(id, depth)| Some((index(id)?, depth))));
                }
                let news = zone.deepen(piece, std::mem::take(&mut starts));
                let is_done = news.values().all(Vec::is_empty);
                Ok((mail_of(news)?, [is_done.into()]))
            })?;
            if is_done == 1 {
                return Ok(zone);
            }
            mail = team.deliver(news, &piece.neighbours)?;
        }
    }

    /// Spreads from vertices of known depth. Gives each neighbour the depths that it may not know.
    fn deepen(
        &mut self,
        piece: &Piece,
        mut starts: Vec<(u32, u32)>,
    ) -> BTreeMap<u32, Vec<(GlobalId, u32)>> {
        starts.sort_unstable_by_key(|start| start.1);
        let (background, mut queue, mut bettered) = (&piece.background, VecDeque::new(), vec![]);
        let mut offer = |queue: &mut VecDeque<_>, (vertex, depth): (u32, u32)| {
            if depth < self.depth(vertex) {
                self.depths.insert(vertex, depth);
                bettered.push(vertex);
                queue.push_back((vertex, depth));
            }
        };
        starts.into_iter().for_each(|start| offer(&mut queue, start));
        while let Some((vertex, depth)) = queue.pop_front() {
            for edge in background.star(vertex) {
                offer(&mut queue, (background.end(edge), depth + 1));
                offer(&mut queue, (background.start(edge.previous()), depth + 1));
            }
        }
        sort(&mut bettered);
        let mut news: BTreeMap<_, _> = piece.neighbours.iter().map(|&r| (r, Vec::new())).collect();
        for vertex in bettered {
            let sharers = &piece.sharers[piece.sharers.partition_point(|one| one.0 < vertex)..];
            let row = (piece.slots[VERTICES].given_id(vertex), self.depth(vertex));
            for (_, rank) in sharers.iter().take_while(|one| one.0 == vertex) {
                news.entry(*rank).or_default().push(row);
            }
        }
        news
    }

    fn depth(&self, vertex: u32) -> u32 {
        self.depths.get(&vertex).copied().unwrap_or(self.width)
    }

    pub fn has_cell(&self, background: &Background, triangle: u32) -> bool {
        background.vertices_of(triangle).iter().any(|vertex| self.depths.contains_key(vertex))
    }

    /// Whether the band has these many rings around each cell of this rank that a curve passes.
    pub fn has_room(&self, piece: &Piece, curve: &Curve, rings: u32) -> bool {
        let is_tight = |triangle: u32| {
            let vertices = piece.background.vertices_of(triangle);
            vertices.into_iter().any(|vertex| self.depth(vertex) + rings > self.width)
        };
        piece.tree.passed(&piece.background, curve, is_tight).is_empty()
    }

    /// Lists the zone's cells, and learns its shores.
    pub fn extract(&mut self, piece: &Piece) -> Extract {
        let background = &piece.background;
        let cells_at = |vertices: &mut dyn Iterator<Item = u32>| {
            let stars = vertices.flat_map(|vertex| background.star(vertex));
            let mut cells: Vec<u32> = stars.map(|edge| edge.triangle()).collect();
            sort(&mut cells);
            cells
        };
        let cells = cells_at(&mut self.depths.keys().copied());
        let mut vertices: Vec<u32> =
            cells.iter().flat_map(|&c| background.vertices_of(c)).collect();
        sort(&mut vertices);

        let mut shores =
            cells_at(&mut vertices.iter().copied().filter(|&v| self.depth(v) == self.width));
        shores.retain(|&cell| !self.has_cell(background, cell));
        let mut unclaimed: FxHashSet<u32> = shores.iter().copied().collect();
        shores.retain(|&first| flood(background, first, &mut |cell| unclaimed.remove(&cell)));
        self.shores = shores;

        let cell = |&triangle: &u32| ExtractedCell {
            id: piece.slots[CELLS].given_id(triangle),
            vertices: background.given_vertices_of(triangle).map(|v| piece.given_vertex(v).id),
            region: background.region(triangle),
        };
        let vertex = |v: u32| (piece.given_vertex(v), self.width - self.depth(v));
        Extract {
            vertices: vertices.into_iter().map(vertex).collect(),
            cells: cells.iter().map(cell).collect(),
            tags: cells.iter().flat_map(|&triangle| piece.given_tags_of(triangle)).collect(),
        }
    }
}

/// A rank's bid to lead, with the rank in its low half. The lowest wins: the old lead while the
/// curves pass it, and otherwise the rank that has most of them.
fn bid(rank: u32, passed_cells: usize, is_lead: bool) -> i64 {
    let lack = (1 << 28) - passed_cells.min(1 << 28) as i64;
    i64::from(passed_cells == 0) << 62 | i64::from(!is_lead) << 61 | lack << 32 | i64::from(rank)
}

//! Checks the ranks' arrays, and finds which vertices and ghost cells they have in common.
//!
//! Each id is sent to a rank that follows from the id alone, which so learns all who have it.

use super::nearness::CellTree;
use super::rows::{Borders, CELLS, GlobalId, Link, Tag, Triangle, VERTICES, Vertex, sort};
use super::slots::Slots;
use super::team::{Mail, SILENT, Team, decode, digest, encode};
use super::{Part, Piece, request};
use crate::error::{Entity, Error, Result, place_text, refusal, try_collect};
use crate::geometry::{centroid, orientation};
use crate::memory::ensure_room;
use crate::mesh::{Background, HalfEdge, MeshData, Stored, TaggedEdge};
use std::collections::BTreeMap;

/// The ids above this are left for what curves make.
const MAX_ID: i64 = 1 << 62;

/// So many ids in a row meet on one rank. Hosts number in runs, so a rank then writes to few.
const RUN: GlobalId = 4096;

const NOUNS: [&str; 2] = ["vertex", "triangle"];
const ENTITIES: [fn(i64) -> Entity; 2] = [Entity::Vertex, Entity::Triangle];

/// A bound on the bytes for each vertex and triangle while the ranks compare their ids.
const ENTITY_BYTES: usize = 128;

/// Ghost cells, and the tags on their edges.
type Ghosts = (Vec<Triangle>, Vec<Tag>);

impl Part {
    /// `data` has this rank's own triangles, and `ids` the global ids of its vertices and of those.
    pub fn new(team: &Team, data: &MeshData, ids: [&[i64]; 2], index_base: u32) -> Result<Self> {
        let check = || Ok((Piece::new(data, ids, index_base)?, [digest("create")]));
        let mut piece = team.enter(check, [request::OTHER_CALL])?;
        let highest = ids.map(|ids| ids.iter().max().map_or(SILENT, |&id| -id));
        let (mail, highest) = team.settle_least(|| Ok((piece.ids_to_meet(team)?, highest)))?;
        if highest[CELLS] == SILENT {
            return Err(refusal!(Mesh, "no rank has a triangle"));
        }
        let met = team.deliver_unannounced(mail)?;
        let (mail, []) = team.settle_unnamed(|| Ok((introductions(&met)?, [])))?;
        let introduced = team.deliver_unannounced(mail)?;
        let mail = team.settle(|| piece.learn_sharers(team.rank, &introduced))?;
        let ghosts = team.deliver(mail, &piece.neighbours)?;
        let ((), [mark]) = team.settle_least(|| {
            piece.learn_ghosts(&ghosts)?;
            Ok(((), [digest((team.rank, ids.map(|ids| (ids.len(), ids.first(), ids.last()))))]))
        })?;
        Ok(Self {
            piece,
            report: Default::default(),
            curves: Default::default(),
            locks: Vec::new(),
            zone: None,
            band: None,
            extra_rings: 0,
            next_ids: highest.map(|negated| (1 - negated) as GlobalId),
            history: digest((mark, highest)),
        })
    }
}

impl Piece {
    fn new(data: &MeshData, ids: [&[i64]; 2], index_base: u32) -> Result<Self> {
        let mut piece = Self { index_base, ..Self::default() };
        for kind in [VERTICES, CELLS] {
            piece.slots[kind] = checked_slots(ids[kind], kind, index_base)?;
        }
        if data.triangles.is_empty() && data.tagged_edges.is_empty() {
            let rows = ids[VERTICES].iter().zip(&data.vertices);
            piece.points = rows.map(|(&id, &point)| (id as GlobalId, point.into())).collect();
            return Ok(piece);
        }
        piece.background = Background::from_data(data, index_base)?;
        let entities = data.vertices.len() + data.triangles.len();
        ensure_room(ENTITY_BYTES * entities + piece.background.room_for_features(0))?;
        piece.tree = CellTree::of(&piece.background);
        piece.islands = islands(&piece.background)?;
        Ok(piece)
    }

    fn is_used(&self, vertex: u32) -> bool {
        vertex < self.background.vertex_count() && !self.background.fans_of(vertex).is_empty()
    }

    fn ids_to_meet(&self, team: &Team) -> Result<Mail> {
        let mut lists: BTreeMap<u32, (Vec<GlobalId>, Vec<GlobalId>)> = BTreeMap::new();
        for (kind, slots) in self.slots.iter().enumerate() {
            let listed = slots.by_id().iter().filter(|&&one| kind == CELLS || self.is_used(one));
            let ids: Vec<GlobalId> = listed.map(|&index| slots.given_id(index)).collect();
            for run in ids.chunk_by(|a, b| a / RUN == b / RUN) {
                let rank = digest(run[0] / RUN).rem_euclid(team.size.into());
                let (vertices, cells) = lists.entry(rank as u32).or_default();
                (if kind == CELLS { cells } else { vertices }).extend(run);
            }
        }
        mail_of(lists)
    }

    /// Takes in who shares which vertex, and gives the messages with the others' ghosts.
    fn learn_sharers(&mut self, rank: u32, introduced: &Mail) -> Result<Mail> {
        let mut borders = Borders::default();
        for (_, bytes) in introduced {
            borders.shared.extend(decode::<Vec<Link>>(bytes)?);
        }
        let index = |link: &Link| (self.slots[VERTICES].slot(link.id), link.rank);
        self.sharers = borders.shared.iter().map(index).collect();
        sort(&mut self.sharers);
        let mut exports: Vec<(u32, u32)> = Vec::new();
        for &(vertex, other) in &self.sharers {
            exports.extend(self.background.star(vertex).map(|edge| (other, edge.triangle())));
        }
        sort(&mut exports);
        let mut ghosts: BTreeMap<u32, Ghosts> = BTreeMap::new();
        for (other, triangle) in exports {
            let id = self.slots[CELLS].given_id(triangle);
            let corners = self.background.given_vertices_of(triangle).map(|v| self.given_vertex(v));
            let (cells, tags) = ghosts.entry(other).or_default();
            cells.push(Triangle { link: Link { rank, id }, corners });
            tags.extend(self.given_tags_of(triangle));
            borders.exports.push(Link { rank: other, id });
        }
        self.neighbours = ghosts.keys().copied().collect();
        self.write_borders(&Borders::default(), &borders);
        mail_of(ghosts)
    }

    /// A tag on an edge between two ranks need only have been given on one.
    fn learn_ghosts(&mut self, mail: &Mail) -> Result<()> {
        let mut rows = Vec::new();
        for (_, bytes) in mail {
            let (ghosts, tags): Ghosts = decode(bytes)?;
            ghosts.iter().try_for_each(|ghost| self.check_ghost(ghost))?;
            self.ghosts.extend(ghosts.into_iter().map(|ghost| (ghost.link, ghost)));
            rows.extend(tags.into_iter().filter_map(|row| {
                let (vertices, _) = self.given_edge(row.directed())?;
                Some(TaggedEdge { vertices, tag: row.tag })
            }));
        }
        if !rows.is_empty() {
            self.background.add_tags(&rows)?;
        }
        for row in self.background.tagged_edges() {
            let row = Tag::new(row.vertices.map(|v| self.slots[VERTICES].given_id(v)), row.tag);
            self.tags.extend([row, row.turned()]);
            self.given_tags.insert(row.tag);
        }
        Ok(())
    }

    fn check_ghost(&self, Triangle { link, corners }: &Triangle) -> Result<()> {
        for (k, corner) in corners.iter().enumerate() {
            let Some(vertex) = self.used_vertex(corner.id) else { continue };
            if self.given_vertex(vertex) != *corner {
                return Err(self.misplaced(vertex, corner, link.rank));
            }
            let Some((_, edge)) = self.given_edge([corner.id, corners[(k + 1) % 3].id]) else {
                continue;
            };
            let [a, b] = self.background.segment(edge);
            let is_within = orientation(a, b, corners[(k + 2) % 3].point()) > 0.0;
            if is_within || self.background.twin(edge).is_some() {
                let Link { rank, id } = link;
                let place = centroid(corners.map(|corner| corner.point()));
                let error = refusal!(
                    Mesh,
                    "its triangles overlap the one with global id {id} of rank {rank}, at {}; give \
                     each triangle on one rank, and leave ghost cells out",
                    place_text(place)
                );
                return Err(error.at(place));
            }
        }
        Ok(())
    }

    fn misplaced(&self, vertex: u32, theirs: &Vertex, rank: u32) -> Error {
        let (name, own, id) =
            (self.background.named(vertex), self.background.point(vertex), theirs.id);
        let [[x, y], [u, v]]: [[f64; 2]; 2] = [own, theirs.point()].map(Into::into);
        let error = refusal!(
            Mesh,
            "vertex {name}, with global id {id}, is at ({x:?}, {y:?}), but rank {rank} has it at \
             ({u:?}, {v:?}); the copies of a vertex must have the same bits"
        );
        error.about(Entity::Vertex(name)).at(own)
    }

    fn used_vertex(&self, id: GlobalId) -> Option<u32> {
        self.slots[VERTICES].given_index(id).filter(|&vertex| self.is_used(vertex))
    }

    fn given_edge(&self, [a, b]: [GlobalId; 2]) -> Option<([u32; 2], HalfEdge)> {
        let [a, b] = [self.used_vertex(a)?, self.used_vertex(b)?];
        Some(([a, b], self.background.edge_between(a, b)?))
    }

    pub(super) fn given_vertex(&self, vertex: u32) -> Vertex {
        Vertex::new(self.slots[VERTICES].given_id(vertex), self.background.point(vertex))
    }

    pub(super) fn given_tags_of(&self, triangle: u32) -> impl Iterator<Item = Tag> + '_ {
        let rows = HalfEdge::all_of(triangle).into_iter().flat_map(|e| self.background.tags_of(e));
        rows.map(|row| Tag::new(row.vertices.map(|v| self.slots[VERTICES].given_id(v)), row.tag))
    }
}

fn checked_slots(ids: &[i64], kind: usize, index_base: u32) -> Result<Slots> {
    let (noun, name) = (NOUNS[kind], |index: usize| index as i64 + i64::from(index_base));
    if let Some(index) = ids.iter().position(|id| !(0..=MAX_ID).contains(id)) {
        let (name, id) = (name(index), ids[index]);
        let error = refusal!(Mesh, "{noun} {name} has global id {id}; ids run from 0 to 2^62");
        return Err(error.about(ENTITIES[kind](name)));
    }
    let slots = Slots::new(try_collect(ids.iter().map(|&id| id as GlobalId))?)?;
    let Some(pair) = slots.repeated() else { return Ok(slots) };
    let ([first, second], id) = (pair.map(|index| name(index as usize)), slots.given_id(pair[0]));
    let error = refusal!(Mesh, "{noun} {second} has global id {id}, as {noun} {first} has");
    Err(error.about(ENTITIES[kind](second)))
}

/// Tells each rank which others have its vertices. No triangle may be on two.
fn introductions(met: &Mail) -> Result<Mail> {
    let (mut vertices, mut cells) = (Vec::new(), Vec::new());
    for &(rank, ref bytes) in met {
        let (own_vertices, own_cells): (Vec<GlobalId>, Vec<GlobalId>) = decode(bytes)?;
        vertices.extend(own_vertices.into_iter().map(|id| (id, rank)));
        cells.extend(own_cells.into_iter().map(|id| (id, rank)));
    }
    vertices.sort();
    cells.sort();
    if let Some(&[(id, one), (_, other)]) = cells.windows(2).find(|pair| pair[0].0 == pair[1].0) {
        return Err(refusal!(
            Mesh,
            "ranks {one} and {other} both have a triangle with global id {id}; give each triangle \
             on one rank, and leave ghost cells out"
        ));
    }
    let mut links: BTreeMap<u32, Vec<Link>> = BTreeMap::new();
    for holders in vertices.chunk_by(|a, b| a.0 == b.0).filter(|holders| holders.len() > 1) {
        for &(id, holder) in holders {
            let others = holders.iter().filter(|other| other.1 != holder);
            links.entry(holder).or_default().extend(others.map(|&(_, rank)| Link { rank, id }));
        }
    }
    mail_of(links)
}

pub(super) fn mail_of<T: Stored>(messages: BTreeMap<u32, T>) -> Result<Mail> {
    messages.into_iter().map(|(rank, message)| Ok((rank, encode(&message)?))).collect()
}

fn islands(background: &Background) -> Result<Vec<u32>> {
    let mut is_seen = try_collect((0..background.triangle_count()).map(|_| false))?;
    let mut claim = |triangle: u32| !std::mem::replace(&mut is_seen[triangle as usize], true);
    let triangles = 0..background.triangle_count();
    Ok(triangles.filter(|&first| super::inside::flood(background, first, &mut claim)).collect())
}

//! A rank's part as sets of rows in global ids, which is how ranks speak of it to each other.

use crate::geometry::Point;
use crate::mesh::stored_fields;

/// Names a vertex or a triangle on every rank.
pub(crate) type GlobalId = u64;

/// Where pairs of things about vertices and about triangles have each.
pub(super) const VERTICES: usize = 0;
pub(super) const CELLS: usize = 1;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Vertex {
    pub id: GlobalId,
    /// Those of its coordinates.
    bits: [u64; 2],
}

impl Vertex {
    pub fn new(id: GlobalId, point: Point) -> Self {
        Self { id, bits: [point.x.to_bits(), point.y.to_bits()] }
    }

    pub fn point(&self) -> Point {
        self.bits.map(f64::from_bits).into()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Triangle {
    /// Its owner, and its id.
    pub link: Link,
    /// In the host's order.
    pub corners: [Vertex; 3],
}

/// A vertex or triangle, and a rank that also knows it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Link {
    pub rank: u32,
    pub id: GlobalId,
}

/// One tag on one edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Tag {
    /// Rising, unless the row has been turned.
    pub ends: [GlobalId; 2],
    pub tag: i32,
    /// The edge runs from the first end to the second.
    pub is_forward: bool,
}

impl Tag {
    pub fn new([from, to]: [GlobalId; 2], tag: i32) -> Self {
        Self { ends: [from.min(to), from.max(to)], tag, is_forward: from < to }
    }

    /// The same row, as seen from its other end.
    pub fn turned(self) -> Self {
        Self { ends: [self.ends[1], self.ends[0]], is_forward: !self.is_forward, ..self }
    }

    pub fn directed(self) -> [GlobalId; 2] {
        if self.is_forward { self.ends } else { self.turned().ends }
    }
}

/// What a rank keeps about its borders.
#[derive(Clone, Debug, Default)]
pub(crate) struct Borders {
    /// Its vertices that another rank has too.
    pub shared: Vec<Link>,
    /// Its triangles that are another rank's ghosts.
    pub exports: Vec<Link>,
    /// The other ranks' triangles at its vertices.
    pub ghosts: Vec<Triangle>,
}

/// Some of a rank's rows.
#[derive(Clone, Debug, Default)]
pub(super) struct Rows {
    pub vertices: Vec<Vertex>,
    pub cells: Vec<Triangle>,
    pub regions: Vec<(GlobalId, i32)>,
    pub tags: Vec<Tag>,
    pub borders: Borders,
}

impl Rows {
    /// Takes from both the rows that they have in common, and sorts the rest.
    pub fn cancel(&mut self, other: &mut Self) {
        for rows in [&mut *self, &mut *other] {
            // An edge that a curve runs along in both directions has one row.
            rows.tags.sort_unstable();
            rows.tags.dedup_by_key(|row| (row.ends, row.tag));
        }
        cancel(&mut self.vertices, &mut other.vertices);
        cancel(&mut self.cells, &mut other.cells);
        cancel(&mut self.regions, &mut other.regions);
        cancel(&mut self.tags, &mut other.tags);
        cancel(&mut self.borders.shared, &mut other.borders.shared);
        cancel(&mut self.borders.exports, &mut other.borders.exports);
        cancel(&mut self.borders.ghosts, &mut other.borders.ghosts);
    }
}

pub(super) fn sort<T: Ord>(rows: &mut Vec<T>) {
    rows.sort_unstable();
    rows.dedup();
}

fn cancel<T: Ord + Copy>(one: &mut Vec<T>, other: &mut Vec<T>) {
    sort(one);
    sort(other);
    let lacking = |rows: &[T], others: &[T]| {
        let mut others = others.iter().peekable();
        let is_lacking = |row: &&T| {
            while others.next_if(|other| other < row).is_some() {}
            others.peek() != Some(row)
        };
        rows.iter().filter(is_lacking).copied().collect()
    };
    (*one, *other) = (lacking(one, other), lacking(other, one));
}

/// What the lead tells a rank about one operation.
#[derive(Debug, Default)]
pub(super) struct Patch {
    /// The vertices and the triangles that leave the rank.
    pub gone_vertices: Vec<GlobalId>,
    pub gone_cells: Vec<GlobalId>,
    pub removed_tags: Vec<Tag>,
    pub removed_borders: Borders,
    /// A vertex, triangle or region here replaces any row that has its id.
    pub added: Rows,
    pub vertex_route: Route<GlobalId>,
    pub cell_route: Route<GlobalId>,
}

/// How a field on vertices or on triangles travels between a rank and the lead.
#[derive(Clone, Debug, Default)]
pub(super) struct Route<T> {
    /// The old entities whose values go to the lead.
    pub donors: Vec<T>,
    /// The new ones whose values come back.
    pub takers: Vec<T>,
}

type IdRoute = Route<GlobalId>;

stored_fields! {
    Vertex { id, bits }
    Triangle { link, corners }
    Link { rank, id }
    Tag { ends, tag, is_forward }
    Borders { shared, exports, ghosts }
    Rows { vertices, cells, regions, tags, borders }
    IdRoute { donors, takers }
    Patch { gone_vertices, gone_cells, removed_tags, removed_borders, added, vertex_route, cell_route }
}

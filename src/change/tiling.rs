//! A sheet with its triangles turned counterclockwise, and the cells around each vertex.

use super::rows::Rows;
use crate::geometry::{Bounds, BoxTree, Point, signed_area};
use crate::mesh::{Sheet, Tile};
use std::sync::OnceLock;

/// A cell's corner, as seen from the vertex there.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Spoke {
    pub cell: u32,
    /// The cell's next vertex.
    pub next: u32,
}

/// Its cells are the sheet's tiles, under the same indices.
#[derive(Debug)]
pub(super) struct Tiling {
    pub points: Vec<Point>,
    pub cells: Vec<[u32; 3]>,
    pub listed_count: usize,
    stars: OnceLock<Rows<Spoke>>,
    tree: OnceLock<BoxTree>,
}

impl Tiling {
    pub fn new(sheet: &Sheet) -> Self {
        let turned = |tile: &Tile| {
            let [a, b, c] = tile.vertices;
            if signed_area(sheet.corners(tile)) < 0.0 { [a, c, b] } else { [a, b, c] }
        };
        Self {
            points: sheet.points.clone(),
            cells: sheet.tiles.iter().map(turned).collect(),
            listed_count: sheet.listed_count,
            stars: OnceLock::new(),
            tree: OnceLock::new(),
        }
    }

    #[inline]
    pub fn corners(&self, cell: u32) -> [Point; 3] {
        let [a, b, c] = self.cells[cell as usize];
        [self.points[a as usize], self.points[b as usize], self.points[c as usize]]
    }

    #[inline]
    pub fn is_listed(&self, cell: u32) -> bool {
        (cell as usize) < self.listed_count
    }

    /// Listed cells come first. It is whole if there are any.
    #[inline]
    pub fn star(&self, vertex: u32) -> &[Spoke] {
        let stars = self.stars.get_or_init(|| {
            let spokes = (0..).zip(&self.cells).flat_map(|(cell, &[a, b, c])| {
                let spoke = |next| Spoke { cell, next };
                [(a, spoke(b)), (b, spoke(c)), (c, spoke(a))]
            });
            Rows::sorted(self.points.len(), spokes)
        });
        stars.row(vertex as usize)
    }

    /// Whether the vertex is a corner of a listed cell.
    pub fn is_inner(&self, vertex: u32) -> bool {
        self.star(vertex).first().is_some_and(|spoke| self.is_listed(spoke.cell))
    }

    /// The cell on the left of the edge from `a` to `b`.
    #[inline]
    pub fn left_of(&self, a: u32, b: u32) -> Option<u32> {
        self.star(a).iter().find(|spoke| spoke.next == b).map(|spoke| spoke.cell)
    }

    /// The cell across the side that leaves `corner`.
    #[inline]
    pub fn across(&self, cell: u32, corner: usize) -> Option<u32> {
        let vertices = &self.cells[cell as usize];
        self.left_of(vertices[(corner + 1) % 3], vertices[corner])
    }

    /// Finds the listed cells by place.
    pub fn tree(&self) -> &BoxTree {
        let boxes = (0..self.listed_count as u32).map(|cell| Bounds::around(self.corners(cell)));
        self.tree.get_or_init(|| BoxTree::new(boxes))
    }
}

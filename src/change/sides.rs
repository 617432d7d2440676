//! Keeps materials apart: a cell draws only from its own region and its own side of each curve.

use super::shares::{Share, Shares};
use super::tiling::Tiling;
use crate::geometry::{Bounds, BoxTree, Point, centroid};
use crate::mesh::{Difference, Sheet, SideTag};
use smallvec::SmallVec;
use std::collections::{BTreeMap, BTreeSet};

/// A side reaches this many cells from its curve. A curve that moves further passes over cells
/// that only their region can tell of; and around a tip, sides soon lose their meaning.
const REACH: usize = 8;

/// What a cell is made of.
#[derive(Clone, Debug)]
pub(super) struct Material {
    region: i32,
    /// The curves nearby, and whether the cell lies on their left.
    sides: SmallVec<[(i32, bool); 2]>,
}

impl Material {
    pub fn matches(&self, other: &Self) -> bool {
        self.region == other.region
            && !self.sides.iter().any(|&(tag, is_left)| other.sides.contains(&(tag, !is_left)))
    }
}

/// An edge of a curve, as the side of one cell.
#[derive(Clone, Copy, Debug)]
pub(super) struct Bank {
    pub tag: i32,
    pub cell: u32,
    pub ends: [u32; 2],
    is_left: bool,
}

/// The curves of one sheet, and the material of each of its cells.
#[derive(Debug)]
pub(super) struct Sides {
    /// By rising tag.
    pub banks: Vec<Bank>,
    pub materials: Vec<Material>,
}

impl Sides {
    /// Those of the old sheet and of the new. Only a curve that both have can have moved.
    pub fn find(difference: &Difference, old: &Tiling, new: &Tiling) -> [Self; 2] {
        let tags = |sheet: &Sheet, wanted: fn(&SideTag) -> bool| -> BTreeSet<i32> {
            sheet.tags.iter().filter(|one| wanted(&one.1)).map(|one| one.1.tag).collect()
        };
        let sheets = [&difference.old, &difference.new];
        let [before, after] = sheets.map(|sheet| tags(sheet, |_| true));
        // One of the two may be ordinary edges, before adoption or after a commit.
        let [was_curve, is_curve] = sheets.map(|sheet| tags(sheet, |one| one.is_curve));
        let curves = &(&before & &after) & &(&was_curve | &is_curve);
        [Self::of(sheets[0], old, &curves), Self::of(sheets[1], new, &curves)]
    }

    fn of(sheet: &Sheet, tiling: &Tiling, curves: &BTreeSet<i32>) -> Self {
        let bank = |&(cell, one): &(u32, SideTag)| {
            let (vertices, side) = (sheet.tiles[cell as usize].vertices, usize::from(one.side));
            let is_left = one.is_forward == (vertices == tiling.cells[cell as usize]);
            Bank { tag: one.tag, cell, ends: [vertices[side], vertices[(side + 1) % 3]], is_left }
        };
        let on_curves = sheet.tags.iter().filter(|one| curves.contains(&one.1.tag));
        let mut banks: Vec<Bank> = on_curves.map(bank).collect();
        banks.sort_by_key(|bank| bank.tag);
        let plain = |region| Material { region, sides: SmallVec::new() };
        let mut materials: Vec<_> = sheet.tiles.iter().map(|tile| plain(tile.region)).collect();
        for curve in banks.chunk_by(|a, b| a.tag == b.tag) {
            spread(curve, tiling, &mut materials);
        }
        Self { banks, materials }
    }
}

/// Gives each cell near a curve the side of the nearest of its banks.
fn spread(curve: &[Bank], tiling: &Tiling, materials: &mut [Material]) {
    let tag = curve[0].tag;
    let mut front: Vec<(u32, bool)> = curve.iter().map(|bank| (bank.cell, bank.is_left)).collect();
    for _ in 0..REACH {
        front.retain(|&(cell, is_left)| {
            let sides = &mut materials[cell as usize].sides;
            let is_new = sides.last().is_none_or(|side| side.0 != tag);
            sides.extend(is_new.then_some((tag, is_left)));
            is_new
        });
        let beyond = |&(cell, is_left): &(u32, bool)| {
            (0..3).filter_map(move |corner| Some((tiling.across(cell, corner)?, is_left)))
        };
        front = front.iter().flat_map(beyond).collect();
    }
}

/// The overlaps within one material. A cell that has none copies the nearest old cell of its
/// material, and if there is no such cell, it keeps them all.
pub(super) fn restrict(all: &Shares, old: &Tiling, new: &Tiling, sides: &[Sides; 2]) -> Shares {
    let [before, after] = sides.each_ref().map(|sides| &sides.materials);
    let mut donors = None;
    let mut shares = Shares::with_capacity(all.len(), all.items().len());
    for ((cell, row), material) in (0..).zip(all.iter()).zip(after) {
        let matches = |donor: u32| material.matches(&before[donor as usize]);
        row.iter().filter(|share| matches(share.donor)).for_each(|&share| shares.push(share));
        if shares.open_row().is_empty() {
            let donors = donors.get_or_insert_with(|| donors_by_region(old, before));
            let place = centroid(new.corners(cell));
            match donors.get(&material.region).and_then(|some| some.nearest(place, matches)) {
                Some(donor) => shares.push(Share::copy(donor)),
                None => row.iter().for_each(|&share| shares.push(share)),
            }
        }
        shares.end_row();
    }
    shares
}

/// Some old cells, with their centroids.
struct Donors {
    cells: Vec<(u32, Point)>,
    tree: BoxTree,
}

impl Donors {
    fn nearest(&self, place: Point, matches: impl Fn(u32) -> bool) -> Option<u32> {
        let distance = |k: usize| {
            let (cell, middle) = self.cells[k];
            if matches(cell) { (middle - place).norm() } else { f64::INFINITY }
        };
        let (k, least) = self.tree.nearest(place, distance)?;
        least.is_finite().then(|| self.cells[k].0)
    }
}

fn donors_by_region(old: &Tiling, materials: &[Material]) -> BTreeMap<i32, Donors> {
    let mut regions: BTreeMap<i32, Vec<(u32, Point)>> = BTreeMap::new();
    for (cell, material) in (0..).zip(materials) {
        regions.entry(material.region).or_default().push((cell, centroid(old.corners(cell))));
    }
    let index = |cells: Vec<(u32, Point)>| {
        let tree = BoxTree::new(cells.iter().map(|cell| Bounds::around([cell.1])));
        Donors { cells, tree }
    };
    regions.into_iter().map(|(region, cells)| (region, index(cells))).collect()
}

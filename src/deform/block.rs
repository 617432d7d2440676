//! Deforms a structured block of quadrilaterals.
//!
//! Each quadrilateral stands as the four triangles at its corners. While none of them folds, it
//! is convex. Two of them tile it, and the other two brace it.

use super::domain::Brace;
use super::{Memory, Request, Sizes, deform};
use crate::error::{Entity, Error, Result, place_text, refusal, try_collect, try_with_capacity};
use crate::geometry::{Bounds, BoxTree, Point, cross, is_usable, orientation, rounding_at};
use crate::mesh::Background;
use crate::options::Options;
use crate::options::deformation::JOIN_SEAMS;
use crate::report::Report;
use rustc_hash::FxHashMap;

/// A corner is straight, and so neither tiles nor braces, when the sine of its angle is under this.
const STRAIGHT: f64 = 1e-9;

/// Points of the rim coincide when they are this many roundings of the largest coordinate apart,
/// as cos 0 and cos 2π leave them.
const SEAM_ROUNDINGS: f64 = 4.0;

/// A grid of `ni` by `nj` points. Point (i, j) has the number i + `ni` · j, and messages call it
/// the vertex of that number. The grid may be right-handed or left-handed.
#[derive(Clone, Debug)]
pub struct Block {
    counts: [u32; 2],
    index_base: u32,
    points: Vec<[f64; 2]>,
    /// Points that follow another across a seam, with that other.
    twins: FxHashMap<u32, u32>,
    tiles: Vec<[u32; 3]>,
    braces: Vec<Brace>,
    memory: Memory,
    report: Report,
}

impl Block {
    /// A block of the points, with i running fastest. `index_base` is that of its messages.
    pub fn new(
        [ni, nj]: [u32; 2],
        points: &[[f64; 2]],
        index_base: u32,
        options: &Options,
    ) -> Result<Self> {
        if ni < 2 || nj < 2 || u64::from(ni) * u64::from(nj) != points.len() as u64 {
            let count = points.len();
            return Err(refusal!(
                Argument,
                "{count} points are no block of {ni} by {nj}, at least 2 each way"
            ));
        }
        let mut block = Self {
            counts: [ni, nj],
            index_base,
            points: try_collect(points.iter().copied())?,
            twins: FxHashMap::default(),
            tiles: try_with_capacity(2 * points.len())?,
            braces: try_with_capacity(2 * points.len())?,
            memory: Memory::default(),
            report: Report::default(),
        };
        if let Some(bad) = points.iter().position(|&point| !is_usable(point.into())) {
            return Err(block.bad_point(bad as u32, "is not finite, or too large"));
        }
        if options.flag(&JOIN_SEAMS) {
            block.join_seams();
        }
        block.cut_cells()?;
        block.background()?;
        Ok(block)
    }

    /// `ni` and `nj`.
    pub fn counts(&self) -> [u32; 2] {
        self.counts
    }

    /// The number of the first point, in messages and C calls.
    pub fn index_base(&self) -> u32 {
        self.index_base
    }

    /// The points, with i running fastest.
    pub fn points(&self) -> &[[f64; 2]] {
        &self.points
    }

    /// What the last deformation did. Its cells are the triangles at the quadrilaterals' corners.
    pub fn report(&self) -> &Report {
        &self.report
    }

    /// Deforms the block as [`Mesh::deform`](crate::Mesh::deform) does a mesh. Convex cells stay so.
    pub fn deform(
        &mut self,
        targets: &[(u32, [f64; 2])],
        sizes: Option<Sizes>,
        options: &Options,
    ) -> Result<()> {
        let joined = self.joined_targets(targets)?;
        let (background, braces) = (&self.background()?, &self.braces);
        let request = Request { background, braces, targets: &joined, sizes, options };
        let deformed = deform(request, &mut self.memory)?;
        for (&twin, &leader) in &self.twins {
            if deformed.points[leader as usize] != Point::from(self.points[leader as usize]) {
                self.points[twin as usize] = deformed.points[leader as usize].into();
            }
        }
        for (number, point) in (0..).zip(deformed.points) {
            if !self.twins.contains_key(&number) {
                self.points[number as usize] = point.into();
            }
        }
        targets.iter().for_each(|&(number, point)| self.points[number as usize] = point);
        (self.memory, self.report) = (deformed.memory, deformed.report);
        Ok(())
    }

    fn background(&self) -> Result<Background> {
        Background::new(&self.points, self.tiles.iter().copied(), self.index_base)
    }

    fn leader(&self, number: u32) -> u32 {
        self.twins.get(&number).copied().unwrap_or(number)
    }

    fn seam_tolerance(&self) -> f64 {
        SEAM_ROUNDINGS
            * self.points.iter().fold(0.0, |most, &point| rounding_at(point.into()).max(most))
    }

    /// The targets, with those of points across a seam given to their leaders.
    fn joined_targets(&self, targets: &[(u32, [f64; 2])]) -> Result<Vec<(u32, [f64; 2])>> {
        let mut joined = try_collect(targets.iter().copied())?;
        let (tolerance, mut firsts) = (self.seam_tolerance(), FxHashMap::default());
        for (number, point) in &mut joined {
            let (first, place) = *firsts.entry(self.leader(*number)).or_insert((*number, *point));
            if first != *number && (Point::from(place) - Point::from(*point)).amax() > tolerance {
                let fault = "has another target than the point across its seam; give both the same, \
                             or create the block with join_seams 0";
                return Err(self.bad_point(*number, fault));
            }
            (*number, *point) =
                (self.leader(*number), if first == *number { *point } else { place });
        }
        Ok(joined)
    }

    fn join_seams(&mut self) {
        let [ni, nj] = self.counts;
        let across = (1..nj - 1).flat_map(|j| [j * ni, j * ni + ni - 1]);
        let rim: Vec<u32> = (0..ni).chain(across).chain((nj - 1) * ni..nj * ni).collect();
        let bounds = |&number: &u32| Bounds::around([self.points[number as usize].into()]);
        let (tree, tolerance) = (BoxTree::new(rim.iter().map(bounds)), self.seam_tolerance());
        for &number in &rim {
            let first = rim[tree.meeting(bounds(&number).grown(tolerance))[0]];
            if first != number {
                let leader = self.twins.get(&first).copied().unwrap_or(first);
                self.twins.insert(number, leader);
            }
        }
    }

    /// The corners of each quadrilateral, after the number of the first before seams were joined.
    fn quadrilaterals(&self) -> impl Iterator<Item = (u32, [u32; 4])> + '_ {
        let [ni, nj] = self.counts;
        let firsts = (0..nj - 1).flat_map(move |j| j * ni..j * ni + ni - 1);
        firsts
            .map(move |first| (first, [0, 1, ni + 1, ni].map(|offset| self.leader(first + offset))))
    }

    fn cut_cells(&mut self) -> Result<()> {
        let (mut tiles, mut braces) =
            (std::mem::take(&mut self.tiles), std::mem::take(&mut self.braces));
        let point = |number: u32| Point::from(self.points[number as usize]);
        let area = |[a, b, c, d]: [u32; 4]| cross(point(c) - point(a), point(d) - point(b));
        let is_left_handed = self.quadrilaterals().map(|one| area(one.1)).sum::<f64>() < 0.0;
        for (first, mut quadrilateral) in self.quadrilaterals() {
            if is_left_handed {
                quadrilateral.reverse();
            }
            let triangles =
                [0, 1, 2, 3].map(|k| [0, 1, 3].map(|turn| quadrilateral[(k + turn) % 4]));
            // Not a number where an edge has collapsed, as at a pole.
            let sines = triangles.map(|triangle| {
                let [a, b, c] = triangle.map(point);
                orientation(a, b, c) / ((b - a).norm() * (c - a).norm())
            });
            let is_cell = sines.map(|sine| sine > STRAIGHT);
            let tile_count = |k: usize| {
                let covers =
                    [k, k + 2].iter().all(|&corner| is_cell[corner] || sines[corner].is_nan());
                if covers { usize::from(is_cell[k]) + usize::from(is_cell[k + 2]) } else { 0 }
            };
            let diagonal = usize::from(tile_count(1) > tile_count(0));
            if tile_count(diagonal) == 0 {
                return Err(self.bad_point(
                    first,
                    "is the first corner of a folded or flat cell; mend the grid first",
                ));
            }
            let cells =
                |k: usize| [k, k + 2].into_iter().filter(|&k| is_cell[k]).map(|k| triangles[k]);
            braces.extend(cells(1 - diagonal).map(|cell| (cell, tiles.len() as u32)));
            tiles.extend(cells(diagonal));
        }
        (self.tiles, self.braces) = (tiles, braces);
        Ok(())
    }

    fn bad_point(&self, number: u32, fault: &str) -> Error {
        let [i, j] =
            [number % self.counts[0], number / self.counts[0]].map(|k| k + self.index_base);
        let place = self.points[number as usize];
        let error =
            refusal!(Argument, "the point i = {i}, j = {j} at {} {fault}", place_text(place));
        error.about(Entity::Vertex(i64::from(number + self.index_base))).at(place)
    }
}

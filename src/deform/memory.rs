//! What one deformation leaves for the next: the references of the cells, and the solver's work.

use super::cell::Shape;
use super::domain::{Domain, at_corners};
use super::solver::{Cache, filled};
use crate::error::{Result, refusal, try_collect, try_with_capacity};
use crate::geometry::{Point, signed_area};
use crate::options::Options;
use crate::options::deformation::RESET_REFERENCE;
use std::sync::Arc;

/// It notices by itself what has been done to the mesh since.
#[derive(Clone, Debug, Default)]
pub(crate) struct Memory {
    pub(super) references: Option<Arc<References>>,
    pub(super) cache: Cache,
}

#[derive(Debug, Default, PartialEq)]
pub(super) struct References {
    /// The mesh as the last deformation left it.
    pub cells: Vec<[u32; 3]>,
    pub points: Vec<Point>,
    /// The cells before any sizing; empty until the first.
    pub before_sizing: Vec<Shape>,
    /// The cells before the present run of calls with targets alone; empty if there is none.
    pub before_moving: Vec<Shape>,
}

pub(super) fn shapes_of(domain: &Domain, points: &[Point]) -> Result<Vec<Shape>> {
    try_collect(domain.corners(points).map(Shape::of))
}

impl References {
    /// The shapes before any sizing, if there has been one. A cell that has since been made is
    /// taken to have been shrunk or grown like the nearest one that is left.
    fn for_sizes(&self, domain: &Domain, points: &[Point]) -> Result<Vec<Shape>> {
        if self.before_sizing.is_empty() || self.cells == domain.cells {
            return try_collect(self.before_sizing.iter().copied());
        }
        let is_kept = |cell: usize| self.cells.get(cell) == Some(&domain.cells[cell]);
        // A cell that a curve has only reshaped is new too.
        let is_intact = |cell: usize| {
            is_kept(cell)
                && at_corners(&self.points, self.cells[cell])
                    == at_corners(points, self.cells[cell])
        };
        let mut factors = filled(None, points.len())?;
        let mut queue = try_with_capacity(points.len())?;
        for (cell, vertices) in domain.cells.iter().enumerate().filter(|one| is_kept(one.0)) {
            let area = signed_area(at_corners(&self.points, *vertices));
            for &vertex in vertices {
                if factors[vertex as usize]
                    .replace((self.before_sizing[cell].area() / area).sqrt())
                    .is_none()
                {
                    queue.push(vertex);
                }
            }
        }
        spread(domain, &mut factors, queue);
        let mut shapes = shapes_of(domain, points)?;
        for (cell, (shape, factors)) in shapes.iter_mut().zip(domain.corners(&factors)).enumerate()
        {
            let factor = factors.iter().map(|factor| factor.unwrap_or(1.0)).sum::<f64>() / 3.0;
            *shape = if is_intact(cell) { self.before_sizing[cell] } else { shape.scaled(factor) };
        }
        Ok(shapes)
    }

    fn is_consistent(&self) -> bool {
        let fits = |shapes: &[Shape]| {
            let is_shape = |one: &Shape| {
                one.base > 0.0
                    && one.area().is_normal()
                    && one.height > 0.0
                    && one.offset.is_finite()
            };
            (shapes.is_empty() || shapes.len() == self.cells.len()) && shapes.iter().all(is_shape)
        };
        self.cells.as_flattened().iter().all(|&vertex| (vertex as usize) < self.points.len())
            && fits(&self.before_sizing)
            && fits(&self.before_moving)
    }
}

/// Gives each vertex that has no value that of the nearest in `queue`, by edges.
fn spread(domain: &Domain, values: &mut [Option<f64>], mut queue: Vec<u32>) {
    let (background, mut next) = (domain.background, 0);
    while let Some(&vertex) = queue.get(next) {
        for other in
            background.star(vertex).flat_map(|edge| background.vertices_of(edge.triangle()))
        {
            if values[other as usize].is_none() {
                values[other as usize] = values[vertex as usize];
                queue.push(other);
            }
        }
        next += 1;
    }
}

impl Memory {
    /// The shapes to which moving the targets back should return, and those before any sizing.
    /// The first are the present ones if the mesh was changed otherwise, or other vertices are held.
    pub(super) fn recall(
        &self,
        domain: &Domain,
        points: &[Point],
        options: &Options,
    ) -> Result<[Vec<Shape>; 2]> {
        let Some(known) = self.references.as_ref().filter(|_| !options.flag(&RESET_REFERENCE))
        else {
            return Ok([shapes_of(domain, points)?, Vec::new()]);
        };
        let goes_on = self.cache.saved().0 == domain.key
            && known.before_moving.len() == domain.cells.len()
            && known.points == points;
        let before_moving = if goes_on {
            try_collect(known.before_moving.iter().copied())
        } else {
            shapes_of(domain, points)
        };
        Ok([before_moving?, known.for_sizes(domain, points)?])
    }

    /// All that later results depend on, for a checkpoint: lists of doubles, each after its length.
    pub fn to_bytes(&self) -> Result<Vec<u8>> {
        let Some(references) = &self.references else { return Ok(Vec::new()) };
        let (key, matrix) = self.cache.saved();
        let numbers = |shape: &Shape| [shape.base, shape.offset, shape.height];
        let mut bytes = Vec::new();
        write(&mut bytes, references.cells.iter().map(|cell| cell.map(f64::from)))?;
        write(&mut bytes, references.points.iter().map(|point| [point.x, point.y]))?;
        write(&mut bytes, references.before_sizing.iter().map(numbers))?;
        write(&mut bytes, references.before_moving.iter().map(numbers))?;
        write(&mut bytes, std::iter::once([f64::from(key)]))?;
        write(&mut bytes, matrix.iter().map(|&[[a, b], [c, d]]| [a, b, c, d]))?;
        Ok(bytes)
    }

    pub fn from_bytes(mut bytes: &[u8]) -> Result<Self> {
        if bytes.is_empty() {
            return Ok(Self::default());
        }
        let shape = |[base, offset, height]: [f64; 3]| Shape { base, offset, height };
        let references = References {
            cells: read(&mut bytes, |cell: [f64; 3]| cell.map(|vertex| vertex as u32))?,
            points: read(&mut bytes, |[x, y]| Point::new(x, y))?,
            before_sizing: read(&mut bytes, shape)?,
            before_moving: read(&mut bytes, shape)?,
        };
        let key = read(&mut bytes, |[key]| key as u32)?;
        let matrix = read(&mut bytes, |[a, b, c, d]| [[a, b], [c, d]])?;
        match (&key[..], bytes) {
            (&[key], []) if references.is_consistent() => Ok(Self {
                references: Some(Arc::new(references)),
                cache: Cache::restored(key, matrix),
            }),
            _ => Err(damaged()),
        }
    }
}

fn damaged() -> crate::error::Error {
    refusal!(File, "the saved state of deformation is damaged; restore another checkpoint")
}

fn write<const N: usize>(
    bytes: &mut Vec<u8>,
    rows: impl ExactSizeIterator<Item = [f64; N]>,
) -> Result<()> {
    bytes
        .try_reserve_exact(8 * (1 + N * rows.len()))
        .map_err(|_| refusal!(Limit, "there is no memory to save the state of deformation"))?;
    bytes.extend((rows.len() as u64).to_le_bytes());
    rows.flatten().for_each(|number| bytes.extend(number.to_le_bytes()));
    Ok(())
}

fn read<const N: usize, T>(bytes: &mut &[u8], make: impl Fn([f64; N]) -> T) -> Result<Vec<T>> {
    let (count, rest) = bytes.split_first_chunk().ok_or_else(damaged)?;
    let count = usize::try_from(u64::from_le_bytes(*count)).map_err(|_| damaged())?;
    let rows = rest.as_chunks::<8>().0.as_chunks::<N>().0.get(..count).ok_or_else(damaged)?;
    *bytes = &rest[8 * N * count..];
    try_collect(rows.iter().map(|row| make(row.map(f64::from_le_bytes))))
}

//! The size function, and how far the cells' areas are from it.

use super::cell::{Shape, gradients};
use super::domain::{Domain, at_corners};
use super::solver::filled;
use crate::error::{Entity, Result, place_text, refusal, try_collect};
use crate::geometry::{Point, barycentric, between, centroid, fraction_along, signed_area};
use crate::mesh::Background;

/// A function that writes the size at each of a batch of places.
pub type SizeFunction<'a> = dyn FnMut(&[[f64; 2]], &mut [f64]) -> Result<()> + 'a;

/// Relative cell areas, as a positive function of place. Only its ratios matter.
#[non_exhaustive]
pub enum Sizes<'a> {
    /// Called with batches of places in the mesh. Its error ends the call.
    Function(&'a mut SizeFunction<'a>),
    /// One value for each vertex, where it is when the call starts; linear in between. The values
    /// stay in space while the vertices move.
    AtVertices(&'a [f64]),
}

impl Sizes<'_> {
    pub(super) fn check(&self, background: &Background) -> Result<()> {
        match self {
            Self::Function(_) => Ok(()),
            Self::AtVertices(values) => check_values(background, values),
        }
    }
}

/// Sizes are refused beyond this and its inverse, so that their products with areas are finite.
const MAX_SIZE: f64 = 1e80;

fn is_size(value: f64) -> bool {
    (1.0 / MAX_SIZE..=MAX_SIZE).contains(&value)
}

fn advice(value: f64) -> &'static str {
    if value > 0.0 && value.is_finite() {
        "scale the sizes to lie between 1e-80 and 1e80"
    } else {
        "sizes must be positive and finite"
    }
}

/// Sizes that change by more than this factor within a cell are sharp.
const SHARP: f64 = 1.25;

/// A mesh is blurred by one pass for this many vertices, which reaches a sixteenth of the way
/// across a square one, but by no more than `MOST_PASSES`.
const VERTICES_PER_PASS: usize = 100;
const MOST_PASSES: usize = 4096;

pub(super) struct Field<'a, 'b> {
    sizes: Sizes<'b>,
    /// Values that stand in for the sizes, at the vertices of a mesh with the same cells.
    stand_in: Option<(Background, Vec<f64>)>,
    background: &'a Background,
    /// The background's triangle in which each cell's centre, and each vertex, last lay.
    hints: [Vec<u32>; 2],
}

#[derive(Clone, Copy)]
enum Batch {
    Centres,
    Vertices,
}

impl<'a, 'b> Field<'a, 'b> {
    pub fn new(sizes: Sizes<'b>, domain: &Domain<'a>) -> Result<Self> {
        let background = domain.background;
        let near = |vertex| background.star(vertex).next().map_or(0, |edge| edge.triangle());
        let at_vertices = try_collect((0..background.vertex_count()).map(near))?;
        let hints = [try_collect(domain.corners(&at_vertices).map(|near| near[0]))?, at_vertices];
        Ok(Self { sizes, stand_in: None, background, hints })
    }

    pub fn at_centres(&mut self, domain: &Domain, points: &[Point]) -> Result<Vec<f64>> {
        let places = try_collect(domain.corners(points).map(|corners| centroid(corners).into()))?;
        self.sample(&places, Batch::Centres)
    }

    fn at_vertices(&mut self, domain: &Domain, points: &[Point]) -> Result<Vec<f64>> {
        // An unused vertex may lie where the function has no value.
        let mut places = filled(points[domain.cells[0][0] as usize].into(), points.len())?;
        domain
            .cells
            .as_flattened()
            .iter()
            .for_each(|&v| places[v as usize] = points[v as usize].into());
        self.sample(&places, Batch::Vertices)
    }

    /// For each cell, the gradient of the size's logarithm between its corners.
    pub fn slopes(&mut self, domain: &Domain, points: &[Point]) -> Result<Vec<Point>> {
        let mut logarithms = self.at_vertices(domain, points)?;
        logarithms.iter_mut().for_each(|value| *value = libm::log(*value));
        try_collect(domain.corners(points).zip(domain.corners(&logarithms)).map(
            |(corners, [u, v, w])| {
                let [_, second, third] = gradients(corners);
                second * (v - u) + third * (w - u)
            },
        ))
    }

    /// Lets `values` stand in for the sizes until `restore`. The first call says where the vertices
    /// lie that bear them.
    pub fn stand_in(&mut self, points: &[Point], values: Vec<f64>) -> Result<()> {
        let ground = match self.stand_in.take() {
            Some((ground, _)) => ground,
            None => {
                let triangles = (0..self.background.triangle_count())
                    .map(|one| self.background.vertices_of(one));
                let points = try_collect(points.iter().map(|&point| point.into()))?;
                Background::new(&points, triangles, self.background.index_base())?
            }
        };
        self.stand_in = Some((ground, values));
        Ok(())
    }

    pub fn restore(&mut self) {
        self.stand_in = None;
    }

    /// Values at the vertices as they lie at `points`, each set blurred half as far as the last, and the first
    /// not sharp. There are none if the sizes are not sharp.
    pub fn blurred_levels(&mut self, domain: &Domain, points: &[Point]) -> Result<Vec<Vec<f64>>> {
        let is_sharp = |values: &[f64]| {
            domain.corners(values).any(|[a, b, c]| a.max(b).max(c) > SHARP * a.min(b).min(c))
        };
        let (mut values, mut levels, mut passes) =
            (self.at_vertices(domain, points)?, Vec::new(), 0);
        while is_sharp(&values) && 4 * passes <= (points.len() / VERTICES_PER_PASS).min(MOST_PASSES)
        {
            let more = (3 * passes).max(1);
            blur(domain, points, &mut values, more)?;
            levels.insert(0, try_collect(values.iter().copied())?);
            passes += more;
        }
        Ok(levels)
    }

    fn sample(&mut self, places: &[[f64; 2]], batch: Batch) -> Result<Vec<f64>> {
        let (ground, values) = match (&self.stand_in, &mut self.sizes) {
            (Some((ground, values)), _) => (ground, &values[..]),
            (None, Sizes::AtVertices(values)) => (self.background, *values),
            (None, Sizes::Function(function)) => return call(function, places),
        };
        let places = places.iter().zip(&mut self.hints[batch as usize]);
        try_collect(places.map(|(&place, hint)| interpolate(ground, values, place.into(), hint)))
    }
}

fn call(function: &mut SizeFunction, places: &[[f64; 2]]) -> Result<Vec<f64>> {
    let mut sizes = filled(f64::NAN, places.len())?;
    function(places, &mut sizes)?;
    let Some((&size, &place)) = sizes.iter().zip(places).find(|one| !is_size(*one.0)) else {
        return Ok(sizes);
    };
    let (text, advice) = (place_text(place), advice(size));
    Err(refusal!(Argument, "the size function gave {size:?} at {text}; {advice}").at(place))
}

/// Averages the inverse of the sizes over the cells at each vertex. That keeps its integral, and
/// so the number of cells that each neighbourhood draws.
fn blur(domain: &Domain, points: &[Point], sizes: &mut [f64], passes: usize) -> Result<()> {
    let areas = try_collect(domain.corners(points).map(signed_area))?;
    let mut densities = try_collect(sizes.iter().map(|size| 1.0 / size))?;
    let mut sums = filled([0.0; 2], sizes.len())?;
    for _ in 0..passes {
        for (&cell, &area) in domain.cells.iter().zip(&areas) {
            let mass = area * at_corners(&densities, cell).iter().sum::<f64>();
            for vertex in cell {
                let sum = &mut sums[vertex as usize];
                *sum = [sum[0] + mass, sum[1] + 3.0 * area];
            }
        }
        for (density, sum) in densities.iter_mut().zip(&mut sums).filter(|one| one.1[1] > 0.0) {
            (*density, *sum) = (sum[0] / sum[1], [0.0; 2]);
        }
    }
    sizes.iter_mut().zip(densities).for_each(|(size, density)| *size = 1.0 / density);
    Ok(())
}

fn check_values(background: &Background, values: &[f64]) -> Result<()> {
    let (given, count) = (values.len(), background.vertex_count());
    if given != count as usize {
        return Err(refusal!(
            Argument,
            "there are {given} sizes for {count} vertices; give one for each"
        ));
    }
    let is_used = |vertex: u32| background.star(vertex).next().is_some();
    let Some((vertex, &size)) = (0..).zip(values).find(|one| !is_size(*one.1) && is_used(one.0))
    else {
        return Ok(());
    };
    let (name, place) = (background.named(vertex), background.point(vertex));
    let (text, advice) = (place_text(place), advice(size));
    let error = refusal!(Argument, "the size of vertex {name} at {text} is {size:?}; {advice}");
    Err(error.about(Entity::Vertex(name)).at(place))
}

/// Outside the mesh, which a moving boundary has left, the nearest value holds.
fn interpolate(background: &Background, values: &[f64], mut point: Point, hint: &mut u32) -> f64 {
    *hint = background.locate_from(*hint, point).unwrap_or_else(|| {
        let (edge, _) = background.nearest_boundary(point);
        let [a, b] = background.segment(edge);
        point = between(a, b, fraction_along(a, b, point).clamp(0.0, 1.0));
        edge.triangle()
    });
    let weights = barycentric(background.corners(*hint), point);
    let values = at_corners(values, background.vertices_of(*hint));
    weights.iter().zip(values).map(|(weight, value)| weight.max(0.0) * value).sum()
}

/// For each cell, ln(area / wanted area). The wanted area is the reference's times the size, and
/// the size is scaled so that the integral of its inverse over each compartment is the area that
/// this had in the reference. No `sizes` are equal ones.
pub(super) fn area_errors(
    domain: &Domain,
    shapes: &[Shape],
    points: &[Point],
    sizes: Option<&[f64]>,
) -> Result<Vec<f64>> {
    let size = |cell: usize| sizes.map_or(1.0, |sizes| sizes[cell]);
    let cells = domain.corners(points).enumerate();
    let mut errors = try_collect(cells.map(|(cell, corners)| signed_area(corners) / size(cell)))?;
    let mut sums = filled([0.0; 2], domain.compartment_count)?;
    for ((mass, shape), &compartment) in errors.iter().zip(shapes).zip(&domain.compartments) {
        sums[compartment as usize][0] += mass;
        sums[compartment as usize][1] += shape.area();
    }
    for ((mass, shape), &compartment) in errors.iter_mut().zip(shapes).zip(&domain.compartments) {
        let [whole_mass, whole_area] = sums[compartment as usize];
        *mass = libm::log(*mass / whole_mass * (whole_area / shape.area()));
    }
    Ok(errors)
}

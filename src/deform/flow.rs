//! Steps in pseudo-time: solves for a velocity, and follows it as far as is safe.
//!
//! Each step measures the cells against their reference, and its velocity undoes what it finds.
//! So the errors of steps do not add up, and a step may be as long as the cells can bear.

use super::cell::{Material, Shape, largest_strain};
use super::domain::{Domain, at_corners};
use super::sizes::{Field, area_errors};
use super::solver::{Cache, Solver, filled};
use super::system::System;
use crate::error::{Result, try_collect};
use crate::geometry::{Point, cross, rounding_at, squared_sides, turns_left};
use crate::options::Options;
use crate::options::deformation::{KEEP_FACTOR, STEP_STRAIN};

/// A step is halved this often before it is given up.
const HALVINGS: usize = 6;

/// A cell is no longer made thinner when its altitude is this many roundings.
const THINNEST: f64 = 64.0;

/// The vertices at one moment, with each cell's ln(area / wanted area).
pub(super) struct State {
    pub points: Vec<Point>,
    pub errors: Vec<f64>,
}

impl State {
    /// The root mean square.
    pub fn mean_error(&self) -> f64 {
        (self.errors.iter().map(|error| error * error).sum::<f64>() / self.errors.len() as f64)
            .sqrt()
    }
}

/// A velocity, and the largest strain of following it for a whole step.
pub(super) struct Step {
    velocity: Vec<Point>,
    pub strain: f64,
}

/// What lasts through the stages of one call.
pub(super) struct Run<'a> {
    pub options: &'a Options,
    pub cache: Cache,
    pub steps: usize,
    pub factorisations: usize,
    pub is_cut_short: bool,
    /// The part of the call's progress that the present work spans.
    pub span: [f64; 2],
    progress: f64,
}

impl<'a> Run<'a> {
    pub fn new(options: &'a Options, cache: Cache) -> Self {
        Self {
            options,
            cache,
            steps: 0,
            factorisations: 0,
            is_cut_short: false,
            span: [0.0, 1.0],
            progress: 0.0,
        }
    }

    /// Reports a fraction of the present span. What the caller is told never falls.
    pub fn progress(&mut self, fraction: f64) -> Result<()> {
        let [from, to] = self.span;
        self.progress = self.progress.max(from + (to - from) * fraction);
        self.options.progress(self.progress)
    }
}

/// One stage of a deformation: to targets, or with a field, to sizes.
pub(super) struct Flow<'a, 'b, 'c> {
    pub domain: &'a Domain<'a>,
    pub shapes: &'a [Shape],
    pub field: Option<Field<'a, 'b>>,
    pub run: &'a mut Run<'c>,
    solver: Solver,
}

impl<'a, 'b, 'c> Flow<'a, 'b, 'c> {
    pub fn new(
        domain: &'a Domain<'a>,
        shapes: &'a [Shape],
        field: Option<Field<'a, 'b>>,
        run: &'a mut Run<'c>,
    ) -> Result<Self> {
        let cache = std::mem::take(&mut run.cache);
        let solver = Solver::new(domain.motions.len(), &domain.cells, domain.key, cache)?;
        Ok(Self { domain, shapes, field, run, solver })
    }

    /// Hands the solver's work on.
    pub fn finish(self) {
        self.run.factorisations += self.solver.factorisations();
        self.run.cache = self.solver.into_cache(self.run.options.flag(&KEEP_FACTOR));
    }

    pub fn state(&mut self, points: Vec<Point>) -> Result<State> {
        let sizes =
            self.field.as_mut().map(|field| field.at_centres(self.domain, &points)).transpose()?;
        let errors = area_errors(self.domain, self.shapes, &points, sizes.as_deref())?;
        Ok(State { points, errors })
    }

    /// Solves for the velocity that takes some vertices to `places`.
    pub fn step(
        &mut self,
        state: &State,
        material: Material,
        places: impl Iterator<Item = (u32, Point)>,
    ) -> Result<Step> {
        let (domain, points) = (self.domain, &state.points[..]);
        let mut velocity = filled(Point::zeros(), points.len())?;
        places.for_each(|(vertex, place)| {
            velocity[vertex as usize] = place - points[vertex as usize]
        });
        let slopes = self.field.as_mut().map(|field| field.slopes(domain, points)).transpose()?;
        let System { matrix, right } =
            System::assemble(domain, self.solver.pattern(), &velocity, |cell| {
                let slope = slopes.as_ref().map_or(Point::zeros(), |slopes| slopes[cell]);
                let corners = at_corners(points, domain.cells[cell]);
                material.rows(&self.shapes[cell], corners, state.errors[cell], slope)
            })?;
        let solution = self.solver.solve(matrix, right)?;
        for ((velocity, found), motion) in velocity.iter_mut().zip(solution).zip(&domain.motions) {
            *velocity += motion.allowed(found);
        }
        let strains = domain.corners(points).zip(domain.corners(&velocity));
        let strain =
            strains.map(|(corners, moves)| largest_strain(corners, moves)).fold(0.0, f64::max);
        self.run.steps += 1;
        Ok(Step { velocity, strain })
    }

    pub fn moved(&self, state: &State, step: &Step, fraction: f64) -> Result<Vec<Point>> {
        let vertices = state.points.iter().zip(&step.velocity).zip(&self.domain.motions);
        try_collect(
            vertices.map(|((&point, velocity), motion)| motion.moved(point, velocity * fraction)),
        )
    }

    /// Takes as much of a step as folds nothing and lowers the energy, if any of it does.
    pub fn descend(
        &mut self,
        state: &State,
        step: &Step,
        material: Material,
    ) -> Result<Option<State>> {
        let energy = self.energy(state, material);
        let mut fraction = (self.run.options.real(&STEP_STRAIN) / step.strain).min(1.0);
        for _ in 0..HALVINGS {
            let points = self.moved(state, step, fraction)?;
            if self.is_sound(&state.points, &points) {
                let next = self.state(points)?;
                if self.energy(&next, material) < energy {
                    return Ok(Some(next));
                }
            }
            fraction *= 0.5;
        }
        Ok(None)
    }

    fn energy(&self, state: &State, material: Material) -> f64 {
        let cells = self.domain.corners(&state.points).zip(self.shapes).zip(&state.errors);
        let energies = cells.map(|((corners, shape), error)| {
            material.shape_energy(shape.distortion(corners))
                + 0.5 * material.area_weight * error * error
        });
        energies.sum()
    }

    /// Whether no cell has folded, or has become so thin that rounding might fold it.
    pub fn is_sound(&self, before: &[Point], after: &[Point]) -> bool {
        self.domain.cells.iter().all(|&cell| {
            let corners @ [a, b, c] = at_corners(after, cell);
            let (area, [p, q, r]) = (cross(b - a, c - a), squared_sides(corners));
            let rounding = rounding_at(a).max(rounding_at(b)).max(rounding_at(c));
            area > THINNEST * rounding * p.max(q).max(r).sqrt() || {
                let [u, v, w] = at_corners(before, cell);
                area >= cross(v - u, w - u) && turns_left(a, b, c)
            }
        })
    }
}

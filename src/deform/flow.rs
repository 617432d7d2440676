//! Integrates the velocity in pseudo-time, first to the targets and then to the sizes.
//!
//! Each step measures the cells against their reference, and its velocity undoes what it finds.
//! So the errors of steps do not add up, and a step may be as long as the cells can bear.

use super::cell::{Material, Shape, largest_strain};
use super::domain::{Domain, at_corners};
use super::path::Path;
use super::sizes::{Field, area_errors};
use super::solver::{Solver, filled};
use super::system::System;
use crate::error::{Error, Result, place_text, refusal, try_collect};
use crate::geometry::{Point, centroid, cross, rounding_at, squared_sides};
use crate::options::Options;
use crate::options::deformation::{
    MAX_STEPS, SIZE_TOLERANCE, SIZE_WEIGHT, STEP_STRAIN, STIFFENING,
};

/// On the way to targets, areas count this much beside shapes: enough to keep a cell from
/// shrinking to nothing while its shape stays good.
const AREA_WEIGHT: f64 = 0.25;

/// In sizing, the area errors press with this root mean square, against shear stresses of about 1.
const SIZE_PRESSURE: f64 = 6.0;

/// With less stiffening, the cells buckle to fit the last fraction of a percent of their areas.
const SIZE_STIFFENING: i32 = 2;

/// Beyond this root mean square error many cells have far to go, and blurred sizes lead them ...
const FAR_ERROR: f64 = 0.2;

/// ... until the error against each is this.
const NEAR_ERROR: f64 = 0.04;

/// No step turns a body further than this, in radians, so that its chord stays near the arc.
const STEP_TURN: f64 = 0.35;

/// The length of the next step aims at this fraction of the strain allowed.
const STRAIN_MARGIN: f64 = 0.8;

/// A step that strains no cell by more than this leaves an error of about its square.
const SETTLED_STRAIN: f64 = 0.1;

/// A step is halved this often before it is given up.
const HALVINGS: usize = 6;

/// Sizing ends after this many steps that together take less than `LEAST_GAIN` off the error.
const PATIENCE: usize = 3;
const LEAST_GAIN: f64 = 0.03;

/// A cell whose distortion, or change of area, has passed this is being crushed.
const CRUSHED: f64 = 1e4;

/// A cell is no longer made thinner when its altitude is this many roundings.
const THINNEST: f64 = 64.0;

/// The vertices at one moment, with each cell's ln(area / wanted area).
struct State {
    points: Vec<Point>,
    errors: Vec<f64>,
}

impl State {
    fn mean_error(&self) -> f64 {
        (self.errors.iter().map(|error| error * error).sum::<f64>() / self.errors.len() as f64)
            .sqrt()
    }
}

/// A velocity, and the largest strain of following it for a whole step.
struct Step {
    velocity: Vec<Point>,
    strain: f64,
}

/// One stage of a deformation.
pub(super) struct Flow<'a, 'b> {
    pub domain: &'a Domain<'a>,
    pub shapes: &'a [Shape],
    pub field: Option<&'a mut Field<'a, 'b>>,
    pub solver: &'a mut Solver,
    pub options: &'a Options,
    pub tally: &'a mut Tally,
}

/// What the stages have done so far.
#[derive(Debug, Default)]
pub(super) struct Tally {
    pub steps: usize,
    pub is_cut_short: bool,
    /// The part of the call's progress that the present stage spans.
    pub span: [f64; 2],
    pub progress: f64,
}

impl Flow<'_, '_> {
    /// Takes the listed vertices to their targets, and lets the others settle.
    pub fn reach_targets(&mut self) -> Result<Vec<Point>> {
        let stiffening = self.options.integer(&STIFFENING);
        let material = Material { stiffening, area_weight: AREA_WEIGHT };
        let mut path = Path::new(self.domain);
        let (mut state, mut strain) = match self.follow(&path, material)? {
            Ok(arrival) => arrival,
            Err(blocked) if path.largest_turn() == 0.0 => return Err(blocked),
            Err(blocked) => {
                path.straighten();
                self.follow(&path, material)?.map_err(|_| blocked)?
            }
        };
        let mut steps = 0..self.options.integer(&MAX_STEPS);
        while strain > SETTLED_STRAIN {
            if steps.next().is_none() {
                self.tally.is_cut_short = true;
                break;
            }
            self.progress(0.8 + 0.2 * SETTLED_STRAIN / strain)?;
            let step = self.step(&state, material, std::iter::empty())?;
            let Some(next) = self.descend(&state, &step, material)? else { break };
            (state, strain) = (next, step.strain);
        }
        Ok(state.points)
    }

    /// Gives the state at the end of the path with the last step's strain, or why it is blocked.
    fn follow(&mut self, path: &Path, material: Material) -> Result<Result<(State, f64)>> {
        let mut state = self.state(self.domain.points()?)?;
        let (allowed, longest) = (self.options.real(&STEP_STRAIN), STEP_TURN / path.largest_turn());
        let (mut time, mut length, limits) = (0.0, longest.min(1.0), self.crushing(&state));
        for _ in 0..self.options.integer(&MAX_STEPS) {
            self.progress(0.8 * time)?;
            let end = (time + length).min(1.0);
            let step = self.step(&state, material, path.at(end))?;
            let fraction = (allowed / step.strain).min(1.0);
            let has_arrived = end == 1.0 && fraction == 1.0;
            let mut points = self.moved(&state, &step, fraction)?;
            if has_arrived {
                path.at(1.0).for_each(|(vertex, point)| points[vertex as usize] = point);
            }
            if !self.is_sound(&state.points, &points) {
                return Ok(Err(self.blocked(&state, time, "")));
            }
            state = self.state(points)?;
            if has_arrived {
                return Ok(Ok((state, step.strain)));
            }
            length = ((end - time) * (STRAIN_MARGIN * allowed / step.strain).min(2.0)).min(longest);
            time += fraction * (end - time);
            if self.crushing(&state).1 > CRUSHED.max(2.0 * limits.1) {
                return Ok(Err(self.blocked(&state, time, "")));
            }
        }
        Ok(Err(self.blocked(&state, time, ", or raise max_steps")))
    }

    /// The cell that is nearest to being crushed, and its distortion or loss of area.
    fn crushing(&self, state: &State) -> (usize, f64) {
        let cells = self.domain.corners(&state.points).zip(self.shapes).zip(&state.errors);
        let harms = cells.map(|((corners, shape), &error)| {
            let distortion = shape.distortion(corners);
            if error < -1.0 { distortion.max(libm::exp(-0.5 * error)) } else { distortion }
        });
        harms.enumerate().fold((0, 0.0), |worst, one| if one.1 > worst.1 { one } else { worst })
    }

    fn blocked(&self, state: &State, time: f64, hint: &str) -> Error {
        let cell = self.domain.cells[self.crushing(state).0];
        let place = centroid(at_corners(&state.points, cell));
        let (name, text) = (self.domain.background.named(cell[0]), place_text(place));
        let error = refusal!(
            Infeasible,
            "the targets cannot be reached: {:.0}% of the way there, cells are being crushed at \
             vertex {name}, near {text}; move less far, or in stages that go round what is in the \
             way{hint}",
            (100.0 * time).floor()
        );
        self.domain.blame(error, cell[0]).at(place)
    }

    /// Moves the vertices until the areas follow the sizes, and gives the errors that are left.
    ///
    /// A step takes only about one row of cells through a sharp change of size. So when many must
    /// pass, they first follow blurred sizes, which are sharpened in turn.
    pub fn reach_sizes(&mut self, points: Vec<Point>) -> Result<(Vec<Point>, Vec<f64>)> {
        let mut state = self.state(points)?;
        let mut steps = 0..self.options.integer(&MAX_STEPS);
        let levels = match &mut self.field {
            Some(field) if state.mean_error() > FAR_ERROR => {
                field.blurred_levels(self.domain, &state.points)?
            }
            _ => Vec::new(),
        };
        let [from, to] = self.tally.span;
        let (share, is_blurred) = ((to - from) / (levels.len() + 1) as f64, !levels.is_empty());
        for level in levels {
            self.tally.span[1] = self.tally.span[0] + share;
            self.field.as_mut().map(|field| field.stand_in(&state.points, level)).transpose()?;
            state = self.state(state.points)?;
            state = self.fit(state, NEAR_ERROR, &mut steps)?;
            self.tally.span = [self.tally.span[1], to];
        }
        if let Some(field) = self.field.as_mut().filter(|_| is_blurred) {
            field.restore();
            state = self.state(state.points)?;
        }
        let state = self.fit(state, self.options.real(&SIZE_TOLERANCE), &mut steps)?;
        Ok((state.points, state.errors))
    }

    /// Lowers the area error to `tolerance`, or as far as it will go.
    fn fit(
        &mut self,
        mut state: State,
        tolerance: f64,
        steps: &mut std::ops::Range<i32>,
    ) -> Result<State> {
        let pressure = SIZE_PRESSURE * self.options.real(&SIZE_WEIGHT);
        let mut history = vec![state.mean_error()];
        // Short steps gain less each, so more of them are waited for.
        let patience = PATIENCE.max((1.5 / self.options.real(&STEP_STRAIN)) as usize);
        while let Some(&error) = history.last().filter(|&&error| error > tolerance) {
            if history
                .iter()
                .rev()
                .nth(patience)
                .is_some_and(|&old| error > (1.0 - LEAST_GAIN) * old)
            {
                break;
            }
            if steps.next().is_none() {
                self.tally.is_cut_short = true;
                break;
            }
            self.progress(libm::log(error / history[0]) / libm::log(tolerance / history[0]))?;
            let material = Material { stiffening: SIZE_STIFFENING, area_weight: pressure / error };
            let step = self.step(&state, material, std::iter::empty())?;
            let Some(next) = self.descend(&state, &step, material)? else { break };
            state = next;
            history.push(state.mean_error());
        }
        Ok(state)
    }

    fn progress(&mut self, fraction: f64) -> Result<()> {
        let [from, to] = self.tally.span;
        self.tally.progress = self.tally.progress.max(from + (to - from) * fraction);
        self.options.progress(self.tally.progress)
    }

    fn state(&mut self, points: Vec<Point>) -> Result<State> {
        let sizes =
            self.field.as_mut().map(|field| field.at_centres(self.domain, &points)).transpose()?;
        let errors = area_errors(self.domain, self.shapes, &points, sizes.as_deref())?;
        Ok(State { points, errors })
    }

    /// Solves for the velocity that takes some vertices to `places`.
    fn step(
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
        self.tally.steps += 1;
        Ok(Step { velocity, strain })
    }

    fn moved(&self, state: &State, step: &Step, fraction: f64) -> Result<Vec<Point>> {
        let vertices = state.points.iter().zip(&step.velocity).zip(&self.domain.motions);
        try_collect(
            vertices.map(|((&point, velocity), motion)| motion.moved(point, velocity * fraction)),
        )
    }

    /// Takes as much of a step as folds nothing and lowers the energy, if any of it does.
    fn descend(&mut self, state: &State, step: &Step, material: Material) -> Result<Option<State>> {
        let energy = self.energy(state, material);
        let mut fraction = (self.options.real(&STEP_STRAIN) / step.strain).min(1.0);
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
    fn is_sound(&self, before: &[Point], after: &[Point]) -> bool {
        self.domain.cells.iter().all(|&cell| {
            let corners @ [a, b, c] = at_corners(after, cell);
            let (area, [p, q, r]) = (cross(b - a, c - a), squared_sides(corners));
            let rounding = rounding_at(a).max(rounding_at(b)).max(rounding_at(c));
            area > THINNEST * rounding * p.max(q).max(r).sqrt() || {
                let [u, v, w] = at_corners(before, cell);
                area >= cross(v - u, w - u) && crate::geometry::turns_left(a, b, c)
            }
        })
    }
}

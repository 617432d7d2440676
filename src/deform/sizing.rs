//! Moves the vertices until the areas of the cells follow the sizes.
//!
//! A step takes only about one row of cells through a sharp change of size. So when many must
//! pass, they first follow blurred sizes, which are sharpened in turn.

use super::cell::{Material, Shape};
use super::domain::Domain;
use super::flow::{Flow, Run, State};
use super::sizes::{Field, Sizes};
use crate::error::Result;
use crate::geometry::Point;
use crate::options::deformation::{MAX_STEPS, SIZE_TOLERANCE, SIZE_WEIGHT, STEP_STRAIN};
use std::ops::Range;

/// In sizing, the area errors press with this root mean square, against shear stresses of about 1.
const SIZE_PRESSURE: f64 = 6.0;

/// With less stiffening, the cells buckle to fit the last fraction of a percent of their areas.
const SIZE_STIFFENING: i32 = 2;

/// Beyond this root mean square error many cells have far to go, and blurred sizes lead them ...
const FAR_ERROR: f64 = 0.2;

/// ... until the error against each is this.
const NEAR_ERROR: f64 = 0.04;

/// Sizing ends when the last few steps have taken less than this share off the error.
const LEAST_GAIN: f64 = 0.03;

/// Those are as many as could strain a cell by this much, since short steps gain less each.
const PATIENCE: f64 = 1.5;

pub(super) fn reach_sizes(
    domain: &Domain,
    shapes: &[Shape],
    sizes: Sizes,
    points: Vec<Point>,
    run: &mut Run,
) -> Result<State> {
    let options = run.options;
    let mut flow = Flow::new(domain, shapes, Some(Field::new(sizes, domain)?), run)?;
    let (mut state, mut steps) = (flow.state(points)?, 0..options.integer(&MAX_STEPS));
    if state.mean_error() > FAR_ERROR {
        state = flow.approach(state, &mut steps)?;
    }
    state = flow.fit(state, options.real(&SIZE_TOLERANCE), &mut steps)?;
    flow.finish();
    Ok(state)
}

impl<'a, 'b> Flow<'a, 'b, '_> {
    fn field(&mut self) -> &mut Field<'a, 'b> {
        self.field.as_mut().expect("sizing has a field")
    }

    fn approach(&mut self, mut state: State, steps: &mut Range<i32>) -> Result<State> {
        let (domain, [from, to]) = (self.domain, self.run.span);
        let levels = self.field().blurred_levels(domain, &state.points)?;
        let share = (to - from) / (levels.len() + 1) as f64;
        for level in levels {
            self.run.span[1] = self.run.span[0] + share;
            self.field().stand_in(&state.points, level)?;
            state = self.state(state.points)?;
            state = self.fit(state, NEAR_ERROR, steps)?;
            self.run.span = [self.run.span[1], to];
        }
        self.field().restore();
        self.state(state.points)
    }

    /// Lowers the area error to `tolerance`, or as far as it will go.
    fn fit(&mut self, mut state: State, tolerance: f64, steps: &mut Range<i32>) -> Result<State> {
        let pressure = SIZE_PRESSURE * self.run.options.real(&SIZE_WEIGHT);
        let patience = (PATIENCE / self.run.options.real(&STEP_STRAIN)).ceil() as usize;
        let mut history = vec![state.mean_error()];
        while let Some(&error) = history.last().filter(|&&error| error > tolerance) {
            let earlier = history.iter().rev().nth(patience);
            if earlier.is_some_and(|earlier| error > (1.0 - LEAST_GAIN) * earlier) {
                break;
            }
            if steps.next().is_none() {
                self.run.is_cut_short = true;
                break;
            }
            self.run.progress(libm::log(error / history[0]) / libm::log(tolerance / history[0]))?;
            let material = Material { stiffening: SIZE_STIFFENING, area_weight: pressure / error };
            let step = self.step(&state, material, std::iter::empty())?;
            let Some(next) = self.descend(&state, &step, material)? else { break };
            state = next;
            history.push(state.mean_error());
        }
        Ok(state)
    }
}

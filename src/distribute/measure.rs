//! Another parametrisation, given as a caller's rising function, and its inverse.

use crate::error::{Result, refusal, try_collect, try_with_capacity};
use crate::geometry::{MAX_COORDINATE, MIN_LENGTH};

/// A bracket halves at least every third round, so this many take it below any rounding.
const MAX_ROUNDS: usize = 192;

/// A measure this many roundings from its target has met it; no function is more accurate.
const ROUNDINGS: f64 = 2.0;

pub(super) type Function<'a> = dyn FnMut(&[f64], &mut [f64]) -> Result<()> + 'a;

/// The measure at every proposed value and hardpoint.
pub(super) struct Table {
    values: Vec<f64>,
    measures: Vec<f64>,
}

fn evaluate(function: &mut Function, values: &[f64]) -> Result<Vec<f64>> {
    let mut measures = try_collect(values.iter().map(|_| f64::NAN))?;
    function(values, &mut measures)?;
    let is_usable = |measure: f64| measure.abs() <= MAX_COORDINATE;
    match values.iter().zip(&measures).find(|&(_, &measure)| !is_usable(measure)) {
        Some((value, measure)) => {
            Err(refusal!(Argument, "the measure of {value:?} is {measure:?}; it must be finite"))
        }
        None => Ok(measures),
    }
}

impl Table {
    pub fn new(function: &mut Function, proposed: &[f64], hardpoints: &[f64]) -> Result<Self> {
        let mut values = try_with_capacity(proposed.len() + hardpoints.len())?;
        values.extend(hardpoints.iter().chain(proposed));
        values.sort_unstable_by(f64::total_cmp);
        values.dedup();
        let table = Self { measures: evaluate(function, &values)?, values };
        if table.measures[table.measures.len() - 1] - table.measures[0] < MIN_LENGTH {
            return Err(table.not_rising(0, table.values.len() - 1));
        }
        Ok(table)
    }

    fn not_rising(&self, first: usize, second: usize) -> crate::Error {
        let [(a, at_a), (b, at_b)] = [first, second].map(|k| (self.values[k], self.measures[k]));
        refusal!(Argument, "the measure is {at_a:?} at {a:?} and {at_b:?} at {b:?}; it must rise")
    }

    /// The measures of one of the lists that the table was made from. They must rise strictly within
    /// a list; a hardpoint and a proposed value may be too close for the function to part.
    pub fn measures(&self, list: &[f64]) -> Result<Vec<f64>> {
        let (mut measures, mut before) = (try_with_capacity(list.len())?, 0);
        measures.push(self.measures[0]);
        for &value in &list[1..] {
            let row = before + self.values[before..].iter().take_while(|&&v| v < value).count();
            if self.measures[row] <= self.measures[before] {
                return Err(self.not_rising(before, row));
            }
            measures.push(self.measures[row]);
            before = row;
        }
        Ok(measures)
    }

    /// The values that have these rising measures. The function is called once for each round of
    /// refinement, and not at all for a measure in the table.
    pub fn invert(&self, function: &mut Function, targets: &[f64]) -> Result<Vec<f64>> {
        let (mut found, mut open) =
            (try_with_capacity(targets.len())?, try_with_capacity(targets.len())?);
        let mut row = 0;
        for (index, &target) in targets.iter().enumerate() {
            while row + 1 < self.values.len() && self.measures[row] < target {
                row += 1;
            }
            found.push(self.values[row]);
            if row > 0 && self.measures[row] > target {
                let ends = [row - 1, row].map(|k| (self.values[k], self.measures[k] - target));
                open.push(Bracket { index, ends, last_moved: None });
            }
        }
        for round in 0..MAX_ROUNDS {
            if open.is_empty() {
                break;
            }
            let guesses = try_collect(open.iter().map(|bracket| bracket.guess(round)))?;
            let mut answers = guesses.iter().zip(evaluate(function, &guesses)?);
            open.retain_mut(|bracket| {
                answers.next().is_some_and(|(&guess, measure)| {
                    found[bracket.index] = guess;
                    bracket.narrow(guess, measure, targets[bracket.index])
                })
            });
        }
        Ok(found)
    }
}

/// Two values on either side of a target, each with how far its measure is from it.
struct Bracket {
    index: usize,
    ends: [(f64, f64); 2],
    last_moved: Option<usize>,
}

impl Bracket {
    /// By false position. If that has been slow to finish, every third guess bisects.
    fn guess(&self, round: usize) -> f64 {
        const FAST_ROUNDS: usize = 8;
        let [(low, below), (high, above)] = self.ends;
        let bisects = round >= FAST_ROUNDS && round.is_multiple_of(3);
        let fraction = if bisects { 0.5 } else { below / (below - above) };
        (low + (high - low) * fraction).clamp(low, high)
    }

    /// The Illinois rule. Says whether the search must go on.
    fn narrow(&mut self, guess: f64, measure: f64, target: f64) -> bool {
        let (miss, [(low, _), (high, _)]) = (measure - target, self.ends);
        let side = usize::from(miss > 0.0);
        if self.last_moved.replace(side) == Some(side) {
            self.ends[1 - side].1 *= 0.5;
        }
        self.ends[side] = (guess, miss);
        let is_met = miss.abs() <= ROUNDINGS * f64::EPSILON * target.abs();
        !is_met && high - low > ROUNDINGS * f64::EPSILON * guess.abs()
    }
}

//! Both solutions against searches that share nothing with them.

use super::*;
use crate::{Entity, ErrorKind};
use fastrand::Rng;

#[derive(Debug)]
struct Case {
    proposed: Vec<f64>,
    hardpoints: Vec<f64>,
    is_locked: Vec<bool>,
}

/// Values from 0 to 1: on a coarse grid, so that two lists coincide, or in clusters.
fn rising(random: &mut Rng, count: usize, grid: Option<usize>) -> Vec<f64> {
    let clusters: Vec<_> = (0..random.usize(1..6)).map(|_| (random.f64(), random.f64())).collect();
    let mut values = vec![0.0, 1.0];
    while values.len() < count {
        let (centre, width) = clusters[random.usize(..clusters.len())];
        let value = match grid {
            Some(steps) => random.usize(..steps) as f64 / steps as f64,
            None if random.u8(..4) == 0 => random.f64(),
            None => (centre + width * width * width * random.f64()).fract(),
        };
        if let Err(place) = values.binary_search_by(|other: &f64| other.total_cmp(&value)) {
            values.insert(place, value);
        }
    }
    values
}

impl Case {
    fn random(random: &mut Rng, most: usize) -> Self {
        let (count, grid) = (random.usize(2..=most), random.bool().then_some(most + most / 2));
        let (hard, rate) = (random.usize(2..=count), [0.0, 0.05, 0.2, 0.5, 0.9][random.usize(..5)]);
        Self {
            proposed: rising(random, count, grid),
            hardpoints: rising(random, hard, grid),
            is_locked: (1..hard).map(|_| random.f64() < rate).collect(),
        }
    }

    /// Checks the cost against the least there is, or the refusal. Says whether there is a solution.
    fn check(&self, fit: Fit, least: f64, cost: impl Fn(&[usize]) -> f64) -> bool {
        let constraints = Constraints::new(&self.hardpoints, Some(&self.is_locked)).unwrap();
        match constraints.solve(fit, &self.proposed, &Options::new()) {
            Ok(found) => {
                assert_valid(&constraints, &found, self.proposed.len());
                for reached in [cost(found.mapping()), found.cost()] {
                    assert!(
                        (reached - least).abs() <= 1e-11 * least + 1e-24,
                        "{reached} {least} {self:?}"
                    );
                }
                let moved = found.values().iter().zip(&self.proposed).filter(|(a, b)| a != b);
                assert!(fit == Fit::Smooth || moved.count() <= self.hardpoints.len() - 2);
            }
            Err(error) => {
                assert_eq!(
                    (error.kind(), least),
                    (ErrorKind::Infeasible, f64::INFINITY),
                    "{self:?}"
                );
                let Some(Entity::Item(interval)) = error.entity() else { panic!("{error}") };
                assert!(self.is_locked[interval as usize - 1], "{error}");
                let ends =
                    self.hardpoints[interval as usize - 1]..self.hardpoints[interval as usize];
                let is_all_locked = !self.is_locked.contains(&false);
                assert!(is_all_locked || self.proposed.iter().any(|t| ends.contains(t)));
            }
        }
        least.is_finite()
    }

    fn mappings(&self) -> impl Iterator<Item = Vec<usize>> {
        let count = self.proposed.len();
        let chosen = (0..1u32 << (count - 2)).map(move |inner| 1 | inner << 1 | 1 << (count - 1));
        chosen
            .filter(|bits| bits.count_ones() as usize == self.hardpoints.len())
            .map(move |bits| (0..count).filter(|i| bits >> i & 1 == 1).collect::<Vec<_>>())
            .filter(|m| (1..m.len()).all(|j| !self.is_locked[j - 1] || m[j] == m[j - 1] + 1))
    }

    fn snap_cost(&self, mapping: &[usize]) -> f64 {
        let mut values = self.proposed.clone();
        mapping.iter().zip(&self.hardpoints).for_each(|(&vertex, &value)| values[vertex] = value);
        let moves = values.iter().zip(&self.proposed).map(|(a, b)| (a - b) * (a - b));
        if values.is_sorted_by(|a, b| a < b) { moves.sum() } else { f64::INFINITY }
    }

    fn smooth_cost(&self, mapping: &[usize]) -> f64 {
        let misfit = |j: usize| {
            let part = |edge: &[f64]| {
                let overlap = edge[1].min(self.hardpoints[j + 1]) - edge[0].max(self.hardpoints[j]);
                overlap.max(0.0) / (edge[1] - edge[0])
            };
            let share: f64 = self.proposed.windows(2).map(part).sum();
            let edges = (mapping[j + 1] - mapping[j]) as f64;
            (share - edges) * (share - edges) / edges
        };
        (0..mapping.len() - 1).map(misfit).sum()
    }

    /// By the table of the least cost with hardpoint j on vertex m.
    fn least_snap_cost(&self) -> f64 {
        let (t, h) = (&self.proposed, &self.hardpoints);
        let mut row = vec![f64::INFINITY; t.len()];
        row[0] = 0.0;
        for j in 1..h.len() {
            let (mut next, mut after_gap) = (vec![f64::INFINITY; t.len()], f64::INFINITY);
            for m in 1..t.len() {
                let allows_gap = !self.is_locked[j - 1] && t[m - 1] < h[j];
                let before = if allows_gap { row[m - 1].min(after_gap) } else { row[m - 1] };
                next[m] = before + (h[j] - t[m]) * (h[j] - t[m]);
                if t[m] > h[j - 1] {
                    after_gap = after_gap.min(row[m - 1]);
                }
            }
            row = next;
        }
        row[t.len() - 1]
    }
}

fn check_exhaustively(fit: Fit, cost: fn(&Case, &[usize]) -> f64) {
    let (mut random, mut solved) = (Rng::with_seed(7), 0);
    for _ in 0..10_000 {
        let case = Case::random(&mut random, 12);
        let least =
            case.mappings().map(|mapping| cost(&case, &mapping)).fold(f64::INFINITY, f64::min);
        solved += usize::from(case.check(fit, least, |mapping| cost(&case, mapping)));
    }
    assert!((5_000..9_500).contains(&solved), "{solved} of the problems have a solution");
}

#[test]
fn snapping_agrees_with_exhaustive_search() {
    check_exhaustively(Fit::Snap, Case::snap_cost);
}

#[test]
fn the_smooth_solution_agrees_with_exhaustive_search() {
    check_exhaustively(Fit::Smooth, Case::smooth_cost);
}

#[test]
fn snapping_agrees_with_the_full_table_on_larger_problems() {
    let mut random = Rng::with_seed(8);
    for most in [[30; 100].as_slice(), &[100; 20], &[400]].concat().repeat(200) {
        let case = Case::random(&mut random, most);
        case.check(Fit::Snap, case.least_snap_cost(), |mapping| case.snap_cost(mapping));
    }
}

/// Random problems seldom reach the dynamic program, but these do.
#[test]
fn clusters_that_compete_for_the_vertices_of_a_lock_share_them_best() {
    let mut random = Rng::with_seed(11);
    for _ in 0..3_000 {
        let (mut hardpoints, mut is_locked, mut edge) = (vec![0.0], vec![false], 30);
        for _ in 0..random.usize(2..5) {
            let (size, held) = (random.usize(4..16), random.usize(2..12));
            hardpoints.extend(uniform([edge as f64 + 0.3, edge as f64 + 0.7], size));
            hardpoints.push((edge + held) as f64 + 0.1);
            is_locked.extend((0..=size).map(|j| j == size - 1 && random.u8(..4) > 0));
            edge += held + random.usize(..10);
        }
        hardpoints.push((edge + 30) as f64);
        let mut proposed: Vec<_> = (0..=edge + 30).map(|index| index as f64).collect();
        proposed[1..edge + 30].iter_mut().for_each(|value| *value += 0.9 * random.f64());
        let case = Case { proposed, hardpoints, is_locked };
        case.check(Fit::Snap, case.least_snap_cost(), |mapping| case.snap_cost(mapping));
    }
}

#[test]
fn no_edge_is_better_given_to_another_interval() {
    let mut random = Rng::with_seed(9);
    let hardpoints = rising(&mut random, 300, None);
    let constraints = Constraints::new(&hardpoints, None).unwrap();
    for count in [300, 301, 500, 900, 100_000] {
        let found = constraints.solve(Fit::Smooth, &uniform([0.0, 1.0], count), &Options::new());
        let (mut best_gain, mut least_loss) = (0.0f64, f64::INFINITY);
        for (length, ends) in edges(&hardpoints).iter().zip(found.unwrap().mapping().windows(2)) {
            let edges = (ends[1] - ends[0]) as f64;
            best_gain = best_gain.max(length * length / (edges * (edges + 1.0)));
            least_loss = least_loss.min(length * length / (edges * (edges - 1.0)));
        }
        assert!(best_gain <= least_loss * (1.0 + 1e-9));
    }
}

#[test]
fn a_hundred_thousand_hardpoints_in_one_edge_take_the_vertices_around_it() {
    let cluster = uniform([0.500_000_1, 0.500_000_9], 100_000);
    let constraints = Constraints::new(&[&[0.0], &cluster[..], &[1.0]].concat(), None).unwrap();
    let found = constraints.solve(Fit::Snap, &uniform([0.0, 1.0], 1_000_001), &Options::new());
    assert_eq!(found.as_ref().unwrap().mapping()[1], 450_001);
    assert_valid(&constraints, &found.unwrap(), 1_000_001);
}

#[test]
fn the_mapping_does_not_depend_on_the_scale() {
    let mut random = Rng::with_seed(10);
    for _ in 0..300 {
        let case = Case::random(&mut random, 40);
        let solve = |fit, exponent| {
            let scaled =
                |list: &[f64]| list.iter().map(|&v| libm::scalbn(v, exponent)).collect::<Vec<_>>();
            let constraints = Constraints::new(&scaled(&case.hardpoints), Some(&case.is_locked));
            let found = constraints.unwrap().solve(fit, &scaled(&case.proposed), &Options::new());
            found.ok().map(|found| found.mapping().to_vec())
        };
        for fit in [Fit::Snap, Fit::Smooth] {
            assert_eq!([solve(fit, -190), solve(fit, 190)], [solve(fit, 0), solve(fit, 0)]);
        }
    }
}

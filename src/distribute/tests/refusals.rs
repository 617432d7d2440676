use super::*;
use crate::ErrorKind::{self, Argument, Callback, Infeasible};
use crate::{Entity, Error};

fn assert_refused<T>(outcome: Result<T>, kind: ErrorKind, item: i64, words: &str) {
    let error = outcome.map(drop).unwrap_err();
    assert_eq!((error.kind(), error.entity()), (kind, Some(Entity::Item(item))), "{error}");
    assert!(error.to_string().contains(words), "{error}");
}

#[test]
fn bad_lists_are_refused_with_the_index() {
    let constraints = Constraints::new(&[0.0, 0.4, 0.6, 1.0], None).unwrap();
    let solve = |proposed: &[f64]| constraints.solve(Fit::Snap, proposed, &Options::new());
    for (list, item, words) in [
        ([0.0, 0.6, 0.4, 1.0], 3, "sort"),
        ([0.0, 0.4, 0.4, 1.0], 3, "repeats"),
        ([0.0, f64::NAN, 0.4, 1.0], 2, "finite"),
        ([0.0, 0.2, 0.4, f64::INFINITY], 4, "finite"),
    ] {
        assert_refused(Constraints::new(&list, None), Argument, item, words);
        assert_refused(solve(&list), Argument, item, words);
    }
    assert_refused(solve(&[1e-9, 0.2, 0.4, 1.0]), Argument, 1, "ends must agree");
    assert_refused(solve(&[0.0, 0.2, 0.4, 1.1]), Argument, 4, "ends must agree");
    assert_refused(solve(&[0.0, 0.5, 1.0]), Argument, 4, "propose 4");
    assert_eq!(solve(&[0.0, 0.2, 0.4, 1.0 - 1e-15]).unwrap().values()[3], 1.0);
    assert!(solve(&[]).is_err() && Constraints::new(&[0.0], None).is_err());
}

#[test]
fn an_infeasible_problem_names_the_lock_at_fault() {
    let locks = [false, true, false, true, false];
    let constraints = Constraints::new(&[0.0, 0.11, 0.21, 0.45, 0.85, 1.0], Some(&locks)).unwrap();
    let solve = |fit| constraints.solve(fit, &uniform([0.0, 1.0], 11), &Options::new());
    assert_refused(solve(Fit::Snap), Infeasible, 4, "holds 4 of the proposed vertices");
    assert_valid(&constraints, &solve(Fit::Smooth).unwrap(), 11);
}

#[test]
fn edges_that_rounding_would_lose_are_refused() {
    let hardpoints = [0.0, 0.5, 0.5f64.next_up(), 1.0];
    let constraints = Constraints::new(&hardpoints, Some(&[true, false, true])).unwrap();
    let outcome = constraints.solve(Fit::Smooth, &uniform([0.0, 1.0], 9), &Options::new());
    assert_refused(outcome, Infeasible, 2, "must take 6 edges");
}

#[test]
fn a_conflict_is_refused_and_changes_nothing() {
    let (mut constraints, options) =
        (Constraints::new(&[0.0, 0.5, 1.0], None).unwrap(), Options::new());
    constraints.fix_values(&[0.1, 0.2, 0.3], &options).unwrap();
    let before = format!("{constraints:?}");
    assert_refused(
        constraints.add_hardpoints(&[0.7, 0.25], &options),
        Infeasible,
        3,
        "the 2nd new",
    );
    assert_refused(constraints.add_hardpoints(&[0.7, 1.1], &options), Argument, 2, "outside");
    assert_refused(constraints.fix_values(&[0.3, 0.4, 0.6], &options), Infeasible, 3, "0.5 lies");
    assert_refused(constraints.fix_values(&[0.1, 0.3], &options), Infeasible, 2, "0.2 lies");
    assert!(constraints.add_points(&[[0.0; 2]], &options).is_err());
    assert_eq!(format!("{constraints:?}"), before);
}

#[test]
fn a_bad_measure_is_refused() {
    let constraints = Constraints::new(&[0.0, 0.3, 1.0], None).unwrap();
    let solve = |measure: fn(f64) -> Result<f64>| {
        let function = |values: &[f64], out: &mut [f64]| {
            values.iter().zip(out).try_for_each(|(&value, slot)| measure(value).map(|m| *slot = m))
        };
        let proposed = uniform([0.0, 1.0], 5);
        constraints.solve_measured(Fit::Smooth, &proposed, function, &Options::new()).unwrap_err()
    };
    assert!(solve(|value| Ok(-value)).to_string().contains("must rise"));
    assert!(solve(|value| Ok(value.min(0.5))).to_string().contains("must rise"));
    assert!(solve(|value| Ok(1.0 / value)).to_string().contains("finite"));
    assert_eq!(solve(|_| Err(Error::new(Callback, "no"))).kind(), Callback);
}

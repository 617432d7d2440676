//! Other parametrisations, and cubics in place of the paper's equations 3 and 5.

use super::*;

/// The largest ratio of two neighbouring edges.
fn largest_jump(values: &[f64]) -> f64 {
    edges(values).windows(2).map(|e| (e[0] / e[1]).max(e[1] / e[0])).fold(1.0, f64::max)
}

#[test]
fn cubic_rescaling_spreads_the_jump_at_a_hardpoint() {
    // The locked interval displaces 60 vertices, which crowd the others.
    let proposed = Proposal::Tanh([0.002, 0.002]).values([0.0, 1.0], 201).unwrap();
    let locks = [false, false, false, true];
    let constraints = Constraints::new(&[0.0, 0.1, 0.5, 0.8, 1.0], Some(&locks)).unwrap();
    let [linear, cubic] = ["linear", "cubic"].map(|word| {
        constraints.solve(Fit::Smooth, &proposed, &with_text("rescaling", word)).unwrap()
    });
    assert_valid(&constraints, &cubic, 201);
    assert_eq!(linear.mapping(), cubic.mapping());
    let jump_at = |found: &Distribution, j: usize| {
        largest_jump(&found.values()[found.mapping()[j] - 1..][..3])
    };
    let jumps = [&linear, &cubic].map(|found| [1, 2].map(|j| jump_at(found, j)));
    assert!(jumps[0][1] > 1.9 && jumps[1].iter().all(|&jump| jump < 1.04), "{jumps:?}");
    assert!((cubic.values()[1] / 0.002 - 1.0).abs() < 0.05, "the wall spacing is kept");
}

#[test]
fn cubic_rescaling_continues_a_fixed_piece() {
    let mut constraints = Constraints::new(&[0.0, 1.0], None).unwrap();
    constraints.fix_values(&uniform([0.0, 0.06], 11), &Options::new()).unwrap();
    let solve = |word| {
        let found = constraints.solve(
            Fit::Smooth,
            &uniform([0.0, 1.0], 101),
            &with_text("rescaling", word),
        );
        largest_jump(found.unwrap().values())
    };
    assert!(solve("linear") > 1.7 && solve("cubic") < 1.04);
}

#[test]
fn cubic_shares_are_an_order_more_accurate() {
    let error = |word, edges: usize| {
        let value = |index: f64| libm::expm1(3.0 * index / edges as f64);
        let proposed: Vec<_> = (0..=edges).map(|index| value(index as f64)).collect();
        let half = edges as f64 / 2.0;
        let constraints =
            Constraints::new(&[0.0, value(half + 0.3), proposed[edges]], None).unwrap();
        let found = constraints.solve(Fit::Smooth, &proposed, &with_text("shares", word)).unwrap();
        // Each share is 0.3 from its edges, if it is measured truly.
        ((found.cost() * half / 2.0).sqrt() - 0.3).abs()
    };
    assert!(error("cubic", 20) < 0.1 * error("linear", 20));
    assert!(error("cubic", 40) < 0.3 * error("cubic", 20));
}

#[test]
fn a_proposal_that_meets_the_constraints_is_kept() {
    let proposed = Proposal::Ratio(1.07).values([-2.0, 5.0], 40).unwrap();
    let hardpoints = [0, 7, 8, 30, 39].map(|index| proposed[index]);
    let constraints = Constraints::new(&hardpoints, Some(&[false, true, false, false])).unwrap();
    for options in [Options::new(), with_text("shares", "cubic"), with_text("rescaling", "cubic")] {
        for fit in [Fit::Snap, Fit::Smooth] {
            let found = constraints.solve(fit, &proposed, &options).unwrap();
            assert_eq!((found.values(), found.cost()), (&proposed[..], 0.0));
        }
    }
}

#[test]
fn solving_with_a_measure_is_solving_in_that_measure() {
    let measure = |value: &f64| libm::exp(8.0 * value) + 500.0 * libm::cbrt(value - 0.4);
    let measures = |values: &[f64]| values.iter().map(measure).collect::<Vec<_>>();
    let (hardpoints, proposed) = ([0.0, 0.124_9, 0.4, 0.774_9, 1.0], uniform([0.0, 1.0], 21));
    let constraints = Constraints::new(&hardpoints, None).unwrap();
    let direct = Constraints::new(&measures(&hardpoints), None).unwrap();
    for fit in [Fit::Snap, Fit::Smooth] {
        let mut calls = 0;
        let function = |values: &[f64], out: &mut [f64]| {
            calls += 1;
            out.copy_from_slice(&measures(values));
            Ok(())
        };
        let found = constraints.solve_measured(fit, &proposed, function, &Options::new()).unwrap();
        let expected = direct.solve(fit, &measures(&proposed), &Options::new()).unwrap();
        assert_valid(&constraints, &found, 21);
        assert_eq!((found.mapping(), found.cost()), (expected.mapping(), expected.cost()));
        for (value, expected) in found.values().iter().zip(expected.values()) {
            assert!((measure(value) - expected).abs() < 1e-10);
        }
        assert!(calls <= if fit == Fit::Snap { 1 } else { 20 }, "{calls} calls");
    }
}

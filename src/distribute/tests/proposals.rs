use super::*;
use crate::ErrorKind::{Argument, Infeasible};

fn assert_close(found: f64, expected: f64, tolerance: f64) {
    assert!((found / expected - 1.0).abs() <= tolerance, "{found} is not {expected}");
}

#[test]
fn end_spacings_are_met_whether_fine_or_coarse() {
    for count in [4, 5, 33, 2_000] {
        let mean = 3.0 / (count - 1) as f64;
        for [first, last] in
            [[1e-6, 1e-2], [1.0, 1.0], [1.4, 1.2], [1e-3, 2.0], [0.3, 0.0], [0.0, 1.7]]
        {
            let spacings = [first * mean, last * mean];
            let mut proposals = vec![Proposal::Tanh(spacings)];
            proposals.extend((first * last == 0.0).then_some(Proposal::Geometric(spacings)));
            for proposal in proposals {
                let values = proposal.values([0.0, 3.0], count).unwrap();
                let edges = edges(&values);
                assert_eq!((values.len(), values[0], values[count - 1]), (count, 0.0, 3.0));
                for (edge, spacing) in [edges[0], edges[count - 2]].into_iter().zip(spacings) {
                    assert!(spacing == 0.0 || (edge / spacing - 1.0).abs() < 1e-9, "{proposal:?}");
                }
            }
        }
    }
}

#[test]
fn a_symmetric_tanh_is_the_hyperbolic_tangent() {
    let exact =
        |index: usize| 0.5 + 0.5 * libm::tanh(5.0 * (index as f64 / 30.0 - 0.5)) / libm::tanh(2.5);
    let values = Proposal::Tanh([exact(1); 2]).values([0.0, 1.0], 31).unwrap();
    (1..31).for_each(|index| assert_close(values[index], exact(index), 1e-12));
}

#[test]
fn geometric_edges_keep_one_ratio() {
    let values = Proposal::Ratio(1.2).values([1.0, 2.0], 30).unwrap();
    edges(&values).windows(2).for_each(|pair| assert_close(pair[1] / pair[0], 1.2, 1e-11));
    let again = Proposal::Geometric([0.0, values[29] - values[28]]).values([1.0, 2.0], 30).unwrap();
    again.iter().zip(&values).for_each(|(&a, &b)| assert_close(a, b, 1e-13));
}

#[test]
fn copies_are_halved_doubled_and_reversed() {
    let source = Proposal::Ratio(1.21).values([0.3, 1.0], 21).unwrap();
    let copy = |reversed, range, count| {
        Proposal::Copy { source: &source, reversed }.values(range, count).unwrap()
    };
    assert!(copy(false, [0.3, 1.0], 11).iter().eq(source.iter().step_by(2)));
    let doubled = copy(false, [0.3, 1.0], 41);
    assert!(doubled.iter().step_by(2).eq(&source));
    edges(&doubled).windows(2).for_each(|pair| assert_close(pair[1] / pair[0], 1.1, 0.01));
    for (turned, edge) in edges(&copy(true, [0.0, 7.0], 21)).iter().rev().zip(edges(&source)) {
        assert_close(*turned, 10.0 * edge, 1e-11);
    }
}

#[test]
fn few_edges_take_just_the_spacings_that_fill_the_range() {
    let values = Proposal::Tanh([0.25, 0.75]).values([0.0, 1.0], 3).unwrap();
    assert_close(values[1], 0.25, 1e-14);
    assert_eq!(Proposal::Geometric([1.0, 0.0]).values([0.0, 1.0], 2).unwrap(), [0.0, 1.0]);
    assert_close(Proposal::Tanh([0.1, 0.0]).values([0.0, 1.0], 3).unwrap()[1], 0.1, 1e-14);
}

#[test]
fn impossible_proposals_are_refused() {
    for (proposal, count, kind) in [
        (Proposal::Uniform, 1, Argument),
        (Proposal::Ratio(0.0), 5, Argument),
        (Proposal::Ratio(0.5), 200, Infeasible),
        (Proposal::Geometric([0.1, 0.1]), 5, Argument),
        (Proposal::Geometric([1.5, 0.0]), 5, Infeasible),
        (Proposal::Tanh([f64::NAN, 0.1]), 5, Argument),
        (Proposal::Tanh([-0.1, 0.1]), 5, Argument),
        (Proposal::Tanh([0.5, 0.5]), 5, Infeasible),
        (Proposal::Tanh([0.1, 0.1]), 3, Infeasible),
        (Proposal::Tanh([1e-305, 1e-305]), 9, Infeasible),
        (Proposal::Copy { source: &[0.0, 0.0], reversed: false }, 5, Argument),
    ] {
        assert_eq!(proposal.values([0.0, 1.0], count).unwrap_err().kind(), kind, "{proposal:?}");
    }
}

mod curves;
mod extensions;
mod optimality;
mod proposals;
mod refusals;

use super::*;

fn uniform(range: [f64; 2], count: usize) -> Vec<f64> {
    Proposal::Uniform.values(range, count).unwrap()
}

fn edges(values: &[f64]) -> Vec<f64> {
    values.windows(2).map(|pair| pair[1] - pair[0]).collect()
}

fn with_text(key: &str, value: &str) -> Options {
    Options::new().set_text(key, value).unwrap().clone()
}

/// What every solution promises.
fn assert_valid(constraints: &Constraints, found: &Distribution, count: usize) {
    let (values, mapping) = (found.values(), found.mapping());
    assert_eq!((values.len(), mapping[0], mapping[mapping.len() - 1]), (count, 0, count - 1));
    assert!(values.is_sorted_by(|a, b| a < b));
    let placed = mapping.iter().map(|&vertex| values[vertex].to_bits());
    assert!(placed.eq(constraints.hardpoints().iter().map(|value| value.to_bits())));
    for (ends, &is_locked) in mapping.windows(2).zip(constraints.locks()) {
        assert!(!is_locked || ends[1] == ends[0] + 1);
    }
}

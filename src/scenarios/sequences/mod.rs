//! Random sequences of every kind of call, drawn towards degenerate input.
//!
//! A failing sequence is shrunk and printed. `make stress` runs 100,000, `INLAY_SEEDS=first..end`
//! picks others, and `INLAY_PICTURE=x.svg` lists the calls and draws the mesh after each.
//!
//! A new feature joins with a variant of [`calls::Call`], and with what it promises in `session`.

mod backgrounds;
mod calls;
mod host;
mod session;
mod sketches;

use backgrounds::Background;
use calls::Call;
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};
use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering};

/// More failures than these are listed, but not shrunk.
const MAX_SHRUNK: usize = 3;

#[test]
fn a_slice_of_the_sequences() {
    run(0..600, 1);
}

#[test]
#[ignore = "takes about two hours of processor time"]
fn the_whole_stress_test() {
    let seeds = std::env::var("INLAY_SEEDS").unwrap_or("0..100000".into());
    let (first, end) = seeds.split_once("..").unwrap();
    let threads = std::thread::available_parallelism().map_or(1, usize::from);
    run(first.parse().unwrap()..end.parse().unwrap(), threads);
}

type Sequence = (Background, Vec<Call>);

fn draw(seed: u64) -> (TestRunner, impl ValueTree<Value = Sequence>) {
    let bytes = [seed, 0, 0, 0].map(u64::to_le_bytes).concat();
    let config = Config { failure_persistence: None, max_shrink_iters: 400, ..Config::default() };
    let mut runner =
        TestRunner::new_with_rng(config, TestRng::from_seed(RngAlgorithm::ChaCha, &bytes));
    let sequences = (backgrounds::any(), calls::sequence());
    let tree = sequences.new_tree(&mut runner).unwrap();
    (runner, tree)
}

fn play((background, calls): &Sequence) {
    let mut session = session::Session::new(&background.data());
    calls.iter().for_each(|call| session.play(call));
    session.finish();
}

fn run(seeds: Range<u64>, threads: usize) {
    let next = AtomicU64::new(seeds.start);
    let work = || {
        let mut failures = Vec::new();
        while let seed = next.fetch_add(1, Ordering::Relaxed)
            && seed < seeds.end
        {
            let sequence = draw(seed).1.current();
            if let Err(payload) = std::panic::catch_unwind(|| play(&sequence)) {
                let cause = payload.downcast_ref::<String>().map_or("", String::as_str);
                println!("seed {seed} failed: {cause:.300}");
                failures.push(seed);
            }
        }
        failures
    };
    let failures: Vec<u64> = std::thread::scope(|scope| {
        let workers: Vec<_> = (0..threads).map(|_| scope.spawn(work)).collect();
        workers.into_iter().flat_map(|worker| worker.join().unwrap()).collect()
    });
    if failures.len() <= MAX_SHRUNK && std::env::var_os("INLAY_PICTURE").is_none() {
        failures.iter().copied().for_each(shrink);
    }
    assert!(failures.is_empty(), "these seeds fail: {failures:?}");
}

fn shrink(seed: u64) {
    let (mut runner, tree) = draw(seed);
    let outcome = runner.run_one(tree, |sequence| {
        play(&sequence);
        Ok(())
    });
    println!("seed {seed}, shrunk: {outcome:?}");
}

use super::*;
use crate::geometry::turns_left;
use crate::{Block, ErrorKind};

fn grid([ni, nj]: [u32; 2], place: impl Fn(f64, f64) -> [f64; 2]) -> Vec<[f64; 2]> {
    let fraction = |k: u32, count: u32| f64::from(k) / f64::from(count - 1);
    (0..ni * nj).map(|k| place(fraction(k % ni, ni), fraction(k / ni, nj))).collect()
}

fn quadrilaterals(block: &Block) -> Vec<[Point; 4]> {
    let (ni, points) = (block.counts()[0] as usize, block.points());
    let firsts = (0..points.len() - ni).filter(|k| k % ni != ni - 1);
    firsts.map(|k| [k, k + 1, k + ni + 1, k + ni].map(|k| points[k].into())).collect()
}

/// How many corners turn left, if they are the same in each cell.
fn left_turns(block: &Block) -> Option<usize> {
    let turns = |cell: &[Point; 4]| {
        (0..4).filter(|&k| turns_left(cell[k], cell[(k + 1) % 4], cell[(k + 2) % 4])).count()
    };
    let counts: Vec<usize> = quadrilaterals(block).iter().map(turns).collect();
    counts.iter().all(|&count| count == counts[0]).then_some(counts[0])
}

/// Left-handed, with cells at the wall some 20,000 times longer than high.
fn o_grid() -> Vec<[f64; 2]> {
    grid([49, 40], |u, v| turned([1.0 + 5e-6 * libm::expm1(14.0 * v), 0.0], TAU * u))
}

#[test]
fn a_boundary_layer_turns_with_its_wall_and_the_seam_stays_closed() {
    let start = o_grid();
    let mut block = Block::new([49, 40], &start, 0, &Options::new()).unwrap();
    let targets = targets_of(&start[..49], |[x, y]| Some(turned([x + 0.5, y], 1.0)));
    block.deform(&targets, None, &Options::new()).unwrap();
    let points = block.points();
    assert_eq!(left_turns(&block), Some(0));
    assert!(targets.iter().all(|&(number, place)| points[number as usize] == place));
    assert!(points.chunks(49).all(|ring| farthest(&ring[..1], &ring[48..]) < 1e-14));
    assert_eq!(points[39 * 49..], start[39 * 49..]);
    let rigid: Vec<_> = start[49..98].iter().map(|&[x, y]| turned([x + 0.5, y], 1.0)).collect();
    assert!(farthest(&points[49..98], &rigid) < 0.25 * farthest(&start[..1], &start[49..50]));
}

#[test]
fn the_sides_of_a_seam_part_only_if_it_is_not_joined() {
    let start = grid([13, 4], |u, v| turned([1.0 + v, 0.0], TAU * u));
    let targets = [(13, [4.0 / 3.0, 0.05]), (25, [4.0 / 3.0, -0.05])];
    let mut joined = Block::new([13, 4], &start, 1, &Options::new()).unwrap();
    let error = joined.deform(&targets, None, &Options::new()).unwrap_err();
    assert!(error.to_string().contains("i = 13, j = 2") && joined.points() == start, "{error}");
    let mut slit = Block::new([13, 4], &start, 1, &options(&[("join_seams", "0")])).unwrap();
    slit.deform(&targets, None, &Options::new()).unwrap();
    assert_eq!(slit.points()[25], targets[1].1);
}

#[test]
fn quadrilaterals_follow_sizes_and_stay_convex() {
    let size = |[x, y]: [f64; 2]| 1.0 - 0.8 / libm::cosh(6.0 * (x - y));
    let mut block =
        Block::new([33, 25], &grid([33, 25], |u, v| [u, v]), 0, &Options::new()).unwrap();
    for _ in 0..2 {
        block.deform(&[], Some(Sizes::Function(&mut batched(size))), &Options::new()).unwrap();
        assert_eq!(left_turns(&block), Some(4));
        let ratio = |[a, b, c, d]: [Point; 4]| {
            (signed_area([a, b, c]) + signed_area([a, c, d])) / size(((a + b + c + d) / 4.0).into())
        };
        let mut ratios: Vec<f64> = quadrilaterals(&block).into_iter().map(ratio).collect();
        ratios.sort_by(f64::total_cmp);
        assert!(ratios[3 * ratios.len() / 4] < 1.03 * ratios[ratios.len() / 4]);
    }
}

#[test]
fn a_pole_is_accepted() {
    let start = grid([9, 6], |u, v| turned([v, 0.0], -u));
    let mut block = Block::new([9, 6], &start, 0, &Options::new()).unwrap();
    let values: Vec<f64> = start.iter().map(|point| 1.0 + point[0]).collect();
    block.deform(&[], Some(Sizes::AtVertices(&values)), &Options::new()).unwrap();
    assert!(block.points()[..9] == start[..9] && block.points()[22][0] < start[22][0]);
}

#[test]
fn malformed_blocks_are_refused() {
    let good = grid([4, 3], |u, v| [u, v]);
    let with = |point: [f64; 2]| [&good[..5], &[point], &good[6..]].concat();
    for (counts, points, words) in [
        ([4, 4], good.clone(), "no block"),
        ([12, 1], good.clone(), "no block"),
        ([4, 3], with([f64::NAN, 0.0]), "i = 1, j = 1"),
        ([4, 3], with([0.9, 0.6]), "folded"),
    ] {
        let error = Block::new(counts, &points, 0, &Options::new()).unwrap_err();
        assert!(
            error.kind() == ErrorKind::Argument && error.to_string().contains(words),
            "{error}"
        );
    }
}

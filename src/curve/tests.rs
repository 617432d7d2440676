use super::*;
use crate::ErrorKind;
use crate::geometry::cross;
use fastrand::Rng;
use std::f64::consts::{PI, TAU};

fn on_circle(angle: f64) -> [f64; 2] {
    [libm::cos(angle), libm::sin(angle)]
}

fn sampled(function: impl Fn(f64) -> [f64; 2], range: [f64; 2], closed: bool) -> Result<Curve> {
    let batch = |parameters: &[f64], points: &mut [[f64; 2]]| {
        points.iter_mut().zip(parameters).for_each(|(point, &t)| *point = function(t));
        Ok(())
    };
    Curve::parametric(batch, range, closed, 0.0)
}

fn ellipse(t: f64) -> [f64; 2] {
    [2.0 * libm::cos(t), libm::sin(t)]
}

/// Two lines and two half circles, counterclockwise.
fn stadium() -> Curve {
    let pieces = [
        Curve::polyline(&[[0.0, -1.0], [3.0, -1.0]], None, false),
        Curve::arc([3.0, 0.0], 1.0, -0.5 * PI, PI),
        Curve::polyline(&[[3.0, 1.0], [0.0, 1.0]], None, false),
        Curve::arc([0.0, 0.0], 1.0, 0.5 * PI, PI),
    ];
    Curve::chain(&pieces.map(Result::unwrap), true).unwrap()
}

/// Curves of every kind, with a size of about 1.
fn specimens(random: &mut Rng) -> Vec<Curve> {
    let mut curves = vec![stadium(), sampled(ellipse, [TAU, 0.0], true).unwrap()];
    curves.push(Curve::arc([0.2, 0.1], 0.7, 1.0, -4.0).unwrap());
    for round in 0..16 {
        let points: Vec<_> =
            (0..random.usize(3..40)).map(|_| [random.f64(), random.f64()]).collect();
        let is_corner: Vec<_> = points.iter().map(|_| round & 4 != 0 && random.bool()).collect();
        let make = if round % 4 == 0 { Curve::polyline } else { Curve::spline };
        curves.push(make(&points, Some(&is_corner), round & 8 != 0).unwrap());
    }
    curves
}

fn steps(low: f64, high: f64, count: usize) -> impl Iterator<Item = f64> {
    (0..=count).map(move |k| low + (high - low) * (k as f64 / count as f64))
}

fn path(curve: &Curve) -> &Path {
    curve.only_path().unwrap()
}

#[test]
fn lengths_are_those_of_the_true_shapes() {
    assert!((stadium().length() - 6.0 - TAU).abs() < 1e-14);
    let ellipse = sampled(ellipse, [0.0, TAU], true).unwrap();
    assert!((ellipse.length() - 9.688_448_220_547_676).abs() < 1e-7);
    assert!(stadium().corners().is_empty() && ellipse.corners().is_empty());
    assert!((ellipse.evaluate(0.25 * ellipse.length()).unwrap().curvature - 0.25).abs() < 1e-3);
}

#[test]
fn points_move_at_unit_speed_along_their_tangents() {
    for curve in specimens(&mut Rng::with_seed(1)) {
        let (path, mut walked) = (path(&curve), 0.0);
        let mut stops: Vec<_> = steps(0.0, path.length(), 50_000).collect();
        stops.extend(path.given_points());
        stops.sort_by(f64::total_cmp);
        for pair in stops.windows(2) {
            let (step, middle) =
                (path.point(pair[1]) - path.point(pair[0]), pair[0].midpoint(pair[1]));
            assert!(step.norm() <= (pair[1] - pair[0]) * 1.001 + 1e-7);
            walked += step.dot(&path.point_and_tangent(middle).1);
        }
        assert!((walked / path.length() - 1.0).abs() < 1e-4, "{walked} {curve:?}");
    }
}

#[test]
fn splines_converge_at_fourth_order_and_third_at_an_end() {
    let error = |count: usize, closed: bool| {
        let angles = steps(0.0, if closed { TAU } else { 4.0 }, count);
        let points: Vec<_> = angles.map(|t| on_circle(t + 0.3 * libm::sin(t))).collect();
        let curve = Curve::spline(&points, None, closed).unwrap();
        let misses = steps(0.0, curve.length(), 5_000).map(|s| path(&curve).point(s).norm() - 1.0);
        misses.fold(0.0, |worst, miss| miss.abs().max(worst))
    };
    assert!(error(40, true) > 14.0 * error(80, true));
    assert!(error(40, false) > 7.0 * error(80, false));
}

#[test]
fn splines_are_smooth_except_at_corners() {
    let mut random = Rng::with_seed(2);
    let points: Vec<_> = (0..9).map(|k| on_circle(0.7 * k as f64 + 0.3 * random.f64())).collect();
    for corner in [None, Some(0), Some(4)] {
        let is_corner: Vec<_> = (0..9).map(|k| Some(k) == corner).collect();
        let curve = Curve::spline(&points, Some(&is_corner), true).unwrap();
        let path = path(&curve);
        for (k, &s) in path.given_points().iter().enumerate() {
            let kink = (path.tangent_before(s) - path.point_and_tangent(s).1).norm();
            let jump = (path.curvature(s - 1e-9) - path.curvature(s)).abs();
            assert!(if is_corner[k] { kink > 1e-3 } else { kink < 1e-12 && jump < 1e-7 });
            assert_eq!(path.corners().contains(&s), is_corner[k]);
        }
    }
}

#[test]
fn given_points_come_back_exactly_at_any_scale_and_despite_repeats() {
    for ([x, y], scale) in [([0.0; 2], 1e-9), ([4e5, 6e6], 0.5), ([-1e30, 0.0], 1e30)] {
        let place = |t: f64| on_circle(t).map(|value| value * scale);
        let points: Vec<_> = steps(0.0, 6.0, 30).map(place).map(|[u, v]| [x + u, y + v]).collect();
        let doubled: Vec<_> = points.iter().flat_map(|&p| [p, p]).chain([points[0]]).collect();
        let curve = Curve::spline(&doubled, None, true).unwrap();
        let samples = curve.given_points().into_iter().map(|s| curve.evaluate(s).unwrap());
        assert_eq!(samples.map(|sample| sample.point).collect::<Vec<_>>(), points);
        assert!((curve.length() / (TAU * scale) - 1.0).abs() < 1e-5);
        let s = 0.37 * curve.length();
        assert!(
            (curve.closest(curve.evaluate(s).unwrap().point).unwrap() - s).abs() < 1e-8 * scale
        );
    }
}

#[test]
fn searches_agree_with_dense_sampling() {
    let mut random = Rng::with_seed(3);
    for curve in specimens(&mut random) {
        let (path, length) = (path(&curve), curve.length());
        for _ in 0..20 {
            let (a, b) = (random.f64() * length, random.f64() * length);
            let (low, high) =
                if path.is_closed() { (a - length, a + b - length) } else { (a.min(b), a.max(b)) };
            let target = Point::new(3.0 * random.f64() - 1.0, 3.0 * random.f64() - 1.0);
            let direction = Point::from(on_circle(TAU * random.f64()));
            let closest = path.closest_between(target, low, high);
            let (least, greatest) = path.extent_across(low, high, target, direction);
            let (distance, mut seen) =
                ((path.point(closest) - target).norm(), (f64::MAX, f64::MIN));
            assert!((low..=high).contains(&closest));
            for away in steps(low, high, 3_000).map(|s| path.point(s) - target) {
                assert!(distance <= away.norm() + 1e-12);
                seen = (seen.0.min(cross(direction, away)), seen.1.max(cross(direction, away)));
            }
            let slack = -1e-12..(high - low) / 3_000.0;
            assert!(slack.contains(&(seen.0 - least)) && slack.contains(&(greatest - seen.1)));
        }
    }
}

#[test]
fn a_reversed_curve_and_a_part_follow_the_original() {
    let mut random = Rng::with_seed(4);
    for curve in specimens(&mut random) {
        let (length, whole) = (curve.length(), path(&curve));
        let from = 0.5 * length * random.f64();
        let to = from + if curve.is_closed() { length } else { 0.4 * length };
        let (part, reversed) = (curve.part(from, to).unwrap(), curve.reversed().unwrap());
        assert_eq!(part.is_closed(), curve.is_closed());
        assert_eq!(reversed.corners().len(), curve.corners().len());
        let corners =
            curve.corners().into_iter().filter(|s| part.is_closed() || (from..to).contains(s));
        assert_eq!(part.corners().len(), corners.count());
        for s in steps(from, to, 200) {
            assert!((path(&part).point(s - from) - whole.point(s)).norm() < 1e-8);
            assert!((path(&reversed).point(length - s) - whole.point(s)).norm() < 1e-8);
        }
        assert!(curve.part(to, from).is_err() && curve.part(0.0, 1.1 * length).is_err());
    }
}

#[test]
fn parameters_and_arc_lengths_convert_both_ways() {
    let curve = sampled(ellipse, [5.0, -1.0], false).unwrap();
    let parameters: Vec<_> = steps(-1.0, 5.0, 37).collect();
    for (s, t) in curve.arc_lengths_at(&parameters).unwrap().into_iter().zip(parameters) {
        let sample = curve.evaluate(s).unwrap();
        assert!((sample.parameter - t).abs() < 1e-12);
        assert!((Point::from(sample.point) - Point::from(ellipse(t))).norm() < 5e-8);
    }
    assert!(curve.arc_lengths_at(&[5.1]).is_err() && stadium().arc_lengths_at(&[0.5]).is_err());
}

#[test]
fn chosen_points_include_the_corners_and_survive_other_operations() {
    let bend = Curve::polyline(&[[0.0, 0.0], [2.0, 0.0], [2.0, 2.0]], None, false).unwrap();
    let chosen = bend.with_given_points(&[0.5, 2.0 + 1e-15, 3.0, 4.0]).unwrap();
    assert_eq!(chosen.given_points(), [0.0, 0.5, 2.0, 3.0, 4.0]);
    assert_eq!(chosen.reversed().unwrap().given_points(), [0.0, 1.0, 2.0, 3.5, 4.0]);
    assert_eq!(chosen.part(1.0, 4.0).unwrap().given_points(), [0.0, 1.0, 2.0, 3.0]);
    let tail = Curve::polyline(&[[2.0, 2.0], [2.0, 3.0]], None, false).unwrap();
    let chain = Curve::chain(&[chosen.clone(), tail], false).unwrap();
    assert_eq!(
        (chain.given_points(), chain.corners()),
        (vec![0.0, 0.5, 2.0, 3.0, 4.0, 5.0], vec![2.0])
    );
    assert!(chosen != bend && bend.with_given_points(&[1.0, 1.0]).is_err());
}

#[test]
fn a_group_runs_on_through_its_pieces() {
    let line = Curve::polyline(&[[9.0, 0.0], [9.0, 2.0]], None, false).unwrap();
    let group = Curve::group(&[line.clone(), stadium()]).unwrap();
    assert!(group.pieces().eq([line, stadium()]));
    assert_eq!(group.evaluate(2.0).unwrap().point, [0.0, -1.0]);
    assert_eq!(group.evaluate(group.closest([1.0, -4.0]).unwrap()).unwrap().point, [1.0, -1.0]);
    let end = group.evaluate(group.closest([9.0, 5.0]).unwrap()).unwrap().point;
    assert!((end[1] - 2.0).abs() < 1e-15 && group.evaluate(-1.0).is_err());
}

#[test]
fn stored_paths_come_back_equal_and_damage_is_survived() {
    let mut random = Rng::with_seed(5);
    for curve in specimens(&mut random) {
        let curve = if random.bool() {
            curve
        } else {
            curve.with_given_points(&[0.01, 0.02, 0.03]).unwrap()
        };
        let mut words = Vec::new();
        path(&curve).to_words(&mut words);
        let mut rest = &words[..];
        assert!(Path::from_words(&mut rest).unwrap() == *path(&curve) && rest.is_empty());
        assert!(Path::from_words(&mut &words[..random.usize(..words.len())]).is_err());
        for _ in 0..60 {
            let mut damaged = words.clone();
            damaged[random.usize(..words.len())] ^= 1 << random.u32(..64);
            if let Ok(path) = Path::from_words(&mut &damaged[..]) {
                assert!(path.point(path.closest(Point::zeros())).norm().is_finite());
            }
        }
    }
}

#[test]
fn a_root_singularity_is_followed_and_a_jump_refused() {
    let nose = sampled(|t| [t, t.sqrt()], [0.0, 1.0], false).unwrap();
    assert!((nose.length() - 1.478_942_857_544_597).abs() < 1e-7);
    let error = sampled(|t| [t, f64::from(t > 0.3)], [0.0, 1.0], false).unwrap_err();
    assert!(error.to_string().contains("jumps"), "{error}");
}

#[test]
fn bad_curves_are_refused() {
    let error = Curve::spline(&[[0.0; 2], [1.0; 2], [f64::NAN, 0.0]], None, false).unwrap_err();
    assert_eq!(error.entity(), Some(Entity::Item(3)));
    let line = Curve::polyline(&[[0.0; 2], [1.0; 2]], None, false).unwrap();
    for outcome in [
        Curve::polyline(&[], None, true),
        Curve::polyline(&[[1.0; 2]; 5], None, false),
        Curve::spline(&[[0.0; 2], [1.0; 2], [0.0; 2]], None, true),
        Curve::arc([0.0; 2], -1.0, 0.0, 1.0),
        Curve::arc([0.0; 2], 1.0, 0.0, 90.0),
        Curve::arc([6e6; 2], 1e-12, 0.0, 1.0),
        Curve::chain(&[line.clone(), line], false),
        sampled(ellipse, [0.0, 6.0], true),
        sampled(|_| [1.0; 2], [0.0, 1.0], false),
        sampled(|t| [t, 1.0 / t], [0.0, 1.0], false),
    ] {
        assert_eq!(outcome.unwrap_err().kind(), ErrorKind::Curve);
    }
}

#[test]
fn a_million_points_keep_their_accuracy() {
    let points: Vec<_> = steps(0.0, TAU, 1_000_000).map(on_circle).collect();
    let curve = Curve::spline(&points, None, true).unwrap();
    assert!((curve.length() - TAU).abs() < 1e-9);
    for angle in steps(0.1, 6.0, 1_000) {
        let s = curve.closest(on_circle(angle).map(|value| 0.5 * value)).unwrap();
        assert!((s - angle).abs() < 1e-7);
    }
}

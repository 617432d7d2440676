use super::*;
use fastrand::Rng;

const EPSILON: f64 = f64::EPSILON;

fn point(x: f64, y: f64) -> Point {
    Point::new(x, y)
}

fn random_point(random: &mut Rng) -> Point {
    point(2.0 * random.f64() - 1.0, 2.0 * random.f64() - 1.0)
}

/// Counterclockwise, and far enough from flat that rounding stays near 10⁻¹³.
fn triangles() -> impl Iterator<Item = [Point; 3]> {
    let mut random = Rng::with_seed(1);
    let all = std::iter::repeat_with(move || [0; 3].map(|_| random_point(&mut random)));
    all.filter(|&corners| signed_area(corners) > 0.05).take(500)
}

fn equilateral() -> [Point; 3] {
    [point(0.0, 0.0), point(2.0, 0.0), point(1.0, 3f64.sqrt())]
}

/// Its sides are 4, 5 and 3.
fn right_angled() -> [Point; 3] {
    [point(1.0, 1.0), point(5.0, 1.0), point(1.0, 4.0)]
}

#[track_caller]
fn assert_near(found: f64, wanted: f64) {
    assert!((found - wanted).abs() <= 1e-11 * wanted.abs().max(1.0), "{found} is not {wanted}");
}

#[track_caller]
fn assert_same_place(found: Point, wanted: Point) {
    assert_near(found.x, wanted.x);
    assert_near(found.y, wanted.y);
}

/// Nearly collinear points with whole coordinates, and the sign of their turn by integers.
fn nearly_flat(random: &mut Rng) -> ([Point; 3], i128) {
    let start = [0; 2].map(|_| random.i64(-(1 << 50)..1 << 50));
    let step = [0; 2].map(|_| random.i64(-(1 << 25)..1 << 25));
    let [a, b, c] = [0; 3].map(|_| {
        let along = random.i64(-(1 << 26)..1 << 26);
        [0, 1].map(|k| i128::from(start[k] + along * step[k] + random.i64(-4..=4) / 4))
    });
    let turn = (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
    ([a, b, c].map(|[x, y]| point(x as f64, y as f64)), turn.signum())
}

fn sign(value: f64) -> i128 {
    i128::from(value > 0.0) - i128::from(value < 0.0)
}

#[test]
fn orientation_has_the_sign_of_exact_arithmetic_at_any_scale() {
    let (mut random, mut signs) = (Rng::with_seed(2), [0; 3]);
    for _ in 0..20_000 {
        let (corners, wanted) = nearly_flat(&mut random);
        let scale = libm::exp2(random.i32(-190..140).into());
        let [a, b, c] = corners.map(|corner| corner * scale);
        assert_eq!(sign(orientation(a, b, c)), wanted);
        assert_eq!(sign(orientation(b, c, a)), wanted);
        assert_eq!(sign(orientation(b, a, c)), -wanted);
        assert_eq!(turns_left(a, b, c), wanted > 0);
        signs[(wanted + 1) as usize] += 1;
    }
    assert!(signs.iter().all(|&count| count > 1000), "{signs:?}");
}

#[test]
fn orientation_is_right_where_plain_arithmetic_is_wrong() {
    let (b, c, mut wrong) = (point(12.0, 12.0), point(24.0, 24.0), 0);
    for (i, j) in (0..64).flat_map(|i| (0..64).map(move |j| (i, j))) {
        let a = point(f64::from(i), f64::from(j)).map(|steps| 0.5 + 0.5 * EPSILON * steps);
        let wanted = i128::signum(i128::from(j - i));
        assert_eq!(sign(orientation(a, b, c)), wanted);
        wrong += usize::from(sign(signed_area([a, b, c])) != wanted);
    }
    assert!(wrong > 0);
}

#[test]
fn a_clear_orientation_is_what_plain_arithmetic_finds_from_every_corner() {
    let (mut random, mut clear) = (Rng::with_seed(3), 0);
    for _ in 0..20_000 {
        let ([a, b, c], wanted) = nearly_flat(&mut random);
        let found = sign(clear_orientation([a, b, c]));
        assert_eq!(is_sound(a, b, c), found > 0);
        if found != 0 {
            clear += 1;
            assert_eq!(found, wanted);
            for corners in [[a, b, c], [b, c, a], [c, a, b]] {
                assert_eq!(sign(signed_area(corners)), wanted);
            }
        }
    }
    assert!((500..19_500).contains(&clear), "{clear}");
}

#[test]
fn a_thin_cell_along_an_axis_is_sound_and_one_flat_to_rounding_is_not() {
    assert!(is_sound(point(0.0, 0.0), point(1.0, 0.0), point(0.5, 1e-40)));
    let (a, b, c) = (point(0.0, 0.0), point(1.0, 1.0), point(0.5, 0.5f64.next_up()));
    assert!(turns_left(a, b, c) && !is_sound(a, b, c));
}

#[test]
fn a_triangle_holds_its_rim_and_nothing_beyond() {
    let corners = right_angled();
    let rim = [point(3.0, 1.0), point(3.0, 2.5), point(1.0, 2.0)];
    assert!(corners.into_iter().chain(rim).all(|place| holds(corners, place)));
    let (below, above) = (1f64.next_down(), 2.5f64.next_up());
    for place in [point(3.0, below), point(3.0, above), point(below, 2.0), point(6.0, 1.0)] {
        assert!(!holds(corners, place), "{place:?}");
    }
}

#[test]
fn known_triangles_have_their_textbook_measures() {
    let corners @ [a, b, c] = right_angled();
    assert_eq!((signed_area(corners), signed_area([a, c, b])), (6.0, -6.0));
    assert_eq!(squared_sides(corners), [16.0, 25.0, 9.0]);
    assert_same_place(centroid(corners), point(7.0 / 3.0, 2.0));
    assert_near(largest_cotangent(corners), 4.0 / 3.0);
    assert_near(smallest_angle(corners), 36.869_897_645_844_02);
    assert_near(shortest_altitude(corners), 2.4);
    assert_near(shape_quality([a, c, b]), -12.0 * 3f64.sqrt() / 25.0);
    assert_near(smallest_angle(equilateral()), 60.0);
    assert_near(shape_quality(equilateral()), 1.0);
    assert_near(degrees_of_cotangent(-1.0), 135.0);

    let flat = [a, b, point(2.0, 1.0)];
    assert_eq!([smallest_angle(flat), shortest_altitude(flat), shape_quality(flat)], [0.0; 3]);
}

#[test]
fn measures_agree_with_their_definitions() {
    for corners @ [a, b, c] in triangles() {
        let turns = [[a, b, c], [b, c, a], [c, a, b]];
        let angle = |[a, b, c]: [Point; 3]| {
            libm::acos((b - a).normalize().dot(&(c - a).normalize())).to_degrees()
        };
        let altitude = |[a, b, c]: [Point; 3]| (between(b, c, fraction_along(b, c, a)) - a).norm();
        for same in [corners, [c, b, a]] {
            assert_near(smallest_angle(same), least(turns.map(angle)));
            assert_near(shortest_altitude(same), least(turns.map(altitude)));
        }
        assert!(shape_quality(corners) > 0.0 && shape_quality(corners) <= 1.0);
    }
}

#[test]
fn measures_survive_the_limits_of_the_coordinates() {
    for scale in [MIN_LENGTH, MAX_COORDINATE / 5.0] {
        let corners = right_angled().map(|corner| corner * scale);
        assert_near(smallest_angle(corners), smallest_angle(right_angled()));
        assert_near(shortest_altitude(corners) / scale, 2.4);
        assert_near(shape_quality(corners), shape_quality(right_angled()));
    }
    assert!(is_usable(point(MAX_COORDINATE, -MAX_COORDINATE)));
    for bad in [f64::NAN, f64::INFINITY, -MAX_COORDINATE.next_up()] {
        assert!(!is_usable(point(bad, 0.0)) && !is_usable(point(0.0, bad)));
    }
}

#[test]
fn barycentric_weights_give_the_point_back() {
    let mut random = Rng::with_seed(4);
    for corners in triangles() {
        let place = random_point(&mut random);
        let weights = barycentric(corners, place);
        assert_near(weights.iter().sum(), 1.0);
        assert_same_place((0..3).map(|k| corners[k] * weights[k]).sum(), place);
        assert_eq!(least(weights) >= 0.0, holds(corners, place));
    }
}

#[test]
fn the_distance_to_a_segment_stops_at_its_ends() {
    let (a, b) = (point(1.0, 1.0), point(5.0, 1.0));
    for (place, fraction, distance) in
        [(point(2.0, 3.0), 0.25, 2.0), (point(8.0, 5.0), 1.75, 5.0), (point(-3.0, -2.0), -1.0, 5.0)]
    {
        assert_eq!(fraction_along(a, b, place), fraction);
        assert_eq!(distance_to_segment(a, b, place), distance);
        assert_eq!(Metric::IDENTITY.project(a, b, place), (fraction, distance));
    }
    assert_eq!((fraction_along(a, a, b), distance_to_segment(a, a, b)), (0.0, 4.0));
}

#[test]
fn a_point_between_two_stays_on_their_line() {
    let mut random = Rng::with_seed(5);
    for _ in 0..1000 {
        let (a, t) = (random_point(&mut random).add_scalar(1e6), random.f64());
        assert_eq!(between(a, point(a.x, 7.0), t).x, a.x);
        let b = a + random_point(&mut random);
        let place = between(a, b, t);
        assert!(distance_to_segment(a, b, place) <= rounding_at(place));
    }
}

#[test]
fn a_triangle_is_equilateral_in_its_own_metric_and_keeps_its_area() {
    let stretched = |corner: Point| point(100.0 * corner.x, corner.y + 30.0 * corner.x);
    for corners in triangles().flat_map(|corners| [corners, corners.map(stretched)]) {
        let image = corners.map(|corner| Metric::of_triangle(corners).apply(corner));
        assert_near(smallest_angle(image), 60.0);
        assert_near(signed_area(image), signed_area(corners));
    }
}

#[test]
fn a_metric_is_undone_and_pulls_gradients_back() {
    let mut random = Rng::with_seed(6);
    for metric in triangles().map(Metric::of_triangle) {
        let (vector, gradient) = (random_point(&mut random), random_point(&mut random));
        assert_same_place(metric.undo(metric.apply(vector)), vector);
        assert_near(metric.pull_back(gradient).dot(&vector), gradient.dot(&metric.apply(vector)));
        assert!(vector.norm() <= metric.longest_unit() * metric.length(vector));
    }
    assert_eq!(Metric::IDENTITY.longest_unit(), 1.0);
    let stretched = equilateral().map(|corner| point(2.0 * corner.x, 0.5 * corner.y));
    assert_near(Metric::of_triangle(stretched).longest_unit(), 2.0);
}

#[test]
fn a_metric_projects_as_the_plane_does_after_the_map() {
    let mut random = Rng::with_seed(7);
    for corners @ [a, b, _] in triangles() {
        let (metric, place) = (Metric::of_triangle(corners), random_point(&mut random));
        let (fraction, distance) = metric.project(a, b, place);
        let [a, b, place] = [a, b, place].map(|one| metric.apply(one));
        assert_near(fraction, fraction_along(a, b, place));
        assert_near(distance, distance_to_segment(a, b, place));
    }
}

#[test]
fn evening_out_a_triangles_sides_makes_it_equilateral_from_any_metric() {
    for (corners, other) in triangles().zip(triangles().skip(1)) {
        let start = Metric::of_triangle(other);
        let metric = start.evening_out(Spread::of_sides(corners.map(|one| start.apply(one))));
        let image = corners.map(|corner| metric.apply(corner));
        assert_near(shape_quality(image), 1.0);
        assert_near(signed_area(image), signed_area(corners));
    }
}

#[test]
fn a_spread_knows_its_stretch_in_any_direction() {
    let turn = Matrix(point(0.6, -0.8), point(0.8, 0.6));
    let along = equilateral().map(|corner| turn * point(5.0 * corner.x, corner.y));
    let mut spread = Spread::of_sides(along);
    assert!(spread.is_stretched_beyond(4.999) && !spread.is_stretched_beyond(5.001));
    assert_near(spread.trace(), squared_sides(along).iter().sum());
    spread.add(Spread::of_sides(along.map(|p| point(-2.0 * p.y, 2.0 * p.x))), 0.25);
    assert!(!spread.is_stretched_beyond(1.001));
}

#[test]
fn points_compute_by_coordinate() {
    let (u, v) = (point(3.0, -4.0), point(-1.0, 2.0));
    assert_eq!([u + v, u - v, -u], [point(2.0, -2.0), point(4.0, -6.0), point(-3.0, 4.0)]);
    assert_eq!([u * 2.0, 2.0 * u, u / 0.5], [point(6.0, -8.0); 3]);
    assert_eq!([u.dot(&v), cross(u, v), cross(v, u)], [-11.0, 2.0, -2.0]);
    assert_eq!([u.norm(), u.amax(), u.max(), u.min(), u.sum()], [5.0, 4.0, 3.0, -4.0, -1.0]);
    assert_eq!([u.component_mul(&v), u.component_div(&v)], [point(-3.0, -8.0), point(-3.0, -2.0)]);
    assert_eq!([u.sup(&v), u.abs()], [point(3.0, 2.0), point(3.0, 4.0)]);
    assert_eq!([u.try_normalize(4.9), u.try_normalize(5.0)], [Some(point(0.6, -0.8)), None]);
    assert_eq!(Point::zeros().try_normalize(0.0), None);
    assert_eq!([u[0], u[1]], <[f64; 2]>::from(u));
    assert_eq!((least([2.0, -1.0, 3.0]), greatest([2.0, -1.0, 3.0])), (-1.0, 3.0));
}

#[test]
fn a_product_of_matrices_applies_the_right_one_first() {
    let (m, n) =
        (Matrix(point(1.0, 2.0), point(3.0, 4.0)), Matrix(point(0.0, 1.0), point(5.0, 7.0)));
    assert_eq!(m * n, Matrix(point(10.0, 15.0), point(20.0, 31.0)));
    assert_eq!(m * n * point(2.0, -3.0), m * (n * point(2.0, -3.0)));
    assert_eq!((m * n).transpose(), n.transpose() * m.transpose());
    assert_eq!(m * Matrix::IDENTITY, m);
}

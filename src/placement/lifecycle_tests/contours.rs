use super::*;

pub(super) fn contours(
    mesh: &Mesh,
    field: impl Fn(Point) -> f64,
    settings: &[(&str, f64)],
) -> Curve {
    let values: Vec<f64> = mesh.vertices().map(|point| field(point.into())).collect();
    mesh.level_set(&values, 0.0, &options(settings)).unwrap()
}

pub(super) fn disc(centre: [f64; 2], radius: f64) -> impl Fn(Point) -> f64 {
    move |point| (point - Point::from(centre)).norm() - radius
}

fn samples(curve: &Curve) -> Vec<Point> {
    let at = |k: u32| curve.evaluate(curve.length() * f64::from(k) / 2000.0).unwrap().point.into();
    (0..=2000).map(at).collect()
}

fn enclosed(curve: &Curve) -> f64 {
    samples(curve).windows(2).map(|pair| signed_area([Point::zeros(), pair[0], pair[1]])).sum()
}

#[test]
fn a_contour_converges_at_second_order_with_the_low_side_on_its_left() {
    let field = disc([0.47, 0.52], 0.3);
    for passes in [0.0, 10.0] {
        let [coarse, fine] = [20, 80].map(|cells| {
            let curve = contours(&untidy(cells, 1), &field, &[("level_set_smoothing", passes)]);
            assert!(curve.is_closed() && curve.corners().is_empty() && enclosed(&curve) > 0.27);
            samples(&curve).into_iter().map(|point| field(point).abs()).fold(0.0, f64::max)
        });
        assert!(fine < coarse / 12.0, "{coarse} and {fine}");
    }
}

#[test]
fn smoothing_takes_out_noise_and_keeps_the_area() {
    let noisy =
        |p: Point| disc([0.5; 2], 0.3)(p) + 0.006 * libm::sin(1e5 * (p.x + 3.1 * p.y * p.y));
    let [rough, smooth] =
        [0.0, 20.0].map(|n| contours(&lattice(40), noisy, &[("level_set_smoothing", n)]));
    let excess = |curve: &Curve| curve.length() - (2.0 * TAU * enclosed(curve)).sqrt();
    assert!(excess(&smooth) < 0.2 * excess(&rough));
    assert!((enclosed(&smooth) / enclosed(&rough) - 1.0).abs() < 3e-3);
}

#[test]
fn fronts_merge_and_vanish() {
    let pieces = [-0.1, 0.1, 0.18].map(|radius| {
        let (one, other) = (disc([0.35, 0.5], radius), disc([0.65, 0.5], radius));
        contours(&lattice(30), |point| one(point).min(other(point)), &[]).pieces().len()
    });
    assert_eq!(pieces, [0, 2, 1]);
}

#[test]
fn a_level_through_vertices_gives_clean_pieces() {
    let line = contours(&grid(4), |point| point.x - 0.5, &[]);
    assert_eq!((line.length(), line.given_points().len()), (1.0, 5));
    assert_eq!(line.evaluate(0.0).unwrap().point, [0.5, 0.0]);
    let peak = contours(&grid(4), |point| -disc([0.5; 2], 0.0)(point), &[]);
    assert_eq!(peak.pieces().len(), 0);
}

#[test]
fn contours_close_along_the_boundary() {
    for passes in [0.0, 5.0] {
        let settings = [("close_level_set", 1.0), ("level_set_smoothing", passes)];
        let drop = contours(&untidy(30, 4), disc([0.0, 0.0], 0.5), &settings);
        assert!(drop.is_closed() && drop.corners().len() == 3);
        assert!((enclosed(&drop) / (TAU / 32.0) - 1.0).abs() < 3e-3);
        let all = contours(&grid(5), |_| -1.0, &settings);
        assert!((all.length() - 4.0).abs() < 1e-12 && all.corners().len() == 4);
    }
}

#[test]
fn a_bad_field_is_refused() {
    let (mesh, mut values) = (&mut grid(1), [0.0; 4]);
    let call = |values: &[f64], mesh: &Mesh| mesh.level_set(values, 0.5, &Options::new()).map(drop);
    assert_refused(mesh, |mesh| call(&values[1..], mesh), ErrorKind::Argument, "3 values for 4");
    values[2] = f64::NAN;
    assert_refused(mesh, |mesh| call(&values, mesh), ErrorKind::Argument, "at vertex 2");
}

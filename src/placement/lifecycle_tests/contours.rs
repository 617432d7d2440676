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

/// A field of 1 on `grid(10)`, but for these values at columns and rows.
fn spotted(spots: &[([usize; 2], f64)]) -> Vec<f64> {
    let mut values = vec![1.0; 121];
    for &([column, row], value) in spots {
        values[11 * row + column] = value;
    }
    values
}

/// The report's places after the curve is placed on a copy of the mesh.
fn dropped(mesh: &Mesh, curve: &Curve) -> Vec<[f64; 2]> {
    let mut mesh = mesh.clone();
    mesh.insert_curve(curve, 50, &Options::new()).unwrap();
    let places = mesh.report().places("contours_dropped").unwrap();
    assert_eq!(mesh.report().value("contours_dropped").unwrap(), places.len() as f64);
    places.to_vec()
}

#[test]
fn specks_holes_and_films_are_dropped_and_reported() {
    let (mesh, tiny) = (grid(10), -1e-5);
    let film: Vec<_> = (0..11).map(|column| ([column, 0], tiny)).collect();
    let needle = [([5, 5], tiny), ([6, 5], -tiny)];
    let shapes: [&[([usize; 2], f64)]; 6] = [
        &[([5, 5], tiny)],
        &[([5, 0], tiny)],
        &[([10, 10], tiny)],
        &[([4, 5], tiny), ([5, 5], tiny), ([6, 5], tiny)],
        &needle,
        &film,
    ];
    for spots in shapes {
        for (sign, closes) in [(1.0, 0.0), (1.0, 1.0), (-1.0, 0.0), (-1.0, 1.0)] {
            let values: Vec<f64> = spotted(spots).iter().map(|value| sign * value).collect();
            let mut settings = options(&[("close_level_set", closes)]);
            let curve = mesh.level_set(&values, 0.0, &settings).unwrap();
            let clean = mesh.level_set(&[sign; 121], 0.0, &settings).unwrap();
            assert_eq!(curve, clean, "{spots:?}");
            let [place] = dropped(&mesh, &curve)[..] else { panic!("{spots:?}") };
            let vertex = mesh.vertices().position(|point| point == place).unwrap();
            assert_eq!(sign * values[vertex], tiny);
            settings.set_real("min_contour_width", 0.0).unwrap();
            assert_ne!(mesh.level_set(&values, 0.0, &settings).unwrap(), clean, "{spots:?}");
        }
    }
}

#[test]
fn the_width_of_a_speck_is_measured_in_its_own_cells() {
    let stretched = crate::scenarios::meshes::mapped(grid(10).to_data(), |[x, y]| [x, 1e-4 * y]);
    for mesh in [grid(10), Mesh::from_data(&stretched, 0).unwrap()] {
        let pieces = [0.0499, 0.0501].map(|width| {
            let values = spotted(&[([5, 5], -width / (1.0 - width))]);
            mesh.level_set(&values, 0.0, &Options::new()).unwrap().pieces().len()
        });
        assert_eq!(pieces, [0, 1]);
    }
}

#[test]
fn the_smallest_speck_that_is_kept_leaves_usable_cells() {
    let background = lattice(6);
    for vertex in 0..background.vertex_count() {
        let mut values = vec![0.9499; background.vertex_count()];
        values[vertex] = -0.0501;
        let curve = background.level_set(&values, 0.0, &Options::new()).unwrap();
        let mut mesh = background.clone();
        mesh.insert_curve(&curve, 50, &Options::new()).unwrap();
        let quality = mesh.quality();
        assert_eq!(curve.pieces().len(), 1);
        // Where a speck meets a wall, the angle between them is the input's own.
        let is_forced = mesh.report().value("forced_angles").unwrap() > 0.0
            && mesh.report().value("angle_met").unwrap() == 1.0;
        assert!(
            (quality.min_angle.value > 25.0 || is_forced)
                && quality.min_altitude.value > 0.01 / 6.0,
            "{vertex}: {quality:?}"
        );
    }
}

#[test]
fn a_thin_tail_stays_with_its_drop() {
    let values = spotted(&[([2, 5], -1e-3), ([3, 5], -1e-3), ([4, 5], -1e-3), ([5, 5], -1.0)]);
    let [kept, all] = [0.05, 0.0].map(|width| {
        grid(10).level_set(&values, 0.0, &options(&[("min_contour_width", width)])).unwrap()
    });
    assert_eq!(kept, all);
}

#[test]
fn each_call_reports_the_specks_of_the_curve_that_it_was_given() {
    let (background, plain) = (grid(10), Options::new());
    let field = |point: Point| disc([0.4, 0.4], 0.23)(point);
    let clean = contours(&background, field, &[]);
    let is_spot = |point: Point| (point - Point::new(0.8, 0.8)).norm() < 0.01;
    let specked = contours(&background, |p| if is_spot(p) { -1e-7 } else { field(p) }, &[]);
    let count = |mesh: &Mesh| mesh.report().value("contours_dropped").ok();
    let mut mesh = background.clone();
    mesh.insert_curve(&clean, 50, &plain).unwrap();
    assert_eq!(count(&mesh), Some(0.0));
    // The two have the same shape, so this move has nothing else to do.
    mesh.move_curve(&specked, 50, None).unwrap();
    assert_eq!(count(&mesh), Some(1.0));
    assert_eq!(count(&Mesh::load_checkpoint(&mesh.save_checkpoint().unwrap()).unwrap()), Some(1.0));
    mesh.move_curve(&circle([0.4, 0.4], 0.2), 50, None).unwrap();
    assert_eq!(count(&mesh), None);
    let group = Curve::group(&[specked.reversed().unwrap(), circle([0.8, 0.2], 0.1)]).unwrap();
    assert_eq!(dropped(&background, &group).len(), 1);
}

#[test]
fn a_small_drop_keeps_its_area_under_any_smoothing() {
    let mesh = grid(10);
    for spot in [[5, 5], [5, 0], [0, 0], [10, 0]] {
        for value in [-0.3, -1.0, -20.0] {
            let area = |passes: f64| {
                let settings = [("close_level_set", 1.0), ("level_set_smoothing", passes)];
                let values = spotted(&[(spot, value)]);
                let curve = mesh.level_set(&values, 0.0, &options(&settings)).unwrap();
                let mut mesh = mesh.clone();
                mesh.insert_curve(&curve, 50, &options(&[("inside_region", 1.0)])).unwrap();
                let place = Point::new(spot[0] as f64, spot[1] as f64) / 10.0;
                let region_at = |place: Point| {
                    mesh.regions().nth(mesh.locate(place.into()).unwrap().triangle as usize)
                };
                assert_eq!([region_at(place), region_at(Point::new(0.2, 0.8))], [Some(1), Some(0)]);
                enclosed(&curve)
            };
            for passes in [1.0, 2.0, 1000.0] {
                let ratio = area(passes) / area(0.0);
                assert!((ratio - 1.0).abs() < 0.1, "{spot:?}, {value}, {passes}: {ratio}");
            }
        }
    }
}

#[test]
fn a_small_open_drop_is_not_smoothed_onto_its_wall() {
    let values = spotted(&[([5, 0], -0.3)]);
    let [exact, smooth] = [0.0, 1000.0].map(|passes| {
        let settings = options(&[("level_set_smoothing", passes)]);
        enclosed(&grid(10).level_set(&values, 0.0, &settings).unwrap())
    });
    assert!((smooth / exact - 1.0).abs() < 0.1, "{smooth} and {exact}");
}

fn awkward_meshes() -> Vec<Mesh> {
    use crate::scenarios::meshes::{mapped, slit, without};
    let square = || grid(6).to_data();
    let untagged = |data: MeshData| MeshData::new(data.vertices, data.triangles);
    let others = [
        slit(square(), 0.5),
        without(square(), |[x, y]| (x - 0.5).abs().max((y - 0.5).abs()) < 0.17),
        mapped(square(), |[x, y]| [x, 1e-6 * y]),
        mapped(square(), |[x, y]| [x + 1e9, y - 1e9]),
        mapped(square(), |[x, y]| [1e60 * x, 1e60 * y]),
        mapped(square(), |[x, y]| [1e-55 * x, 1e-55 * y]),
    ];
    let mut meshes = vec![grid(1), grid(5), untidy(6, 3), lattice(8)];
    meshes[3].insert_curve(&circle([0.5; 2], 0.3), 50, &Options::new()).unwrap();
    meshes.extend(others.map(|data| Mesh::from_data(&untagged(data), 0).unwrap()));
    meshes
}

#[test]
fn no_finite_field_is_refused() {
    let meshes = awkward_meshes();
    let sizes = [0.0, 5e-324, 1e-300, 1e-16, 1e-7, 2e-7, 1e-3, 1.0, 1.0, 1e300, f64::MAX];
    for seed in 0..10_000 {
        let mut random = fastrand::Rng::with_seed(seed);
        let mesh = &meshes[random.usize(..meshes.len())];
        let palette = [0; 3].map(|_| sizes[random.usize(..sizes.len())]);
        let (share_below, is_rough) = (random.f64(), random.bool());
        let value = |_| {
            let size = palette[random.usize(..3)] * if is_rough { random.f64() } else { 1.0 };
            if random.f64() < share_below { -size } else { size }
        };
        let values: Vec<f64> = (0..mesh.vertex_count()).map(value).collect();
        let level = if random.u8(..4) == 0 { values[0] } else { 0.0 };
        let closes = random.bool();
        let settings = options(&[
            ("close_level_set", f64::from(closes)),
            ("level_set_smoothing", [0.0, 1.0, 2.0, 30.0, 1000.0][random.usize(..5)]),
            ("min_contour_width", [0.0, 0.05, 0.5][random.usize(..3)]),
        ]);
        let curve = mesh.level_set(&values, level, &settings);
        let curve = curve.unwrap_or_else(|error| panic!("seed {seed}: {error}"));
        assert!(curve.length().is_finite() && (curve.is_closed() || !closes), "seed {seed}");
    }
}

#[test]
fn smoothed_closed_contours_enclose_the_lower_values() {
    for seed in 0..60 {
        let mut random = fastrand::Rng::with_seed(seed);
        let background = if seed % 2 == 0 { grid(24) } else { lattice(24) };
        let waves = [0; 3].map(|_| [0; 3].map(|_| 16.0 * random.f64() - 8.0));
        let field =
            |p: Point| waves.iter().map(|[k, l, phase]| libm::sin(k * p.x + l * p.y + phase)).sum();
        let passes = [1.0, 2.0, 10.0][random.usize(..3)];
        let settings = [("close_level_set", 1.0), ("level_set_smoothing", passes)];
        let curve = contours(&background, field, &settings);
        let mut mesh = background.clone();
        let placed = mesh.insert_curve(&curve, 50, &options(&[("inside_region", 1.0)]));
        placed.unwrap_or_else(|error| panic!("seed {seed}: {error}"));
        // The field changes by no more than this over half a cell.
        let margin = waves.iter().map(|&[k, l, _]| Point::new(k, l).norm()).sum::<f64>() / 48.0;
        for (centre, region) in centres(&mesh).into_iter().zip(mesh.regions()) {
            let value: f64 = field(centre);
            assert!(value.abs() < margin || (value < 0.0) == (region == 1), "seed {seed}");
        }
    }
}

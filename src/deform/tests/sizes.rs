use super::*;
use crate::geometry::centroid;
use crate::{Curve, Entity, ErrorKind};

fn ring([x, y]: [f64; 2]) -> f64 {
    let away = ((Point::new(x, y).add_scalar(-0.5)).norm() - 0.25) / 0.1;
    1.0 - 0.7 * libm::exp(-away * away)
}

fn sized(mesh: &mut Mesh, size: impl Fn([f64; 2]) -> f64, options: &Options) -> Report {
    deformed(mesh, &[], Some(Sizes::Function(&mut batched(size))), options)
}

/// The median error of the areas, measured with none of the method's code.
fn area_error(mesh: &Mesh, reference: &[f64], size: impl Fn([f64; 2]) -> f64) -> f64 {
    let cells = cells(mesh).into_iter().zip(reference);
    let mut ratios: Vec<f64> =
        cells.map(|(cell, old)| signed_area(cell) / old / size(centroid(cell).into())).collect();
    let mean = ratios.iter().sum::<f64>() / ratios.len() as f64;
    ratios.iter_mut().for_each(|ratio| *ratio = (*ratio / mean - 1.0).abs());
    ratios.sort_by(f64::total_cmp);
    ratios[ratios.len() / 2]
}

#[test]
fn the_area_error_falls_as_the_mesh_and_the_step_are_refined() {
    let errors = [(16, "0.8"), (32, "0.4"), (64, "0.2")].map(|(cells, strain)| {
        let mut mesh = square(cells);
        let reference = areas(&mesh);
        let report = sized(
            &mut mesh,
            ring,
            &options(&[("step_strain", strain), ("size_tolerance", "1e-5")]),
        );
        let error = area_error(&mesh, &reference, ring);
        assert!((report.value("area_error_median").unwrap() / error - 1.0).abs() < 0.1);
        assert!((areas(&mesh).iter().sum::<f64>() - 1.0).abs() < 1e-12);
        error
    });
    assert!(
        errors[1] < 0.6 * errors[0] && errors[2] < 0.6 * errors[1] && errors[2] < 0.007,
        "{errors:?}"
    );
}

#[test]
fn a_moving_front_is_followed_and_leaves_no_wake() {
    let mut mesh = square(24);
    let (start, reference) = (points(&mesh), areas(&mesh));
    for step in 0..12 {
        let front = |[x, y]: [f64; 2]| {
            1.0 - 0.7 / libm::cosh((x + 0.2 * y - 0.3 - 0.05 * f64::from(step)) / 0.08)
        };
        sized(&mut mesh, front, &Options::new());
        assert!(area_error(&mesh, &reference, front) < 0.015);
    }
    let mut compounded = mesh.clone();
    let adapted = points(&mesh);
    sized(&mut compounded, |_| 7.0, &options(&[("reset_reference", "1")]));
    sized(&mut mesh, |_| 7.0, &Options::new());
    assert!(points(&compounded) == adapted && farthest(&points(&mesh), &start) < 0.002);
}

#[test]
fn a_jump_in_size_draws_its_share_of_the_cells() {
    let mut mesh = square(32);
    let is_inside = |[x, y]: [f64; 2]| Point::new(x - 0.5, y - 0.5).norm() < 0.2;
    sized(&mut mesh, |place| if is_inside(place) { 0.1 } else { 1.0 }, &Options::new());
    let share = cells(&mesh).into_iter().filter(|&cell| is_inside(centroid(cell).into())).count()
        as f64
        / 2048.0;
    let disc = 0.02 * TAU;
    assert!((share / (10.0 * disc / (1.0 + 9.0 * disc)) - 1.0).abs() < 0.1, "{share}");
}

#[test]
fn values_at_vertices_stay_in_space() {
    let (mut mesh, ramp) = (square(24), |[x, _]: [f64; 2]| 1.0 + 3.0 * x);
    let reference = areas(&mesh);
    for _ in 0..2 {
        let values: Vec<f64> = mesh.vertices().map(ramp).collect();
        deformed(&mut mesh, &[], Some(Sizes::AtVertices(&values)), &Options::new());
        assert!(area_error(&mesh, &reference, ramp) < 0.012);
    }
}

#[test]
fn a_fixed_boundary_costs_little_accuracy() {
    let (mut mesh, ramp) = (square(32), |[x, _]: [f64; 2]| 1.0 + 3.0 * x);
    let (start, reference) = (points(&mesh), areas(&mesh));
    sized(&mut mesh, ramp, &options(&[("boundary_motion", "stay")]));
    let is_on_rim = |point: &[f64; 2]| point.iter().any(|x| x.fract() == 0.0);
    assert!(start.iter().zip(mesh.vertices()).all(|(old, new)| !is_on_rim(old) || *old == new));
    assert!(area_error(&mesh, &reference, ramp) < 0.02);
}

#[test]
fn slanted_sides_and_borders_keep_their_lines_through_many_calls() {
    let mut data = square(12).to_data();
    data.regions =
        cells(&square(12)).iter().map(|[a, b, c]| (a.x + b.x + c.x > 1.5).into()).collect();
    data.vertices.iter_mut().for_each(|point| *point = turned(*point, 0.4));
    let mut mesh = Mesh::from_data(&data, 0).unwrap();
    for step in 0..30 {
        let slope = libm::sin(f64::from(step) + 1.0);
        let report = sized(&mut mesh, |[x, y]| libm::exp(slope * (x + y)), &Options::new());
        assert_eq!(report.value("vertices_moved").unwrap(), 13.0 * 13.0 - 6.0);
        assert!(report.value("area_error_median").unwrap() < 0.02);
    }
    let left: f64 = areas(&mesh)
        .iter()
        .zip(mesh.regions())
        .map(|(area, region)| area * f64::from(region))
        .sum();
    assert!((left - 0.5).abs() < 1e-14);
}

#[test]
fn sizes_are_followed_on_a_moving_domain_and_kept_when_it_moves_on() {
    let (mut mesh, ramp) = (square(20), |[x, _]: [f64; 2]| 1.0 + 2.0 * x);
    let (start, reference) = (points(&mesh), areas(&mesh));
    let piston = |height: f64| {
        targets_of(&start, |[x, y]| (y == 0.0).then_some([libm::pow(x, 1.3), 1.0 - height]))
    };
    for height in [1.2, 0.8, 0.6] {
        deformed(
            &mut mesh,
            &piston(height),
            Some(Sizes::Function(&mut batched(ramp))),
            &Options::new(),
        );
        assert!(area_error(&mesh, &reference, ramp) < 0.015);
    }
    deformed(&mut mesh, &piston(0.62), None, &options(&[("boundary_motion", "slide")]));
    assert!(area_error(&mesh, &reference, ramp) < 0.02);
}

#[test]
fn sizes_do_not_compound_after_a_curve_is_inserted() {
    let (mut mesh, ramp) = (square(24), |[x, _]: [f64; 2]| 1.0 + 3.0 * x);
    sized(&mut mesh, ramp, &Options::new());
    let curve = Curve::spline(&circle([0.5; 2], 0.2, 12), None, true).unwrap();
    mesh.insert_curve(&curve, 9, &Options::new()).unwrap();
    let mut compounded = mesh.clone();
    let before = points(&mesh);
    sized(&mut mesh, ramp, &Options::new());
    sized(&mut compounded, ramp, &options(&[("reset_reference", "1")]));
    let [near, far] = [&mesh, &compounded].map(|mesh| farthest(&points(mesh), &before));
    assert!(near < 0.1 * far, "{near} {far}");
}

#[test]
fn bad_sizes_are_refused_with_their_place() {
    let mut mesh = square(8);
    for bad in [0.0, -1.0, f64::NAN, f64::INFINITY, 1e-200] {
        let mut size = batched(|[x, _]| if x > 0.9 { bad } else { 1.0 });
        let error = refused(&mut mesh, &[], Some(Sizes::Function(&mut size)), &Options::new());
        assert!(error.kind() == ErrorKind::Argument && error.place().unwrap()[0] > 0.9);
        let values: Vec<f64> = (0..81).map(|vertex| if vertex == 17 { bad } else { 1.0 }).collect();
        let error = refused(&mut mesh, &[], Some(Sizes::AtVertices(&values)), &Options::new());
        assert_eq!(error.entity(), Some(Entity::Vertex(17)));
    }
    refused(&mut mesh, &[], Some(Sizes::AtVertices(&[1.0; 80])), &Options::new());
    let (mut calls, mut size) = (0..3, batched(ring));
    let mut failing = |places: &[[f64; 2]], sizes: &mut [f64]| {
        calls
            .next()
            .ok_or(Error::new(ErrorKind::Callback, "no more"))
            .and_then(|_| size(places, sizes))
    };
    let error = refused(&mut mesh, &[], Some(Sizes::Function(&mut failing)), &Options::new());
    assert_eq!(error.kind(), ErrorKind::Callback);
}

#[test]
fn wild_sizes_fold_nothing() {
    let mut random = fastrand::Rng::with_seed(1);
    let noise: Vec<f64> = (0..121).map(|_| libm::pow(10.0, 6.0 * random.f64())).collect();
    deformed(&mut square(10), &[], Some(Sizes::AtVertices(&noise)), &Options::new());
    sized(&mut square(10), |[x, y]| libm::pow(10.0, 70.0 * (x - y)), &Options::new());
}

use super::*;
use crate::{Curve, Entity, ErrorKind};
use std::sync::{Arc, Mutex};

/// The body's nodes are the first vertices.
fn around(body: &[[f64; 2]], radius: f64) -> Mesh {
    Mesh::from_contours(&[body, &circle([0.0; 2], radius, 40)], 0, &Options::new()).unwrap()
}

fn pitched(body: &[[f64; 2]], degrees: f64) -> Targets {
    targets_of(body, |point| Some(turned(point, degrees.to_radians())))
}

fn lid(mesh: &Mesh, height: impl Fn(f64) -> f64) -> Targets {
    targets_of(&points(mesh), |[x, y]| (y == 1.0).then(|| [x, height(x)]))
}

#[test]
fn an_airfoil_turns_inside_a_fixed_far_field() {
    for (degrees, quality) in [(60.0, 0.4), (-179.0, 0.15)] {
        let (body, mut mesh) = (airfoil(60), around(&airfoil(60), 5.0));
        let far_field = points(&mesh)[60..100].to_vec();
        let report = deformed(&mut mesh, &pitched(&body, degrees), None, &Options::new());
        assert!(report.value("min_quality_after").unwrap() > quality, "{report:?}");
        assert_eq!(points(&mesh)[60..100], far_field);
    }
}

#[test]
fn cycles_of_pitching_leave_no_trace_and_reuse_the_factor() {
    let (body, mut mesh) = (airfoil(40), around(&airfoil(40), 4.0));
    let (start, mut factorisations) = (points(&mesh), 0.0);
    let mut traces = Vec::new();
    for step in 1..=120 {
        let targets = pitched(&body, 20.0 * libm::sin(TAU * f64::from(step) / 40.0));
        mesh.deform(&targets, None, &Options::new()).unwrap();
        factorisations += mesh.report().value("factorisations").unwrap();
        traces.extend((step % 40 == 0).then(|| farthest(&points(&mesh), &start)));
    }
    assert!(traces[0] < 0.01 && traces[2] < 1.2 * traces[0], "{traces:?}");
    assert!(factorisations < 5.0, "{factorisations}");
}

#[test]
fn a_restored_checkpoint_and_a_failed_call_change_no_later_bit() {
    let (body, mut mesh) = (airfoil(40), around(&airfoil(40), 4.0));
    deformed(&mut mesh, &pitched(&body, 10.0), None, &Options::new());
    let (mut restored, mut failed) =
        (Mesh::load_checkpoint(&mesh.save_checkpoint().unwrap()).unwrap(), mesh.clone());
    let error =
        refused(&mut failed, &pitched(&body, 90.0), None, &options(&[("hard_min_angle", "30")]));
    assert_eq!(error.kind(), ErrorKind::Limit);
    let [one, second, third] = [&mut mesh, &mut restored, &mut failed]
        .map(|mesh| (deformed(mesh, &pitched(&body, 12.0), None, &Options::new()), points(mesh)));
    assert!(one == second && one == third);
    assert_eq!(one.0.value("factorisations").unwrap(), 0.0);
}

#[test]
fn the_boundary_slides_by_option_and_stays_on_its_lines() {
    let mut stuck = square(12);
    let piston = lid(&stuck, |_| 0.3);
    assert_eq!(refused(&mut stuck, &piston, None, &Options::new()).kind(), ErrorKind::Infeasible);
    let start = points(&stuck);
    deformed(&mut stuck, &piston, None, &options(&[("boundary_motion", "slide")]));
    let even: Vec<_> = start.iter().map(|&[x, y]| [x, 0.3 * y]).collect();
    assert!(farthest(&points(&stuck), &even) < 1e-3);
    assert!(
        start
            .iter()
            .zip(points(&stuck))
            .all(|(old, new)| old[0].fract() != 0.0 || old[0] == new[0])
    );
}

#[test]
fn an_inner_vertex_moves_many_cells_and_stays_when_another_is_moved() {
    let mut mesh = square(20);
    let near = |mesh: &Mesh, place: [f64; 2], to| {
        targets_of(&points(mesh), |point| (farthest(&[point], &[place]) < 1e-9).then_some(to))
    };
    let (first, second) =
        (near(&mesh, [0.5, 0.5], [0.75, 0.6]), near(&mesh, [0.1, 0.1], [0.12, 0.1]));
    let report = deformed(&mut mesh, &first, None, &Options::new());
    assert!(report.value("min_quality_after").unwrap() > 0.3);
    deformed(&mut mesh, &second, None, &Options::new());
    assert!(farthest(&[points(&mesh)[first[0].0 as usize]], &[first[0].1]) < 0.01);
}

#[test]
fn locks_hold_and_borders_ride_along() {
    let mut mesh = square(12);
    let regions: Vec<i32> =
        cells(&mesh).iter().map(|[a, b, c]| (a.y + b.y + c.y > 1.5).into()).collect();
    mesh.set_regions(&regions).unwrap();
    let (start, vertex, triangle) = (points(&mesh), 10 * 13 + 3, 2 * (9 * 12 + 8));
    mesh.lock_vertices(&[vertex]).unwrap();
    mesh.lock_triangles(&[triangle]).unwrap();
    let (locked_cell, bulge) =
        (cells(&mesh)[triangle as usize], lid(&mesh, |x| 1.0 + x * (1.0 - x)));
    let mut held = mesh.clone();
    deformed(&mut mesh, &bulge, None, &Options::new());
    deformed(&mut held, &bulge, None, &options(&[("border_motion", "stay")]));
    assert_eq!(points(&mesh)[vertex as usize], start[vertex as usize]);
    assert_eq!(cells(&mesh)[triangle as usize], locked_cell);
    assert!(
        points(&mesh)[6 * 13 + 6] != start[6 * 13 + 6]
            && points(&held)[..7 * 13] == start[..7 * 13]
    );
    let error = refused(&mut mesh, &[(vertex, [0.3, 0.8])], None, &Options::new());
    assert_eq!(
        (error.kind(), error.entity()),
        (ErrorKind::Infeasible, Some(Entity::Vertex(vertex.into())))
    );
}

#[test]
fn clockwise_cells_and_unused_vertices_are_kept() {
    let mut data = square(8).to_data();
    data.triangles.iter_mut().step_by(3).for_each(|triangle| triangle.swap(1, 2));
    data.vertices.extend([[5.0, 5.0], [6.0, 6.0]]);
    let mut mesh = Mesh::from_data(&data, 1).unwrap();
    let mut targets = lid(&mesh, |x| 1.0 + x * (1.0 - x));
    targets.push((82, [7.0, 7.0]));
    let mut size = batched(|[x, _]| if x > 1.0 { f64::NAN } else { 1.0 + x });
    deformed(&mut mesh, &targets, Some(Sizes::Function(&mut size)), &Options::new());
    assert_eq!(points(&mesh)[81], [5.0, 5.0]);
}

#[test]
fn the_result_does_not_depend_on_units_or_origin() {
    let bulged = |scale: f64, origin: f64| {
        let (mut data, place) =
            (square(10).to_data(), |point: [f64; 2]| point.map(|x| origin + scale * x));
        let targets = targets_of(&data.vertices, |[x, y]| {
            (y == 1.0).then(|| place([x, 1.0 + 2.0 * x * (1.0 - x)]))
        });
        data.vertices.iter_mut().for_each(|point| *point = place(*point));
        let mut mesh = Mesh::from_data(&data, 0).unwrap();
        deformed(&mut mesh, &targets, None, &Options::new());
        mesh.vertices().map(|point| point.map(|x| (x - origin) / scale)).collect::<Vec<_>>()
    };
    for (scale, origin) in [(1e-40, 0.0), (1e40, 0.0), (10.0, 5e6)] {
        assert!(farthest(&bulged(scale, origin), &bulged(1.0, 0.0)) < 1e-3, "{scale} {origin}");
    }
}

#[test]
fn unreachable_and_malformed_targets_are_refused_with_their_place() {
    let body = circle([0.0; 2], 0.5, 16);
    let mut mesh = around(&body, 2.0);
    let shifted = |by: f64| targets_of(&body, |[x, y]| Some([x + by, y]));
    let inner = mesh.vertex_count() as u32 - 1;
    for (targets, kind, words) in [
        (shifted(1.8), ErrorKind::Infeasible, "cross itself"),
        (shifted(9.0), ErrorKind::Infeasible, "outside the mesh"),
        (targets_of(&body, |[x, y]| Some([x, -y])), ErrorKind::Infeasible, "inside out"),
        (vec![(inner, [0.0, 0.0])], ErrorKind::Infeasible, "inner vertex"),
        (vec![(3, [0.2, 0.5]), (3, [0.2, 0.6])], ErrorKind::Argument, "one target"),
        (vec![(3, [f64::NAN, 0.0])], ErrorKind::Argument, "finite"),
    ] {
        let error = refused(&mut mesh, &targets, None, &Options::new());
        assert!(error.kind() == kind && error.to_string().contains(words), "{error}");
        assert!(error.place().is_some() && error.entity().is_some());
    }
    let error = refused(&mut mesh, &[(inner + 1, [0.0; 2])], None, &Options::new());
    assert_eq!(error.entity(), Some(Entity::Item(1)));
    let error = refused(&mut mesh, &shifted(1.0), None, &options(&[("max_steps", "1")]));
    assert_eq!(error.kind(), ErrorKind::Limit);
    deformed(&mut mesh, &[(3, [0.2, 0.5]); 2], None, &Options::new());
}

#[test]
fn a_ring_of_vertices_cannot_be_turned_inside_out() {
    let mut mesh = square(6);
    let start = points(&mesh);
    let mirrored =
        [16, 17, 23, 25, 31, 32].map(|v| (v, [1.0 - start[v as usize][0], start[v as usize][1]]));
    let error = refused(&mut mesh, &mirrored, None, &Options::new());
    assert!(
        error.kind() == ErrorKind::Infeasible && error.to_string().contains("crushed"),
        "{error}"
    );
}

#[test]
fn progress_rises_to_one_and_may_cancel_at_any_point() {
    let mut mesh = square(10);
    let curve = Curve::spline(&circle([0.5; 2], 0.25, 12), None, true).unwrap();
    mesh.insert_curve(&curve, 9, &Options::new()).unwrap();
    let (bulge, mut size) = (lid(&mesh, |x| 1.0 + x * (1.0 - x)), batched(|[x, _]| 1.0 + x));
    let watching = |calls: usize| {
        let (mut options, seen) = (Options::new(), Arc::new(Mutex::new(Vec::new())));
        let log = seen.clone();
        options.set_progress(move |fraction| {
            log.lock().unwrap().push(fraction);
            log.lock().unwrap().len() < calls
        });
        (options, seen)
    };
    let (options, seen) = watching(usize::MAX);
    deformed(&mut mesh.clone(), &bulge, Some(Sizes::Function(&mut size)), &options);
    let seen = seen.lock().unwrap();
    assert!(seen.len() > 4 && seen.is_sorted() && seen[0] == 0.0 && seen[seen.len() - 1] == 1.0);
    for calls in 1..=seen.len() {
        let error =
            refused(&mut mesh, &bulge, Some(Sizes::Function(&mut size)), &watching(calls).0);
        assert_eq!(error.kind(), ErrorKind::Callback);
    }
}

#[test]
fn the_change_lists_every_vertex_that_moved() {
    let mut mesh = square(10);
    let (mut host, bulge) = (points(&mesh), lid(&mesh, |x| 1.0 + x * (1.0 - x)));
    let moved = deformed(&mut mesh, &bulge, None, &Options::new()).value("vertices_moved").unwrap();
    let change = mesh.take_change();
    change.vertices().for_each(|(vertex, point)| host[vertex as usize] = point);
    assert!(host == points(&mesh) && !change.is_reconnected());
    assert_eq!(change.vertices().len() as f64, moved);
}

//! Insertion's targets, options, limits and report.

use super::checks::{self, chains, check, check_numbering, worst_new_angle};
use super::{figure, mesh_of, meshes, options, shapes};
use crate::geometry::{Point, largest_cotangent};
use crate::mesh::validate::set_fuse;
use crate::{Curve, Entity, ErrorKind, Mesh, MeshData, Options, Pattern};
use fastrand::Rng;

fn inserted(data: &MeshData, curve: &Curve, options: &Options) -> Mesh {
    let mut mesh = mesh_of(data);
    mesh.insert_curve(curve, 7, options).unwrap();
    check(&mesh);
    mesh
}

#[test]
fn random_curves_meet_the_angle_and_change_little() {
    let size = 0.03;
    let equilateral = MeshData::rectangle([0.0; 2], [1.0; 2], size, Pattern::Equilateral).unwrap();
    let mut rng = Rng::with_seed(2);
    for data in [meshes::unstructured(size), meshes::grid(36, 36), equilateral] {
        for _ in 0..4 {
            let (centre, turn) =
                ([0.45 + 0.1 * rng.f64(), 0.45 + 0.1 * rng.f64()], 6.0 * rng.f64());
            for curve in
                [shapes::flower(centre, turn), shapes::star(centre, turn), shapes::wave(centre)]
            {
                let mesh = inserted(&data, &curve, &Options::new());
                check_numbering(&mesh);
                let chains = chains(&mesh, 7);
                assert_eq!(chains.len(), 1);
                assert_eq!(chains[0][0][0] == chains[0].last().unwrap()[1], curve.is_closed());
                assert!(worst_new_angle(&mesh) >= 33.0 && figure(&mesh, "angle_met") == 1.0);
                let changed = figure(&mesh, "vertices_removed") + figure(&mesh, "vertices_moved");
                assert!(changed <= 1.6 * curve.length() / size, "{changed} vertices changed");
                assert!(inserted(&data, &curve, &Options::new()).to_data() == mesh.to_data());
            }
        }
    }
}

#[test]
fn the_report_agrees_with_the_arrays() {
    let data = meshes::unstructured(0.04);
    let mesh = inserted(&data, &shapes::flower([0.5, 0.5], 0.0), &Options::new());
    let added = figure(&mesh, "vertices_inserted") - figure(&mesh, "vertices_removed");
    assert_eq!(added, mesh.vertex_count() as f64 - data.vertices.len() as f64);
    let now: Vec<[f64; 2]> = mesh.vertices().collect();
    let changed = data.vertices.iter().filter(|point| !now.contains(point)).count();
    assert_eq!(figure(&mesh, "vertices_removed") + figure(&mesh, "vertices_moved"), changed as f64);
    assert_eq!(figure(&mesh, "triangles_inserted"), checks::new_triangles(&mesh).len() as f64);
    assert_eq!(figure(&mesh, "curve_edges"), mesh.curve_edges(7).unwrap().len() as f64);
    assert!((figure(&mesh, "min_angle_after") - worst_new_angle(&mesh)).abs() < 1e-9);
}

#[test]
fn new_triangles_turn_like_the_old() {
    let mut data = meshes::unstructured(0.06);
    data.triangles.iter_mut().for_each(|triangle| triangle.swap(1, 2));
    let new =
        checks::new_triangles(&inserted(&data, &shapes::star([0.5, 0.5], 0.1), &Options::new()));
    assert!(
        !new.is_empty()
            && new.into_iter().all(|corners| crate::geometry::signed_area(corners) < 0.0)
    );
}

#[test]
fn vertices_know_their_arc_length_and_parameter() {
    let parabola = |t: f64| [t, 0.2 + 2.0 * (t - 0.5) * (t - 0.5)];
    let points: Vec<[f64; 2]> = (0..=40).map(|k| parabola(f64::from(k) / 40.0)).collect();
    let curve = Curve::spline(&points, None, false).unwrap();
    let mesh = inserted(&meshes::unstructured(0.05), &curve, &Options::new());
    let (vertices, data) = (mesh.curve_vertices(7).unwrap(), mesh.to_data());
    assert_eq!(vertices.len(), mesh.curve_edges(7).unwrap().len() + 1);
    assert!(vertices.is_sorted_by(|one, next| one.arc_length < next.arc_length));
    assert_eq!(
        [vertices[0].arc_length, vertices.last().unwrap().arc_length],
        [0.0, curve.length()]
    );
    for vertex in vertices {
        let sample = curve.evaluate(vertex.arc_length).unwrap();
        assert!((Point::from(sample.point) - checks::point(&data, vertex.vertex)).norm() < 1e-12);
        assert_eq!(vertex.parameter, sample.parameter);
    }
}

#[test]
fn a_failure_at_any_step_leaves_the_mesh_as_it_was() {
    let mut start =
        mesh_of(&meshes::with_regions(meshes::unstructured(0.15), |[x, _]| i32::from(x > 0.6)));
    start
        .insert_curve(&shapes::circle([0.4, 0.5], 0.25), 1, &options(&[("inside_region", 5.0)]))
        .unwrap();
    start.insert_curve(&shapes::line(&[[0.5, -1.0], [0.45, 0.6]]), 2, &Options::new()).unwrap();
    let calls: [fn(&mut Mesh) -> crate::Result<()>; 4] = [
        |mesh| mesh.insert_curve(&shapes::wave([0.75, 0.5]), 3, &Options::new()),
        |mesh| mesh.move_curve(&shapes::circle([0.405, 0.5], 0.25), 1, None),
        |mesh| mesh.move_curve(&shapes::circle([0.6, 0.5], 0.3), 1, None),
        |mesh| mesh.remove_curve(2),
    ];
    for call in calls {
        let (mut clean, before) = (start.clone(), start.save_checkpoint().unwrap());
        set_fuse(u64::MAX);
        call(&mut clean).unwrap();
        let writes = u64::MAX - set_fuse(u64::MAX);
        let mut mesh = start.clone();
        // Publishing makes the last few hundred writes.
        let late = (writes.saturating_sub(400)..writes).step_by(7);
        for fuse in (0..writes).step_by(writes as usize / 60 + 1).chain(late) {
            set_fuse(fuse);
            assert_eq!(call(&mut mesh).unwrap_err().kind(), ErrorKind::Internal);
            mesh.store.validate();
            assert!(mesh.to_data() == start.to_data() && mesh.save_checkpoint().unwrap() == before);
        }
        set_fuse(u64::MAX);
        call(&mut mesh).unwrap();
        assert!(mesh.to_data() == clean.to_data(), "the failures left a trace");
    }
}

#[test]
fn hard_limits_refuse_the_call() {
    let data = meshes::unstructured(0.1);
    let tip = Curve::polyline(&[[0.9, 0.5], [0.1, 0.45], [0.9, 0.4]], None, false).unwrap();
    for (key, value, is_placed) in [
        ("hard_min_angle", 20.0, true),
        ("hard_min_altitude", 0.05, true),
        ("max_vertices", data.vertices.len() as f64, false),
        ("max_triangles", data.triangles.len() as f64, false),
        ("max_curve_vertices", 10.0, false),
    ] {
        let mut mesh = mesh_of(&data);
        let error = mesh.insert_curve(&tip, 1, &options(&[(key, value)])).unwrap_err();
        assert!(error.kind() == ErrorKind::Limit && error.to_string().contains(key), "{error}");
        assert_eq!(error.place().is_some(), is_placed);
        assert!(mesh.to_data() == mesh_of(&data).to_data() && mesh.curve_tags().is_empty());
    }
    let error =
        mesh_of(&data).insert_curve(&tip, 1, &options(&[("max_spacing", 1e-14)])).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit);
}

#[test]
fn a_tag_in_use_and_a_curve_outside_are_refused() {
    let mut mesh = mesh_of(&meshes::with_tag(meshes::grid(8, 8), 1, |[x, _]| x == 0.0));
    let (ring, outside) = (shapes::circle([0.5, 0.5], 0.3), shapes::circle([3.0, 0.5], 0.3));
    mesh.insert_curve(&ring, 2, &Options::new()).unwrap();
    let before = mesh.to_data();
    for (curves, kind, tag) in [
        (vec![(&ring, 1)], ErrorKind::Argument, 1),
        (vec![(&ring, 2)], ErrorKind::Argument, 2),
        (vec![(&ring, 3), (&ring, 3)], ErrorKind::Argument, 3),
        (vec![(&ring, 3), (&outside, 4)], ErrorKind::Curve, 4),
    ] {
        let error = mesh.insert_curves(&curves, &Options::new()).unwrap_err();
        assert_eq!((error.kind(), error.entity()), (kind, Some(Entity::Tag(tag))));
        assert!(mesh.to_data() == before);
    }
}

/// Some cells there yield only to several edits in a row.
#[test]
fn the_target_is_met_among_sharp_cells() {
    let mut rng = Rng::with_seed(2);
    let data = meshes::shaken(meshes::unstructured(0.02), &mut rng);
    for _ in 0..100 {
        let mut mesh = mesh_of(&data);
        let centre = shapes::polar([0.5, 0.5], 0.05, 7.0 * rng.f64());
        mesh.insert_curve(&shapes::flower(centre, 7.0 * rng.f64()), 1, &Options::new()).unwrap();
        let angle = worst_new_angle(&mesh);
        assert!(angle >= 33.0, "{angle} about {centre:?}");
    }
}

#[test]
fn the_given_points_can_be_exactly_the_vertices() {
    for count in [12, 60, 250, 330, 400, 480] {
        let points: Vec<[f64; 2]> = (0..count)
            .map(|k| shapes::polar([0.5, 0.5], 0.3, 6.28125 * f64::from(k) / f64::from(count)))
            .collect();
        let mut mesh = mesh_of(&meshes::unstructured(0.05));
        mesh.insert_curve(
            &Curve::spline(&points, None, true).unwrap(),
            1,
            &options(&[("keep_points", 1.0)]),
        )
        .unwrap();
        checks::check(&mesh);
        let all: Vec<[f64; 2]> = mesh.vertices().collect();
        assert_eq!(
            mesh.curve_vertices(1)
                .unwrap()
                .iter()
                .map(|one| all[one.vertex as usize])
                .collect::<Vec<_>>(),
            points
        );
        assert!(
            worst_new_angle(&mesh) >= if count == 12 { 20.0 } else { 33.0 },
            "{count}: {}",
            worst_new_angle(&mesh)
        );
    }
}

#[test]
fn the_mesh_is_graded_towards_a_finer_curve() {
    for limit in [0.03, 0.002] {
        let mesh = inserted(
            &meshes::unstructured(0.1),
            &shapes::circle([0.5, 0.5], 0.2),
            &options(&[("max_spacing", limit)]),
        );
        let (data, edges) = (mesh.to_data(), mesh.curve_edges(7).unwrap());
        assert!(edges.iter().all(|&edge| checks::length(&data, edge) <= limit));
        let (count, angle) = (edges.len() as f64, worst_new_angle(&mesh));
        assert!(count < 1.4 * 1.257 / limit && angle >= 33.0, "{count} edges, and {angle}");
    }
}

#[test]
fn a_tighter_chord_tolerance_is_kept() {
    let mut mesh = mesh_of(&meshes::unstructured(0.1));
    mesh.insert_curve(&shapes::flower([0.5, 0.5], 0.3), 1, &options(&[("chord_tolerance", 0.002)]))
        .unwrap();
    checks::check(&mesh);
    assert_eq!(figure(&mesh, "chord_met"), 1.0);
}

#[test]
fn a_boundary_layer_is_followed_and_not_refined() {
    let data = meshes::layered(20, 40, 1.25);
    let sharpest = |triangles: &[[Point; 3]]| {
        triangles.iter().map(|&one| largest_cotangent(one)).fold(0.0, f64::max)
    };
    let old = sharpest(
        &data.triangles.iter().map(|&one| checks::corners(&data, one)).collect::<Vec<_>>(),
    );
    for curve in
        [shapes::line(&[[0.33, 0.0], [0.47, 0.9]]), shapes::line(&[[0.1, 0.001], [0.9, 0.003]])]
    {
        let mesh = inserted(&data, &curve, &Options::new());
        assert!(
            mesh.curve_edges(7).unwrap().len() < 70
                && mesh.vertex_count() < data.vertices.len() + 60
        );
        assert!(sharpest(&checks::new_triangles(&mesh)) < 1.2 * old);
    }
}

#[test]
fn a_thin_layer_that_bends_is_left_no_worse() {
    let around = |[x, y]: [f64; 2]| shapes::polar([0.0; 2], 1.0 + y, -x);
    let data = meshes::mapped(meshes::layered(20, 50, 1.3), around);
    let sharpest = |triangles: &[[Point; 3]]| {
        triangles.iter().map(|&one| largest_cotangent(one)).fold(0.0, f64::max)
    };
    let old = sharpest(
        &data.triangles.iter().map(|&one| checks::corners(&data, one)).collect::<Vec<_>>(),
    );
    for centre in [0.41, 0.43, 0.47, 0.5] {
        let mesh = inserted(&data, &shapes::circle(around([centre, 0.05]), 0.2), &Options::new());
        assert!(
            mesh.vertex_count() < data.vertices.len() + 2 * 60 + 20,
            "{}",
            mesh.vertex_count() - data.vertices.len()
        );
        assert!(sharpest(&checks::new_triangles(&mesh)) < 1.2 * old);
    }
}

#[test]
fn any_scale_gives_the_same_quality() {
    for (scale, offset) in [(1e-9, [0.0, 0.0]), (100.0, [4e5, 6e6]), (1e30, [0.0, 0.0])] {
        let data = meshes::mapped(meshes::unstructured(0.05), |[x, y]| {
            [offset[0] + scale * x, offset[1] + scale * y]
        });
        let ring = shapes::circle([offset[0] + 0.3 * scale, offset[1] + 0.5 * scale], 0.4 * scale);
        assert!(worst_new_angle(&inserted(&data, &ring, &Options::new())) >= 33.0);
    }
}

/// The host keeps the lowest quarter as quadrilaterals: it passes their vertices, but no cells.
#[test]
fn a_hybrid_mesh_keeps_its_numbering_and_its_interface() {
    let mut data = meshes::grid(16, 16);
    data.triangles.drain(..2 * 16 * 4);
    data.vertices.reverse();
    let last = data.vertices.len() as u32 - 1;
    data.triangles.iter_mut().for_each(|triangle| *triangle = triangle.map(|vertex| last - vertex));
    let data = meshes::with_tag(data, 1, |[_, y]| y == 0.25);
    let mut mesh = mesh_of(&data);
    mesh.lock_tag(1).unwrap();
    // A wide spacing removes more vertices than it adds, so the last, the host's, would fill holes.
    let sparse = options(&[("keep_counts", 1.0), ("spacing", 3.0), ("clearing", 0.6)]);
    mesh.insert_curve(&shapes::line(&[[0.1, 0.4], [0.9, 0.9]]), 2, &sparse).unwrap();
    mesh.insert_curve(&shapes::circle([0.5, 0.6], 0.3), 3, &Options::new()).unwrap();
    for step in 0..4 {
        check(&mesh);
        check_numbering(&mesh);
        let now: Vec<[f64; 2]> = mesh.vertices().collect();
        assert!(
            data.vertices.iter().enumerate().all(|(k, point)| point[1] > 0.25 || now[k] == *point)
        );
        assert!(mesh.triangle_count() >= data.triangles.len());
        match step {
            0 => mesh.remove_curve(3).unwrap(),
            _ => mesh
                .move_curve(
                    &shapes::line(&[[0.1, 0.4 + 0.05 * f64::from(step)], [0.9, 0.9]]),
                    2,
                    None,
                )
                .unwrap(),
        }
    }
}

//! Moving and removing inserted curves.

use super::checks::{self, check, check_numbering, worst_new_angle};
use super::{figure, mesh_of, meshes, options, shapes};
use crate::geometry::{Point, centroid};
use crate::{Curve, ErrorKind, Mesh, Options};

/// How far the furthest changed cell lies from every curve.
fn wake(mesh: &Mesh) -> f64 {
    let distance = |centre: Point, tag: i32| {
        let curve = mesh.curve(tag).unwrap();
        (Point::from(curve.evaluate(curve.closest(centre.into()).unwrap()).unwrap().point) - centre)
            .norm()
    };
    let nearest = |centre: Point| {
        mesh.curve_tags().into_iter().map(|tag| distance(centre, tag)).fold(f64::INFINITY, f64::min)
    };
    checks::new_triangles(mesh).into_iter().map(centroid).map(nearest).fold(0.0, f64::max)
}

#[test]
fn a_small_step_keeps_the_vertices_and_most_cells() {
    let (data, size) = (meshes::unstructured(0.03), 0.03);
    let across = |centre: [f64; 2], _| shapes::circle([centre[0] - 0.4, centre[1]], 0.3);
    for shape in [shapes::flower, shapes::star, across] {
        let mut mesh = mesh_of(&data);
        mesh.insert_curve(&shape([0.45, 0.5], 0.0), 1, &Options::new()).unwrap();
        let (mut reconnected, mut kept, mut edges) = (0, 0, 0);
        for step in 1..=100 {
            let (triangles, vertices): (Vec<_>, _) =
                (mesh.triangles().collect(), mesh.curve_vertices(1).unwrap());
            mesh.move_curve(&shape([0.45 + 0.01 * size * f64::from(step), 0.5], 0.0), 1, None)
                .unwrap();
            reconnected += mesh
                .triangles()
                .enumerate()
                .filter(|(k, now)| triangles.get(*k) != Some(now))
                .count();
            let now = mesh.curve_vertices(1).unwrap();
            kept += vertices
                .iter()
                .filter(|one| now.iter().any(|other| other.vertex == one.vertex))
                .count();
            edges += vertices.len();
            assert!(figure(&mesh, "min_angle_after") >= 33.0 - 1e-9, "step {step}");
        }
        check(&mesh);
        assert!(
            reconnected * 4 < edges && kept * 100 > edges * 97,
            "{reconnected} and {kept} of {edges}"
        );
    }
}

#[test]
fn a_curve_leaves_no_wake_as_it_crosses_another() {
    let size = 0.03;
    for speed in [0.05, 0.7] {
        let mut mesh = mesh_of(&meshes::unstructured(size));
        let background = mesh.to_data();
        mesh.insert_curve(&shapes::line(&[[0.0, 0.45], [1.0, 0.55]]), 1, &Options::new()).unwrap();
        mesh.insert_curve(&shapes::circle([0.25, 0.5], 0.15), 2, &Options::new()).unwrap();
        let count = mesh.vertex_count();
        for step in 1..=(0.45 / (speed * size)) as u32 {
            mesh.move_curve(
                &shapes::circle([0.25 + speed * size * f64::from(step), 0.5], 0.15),
                2,
                None,
            )
            .unwrap();
            if step % 10 == 0 {
                check(&mesh);
                check_numbering(&mesh);
                assert!(
                    wake(&mesh) < 4.0 * size && worst_new_angle(&mesh) >= 33.0,
                    "step {step}: {}",
                    wake(&mesh) / size
                );
                assert!(mesh.vertex_count() < count + 25 && figure(&mesh, "junctions") == 2.0);
            }
        }
        mesh.remove_curve(1).unwrap();
        assert!(wake(&mesh) < 4.0 * size && worst_new_angle(&mesh) >= 33.0);
        mesh.remove_curve(2).unwrap();
        assert!(mesh.to_data() == background);
    }
}

#[test]
fn removal_touches_another_curve_only_near_their_junction() {
    let mut mesh = mesh_of(&meshes::unstructured(0.02));
    mesh.insert_curve(&shapes::line(&[[0.05, 0.5], [0.95, 0.52]]), 1, &Options::new()).unwrap();
    let before = checks::new_triangles(&mesh);
    mesh.insert_curve(&shapes::line(&[[0.5, 0.1], [0.5, 0.9]]), 2, &Options::new()).unwrap();
    mesh.remove_curve(2).unwrap();
    check(&mesh);
    let is_far = |one: &[Point; 3]| (centroid(*one) - Point::new(0.5, 0.51)).norm() > 0.12;
    let after: Vec<_> = checks::new_triangles(&mesh).into_iter().filter(is_far).collect();
    assert!(
        after.len() == before.iter().filter(|one| is_far(one)).count()
            && after.iter().all(|one| before.contains(one))
    );
}

#[test]
fn a_growing_crack_changes_only_its_tip() {
    let crack = |length: f64| shapes::line(&[[0.0, 0.4], [length, 0.4 + 0.2 * length]]);
    let mut mesh = mesh_of(&meshes::unstructured(0.02));
    mesh.insert_curve(&crack(0.6), 1, &Options::new()).unwrap();
    for step in 1..=20 {
        let tip = 0.6 + 0.013 * f64::from(step);
        mesh.move_curve(&crack(tip), 1, None).unwrap();
        check(&mesh);
        assert!(
            worst_new_angle(&mesh) >= 33.0 && figure(&mesh, "triangles_inserted") < 70.0,
            "{:?}",
            mesh.report()
        );
        let last = mesh.curve_vertices(1).unwrap().pop().unwrap().vertex;
        assert_eq!(mesh.vertices().nth(last as usize), Some([tip, 0.4 + 0.2 * tip]));
    }
}

#[test]
fn the_callers_own_points_keep_their_indices_as_they_move() {
    let points = |shift: f64| {
        (0..=30)
            .map(|k| f64::from(k) / 30.0)
            .map(|y| [0.4 + shift + 0.3 * y * y, y])
            .collect::<Vec<_>>()
    };
    let mut mesh = mesh_of(&meshes::unstructured(0.04));
    mesh.insert_curve(
        &Curve::spline(&points(0.0), None, false).unwrap(),
        1,
        &options(&[("keep_points", 1.0)]),
    )
    .unwrap();
    let edges = mesh.curve_edges(1).unwrap();
    mesh.move_curve(&Curve::spline(&points(0.001), None, false).unwrap(), 1, None).unwrap();
    assert_eq!(mesh.curve_edges(1).unwrap(), edges);
    let all: Vec<[f64; 2]> = mesh.vertices().collect();
    assert_eq!(
        mesh.curve_vertices(1)
            .unwrap()
            .iter()
            .map(|one| all[one.vertex as usize])
            .collect::<Vec<_>>(),
        points(0.001)
    );
}

#[test]
fn an_equal_or_refused_move_changes_nothing() {
    let mut mesh = mesh_of(&meshes::unstructured(0.06));
    let (ring, wave) = (shapes::circle([0.5, 0.5], 0.25), shapes::wave([0.5, 0.5]));
    mesh.insert_curves(&[(&ring, 1), (&wave, 2)], &Options::new()).unwrap();
    let before = mesh.to_data();
    mesh.move_curve(&shapes::circle([0.5, 0.5], 0.25), 1, None).unwrap();
    assert_eq!(figure(&mesh, "triangles_inserted"), 0.0);
    let (near, far) = (shapes::circle([0.4, 0.5], 0.25), shapes::wave([9.0, 9.0]));
    assert_eq!(
        mesh.move_curves(&[(&near, 1), (&far, 2)], None).unwrap_err().kind(),
        ErrorKind::Curve
    );
    assert_eq!(
        mesh.move_curves(&[(&near, 1), (&near, 3)], None).unwrap_err().kind(),
        ErrorKind::Argument
    );
    assert_eq!(mesh.remove_curve(3).unwrap_err().kind(), ErrorKind::Argument);
    assert!(mesh.to_data() == before && *mesh.curve(1).unwrap() == ring);
}

#[test]
fn pieces_may_split_and_merge_under_one_tag() {
    let mut mesh = mesh_of(&meshes::unstructured(0.05));
    let (one, two) = (
        shapes::circle([0.5, 0.5], 0.3),
        Curve::group(&[shapes::circle([0.3, 0.5], 0.15), shapes::circle([0.7, 0.5], 0.15)])
            .unwrap(),
    );
    mesh.insert_curve(&one, 1, &Options::new()).unwrap();
    let first = checks::new_triangles(&mesh).len();
    for (curve, pieces) in [(&two, 2), (&one, 1)] {
        mesh.move_curve(curve, 1, None).unwrap();
        check(&mesh);
        assert_eq!(checks::chains(&mesh, 1).len(), pieces);
    }
    assert_eq!(checks::new_triangles(&mesh).len(), first);
}

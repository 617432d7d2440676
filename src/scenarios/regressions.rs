//! Failures that the stress test has found, each shrunk to its cause and swept over it.

use super::checks::{chains, check, corners};
use super::shapes::{circle, line};
use super::{mesh_of, meshes, options};
use crate::geometry::centroid;
use crate::{Curve, ErrorKind, Options};

fn sweep(count: u32) -> impl Iterator<Item = f64> {
    (0..count).map(move |k| f64::from(k) / f64::from(count))
}

#[test]
fn a_curve_goes_on_from_the_far_face_of_a_slit() {
    for shift in sweep(40) {
        let mut mesh = mesh_of(&meshes::slit(meshes::grid(4, 4), 1.1));
        mesh.insert_curve(&circle([0.5, 0.4 + 0.2 * shift], 0.3), 1, &options(&[("spacing", 3.0)]))
            .unwrap();
        check(&mesh);
        assert_eq!(chains(&mesh, 1).len(), 2);
    }
}

#[test]
fn a_stretch_is_laid_again_up_to_a_node_across_a_slit() {
    let mut mesh = mesh_of(&meshes::slit(meshes::grid(6, 6), 1.1));
    mesh.insert_curve(&line(&[[0.1, 0.0], [0.3, 1.0]]), 1, &Options::new()).unwrap();
    for shift in sweep(60) {
        mesh.move_curve(&line(&[[0.1 + 0.7 * shift, 0.0], [0.3, 1.0]]), 1, None).unwrap();
        check(&mesh);
    }
}

#[test]
fn a_clipped_ring_moves_along_the_wall_and_the_call_ends() {
    let mut mesh = mesh_of(&meshes::unstructured(0.06));
    mesh.insert_curve(&line(&[[-0.1, 0.41], [1.1, 0.57]]), 1, &Options::new()).unwrap();
    mesh.insert_curve(&circle([0.83, 0.5], 0.2), 2, &Options::new()).unwrap();
    for angle in sweep(50) {
        mesh.move_curve(&circle(super::shapes::polar([0.5, 0.5], 0.33, angle), 0.2), 2, None)
            .unwrap();
        check(&mesh);
    }
}

#[test]
fn a_loop_closes_although_a_junction_lies_just_before_its_start() {
    for gap in sweep(20) {
        let mut mesh = mesh_of(&meshes::unstructured(0.1));
        let y = 0.5 - 0.008 * gap;
        mesh.insert_curve(&line(&[[0.6, y], [1.0, y]]), 1, &Options::new()).unwrap();
        mesh.insert_curve(&circle([0.5, 0.5], 0.3), 2, &Options::new()).unwrap();
        let edges = mesh.curve_edges(2).unwrap();
        assert!(chains(&mesh, 2).len() == 1 && edges[0][0] == edges[edges.len() - 1][1]);
    }
}

#[test]
fn a_curve_gets_through_a_knot_of_vertices_within_the_tolerance() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..20 {
        let mut mesh = mesh_of(&meshes::grid(4, 4));
        let knot: Vec<[f64; 2]> =
            (0..12).map(|_| [0.6 + 0.003 * rng.f64(), 0.4 + 0.003 * rng.f64()]).collect();
        mesh.insert_curve(&line(&knot), 1, &Options::new()).unwrap();
        mesh.insert_curve(&line(&[[0.9, 0.1], knot[3], [0.1, 0.2]]), 2, &Options::new()).unwrap();
        assert_eq!(chains(&mesh, 2).len(), 1);
    }
}

#[test]
fn a_curve_cannot_creep_into_a_locked_cell() {
    for shift in sweep(40) {
        let mut mesh = mesh_of(&meshes::grid(1, 1));
        mesh.lock_triangles(&[0, 1]).unwrap();
        let bulge =
            Curve::spline(&[[0.0, -0.05], [0.5, 0.05 + 0.2 * shift], [1.0, -0.05]], None, false)
                .unwrap();
        assert_eq!(
            mesh.insert_curve(&bulge, 1, &Options::new()).unwrap_err().kind(),
            ErrorKind::Infeasible
        );
    }
}

#[test]
fn an_end_meets_the_true_curve_of_a_loop_smaller_than_a_cell() {
    let mut mesh = mesh_of(&meshes::unstructured(0.25));
    mesh.insert_curve(&circle([0.4, 0.6], 0.018), 1, &Options::new()).unwrap();
    mesh.insert_curve(&line(&[[0.9, 0.0], [0.4, 0.6]]), 2, &Options::new()).unwrap();
    check(&mesh);
}

#[test]
fn a_junction_beyond_a_nearer_curve_lies_on_its_own() {
    for shift in sweep(20) {
        let mut mesh = mesh_of(&meshes::unstructured(0.2));
        let curves = [
            circle([0.5, 0.5], 0.2),
            line(&[[0.0, 0.31], [1.0, 0.29]]),
            line(&[[0.4 + 0.2 * shift, 0.0], [0.5, 0.5]]),
        ];
        for (curve, tag) in curves.iter().zip(1..) {
            mesh.insert_curve(curve, tag, &Options::new()).unwrap();
        }
        check(&mesh);
    }
}

#[test]
fn a_free_vertex_a_hair_from_a_station_is_put_on_the_curve() {
    let data = meshes::unstructured(0.05);
    for (k, &[x, y]) in data
        .vertices
        .iter()
        .enumerate()
        .filter(|(_, point)| point.iter().all(|v| (0.3..0.7).contains(v)))
    {
        let (mut mesh, end) = (mesh_of(&data), [x + 1e-4, y + 1e-4]);
        let curve = line(&[super::shapes::polar(end, 0.15, k as f64), end]);
        mesh.insert_curve(&curve, 1, &Options::new()).unwrap();
        let last = mesh.curve_edges(1).unwrap().pop().unwrap()[1];
        assert_eq!(mesh.vertices().nth(last as usize), Some(end));
    }
}

#[test]
fn an_edge_is_crossed_beside_a_cell_that_rounding_has_left_flat() {
    let far = |[x, y]: [f64; 2]| [4e5 + 100.0 * x, 6e6 + 100.0 * y];
    let mut start = mesh_of(&meshes::mapped(meshes::grid(4, 4), far));
    start.insert_curve(&circle(far([-0.1, 0.54]), 52.0), 1, &Options::new()).unwrap();
    for shift in sweep(40) {
        let (mut mesh, tip) = (start.clone(), [0.19, 0.15 + 0.02 * shift]);
        mesh.insert_curve(
            &line(&[tip, [1.14, 0.5], [0.75, 0.0], tip].map(far)),
            2,
            &Options::new(),
        )
        .unwrap();
        check(&mesh);
    }
}

#[test]
fn a_small_hairpin_gets_edges_although_its_ends_meet() {
    let mut mesh = mesh_of(&meshes::grid(4, 4));
    let hairpin =
        Curve::spline(&[[0.6, 0.45], [0.6001, 0.4375], [0.5999, 0.45]], None, false).unwrap();
    mesh.insert_curve(&hairpin, 1, &Options::new()).unwrap();
    check(&mesh);
}

#[test]
fn no_flip_makes_a_cell_along_a_wall_whose_new_vertex_is_rounded_outwards() {
    let slanted = meshes::mapped(meshes::grid(1, 1), |[x, y]| {
        [5e5 + 0.8 * x - 0.6 * y, 5e5 + 0.6 * x + 0.8 * y]
    });
    for fraction in sweep(20).skip(1) {
        let mut store = mesh_of(&slanted).store;
        let wall = store.cell_of(0).unwrap().sides()[0];
        let (point, apex) = (store.point_on_side(wall, fraction).unwrap().point, store.apex(wall));
        let node = store.new_node_near(apex, point);
        store.split_side(wall, node, &[]);
        let spoke = store.side_between(node, apex).unwrap();
        assert!(!store.can_flip(spoke));
    }
}

#[test]
fn a_curve_that_starts_on_a_chord_does_not_drag_its_curve_there() {
    let mut start = mesh_of(&meshes::unstructured(0.3));
    start.insert_curve(&circle([0.5, 0.5], 0.3), 1, &Options::new()).unwrap();
    let points: Vec<[f64; 2]> = start.vertices().collect();
    for edge in start.curve_edges(1).unwrap() {
        let ([a, b], mut mesh) = (edge.map(|vertex| points[vertex as usize]), start.clone());
        mesh.insert_curve(
            &line(&[[0.5 * (a[0] + b[0]), 0.5 * (a[1] + b[1])], [0.5, 0.5]]),
            2,
            &Options::new(),
        )
        .unwrap();
        check(&mesh);
    }
}

#[test]
fn a_curve_that_grazes_a_pinch_point_goes_on_beyond_it() {
    let data = meshes::without(meshes::grid(2, 2), |[x, y]| (x < 0.5) != (y < 0.5));
    for shift in sweep(20) {
        for slope in [0.1, 1.0, 8.0] {
            let (mut mesh, x) = (mesh_of(&data), 0.49 + 0.02 * shift);
            mesh.insert_curve(
                &line(&[[x - 0.5, 0.5 - 0.5 * slope], [x + 0.5, 0.5 + 0.5 * slope]]),
                1,
                &Options::new(),
            )
            .unwrap();
            check(&mesh);
        }
    }
}

#[test]
fn a_curve_does_not_slip_through_the_locked_face_of_a_slit() {
    let data = meshes::slit(meshes::grid(4, 4), 1.1);
    let is_under = |triangle: &u32| {
        let [x, y] = centroid(corners(&data, data.triangles[*triangle as usize])).into();
        (0.25..0.5).contains(&x) && (0.25..0.5).contains(&y)
    };
    let cells: Vec<u32> = (0..data.triangles.len() as u32).filter(is_under).collect();
    for (side, depth) in sweep(20).flat_map(|share| [(1.0, 0.002 * share), (-1.0, 0.002 * share)]) {
        let points = [[0.37, 0.9], [0.37, 0.5 - depth], [0.37 + 0.3 * side, -0.1]];
        let mut mesh = mesh_of(&data);
        mesh.lock_triangles(&cells).unwrap();
        let outcome = mesh.insert_curve(&line(&points), 1, &options(&[("spacing", 3.0)]));
        assert_eq!(outcome.unwrap_err().kind(), ErrorKind::Infeasible);
    }
}

#[test]
fn a_smooth_hairpin_cannot_turn_on_a_locked_edge() {
    let data = meshes::grid(2, 2);
    let mut mesh = mesh_of(&data);
    mesh.lock_triangles(&(0..8).collect::<Vec<_>>()).unwrap();
    let points = [[0.4998, 0.0], [0.5, 0.25], [0.4996, -0.001], [0.5, 0.25]];
    let hairpin = Curve::spline(&points, None, true).unwrap();
    let error = mesh.insert_curve(&hairpin, 1, &Options::new()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Infeasible, "{error}");
    mesh.insert_curve(&line(&[[0.4998, 0.0], [0.5, 1.0]]), 1, &Options::new()).unwrap();
    assert_eq!(mesh.to_data().triangles, data.triangles);
}

#[test]
fn a_curve_goes_on_from_a_station_a_tolerance_past_a_slit() {
    let data = meshes::slit(meshes::grid(4, 4), 1.1);
    for gap in sweep(20) {
        let mut mesh = mesh_of(&data);
        let tip = |y: f64| line(&[[0.6, 0.2], [0.3, y], [0.0007, 0.17]]);
        let sparse = options(&[("spacing", 3.0)]);
        mesh.insert_curve(&tip(0.51), 1, &sparse).unwrap();
        mesh.insert_curve(&tip(0.508 - 0.001 * gap), 2, &sparse).unwrap();
        check(&mesh);
    }
}

#[test]
fn a_shallow_cut_across_a_corner_gets_an_edge_in_either_direction() {
    for slope in sweep(10).map(|share| 0.02 + 0.03 * share) {
        // It enters 0.001 from the corner (1, 1), and leaves through the top.
        let mut ends = [1.7, 0.3].map(|x| [x, 0.999 + slope * (1.0 - x)]);
        for _ in 0..2 {
            let mut mesh = mesh_of(&meshes::grid(4, 4));
            mesh.insert_curve(&line(&ends), 1, &Options::new()).unwrap();
            check(&mesh);
            ends.reverse();
        }
    }
}

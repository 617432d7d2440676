//! A call that succeeds leaves no cell that a solver cannot use.

use super::checks::{check, corners, worst_new_angle};
use super::shapes::{circle, line, polar};
use super::soundness::{check_faces_match, check_new_cells};
use super::{figure, mesh_of, meshes, options};
use crate::geometry::{Point, signed_area};
use crate::mesh::Homing;
use crate::{ErrorKind, Mesh, MeshData, Options, Pattern};
use fastrand::Rng;

fn lattice(size: f64) -> MeshData {
    MeshData::rectangle([0.0; 2], [1.0; 2], size, Pattern::Equilateral).unwrap()
}

#[test]
fn a_circle_that_grazes_a_line_leaves_no_flat_cell_however_little_work_is_allowed() {
    let (data, mut rng) = (lattice(0.05), Rng::with_seed(1));
    for k in 0..120 {
        let (mut mesh, turn) = (mesh_of(&data), 0.6 * rng.f64() - 0.3);
        let (foot, radius) = ([0.45 + 0.1 * rng.f64(), 0.3 + 0.1 * rng.f64()], 0.2);
        let across = turn + std::f64::consts::FRAC_PI_2;
        let centre = polar(foot, radius + 0.005 * (rng.f64() - 0.5), across);
        let ends = [-2.0, 2.0].map(|reach| polar(foot, reach, turn));
        mesh.insert_curve(&line(&ends), 7, &Options::new()).unwrap();
        let (before, is_rationed) = (mesh.to_data(), k % 2 == 1);
        let limits = [("work_limit", 0.0), ("growth_limit", 0.0)];
        let settings = options(if is_rationed { &limits } else { &[] });
        mesh.insert_curve(&circle(centre, radius), 8, &settings).unwrap();
        check(&mesh);
        check_new_cells(&mesh, &before);
        assert!(is_rationed || worst_new_angle(&mesh) >= 0.5, "{k}: {}", worst_new_angle(&mesh));
    }
}

#[test]
fn a_line_through_an_o_grid_leaves_no_flat_cell_as_it_moves() {
    let data = meshes::o_grid(96, 45, 1.15);
    let mut mesh = mesh_of(&data);
    for step in 0..40 {
        let (y, before) = (0.5 + 0.004 * f64::from(step), mesh.to_data());
        let curve = line(&[[-0.5, y], [1.5, y + 0.03]]);
        if step == 0 {
            mesh.insert_curve(&curve, 1, &Options::new()).unwrap();
        }
        mesh.move_curve(&curve, 1, None).unwrap();
        check_new_cells(&mesh, &before);
    }
}

#[test]
fn triangles_keep_their_turn_when_one_of_two_crossing_circles_goes() {
    let (data, mut rng) = (lattice(0.1), Rng::with_seed(2));
    let mut centre = || [0; 2].map(|_| f64::from(rng.u8(40..60)) / 100.0);
    let random: Vec<_> = (0..200).map(|_| [centre(), centre()]).collect();
    for centres in [[[0.52, 0.43], [0.46, 0.44]]].into_iter().chain(random) {
        let mut mesh = mesh_of(&data);
        for (centre, tag) in centres.into_iter().zip(11..) {
            mesh.insert_curve(&circle(centre, 0.2), tag, &Options::new()).unwrap();
        }
        mesh.remove_curve(11).unwrap();
        let after = mesh.to_data();
        let turns_left = |&one: &[u32; 3]| signed_area(corners(&after, one)) > 0.0;
        assert!(after.triangles.iter().all(turns_left), "{centres:?}");
    }
}

#[test]
fn the_last_check_refuses_a_flat_or_turned_cell_that_meshing_has_left() {
    for (height, turns_over, fault) in [(1e-6, false, "flat"), (0.2, true, "turned over")] {
        let mut mesh = mesh_of(&meshes::grid(1, 1));
        let before = mesh.to_data();
        let outcome = mesh.operate(Homing::IfEmpty, &Options::new(), |store, _, _| {
            let cell = store.cell_of(0).unwrap();
            let node = store.new_node_near(store.cells[cell].nodes[0], Point::new(0.6, height));
            store.split_cell(cell, node);
            store.cells[cell].is_clockwise = turns_over;
            Ok(Vec::new())
        });
        let error = outcome.unwrap_err();
        assert!(error.kind() == ErrorKind::Infeasible && error.to_string().contains(fault));
        assert!(error.place().is_some() && mesh.to_data() == before);
    }
}

fn cracked() -> Mesh {
    let mut mesh = mesh_of(&meshes::unstructured(0.05));
    mesh.insert_curve(&line(&[[0.5, 0.15], [0.53, 0.85]]), 1, &Options::new()).unwrap();
    mesh.open_crack(1).unwrap();
    mesh
}

#[test]
fn the_faces_of_a_crack_match_as_a_curve_reaches_crosses_and_leaves_it() {
    let mut mesh = cracked();
    let (background, pairs) = (mesh.to_data(), mesh.crack_pairs(1).unwrap());
    mesh.insert_curve(&circle([0.2, 0.4], 0.1), 2, &Options::new()).unwrap();
    for step in 0..100 {
        let centre = [0.36 + 0.005 * f64::from(step), 0.4 + 0.002 * f64::from(step)];
        mesh.move_curve(&circle(centre, 0.1), 2, None).unwrap();
        check(&mesh);
        check_faces_match(&mesh);
    }
    assert!(mesh.crack_pairs(1).unwrap() == pairs, "the curve has left a wake on the faces");
    mesh.remove_curve(2).unwrap();
    assert!(mesh.to_data() == background);
}

#[test]
fn a_crack_that_ends_on_an_open_one_splits_both_its_faces() {
    for share in [0.3, 0.41, 0.5, 0.63] {
        let (mut mesh, joint) = (cracked(), [0.5 + 0.03 * share, 0.15 + 0.7 * share]);
        mesh.insert_curve(&line(&[[0.2, 0.6], joint]), 2, &Options::new()).unwrap();
        check_faces_match(&mesh);
        assert!(figure(&mesh, "min_angle_after") >= 25.0, "{share}: {:?}", mesh.report());
        mesh.open_crack(2).unwrap();
        assert!(mesh.crack_pairs(1).is_ok() && mesh.crack_pairs(2).is_ok());
    }
}

#[test]
fn a_face_is_not_split_if_its_partner_is_locked() {
    let mut mesh = cracked();
    let rows = mesh.tagged_edges().into_iter().filter(|row| row.tag == 1);
    let edges: Vec<[u32; 2]> = rows.map(|row| row.vertices).collect();
    let is_right = |&ends: &[u32; 2]| mesh.store.shown_sides(ends)[0] == crate::mesh::NONE;
    mesh.lock_edges(&edges.into_iter().filter(is_right).collect::<Vec<_>>()).unwrap();
    let error = mesh.insert_curve(&line(&[[0.2, 0.6], [0.5153, 0.507]]), 2, &Options::new());
    assert!(error.unwrap_err().to_string().contains("faces of the crack"));
}

#[test]
fn a_face_follows_a_vertex_that_goes_home_when_a_curve_is_removed() {
    let (mut mesh, fine) = (mesh_of(&lattice(0.05)), options(&[("max_spacing", 0.02)]));
    mesh.insert_curve(&line(&[[0.15, 0.4], [0.85, 0.6]]), 7, &Options::new()).unwrap();
    mesh.open_crack(7).unwrap();
    mesh.insert_curve(&line(&[[0.64, 0.72], [0.64, 0.74], [0.31, 0.48]]), 11, &fine).unwrap();
    mesh.insert_curve(&line(&[[0.44, 0.48], [0.55, 0.37], [0.32, 0.28]]), 12, &fine).unwrap();
    mesh.move_curve(&line(&[[0.64, 0.48], [0.28, 0.61], [0.34, 0.66]]), 11, None).unwrap();
    mesh.remove_curve(12).unwrap();
    check_faces_match(&mesh);
}

#[test]
fn a_crack_of_two_edges_stays_open_when_a_curve_crosses_it() {
    let data = meshes::grid(4, 4);
    for x in [0.4, 0.45, 0.48, 0.52, 0.6] {
        let mut mesh = mesh_of(&data);
        mesh.insert_curve(&line(&[[0.25, 0.5], [0.75, 0.5]]), 1, &Options::new()).unwrap();
        mesh.open_crack(1).unwrap();
        mesh.insert_curve(&line(&[[x, 0.53], [x + 0.3, 0.6]]), 2, &options(&[("spacing", 3.0)]))
            .unwrap();
        check(&mesh);
        assert!(!mesh.crack_pairs(1).unwrap().is_empty());
    }
}

#[test]
fn a_cap_on_an_edge_that_stays_whole_is_not_ground_down() {
    let quad = [[0.2, 0.2], [0.8, 0.23], [0.77, 0.8], [0.25, 0.7]];
    let (mut mesh, curve) = (mesh_of(&lattice(0.05)), crate::Curve::polyline(&quad, None, true));
    mesh.insert_curve(&curve.unwrap(), 7, &options(&[("keep_points", 1.0)])).unwrap();
    assert!(figure(&mesh, "min_altitude_after") > 0.01 && figure(&mesh, "max_angle_met") == 0.0);
}

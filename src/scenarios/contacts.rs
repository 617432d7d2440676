//! What happens at each kind of contact.

use super::checks::{self, chains, check, worst_new_angle};
use super::shapes::{circle, line, polar};
use super::{figure, mesh_of, meshes};
use crate::geometry::Point;
use crate::{Curve, ErrorKind, Mesh, MeshData, Options};

fn with_curves(data: &MeshData, curves: &[Curve]) -> Mesh {
    let mut mesh = mesh_of(data);
    for (curve, tag) in curves.iter().zip(11..) {
        mesh.insert_curve(curve, tag, &Options::new()).unwrap();
        check(&mesh);
    }
    mesh
}

/// The places of the vertices that two curves share, sorted.
fn shared(mesh: &Mesh, one: i32, other: i32) -> Vec<Point> {
    let (data, others) = (mesh.to_data(), mesh.curve_vertices(other).unwrap());
    let vertices = mesh.curve_vertices(one).unwrap().into_iter().map(|found| found.vertex);
    let mut places: Vec<Point> = vertices
        .filter(|&v| others.iter().any(|found| found.vertex == v))
        .map(|v| checks::point(&data, v))
        .collect();
    places.sort_by(|a, b| (a.x + 3.0 * a.y).total_cmp(&(b.x + 3.0 * b.y)));
    places
}

fn length_of(mesh: &Mesh, tag: i32) -> f64 {
    let data = mesh.to_data();
    mesh.curve_edges(tag).unwrap().into_iter().map(|edge| checks::length(&data, edge)).sum()
}

#[test]
fn a_curve_along_edges_changes_nothing() {
    let data = meshes::grid(16, 16);
    for points in [[[0.0, 0.5], [1.0, 0.5]], [[0.25, 0.25], [1.5, 1.5]], [[0.25, 0.0], [0.75, 0.0]]]
    {
        let mesh = with_curves(&data, &[line(&points)]);
        assert!(
            mesh.vertices().eq(data.vertices.clone())
                && mesh.triangles().eq(data.triangles.clone())
        );
    }
    let mesh = with_curves(&data, &[line(&[[0.0, 0.5 + 1e-13], [1.0, 0.5 - 1e-13]])]);
    assert!(
        mesh.triangles().eq(data.triangles.clone()) && mesh.curve_edges(11).unwrap().len() == 16
    );
}

#[test]
fn an_end_a_hair_from_the_wall_meets_it() {
    for x in [1e-9, -1e-9, 2e-4] {
        let mesh = with_curves(&meshes::unstructured(0.05), &[line(&[[x, 0.43], [0.6, 0.5]])]);
        let first = mesh.curve_edges(11).unwrap()[0][0];
        assert!((checks::point(&mesh.to_data(), first) - Point::new(0.0, 0.43)).norm() < 1e-9);
        assert!(worst_new_angle(&mesh) >= 33.0 && figure(&mesh, "junctions") == 1.0);
    }
}

#[test]
fn a_curve_that_leaves_is_clipped_where_it_truly_crosses() {
    let mesh = with_curves(&meshes::unstructured(0.05), &[circle([0.5, 0.5], 0.62)]);
    let (data, chains) = (mesh.to_data(), chains(&mesh, 11));
    assert_eq!(chains.len(), 4);
    for end in chains.iter().flat_map(|chain| [chain[0][0], chain[chain.len() - 1][1]]) {
        let offset = checks::point(&data, end) - Point::new(0.5, 0.5);
        assert!(offset.abs().max() == 0.5 && (offset.norm() - 0.62).abs() < 1e-12);
    }
}

#[test]
fn holes_slits_and_pieces_part_the_chain() {
    let across = line(&[[0.2, -0.1], [0.27, 1.1]]);
    let cut = meshes::without(meshes::grid(20, 20), |[_, y]| (0.4..0.6).contains(&y));
    for (data, inside) in [(meshes::slit(meshes::grid(20, 20), 0.49), 1.0), (cut, 0.8)] {
        let mesh = with_curves(&data, std::slice::from_ref(&across));
        assert_eq!(chains(&mesh, 11).len(), 2);
        assert!((length_of(&mesh, 11) - inside * across.length() / 1.2).abs() < 1e-9);
    }
}

#[test]
fn junctions_lie_on_the_true_curves_in_any_order() {
    let data = meshes::unstructured(0.05);
    let (left, right, stem) = (
        circle([0.4, 0.5], 0.25),
        circle([0.7, 0.5], 0.25),
        line(&[[0.05, 0.8], [0.25 - 1e-4, 0.7]]),
    );
    let orders = [[(&left, 1), (&right, 2), (&stem, 3)], [(&stem, 3), (&right, 2), (&left, 1)]];
    for (order, is_one_call) in orders.into_iter().zip([false, false]).chain([(orders[1], true)]) {
        let mut mesh = mesh_of(&data);
        for curves in order.chunks(if is_one_call { 3 } else { 1 }) {
            mesh.insert_curves(curves, &Options::new()).unwrap();
        }
        check(&mesh);
        let crossings = shared(&mesh, 1, 2);
        assert_eq!(crossings.len(), 2);
        assert!(
            (crossings[0] - Point::new(0.55, 0.3)).norm() < 1e-12
                && (crossings[1] - Point::new(0.55, 0.7)).norm() < 1e-12
        );
        assert_eq!(shared(&mesh, 1, 3), [Point::new(0.25 - 1e-4, 0.7)]);
        assert!(worst_new_angle(&mesh) >= 33.0);
    }
}

#[test]
fn curves_that_cross_between_their_vertices_still_meet() {
    // The lens between these is a twentieth of a cell wide, less than either's chords may stray.
    let mesh = with_curves(
        &meshes::unstructured(0.1),
        &[circle([0.3, 0.5], 0.2), circle([0.695, 0.5], 0.2)],
    );
    assert_eq!(shared(&mesh, 11, 12).len(), 2);
    let mesh = with_curves(
        &meshes::unstructured(0.1),
        &[circle([0.5, 0.5], 0.2), circle([0.5, 0.5], 0.205)],
    );
    assert!(shared(&mesh, 11, 12).is_empty());
}

#[test]
fn a_curve_crosses_itself_at_a_vertex() {
    let points: Vec<[f64; 2]> = (0..64)
        .map(|k| f64::from(k) * std::f64::consts::TAU / 64.0)
        .map(|t| [0.5 + 0.35 * libm::cos(t), 0.5 + 0.2 * libm::sin(2.0 * t)])
        .collect();
    let mesh =
        with_curves(&meshes::unstructured(0.04), &[Curve::spline(&points, None, true).unwrap()]);
    let junctions = mesh.report().places("junctions").unwrap();
    assert!(
        junctions.len() == 1 && (Point::from(junctions[0]) - Point::new(0.5, 0.5)).norm() < 1e-9
    );
    assert!(chains(&mesh, 11).len() == 1 && worst_new_angle(&mesh) >= 33.0);
}

#[test]
fn three_curves_share_a_triple_junction() {
    let spokes = [0.3, 2.4, 4.5].map(|angle| line(&[[0.5, 0.47], polar([0.5, 0.47], 0.3, angle)]));
    let mesh = with_curves(&meshes::unstructured(0.05), &spokes);
    assert!(
        [shared(&mesh, 11, 12), shared(&mesh, 12, 13)]
            .iter()
            .all(|found| *found == [Point::new(0.5, 0.47)])
    );
}

#[test]
fn a_shared_edge_carries_every_tag() {
    let data = meshes::with_tag(meshes::unstructured(0.05), 1, |[_, y]| y == 0.0);
    let (ring, dip) =
        (circle([0.5, 0.6], 0.2), line(&[[0.2, 0.3], [0.3, 0.0], [0.6, 0.0], [0.7, 0.3]]));
    let mesh = with_curves(&data, &[ring.clone(), ring, dip]);
    assert_eq!(mesh.curve_edges(11).unwrap(), mesh.curve_edges(12).unwrap());
    let (now, rows) = (mesh.to_data(), mesh.tagged_edges());
    let is_wall = |[a, b]: [u32; 2]| {
        rows.iter().any(|row| row.tag == 1 && [[a, b], [b, a]].contains(&row.vertices))
    };
    let along: f64 = mesh
        .curve_edges(13)
        .unwrap()
        .into_iter()
        .filter(|&edge| is_wall(edge))
        .map(|edge| checks::length(&now, edge))
        .sum();
    assert!((along - 0.3).abs() < 1e-12 && worst_new_angle(&mesh) >= 33.0);
}

#[test]
fn a_forced_sliver_is_reported_and_is_the_only_one() {
    let mesh =
        with_curves(&meshes::unstructured(0.05), &[line(&[[0.9, 0.55], [0.1, 0.5], [0.9, 0.45]])]);
    assert_eq!(mesh.report().places("forced_angles").unwrap(), [[0.1, 0.5]]);
    let sharp = checks::new_triangles(&mesh)
        .into_iter()
        .filter(|&one| crate::geometry::smallest_angle(one) < 30.0);
    assert_eq!(sharp.count(), 1);
}

#[test]
fn small_loops_and_narrow_gaps_are_graded_towards() {
    let data = meshes::unstructured(0.05);
    for curves in [
        vec![circle([0.41, 0.43], 0.008)],
        vec![circle([0.5, 0.21], 0.2)],
        vec![circle([0.5, 0.5], 0.2), circle([0.5, 0.5], 0.21)],
    ] {
        let angle = worst_new_angle(&with_curves(&data, &curves));
        assert!(angle >= 30.0, "{angle} for {curves:?}");
    }
    assert_eq!(with_curves(&data, &[circle([0.41, 0.43], 1e-7)]).curve_edges(11).unwrap().len(), 3);
}

/// The middling ones are the hard ones: no cell in them is very sharp, yet no single edit gains.
#[test]
fn gaps_of_any_width_are_meshed_well() {
    let data = meshes::unstructured(0.05);
    for gap in (8..20).map(|k| 1e-3 * f64::from(k)) {
        let curves = [circle([0.5, 0.5], 0.2), circle([0.5, 0.5], 0.2 + gap)];
        let angle = worst_new_angle(&with_curves(&data, &curves));
        assert!(angle >= 30.0, "{angle} in a gap of {gap}");
    }
}

#[test]
fn detail_far_below_the_cell_size_takes_bounded_work() {
    let mut rng = fastrand::Rng::with_seed(5);
    let points: Vec<[f64; 2]> =
        (0..1000).map(|k| [0.1 + 8e-4 * f64::from(k), 0.5 + 1e-3 * rng.f64()]).collect();
    let data = meshes::unstructured(0.1);
    let mesh = with_curves(&data, &[line(&points)]);
    assert!(mesh.vertex_count() < data.vertices.len() + 3 * points.len());
}

#[test]
fn locks_hold_or_refuse() {
    let data = meshes::with_regions(meshes::grid(16, 16), |[_, y]| i32::from(y < 0.25));
    let mut mesh = mesh_of(&data);
    mesh.lock_region(1).unwrap();
    mesh.lock_boundary().unwrap();
    let locked = mesh.to_data();
    for (curve, place) in [
        (line(&[[0.52, 0.6], [0.52, 0.1]]), [0.52, 0.25]),
        (line(&[[0.5, 0.53], [1.5, 0.53]]), [1.0, 0.53]),
    ] {
        let error = mesh.insert_curve(&curve, 1, &Options::new()).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Infeasible);
        assert!(
            (Point::from(error.place().unwrap()) - Point::from(place)).norm() < 1e-9,
            "{error}"
        );
        assert!(mesh.to_data() == locked);
    }
    // Through a locked vertex, along locked edges, and close above them, there is a way.
    mesh.insert_curve(
        &line(&[[0.0, 0.5], [0.25, 0.25], [0.5, 0.25], [0.6, 0.27], [0.9, 0.28]]),
        1,
        &Options::new(),
    )
    .unwrap();
    check(&mesh);
    let now = mesh.to_data();
    assert!(
        (0..2 * 16 * 4)
            .all(|k| checks::shape(&now, now.triangles[k])
                == checks::shape(&data, data.triangles[k]))
    );
    let boundary =
        |data: &MeshData| checks::edges_of(data).into_values().filter(|&uses| uses == 1).count();
    assert_eq!(boundary(&now), boundary(&data));
}

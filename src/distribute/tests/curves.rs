//! Constraints on curves, and fixed pieces.

use super::*;
use std::f64::consts::TAU;

fn points_at(curve: &Curve, arc_lengths: &[f64]) -> Vec<[f64; 2]> {
    arc_lengths.iter().map(|&s| curve.evaluate(s).unwrap().point).collect()
}

/// A spline with a corner at its third point.
fn bent([x, y]: [f64; 2], scale: f64, closed: bool) -> (Curve, [f64; 2]) {
    let points = [[0.0, 0.0], [1.0, -0.3], [2.0, 0.1], [1.7, 1.0], [0.4, 1.3]]
        .map(|[u, v]| [x + scale * u, y + scale * v]);
    let is_corner = [false, false, true, false, false];
    (Curve::spline(&points, Some(&is_corner), closed).unwrap(), points[2])
}

#[test]
fn corners_and_projected_points_become_vertices() {
    for (origin, scale, closed) in [([0.0; 2], 1e-9, true), ([4e5, 6e6], 3.0, false)] {
        let (curve, corner) = bent(origin, scale, closed);
        let [on, near] = [0.2, 0.7].map(|part| curve.evaluate(part * curve.length()).unwrap());
        let off =
            Point::from(near.point) + Point::new(near.tangent[1], -near.tangent[0]) * 0.1 * scale;
        let mut constraints = Constraints::on_curve(&curve).unwrap();
        constraints.add_points(&[off.into(), corner, on.point, on.point], &Options::new()).unwrap();
        for fit in [Fit::Snap, Fit::Smooth] {
            let found =
                constraints.solve(fit, &uniform(constraints.range(), 30), &Options::new()).unwrap();
            assert_valid(&constraints, &found, 30);
            let (points, mapping) = (found.points().unwrap(), found.mapping());
            assert_eq!(
                (mapping.len(), points[mapping[1]], points[mapping[2]]),
                (5, on.point, corner)
            );
            assert!(
                (Point::from(points[mapping[3]]) - Point::from(near.point)).norm() < 1e-8 * scale
            );
            assert_eq!(points[0] == points[29], closed);
        }
    }
}

#[test]
fn pieces_copied_from_both_sides_meet() {
    let (curve, options) = (bent([0.0; 2], 1.0, false).0, Options::new());
    let (corner, length) = (curve.corners()[0], curve.length());
    // Each neighbour meshes its own copy of its part, and one of them runs backwards.
    let side = |part: Curve| {
        let values = Proposal::Geometric([1e-3, 0.0]).values([0.0, part.length()], 15).unwrap();
        points_at(&part, &values)
    };
    let left = side(curve.part(0.0, corner).unwrap());
    let right = side(curve.part(corner, 0.9 * length).unwrap().reversed().unwrap());
    let mut constraints = Constraints::on_curve(&curve).unwrap();
    for piece in [&left[..], &right, &left[3..9]] {
        constraints.fix_points(piece, &options).unwrap();
    }
    let found =
        constraints.solve(Fit::Smooth, &uniform(constraints.range(), 35), &options).unwrap();
    let points = found.points().unwrap();
    assert_eq!(points[..15], left);
    assert!(points[15..29].iter().rev().eq(&right[..14]));
    assert_eq!(found.mapping()[28..], [28, 34]);
}

#[test]
fn a_piece_may_touch_the_start_of_a_closed_curve_but_not_pass_it() {
    let circle = Curve::arc([0.0; 2], 1.0, 0.0, TAU).unwrap();
    let fix = |curve: &Curve, angles: &[f64]| {
        let mut constraints = Constraints::on_curve(curve).unwrap();
        constraints.fix_points(&points_at(&circle, angles), &Options::new())?;
        Result::Ok(constraints.locks().to_vec())
    };
    for angles in [&[0.0, 0.2][..], &[0.2, 0.0]] {
        assert_eq!(fix(&circle, angles).unwrap(), [true, false]);
    }
    for angles in [[0.0, -0.2, -0.4], [-0.4, -0.2, 0.0]] {
        assert_eq!(fix(&circle, &angles).unwrap(), [false, true, true]);
    }
    assert_eq!(fix(&circle, &[0.0, -2.0, -4.0, 0.0]).unwrap(), [true; 3]);
    assert!(fix(&circle, &[-0.1, 0.1]).is_err() && fix(&circle, &[-0.1, 0.1, 0.2]).is_err());
    let restarted = circle.part(-0.1, TAU - 0.1).unwrap();
    assert_eq!(fix(&restarted, &[-0.1, 0.1, 0.2]).unwrap(), [true, true, false]);
}

#[test]
fn a_boundary_layer_finer_than_the_tolerance_does_not_collapse() {
    let mut constraints = Constraints::new(&[0.0, 1.0], None).unwrap();
    constraints.fix_values(&[0.0, 1e-12, 3e-12], &Options::new()).unwrap();
    assert_eq!(constraints.hardpoints(), [0.0, 1e-12, 3e-12, 1.0]);
}

#[test]
fn a_solution_becomes_the_given_points_of_a_curve() {
    for closed in [false, true] {
        let constraints = Constraints::on_curve(&bent([0.0; 2], 1.0, closed).0).unwrap();
        let proposed = Proposal::Tanh([0.01, 0.02]).values(constraints.range(), 50).unwrap();
        let found = constraints.solve(Fit::Smooth, &proposed, &Options::new()).unwrap();
        let (copy, points) = (found.curve().unwrap(), found.points().unwrap());
        assert_eq!(points_at(&copy, &copy.given_points()), points[..50 - usize::from(closed)]);
    }
}

#[test]
fn an_inserted_solution_gives_the_mesh_its_vertices() {
    use crate::{Mesh, MeshData, Pattern};
    let data = MeshData::rectangle([-1.0; 2], [3.0, 2.0], 0.1, Pattern::Equilateral).unwrap();
    for closed in [false, true] {
        let constraints = Constraints::on_curve(&bent([0.0; 2], 1.0, closed).0).unwrap();
        let proposed = Proposal::Tanh([0.04, 0.06]).values(constraints.range(), 60).unwrap();
        let found = constraints.solve(Fit::Smooth, &proposed, &Options::new()).unwrap();
        let (mut mesh, mut options) = (Mesh::from_data(&data, 0).unwrap(), Options::new());
        options.set_integer("keep_points", 1).unwrap();
        mesh.insert_curve(&found.curve().unwrap(), 9, &options).unwrap();
        let vertices: Vec<_> = mesh.vertices().collect();
        let edges = mesh.curve_edges(9).unwrap().into_iter();
        let inserted: Vec<_> = edges.map(|edge| edge.map(|end| vertices[end as usize])).collect();
        let points = found.points().unwrap();
        assert_eq!(inserted.len(), 59);
        assert!(points.windows(2).all(|pair| inserted.contains(&[pair[0], pair[1]])));
    }
}

//! What must hold of every conformed mesh.

use crate::Mesh;
use crate::geometry::{Point, distance_to_segment, shape_quality};

pub fn points(mesh: &Mesh) -> Vec<Point> {
    mesh.vertices().map(Point::from).collect()
}

/// Checks that the connectivity is the background's and that each curve is followed wherever it is
/// in the mesh. Gives the worst Q of the changed cells. The store has checked itself already.
pub fn verify(mesh: &Mesh, size: f64) -> f64 {
    let (points, background) = (points(mesh), mesh.background_data());
    assert!(mesh.triangles().eq(background.triangles.iter().copied()), "the connectivity changed");
    mesh.curve_tags().into_iter().for_each(|tag| verify_curve(mesh, tag, size));
    let has_moved = |&v: &u32| points[v as usize] != Point::from(background.vertices[v as usize]);
    let changed = mesh.triangles().filter(|triangle| triangle.iter().any(has_moved));
    changed
        .map(|triangle| shape_quality(triangle.map(|v| points[v as usize])).abs())
        .fold(1.0, f64::min)
}

pub fn verify_curve(mesh: &Mesh, tag: i32, size: f64) {
    let (curve, points) = (mesh.curve(tag).unwrap(), points(mesh));
    let at = |s: f64| Point::from(curve.evaluate(s).unwrap().point);
    let edges: Vec<[Point; 2]> = mesh
        .curve_edges(tag)
        .unwrap()
        .into_iter()
        .map(|edge| edge.map(|v| points[v as usize]))
        .collect();
    for one in mesh.curve_vertices(tag).unwrap() {
        let point = points[one.vertex as usize];
        assert!((at(curve.closest(point.into()).unwrap()) - point).norm() < 0.02 * size);
    }
    // A curve that only touches the mesh from outside is not in it.
    let is_inside = |&s: &f64| {
        let holds =
            |s: f64| mesh.store.background().locate(at(s.clamp(0.0, curve.length()))).is_some();
        holds(s) && holds(s - 0.02 * size) && holds(s + 0.02 * size)
    };
    for point in (0..=200).map(|k| curve.length() * f64::from(k) / 200.0).filter(is_inside).map(at)
    {
        let gap =
            edges.iter().map(|&[a, b]| distance_to_segment(a, b, point)).fold(f64::MAX, f64::min);
        assert!(gap < 0.35 * size, "curve {tag} strays {} h at {point:?}", gap / size);
    }
    for corner in curve.corners().into_iter().filter(is_inside).map(at) {
        assert!(edges.iter().flatten().any(|&end| (end - corner).norm() < 0.02 * size));
    }
}

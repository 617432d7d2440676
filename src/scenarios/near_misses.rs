//! Geometry as surveys give it: close points, thin gaps, noise, and curves on old edges.

use super::checks::{check, new_triangles, worst_new_angle};
use super::shapes::{circle, flower, line, polar};
use super::{figure, mesh_of, meshes, options};
use crate::geometry::{Point, cross};
use crate::{Curve, CurveFile, ErrorKind, Mesh, Options};
use fastrand::Rng;
use std::f64::consts::TAU;

const H: f64 = 0.05;

fn inserted(curves: &[Curve], options: &Options) -> Mesh {
    let mut mesh = mesh_of(&meshes::unstructured(H));
    mesh.insert_curves(&curves.iter().zip(1..).collect::<Vec<_>>(), options).unwrap();
    check(&mesh);
    mesh
}

fn widest_new_angle(mesh: &Mesh) -> f64 {
    let angle = |a: Point, b: Point, c: Point| {
        libm::atan2(cross(b - a, c - a).abs(), (b - a).dot(&(c - a))).to_degrees()
    };
    let widest = |[a, b, c]: [Point; 3]| angle(a, b, c).max(angle(b, c, a)).max(angle(c, a, b));
    new_triangles(mesh).into_iter().map(widest).fold(60.0, f64::max)
}

fn levee(count: u32, mut offset: impl FnMut() -> [f64; 2]) -> Vec<[f64; 2]> {
    let point = |k: u32| {
        let (along, [x, y]) = (f64::from(k) / f64::from(count - 1), offset());
        [0.1 + 0.8 * along + x, 0.5 + 0.15 * libm::sin(5.0 * along) + y]
    };
    (0..count).map(point).collect()
}

#[test]
fn the_mesh_is_graded_up_from_two_points_just_too_far_apart_to_merge() {
    for (gap, turn) in [(0.013, 0.5), (0.016, -0.3), (0.02, 0.1), (0.035, 0.0)] {
        let (a, b) = ([0.5, 0.52], polar([0.5, 0.52], gap * H, turn));
        let (west, east) = ([0.1, 0.4], [0.9, 0.55]);
        for curves in [vec![line(&[west, a, b, east])], vec![line(&[west, a]), line(&[b, east])]] {
            let mesh = inserted(&curves, &Options::new());
            assert!(worst_new_angle(&mesh) >= 25.0, "{gap}: {}", worst_new_angle(&mesh));
            assert!(figure(&mesh, "vertices_inserted") < 100.0);
        }
    }
}

#[test]
fn a_dense_polyline_keeps_every_corner_and_good_cells() {
    let points: Vec<_> =
        (0..1500).map(|k| polar([0.5; 2], 0.3, TAU * f64::from(k) / 1500.0)).collect();
    let mesh = inserted(&[Curve::polyline(&points, None, true).unwrap()], &Options::new());
    let vertices: Vec<[f64; 2]> = mesh.vertices().collect();
    assert!(points.iter().all(|point| vertices.contains(point)));
    assert!(worst_new_angle(&mesh) >= 25.0, "{}", worst_new_angle(&mesh));
}

#[test]
fn vertices_face_each_other_across_a_thin_gap() {
    let lines = [line(&[[0.1, 0.4], [0.9, 0.5]]), line(&[[0.12, 0.4038], [0.87, 0.4975]])];
    let rings = [circle([0.5; 2], 0.3), circle([0.5; 2], 0.3 + 0.02 * H).part(0.2, 1.7).unwrap()];
    // A curved gap uses up the vertices that are allowed, so it may end a little over the target.
    for (curves, max_angle, bar) in
        [(&lines, 135.0, 135.0), (&lines, 120.0, 120.0), (&rings, 135.0, 140.0)]
    {
        let mesh = inserted(curves, &options(&[("max_angle", max_angle)]));
        let widest = widest_new_angle(&mesh);
        assert!(widest <= bar, "{widest} under a max_angle of {max_angle}");
        assert_eq!(figure(&mesh, "max_angle_met") == 1.0, widest <= max_angle);
        assert!((figure(&mesh, "max_angle_after") - widest).abs() < 1e-6);
    }
    assert!(figure(&inserted(&lines, &Options::new()), "vertices_inserted") < 400.0);
}

#[test]
fn a_wide_angle_that_cannot_be_mended_is_reported_or_refused() {
    let curves = [line(&[[0.45, 0.5], [0.5, 0.5]]), line(&[[0.475, 0.502], [0.475, 0.55]])];
    let mesh = inserted(&curves, &options(&[("keep_points", 1.0), ("growth_limit", 0.0)]));
    assert_eq!(figure(&mesh, "max_angle_met"), 0.0);
    let place = Point::from(mesh.report().places("max_angle_met").unwrap()[0]);
    assert!((place - Point::new(0.475, 0.5)).norm() < H);

    let mut mesh = mesh_of(&meshes::unstructured(H));
    let strict = options(&[("keep_points", 1.0), ("hard_max_angle", 150.0)]);
    let error = mesh.insert_curves(&[(&curves[0], 1), (&curves[1], 2)], &strict).unwrap_err();
    assert!(error.kind() == ErrorKind::Limit && error.to_string().contains("hard_max_angle"));
    assert!(mesh.to_data() == mesh.background_data());
}

fn read(points: &[[f64; 2]], options: &Options) -> Curve {
    let file = tempfile::Builder::new().suffix(".csv").tempfile().unwrap();
    let rows: String = points.iter().map(|[x, y]| format!("{x},{y}\n")).collect();
    std::fs::write(&file, rows).unwrap();
    CurveFile::read(file.path(), options).unwrap().curve
}

#[test]
fn guessed_corners_give_way_unless_the_mesh_can_make_them_out() {
    let mut rng = Rng::with_seed(3);
    let mut points = levee(1000, || [0; 2].map(|_| 0.015 * H * (rng.f64() - 0.5)));
    let corner = points[999];
    points.extend(
        (1..300).map(|k| [corner[0] - 4e-4 * f64::from(k), corner[1] - 8e-4 * f64::from(k)]),
    );
    let survey = read(&points, &Options::new());
    assert!(survey.corners().len() > 200);

    let mut mesh = inserted(std::slice::from_ref(&survey), &Options::new());
    assert!(mesh.curve_edges(1).unwrap().len() < 50 && worst_new_angle(&mesh) >= 30.0);
    assert!(mesh.vertices().any(|vertex| vertex == corner), "the true corner is lost");
    mesh = Mesh::load_checkpoint(&mesh.save_checkpoint().unwrap()).unwrap();
    mesh.move_curve(&survey, 1, None).unwrap();
    assert_eq!(figure(&mesh, "triangles_inserted"), 0.0);

    let meant = read(&points[..200], &options(&[("corner_angle", 25.0)]));
    let mesh = inserted(std::slice::from_ref(&meant), &Options::new());
    assert_eq!(mesh.curve(1).unwrap().corners(), meant.corners());
}

#[test]
fn a_curve_on_the_edges_that_it_left_changes_only_tags() {
    let mut rng = Rng::with_seed(4);
    for k in 0..30 {
        let curve = flower([0.45 + 0.1 * rng.f64(), 0.45 + 0.1 * rng.f64()], rng.f64());
        let mut mesh = mesh_of(&meshes::unstructured([0.03, 0.06, 0.1][k % 3]));
        mesh.insert_curve(&curve, 7, &Options::new()).unwrap();
        mesh.commit().unwrap();
        let before = mesh.to_data();
        mesh.insert_curve(&curve, 8, &Options::new()).unwrap();
        let after = mesh.to_data();
        assert!(after.vertices == before.vertices && after.triangles == before.triangles, "{k}");
        assert_eq!(2 * mesh.curve_edges(8).unwrap().len(), after.tagged_edges.len());
    }
}

#[test]
fn an_uneven_boundary_that_is_imposed_again_changes_only_tags() {
    let data = meshes::mapped(meshes::grid(12, 12), |[x, y]| [x * x * x, y * y]);
    let mut outline: Vec<[f64; 2]> = data.vertices[..13].to_vec();
    outline.extend([[1.0, 1.0], [0.0, 1.0]]);
    let mut mesh = mesh_of(&data);
    mesh.insert_curve(&Curve::polyline(&outline, None, true).unwrap(), 1, &Options::new()).unwrap();
    assert_eq!(mesh.curve_edges(1).unwrap().len(), 48);
    assert!(mesh.to_data().vertices == data.vertices && mesh.to_data().triangles == data.triangles);
}

use super::attributes::crossed;
use super::*;
use crate::geometry::Bounds;

#[test]
fn a_commit_shows_no_difference_and_leaves_what_creation_would() {
    for seed in 0..12 {
        let (mut mesh, mut random) = (untidy(14, seed), fastrand::Rng::with_seed(seed));
        mesh.lock_tag(1).unwrap();
        for layer in 0..3 {
            let centre = [0.2 + 0.8 * random.f64(), 0.5 + 0.5 * random.f64()];
            // A wide spacing makes the counts fall, so that the last entities are renumbered.
            let spacing = if seed % 2 == 0 { 1.2 } else { 3.0 };
            let settings =
                [("inside_region", f64::from(layer)), ("spacing", spacing), ("min_angle", 20.0)];
            mesh.insert_curve(&circle(centre, 0.3), 10 + layer, &options(&settings)).unwrap();
            let before = mesh.to_data();
            mesh.store.committed().unwrap().validate();
            mesh.commit().unwrap();
            assert!(mesh.to_data() == before && mesh.background_data() == before);
            mesh.store.background().validate();
            assert!(mesh.changed_triangles().is_empty() && mesh.remove_curve(10 + layer).is_err());
        }
        let background = mesh.store.background();
        assert!(background.edges_with(1).into_iter().all(|edge| background.is_edge_locked(edge)));
    }
}

#[test]
fn a_refused_motion_leaves_the_curves_placed() {
    let mesh = &mut crossed(lattice(10));
    let mut points: Vec<[f64; 2]> = mesh.vertices().map(|[x, y]| [2.0 * x, y]).collect();
    points.swap(40, 80);
    assert_refused(mesh, |mesh| mesh.set_vertices(&points), ErrorKind::Mesh, "folded");
    points.swap(40, 80);
    mesh.set_vertices(&points).unwrap();
    assert!(mesh.vertices().eq(points) && mesh.remove_curve(12).is_err());
}

#[test]
fn a_placed_curve_opens_into_a_crack() {
    let mut mesh = crossed(untidy(16, 5));
    let fault = Curve::spline(&[[0.3, -0.1], [0.45, 0.3], [0.4, 0.8]], None, false).unwrap();
    mesh.insert_curve(&fault, 9, &Options::new()).unwrap();
    let edges = edges_of(&mesh, 9).len();
    assert_eq!(super::cracks::opened(&mut mesh), edges);
    mesh.insert_curve(&circle([0.4, 0.2], 0.1), 13, &Options::new()).unwrap();
}

#[test]
fn an_adopted_interface_moves_with_its_region_and_leaves_none_behind() {
    let (mut made, inside) = (untidy(20, 6), options(&[("inside_region", 4.0)]));
    made.set_regions(&vec![2; made.triangle_count()]).unwrap();
    made.insert_curve(&circle([0.3, 0.4], 0.2), 9, &inside).unwrap();
    let mut data = made.to_data();
    data.tagged_edges
        .iter_mut()
        .filter(|row| row.tag == 9)
        .step_by(3)
        .for_each(|row| row.vertices.reverse());
    let mut mesh = Mesh::from_data(&data, 0).unwrap();

    mesh.adopt_curve(9, &inside).unwrap();
    assert_eq!(mesh.to_data(), made.to_data());
    assert_eq!(mesh.take_change().triangles().len(), 0);
    assert!(mesh.background_data().regions.iter().all(|&region| region == 2));
    for step in [0.001, 0.01, 0.4] {
        mesh.move_curve(&circle([0.3 + step, 0.4], 0.2), 9, None).unwrap();
        super::regions::assert_inside(&mesh, &[([0.3 + step, 0.4], 0.2, 4)], 2);
    }
    mesh.remove_curve(9).unwrap();
    assert!(mesh.vertices().eq(data.vertices) && mesh.triangles().eq(data.triangles));
    assert!(edges_of(&mesh, 9).is_empty());
}

#[test]
fn branches_and_corners_are_adopted_under_other_curves() {
    let mut mesh = grid(10);
    tag_path(&mut mesh, &[5, 16, 27, 38, 49, 60, 71, 82, 83, 84], 9);
    tag_path(&mut mesh, &[27, 28, 29], 9);
    let mut mesh = crossed(mesh);
    let before = mesh.to_data();
    let open = options(&[("inside_region", 1.0)]);
    assert_refused(&mut mesh, |mesh| mesh.adopt_curve(9, &open), ErrorKind::Curve, "is open");
    assert_refused(&mut mesh, |mesh| mesh.adopt_curve(11, &open), ErrorKind::Argument, "placed");
    mesh.adopt_curve(9, &Options::new()).unwrap();
    mesh.store.validate();
    let curve = &mesh.placed(9).unwrap().curve;
    assert_eq!((mesh.to_data(), curve.pieces().len(), curve.corners().len()), (before, 3, 1));
    [11, 12].into_iter().for_each(|tag| mesh.remove_curve(tag).unwrap());
    let length =
        |&[a, b]: &[u32; 2]| (mesh.store.shown_point(a) - mesh.store.shown_point(b)).norm();
    assert!((edges_of(&mesh, 9).iter().map(length).sum::<f64>() - 1.1).abs() < 0.01);
    mesh.remove_curve(9).unwrap();
    assert_eq!(mesh.to_data(), grid(10).to_data());
}

/// What the searches by place and by tag give around the square.
fn answers(mesh: &Mesh) -> Vec<String> {
    let background = mesh.store.background();
    let mut answers: Vec<String> =
        (1..14).map(|tag| format!("{:?}", background.edges_with(tag))).collect();
    for k in 0..15 * 15 {
        let point = Point::new(f64::from(k % 15) - 2.0, f64::from(k / 15) - 2.0) * 0.1;
        let near: Vec<_> = background.features_near(Bounds::around([point]).grown(0.05)).collect();
        let (under, nearest) = (background.locate(point), background.nearest_boundary(point));
        answers.push(format!("{near:?} {under:?} {nearest:?}"));
    }
    answers
}

#[test]
fn searches_do_not_depend_on_the_calls_that_led_to_the_mesh() {
    let (mut mesh, mut random) = (untidy(24, 3), fastrand::Rng::with_seed(3));
    for step in 0..12 {
        let (x, tag) = (0.07 * f64::from(step) + 0.1, step + 9);
        let fault = Curve::polyline(&[[x, -0.1], [x + 0.02, 0.5]], None, false).unwrap();
        let spacing = [1.2, 3.0][random.usize(..2)];
        mesh.insert_curve(&fault, tag, &options(&[("spacing", spacing)])).unwrap();
        if step % 3 == 0 {
            mesh.open_crack(tag).unwrap();
        } else {
            let vertex = edges_of(&mesh, 3)[random.usize(..20)][0];
            let [x, y] = mesh.store.shown_point(vertex).into();
            mesh.move_vertices(&[vertex], &[[x, y + 0.015]]).unwrap();
        }
        let fresh = Mesh::from_data(&mesh.to_data(), 0).unwrap();
        assert_eq!(answers(&mesh), answers(&fresh), "step {step}");
    }
}

#[test]
fn a_few_vertices_of_a_large_mesh_are_checked_under_placed_curves() {
    let mesh = &mut lattice(64);
    mesh.insert_curve(&circle([0.5; 2], 0.1), 9, &Options::new()).unwrap();
    let vertex = edges_of(mesh, 9)[0][0];
    let [x, y] = mesh.store.shown_point(vertex).into();
    let far = |mesh: &mut Mesh| mesh.move_vertices(&[vertex], &[[x + 0.05, y]]);
    assert_refused(mesh, far, ErrorKind::Mesh, "folded");
    mesh.take_change();
    mesh.move_vertices(&[vertex], &[[x + 0.001, y]]).unwrap();
    assert_eq!(mesh.take_change().triangles().len(), mesh.store.shown_star(vertex).len());
}

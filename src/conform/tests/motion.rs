//! Moving and removing conformed curves.

use super::*;

#[test]
fn a_moved_curve_is_as_one_placed_there_and_removal_restores_the_background() {
    let (data, wall) = (square(0.025, Pattern::Equilateral), line(&[[0.0, 0.45], [1.0, 0.52]]));
    let ring =
        |step: u32| circle([0.3 + 0.02 * f64::from(step), 0.2 + 0.1 * f64::from(step)], 0.12);
    let mut mesh = conformed(&data, &[ring(0), wall.clone()], &Options::new());
    for step in 1..=6 {
        mesh.move_curve(&ring(step), 11, None).unwrap();
        verify(&mesh, 0.025);
        let fresh = conformed(&data, &[ring(step), wall.clone()], &Options::new());
        let gaps = points(&mesh).into_iter().zip(points(&fresh)).map(|(a, b)| (a - b).norm());
        assert_eq!(gaps.fold(0.0, f64::max), 0.0, "step {step}");
    }
    let before = points(&mesh);
    assert_eq!(
        mesh.move_curve(&circle([0.5; 2], 1e-3), 11, None).unwrap_err().kind(),
        ErrorKind::Infeasible
    );
    assert_eq!(points(&mesh), before);
    mesh.move_curve(&ring(3), 11, None).unwrap();
    mesh.remove_curve(12).unwrap();
    assert_eq!(points(&mesh), points(&conformed(&data, &[ring(3)], &Options::new())));
    mesh.remove_curve(11).unwrap();
    assert_eq!(mesh.to_data(), Mesh::from_data(&data, 0).unwrap().to_data());
}

#[test]
fn conformed_and_inserted_curves_share_a_mesh() {
    let (data, front) = (square(0.025, Pattern::Equilateral), line(&[[0.0, 0.8], [1.0, 0.75]]));
    let ring = |y: f64| circle([0.5, y], 0.15);
    let mut mesh = Mesh::from_data(&data, 0).unwrap();
    mesh.insert_curve(&front, 12, &Options::new()).unwrap();
    let inserted = mesh.to_data().triangles;
    mesh.conform_curve(&ring(0.25), 11, &Options::new()).unwrap();
    mesh.move_curve(&ring(0.3), 11, None).unwrap();
    assert_eq!(mesh.to_data().triangles, inserted);
    for y in [0.55, 0.6, 0.7, 0.72, 0.4, 0.75] {
        let front = line(&[[0.0, 0.8], [1.0, 0.75 + 0.01 * y]]);
        mesh.move_curves(&[(&ring(y), 11), (&front, 12)], None).unwrap();
        [11, 12].into_iter().for_each(|tag| verify_curve(&mesh, tag, 0.025));
    }
    let mut other = mesh.clone();
    mesh.remove_curve(12).unwrap();
    assert_eq!(mesh.to_data(), conformed(&data, &[ring(0.75)], &Options::new()).to_data());
    other.remove_curve(11).unwrap();
    verify_curve(&other, 12, 0.025);
    other.remove_curve(12).unwrap();
    assert_eq!(other.to_data(), Mesh::from_data(&data, 0).unwrap().to_data());
}

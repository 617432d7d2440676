//! What is refused, and what the check of the conditions finds.

use super::*;

#[test]
fn a_junction_with_too_many_segments_is_refused() {
    let spoke = |k: u8| line(&[[0.5; 2], polar([0.5; 2], 0.3, TAU * f64::from(k) / 7.0)]);
    let star = Curve::group(&(0..7).map(spoke).collect::<Vec<_>>()).unwrap();
    let error = lattice(0.025).conform_curve(&star, 9, &Options::new()).unwrap_err();
    assert!(error.to_string().starts_with("the curves need 7 edges at (0.5, 0.5)"), "{error}");
}

#[test]
fn a_coarse_mesh_is_refused_with_a_size_that_serves() {
    let (mut mesh, curve) = (lattice(0.2), wedge([0.45, 0.45], 0.0, 40.0));
    let small = Curve::group(&[curve, circle([0.3, 0.7], 0.02)]).unwrap();
    let error = mesh.conform_curve(&small, 9, &Options::new()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Infeasible);
    assert!((Point::from(error.place().unwrap()) - Point::new(0.3, 0.7)).norm() < 0.3, "{error}");
    assert!(mesh.changed_triangles().is_empty() && mesh.curve_tags().is_empty());
    let message = error.to_string();
    let size = message.split("should be ").nth(1).unwrap().split(' ').next().unwrap();
    lattice(size.parse().unwrap()).conform_curve(&small, 9, &Options::new()).unwrap();
}

#[test]
fn limits_bad_tags_and_cancelling_change_nothing() {
    let (mut mesh, curve) = (lattice(0.04), circle([0.5; 2], 0.3));
    let mut cancelling = Options::new();
    cancelling.set_progress(|done| done == 0.0);
    for (curve, tag, options, kind) in [
        (&curve, 9, with("hard_min_quality", "0.99"), ErrorKind::Limit),
        (&curve, 9, with("hard_min_angle", "55"), ErrorKind::Limit),
        (&curve, 1, Options::new(), ErrorKind::Argument),
        (&curve, 9, cancelling, ErrorKind::Callback),
        (&circle([9.0; 2], 0.3), 9, Options::new(), ErrorKind::Curve),
    ] {
        assert_eq!(mesh.conform_curve(curve, tag, &options).unwrap_err().kind(), kind);
        assert!(mesh.changed_triangles().is_empty() && mesh.curve_tags().is_empty());
    }
}

#[test]
fn the_check_names_the_conditions_that_a_mesh_breaks() {
    let broken = |mesh: &Mesh, curve: Curve| {
        let found = mesh.check_conforming(&curve, &Options::new()).unwrap();
        let mut conditions: Vec<u8> = found.iter().map(|breach| breach.condition).collect();
        conditions.sort_unstable();
        conditions.dedup();
        (conditions, found.iter().map(|breach| breach.size).fold(f64::INFINITY, f64::min))
    };
    let mesh = lattice(0.025);
    assert!(broken(&mesh, circle([0.5; 2], 0.3)).0.is_empty());
    assert!(broken(&mesh, wedge([0.3; 2], 0.2, 60.0)).0.is_empty());
    // On an equilateral mesh, equation 5 asks for half the radius.
    let (conditions, size) = broken(&mesh, circle([0.5; 2], 0.04));
    assert!(conditions == [5] && (size / 0.02 - 1.0).abs() < 0.02, "{conditions:?} {size}");
    assert!(broken(&mesh, circle([0.5; 2], 0.012)).0.contains(&4));
    let (conditions, size) =
        broken(&mesh, Curve::group(&[circle([0.5; 2], 0.3), circle([0.5; 2], 0.31)]).unwrap());
    assert!(conditions == [6] && (size / 0.005 - 1.0).abs() < 0.1, "{conditions:?} {size}");
    let (conditions, size) = broken(&mesh, line(&[[0.5, 0.5], [0.52, 0.5]]));
    assert!(conditions == [3, 7] && (size - 0.01).abs() < 1e-12, "{conditions:?} {size}");
    assert!(broken(&mesh, Curve::arc([0.5; 2], 0.03, 0.0, 3.0).unwrap()).0.contains(&2));
    let (conditions, size) = broken(
        &Mesh::from_data(&square(0.025, Pattern::Cartesian), 0).unwrap(),
        circle([0.51; 2], 0.3),
    );
    assert!(conditions == [5] && size == 0.0, "{conditions:?} {size}");
}
